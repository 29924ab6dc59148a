"""Each branch and limit of the default laws, and when each note appears."""

from dataclasses import replace

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, Stirrups, assess
from bondlib.datasets import recorded

BEAM = Beam(Bar(20, 35), Concrete(33), 300, 500, 4, anchorage_length=500)


def working(mass_loss=0.08, method=None, **changes):
    result = assess.assess_member(replace(BEAM, **changes), mass_loss=mass_loss, method=method)
    return {step.symbol: step.value for step in result.steps}


# A lone bar has 300 − 20 beside it. Others share 300 − 2 × 35 − 20 n, or are a diameter apart.
@pytest.mark.parametrize(
    ("count", "c_min", "c_max"),
    [(1, 35, 140), (1.5, 35, 100), (2, 35, 95), (3, 35, 42.5), (4, 25, 35), (9, 10, 35)],
)
def test_the_covers_of_the_anchorage(count, c_min, c_max):
    values = working(bar_count=count)
    assert (values["c_min"], values["c_max"]) == pytest.approx((c_min, c_max))


@pytest.mark.parametrize(("length", "stress"), [(100, 125), (200, 250), (600, 250)])
def test_a_hook_holds_its_full_stress_from_ten_diameters(length, stress):
    assert working(hooked=True, anchorage_length=length)["f_hook"] == pytest.approx(stress)


def test_ample_stirrups_keep_no_more_than_their_share_of_the_bond():
    # A leg of 12 mm at 100 is 1.13 mm² a mm, and 0.02 × 20 is ample.
    assert working(stirrups=Stirrups(12, 100, 1))["k"] == pytest.approx(0.65)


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
        # A loss of 5 % opens 1.40 mm.
        ("crack wider than", {"crack_width": 1.5}, {"crack_width": 1.3}),
        ("NOT checked", UNCHECKED, {}),
        ("taken as straight", {}, {"hooked": True}),
        ("taken as straight", {}, UNCHECKED),
        ("hooks assumed", {"hooked": True}, {}),
        ("keep a friction", {}, {"plain": True}),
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
        (assess.Method, "full_doubt_loss", [0.5, 1], [0, 1.1]),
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


def test_no_crack_implies_more_than_the_whole_bar():
    # The whole bar opens 2π (10 (√2 − 1) − 0.0235) = 25.9 mm.
    assert assess.mass_loss_from_crack_width(BEAM.bar, BEAM.concrete, 30) == 1
