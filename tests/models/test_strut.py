"""The strut model against hand calculations."""

import copy
import pickle
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, Concrete, RangeWarning, Stirrups
from bondlib.models.strut import StrutModel

MODEL = StrutModel(uncoated=0.6, enamel=0.7)
CONCRETE = Concrete(30, ft=3)


@pytest.mark.parametrize(("coating", "expected"), [("uncoated", 7.2), ("enamel", 8.4)])
def test_splitting_is_a_share_of_the_plastic_rings_pressure(coating, expected):
    # The ring holds 2 * 32 * 3 / 16 = 12 MPa.
    bond = MODEL.bond_strength(Bar(16, 32, coating=coating), CONCRETE)
    assert (bond.total, bond.mode) == (pytest.approx(expected), "splitting")


def test_epoxy_is_scaled_by_wus_interface_ratios():
    with pytest.warns(RangeWarning, match="not tested"):
        bond = MODEL.bond_strength(Bar(16, 32, coating="epoxy"), CONCRETE)
    assert bond.total == pytest.approx(6.24)  # 7.2 * 0.52 / 0.6


def test_stirrups_add_their_force():
    # One 8 mm leg every 100 mm holds 62.05 * 50.265 / 100 = 31.190 N/mm, and the cover 192 N/mm.
    with pytest.warns(RangeWarning, match="not tested"):
        bond = MODEL.bond_strength(Bar(16, 32), CONCRETE, stirrups=Stirrups(8, 100))
    assert bond.total == pytest.approx(8.3696, abs=1e-4)  # 0.6 * 223.190 / 16


@pytest.mark.parametrize(
    ("fc", "expected"),
    [
        (20, 10),  # 20 / 2, with no gain below 30 MPa
        (30, 15),
        (60, 23.811),  # 60 / 2 * (30 / 60)^(1/3) = 30 * 0.79370
    ],
)
def test_strong_concrete_gives_less_than_half_its_strength(fc, expected):
    bond = MODEL.bond_strength(Bar(16, 160), Concrete(fc, ft=3))
    assert (bond.total, bond.mode) == (pytest.approx(expected, abs=1e-3), "pull-out")


def test_an_unstated_ft_becomes_a_split_cylinder_strength():
    # 0.56 * sqrt(25) = 2.8 and 0.56 * sqrt(49) = 3.92, and the ring holds four times as much.
    bond = MODEL.bond_strength(Bar(16, 32), Concrete([25, 49]))
    assert bond.total == pytest.approx([6.72, 9.408])


def test_a_stated_ft_is_used_even_if_it_equals_the_default():
    # The default for 35 MPa is 0.3 * 27^(2/3) = 2.7.
    stated = Concrete(35, ft=Concrete(35).ft)
    assert stated.states_its_ft
    assert MODEL.bond_strength(Bar(16, 32), stated).total == pytest.approx(6.48)


def test_copies_remember_whether_ft_was_stated():
    plain = Concrete([25, 49])
    assert not copy.deepcopy(plain).states_its_ft
    assert not pickle.loads(pickle.dumps(plain)).states_its_ft
    assert not replace(plain, creep=0, ft=None).states_its_ft
    assert replace(plain, ft=3).splitting_tensile_strength == 3


@given(fc=st.floats(10, 120), cover=st.floats(16, 200), gain=st.floats(1, 2))
def test_more_cover_or_stronger_concrete_never_lowers_the_bond(fc, cover, gain):
    bars = Bar(16, [cover, gain * cover, cover])
    first, *others = MODEL.bond_strength(bars, Concrete([fc, fc, gain * fc])).total
    assert min(others) >= first * (1 - 1e-12)
