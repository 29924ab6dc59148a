"""An anchorage under a given pull: its slip, and the length that it needs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib import _path as path
from bondlib._checks import Array, Values, number, require, warn_if
from bondlib._results import Result
from bondlib.materials import Bar, Concrete
from bondlib.slip._bonded import Bonded
from bondlib.slip._march import REACH, Track, to_slope, track
from bondlib.slip._pulling import LEVEL, LOOK_BACK, Pulling
from bondlib.slip.laws import Law
from bondlib.slip.surround import Surround, flexibility, shear_gradient, warn_if_yielding

#: A load this close to the capacity is taken as the capacity, which is itself only that accurate.
AT_CAPACITY = 1 - 5e-4
_NOT_ZERO = 1e-300  # keeps a divisor from vanishing under no load


@dataclass(frozen=True, eq=False)
class Anchorage(Result):
    """Profiles along a bar. The last axis runs from the free end to the loaded end.

    Attributes:
        x: Distance from the free end, mm. The points crowd where the slip changes.
        slip: Of the steel past the concrete, towards the loaded end, mm.
        bond_stress: In MPa.
        steel_stress: In MPa.
        concrete_stress: Mean over the concrete's area, tension positive, MPa.
    """

    x: Array
    slip: Array
    bond_stress: Array
    steel_stress: Array
    concrete_stress: Array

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
    concrete: Concrete | None = None,
    concrete_area: ArrayLike | None = None,
) -> Anchorage:
    """Return the slip and stresses along a bar that is pulled at one end and free at the other.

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
        concrete: Lets the concrete deform, with its short-term modulus. By default it is rigid.
        concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

    Returns:
        An :class:`Anchorage`.

    Raises:
        ValueError: If the load exceeds the capacity of the anchorage, which the message gives.

    >>> from bondlib import Bar, slip
    >>> result = slip.solve_anchorage(lambda s: 50 * s, Bar(16, 40), length=250, steel_stress=300)
    >>> print(f"{result.slip[0]:.4f} to {result.slip[-1]:.4f} mm")
    0.0536 to 0.1972 mm
    """
    span = number("length", length, above=0)
    load = number("steel_stress", steel_stress, at_least=0)
    surround = Surround(concrete=concrete, concrete_area=concrete_area)
    flex = flexibility(bar, surround)
    gradient = shear_gradient(shear, lever_arm, surround)
    k2 = gradient * flex.concrete
    bonded = Bonded.of(law, bar, flex.k1, steps, k2, length=span, steel_stress=load)

    L = bonded.flat(span)
    slope_per_stress = bonded.flat(flex.total)
    end_slope = slope_per_stress * bonded.flat(load) - bonded.k2 * L
    bonded.direction = np.where(end_slope < 0, -1.0, 1.0)
    start, goal = _free_end(bonded, L, np.abs(end_slope))
    _require_held(bonded, ~np.isnan(start), L, bonded.flat(load), slope_per_stress)
    warn_if_yielding(bar, load)

    profile = _integrate_from_free_end(bonded, start, goal, L, end_slope)
    profile = _add_idle_stretch(bonded, profile)
    steel = (profile.slope + bonded.k2 * profile.x) / slope_per_stress
    concrete_force = bonded.flat(gradient) * profile.x - bonded.flat(bar.area) * steel
    return Anchorage(
        x=bonded.shaped(profile.x),
        slip=bonded.shaped(profile.slip),
        bond_stress=bonded.shaped(profile.bond_stress),
        steel_stress=bonded.shaped(steel),
        concrete_stress=bonded.shaped(concrete_force / bonded.flat(flex.area)),
    )


def required_length(
    law: Law,
    bar: Bar,
    steel_stress: ArrayLike,
    *,
    max_slip: ArrayLike = 10,
    steps: int = 400,
    concrete: Concrete | None = None,
    concrete_area: ArrayLike | None = None,
) -> Values:
    """Return the shortest bonded length that holds a load, mm.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa).
        bar: Its diameter and ``Es`` are used.
        steel_stress: At the loaded end, MPa.
        max_slip: The most that the loaded end may slip, mm.
        steps: Of the integration along the bar. The error falls as their square.
        concrete: Lets the concrete deform, with its short-term modulus. By default it is rigid.
        concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

    Warns:
        RangeWarning: If no length suffices; the result is then infinite. Also if ``max_slip``
            sets the length, and not a failure of the bond.

    >>> from bondlib import Bar, slip
    >>> round(slip.required_length(lambda s: 5.0, Bar(16, 40), steel_stress=400))
    320
    """
    load = number("steel_stress", steel_stress, above=0)
    allowed = number("max_slip", max_slip, above=0, at_most=REACH)
    flex = flexibility(bar, Surround(concrete=concrete, concrete_area=concrete_area))
    bonded = Bonded.of(law, bar, flex.k1, steps, steel_stress=load, max_slip=allowed)
    room = bonded.flat(allowed) - bonded.base
    length, is_cut_off = _shortest(bonded, bonded.flat(flex.total * load), room)

    cautions = []
    if np.isinf(length).any():
        cautions.append("No length is enough: the bond cannot take up this load within max_slip.")
    if is_cut_off.any():
        cautions.append("The load is still rising at max_slip: with more slip, less length holds.")
    warn_if(bool(cautions), " ".join(cautions))
    warn_if_yielding(bar, load)
    return bonded.shaped(length)


class _Profile(NamedTuple):
    """Points run along the first axis, and cases along the second."""

    x: Array
    slip: Array
    bond_stress: Array
    slope: Array


def _loaded_end(bonded: Bonded, goal: Array, log_start: Array, case: path.Cases) -> Track:
    """Return where a bar whose free end slips exp(``log_start``) has taken up its load."""
    return to_slope(bonded.equation(case), np.exp(log_start), goal[case], bonded.steps)


def _free_end(bonded: Bonded, length: Array, goal: Array) -> tuple[Array, Array]:
    """Return the free end's slip, NaN if the bar fails, and the end slope that it gives."""
    start = _least_start(bonded, length, goal, bonded.cases, AT_CAPACITY)
    (failed,) = np.nonzero(np.isnan(start))
    if failed.size:
        # On a long bar, a margin on the length is no margin on the load.
        goal = np.where(np.isnan(start), goal * AT_CAPACITY, goal)
        start[failed] = _least_start(bonded, length, goal, failed, 1)
    return start, goal


def _least_start(
    bonded: Bonded, length: Array, goal: Array, cases: path.Cases, share: float
) -> Array:
    """Return the least free-end slip at which these bars are long enough; NaN if there is none.

    A bar that is never long enough passes if, at best, it has this ``share`` of what it needs.
    """

    def length_over_need(log_start: Array, case: path.Cases) -> Array:
        needed = _loaded_end(bonded, goal, log_start, case).distance
        return length[case] / np.maximum(needed, 1e-9 * length[case])

    start = bonded.tiny[cases]
    (sliding,) = np.nonzero(length_over_need(np.log(start), cases) < 1)
    if not sliding.size:
        return start

    def along(log_start: Array, row: path.Cases) -> Array:
        return length_over_need(log_start, cases[sliding[row]])

    trials = bonded.free_end_slips(np.full(sliding.size, REACH), cases[sliding])
    trials, ratios = path.scan(bonded.in_batches(along), trials, enough=np.ones(sliding.size))
    best = np.minimum(ratios.max(axis=1), 1)
    (held,) = np.nonzero(best >= share)
    log_start = path.first_reach(along, trials[held], ratios[held], best[held], held)
    start[sliding] = np.nan
    start[sliding[held]] = np.exp(log_start)
    return start


def _require_held(
    bonded: Bonded, holds: NDArray[np.bool_], length: Array, load: Array, slope_per_stress: Array
) -> None:
    if holds.all():
        return
    rule = "steel_stress exceeds the capacity of this anchorage"
    first = holds.argmin()
    if not bonded.k2[first]:  # the search for the peak knows nothing of shear
        peak = Pulling(bonded, length, np.full_like(length, REACH)).peak()
        rule += f", which is {peak.state.slope[first] / slope_per_stress[first]:.4g} MPa"
    require(bonded.shaped(holds), rule, bonded.shaped(load))


def _integrate_from_free_end(
    bonded: Bonded, start: Array, goal: Array, length: Array, end_slope: Array
) -> _Profile:
    """Return the stretch that the load has reached, scaled to end at just its length and load."""
    equation = bonded.equation(bonded.cases)
    end = to_slope(equation, start, goal, bonded.steps)
    nodes = track(equation, start, end.slip, bonded.steps)
    reached = np.where(start > bonded.tiny, length, np.minimum(nodes.distance[-1], length))
    slip = bonded.base + bonded.direction * nodes.slip
    return _Profile(
        x=length - reached * (1 - nodes.distance / np.maximum(nodes.distance[-1], _NOT_ZERO)),
        slip=slip,
        bond_stress=bonded.stress(slip, bonded.cases),
        slope=nodes.slope * end_slope / np.maximum(nodes.slope[-1], _NOT_ZERO),
    )


def _add_idle_stretch(bonded: Bonded, profile: _Profile) -> _Profile:
    """Extend a long bar to its free end, over the stretch that the load has not reached.

    That takes one more point. A bar with no such stretch has its first step halved instead, so
    that all cases have the same number.
    """
    has_idle = profile.x[0] > 0
    is_idle = has_idle & (profile.x <= profile.x[0])
    share = np.where(has_idle, 0, 0.5)

    def with_point(values: Array) -> Array:
        return np.insert(values, 1, values[0] + share * (values[1] - values[0]), axis=0)

    x = with_point(profile.x)
    x[0] = 0
    return _Profile(
        x=x,
        slip=with_point(np.where(is_idle, bonded.base, profile.slip)),
        bond_stress=with_point(np.where(is_idle, bonded.k2 / bonded.k1, profile.bond_stress)),
        slope=with_point(profile.slope),
    )


def _shortest(bonded: Bonded, goal: Array, room: Array) -> tuple[Array, NDArray[np.bool_]]:
    """Return the least length that gives the end slope ``goal``, and whether ``room`` sets it."""
    least = np.log(bonded.tiny)

    def end_slip(log_start: Array, case: path.Cases) -> Array:
        end = _loaded_end(bonded, goal, log_start, case)
        return np.where(np.isfinite(end.distance), end.slip, 2 * REACH)

    is_able = end_slip(least, bonded.cases) < room
    if not is_able.all():
        goal = np.where(is_able, goal, goal * AT_CAPACITY)
        is_able = end_slip(least, bonded.cases) < room
    length = np.full_like(goal, np.inf)
    is_cut_off = np.zeros_like(is_able)
    (able,) = np.nonzero(is_able)
    if not able.size:
        return length, is_cut_off

    def shortness(log_start: Array, row: path.Cases) -> Array:
        return 1 / _loaded_end(bonded, goal, log_start, able[row]).distance

    # The more the free end slips, the more the loaded end does, until it has no room left.
    most = path.solve(end_slip, least[able], np.log(room[able]), room[able], able)
    trials = bonded.free_end_slips(np.exp(most), able)
    # A node just before the end shows up a summit within the last interval.
    trials = np.sort(np.c_[trials, most - LOOK_BACK], axis=1)
    _, shortnesses = path.scan(bonded.in_batches(shortness), trials)
    length[able] = 1 / shortnesses.max(axis=1)
    is_cut_off[able] = _is_still_shortening(bonded, goal, room, most, able)
    return length, is_cut_off


def _is_still_shortening(
    bonded: Bonded, goal: Array, room: Array, log_start: Array, case: path.Cases
) -> NDArray[np.bool_]:
    """Whether the loaded end has used up its room, while more slip would still save length."""
    before = _loaded_end(bonded, goal, log_start - LOOK_BACK, case)
    end = _loaded_end(bonded, goal, log_start, case)
    # Otherwise the search ended because the bond broke.
    is_at_limit = np.isfinite(end.distance) & (end.slip > room[case] * AT_CAPACITY)
    saves = before.distance > end.distance * (1 + LEVEL * abs(1 - before.slip / end.slip))
    return is_at_limit & saves
