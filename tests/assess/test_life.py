"""The random beams of a service life, against the distributions that they are said to follow."""

import numpy as np
import pytest
from scipy import stats

from bondlib import Bar, Concrete, assess

BAR = Bar(20, 35)
CONCRETE = Concrete(33, ft=2.5, Ec=30_000)
FIXED = dict.fromkeys(["current", "cover", "fc", "fy", "demand", "model"], 0)


def life(concrete=CONCRETE, **options):
    inputs = {"current_ua_cm2": 2, "demand": 190e6, "years": [30], "samples": 20_000}
    return assess.service_life(BAR, concrete, 300, 500, 4, **inputs | options)


def drawn_beams(**options):
    """A law is handed the random beams, so one can hand them on."""
    seen = []

    def watching(case):
        seen.append(case.beam)
        return 1

    life(method=assess.Method(bond_law=watching), **options)
    return seen[0]


def test_each_input_keeps_its_mean_and_has_its_stated_scatter():
    beams = drawn_beams()
    for values, mean, scatter in [
        (beams.bar.cover, 35, 0.2),
        (beams.concrete.fc, 33, 0.15),
        (beams.bar.fy, 500, 0.06),
    ]:
        assert values.mean() == pytest.approx(mean, rel=0.005)
        assert stats.variation(values) == pytest.approx(scatter, rel=0.02)


def test_the_tensile_strength_and_the_modulus_follow_fc():
    concrete = drawn_beams(samples=50).concrete
    np.testing.assert_allclose(concrete.ft, 2.5 * (concrete.fc / 33) ** (2 / 3))
    np.testing.assert_allclose(concrete.Ec, 30_000 * (concrete.fc / 33) ** 0.3)


def test_a_drawn_concrete_is_held_only_where_no_concrete_could_be():
    # ft reaches fc at 33 (2.5 / 33)³ = 0.014348 MPa. A modulus of 3300 falls to 20 fc at
    # 33 × 5^(1 / 0.7) = 328.89 MPa.
    soft = Concrete(33, ft=2.5, Ec=3300)
    fc = drawn_beams(concrete=soft, scatter={"fc": 3}, samples=50_000).concrete.fc
    assert (fc.min(), fc.max()) == pytest.approx((0.014348, 328.89), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "sign"), [("fy", 1), ("fc", 1), ("cover", -1), ("demand", -1), ("current", -1)]
)
def test_the_only_input_that_varies_explains_the_whole_margin(name, sign):
    result = life(scatter=FIXED | {name: 0.1}, samples=50)
    assert result.sensitivity == {name: pytest.approx(sign)}


def test_an_input_that_changes_nothing_has_no_sensitivity():
    assert life(scatter=FIXED | {"current": 0.5}, years=0, samples=50).sensitivity == {"current": 0}


def test_the_strongest_sensitivity_comes_first():
    sizes = np.abs(list(life(samples=500).sensitivity.values()))
    assert (np.diff(sizes) <= 0).all()


def test_a_varying_demand_gives_the_lognormal_probability_and_its_binomial_error():
    fixed = {name: 0 for name in FIXED if name != "demand"}
    # The sound beam holds 265.95 kN m. The demand's logarithm has a variance of ln(1 + 0.15²).
    exact = stats.norm.sf((np.log(265.95 / 250) + 0.022251 / 2) / 0.022251**0.5)
    result = life(scatter=fixed, demand=250e6, years=0)
    assert result.failure_probability == pytest.approx([exact], abs=0.01)
    assert result.standard_error == pytest.approx([(exact * (1 - exact) / 20_000) ** 0.5], rel=0.02)


@pytest.mark.parametrize("years", [10, 60])
def test_one_corroded_beam_in_twenty_falls_below_the_lower_bound(years):
    """The sound beam has no doubt here, so only the margin for corrosion is drawn."""
    constants = assess.Constants(crack_loss=0.165, margin=0.468, sound_fractile=1)
    result = life(scatter=FIXED | {"model": 1}, years=years, constants=constants)
    loss = result.mass_loss[0, 0]
    bound = assess.assess_beam(BAR, CONCRETE, 300, 500, 4, mass_loss=loss, constants=constants)
    assert np.mean(result.moment < bound.moment_lower) == pytest.approx(0.05, abs=0.005)
    assert result.moment.max() == pytest.approx(bound.moment_sound)


def test_the_two_errors_combine_in_the_samples_as_in_the_bound():
    result = life(scatter=FIXED | {"model": 1}, years=25)
    bound = assess.assess_beam(BAR, CONCRETE, 300, 500, 4, mass_loss=result.mass_loss[0, 0])
    assert np.mean(result.moment < bound.moment_lower) == pytest.approx(0.05, abs=0.005)


def test_the_samples_doubt_an_anchorage_as_the_bound_does():
    options = {"anchorage_length": 400, "constants": assess.Constants(0.1, 0, 1)}
    result = life(scatter=FIXED | {"model": 1}, years=4, **options)
    loss = result.mass_loss[0, 0]
    bound = assess.assess_beam(BAR, CONCRETE, 300, 500, 4, mass_loss=loss, **options)
    assert bound.moment_lower < 0.4 * bound.moment
    assert np.mean(result.moment < bound.moment_lower) == pytest.approx(0.05, abs=0.005)


def test_results_compare_by_value_and_years_may_be_close():
    options = {"years": [0, 0.5], "samples": 10}
    assert life(**options) == life(**options, seed=0) != life(**options, seed=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"years": -0.5}, "years must be at least 0"),
        ({"years": [5, 5]}, "rising list"),
        ({"years": []}, "rising list"),
        ({"years": [[1, 2]]}, "rising list"),
        ({"years": np.arange(1001)}, "samples times years"),
        ({"samples": 9}, "samples must be at least 10"),
        ({"current_ua_cm2": 0}, "current_ua_cm2 must be greater than 0"),
        ({"demand": 0}, "demand must be greater than 0"),
        ({"demand": 190}, "demand must be in N mm .* too small"),
        ({"demand": 190e12}, "demand must be in N mm .* too large"),
        ({"scatter": {"fc": 3.1}}, "at most 3"),
        ({"concrete": Concrete([30, 40])}, "one beam"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        life(**options)
