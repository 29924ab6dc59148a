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
#: Stands in for a slope of zero in a division. The distance is then vast, but finite.
LEAST_SLOPE = 1e-150


class Equation(NamedTuple):
    """The right side of y'' = g(y).

    Attributes:
        g: The curvature at any slips, 1/mm.
        knots: Slips that no step may straddle, since g changes suddenly there, mm. They run
            along the first axis.
        corners: The knots, and also the slips at which g is known to bend gently, mm.
    """

    g: Callable[[Array], Array]
    knots: Array
    corners: Array


class Track(NamedTuple):
    """One point of a solution, or a point for each node."""

    slip: Array
    slope: Array
    distance: Array


def track(equation: Equation, start: Array, end: Array, steps: int) -> Track:
    """Return ``steps + 1`` points, from a free end that slips ``start`` to the slip ``end``."""
    gains = node_gains(start, angle_between(start, end), steps)
    nodes, _ = _integrate(equation, start, gains)
    # The knots are left out again, so that every law gives the same number of points.
    knots_passed = (_knot_gains(equation.knots, start, gains)[:, None] < gains).sum(axis=0)
    index = np.indices(gains.shape)[0] + knots_passed
    return _pick(nodes, index)


def to_slope(
    equation: Equation, start: Array, goal: Array, steps: int, slope: Values = 0.0
) -> Track:
    """Return the point where the slope first reaches ``goal``; infinitely far if it never does."""

    def find(angle: Array, steps: int) -> Track:
        nodes, means = _integrate(equation, start, node_gains(start, angle, steps), slope)
        level = np.minimum(goal, nodes.slope.max(axis=0))
        here, mean = _before(nodes, means, nodes.slope >= level)
        gain = np.maximum(level**2 - here.slope**2, 0) / (2 * np.where(mean > 0, mean, np.inf))
        distance = here.distance + 2 * gain / np.maximum(here.slope + level, LEAST_SLOPE)
        return Track(
            slip=here.slip + gain,
            slope=goal,
            distance=np.where(level < goal, np.inf, distance),
        )

    scouted = find(angle_between(start, start + REACH), _SCOUTING_STEPS)
    rough = angle_between(start, scouted.slip)
    return find(rough + margin(rough), steps)


def to_length(
    equation: Equation, start: Array, length: Array, angle: Array, steps: int
) -> tuple[Track, Array]:
    """Step up to ``angle``. Return the point at ``length``, and the slope after the last step."""
    nodes, means = _integrate(equation, start, node_gains(start, angle, steps))
    is_there = nodes.distance >= length
    is_there[-1] = True
    here, mean = _before(nodes, means, is_there)
    left = length - here.distance
    slip = here.slip + left * (here.slope + mean * left / 2)
    end = Track(
        slip=slip.clip(start, start + REACH), slope=here.slope + mean * left, distance=length
    )
    return end, nodes.slope[-1]


def rough_angle(equation: Equation, start: Array, length: Array) -> Array:
    """Return about the angle from a free end's slip to the slip at this length from it.

    Under a law that curves upwards, a little more length adds much slip. These plain steps then
    overrate the angle, so that finer ones that stop there are sure to reach the length.
    """
    whole_way = angle_between(start, start + REACH)
    end, _ = to_length(equation, start, length, whole_way, _SCOUTING_STEPS)
    return angle_between(start, end.slip)


def margin(angle: Array) -> Array:
    """Return how far the fine steps go beyond an angle that is known only roughly."""
    return np.minimum(angle / 2, 1)


def angle_between(start: Array, end: Array) -> Array:
    """Solve end = start * cosh(angle), in a form that stays exact when the two are close."""
    return 2 * np.arcsinh(np.sqrt(np.maximum(end - start, 0) / (2 * start)))


def node_gains(start: Array, angle: Array, steps: int) -> Array:
    """Return the slip beyond ``start`` at each node.

    Slips of start * cosh(angle) are evenly spaced along the bar if the law is linear, and nearly
    so if it is not. Over many powers of ten, the steps crowd towards the end, where slip matters.
    """
    share = (np.arange(steps + 1) / steps).reshape(-1, *[1] * np.ndim(angle))
    crowding = angle / 10
    # In place, since this is the largest array and the innermost loop of every solver.
    gains = share / (1 + crowding * share)
    gains *= angle / 2 * (1 + crowding)
    np.sinh(gains, out=gains)
    gains *= gains
    gains *= 2 * start
    return gains


def with_knots(gains: Array, knots: Array, start: Array) -> Array:
    """Return the gains with a node added on each knot, in order."""
    if not len(knots):
        return gains
    gains = np.concatenate([gains, _knot_gains(knots, start, gains)])
    gains.sort(axis=0)
    return gains


def running_sum(terms: Array) -> Array:
    """Return the sums along the first axis, starting with that of no terms."""
    total = np.empty((len(terms) + 1, *terms.shape[1:]))
    total[0] = 0
    np.add.accumulate(terms, axis=0, out=total[1:])
    return total


def _knot_gains(knots: Array, start: Array, gains: Array) -> Array:
    """Return the slip beyond ``start`` at each knot. One that is not on the way gets 0."""
    ahead = knots - start
    return np.where((ahead > 0) & (ahead < gains[-1]), ahead, 0)


def _integrate(
    equation: Equation, start: Array, gains: Array, slope: Values = 0.0
) -> tuple[Track, Array]:
    """Return the solution at the nodes and knots, and the mean of g over each step."""
    gains = with_knots(gains, equation.knots, start)
    slips = start + gains
    curvature = equation.g(slips)
    twice_step = 2 * (gains[1:] - gains[:-1])
    means = (curvature[:-1] + curvature[1:]) / 2
    slopes = np.sqrt(np.maximum(slope**2 + running_sum(means * twice_step), 0))
    distance = running_sum(twice_step / np.maximum(slopes[:-1] + slopes[1:], LEAST_SLOPE))
    return Track(slip=slips, slope=slopes, distance=distance), means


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
