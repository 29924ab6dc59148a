"""The slip equation y'' = g(y), integrated in steps of slip instead of distance.

Its first integral gives the slope, y'^2 / 2 = the area under g, and the distance is the sum of
dy / y'. So a law that starts vertically is harmless, and the length of the bar costs nothing.
Steps run along the first axis, and the error falls as their square.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, Values

#: No slip is followed further than this, mm.
REACH = 1000.0
_SCOUTING_STEPS = 48
# Stands in for a slope of zero in a division. The distance is then vast, but finite.
_LEAST_SLOPE = 1e-150


class Equation(NamedTuple):
    """The right side of y'' = g(y).

    Attributes:
        g: The curvature at any slips, 1/mm.
        knots: Slips that no step may straddle, since g changes suddenly there, mm. They run
            along the first axis.
    """

    g: Callable[[Array], Array]
    knots: Array


class Track(NamedTuple):
    """One point of a solution, or a point for each node."""

    slip: Array
    slope: Array
    distance: Array


def track(equation: Equation, start: Array, end: Array, steps: int) -> Track:
    """Return ``steps + 1`` points, from a free end that slips ``start`` to the slip ``end``."""
    gains = _gains(start, _angle(start, end), steps)
    nodes, _ = _integrate(equation, start, gains)
    # The knots are left out again, so that every law gives the same number of points.
    knots_passed = (_knot_gains(equation, start, gains)[:, None] < gains).sum(axis=0)
    index = np.indices(gains.shape)[0] + knots_passed
    return _pick(nodes, index)


def slope_at(equation: Equation, start: Array, end: Array, steps: int) -> Array:
    """Return the slope at the last point of :func:`track`."""
    nodes, _ = _integrate(equation, start, _gains(start, _angle(start, end), steps))
    return nodes.slope[-1]


def to_slope(
    equation: Equation, start: Array, goal: Array, steps: int, slope: Values = 0.0
) -> Track:
    """Return the point where the slope first reaches ``goal``; infinitely far if it never does."""

    def find(angle: Array, steps: int) -> Track:
        nodes, means = _integrate(equation, start, _gains(start, angle, steps), slope)
        level = np.minimum(goal, nodes.slope.max(axis=0))
        here, mean = _before(nodes, means, nodes.slope >= level)
        gain = np.maximum(level**2 - here.slope**2, 0) / (2 * np.where(mean > 0, mean, np.inf))
        distance = here.distance + 2 * gain / np.maximum(here.slope + level, _LEAST_SLOPE)
        return Track(
            slip=here.slip + gain,
            slope=goal,
            distance=np.where(level < goal, np.inf, distance),
        )

    return _scout_then_find(find, start, steps)


def to_distance(equation: Equation, start: Array, goal: Array, steps: int) -> Track:
    """Return the point at the distance ``goal`` from an end where the slope is zero."""

    def find(angle: Array, steps: int) -> Track:
        nodes, means = _integrate(equation, start, _gains(start, angle, steps))
        is_there = nodes.distance >= goal
        is_there[-1] = True
        here, mean = _before(nodes, means, is_there)
        left = goal - here.distance
        slip = here.slip + left * (here.slope + mean * left / 2)
        return Track(
            slip=np.clip(slip, start, start + REACH),
            slope=here.slope + mean * left,
            distance=goal,
        )

    return _scout_then_find(find, start, steps)


def _scout_then_find(find: Callable[[Array, int], Track], start: Array, steps: int) -> Track:
    """Find the point roughly, so that the fine steps need go only a little beyond it."""
    scouted = find(_angle(start, start + REACH), _SCOUTING_STEPS)
    rough = _angle(start, scouted.slip)
    margin = np.minimum(rough / 2, 1)
    return find(rough + margin, steps)


def _angle(start: Array, end: Array) -> Array:
    """Solve end = start * cosh(angle), in a form that stays exact when the two are close."""
    return 2 * np.arcsinh(np.sqrt(np.maximum(end - start, 0) / (2 * start)))


def _gains(start: Array, angle: Array, steps: int) -> Array:
    """Return the slip beyond ``start`` at each node.

    Slips of start * cosh(angle) are evenly spaced along the bar if the law is linear, and nearly
    so if it is not. Over many powers of ten, the steps crowd towards the end, where slip matters.
    """
    share = np.linspace(0, 1, steps + 1).reshape(-1, *[1] * np.ndim(angle))
    crowding = angle / 10
    return 2 * start * np.sinh(angle / 2 * share * (1 + crowding) / (1 + crowding * share)) ** 2


def _knot_gains(equation: Equation, start: Array, gains: Array) -> Array:
    """Return the slip beyond ``start`` at each knot. One that is not on the way gets 0."""
    ahead = equation.knots - start
    return np.where((ahead > 0) & (ahead < gains[-1]), ahead, 0)


def _integrate(
    equation: Equation, start: Array, gains: Array, slope: Values = 0.0
) -> tuple[Track, Array]:
    """Return the solution at the nodes and knots, and the mean of g over each step."""
    if len(equation.knots):
        gains = np.concatenate([gains, _knot_gains(equation, start, gains)])
        gains.sort(axis=0)
    slips = start + gains
    curvature = equation.g(slips)
    step = np.diff(gains, axis=0)
    means = (curvature[:-1] + curvature[1:]) / 2
    slopes = np.sqrt(np.maximum(slope**2 + 2 * _running_sum(means * step), 0))
    distance = _running_sum(2 * step / np.maximum(slopes[:-1] + slopes[1:], _LEAST_SLOPE))
    return Track(slip=slips, slope=slopes, distance=distance), means


def _running_sum(terms: Array) -> Array:
    total = np.zeros((len(terms) + 1, *terms.shape[1:]))
    np.cumsum(terms, axis=0, out=total[1:])
    return total


def _before(nodes: Track, means: Array, is_there: NDArray[np.bool_]) -> tuple[Track, Array]:
    """Return the node that starts the step in which a condition first holds, and that step's g."""
    step = np.maximum(is_there.argmax(axis=0) - 1, 0)
    index = (step, *np.indices(step.shape, sparse=True))
    here = Track(slip=nodes.slip[index], slope=nodes.slope[index], distance=nodes.distance[index])
    return here, means[index]


def _pick(nodes: Track, index: NDArray[np.intp]) -> Track:
    return Track(
        slip=np.take_along_axis(nodes.slip, index, axis=0),
        slope=np.take_along_axis(nodes.slope, index, axis=0),
        distance=np.take_along_axis(nodes.distance, index, axis=0),
    )
