"""A beam for each mode, worked with a calculator. The working stands above each test."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from worked import assert_gives

from bondlib import Bar, Concrete, Stirrups, assess
from bondlib.section import ultimate_moment

# Written out, so that refitting the library does not move these beams.
METHOD = assess.Method(
    steel_law=assess.PittedSteel(exponent=1.5),
    constants=assess.Constants(crack_loss=0.08, margin=0.32, sound_fractile=0.9),
)
CAR_PARK = Bar(20, 35), Concrete(33), 300, 500, 4


# x = 10 (1 − √0.92) = 0.40834, so w = 0.53084 and g = 0.53084 / 0.88084 = 0.60265.
# F = 1256.6 × 500 × 0.92^1.5 = 554.45 kN. M = 554.45 (0.455 − 0.02800) (1 − 0.08 g) = 225.33.
# Sound: 628.32 (0.455 − 0.03173) = 265.95. The margin is 0.32 √0.8 = 0.28622, and with that of a
# sound beam √(0.1² + 0.28622²) = 0.30318. The bond ratio is 0.2 + 0.8 exp(−0.065 / 0.06).
def test_yield():
    assert_gives(
        assess.assess_beam(*CAR_PARK, mass_loss=0.08, method=METHOD),
        "yield",
        crack_width=0.53084,
        bond_ratio=0.47077,
        steel_force=554.45,
        moment_sound=265.95,
        moment=225.33,
        ratio_lower=225.33 / 265.95 * (1 - 0.28622),
        moment_lower=225.33 * (1 - 0.30318),
    )


# Each bar has (75 − 20) / 2 = 27.5 mm at its sides, and half a leg: K_tr = 0.006283, so t = 1.
# f_stm = 54 × 1.32^0.25 × 1.25^0.2 × 25^0.55 (1.375^0.25 + 12 K_tr) = 411.71 MPa.
# r_b = 0.6 + 0.4 exp(−0.04 / 0.06) = 0.80537, which leaves more than friction's 233 MPa.
# k_h = 0.6 + 0.4 / (1 + 0.26542⁴) = 0.99802. F = 1256.6 × k_h × r_b × 411.71 = 415.85 kN.
# M = 415.85 (0.455 − 0.02100) × 0.95179 = 171.78, and 221.89 when sound.
# At five times the loss r_b = 0.60099, and 0.7 F = 217.23 kN gives 91.804. That is below 119.70.
def test_anchorage():
    details = {"anchorage_length": 500, "stirrups": Stirrups(8, 200)}
    assert_gives(
        assess.assess_beam(*CAR_PARK, mass_loss=0.08, method=METHOD, **details),
        "anchorage",
        bond_ratio=0.80537,
        anchorage_force=415.85,
        moment_sound=221.89,
        moment=171.78,
        ratio_lower=171.78 / 221.89 * (1 - 0.28622),
        moment_lower=91.804,
    )


# 0.8 × 300 × 20 x = 3056.1 × 200,000 × 0.0035 (254 − x) / x gives x = 180.72 and F = 867.46 kN.
# w = 1.3 × 16 (1 − √0.95) = 0.52667. M = 867.46 (0.254 − 0.07229) (1 − 0.08 × 0.60076).
def test_crushing():
    beam = Bar(32, 30), Concrete(20), 300, 300, 4
    result = assess.assess_beam(*beam, mass_loss=0.05, method=METHOD)
    assert_gives(result, "crushing", steel_force=1489.38, moment=150.05)


# x = 0.5 / 1.3, so X = 0.075444, r_b = 0.49213, k_h = 0.99611 and g = 0.58824.
# Friction: 4 × 0.3 √33 × 12 = 82.722 MPa. The hook is worth 12 − 5 = 7 diameters:
# 12 × 1.32^0.25 × 1.25^0.2 × 1.375^0.25 × 7 = 101.95 MPa.
# F = 1256.6 k_h (82.722 (1 + r_b) / 2 + 101.95 r_b) = 140.06 kN, and M = 59.783.
# The bound takes x = 0.272 + 0.5 / 0.8, so X = 0.17135, w = 1.1661, k_h = 0.89641, g = 0.76914.
# Then r_b = 0.25909, F = 88.416 kN and M = 37.384. The margin is √(0.1² + 0.41889²) = 0.43066.
# At five times that loss r_b = 0.2 and 0.7 F = 55.214 kN, whose 23.432 does not govern.
def test_plain_hooked_bars_known_only_by_their_crack():
    details = {"anchorage_length": 240, "hooked": True, "plain": True}
    result = assess.assess_beam(*CAR_PARK, crack_width=0.5, method=METHOD, **details)
    assert_gives(
        result,
        "anchorage",
        mass_loss=0.075444,
        anchorage_force=140.06,
        moment=59.783,
        moment_lower=37.384 * (1 - 0.43066),
    )
    values = {step.symbol: step.value for step in result.steps}
    assert (values["X_low"], values["M_low_early_weak"]) == pytest.approx(
        (0.17135, 23.432e6), rel=1e-4
    )


# Sound, the 20 diameters anchor 54 × 1.12079 × 20^0.55 × 1.08287 = 340.44 MPa, or M = 185.41.
# At 1.5 % the bond is whole, but at five times that r_b = 0.2 + 0.8 / e = 0.49430. The ribs then
# hold 168.28 MPa, just more than friction's 1.8 √33 × 20 × 0.74715 = 154.51.
# F = 211.47 kN, w = 0.097868 and g = 0.21852, so M = 211.47 × 0.44432 × 0.98252 = 92.318.
def test_an_early_loss_of_bond_sets_the_lower_ratio():
    result = assess.assess_beam(*CAR_PARK, mass_loss=0.015, anchorage_length=400, method=METHOD)
    assert_gives(result, "anchorage", bond_ratio=1, ratio_lower=92.318 / 185.41)


@given(st.floats(10, 32), st.floats(15, 55), st.floats(150, 600), st.integers(1, 6))
def test_the_chains_closed_form_is_the_general_section(diameter, fc, height, count):
    beam = Bar(diameter, 30), Concrete(fc), 250, height, count
    assert assess.assess_beam(*beam, mass_loss=0).moment == pytest.approx(ultimate_moment(*beam))
