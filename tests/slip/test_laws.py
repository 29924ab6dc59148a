import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, Concrete, RangeWarning, Ribs, Stirrups, Wrap, slip
from bondlib.slip import Envelope, harajli_law, model_code_law, spring_table

BAR = Bar(20, 32.5)


@pytest.mark.parametrize("bond", ["good", "other"])
def test_the_model_code_laws_match_structuralcodes(mc2010, bond):
    concrete, most = Concrete(38), mc2010.tau_bmax(bond, 38)
    pulled = model_code_law(BAR, concrete, good_bond=bond == "good")
    assert pulled.peak_stress == pytest.approx(most)
    assert list(pulled.slips) == [
        mc2010.s_1(bond),
        mc2010.s_2(bond),
        mc2010.s_3("PO", bond, "unconfined", 10, mc2010.s_1(bond)),
    ]

    split = mc2010.tau_bu_split(mc2010.eta_2(bond), 38, 20, 32, 48, 0, 0)
    for failure, confinement in [
        ("splitting", "unconfined"),
        ("splitting with stirrups", "stirrups"),
    ]:
        law = model_code_law(
            BAR, concrete, failure, good_bond=bond == "good", splitting_stress=split
        )
        assert law.peak_slip == pytest.approx(
            mc2010.s_tau_bu_split(most, split, 0.4, mc2010.s_1(bond))
        )
        assert law.slips[-1] == pytest.approx(
            mc2010.s_3("SP", bond, confinement, 10, mc2010.s_1(bond))
        )
        assert law(50) == pytest.approx(0.4 * split if confinement == "stirrups" else 0)


def test_the_tabled_splitting_strengths():
    peaks = [
        model_code_law(BAR, Concrete(25), failure, good_bond=bond == "good").peak_stress
        for failure in ("splitting", "splitting with stirrups")
        for bond in ("good", "other")
    ]
    assert peaks == [7, 5, 8, 5.5]
    with pytest.warns(RangeWarning, match="exceeds that of pull-out"):
        assert (
            model_code_law(BAR, Concrete(25), "splitting", splitting_stress=20).peak_stress == 12.5
        )


def test_harajlis_law_for_abbas_beam():
    bare = harajli_law(BAR, Concrete(42))
    np.testing.assert_allclose(bare.slips, [0.02433, 0.20423, 0.39860, 10], atol=6e-6)
    np.testing.assert_allclose(
        bare([0.01, 0.1, 1, 5, 11]), [3.70451, 5.06319, 4.28224, 2.37902, 0], atol=6e-6
    )
    wrapped = harajli_law(BAR, Concrete(42), wrap=Wrap(4 / 28, 200_000))
    np.testing.assert_allclose(wrapped.slips[:3], [0.10546, 0.34653, 0.43526], atol=6e-6)
    np.testing.assert_allclose(wrapped.stresses[1:3], [7.74265, 7.14707], atol=6e-6)


def test_stirrups_count_as_cover_by_eqs_3_15_and_3_16():
    law = harajli_law(BAR, Concrete(42), stirrups=Stirrups(8, 100))
    per_length = np.pi * 16 / 100
    assert law.peak_stress == pytest.approx(
        0.6 * 42**0.5 * ((32.5 + 7 * per_length) / 20) ** (2 / 3)
    )
    assert law.stresses[2] / law.peak_stress == pytest.approx(0.85 + 7.5 * per_length / 32.5)


@given(st.floats(6, 40), st.floats(5, 400), st.floats(15, 90), st.floats(0, 5))
def test_harajlis_law_never_jumps_or_beats_pull_out(any_range, diameter, cover, fc, thickness):
    law = harajli_law(Bar(diameter, cover), Concrete(fc), wrap=Wrap(thickness, 75_000))
    assert law.peak_stress <= 2.57 * fc**0.5 * (1 + 1e-12)
    assert law(law.slips[-1]) == pytest.approx(0, abs=1e-12)
    if law.slips[2] > law.slips[1]:
        np.testing.assert_allclose(
            law(law.slips * (1 - 1e-12)), law(law.slips * (1 + 1e-12)), atol=1e-5
        )


def test_ribs_set_the_end_of_the_law():
    assert harajli_law(Bar(20, 40, ribs=Ribs(1, 12)), Concrete(30)).slips[-1] == 12


def test_oh_and_kims_law_is_the_static_one_at_first_and_then_has_slack():
    law = slip.oh_kim_law(10, 1, 0.4, cycles=[1, 1e6 + 1], stress_ratio=0.5)
    assert law(0.3)[0] == pytest.approx(10 * 0.3**0.4)
    assert law.slack[1] / 0.5**2.5 == pytest.approx(2.90443, abs=1e-5)
    assert law(0.5)[1] == 0


def test_a_multilinear_law_exports_its_own_corners():
    table = spring_table(Envelope([0.1, 0.3, 2], [10, 10, 3]), BAR, length=5, tolerance=1e-5)
    assert table.slip.tolist() == [0.1, 0.3, 2, 20]
    np.testing.assert_allclose(table.force, np.pi * 20 * 5 * np.array([10, 10, 3, 3]))


@pytest.mark.parametrize("law", [harajli_law(BAR, Concrete(42)), slip.constant_law(5), np.sqrt])
def test_any_law_exports_within_the_tolerance_and_ends_level(law):
    table = spring_table(law, BAR, length=1 / (20 * np.pi))
    slips = np.geomspace(2e-5, 20, 5000)
    miss = np.interp(slips, [0, *table.slip], [0, *table.force]) - law(slips)
    assert abs(miss).max() <= 0.00501 * law(slips).max()
    assert table.force[-1] == table.force[-2]
    assert len(table.slip) < 25


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Envelope([1, 0.5], [5, 5]), "slips must never fall"),
        (lambda: Envelope([1], [-5]), "stresses must be at least 0"),
        (lambda: Envelope([1], [5], slack=1), "slack must be less"),
        (lambda: slip.linear_law(0), "stiffness must be greater than 0"),
        (lambda: model_code_law(BAR, Concrete(30), "shear"), "failure must be one of"),
        (lambda: model_code_law(BAR, Concrete(30), splitting_stress=8), "applies only if"),
        (lambda: harajli_law(BAR, Concrete(30), alpha=1.02), "alpha must be"),
        (lambda: harajli_law(BAR, Concrete(30), wrap=0.4), "wrap must be a Wrap"),
        (lambda: Wrap(0.4, 75), r"modulus \(MPa\)"),
        (lambda: spring_table(slip.linear_law([1, 2]), BAR, 5), "one spring"),
    ],
)
def test_impossible_input_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_wrap_of_no_thickness_is_no_wrap():
    bar, concrete = Bar(20, 32.5), Concrete(42)
    swept = slip.harajli_law(bar, concrete, wrap=Wrap([0, 0.4], 75_000)).peak_stress
    assert swept[0] == slip.harajli_law(bar, concrete).peak_stress < swept[1]


def test_the_model_code_pull_out_law_keeps_four_tenths_of_its_peak():
    # The peak is 2.5 sqrt(36) = 15 MPa. It falls from 2 mm to the ribs' clearance of 10 mm.
    law = model_code_law(BAR, Concrete(36))
    np.testing.assert_allclose(law([2, 6, 10, 50]), [15, 10.5, 6, 6])


def test_cycles_lower_the_exponent_of_oh_and_kims_law():
    # 0.4 * (10^6)^(-0.092 * 0.5) = 0.4 * 10^-0.276 = 0.21187, and 10 * 0.5^0.21187 = 8.634.
    law = slip.oh_kim_law(10, 1, 0.4, cycles=1e6, stress_ratio=0.5)
    assert law.exponent == pytest.approx(0.21187, abs=1e-5)
    assert law(law.slack + 0.5) == pytest.approx(8.634, abs=1e-3)


@pytest.mark.parametrize(
    "law",
    [slip.oh_kim_law(10, 1, 0.4, cycles=1e6, stress_ratio=0.5), lambda s: np.clip(s - 0.513, 0, 1)],
)
def test_a_spring_that_starts_without_stiffness_warns(law):
    with pytest.warns(RangeWarning, match="no stiffness up to a slip of 0.51"):
        spring_table(law, BAR, length=10)


@pytest.mark.parametrize("word", ["no", 0, None])
def test_a_yes_or_no_must_be_true_or_false(word):
    with pytest.raises(ValueError, match="good_bond must be True or False"):
        model_code_law(BAR, Concrete(30), good_bond=word)


def test_laws_and_results_compare_by_value():
    law = Envelope([0.1, 1], [8, 2])
    assert {law} == {Envelope([0.1, 1], [8, 2])}
    assert law != Envelope([0.1, 1], [8, 3])
    assert slip.linear_law([1, 2]) == slip.PowerLaw([1, 2], 1, 1)
    assert spring_table(law, BAR, 5) == spring_table(law, BAR, 5) != spring_table(law, BAR, 6)


@pytest.mark.parametrize("exponent", [0, 0.4, 1])
def test_one_envelope_reads_like_the_same_one_among_others(exponent):
    corners = {"slips": [0.2, 0.2, 1, 3], "stresses": [6, 4, 8, 0], "slack": 0.05}
    alone = slip.Envelope(**corners, exponent=exponent)
    among = slip.Envelope(**corners, exponent=[[exponent], [2]])
    slips = [-0.2, 0, 0.05, 0.1, 0.2, 0.6, 1, 2.5, 3, 9]
    np.testing.assert_allclose(alone(slips), among(slips)[0], atol=1e-14)
    # The very slip of a jump has the stress before it.
    assert alone([0.2, 0.6]) == pytest.approx([6, 6])
