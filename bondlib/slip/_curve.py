"""Where to put the points of a pull-out curve. Cases are rows, and points are columns."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.slip._march import running_sum
from bondlib.slip._pulling import LOOK_BACK, Pulling, State

_SKETCH_STEPS = 32
_SKETCH_POINTS = 88
_MOST_SLIDE = 0.01  # of the slip allowed
# Each zoom narrows the bracket around a peak eightfold.
_ZOOM_POINTS = 17
_ZOOMS = 2
_NOT_ZERO = 1e-300  # keeps a divisor from vanishing


class _Plan(NamedTuple):
    """Positions along each curve, and a guess at the angle of the state at each."""

    positions: Array
    angles: Array


def trace(pulling: Pulling, count: int) -> tuple[State, NDArray[np.bool_]]:
    """Return ``count`` states along each curve, and whether its load is still rising at the end."""
    plan = _sketched_plan(pulling, count)
    states, still_rising = _follow(pulling, plan)
    is_astray = _misses_the_end(states, pulling.room)[:, None]
    if is_astray.any():
        plan = _Plan._make(np.where(is_astray, _exact_plan(pulling, count), plan))
        states, still_rising = _follow(pulling, plan)
    _slide_to_the_end(states, pulling.room)
    if len(pulling.bonded.knots):
        _move_a_point_to_the_peak(pulling, plan.positions, states)
    return states, still_rising


def _follow(pulling: Pulling, plan: _Plan) -> tuple[State, NDArray[np.bool_]]:
    """Return the planned states, and whether the load is rising at the last of them."""
    # One more state, just before the last, shows which way the load is going.
    positions = np.hstack([plan.positions, plan.positions[:, -1:] - LOOK_BACK])
    angles = np.hstack([plan.angles, plan.angles[:, -1:]])
    states = pulling.state(positions, pulling.bonded.cases[:, None], guess=angles)
    last_two = State._make(values[:, [-1, -2]] for values in states)
    return State._make(values[:, :-1] for values in states), pulling.is_rising(last_two)


def _sketched_plan(pulling: Pulling, count: int) -> _Plan:
    """Return positions at even distances along the curve, found from two rough sketches of it."""
    case = pulling.bonded.cases[:, None]
    positions = pulling.positions()
    sketch = pulling.state(positions, case, _SKETCH_STEPS)
    plan = _spread(pulling, positions, sketch, _SKETCH_POINTS)
    sketch = pulling.state(plan.positions, case, _SKETCH_STEPS, guess=plan.angles)
    return _spread(pulling, plan.positions, sketch, count)


def _misses_the_end(states: State, room: Array) -> NDArray[np.bool_]:
    """Whether a curve passes the slip allowed early, or ends too far off to slide there."""
    stride = states.loaded[:, -1] - states.loaded[:, -2]
    is_far = abs(room - states.loaded[:, -1]) > np.minimum(stride, _MOST_SLIDE * room)
    return is_far | (states.loaded[:, :-1].max(axis=1) > room)


def _exact_plan(pulling: Pulling, count: int) -> _Plan:
    """As :func:`_sketched_plan`, but slower: with all the steps, and the end solved for."""
    positions = pulling.positions()
    end = pulling.end(positions)
    positions = np.minimum(positions, end[:, None])
    for size in (_SKETCH_POINTS, _SKETCH_POINTS, count):
        states = pulling.state(positions, pulling.bonded.cases[:, None])
        positions = _spread(pulling, positions, states, size).positions
        positions[:, -1] = end
    # A guess of nothing is always off, so each state is solved just as it was for this plan.
    return _Plan(positions=positions, angles=np.zeros_like(positions))


def _spread(pulling: Pulling, positions: Array, sketch: State, count: int) -> _Plan:
    """Return positions at even distances along a sketched curve, up to where its slip runs out."""
    slip = sketch.loaded / pulling.room[:, None]
    furthest = np.maximum.accumulate(slip, axis=1)
    highest = np.where(furthest <= 1, sketch.slope, 0).max(axis=1, keepdims=True)
    # The cap keeps a load beyond the end from drawing all the points into the last piece.
    load = np.minimum(sketch.slope / np.maximum(highest, _NOT_ZERO), 2)

    # The share of each piece that comes before the end of the curve.
    kept = ((1 - furthest[:, :-1]) / np.maximum(_pieces(furthest), _NOT_ZERO)).clip(0, 1)
    lengths = np.hypot(_pieces(np.minimum(slip, 1)), _pieces(load)) * (kept > 0)
    travelled = _running_sum(lengths + 1e-12)  # interpolation needs it to rise strictly

    # Setting the rows apart lets one interpolation serve them all.
    offset = 2 * np.arange(len(positions))[:, None]
    known = (travelled / travelled[:, -1:] + offset).ravel()
    wanted = np.arange(count) / (count - 1) + offset

    def evenly(values: Array) -> Array:
        kept_values = values[:, :1] + _running_sum(_pieces(values) * kept)
        return np.interp(wanted, known, kept_values.ravel())

    return _Plan(positions=evenly(positions), angles=evenly(pulling.angle(sketch)).clip(0))


def _pieces(values: Array) -> Array:
    return values[:, 1:] - values[:, :-1]


def _running_sum(pieces: Array) -> Array:
    return running_sum(pieces.T).T


def _move_a_point_to_the_peak(pulling: Pulling, positions: Array, states: State) -> None:
    """Even points would cut off the sharp peak of a law with knots."""
    (rows,) = np.nonzero(np.isfinite(pulling.bonded.knots).any(axis=0))
    positions = positions[rows]
    summit = _summit(pulling, positions, states.slope[rows], rows)
    peak = pulling.state(summit, rows)
    # The point before the peak moves up to it, which keeps the order. The two ends stay.
    point = np.maximum((positions < summit[:, None]).sum(axis=1) - 1, 1)
    is_higher = peak.slope > states.slope[rows].max(axis=1)
    # The last point has slid to the end, so its position may lie a little beyond that.
    is_higher &= peak.loaded < pulling.room[rows]
    for values, at_peak in zip(states, peak, strict=True):
        values[rows[is_higher], point[is_higher]] = at_peak[is_higher]


def _summit(pulling: Pulling, positions: Array, loads: Array, rows: NDArray[np.intp]) -> Array:
    """Return the position of the highest load, by zooming in on the highest one known."""
    bonded = pulling.bonded
    each = np.arange(len(rows))
    # As the free end nears a drop, it shows a peak that lies wholly between two points.
    slips = np.maximum(bonded.knots - bonded.base, bonded.tiny)
    trials = np.minimum(np.log(slips / bonded.tiny).T[rows], positions[:, -1:])
    for _ in range(1 + _ZOOMS):
        positions = np.hstack([positions, trials])
        loads = np.hstack([loads, pulling.state(trials, rows[:, None]).slope])
        best = positions[each, loads.argmax(axis=1)]
        offset = positions - best[:, None]
        # A neighbour that differs only by rounding would close the bracket on that side.
        before = np.where(offset < -1e-10, positions, positions[:, :1]).max(axis=1)
        after = np.where(offset > 1e-10, positions, positions.max(axis=1)[:, None]).min(axis=1)
        trials = np.linspace(before, after, _ZOOM_POINTS, axis=1)
    return best


def _slide_to_the_end(states: State, room: Array) -> None:
    """The sketch ends the curve only nearly at the slip allowed. Extend or trim its last piece."""
    stride = states.loaded[:, -1] - states.loaded[:, -2]
    share = np.clip((room - states.loaded[:, -1]) / np.where(stride > 0, stride, np.inf), -1, 1)
    for values in states:
        values[:, -1] = np.maximum(values[:, -1] + share * (values[:, -1] - values[:, -2]), 0)
