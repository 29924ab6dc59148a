"""The loaded end of a bar of given length, from y'' = g(y) and the slip of its free end.

As in ``_march``, the steps are in slip. But a whole curve needs hundreds of these solutions, so
each is made to count. Two steps make a panel, whose area comes from Simpson's rule, and across
which g is taken as the straight line with that area. The equation is then solved exactly within
the panel. A node lies on each known corner of the law, so straight branches leave next to no error.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from bondlib._checks import Array
from bondlib.slip._march import (
    LEAST_SLOPE,
    REACH,
    Equation,
    Track,
    node_gains,
    running_sum,
    with_knots,
)

# A panel's line may rise by this many times its mean, and so stays above zero where it starts.
_MOST_RISE = 1.99


class _Panels(NamedTuple):
    """Panels run along the first axis, and cases along the second."""

    gains: Array  # the slip beyond the free end's, at each node
    means: Array  # of g, over each panel
    rises: Array  # of g, across each panel
    slopes: Array  # at each node


def to_length_in_panels(
    equation: Equation, start: Array, length: Array, angle: Array, steps: int
) -> tuple[Track, Array]:
    """As ``_march.to_length``, but far more accurate for the same number of steps."""
    panels = _panels(equation, start, angle, steps)
    return _point_at(panels, start, length), panels.slopes[-1]


def _panels(equation: Equation, start: Array, angle: Array, steps: int) -> _Panels:
    gains = with_knots(node_gains(start, angle, (steps + 1) // 2), equation.corners, start)
    widths = gains[1:] - gains[:-1]
    slips = start + gains
    at_nodes = equation.g(slips)
    # Working in place keeps the arrays few enough to stay in the processor's cache.
    slips[:-1] += widths / 2
    means = 4 * equation.g(slips[:-1])
    means += at_nodes[:-1]
    means += at_nodes[1:]
    means /= 6
    slopes = running_sum(means * widths)
    slopes *= 2
    return _Panels(
        gains=gains,
        means=means,
        rises=np.minimum(at_nodes[1:] - at_nodes[:-1], _MOST_RISE * means),
        slopes=np.sqrt(slopes, out=slopes),
    )


def _point_at(panels: _Panels, start: Array, goal: Array) -> Track:
    """Add up the panels' lengths, and solve within the one that holds the goal."""
    gains, means, rises, slopes = panels
    slope_sums = np.maximum(slopes[:-1] + slopes[1:], LEAST_SLOPE)
    # If g were level, a panel would be twice this long. Its rise stretches it by atanh(z) / z.
    halves = (gains[1:] - gains[:-1]) / slope_sums
    z_squared = rises * halves / slope_sums
    stretches = (15 - 4 * z_squared) / (15 - 9 * z_squared)  # Padé's form, good for either sign
    distances = running_sum(2 * halves * stretches)

    panel = np.minimum((distances[1:] < goal).sum(axis=0), len(means) - 1)
    here = (panel, np.arange(len(start)))
    left = goal - distances[here]
    whole_half = np.maximum(halves[here], LEAST_SLOPE)
    # Beyond the last panel, g stays at that panel's mean.
    is_within = distances[-1] >= goal
    share = np.minimum(left / (2 * whole_half * stretches[here]), 1) * is_within
    half = left / (2 + 2 * (stretches[here] - 1) * share**2)
    part_squared = z_squared[here] * (np.minimum(half / whole_half, 1) * is_within) ** 2

    # The same relations, for the part of the panel that is crossed.
    slope = slopes[here]
    first_g = means[here] - rises[here] / 2 * is_within
    slope_sum = 2 * (slope + first_g * half) / (1 - part_squared)
    return Track(
        slip=start + np.minimum(gains[here] + half * slope_sum, REACH),
        slope=np.maximum(slope_sum - slope, slope),
        distance=goal,
    )
