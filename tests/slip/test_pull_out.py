import numpy as np
import opensees_pull_out
import pytest
import shooting
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import trapezoid

from bondlib import Bar, Concrete, slip
from bondlib.slip import Envelope, capacity, pull_out_curve, tension_tie

pytestmark = pytest.mark.usefixtures("any_range")

BAR = Bar(16, 40)
K1 = 4 / (16 * 200_000)


@pytest.mark.slow
def test_a_softening_pull_out_agrees_with_opensees():
    law = Envelope([0.1, 0.3, 2], [10, 10, 3])
    table = slip.spring_table(law, BAR, length=2)
    slips, forces, _ = opensees_pull_out.run(table, BAR, 200, elements=100, max_slip=3, steps=200)
    curve = pull_out_curve(law, BAR, 200, max_slip=3, points=4000)
    ours = np.interp(slips, curve.loaded_end_slip, curve.force)
    np.testing.assert_allclose(ours, forces, atol=2e-4 * max(forces))


@given(st.floats(20, 20_000))
@pytest.mark.slow
def test_the_pull_does_the_work_that_breaks_the_bond(length):
    curve = pull_out_curve(Envelope([0.05, 0.3], [6, 0]), BAR, length, max_slip=60, points=3000)
    assert curve.force[-1] == 0
    work = trapezoid(curve.force, curve.loaded_end_slip)
    assert work == pytest.approx(np.pi * 16 * length * 6 * 0.3 / 2, rel=0.005)


@pytest.mark.parametrize(("share", "snaps"), [(0.95, False), (1.1, True)])
def test_it_snaps_back_beyond_the_exact_critical_length(share, snaps):
    critical = np.pi / 2 / (K1 * 6 / 0.25) ** 0.5
    curve = pull_out_curve(Envelope([0.05, 0.3], [6, 0]), BAR, share * critical, max_slip=1)
    assert np.any(np.diff(curve.loaded_end_slip) < -1e-6) == snaps


@given(
    st.sampled_from(["pull-out", "splitting", "splitting with stirrups"]),
    st.floats(1, 4.5),
    st.floats(0.05, 20),
)
@pytest.mark.slow
def test_the_curve_runs_from_rest_to_the_slip_asked_for_and_peaks_at_the_capacity(
    failure, log_length, end
):
    law = slip.model_code_law(BAR, Concrete(38), failure)
    curve = pull_out_curve(law, BAR, 10**log_length, max_slip=end)
    assert curve.force[0] == curve.loaded_end_slip[0] == 0
    assert curve.loaded_end_slip[-1] == pytest.approx(end, rel=1e-6)
    assert np.all(np.diff(curve.free_end_slip) >= 0)
    assert np.all(curve.force >= 0)
    limit = capacity(law, BAR, 10**log_length, max_slip=end).bond_limit
    assert 0.98 * limit < curve.steel_stress.max() < 1.003 * limit


@pytest.mark.parametrize(
    ("law", "length"),
    [
        (Envelope([0.1, 0.3, 2], [10, 10, 3]), 200),
        (Envelope([0.05, 0.3], [6, 0]), 600),
        (Envelope([1, 2, 10], [15, 15, 6], exponent=0.4), 200),
        (lambda s: 100 * s * np.exp(-s / 0.3), 200),
    ],
    ids=["straight branches", "snap-back", "power curve", "smooth"],
)
def test_the_points_agree_with_an_integration_along_the_bar(law, length):
    curve = pull_out_curve(law, BAR, length, max_slip=3)
    for point in (60, 130):
        free_slip = curve.free_end_slip[point]
        loaded_slip, force = shooting.loaded_end(law, BAR, length, free_slip, tolerance=1e-9)
        assert curve.loaded_end_slip[point] == pytest.approx(loaded_slip, rel=1e-6)
        assert curve.force[point] == pytest.approx(force, abs=2e-6 * curve.force.max())


@pytest.mark.parametrize("exponent", [1.5, 3, 5])
def test_a_law_that_curves_upwards_stops_at_the_slip_asked_for(exponent):
    """The loaded end is then most sensitive to the free end, and any jump in the steps shows."""
    lengths, ends = np.geomspace(50, 1e5, 8), np.geomspace(20, 0.2, 8)
    curve = pull_out_curve(slip.PowerLaw(10, 0.1, exponent), BAR, lengths, max_slip=ends, points=40)
    np.testing.assert_allclose(curve.loaded_end_slip[:, -1], ends, rtol=1e-4)
    assert np.all(np.diff(curve.loaded_end_slip) >= 0)


def test_a_peak_at_the_end_of_the_curve_leaves_the_points_in_order():
    ends = np.linspace(0.02, 0.099, 20)
    curve = pull_out_curve(Envelope([0.1, 0.1], [6, 1], exponent=0.4), BAR, 60, max_slip=ends)
    assert np.all(np.diff(curve.loaded_end_slip) >= 0)


def test_a_short_bar_traces_the_law():
    law = slip.harajli_law(BAR, Concrete(30))
    curve = pull_out_curve(law, BAR, 1)
    traced = curve.force[10:] / (np.pi * 16)
    np.testing.assert_allclose(traced, law(curve.loaded_end_slip[10:]), atol=0.01)


def test_a_curve_for_each_case():
    laws = slip.model_code_law(BAR, Concrete([[30], [50]]), "splitting")
    together = pull_out_curve(laws, Bar([12, 16, 20], 40), 300)
    alone = pull_out_curve(slip.model_code_law(BAR, Concrete(50), "splitting"), Bar(20, 40), 300)
    assert together.force.shape == (2, 3, 200)
    np.testing.assert_allclose(together.force[1, 2], alone.force, rtol=1e-6, atol=1e-3)


def test_a_tie_with_constant_bond_is_that_of_model_code_2010():
    concrete, area = Concrete(38), 10_000
    ratio, modular = BAR.area / area, 200_000 / concrete.Ec
    tie = tension_tie(slip.constant_law(1.8 * concrete.ft), BAR, concrete, 300, concrete_area=area)
    transfer = 16 / (4 * 1.8 * ratio)
    assert tie.cracking_stress == pytest.approx(concrete.ft / ratio * (1 + modular * ratio))
    assert tie.max_spacing == pytest.approx(2 * transfer)
    # The code's beta, with the 0.5 that a uniform bond stress gives.
    assert tie.crack_width == pytest.approx(
        2 * transfer * (300 - 0.5 * tie.cracking_stress) / 200_000
    )
    assert tie.mean_strain == pytest.approx((300 - 0.5 * concrete.ft / ratio) / 200_000)


def test_a_tie_with_linear_bond_is_hyperbolic():
    concrete, stress = Concrete(30, ft=3, Ec=30_000), np.array([100, 200, 400])
    tie = tension_tie(slip.linear_law(80), BAR, concrete, stress, concrete_area=10_000)
    q = (80 * K1 * (1 + 200_000 * BAR.area / 3e8)) ** 0.5
    half = np.append(np.inf, np.arccosh(1 / (1 - tie.cracking_stress[1:] / stress[1:])) / q)
    np.testing.assert_allclose(tie.max_spacing, 2 * half, rtol=3e-4)
    np.testing.assert_allclose(tie.crack_width, 2 * stress / 200_000 * np.tanh(q * half) / q, 3e-4)


def test_a_tie_whose_bond_fails_says_so():
    with pytest.raises(ValueError, match="low enough for the bond"):
        tension_tie(Envelope([0.01, 0.02], [1, 0]), BAR, Concrete(30), 300)
