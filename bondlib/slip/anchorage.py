"""An anchorage under a given pull: its slip, and the length that it needs."""

from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from bondlib import _path as path
from bondlib._checks import Array, Values, number, require, warn_if
from bondlib.materials import Bar
from bondlib.slip._bonded import (
    Bonded,
    Surround,
    flexibility,
    free_end_slips,
    shear_gradient,
    warn_if_yielding,
)
from bondlib.slip._march import REACH, Track, to_slope, track
from bondlib.slip.laws import Law
from bondlib.slip.pull_out import highest_slope

# A load this close to the capacity is taken as the capacity, which is itself only that accurate.
_AT_CAPACITY = 1 - 5e-4


@dataclass(frozen=True)
class Anchorage:
    """Profiles along a bar. The last axis runs from the free end to the loaded end."""

    x: Array  #: Distance from the free end, mm. The points crowd where the slip changes.
    slip: Array  #: Of the steel past the concrete, towards the loaded end, mm.
    bond_stress: Array  #: In MPa.
    steel_stress: Array  #: In MPa.
    concrete_stress: Array  #: Mean over the concrete's area, tension positive, MPa.

    @property
    def free_end_slip(self) -> Values:
        """The first point of ``slip``, mm."""
        return self.slip[..., 0][()]

    @property
    def loaded_end_slip(self) -> Values:
        """The last point of ``slip``, mm."""
        return self.slip[..., -1][()]


def solve_anchorage(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    steel_stress: ArrayLike,
    *,
    shear: ArrayLike = 0,
    lever_arm: ArrayLike | None = None,
    steps: int = 400,
    **surround: Unpack[Surround],
) -> Anchorage:
    """Slip and stresses along a bar that is pulled at one end and free at the other.

    Solves Abbas (2010), eq. 4.15, for any law. Where a softening law allows two states, the one
    reached first under a rising load is returned.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa).
        bar: Its diameter and ``Es`` are used.
        length: Bonded length, mm.
        steel_stress: At the loaded end, MPa.
        shear: Shear force in a beam, per bar, N. Its moment is zero at the free end, and stretches
            the concrete from there on. Without it, the concrete is pushed back at the loaded end.
        lever_arm: Of that beam's internal forces, mm.
        steps: The error falls as their square; the default keeps slips within about 0.01 %.
        surround: See :class:`Surround`.

    Raises:
        ValueError: If the load exceeds the capacity of the anchorage, which the message gives.

    >>> result = solve_anchorage(lambda s: 50 * s, Bar(16, 40), length=250, steel_stress=300)
    >>> print(f"{result.slip[0]:.4f} to {result.slip[-1]:.4f} mm")
    0.0536 to 0.1972 mm
    """
    span, load = number("length", length, above=0), number("steel_stress", steel_stress, at_least=0)
    flex, gradient = flexibility(bar, surround), shear_gradient(shear, lever_arm, surround)
    bonded = Bonded.of(
        law, bar, flex.k1, steps, gradient * flex.concrete, length=span, steel_stress=load
    )
    L, total, pull = bonded.flat(span), bonded.flat(flex.total), bonded.flat(load)
    end_slope = total * pull - bonded.k2 * L
    bonded.direction = np.where(end_slope < 0, -1.0, 1.0)
    goal = np.abs(end_slope)

    start = _free_end(bonded, L, goal)
    if (fails := np.isnan(start)).any():
        rule = "steel_stress exceeds the capacity of this anchorage"
        if not bonded.k2[fails][0]:
            most = highest_slope(bonded, L, np.full_like(L, REACH)).slope / total
            rule += f", which is {most[fails][0]:.4g} MPa"
        require(bonded.shaped(~fails), rule, bonded.shaped(pull))
    warn_if_yielding(bar, load)

    g = bonded.curvature(bonded.cases)
    y, slope, distance = track(g, start, to_slope(g, start, goal, bonded.steps).slip, bonded.steps)
    # A long bar has a stretch at its free end that the load has not reached.
    reached = np.where(start > bonded.tiny, L, np.minimum(distance[-1], L))
    x = L - reached * (1 - distance / np.maximum(distance[-1], 1e-300))
    slip = bonded.base + bonded.direction * y
    bond = bonded.stress(slip, bonded.cases)
    is_idle = (x <= x[0]) & (x[0] > 0)
    slip, bond = (
        np.where(is_idle, bonded.base, slip),
        np.where(is_idle, bonded.k2 / bonded.k1, bond),
    )
    slope = slope * end_slope / np.maximum(slope[-1], 1e-300)

    # One more point stands at the free end of that stretch, or halves the first step.
    first = np.where(x[0] > 0, 0, 0.5)
    slip, bond, slope = (
        np.insert(v, 1, v[0] + first * (v[1] - v[0]), axis=0) for v in (slip, bond, slope)
    )
    x = np.insert(x, 1, x[0] + first * (x[1] - x[0]), axis=0)
    x[0] = 0
    steel = (slope + bonded.k2 * x) / total
    concrete = (bonded.flat(gradient) * x - bonded.flat(bar.area) * steel) / bonded.flat(flex.area)
    return Anchorage(*map(bonded.shaped, [x, slip, bond, steel, concrete]))


def required_length(
    law: Law,
    bar: Bar,
    steel_stress: ArrayLike,
    *,
    max_slip: ArrayLike = 10,
    steps: int = 400,
    **surround: Unpack[Surround],
) -> Values:
    """The shortest bonded length that holds ``steel_stress`` (MPa), mm.

    The loaded end may slip at most ``max_slip`` mm. Other arguments are those of
    :func:`solve_anchorage`.

    Warns:
        RangeWarning: If no length suffices. The result is then infinite.

    >>> round(required_length(lambda s: 5.0, Bar(16, 40), steel_stress=400))
    320
    """
    load, allowed = (
        number("steel_stress", steel_stress, above=0),
        number("max_slip", max_slip, above=0, at_most=REACH),
    )
    flex = flexibility(bar, surround)
    bonded = Bonded.of(law, bar, flex.k1, steps, steel_stress=load, max_slip=allowed)
    goal, room = bonded.flat(flex.total * load), bonded.flat(allowed) - bonded.base

    def end(log_start: Array, case: path.Cases) -> Track:
        return to_slope(bonded.curvature(case), np.exp(log_start), goal[case], bonded.steps)

    def end_slip(log_start: Array, case: path.Cases) -> Array:
        found = end(log_start, case)
        return np.where(np.isfinite(found.distance), found.slip, 2 * REACH)

    least = np.log(bonded.tiny)
    (able,) = np.nonzero(end_slip(least, bonded.cases) < room)
    most = least + 1e-6
    most[able] = path.solve(end_slip, least[able], np.log(room[able]), room[able], able)
    starts = free_end_slips(bonded.tiny, np.exp(most))
    _, shortness = path.scan(bonded.in_batches(lambda s, case: 1 / end(s, case).distance), starts)
    length = np.full_like(goal, np.inf)
    length[able] = 1 / shortness[able].max(axis=1)
    warn_if(
        np.isinf(length), "No length is enough: the bond cannot take up this load within max_slip."
    )
    warn_if_yielding(bar, load)
    return bonded.shaped(length)


def _free_end(bonded: Bonded, length: Array, goal: Array) -> Array:
    """The least free-end slip at which the bar is long enough; NaN if there is none."""

    def spare(log_start: Array, case: path.Cases) -> Array:
        needed = to_slope(bonded.curvature(case), np.exp(log_start), goal[case], bonded.steps)
        return length[case] / np.maximum(needed.distance, 1e-9 * length[case])

    start = bonded.tiny.copy()
    (short,) = np.nonzero(spare(np.log(start), bonded.cases) < 1)

    def along(log_start: Array, row: path.Cases) -> Array:
        return spare(log_start, short[row])

    enough = np.ones(short.size)
    starts, spares = path.scan(
        bonded.in_batches(along), free_end_slips(start[short], REACH * enough), enough
    )
    best = np.minimum(spares.max(axis=1), 1)
    (rows,) = np.nonzero(best >= _AT_CAPACITY)
    start[short] = np.nan
    start[short[rows]] = np.exp(
        path.first_reach(along, starts[rows], spares[rows], best[rows], rows)
    )
    return start
