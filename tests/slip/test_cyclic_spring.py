"""The exported spring, run in OpenSees against our own law."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import opensees_cycles
import pytest

from bondlib import Bar, Concrete, slip

BAR = Bar(25, 125)
LAW = slip.eligehausen_law()
SURFACE = np.pi * 25 * 10
SPRING = slip.cyclic_spring(LAW, BAR, 10, friction=5)
PAGE = Path(__file__).parents[2] / "book" / "slip" / "cyclic.md"
# By the names that the chapter's table gives them.
HISTORIES = {
    "To 1, −1 and 1.5": [1, -1, 1.5],
    "±0.5, doubling to ±8": [0.5, -0.5, 1, -1, 2, -2, 4, -4, 8, -8],
    "Ten cycles of ±2": [2, -2] * 10,
    "To 2, 1, 4, 3 and 6": [2, 1, 4, 3, 6],
    "±0.1, then ±0.2": [0.1, -0.1, 0.2, -0.2],
    "±0.02, then ±0.04": [0.02, -0.02, 0.04, -0.04],
}


def in_steps(turns, step=0.002):
    legs = [np.linspace(a, b, round(abs(b - a) / step) + 1)[1:] for a, b in pairwise([0, *turns])]
    return np.concatenate(legs)


def misfit(stress, ours, peak=13.5):
    """The root-mean-square difference, % of the peak."""
    return 100 * np.sqrt(np.mean((stress - ours) ** 2)) / peak


@pytest.fixture(scope="module")
def stresses():
    """The bond stress of the cyclic spring, and of the monotonic one, along each history."""
    monotonic = [["MultiLinear", 1, *slip.spring_table(LAW, BAR, 10).points()]]
    cases = [
        (materials, in_steps(turns))
        for turns in HISTORIES.values()
        for materials in (SPRING.materials(1), monotonic)
    ]
    found = [forces / SURFACE for forces in opensees_cycles.run(cases)]
    return dict(zip(HISTORIES, zip(found[::2], found[1::2], strict=True), strict=True))


@pytest.mark.parametrize("name", list(HISTORIES)[:4])
def test_large_cycles_follow_the_undamaged_law(name, stresses):
    slips = in_steps(HISTORIES[name])
    ours = slip.cyclic_bond(LAW, slips, friction=5, damage=False).bond_stress
    theirs, _ = stresses[name]
    assert misfit(theirs, ours) < 4
    assert abs(theirs - ours).max() < 0.35 * 13.5
    assert abs(theirs).max() < 13.5 * 1.001
    assert np.trapezoid(theirs, slips) == pytest.approx(np.trapezoid(ours, slips), rel=0.015)


@pytest.mark.parametrize("name", HISTORIES)
def test_the_chapter_prints_what_opensees_gives(name, stresses):
    slips = in_steps(HISTORIES[name])
    ours = slip.cyclic_bond(LAW, slips, friction=5, damage=False).bond_stress
    damaged = slip.cyclic_bond(LAW, slips, friction=5).bond_stress
    theirs, monotonic = stresses[name]
    cells = [
        name,
        f"{misfit(theirs, ours):.1f}",
        f"{100 * abs(theirs - ours).max() / 13.5:.0f}",
        f"{np.trapezoid(theirs, slips) / np.trapezoid(ours, slips):.2f}",
        f"{misfit(theirs, damaged):.0f}",
        f"{misfit(monotonic, ours):.0f}",
    ]
    assert f"| {' | '.join(cells)} |" in PAGE.read_text("utf-8").splitlines()


def test_other_laws_and_frictions_are_followed_too():
    concrete = Concrete(38)
    laws = [
        (LAW, 0),
        (LAW, 2),
        (slip.model_code_law(BAR, concrete), 3),
        (slip.model_code_law(BAR, concrete, "splitting"), 0),
        (slip.model_code_law(BAR, concrete, "splitting with stirrups"), 3),
        (slip.Envelope([1, 2, 2, 5], [10, 10, 6, 4]), 4),
    ]
    slips = in_steps([0.5, -0.5, 1, -1, 3, -3, 14, -14, 2], step=0.007)
    springs = [slip.cyclic_spring(law, BAR, 10, friction=friction) for law, friction in laws]
    found = opensees_cycles.run([(spring.materials(1), slips) for spring in springs])
    for (law, friction), forces in zip(laws, found, strict=True):
        ours = slip.cyclic_bond(law, slips, friction=friction, damage=False).bond_stress
        assert misfit(forces / SURFACE, ours, law.peak_stress) < 3


def test_long_steps_give_the_same_forces_as_short_ones():
    turns = [2, -2, 1, -3, 6, 5, 12, -1]
    cases = [(SPRING.materials(1), in_steps(turns, step)) for step in (0.5, 0.01)]
    coarse, fine = opensees_cycles.run(cases)
    np.testing.assert_allclose(coarse, fine[49::50], atol=1e-3 * 13.5 * SURFACE)


def test_a_bar_on_these_springs_converges_through_reversals():
    slips = in_steps([1, -1, 2, -2, 6, -6], step=0.01)
    (forces,) = opensees_cycles.run([(SPRING.materials(1), slips, (BAR.area, BAR.Es, 250, 25))])
    # The first loading is monotonic, so our own solver must give the same slip for its force.
    first = slip.solve_anchorage(LAW, BAR, 250, forces[99] / BAR.area)
    assert first.loaded_end_slip == pytest.approx(1, rel=0.03)
    # Midway back from 6 mm, every spring slides on friction alone.
    assert forces[-601] == pytest.approx(-5 * np.pi * 25 * 250, rel=1e-3)


def test_the_two_springs_add_up_to_the_law():
    total = (SPRING.rib_force + SPRING.friction_force) / SURFACE
    np.testing.assert_allclose(total[1:], LAW(SPRING.rib_slip[1:]), atol=0.002)
    stiffness = SPRING.rib_force[0] / SPRING.rib_slip[0] + SPRING.friction_stiffness
    assert stiffness / SURFACE == pytest.approx(180)


@pytest.mark.parametrize(
    ("law", "friction", "message"),
    [
        (LAW, [1, 2], "one spring"),
        (slip.Envelope([1, 2, 3, 4, 5], 5), 1, "at most 4 corners"),
        (slip.Envelope([1], [5]), 5, "less than the stress"),
        (slip.Envelope([1], [5], exponent=0), 1, "greater than 0"),
    ],
)
def test_a_law_that_the_material_cannot_hold_is_refused(law, friction, message):
    with pytest.raises(ValueError, match=message):
        slip.cyclic_spring(law, BAR, 10, friction=friction)
