from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib import slip

LAW = slip.eligehausen_law()
QUICK = settings(max_examples=30, deadline=None, derandomize=True)
# In hundredths of a millimetre, with small moves as likely as large ones.
MOVES = st.lists(st.integers(-900, 900) | st.integers(-9, 9), min_size=1, max_size=8)
FRICTIONS = st.sampled_from([0, 2, 5])


def in_steps(turns, count):
    return np.concatenate([np.linspace(a, b, count + 1)[1:] for a, b in pairwise([0, *turns])])


def test_the_corners_of_a_loop_are_those_of_another_program():
    # From the test of solidum-fem's bond_slip.py, on the path 0, 1, -1, 1.5.
    slips = in_steps([1, -1, 1.5], 50_000).reshape(3, -1)
    stress = slip.cyclic_bond(LAW, slips.ravel(), friction=5, damage=False).bond_stress
    _, back, forth = stress.reshape(3, -1)
    on_friction = slips[1][np.isclose(back, -5)]
    assert on_friction[[0, -1]] == pytest.approx([0.8972, -0.0835], abs=1e-4)
    assert slips[2][np.isclose(forth, 5)][-1] == pytest.approx(0.9528, abs=1e-4)
    assert (back[-1], forth[-1]) == (-13.5, 13.5)


def test_a_growing_slip_follows_the_envelope():
    slips = np.linspace(0.02, 15, 200)
    for sign in (1, -1):
        found = slip.cyclic_bond(LAW, sign * slips, friction=5)
        np.testing.assert_allclose(found.bond_stress, sign * LAW(slips))


def test_damage_agrees_with_a_hand_calculation():
    law = slip.Envelope([1, 3, 11], [10, 10, 4])  # its area is 5 + 20 + 56 = 81
    found = slip.cyclic_bond(law, [3, 0, 2, 3, 20], friction=4, unloading=100)
    first = 25 - 10**2 / 200
    d_1 = 1 - np.exp(-1.2 * (first / 81) ** 1.1)
    friction = 4 * (1 - d_1 / (2 - d_1))
    sliding = friction * (3 - (10 + friction) / 100)
    d_2 = 1 - np.exp(-1.2 * ((first + sliding / 2) / 81) ** 1.1)
    last = 4 * (1 - d_2 / (2 - d_2))
    assert found.dissipated[:2] == pytest.approx([first, first + sliding], rel=1e-4)
    assert found.damage == pytest.approx([0, d_1, d_2, d_2, d_2], rel=1e-4)
    assert found.bond_stress == pytest.approx([10, -friction, last, 10 * (1 - d_2), last], rel=1e-4)


def test_a_slight_unloading_changes_nothing():
    found = slip.cyclic_bond(LAW, [2, 1.99, 2, 2.5], friction=5)
    assert found.bond_stress == pytest.approx([13.5, 11.7, 13.5, 13.5])


@QUICK
@given(MOVES, FRICTIONS, st.booleans())
def test_the_size_of_the_steps_and_the_direction_do_not_matter(moves, friction, damage):
    turns = np.cumsum(moves) / 100
    coarse = slip.cyclic_bond(LAW, turns, friction=friction, damage=damage)
    fine = slip.cyclic_bond(LAW, -in_steps(turns, 7), friction=friction, damage=damage)
    np.testing.assert_allclose(coarse.bond_stress, -fine.bond_stress[6::7], atol=1e-9)
    np.testing.assert_allclose(coarse.dissipated, fine.dissipated[6::7], atol=1e-9)


@QUICK
@given(MOVES, FRICTIONS, st.booleans())
def test_no_history_creates_energy_or_makes_the_stress_jump(moves, friction, damage):
    slips = np.append(0, in_steps(np.cumsum(moves) / 100, 5000))
    found = slip.cyclic_bond(LAW, slips, friction=friction, damage=damage)
    stress = found.bond_stress
    # The work is summed here from the stresses, and not as the library sums it.
    work = np.cumsum((stress[1:] + stress[:-1]) / 2 * np.diff(slips))
    lost = work - stress[1:] ** 2 / (2 * 180)
    assert (lost >= np.maximum.accumulate(np.maximum(lost, 0)) - 1e-3).all()
    np.testing.assert_allclose(found.dissipated[1:], lost, rtol=2e-3, atol=0.02)
    assert (abs(np.diff(stress)) <= 180 * abs(np.diff(slips)) + 1e-9).all()
    assert abs(stress).max() <= 13.5


def test_laws_and_frictions_broadcast():
    laws = slip.Envelope([1, 3, 10.5], [[13.5, 13.5, 5], [9, 8, 4]], exponent=0.4)
    turns = [2, -2, 1, -4]
    together = slip.cyclic_bond(laws, turns, friction=[[1], [2], [3]])
    alone = slip.cyclic_bond(slip.Envelope([1, 3, 10.5], [9, 8, 4], 0.4), turns, friction=3)
    assert together.bond_stress.shape == (3, 2, 4)
    np.testing.assert_allclose(together.bond_stress[2, 1], alone.bond_stress)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"law": slip.linear_law(50)}, "law must be a"),
        ({"law": slip.Envelope([1], [9], slack=0.1)}, "no slack"),
        ({"law": slip.Envelope([1], [9], exponent=2)}, "exponent"),
        ({"friction": 6}, "friction must be at most"),
        ({"unloading": 10}, "steeper"),
        ({"slips": []}, "one list"),
        ({"slips": [[1, 2]]}, "one list"),
        ({"slips": [1, np.nan]}, "finite"),
        ({"damage": "no"}, "True or False"),
    ],
)
def test_impossible_input_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        slip.cyclic_bond(**{"law": LAW, "slips": [1], "friction": 5} | change)
