"""Laws that drop suddenly, against closed forms. The aim is 0.2 % at the default settings."""

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, slip
from bondlib.slip import Envelope, capacity, pull_out_curve, required_length, solve_anchorage

BAR = Bar(16, 40, fy=2000)
ES = 200_000
K1 = 4 / (16 * ES)
AIM = 2e-3
BRITTLE = Envelope([0.1, 0.1], [6, 0])
Q = (K1 * 6 / 0.1) ** 0.5
LIMIT = 173.205  # sqrt(8 Es G / d), with G = 6 * 0.1 / 2


def brittle(s):
    return np.where(s <= 0.1, 60 * s, 0)


either_form = pytest.mark.parametrize("law", [BRITTLE, brittle], ids=["envelope", "callable"])


@either_form
def test_a_brittle_bar_of_any_length_holds_what_it_does_as_its_loaded_end_breaks(law):
    lengths = np.array([2, 80, 300, 2000, 6000, 1e5])
    exact = LIMIT * np.tanh(Q * lengths)
    held = capacity(law, BAR, lengths)
    np.testing.assert_allclose(held.bond_limit, exact, rtol=AIM)
    assert set(held.mode) == {"bond"}
    curve = pull_out_curve(law, BAR, lengths)
    np.testing.assert_allclose(curve.steel_stress.max(axis=1), exact, rtol=AIM)
    assert np.all(np.diff(curve.free_end_slip) >= 0)
    assert not np.any([held.still_rising, curve.still_rising])


@either_form
@pytest.mark.parametrize("length", [80, 2000])
def test_a_brittle_bar_is_solved_up_to_its_capacity_and_no_further(law, length):
    exact = LIMIT * np.tanh(Q * length)
    loads = [0.5 * exact, capacity(law, BAR, length).bond_limit]
    result = solve_anchorage(law, BAR, length, loads)
    np.testing.assert_allclose(result.loaded_end_slip, [0.05, 0.1], rtol=AIM)
    assert result.x.shape == (2, 402)
    assert np.all(np.diff(result.x) > 0)
    with pytest.raises(ValueError, match="exceeds the capacity"):
        solve_anchorage(law, BAR, length, (1 + AIM) * exact)


@either_form
def test_the_length_that_a_brittle_bar_needs(law):
    shares = np.array([0.1, 0.9, 1 - AIM])
    lengths = required_length(law, BAR, shares * LIMIT)
    np.testing.assert_allclose(lengths, np.arctanh(shares) / Q, rtol=AIM)
    assert required_length(law, BAR, capacity(law, BAR, 6000).bond_limit) < 6000
    with pytest.warns(RangeWarning, match="No length is enough"):
        assert required_length(law, BAR, (1 + AIM) * LIMIT) == np.inf


@either_form
def test_a_brittle_lap(law):
    strength = slip.lap_strength(law, BAR, [400, 6000])
    np.testing.assert_allclose(strength, 2 * LIMIT * np.tanh(Q * np.array([200, 3000])), rtol=AIM)
    lap = slip.solve_lap(law, BAR, [400, 6000], strength)
    np.testing.assert_allclose(lap.slip[:, -1], 0.1, rtol=AIM)


@either_form
def test_a_brittle_tie(law):
    # With n rho = 0.1, the slopes a at the crack and b midway obey a² - b² = 2 k G, k = 1.1 K1.
    # The tie cracks at 3 / 0.015 * 1.1 = 220 MPa, which its bond cannot reach: 173.2 sqrt(1.1).
    tie = {"concrete": Concrete(30, ft=3, Ec=30_000), "concrete_area": BAR.area / 0.015}
    most = LIMIT * 1.1**0.5
    width = slip.tension_tie(law, BAR, steel_stress=(1 - AIM) * most, **tie).crack_width
    assert width == pytest.approx(2 * 0.1 * (1 - AIM), rel=1e-4)
    with pytest.raises(ValueError, match="low enough for the bond"):
        slip.tension_tie(law, BAR, steel_stress=(1 + AIM) * most, **tie)


@pytest.mark.parametrize("wrap", [lambda law: law, lambda law: law.__call__], ids=["as", "hidden"])
def test_a_long_bar_obeys_the_area_rule_whatever_the_shape_before_the_drop(wrap):
    exponent = np.array([0, 0.4, 1, 1, 2, 5])
    fall = np.array([0, 0.02, 0.001, 0.1, 0, 0])
    slack = np.array([0, 0, 0.05, 0, 0, 0])
    law = wrap(Envelope(np.c_[np.full(6, 0.1), 0.1 + fall], [6, 0], exponent, slack))
    area = 6 * (0.1 - slack) / (1 + exponent) + 6 * fall / 2
    exact = np.sqrt(8 * ES * area / 16)
    np.testing.assert_allclose(capacity(law, BAR, 1e5).bond_limit, exact, rtol=AIM)
    np.testing.assert_allclose(pull_out_curve(law, BAR, 1e5).steel_stress.max(1), exact, rtol=AIM)


@pytest.mark.parametrize("friction", [1, 5.95])
def test_a_drop_to_friction_peaks_with_part_of_the_bar_still_whole(friction):
    # A whole stretch a holds 6 tanh(Q a) / Q, and the rest holds friction. The sum is greatest
    # where cosh²(Q a) = 6 / friction.
    lengths = np.array([10, 100, 600])
    whole = np.minimum(np.arccosh((6 / friction) ** 0.5) / Q, lengths)
    exact = 4 / 16 * (6 * np.tanh(Q * whole) / Q + friction * (lengths - whole))
    law = Envelope([0.1, 0.1], [6, friction])
    np.testing.assert_allclose(capacity(law, BAR, lengths).bond_limit, exact, rtol=AIM)
    peaks = pull_out_curve(law, BAR, lengths).steel_stress.max(axis=1)
    np.testing.assert_allclose(peaks, exact, rtol=AIM)


def test_the_curve_of_a_long_bar_reaches_a_slip_just_beyond_the_drop():
    lengths = np.array([500, 2300, 4000])
    curve = pull_out_curve(BRITTLE, BAR, lengths, max_slip=0.12)
    np.testing.assert_allclose(curve.loaded_end_slip[:, -1], 0.12)
    np.testing.assert_allclose(curve.steel_stress.max(1), LIMIT * np.tanh(Q * lengths), rtol=AIM)


def test_a_jump_is_found_in_a_law_written_for_single_numbers():
    held = capacity(lambda s: 60 * s if s < 0.1 else 0, BAR, 2000, steps=50)
    assert held.bond_limit == pytest.approx(LIMIT, rel=AIM)


def test_a_gentle_law_is_not_changed_by_a_sudden_one_beside_it():
    together = capacity(Envelope([[0.1, 0.1], [0.1, 1]], [6, 0]), BAR, 300).bond_limit
    assert together[1] == pytest.approx(capacity(Envelope([0.1, 1], [6, 0]), BAR, 300).bond_limit)


def test_a_law_with_too_many_jumps_to_follow_warns():
    with pytest.warns(RangeWarning, match="too many jumps"):
        solve_anchorage(lambda s: 3 + 3 * (np.floor(200 * s) % 2), BAR, 1000, 100)
