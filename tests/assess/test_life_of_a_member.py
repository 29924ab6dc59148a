"""A real member through time, against exact cases and the assessment that it starts from."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from bondlib import Bar, Beam, Concrete, Stirrups, assess
from bondlib.initiation import Carbonation, Chlorides

SIMPLE = Beam(Bar(20, 35), Concrete(33), 300, 500, 4)
TIED = replace(SIMPLE, stirrups=Stirrups(8, 200), shear_span=1400)
REAL = replace(
    TIED,
    flange_width=900,
    flange_depth=120,
    effective_depth=440,
    bar_layers=2,
    top_bar=Bar(12, 35),
    top_count=2,
    anchorage_length=1600,
    lap_length=700,
)
FIXED = dict.fromkeys(["current", "cover", "fc", "fy", "demand", "model", "pitting"], 0)
#: The penetration in a year for each µA/cm², mm.
FARADAY = 0.011634


def life(beam=SIMPLE, **options):
    inputs = {"yearly_moment": 150e6, "current_ua_cm2": 1, "years": [20]}
    return assess.member_life(beam, **inputs | {"target": 1, "samples": 100} | options)


def depth(mass_loss, diameter=20):
    return diameter / 2 * (1 - np.sqrt(1 - mass_loss))


def loss(penetration, diameter=20):
    return 1 - (1 - 2 * penetration / diameter) ** 2


@pytest.mark.parametrize(
    "found",
    [
        {"mass_loss": 0.08},
        {"crack_width": 0.4},
        {"crack_width": 0},
        {"pit_depth": 3},
        {"mass_loss": 0.05, "crack_width": 0.6, "spalled": True},
        {"residual_diameter": 19, "pit_depth": 4, "stirrup_loss": 0.4},
    ],
)
def test_without_scatter_it_starts_at_todays_assessment(found):
    result = life(REAL, **found, yearly_shear=1e5, scatter=FIXED)
    today = assess.assess_member(REAL, **found)
    assert result.years.tolist() == [0, 20]
    assert result.mass_loss[0] == pytest.approx(today.mass_loss)
    assert result.moment[0] == pytest.approx(today.moment)
    assert result.shear[0] == pytest.approx(today.shear)
    assert set(today.notes.split("; ")) < set(result.notes.split("; "))


def test_bars_pits_and_stirrups_all_go_on_rusting():
    found = {"mass_loss": 0.05, "pit_depth": 4, "stirrup_loss": 0.3}
    result = life(TIED, **found, yearly_shear=1e5, scatter=FIXED)
    further = 20 * FARADAY
    later = assess.assess_member(
        TIED,
        mass_loss=loss(depth(0.05) + further),
        pit_depth=4 + (6 - 1) * further,
        stirrup_loss=loss(depth(0.3, 8) + further, 8),
    )
    assert result.moment[-1] == pytest.approx(later.moment, rel=1e-4)
    assert result.shear[-1] == pytest.approx(later.shear, rel=1e-4)


def test_stirrups_that_were_not_measured_rust_too():
    short = replace(TIED, stirrups=Stirrups(8, 300), lap_length=250)
    result = life(short, mass_loss=0.05, yearly_shear=1e5, scatter=FIXED)
    further = 20 * FARADAY
    bars = loss(depth(0.05) + further)
    from_sound = assess.assess_member(short, mass_loss=bars, stirrup_loss=loss(further, 8))
    unmeasured = assess.assess_member(short, mass_loss=bars)
    assert from_sound.moment < 0.995 * unmeasured.moment
    assert result.moment[-1] == pytest.approx(from_sound.moment, rel=1e-4)
    assert result.shear[-1] == pytest.approx(unmeasured.shear, rel=1e-4)
    assert "rust from today" in result.notes


@pytest.mark.parametrize(
    ("kinder", "harsher"),
    [
        ({"stirrup_loss": 0}, {}),
        ({}, {"stirrup_loss": 1}),
        ({"stirrup_loss": 0.1}, {"stirrup_loss": 1}),
        ({}, {"mass_loss": 0.1}),
        ({}, {"pit_depth": 3}),
        ({}, {"crack_width": 0.5}),
        ({"mass_loss": None, "crack_width": 0}, {"mass_loss": None, "crack_width": 0.2}),
        ({}, {"spalled": True}),
        ({}, {"current_ua_cm2": 2}),
        ({"mass_loss": None, "initiation": 10}, {"mass_loss": None, "initiation": 5}),
    ],
)
def test_a_more_cautious_input_never_raises_the_index(kinder, harsher):
    beam = replace(TIED, shear_span=700, anchorage_length=950)
    usual = {"mass_loss": 0.03, "yearly_shear": 1e5, "years": [10, 40], "samples": 2000}
    strong = life(beam, **usual | kinder)
    weak = life(beam, **usual | harsher)
    assert (weak.failure_probability >= strong.failure_probability).all()


def test_doubt_about_stirrups_costs_no_more_than_losing_them():
    options = {"mass_loss": 0.12, "yearly_shear": 6e4, "samples": 2000}
    beam = replace(TIED, stirrup_fy=500)
    lost = life(beam, stirrup_loss=1, **options).shear
    assert (life(beam, **options).shear >= lost * (1 - 1e-9)).all()


def test_one_poor_anchorage_in_twenty_starts_below_its_lower_bound():
    """A lucky error in bending must not strengthen it."""
    beam = replace(SIMPLE, anchorage_length=350)
    found = {"mass_loss": 0.02, "crack_width": 1.2}
    result = life(beam, **found, scatter=FIXED | {"model": 1}, samples=20_000, years=0)
    bound = assess.assess_member(beam, **found).moment_lower
    assert np.mean(result.moment < bound) == pytest.approx(0.05, abs=0.005)


def test_a_demand_in_pound_inches_is_questioned():
    assert life(mass_loss=0.05, yearly_moment=150e6 / 113).notes.startswith("yearly_moment is impl")
    assert "yearly_shear is implausibly" in life(TIED, mass_loss=0.05, yearly_shear=900).notes
    assert "implausibly" not in life(TIED, mass_loss=0.05, yearly_shear=1e5).notes


def test_the_sensitivity_is_spearmans_even_with_ties():
    options = {"years": [30], "scatter": FIXED, "samples": 500}
    result = life(initiation=Chlorides(3, 8.9e-12), **options)
    expected = stats.spearmanr(result.start_time, result.moment[-1]).statistic
    assert len(np.unique(result.moment[-1])) < 500
    assert result.sensitivity["initiation"] == pytest.approx(expected)


def test_a_measured_crack_goes_on_widening():
    result = life(mass_loss=0.02, crack_width=0.5, scatter=FIXED)
    further = 20 * FARADAY
    width = 0.5 + assess.CrackBand().opening * further
    later = assess.assess_member(SIMPLE, mass_loss=loss(depth(0.02) + further), crack_width=width)
    assert result.moment[-1] == pytest.approx(later.moment, rel=1e-4)


def test_a_crack_alone_is_spread_evenly_over_the_band():
    result = life(crack_width=0.4, samples=5000, years=0)
    # From (0.4 − 0.05) / 12.5 to 0.272 + 0.4 / 0.8.
    even = stats.uniform(0.028, 0.772 - 0.028)
    assert stats.kstest(depth(result.mass_loss[0]), even.cdf).pvalue > 0.01
    assert "crack" in result.sensitivity


def test_a_wide_crack_overrules_a_small_measured_loss():
    result = life(mass_loss=0.001, crack_width=2.55, years=0)
    assert depth(result.mass_loss[0]) == pytest.approx((2.55 - 0.05) / 12.5)


def test_one_member_in_twenty_starts_below_each_lower_bound():
    found = {"mass_loss": 0.1, "stirrup_loss": 0.3}
    options = {"scatter": FIXED | {"model": 1}, "samples": 20_000, "years": 0}
    result = life(TIED, **found, yearly_shear=1e5, **options)
    today = assess.assess_member(TIED, **found)
    assert np.mean(result.moment < today.moment_lower) == pytest.approx(0.05, abs=0.005)
    assert np.mean(result.shear < today.shear_lower) == pytest.approx(0.05, abs=0.005)


@pytest.mark.parametrize("years", [[60], [10, 20, 30, 60]])
def test_the_index_and_its_year_when_only_the_rate_varies(years):
    """XD3 is lognormal, with a mean of 0.03 mm a year and a scatter of 0.6."""
    options = {"exposure": "XD3", "current_ua_cm2": None, "target": 2, "samples": 40_000}
    result = life(mass_loss=0.03, scatter=FIXED | {"current": 0.6}, years=years, **options)
    fatal = optimize.brentq(
        lambda x: assess.assess_member(SIMPLE, mass_loss=x).moment - 150e6, 0, 0.9
    )
    spread = np.log(1.36) ** 0.5
    median_life = (depth(fatal) - depth(0.03)) / (0.03 / 1.36**0.5)
    exact = np.log(median_life / 60) / spread
    assert abs(result.reliability_index[-1] - exact) < 3 * result.index_error[-1] < 0.03
    assert result.target_year == pytest.approx(median_life * np.exp(-2 * spread), abs=0.6)
    assert "falls to the one-year target of 2 after about" in result.verdict


def test_an_exposure_brings_its_own_scatter():
    result = life(mass_loss=0, exposure="XC4", current_ua_cm2=None, samples=20_000, years=1)
    rate = depth(result.mass_loss[-1])
    assert (rate.mean(), stats.variation(rate)) == pytest.approx((0.005, 0.9), rel=0.03)


def test_shear_can_govern_and_is_named_when_it_is_not_checked():
    options = {"mass_loss": 0.02, "stirrup_loss": 0.5, "yearly_moment": 50e6, "samples": 2000}
    strength = assess.assess_member(TIED, mass_loss=0.02, stirrup_loss=0.5).shear
    both = life(TIED, yearly_shear=strength, scatter=FIXED | {"model": 1}, **options)
    assert both.by_action["moment"][0] == 0
    assert both.failure_probability[0] == both.by_action["shear"][0] == pytest.approx(0.5, abs=0.04)
    assert "shear" not in both.not_checked

    bending = life(TIED, **options)
    assert bending.shear is None
    assert bending.not_checked.startswith("shear; anchorage")
    assert bending.notes.startswith("shear NOT checked")


def test_no_failures_give_a_capped_index_that_says_so():
    result = life(mass_loss=0, yearly_moment=20e6, current_ua_cm2=0, samples=10_000)
    assert not result.failure_probability.any()
    # Ten in 10,000 is an index of 3.090.
    assert [*result.reliability_index, result.greatest_index] == pytest.approx(
        [3.090] * 3, abs=1e-3
    )
    assert result.target_year is None
    assert "capped" in result.notes
    assert "stays above" in result.verdict


def test_a_member_below_its_target_today_is_called_so():
    result = life(mass_loss=0.1, yearly_moment=900e6)
    assert result.target_year == 0
    assert "-1.28 or less at the start, ALREADY BELOW" in result.verdict


def test_by_default_twenty_members_would_fail_at_the_target():
    result = life(mass_loss=0.1, samples=None, target=3.3, years=0)
    assert len(result.start_time) * 4.834e-4 == pytest.approx(20, abs=0.01)


def test_a_fixed_initiation_only_delays_the_rust():
    delayed = life(TIED, initiation=15, years=[15, 35])
    at_once = life(TIED, mass_loss=0, stirrup_loss=0, years=[20])
    np.testing.assert_allclose(delayed.moment[1:], at_once.moment)


@pytest.mark.parametrize("attack", [Chlorides(3, 8.9e-12), Carbonation(13.4e-11, curing_days=1)])
def test_each_new_member_starts_to_rust_in_its_own_year(attack):
    result = life(initiation=attack, years=[60], scatter=FIXED, samples=500)
    assert result.start_time == pytest.approx(attack.drawn(500).years_to_reach(35))
    rusting = np.maximum(60 - result.start_time, 0)
    assert depth(result.mass_loss[-1]) == pytest.approx(FARADAY * rusting, rel=1e-3)
    assert result.sensitivity["initiation"] > 0.9


def test_stirrups_start_to_rust_before_the_bars():
    options = {"initiation": Carbonation(13.4e-11), "years": [120], "scatter": FIXED}
    result = life(TIED, yearly_shear=1e5, **options)
    bars_are_sound = result.mass_loss[-1] == 0
    assert (result.shear[-1] < result.shear[0])[bars_are_sound].any()


@pytest.mark.parametrize("name", FIXED)
@pytest.mark.parametrize("method", ["0.1", "0.2"])
def test_a_real_member_runs_at_the_largest_scatter(name, method):
    found = {"crack_width": 0.5, "pit_depth": 2, "stirrup_loss": 0.2, "yearly_shear": 1e5}
    options = {"scatter": {name: 3}, "samples": 300, "method": assess.Method.named(method)}
    result = life(REAL, **found, years=[300], **options)
    assert np.isfinite([result.moment, result.shear]).all()
    assert np.isfinite(result.reliability_index).all()


@settings(max_examples=15, derandomize=True, deadline=None)
@given(found=st.floats(0, 1), current=st.floats(0, 20), moment=st.floats(5e7, 3e8))
def test_time_and_load_never_raise_the_index(found, current, moment):
    options = {"mass_loss": found, "current_ua_cm2": current, "years": [5, 50]}
    index = life(yearly_moment=moment, **options).reliability_index
    assert (np.diff(index) <= 0).all()
    assert (life(yearly_moment=1.2 * moment, **options).reliability_index <= index).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"yearly_moment": 150}, "yearly_moment must be in N mm .* too small"),
        ({"yearly_moment": 150e3}, "too small"),
        ({"yearly_moment": 150e12}, "too large"),
        ({"beam": TIED, "yearly_shear": 100}, r"yearly_shear must be in N \(1 kN"),
        ({"beam": TIED, "yearly_shear": 100e6}, "too large"),
        ({"yearly_shear": 1e5}, "shear_span"),
        ({"exposure": "XD3"}, "not both"),
        ({"current_ua_cm2": None}, "either exposure or current"),
        ({"current_ua_cm2": None, "exposure": "XD4"}, "one of 'XC1'"),
        ({"initiation": 10}, "mass_loss, found today, cannot be given"),
        ({"mass_loss": None, "initiation": 10, "spalled": True}, "spalled, found today"),
        ({"mass_loss": None, "initiation": "salt"}, "initiation"),
        ({"mass_loss": None}, "today's mass_loss"),
        ({"mass_loss": 5}, "a fraction"),
        ({"mass_loss": [0.1, 0.2]}, "one beam"),
        ({"target": 3.8, "samples": 10_000}, "cannot resolve a target of 3.8.* 138,2"),
        ({"target": 5.5, "samples": None}, "target of 5.5 needs"),
        ({"scatter": {"load": 0.1}}, "scatter"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        life(**{"mass_loss": 0.05} | options)
