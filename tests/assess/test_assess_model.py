import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from bondlib import Bar, Concrete, Stirrups, assess

BEAM = Bar(20, 35), Concrete(33), 300, 500, 4
beams = st.fixed_dictionaries(
    {
        "bar": st.builds(Bar, st.floats(6, 40), st.floats(10, 100), st.floats(220, 700)),
        "concrete": st.builds(Concrete, st.floats(12, 90)),
        "width": st.floats(230, 1500),
        "height": st.floats(150, 1500),
        "bar_count": st.floats(0.5, 10),
        "anchorage_length": st.none() | st.floats(50, 5000),
        "stirrups": st.none() | st.builds(Stirrups, st.floats(5, 12), st.floats(50, 400)),
        "hooked": st.booleans(),
        "plain": st.booleans(),
    }
)


@given(beams, st.sampled_from([("mass_loss", 1), ("crack_width", 8)]))
def test_any_beam_has_ordered_results_that_never_rise_with_corrosion(beam, measure):
    one = assess.assess_beam(**beam, **{measure[0]: measure[1] * np.linspace(0, 1, 60) ** 2})
    assert one.ratio[0] == one.bond_ratio[0] == 1
    assert ((one.moment_lower >= 0) & (one.moment_lower <= one.moment)).all()
    assert ((one.ratio_lower <= one.ratio) & (one.ratio <= 1)).all()
    for values in (one.ratio, one.ratio_lower, one.bond_ratio):
        assert np.diff(values).max() < 1e-9


# A thick cover cannot have a narrower crack, and a thin bar has gone before a wider one.
@given(beams, st.floats(0.25, 2.9))
def test_a_crack_gives_the_same_estimate_as_its_mass_loss_and_a_lower_bound(beam, width):
    seen = assess.assess_beam(**beam, crack_width=width)
    known = assess.assess_beam(**beam, mass_loss=seen.mass_loss)
    assert (known.crack_width, known.moment) == pytest.approx((width, seen.moment))
    assert seen.moment_lower < known.moment_lower
    assert "weak measure" in seen.notes


def test_a_sound_beam_has_the_moment_that_concreteproperties_gives():
    one = assess.assess_beam(Bar(16, 32), Concrete(30), 200, 400, 3, mass_loss=0)
    assert one.moment == pytest.approx(100.9938e6, rel=1e-5)
    assert "NOT checked" in one.notes


def test_a_wide_crack_costs_bond_even_beside_a_small_mass_loss():
    both = assess.assess_beam(*BEAM, mass_loss=0, crack_width=1)
    assert both.bond_ratio == pytest.approx(assess.assess_beam(*BEAM, crack_width=1).bond_ratio)
    assert both.steel_force == pytest.approx(400 * np.pi * 500)


def test_details_and_modes():
    def short(**details):
        return assess.assess_beam(*BEAM, mass_loss=0.08, anchorage_length=500, **details)

    assert short().mode == "anchorage"
    assert short().moment < min(short(hooked=True).moment, short(stirrups=Stirrups(8, 100)).moment)
    heavy = assess.assess_beam(Bar(32, 30), Concrete(20), 300, 300, 4, mass_loss=[0, 0.9])
    assert heavy.mode.tolist() == ["crushing", "yield"]
    assert ["mass loss (%) outside" in text for text in heavy.notes] == [False, True]


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({}, "mass_loss or crack_width"),
        ({"mass_loss": 8}, "fraction"),
        ({"mass_loss": 0, "hooked": "no"}, "hooked"),
    ],
)
def test_bad_input_is_named(inputs, cause):
    with pytest.raises(ValueError, match=cause):
        assess.assess_beam(*BEAM, **inputs)


def life(**options):
    inputs = {"current_ua_cm2": 2, "demand": 190e6, "years": [15, 30, 60]}
    return assess.service_life(*BEAM, **inputs | options)


def test_service_life_is_lognormal_when_only_the_current_varies():
    one = life(scatter=dict.fromkeys(["cover", "fc", "fy", "demand", "model"], 0), samples=40_000)
    loss = optimize.brentq(lambda x: assess.assess_beam(*BEAM, mass_loss=x).moment - 190e6, 0, 0.9)
    current = stats.lognorm(np.log(1.25) ** 0.5, scale=2 / 1.25**0.5)
    exact = current.sf(10 * (1 - (1 - loss) ** 0.5) / (0.01162 * one.years))
    np.testing.assert_allclose(one.failure_probability, exact, atol=0.008)
    cracking = 10 * (1 - (1 - assess.mass_loss_from_crack_width(*BEAM[:2], 0)) ** 0.5) / 0.01162
    assert np.median(one.cracking_time) == pytest.approx(cracking / current.median(), rel=0.02)
    assert one.sensitivity == {"current": pytest.approx(-1)}


def test_service_life_is_seeded_and_failure_only_accumulates():
    one, same, other = (life(seed=seed, samples=500) for seed in (1, 1, 2))
    np.testing.assert_array_equal(one.moment, same.moment)
    assert (one.moment != other.moment).any()
    assert np.diff(one.failure_probability).min() >= 0
    with pytest.raises(ValueError, match="scatter"):
        life(scatter={"load": 0.1})
