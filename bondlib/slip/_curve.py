"""Where to put the points of a pull-out curve. Cases are rows, and points are columns."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.slip._pulling import Pulling, State

_SKETCH_STEPS = 32
_SKETCH_POINTS = 88
_MOST_SLIDE = 0.01  # of the slip allowed
# Each zoom narrows the bracket around a peak eightfold.
_ZOOM_POINTS = 17
_ZOOMS = 2
_NOT_ZERO = 1e-300  # keeps a divisor from vanishing


def trace(pulling: Pulling, count: int) -> tuple[State, NDArray[np.bool_]]:
    """Return ``count`` states along each curve, and whether its load is still rising at the end."""
    case = pulling.bonded.cases[:, None]
    positions = _sketched_positions(pulling, count)
    states = pulling.state(positions, case)
    is_astray = _misses_the_end(states, pulling.room)
    if is_astray.any():
        positions = np.where(is_astray[:, None], _exact_positions(pulling, count), positions)
        states = pulling.state(positions, case)
    _slide_to_the_end(states, pulling.room)
    if len(pulling.bonded.knots):
        _move_a_point_to_the_peak(pulling, positions, states)
    return states, pulling.is_rising(positions[:, -1])


def _sketched_positions(pulling: Pulling, count: int) -> Array:
    """Return positions at even distances along the curve, found from two rough sketches of it."""
    positions = pulling.positions()
    for size in (_SKETCH_POINTS, count):
        sketch = pulling.state(positions, pulling.bonded.cases[:, None], _SKETCH_STEPS)
        positions = _spread(positions, sketch, pulling.room, size)
    return positions


def _misses_the_end(states: State, room: Array) -> NDArray[np.bool_]:
    """Whether a curve ends too far from the slip allowed to slide there, as a long bar's may."""
    stride = states.loaded[:, -1] - states.loaded[:, -2]
    return abs(room - states.loaded[:, -1]) > np.minimum(stride, _MOST_SLIDE * room)


def _exact_positions(pulling: Pulling, count: int) -> Array:
    """As :func:`_sketched_positions`, but slower: with all the steps, and the end solved for."""
    positions = pulling.positions()
    end = pulling.end(positions)
    positions = np.minimum(positions, end[:, None])
    for size in (_SKETCH_POINTS, _SKETCH_POINTS, count):
        states = pulling.state(positions, pulling.bonded.cases[:, None])
        positions = _spread(positions, states, pulling.room, size)
        positions[:, -1] = end
    return positions


def _spread(positions: Array, sketch: State, room: Array, count: int) -> Array:
    """Return positions at even distances along a sketched curve, up to where its slip runs out."""
    slip = sketch.loaded / room[:, None]
    furthest = np.maximum.accumulate(slip, axis=1)
    highest = np.where(furthest <= 1, sketch.slope, 0).max(axis=1, keepdims=True)
    # The cap keeps a load beyond the end from drawing all the points into the last piece.
    load = np.minimum(sketch.slope / np.maximum(highest, _NOT_ZERO), 2)

    # The share of each piece that comes before the end of the curve.
    kept = np.clip((1 - furthest[:, :-1]) / np.maximum(np.diff(furthest), _NOT_ZERO), 0, 1)
    kept_positions = positions[:, :1] + _running_sum(np.diff(positions) * kept)
    lengths = np.hypot(np.diff(np.minimum(slip, 1)), np.diff(load)) * (kept > 0)
    travelled = _running_sum(lengths + 1e-12)  # interpolation needs it to rise strictly
    return _interpolate_rows(np.linspace(0, 1, count), travelled, kept_positions)


def _running_sum(pieces: Array) -> Array:
    return np.c_[np.zeros(len(pieces)), pieces.cumsum(axis=1)]


def _interpolate_rows(shares: Array, travelled: Array, values: Array) -> Array:
    """Return each row's values at these shares of the whole distance that it travels."""
    # Setting the rows apart lets one interpolation serve them all.
    offset = 2 * np.arange(len(values))[:, None]
    known = travelled / travelled[:, -1:] + offset
    return np.interp(shares + offset, known.ravel(), values.ravel())


def _move_a_point_to_the_peak(pulling: Pulling, positions: Array, states: State) -> None:
    """Even points would cut off the sharp peak of a law with knots."""
    (rows,) = np.nonzero(np.isfinite(pulling.bonded.knots).any(axis=0))
    positions = positions[rows]
    summit = _summit(pulling, positions, states.slope[rows], rows)
    peak = pulling.state(summit, rows)
    # The point before the peak moves up to it, which keeps the order. The two ends stay.
    point = np.maximum((positions < summit[:, None]).sum(axis=1) - 1, 1)
    is_higher = peak.slope > states.slope[rows].max(axis=1)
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
