"""An anchorage pulled until it fails: the whole curve, and its peak."""

from dataclasses import dataclass
from typing import NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib import _path as path
from bondlib._checks import Array, Values, number, require, single
from bondlib.materials import Bar
from bondlib.slip._bonded import Bonded, Surround, flexibility, free_end_slips, warn_if_yielding
from bondlib.slip._march import REACH, to_distance, track
from bondlib.slip.laws import Law

_SKETCH_STEPS = 32


@dataclass(frozen=True)
class PullOutCurve:
    """States of equilibrium in the order in which they are met, along the last axis."""

    free_end_slip: Array  #: Never falls, mm.
    loaded_end_slip: Array  #: Falls where the bar snaps back, mm.
    steel_stress: Array  #: At the loaded end, MPa.
    force: Array  #: In the bar, N.


@dataclass(frozen=True)
class Capacity:
    """The most that an anchorage holds."""

    steel_stress: Values  #: The lesser of ``bond_limit`` and ``fy``, MPa.
    force: Values  #: That times the bar's area, N.
    mode: str | NDArray[np.str_]  #: ``"bond"`` or ``"yield"``.
    bond_limit: Values  #: The highest stress that bond could give an elastic bar, MPa.
    free_end_slip: Values  #: At ``bond_limit``, mm.
    loaded_end_slip: Values  #: At ``bond_limit``, mm.


class State(NamedTuple):
    free: Array
    loaded: Array
    slope: Array


class _Path:
    """Below a position of 0 the load is still working its way to the free end.

    From there on, the position is the logarithm of the free end's slip over the least one.
    """

    def __init__(self, bonded: Bonded, length: Array, max_slip: Array) -> None:
        self.bonded, self.length, self.room = bonded, length, max_slip - bonded.base
        require(self.room > bonded.tiny, "max_slip must be more than the law's slack", max_slip)
        g = bonded.curvature(bonded.cases)
        self.arrival = np.minimum(to_distance(g, bonded.tiny, length, bonded.steps).slip, self.room)

    def state(self, position: Array, case: path.Cases, steps: int | None = None) -> State:
        position, case = np.broadcast_arrays(position, case)
        steps = steps or self.bonded.steps
        free = self.bonded.tiny[case] * np.exp(np.maximum(position, 0))
        loaded, slope = self.arrival[case] * (1 + np.minimum(position, 0)), np.empty_like(free)
        on = position <= 0
        slope[on] = track(self.bonded.curvature(case[on]), free[on], loaded[on], steps).slope[-1]
        g = self.bonded.curvature(case[~on])
        loaded[~on], slope[~on], _ = to_distance(g, free[~on], self.length[case[~on]], steps)
        return State(np.where(on, 0, free), loaded, slope)

    def positions(self) -> Array:
        """A row for each case, from no load until the loaded end has slipped as far as it may."""
        tiny, cases = self.bonded.tiny, self.bonded.cases
        late = free_end_slips(tiny, self.room) - np.log(tiny)[:, None]
        return np.c_[np.tile(np.linspace(0, 1, 9)[:-1] ** 2 - 1, (cases.size, 1)), late]

    def last(self, positions: Array, loaded: Array, steps: int | None = None) -> Array:
        def slip(position: Array, case: path.Cases) -> Array:
            return self.state(position, case, steps).loaded

        return path.first_reach(slip, positions, loaded, self.room * (1 - 1e-9), self.bonded.cases)


def pull_out_curve(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    *,
    max_slip: ArrayLike = 10,
    points: int = 200,
    steps: int = 100,
    **surround: Unpack[Surround],
) -> PullOutCurve:
    """Load against slip through the peak and softening, until the loaded end slips ``max_slip`` mm.

    The curve is led by the free end, so it follows a snap-back that no testing machine could. Its
    ``points`` are spread evenly along it, so they may cut a sharp peak, which :func:`capacity`
    finds exactly. Other arguments are those of :func:`solve_anchorage`.

    >>> from bondlib.slip import Envelope
    >>> curve = pull_out_curve(Envelope([0.1, 1], [8, 2]), Bar(16, 40), length=80)
    >>> round(float(curve.steel_stress[-1]), 6)
    40.0
    """
    route, total = _route(law, bar, length, max_slip, steps, surround)
    count, bonded = int(single("points", points, at_least=3)), route.bonded
    case = bonded.cases[:, None]
    # Two rough sketches of the curve show where its points belong.
    positions = route.positions()
    for size in (positions.shape[1], count):
        positions = _spread(
            positions, route.state(positions, case, _SKETCH_STEPS), route.room, size
        )
    free, loaded, slope = route.state(positions, case)
    # The sketch ends the curve only nearly at max_slip; the last point slides the rest of the way.
    stride = loaded[:, -1] - loaded[:, -2]
    share = np.clip((route.room - loaded[:, -1]) / np.where(stride > 0, stride, np.inf), -1, 1)
    for values in (free, loaded, slope):
        values[:, -1] = np.maximum(values[:, -1] + share * (values[:, -1] - values[:, -2]), 0)
    stress = bonded.shaped(slope.T / total)
    warn_if_yielding(bar, stress.max(axis=-1))
    free, loaded = (bonded.shaped(v.T + bonded.base) for v in (free, loaded))
    return PullOutCurve(free, loaded, stress, stress * np.expand_dims(bar.area, -1))


def capacity(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    *,
    max_slip: ArrayLike = 10,
    steps: int = 400,
    **surround: Unpack[Surround],
) -> Capacity:
    """The peak of :func:`pull_out_curve`, or yield if that comes first.

    >>> held = capacity(lambda s: 5.0, Bar(16, 40, fy=500), length=[200, 800])
    >>> held.steel_stress.round(6), held.mode.tolist()
    (array([250., 500.]), ['bond', 'yield'])
    """
    route, total = _route(law, bar, length, max_slip, steps, surround)
    bonded = route.bonded
    peak = highest_slope(bonded, route.length, route.room + bonded.base)
    limit, fy = peak.slope / total, bonded.flat(bar.fy)
    stress = np.minimum(limit, fy)
    mode = np.where(limit < fy, "bond", "yield")
    slips = peak.free + bonded.base, peak.loaded + bonded.base
    return Capacity(
        *map(bonded.shaped, [stress, stress * bonded.flat(bar.area), mode, limit, *slips])
    )


def highest_slope(bonded: Bonded, length: Array, max_slip: Array) -> State:
    """The first state with the highest load."""
    route = _Path(bonded, length, max_slip)
    positions, case = route.positions(), bonded.cases
    slips = bonded.in_batches(lambda position, case: route.state(position, case).loaded)
    last = route.last(positions, slips(positions, case[:, None]))
    slopes = bonded.in_batches(lambda position, case: route.state(position, case).slope)
    # Squeezed, not cut off, so that no two nodes coincide.
    beyond = np.maximum(positions - last[:, None], 0)
    positions, loads = path.scan(slopes, np.minimum(positions, last[:, None]) + 1e-12 * beyond)
    first = (loads >= loads.max(axis=1, keepdims=True) * (1 - 1e-9)).argmax(axis=1)
    return route.state(positions[case, first], case)


def _route(
    law: Law, bar: Bar, length: ArrayLike, max_slip: ArrayLike, steps: int, surround: Surround
) -> tuple[_Path, Array]:
    span = number("length", length, above=0)
    allowed = number("max_slip", max_slip, above=0, at_most=REACH)
    flex = flexibility(bar, surround)
    bonded = Bonded.of(law, bar, flex.k1, steps, length=span, max_slip=allowed)
    return _Path(bonded, bonded.flat(span), bonded.flat(allowed)), bonded.flat(flex.total)


def _spread(positions: Array, sketch: State, room: Array, count: int) -> Array:
    """Positions at even distances along a sketched curve, up to where its slip runs out."""
    rows = np.arange(len(positions))[:, None]
    slip = sketch.loaded / room[:, None]
    is_within = np.maximum.accumulate(slip, axis=1) <= 1
    highest = np.where(is_within, sketch.slope, 0).max(axis=1, keepdims=True)
    load = np.minimum(sketch.slope / np.maximum(highest, 1e-300), 2)
    furthest = np.maximum.accumulate(slip, axis=1)
    kept = np.clip((1 - furthest[:, :-1]) / np.maximum(np.diff(furthest), 1e-300), 0, 1)
    pieces = np.hypot(np.diff(np.minimum(slip, 1)), np.diff(load)) * (kept > 0) + 1e-12
    along = np.c_[np.zeros(len(rows)), pieces.cumsum(axis=1)]
    positions = np.c_[
        positions[:, 0], positions[:, :1] + (np.diff(positions) * kept).cumsum(axis=1)
    ]
    # Offsetting each row lets one interpolation serve them all.
    along = along / along[:, -1:] + 2 * rows
    return np.interp(np.linspace(0, 1, count) + 2 * rows, along.ravel(), positions.ravel())
