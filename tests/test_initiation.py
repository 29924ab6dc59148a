"""Chlorides and carbonation, against hand calculations and the equations that they solve."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from bondlib import RangeWarning
from bondlib.initiation import Carbonation, Chlorides

SALT = Chlorides(surface_pct=3, diffusivity_m2_s=8.9e-12)
AIR = Carbonation(inverse_resistance=6.8e-11)


def test_chlorides_by_hand():
    # D = 8.9 × 31.56 × (0.0767 / 50)^0.3 = 40.2 mm²/year; 3 erfc(50 / 89.7) = 1.291.
    assert SALT.content(depth=50, years=50) == pytest.approx(1.291, abs=0.001)
    assert SALT.years_to_reach(50) == pytest.approx(12.5, abs=0.02)


def test_a_constant_diffusivity_obeys_ficks_second_law():
    salt = Chlorides(3, 1e-12, ageing=0, initial_pct=0.1)
    step = 0.01
    in_time = np.diff(salt.content(20, [10 - step, 10 + step]))[0] / (2 * step)
    in_depth = np.diff(salt.content([20 - step, 20, 20 + step], 10), 2)[0] / step**2
    assert in_time == pytest.approx(31.5576 * in_depth, rel=1e-4)
    assert salt.content([0, 0, 20], [0, 5, 0]) == pytest.approx([3, 3, 0.1])


def test_warmth_speeds_diffusion_and_a_washed_layer_is_lost_cover():
    # exp(4800 × (1 / 293.15 − 1 / 303.15)) = 1.716.
    cool, warm = Chlorides(3, 8.9e-12, ageing=0, temperature_c=[20, 30]).years_to_reach(50)
    assert cool / warm == pytest.approx(1.716, abs=0.001)
    washed = Chlorides(3, 8.9e-12, washed_depth=9)
    assert washed.years_to_reach([59, 5]) == pytest.approx([SALT.years_to_reach(50), 0])
    assert washed.content(5, 1) == 3


def test_rust_never_starts_below_the_threshold_and_at_once_above_it():
    salt = Chlorides([0.5, 0.6, 0, 3, 0], 8.9e-12, initial_pct=[0, 0, 0, 0.6, 1])
    assert salt.years_to_reach(40).tolist() == [np.inf, np.inf, np.inf, 0, 0]


def test_carbonation_by_hand():
    # sqrt(2 × (1.25 × 2146 + 315.5) × 0.00082 × 50) = 15.68 mm.
    assert AIR.depth([0, 50, 200]) == pytest.approx([0, 15.68, 31.36], abs=0.01)


@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ({"humidity": 0.8}, (0.67232 / 0.883971) ** 1.25),
        ({"curing_days": 1}, 7**0.2835),
        ({"wet_share": 0.1}, (0.0767 / 50) ** 0.17905),
    ],
)
def test_each_factor_on_carbonation(change, factor):
    changed = Carbonation(6.8e-11, **change)
    assert changed.depth(50) / AIR.depth(50) == pytest.approx(factor, rel=1e-3)


def test_saturated_concrete_never_carbonates_and_very_dry_concrete_warns():
    assert Carbonation(6.8e-11, humidity=1).years_to_reach([0, 20]).tolist() == [0, np.inf]
    with pytest.warns(RangeWarning, match="dry"):
        Carbonation(6.8e-11, humidity=0.2)


def test_the_credit_for_very_long_curing_warns():
    Carbonation(6.8e-11, curing_days=28)
    with pytest.warns(RangeWarning, match="curing"):
        Carbonation(6.8e-11, curing_days=365)


@settings(max_examples=50, derandomize=True, deadline=None)
@given(cover=st.floats(10, 100), power=st.floats(0, 0.7), surface=st.floats(0.7, 6))
def test_the_time_to_reach_a_depth_is_the_inverse(cover, power, surface):
    salt = Chlorides(surface, 1e-11, ageing=power, initial_pct=0.1, washed_depth=5)
    assert salt.content(cover, salt.years_to_reach(cover)) == pytest.approx(0.6)
    air = Carbonation(6.8e-11, wet_share=power / 2)
    assert air.depth(air.years_to_reach(cover)) == pytest.approx(cover)


def test_the_draws_have_their_stated_means_and_scatters():
    salt = SALT.drawn(50_000)
    air = AIR.drawn(50_000)
    for values, mean, scatter in [
        (salt.diffusivity_m2_s, 8.9e-12, 0.2),
        (salt.surface_pct, 3, 0.3),
        (salt.threshold_pct, 0.6, 0.15 / 0.6),
        (salt.ageing, 0.3, 0.12 / 0.3),
        (Chlorides(3, 8.9e-12, ageing=0.6).drawn(50_000).ageing, 0.6, 0.15 / 0.6),
        (air.inverse_resistance, 6.8e-11, 0.35),
        (air.co2_kg_m3, 0.00082, 0.12),
    ]:
        assert values.mean() / mean == pytest.approx(1, abs=0.01)
        assert stats.variation(values) == pytest.approx(scatter, rel=0.02)
    assert 0.2 < salt.threshold_pct.min() < salt.threshold_pct.max() < 2
    assert SALT.drawn(5) == SALT.drawn(5, seed=0) != SALT.drawn(5, seed=1)


@pytest.mark.parametrize("ageing", [0, 0.01, 0.45, 0.99])
def test_any_ageing_can_be_drawn(ageing):
    assert (Chlorides(3, 8.9e-12, ageing=ageing).drawn(2000).years_to_reach(50) >= 0).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Chlorides(3, 8.9), "power of ten"),
        (lambda: Carbonation(6.8), "power of ten"),
        (lambda: Chlorides(3, 8.9e-12, ageing=1), "ageing"),
        (lambda: Chlorides(3, 8.9e-12, temperature_c=293), "temperature_c"),
        (lambda: Carbonation(6.8e-11, humidity=65), "a fraction"),
        (lambda: SALT.content(-1, 5), "depth must be at least 0"),
        (lambda: SALT.content([1, 2], [1, 2, 3]), "broadcast"),
        (lambda: Chlorides([2, 3], 8.9e-12).drawn(10), "single numbers"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
