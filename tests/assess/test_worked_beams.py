"""A beam for each mode, worked with a calculator. The working stands above each test."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from bondlib import Bar, Concrete, Stirrups, assess
from bondlib.section import ultimate_moment

# Written out, so that refitting the library does not move these beams.
CONSTANTS = assess.Constants(crack_loss=0.165, margin=0.468, sound_fractile=0.908)
CAR_PARK = Bar(20, 35), Concrete(33), 300, 500, 4


def assert_gives(result, mode, **expected):
    """Forces are in kN and moments in kN m."""
    scales = {"moment": 1e6, "steel": 1e3, "anchorage": 1e3}
    found = {name: getattr(result, name) / scales.get(name.split("_")[0], 1) for name in expected}
    assert found == pytest.approx(expected, rel=2e-4)
    assert result.mode == mode


# ft = 2.565 and Ec = 31,476, so u_0 = 0.0125 + 45 × 2.565 × 3 / 31,476 = 0.02350.
# w = 2π (10 (√1.08 − 1) − 0.02350) = 2.317, and g = 2.317 / 2.667 = 0.8688.
# F = 1256.6 × 0.92 × 500 = 578.05 kN. M = 578.05 (0.455 − 0.02919) (1 − 0.165 g) = 210.85.
# Sound: 628.32 (0.455 − 0.03173) = 265.95. Lower: 0.908 × 210.85 (1 − 0.468 √0.8) = 111.31.
def test_yield():
    assert_gives(
        assess.assess_beam(*CAR_PARK, mass_loss=0.08, constants=CONSTANTS),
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
        assess.assess_beam(*CAR_PARK, mass_loss=0.08, constants=CONSTANTS, **details),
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
        Bar(32, 30), Concrete(20), 300, 300, 4, mass_loss=0.05, constants=CONSTANTS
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
        assess.assess_beam(*CAR_PARK, crack_width=0.5, constants=CONSTANTS, **details),
        "anchorage",
        mass_loss=0.020722,
        anchorage_force=295.03,
        moment=117.24,
        ratio_lower=0.51481,
        moment_lower=0.908 * 0.51481 * 93.502,
    )


@given(st.floats(10, 32), st.floats(15, 55), st.floats(150, 600), st.integers(1, 6))
def test_the_chains_closed_form_is_the_general_section(diameter, fc, height, count):
    beam = Bar(diameter, 30), Concrete(fc), 250, height, count
    assert assess.assess_beam(*beam, mass_loss=0).moment == pytest.approx(ultimate_moment(*beam))


@pytest.mark.parametrize(
    ("details", "factor"), [({}, 0.908), ({"anchorage_length": 150, "plain": True}, 0.7)]
)
def test_service_life_draws_each_error_with_its_fractile(details, factor):
    """Without corrosion, a beam's moment is lognormal: by the sound error, and the anchorage's."""
    fixed = dict.fromkeys(["cover", "fc", "fy", "demand", "current"], 0)
    inputs = {"current_ua_cm2": 1, "demand": 1e6, "years": 0, "samples": 40_000, "scatter": fixed}
    life = assess.service_life(*CAR_PARK, **inputs, **details, constants=CONSTANTS)
    expected = np.hypot(np.log(0.908), np.log(factor) * bool(details)) / stats.norm.ppf(0.95)
    assert np.log(life.moment).std() == pytest.approx(expected, rel=0.02)
