"""Each branch and limit of the default laws, and when each note appears."""

from dataclasses import replace

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, RangeWarning, Stirrups, assess
from bondlib.datasets import recorded

BEAM = Beam(Bar(20, 35), Concrete(33), 300, 500, 4, anchorage_length=500)


def working(mass_loss=0.08, method=None, **changes):
    result = assess.assess_member(replace(BEAM, **changes), mass_loss=mass_loss, method=method)
    return {step.symbol: step.value for step in result.steps}


# Each bar has 300 / n − 20 beside it, or a diameter. No cover counts beyond 3.5 diameters.
@pytest.mark.parametrize(
    ("count", "cover", "c_min", "c_max"),
    [(1, 35, 35, 140), (1, 90, 70, 140), (3, 35, 35, 40), (4, 35, 27.5, 27.5), (9, 35, 10, 10)],
)
def test_the_covers_of_the_anchorage(count, cover, c_min, c_max):
    values = working(bar_count=count, bar=Bar(20, cover))
    assert (values["c_min"], values["c_max"]) == pytest.approx((c_min, c_max))


@pytest.mark.parametrize(("length", "diameters"), [(80, 0), (200, 5), (400, 15), (900, 15)])
def test_a_hook_is_worth_fifteen_diameters_unless_it_is_near(length, diameters):
    assert working(hooked=True, anchorage_length=length)["n_h"] == pytest.approx(diameters)


def test_a_hook_is_on_the_safe_side_of_the_mean_of_hook_tests():
    """A No. 8 bar at 12 in holds 53.7 kip by Ajaam and others (2017), whose formula we recall."""
    beam = Beam(Bar(25.4, 63.5), Concrete(34.5), 305, 600, 2, anchorage_length=305, hooked=True)
    force = assess.assess_member(beam, mass_loss=0).anchorage_force / 2
    assert 0.75 < force / (53.7 * 4448) < 1


# A leg of 8 mm at 1005 mm is 0.05 mm² a mm, which is half of 0.005 × 20.
@pytest.mark.parametrize(("spacing", "kept", "delay"), [(1005.3, 0.4, 0.0275), (100, 0.6, 0.04)])
def test_stirrups_help_the_bond_until_they_are_ample(spacing, kept, delay):
    values = working(stirrups=Stirrups(8, spacing, 1))
    assert (values["k"], values["X_d"]) == pytest.approx((kept, delay), rel=1e-4)


# 4 × 0.45 √33 × 25 = 258.5 MPa in a cover of a diameter or more, and two thirds of that if plain.
@pytest.mark.parametrize(
    ("cover", "plain", "stress"), [(35, False, 258.5), (35, True, 172.3), (5, False, 64.63)]
)
def test_friction_fades_in_a_thin_cover(cover, plain, stress):
    assert working(bar=Bar(20, cover), plain=plain)["f_rub"] == pytest.approx(stress, rel=1e-3)


@pytest.mark.parametrize(("stirrups", "hold"), [(None, 0.5), (Stirrups(8, 100), 0.8)])
def test_a_crack_of_two_millimetres_halves_what_stirrups_do_not_hold(stirrups, hold):
    result = assess.assess_member(replace(BEAM, stirrups=stirrups), mass_loss=0, crack_width=2)
    assert {step.symbol: step.value for step in result.steps}["k_h"] == pytest.approx(hold)


def test_a_crack_opens_at_alonsos_onset():
    # 7.53 + 9.32 × 1.75 = 23.84 µm, which is 0.4762 % of a 20 mm bar.
    onset = assess.mass_loss_from_crack_width(BEAM.bar, BEAM.concrete, [0, 0.01])
    np.testing.assert_allclose(onset, 0.004762, rtol=1e-3)
    widths = assess.crack_width(BEAM.bar, BEAM.concrete, [0.00476, 0.00477])
    np.testing.assert_allclose(widths, [0, 1.3 * 0.02384], rtol=2e-3)


def test_past_spalling_there_is_no_width_and_no_estimate_of_further_loss():
    with pytest.warns(RangeWarning, match="spalled"):
        assert assess.crack_width(BEAM.bar, BEAM.concrete, 0.9) == 3
    with pytest.warns(RangeWarning, match="may have lost more"):
        loss = assess.mass_loss_from_crack_width(BEAM.bar, BEAM.concrete, 30)
    assert loss == pytest.approx(1 - (1 - 3 / 13) ** 2)
    assert assess.assess_member(BEAM, crack_width=30).moment_lower == 0


@pytest.mark.parametrize(
    ("known", "penetration"),
    [
        ({"crack_width": 0}, 0.272),
        ({"crack_width": 0.4}, 0.772),
        ({"crack_width": 2.55, "mass_loss": 0}, 0.2),
        ({"crack_width": 2.55, "mass_loss": 0.19}, 1),
    ],
)
def test_the_loss_behind_the_lower_bound(known, penetration):
    values = {step.symbol: step.value for step in assess.assess_member(BEAM, **known).steps}
    assert values["X_low"] == pytest.approx(1 - (1 - penetration / 10) ** 2)


def test_a_law_that_gains_from_rust_raises_neither_the_estimate_nor_the_bound():
    constants = assess.Constants(crack_loss=0, margin=0.4, sound_fractile=0.9)
    method = assess.Method(bond_law=lambda case: 1 + 5 * case.mass_loss, constants=constants)
    values = working(mass_loss=0.1, method=method, anchorage_length=200)
    assert values["M"] > 1.2 * values["M_0"]
    assert (values["r"], values["r_lower"]) == pytest.approx((1, 0.6))


def notes(mass_loss=0.05, crack_width=None, **changes):
    beam = replace(BEAM, **changes)
    return assess.assess_member(beam, mass_loss=mass_loss, crack_width=crack_width).notes


UNCHECKED = {"anchorage_length": None}


@pytest.mark.parametrize(
    ("note", "present", "absent"),
    [
        ("inferred from crack width", {"mass_loss": None, "crack_width": 1}, {"crack_width": 1}),
        ("crack width computed", {}, {"crack_width": 1}),
        ("no prediction", {}, {"mass_loss": 0.004}),
        # A loss of 5 % opens 0.329 mm.
        ("crack wider than", {"crack_width": 0.34}, {"crack_width": 0.32}),
        ("crack narrower than", {"crack_width": 0.32}, {"crack_width": 0.34}),
        ("SPALLED", {"crack_width": 3}, {"mass_loss": None, "crack_width": 2.9}),
        ("SPALLED", {"mass_loss": 0.41}, {"mass_loss": 0.4}),
        ("ductility", {"mass_loss": 0.05}, {"mass_loss": 0.049}),
        ("lower bound set by the anchorage", {}, {"anchorage_length": 3000}),
        ("NOT checked", UNCHECKED, {}),
        ("taken as straight", {}, {"hooked": True}),
        ("taken as straight", {}, UNCHECKED),
        ("force of a hook", {"hooked": True}, {}),
        ("plain bars", {"plain": True}, {}),
        ("taken as ribbed", {}, {"plain": True}),
        ("spalling", {"crack_width": 2.1}, {"crack_width": 2}),
        ("no stirrups assumed", {}, {"stirrups_known": True}),
        ("stirrups assumed sound", {"stirrups": Stirrups(8, 200)}, {}),
        # Four bars of 12 mm, 20 mm apart, need 178 mm; and four of 25, a diameter apart, 245.
        ("one layer", {"bar": Bar(12, 35), "width": 177}, {"bar": Bar(12, 35), "width": 178}),
        ("one layer", {"bar": Bar(25, 35), "width": 244}, {"bar": Bar(25, 35), "width": 245}),
    ],
)
def test_a_note_appears_only_where_it_applies(note, present, absent):
    assert note in notes(**present)
    assert note not in notes(**absent)
    assert "bending only" in notes(**absent)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("steel ratio (%)", lambda pct: {"bar_count": pct / 100 * 300 * 455 / (100 * np.pi)}),
        ("anchorage (diameters)", lambda diameters: {"anchorage_length": 20 * diameters}),
        ("cover (mm)", lambda mm: {"bar": Bar(20, mm)}),
    ],
)
def test_a_note_marks_both_ends_of_the_tested_range(name, inputs):
    low, high = recorded("corroded_beams")["tested"][name]
    found = notes(**inputs(np.array([0.99 * low, 1.01 * low, 0.99 * high, 1.01 * high])))
    assert [f"{name} outside" in text for text in found] == [True, False, False, True]


def constants(**changes):
    return replace(assess.Constants(0.2, 0.4, 0.9), **changes)


@pytest.mark.parametrize(
    ("make", "name", "allowed", "refused"),
    [
        (assess.OpenRing, "rust_ratio", [1.1], [1]),
        (assess.FadingBond, "kept_bare", [0], [-0.1, 1.1]),
        (assess.FadingBond, "kept_tied", [0.2, 1], [0.1, 1.1]),
        (assess.FadingBond, "full_stirrups", [0.01], [0]),
        (assess.ModelCodeAnchorage, "friction", [0.1], [0]),
        (assess.ModelCodeAnchorage, "hook_stress", [0], [-0.1]),
        (assess.ModelCodeAnchorage, "hook_length", [0.5], [0]),
        (assess.ModelCodeAnchorage, "k_m", [0, 12], [-0.1, 12.1]),
        (assess.Method, "half_open_width", [0.1], [0]),
        (assess.Method, "crack_doubt", [1], [0.9]),
        (assess.Method, "anchorage_fractile", [0.5, 1], [0, 1.1]),
        (assess.Method, "bond_doubt", [1], [0.9]),
        (assess.Method, "bounds", [assess.Method.named("0.1").bounds], ["0.1", None]),
        (assess.PittedSteel, "exponent", [1], [0.9]),
        (assess.CrackBand, "opening", [0.8], [0.7]),
        (assess.CrackBand, "latest_onset", [0.003], [0.002]),
        (assess.DelayedBond, "kept_tied", [0.2, 1], [0.1, 1.1]),
        (assess.DelayedBond, "decay", [0.01], [0]),
        (assess.CoveredAnchorage, "ribbed_friction", [0.3], [0.2]),
        (assess.CoveredAnchorage, "held_by_stirrups", [0, 1], [-0.1, 1.1]),
        (constants, "crack_loss", [0, 0.9], [-0.1, 1]),
        (constants, "margin", [0, 0.9], [-0.1, 1]),
        (constants, "sound_fractile", [0.5, 1], [0, 1.1]),
    ],
)
def test_each_constant_keeps_to_its_range(make, name, allowed, refused):
    for value in allowed:
        assert hash(make(**{name: value})) == hash(make(**{name: value}))
    for value in refused:
        with pytest.raises(ValueError, match=f"{name} must be"):
            make(**{name: value})


@pytest.mark.parametrize("loss", [-0.01, 1.01])
def test_a_mass_loss_is_a_fraction(loss):
    with pytest.raises(ValueError, match="fraction"):
        assess.crack_width(BEAM.bar, BEAM.concrete, loss)
    with pytest.raises(ValueError, match="fraction"):
        assess.assess_member(BEAM, mass_loss=loss)
