import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import trapezoid

from bondlib import Bar, Concrete, RangeWarning, ring
from bondlib.ring import NumericalRing, Softening

WALL = {"inner_radius": 8, "outer_radius": 68, "modulus": 10_000, "nu": 0.2}
BILINEAR = Softening([0, 0.04, 0.37], [1, 0.15, 0])
BRITTLE, PLASTIC = Softening([0], [0]), Softening([0], [1])


def numerical(softening=BILINEAR, **changes):
    return NumericalRing(**WALL | {"ft": 3.3, "softening": softening} | changes)


def test_before_cracking_it_is_lame():
    solver = numerical()
    state = solver.press(2)
    profile = solver.profile(state)
    exact = ring.lame(profile.radius.clip(8, 68), pressure=2, **WALL)
    assert (state.stage, state.bar_width, profile.crack_width.max()) == ("elastic", 0, 0)
    for name, values in vars(exact).items():
        np.testing.assert_allclose(getattr(profile, name), values, rtol=1e-4, atol=1e-9)


def test_the_two_extreme_laws_give_tepfers_bounds():
    covers = np.array([4, 16, 60, 100])
    bounds = ring.tepfers_bounds(Bar(16, covers), Concrete(30, ft=3.3))
    brittle = numerical(BRITTLE, outer_radius=8 + covers).peak()
    np.testing.assert_allclose(brittle.pressure, bounds.partly_cracked, rtol=1e-5)
    np.testing.assert_allclose(brittle.crack_front, bounds.crack_front, rtol=1e-3)
    plastic = numerical(PLASTIC, outer_radius=8 + covers).peak()
    np.testing.assert_allclose(plastic.pressure, bounds.plastic, rtol=1e-6)


def test_pressure_and_expansion_lead_to_the_same_states():
    solver = numerical()
    pressures = np.array([0, 0.1, 0.5, 0.99, 1]) * solver.peak().pressure
    pressed = solver.press(pressures)
    np.testing.assert_allclose(pressed.pressure, pressures)
    np.testing.assert_allclose(solver.expand(pressed.expansion).pressure, pressures, rtol=1e-7)
    with pytest.raises(ValueError, match=r"what the ring can hold.*got 30 at index 1"):
        solver.press([1, 30])


@pytest.mark.parametrize("cover", [30, 100])
@pytest.mark.slow
def test_any_law_is_obeyed_and_in_equilibrium(cover):
    def hordijk(width):
        share = width / 0.2
        return ((1 + (3 * share) ** 3) * np.exp(-6.93 * share) - 28 * share * np.exp(-6.93)).clip(0)

    solver = numerical(Softening.from_function(hordijk, 0.2), outer_radius=8 + cover, steps=400)
    state = solver.expand([0.01, 0.04, 0.1])
    profile = solver.profile(state)
    cracked = profile.crack_width > 0
    assert cracked.any(axis=1).all()
    expected = 3.3 * hordijk(profile.crack_width[cracked])
    np.testing.assert_allclose(profile.hoop_stress[cracked], expected, atol=1e-3)
    np.testing.assert_allclose(
        trapezoid(profile.hoop_stress, profile.radius), 8 * state.pressure, 2e-3
    )


def test_the_rust_does_the_work_that_opens_the_cracks():
    solver = numerical(outer_radius=28)
    states = solver.path(2000)
    assert states.pressure[-1] == 0
    work = 2 * np.pi * 8 * trapezoid(states.pressure, states.expansion)
    fracture_energy = 3.3 * trapezoid(BILINEAR.stress_ratios, BILINEAR.widths)
    assert work == pytest.approx(4 * 20 * fracture_energy, rel=1e-3)


@pytest.mark.slow
def test_it_converges_at_fourth_order_for_a_law_without_a_bend():
    linear = Softening([0, 0.3], [1, 0])
    *coarse, fine = (numerical(linear, steps=n).expand(0.03).pressure for n in (48, 96, 768))
    assert np.log2(abs(coarse[0] - fine) / abs(coarse[1] - fine)) > 3.8


def test_laws_and_rings_broadcast_and_cases_are_independent():
    laws = Softening.bilinear(Concrete(30), w_u=[[0.2], [0.4]])
    solver = numerical(laws, outer_radius=[30, 68, 108])
    single = numerical(Softening.bilinear(Concrete(30), w_u=0.4), outer_radius=108).expand(0.05)
    for name, value in vars(solver.expand(0.05)).items():
        assert value[1, 2] == pytest.approx(getattr(single, name))
    assert solver.profile(solver.path(7)).radius.shape[:-1] == (7, 2, 3)


def test_far_beyond_softening_only_the_cracks_open():
    state = numerical().expand(5)
    assert (state.pressure, state.surface_width) == pytest.approx((0, 2 * np.pi * 5))


@given(st.floats(20, 98), st.floats(4, 40))
def test_the_default_law_encloses_the_fracture_energy_of_model_code_2010(mc2010, fc, aggregate):
    concrete = Concrete(fc, aggregate=aggregate)
    law = Softening.bilinear(concrete)
    enclosed = concrete.ft * trapezoid(law.stress_ratios, law.widths)
    assert enclosed == pytest.approx(mc2010.Gf(fc - 8) / 1000)


def test_a_law_cut_off_too_soon_warns():
    with pytest.warns(RangeWarning, match="still has stress"):
        Softening.from_function(lambda w: math.exp(-w / 0.05), last_width=0.1)


def test_one_width_sets_the_other_as_in_the_papers_table_1():
    concrete = Concrete(37.5, aggregate=10)
    assert round(Softening.bilinear(concrete, w_u=0.37).widths[1], 2) == 0.04
    assert round(Softening.bilinear(concrete, w_cr=0.04).widths[2], 2) == 0.37


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Softening([0.1, 0.2], [1, 0]), "widths must start at 0"),
        (lambda: Softening([0, 0.2, 0.1], [1, 0.5, 0]), "widths must rise"),
        (lambda: Softening([0, 0.2], [0.5, 1]), "stress_ratios must never rise"),
        (lambda: Softening([0, 0.2], [3.3, 0]), "stress_ratios must be .* at most 1"),
        (lambda: Softening([], []), "at least one point"),
        (lambda: numerical(steps=[10, 20]), "steps must be a single number"),
        (lambda: Softening.bilinear(30), "concrete must be a Concrete"),
        (lambda: numerical(np.exp), "softening must be a Softening"),
        (lambda: numerical(outer_radius=8), "outer_radius must be greater"),
        (lambda: numerical().expand(-1), "expansion must be at least 0"),
    ],
)
def test_impossible_input_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()
