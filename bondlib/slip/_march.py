"""The slip equation y'' = g(y), integrated in steps of slip instead of distance.

Its first integral gives the slope, y'^2 / 2 = the area under g, and the distance is the sum of
dy / y'. So a law that starts vertically is harmless, and the length of the bar costs nothing.
Steps run along the first axis, and the error falls as their square.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from bondlib._checks import Array, Values

Curvature = Callable[[Array], Array]

#: No slip is followed further than this, mm.
REACH = 1000.0
_SCOUTING_STEPS = 48


class Track(NamedTuple):
    slip: Array
    slope: Array
    distance: Array


def track(g: Curvature, start: Array, end: Array, steps: int, slope: Values = 0.0) -> Track:
    """From the slip ``start``, where the slope is given, to the slip ``end``."""
    return _track(g, start, _angle(start, end), steps, slope)[0]


def to_slope(g: Curvature, start: Array, goal: Array, steps: int, slope: Values = 0.0) -> Track:
    """The point where the slope first reaches ``goal``; infinitely far if it never does."""

    def find(angle: Array, steps: int) -> Track:
        nodes, means = _track(g, start, angle, steps, slope)
        level = np.minimum(goal, nodes.slope.max(axis=0))
        here, mean = _before(nodes, means, nodes.slope >= level)
        gain = np.maximum(level**2 - here.slope**2, 0) / (2 * np.where(mean > 0, mean, np.inf))
        distance = here.distance + 2 * gain / np.maximum(here.slope + level, 1e-150)
        return Track(here.slip + gain, goal, np.where(level < goal, np.inf, distance))

    return _scout_then_find(find, start, steps)


def to_distance(g: Curvature, start: Array, goal: Array, steps: int) -> Track:
    """The point at the distance ``goal`` from an end where the slope is zero."""

    def find(angle: Array, steps: int) -> Track:
        nodes, means = _track(g, start, angle, steps, 0.0)
        is_there = nodes.distance >= goal
        is_there[-1] = True
        here, mean = _before(nodes, means, is_there)
        left = goal - here.distance
        slip = here.slip + left * (here.slope + mean * left / 2)
        return Track(np.clip(slip, start, start + REACH), here.slope + mean * left, goal)

    return _scout_then_find(find, start, steps)


def _scout_then_find(find: Callable[[Array, int], Track], start: Array, steps: int) -> Track:
    rough = _angle(start, find(_angle(start, start + REACH), _SCOUTING_STEPS).slip)
    return find(rough + np.minimum(rough / 2, 1), steps)


def _angle(start: Array, end: Array) -> Array:
    return 2 * np.arcsinh(np.sqrt(np.maximum(end - start, 0) / (2 * start)))


def _track(
    g: Curvature, start: Array, angle: Array, steps: int, slope: Values
) -> tuple[Track, Array]:
    # Slips of start * cosh(angle) are evenly spaced along the bar if the law is linear, and nearly
    # so if it is not. Over many decades, the steps crowd towards the end, where the slip matters.
    share = np.linspace(0, 1, steps + 1).reshape(-1, *[1] * np.ndim(angle))
    crowding = angle / 10
    gained = 2 * start * np.sinh(angle / 2 * share * (1 + crowding) / (1 + crowding * share)) ** 2
    curvature, step = g(start + gained), np.diff(gained, axis=0)
    means = (curvature[:-1] + curvature[1:]) / 2
    slopes = np.sqrt(np.maximum(slope**2 + 2 * _running_sum(means * step), 0))
    distance = _running_sum(2 * step / np.maximum(slopes[:-1] + slopes[1:], 1e-150))
    return Track(start + gained, slopes, distance), means


def _running_sum(terms: Array) -> Array:
    total = np.zeros((len(terms) + 1, *terms.shape[1:]))
    np.cumsum(terms, axis=0, out=total[1:])
    return total


def _before(nodes: Track, means: Array, is_there: Any) -> tuple[Track, Array]:
    """The node that starts the step in which a condition first holds, and that step's g."""
    index = np.maximum(is_there.argmax(axis=0) - 1, 0)[None]
    *here, mean = (np.take_along_axis(values, index, axis=0)[0] for values in (*nodes, means))
    return Track(*here), mean
