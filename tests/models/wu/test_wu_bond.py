from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from bondlib import Bar, Concrete, RangeWarning, Ribs, Stirrups, datasets, ring
from bondlib.models import wu


def specimen(name):
    tests = datasets.splice_tests() if name[0].isdigit() else datasets.pull_out_tests()
    return tests[tests.name == name]


def test_the_ring_has_its_check_values():
    bar = Bar(20, [20, 50, 70])
    best = wu.splitting_pressure(bar, Concrete(30, ft=1))
    np.testing.assert_allclose(best.pressure, [1.93789, 4.73489, 6.56466], atol=1e-5)
    np.testing.assert_allclose(
        best.crack_front / bar.outer_radius, [0.9508, 0.9258, 0.917], atol=1e-4
    )


@given(st.floats(6, 40), st.floats(0.05, 9), st.floats(0, 1))
def test_the_ring_integrates_its_law_and_peaks_between_tepfers_bounds(diameter, ratio, share):
    bar, concrete = Bar(diameter, ratio * diameter), Concrete(30, ft=3)
    front = bar.radius + share * bar.cover
    cracked = quad(lambda r: 3 * np.exp((1 - front / r) / 19), bar.radius, front)[0] / bar.radius
    pressure = wu.ring_pressure(bar, concrete, front)
    assert pressure == pytest.approx(ring.tepfers_pressure(bar, concrete, front) + cracked)
    best, bounds = wu.splitting_pressure(bar, concrete).pressure, ring.tepfers_bounds(bar, concrete)
    assert max(pressure, bounds.partly_cracked) - 1e-9 <= best <= bounds.plastic


@pytest.mark.parametrize(
    ("name", "pressure", "total", "angle", "mode"),
    [("N6B1_0H1", 8.084, 3.247, 42, "sliding"), ("N6B3_5H1", 27.383, 10.006, 32.96, "crushing")],
)
def test_two_pull_outs_have_their_check_values(name, pressure, total, angle, mode):
    bond = wu.bond_strength(specimen(name).bar, specimen(name).concrete)
    np.testing.assert_allclose([*bond.pressure, *bond.total], [pressure, total], atol=1e-3)
    assert (*bond.bearing_angle, *bond.mode) == (pytest.approx(angle, abs=0.01), mode)


@given(
    st.floats(7.01, 20), st.floats(20, 90), st.floats(0.2, 1.2), st.sampled_from(["wedge", "key"])
)
def test_bond_rises_from_nothing_with_pressure(any_range, pitch, angle, interface, pressure_on):
    options = {"interface": interface, "pressure_on": pressure_on}
    bond = wu.rib_bond(Ribs(1, pitch, angle), Concrete(40), np.linspace(0, 60, 200), **options)
    assert (np.diff(bond.total) >= -1e-12).all()
    assert (bond.bearing_angle <= angle + 1e-9).all()
    assert bond.total[0] == 0 or bond.mode[0] != "sliding"


def test_every_mode_occurs_and_close_ribs_follow_eq_2_32(any_range):
    bond = wu.rib_bond(Ribs(1, [9, 9, 9, 6]), Concrete(42), [5, 25, 41, 30])
    assert bond.mode.tolist() == ["sliding", "crushing", "shear-off", "plough-through"]
    assert bond.total[3] == pytest.approx(42 / 6 * 1.6)


def test_coatings_rank_as_their_friction():
    bars = [Bar(20, 40, coating=coating) for coating in ("epoxy", "uncoated", "enamel")]
    assert np.diff([wu.bond_strength(bar, Concrete(35)).total for bar in bars]).min() > 0


def test_a_splice_has_its_check_values():
    beam = specimen("6B12N")
    splice = wu.splice_strength(beam.bar, beam.concrete, beam.length)
    assert splice.bond_strength == pytest.approx(5.078, abs=1e-3)
    assert splice.total == splice.bond_strength
    assert splice.steel_stress == pytest.approx(325.0, abs=0.05)
    stirrups = Stirrups([9.525, 12.7], 100)
    with pytest.warns(RangeWarning, match="pole"):
        tied = wu.splice_strength(beam.bar, beam.concrete, 300, stirrups=stirrups)
    np.testing.assert_allclose(tied.stirrup_pressure, [9.3, 12.4], atol=0.05)


@pytest.mark.parametrize(
    "call",
    [
        lambda concrete: wu.bond_strength(Bar(12, 75), concrete),
        lambda concrete: wu.splice_strength(Bar(12, 75), concrete, 400),
        # The cover gives under 1.265 * 3 * 2 = 7.6 MPa, and the stirrups 62.05 pi 12 / 100 = 23.4.
        lambda concrete: wu.splice_strength(Bar(20, 20), concrete, 400, Stirrups(12, 50)),
        lambda concrete: wu.rib_bond(Ribs(1, 9), concrete, pressure=0.81 * 25),
    ],
)
def test_every_way_to_the_wedge_warns_once_near_its_pole(call):
    with pytest.warns(RangeWarning, match="pole") as caught:
        call(Concrete(25, ft=3))
    assert [one.filename for one in caught] == [__file__]


def test_short_of_the_pole_nothing_warns():
    wu.rib_bond(Ribs(1, 9), Concrete(25), pressure=0.79 * 25)


def test_the_printed_ring_reaches_the_bond_and_the_splice():
    # With the cracks at the surface, the softened stress acts all through the cover.
    printed = quad(lambda r: 3 * np.exp((1 - 40 / r) / 19), 10, 40)[0] / 10
    bar, concrete = Bar(20, 30), Concrete(30, ft=3)
    assert wu.bond_strength(bar, concrete, as_printed=True).pressure == pytest.approx(printed)
    splice = wu.splice_strength(bar, concrete, 400, as_printed=True)
    assert splice.cover_pressure == pytest.approx(1.6**0.5 * printed)


def test_only_the_corrected_slip_function_solves_its_equation():
    law, bar, concrete = wu.SpliceLaw(5, 0.5), Bar(20, 30), Concrete(30)
    rate = np.pi * 20 * (1 / (2e5 * bar.area) + 1 / (concrete.Ec * wu.splice_area(bar)))
    for printed in (False, True):
        s = wu.slip_function(law, bar, concrete, [199.9, 200, 200.1], as_printed=printed)
        assert (np.diff(s, 2)[0] / 0.01 == pytest.approx(rate * law(s[1]))) != printed


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda b, c: wu.bond_strength(c, b), "bar must be a Bar"),
        (lambda b, c: wu.bond_strength(b, c, top_width=50), "top_width"),
        (lambda b, c: wu.bond_strength(b, c, pressure_on="rib"), "pressure_on"),
        (lambda b, c: wu.bond_strength(replace(b, ribs=Ribs(1, 9, 0.7)), c), "face_angle"),
        (lambda b, c: wu.splice_strength(b, c, -1), "length"),
        (lambda b, c: wu.slip_function(wu.SpliceLaw(5, 1.2), b, c, 10), "exponent"),
    ],
)
def test_bad_input_is_named(bar, concrete, call, cause):
    with pytest.raises(ValueError, match=cause):
        call(bar, concrete)
