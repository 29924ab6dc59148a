"""The method of version 0.1, on beams worked with a calculator above each test."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from worked import assert_gives

from bondlib import Bar, Beam, Concrete, Stirrups, assess, datasets, validation
from bondlib.models import chen_nepal

FIRST = assess.Method.named("0.1")
CAR_PARK = Bar(20, 35), Concrete(33), 300, 500, 4


# ft = 2.565 and Ec = 31,476, so u_0 = 0.0125 + 45 × 2.565 × 3 / 31,476 = 0.02350.
# w = 2π (10 (√1.08 − 1) − 0.02350) = 2.317, and g = 2.317 / 2.667 = 0.8688.
# F = 1256.6 × 0.92 × 500 = 578.05 kN. M = 578.05 (0.455 − 0.02919) (1 − 0.165 g) = 210.85.
# Sound: 628.32 (0.455 − 0.03173) = 265.95. Lower: 0.908 × 210.85 (1 − 0.468 √0.8) = 111.31.
def test_yield():
    assert_gives(
        assess.assess_beam(*CAR_PARK, mass_loss=0.08, method=FIRST),
        "yield",
        crack_width=2.3172,
        bond_ratio=1 - 0.8 * 0.86878,
        steel_force=578.05,
        moment_sound=265.95,
        moment=210.85,
        ratio_lower=0.46097,
        moment_lower=111.31,
    )


# The bars are 50 mm apart, so c_min = 25 and c_max = 35. Half a leg each: K_tr = 0.006283.
# f_stm = 54 × 1.32^0.25 × 1.25^0.2 × 25^0.55 (1.25^0.25 × 1.4^0.1 + 12 K_tr) = 415.5 MPa.
# k = 0.2 + 0.45 × 0.3142 = 0.3414, so the bond ratio is 1 − 0.6586 × 0.8688 = 0.4278.
# F = 1256.6 × 415.5 × 0.4278 = 223.38 kN. M = 223.38 (0.455 − 0.01128) × 0.85665 = 84.91.
# Sound: 223.81, or 159.56 with 0.7 of its anchorage. Lower: 0.908 × 0.22058 × 159.56 = 31.96.
def test_anchorage():
    details = {"anchorage_length": 500, "stirrups": Stirrups(8, 200)}
    assert_gives(
        assess.assess_beam(*CAR_PARK, mass_loss=0.08, method=FIRST, **details),
        "anchorage",
        bond_ratio=0.42780,
        anchorage_force=223.38,
        moment_sound=223.81,
        moment=84.909,
        ratio_lower=0.22058,
        moment_lower=31.957,
    )


# 0.8 × 300 × 20 x = 3056.1 × 200,000 × 0.0035 (254 − x) / x gives x = 180.72 and F = 867.46 kN.
# w = 2π (16 (√1.05 − 1) − 0.02051) = 2.354. M = 867.46 (0.254 − 0.07229) (1 − 0.165 × 0.8705).
def test_crushing():
    result = assess.assess_beam(
        Bar(32, 30), Concrete(20), 300, 300, 4, mass_loss=0.05, method=FIRST
    )
    assert_gives(result, "crushing", steel_force=1528.07, moment=134.985)


# X = ((1 + (0.5/2π + 0.02350)/10)² − 1) = 0.020722, and g = 0.5 / 0.85 = 0.58824.
# Friction: 4 × 0.3 √33 × 7.5 = 51.701 MPa. The hook is 7.5 diameters away: 250 × 0.75 = 187.5.
# F = 1256.6 (51.701 √0.97928 + 187.5 × 0.97928) = 295.03 kN, and M = 129.84 × 0.90294 = 117.24.
# The bound takes 3X = 0.062166: w = 1.7758, g = 0.83536, F = 283.89 kN and M = 107.86.
# Sound: F = 300.59 kN and M = 132.20, or 93.502 with 0.7 F. The lower ratio is 0.81586 × 0.63100.
def test_plain_hooked_bars_known_only_by_their_crack():
    details = {"anchorage_length": 150, "hooked": True, "plain": True}
    assert_gives(
        assess.assess_beam(*CAR_PARK, crack_width=0.5, method=FIRST, **details),
        "anchorage",
        mass_loss=0.020722,
        anchorage_force=295.03,
        moment=117.24,
        ratio_lower=0.51481,
        moment_lower=0.908 * 0.51481 * 93.502,
    )


def test_an_uncracked_cover_may_hide_rust_as_it_did_in_the_release():
    # These are what the release itself gives.
    result = assess.assess_beam(*CAR_PARK, crack_width=0, method=FIRST)
    assert_gives(result, "yield", moment=265.946, ratio_lower=0.75208, moment_lower=181.612)


def working(**changes):
    beam = replace(Beam(*CAR_PARK, anchorage_length=500), **changes)
    result = assess.assess_member(beam, mass_loss=0.08, method=FIRST)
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


def test_wide_cracks_are_near_those_of_the_cohesive_ring():
    ring = chen_nepal.cover_cracking(*CAR_PARK[:2], 0.1, rust_ratio=2).surface_width
    assert assess.crack_width(*CAR_PARK[:2], 0.1, method=FIRST) == pytest.approx(ring, rel=0.1)


def test_no_crack_implies_more_than_the_whole_bar():
    # The whole bar opens 2π (10 (√2 − 1) − 0.0235) = 25.9 mm.
    assert assess.mass_loss_from_crack_width(*CAR_PARK[:2], 30, method=FIRST) == 1


@pytest.mark.database("corroded_beams")
def test_its_constants_are_those_fitted_to_the_beams_as_listed():
    checked = validation.validate(datasets.corroded_beams(as_printed=True), FIRST)
    assert vars(checked.constants) == pytest.approx(vars(FIRST.constants), abs=5e-4)


@pytest.mark.parametrize(
    ("details", "factor"), [({}, 0.908), ({"anchorage_length": 150, "plain": True}, 0.7)]
)
def test_service_life_draws_each_error_with_its_fractile(details, factor):
    """Without corrosion, a beam's moment is lognormal: by the sound error, and the anchorage's."""
    fixed = dict.fromkeys(["cover", "fc", "fy", "demand", "current"], 0)
    inputs = {"current_ua_cm2": 1, "demand": 1e6, "years": 0, "samples": 40_000, "scatter": fixed}
    life = assess.service_life(*CAR_PARK, **inputs, **details, method=FIRST)
    expected = np.hypot(np.log(0.908), np.log(factor) * bool(details)) / stats.norm.ppf(0.95)
    assert np.log(life.moment).std() == pytest.approx(expected, rel=0.02)
