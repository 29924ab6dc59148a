"""The bond stress under a slip that reverses, by Eligehausen, Popov and Bertero (1983)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, flag, number, require, require_kind
from bondlib._results import Result
from bondlib.slip.laws import Envelope, law_shape

#: The slope of unloading in Eligehausen's model, MPa/mm.
UNLOADING = 180.0
# Energy is summed on a grid of its own, so that the caller's steps cannot change the damage.
_ENERGY_STEPS = 2000


@dataclass(frozen=True, eq=False)
class CyclicBond(Result):
    """The state of the bond at each slip of a history, which runs along the last axis.

    Attributes:
        bond_stress: In MPa. It has the sign of the slip that it resists.
        damage: The share of its peak that the envelope has lost, in the direction of movement.
        dissipated: The work done so far, less what unloading would give back, N/mm.
    """

    bond_stress: Array
    damage: Array
    dissipated: Array


def eligehausen_law() -> Envelope:
    """Return the law of Eligehausen, Popov and Bertero (1983) for a slip that only grows.

    Its values are confirmed in one secondary source, and not against the report. We recall that
    they are for a 25 mm bar in well-confined concrete of 30 MPa.

    >>> from bondlib import slip
    >>> slip.eligehausen_law()([1, 3, 20])
    array([13.5, 13.5,  5. ])
    """
    return Envelope(slips=[1, 3, 10.5], stresses=[13.5, 13.5, 5], exponent=0.4)


def cyclic_bond(
    law: Envelope,
    slips: ArrayLike,
    *,
    friction: ArrayLike,
    unloading: ArrayLike = UNLOADING,
    damage: bool = True,
) -> CyclicBond:
    """Return the bond stress along a history of slip, by Eligehausen's rules.

    After a reversal the bond unloads steeply, slides on friction until the ribs meet concrete that
    they have not crushed, and then rejoins the envelope. Those rules are confirmed in one
    secondary source. **The damage is recalled only, and unconfirmed.** We have compared neither
    with a test, so use the law for study. It is for a few large cycles: every cycle that slides
    adds damage, so it is no model of fatigue.

    Four details are our own. The envelope starts no more steeply than ``unloading``. The friction
    is no more than the greatest stress reached so far, and is damaged like the last corner. New
    damage takes effect only after a full unloading, so that the stress never jumps.

    Args:
        law: The envelope for a slip that only grows, in either direction.
        slips: One history for all cases, mm. The bar starts unloaded at zero, and moves straight
            from each slip to the next. The turning points alone give the same answers there.
        friction: The stress while the ribs slide through the gap that they have made, MPa. It may
            not exceed the stress at any corner of ``law``.
        unloading: The slope of unloading and reloading, MPa/mm.
        damage: Whether the dissipated energy lowers the envelope at each reversal.

    Returns:
        A :class:`CyclicBond`.

    >>> from bondlib import slip
    >>> law = slip.eligehausen_law()
    >>> slip.cyclic_bond(law, [1, 0.5, -1], friction=5, damage=False).bond_stress
    array([ 13.5,  -5. , -13.5])
    """
    sliding, slope = checked_rules(law, friction, unloading)
    is_damaged = flag("damage", damage)
    history = number("slips", slips)
    if history.ndim != 1 or not history.size:
        raise ValueError(f"slips must be one list of one or more slips; got shape {history.shape}")

    path = np.append(0, history)
    # Slips run along the first axis here, so that they broadcast against the cases.
    column = (-1, *[1] * slope.ndim)
    nothing = np.zeros_like(slope)
    sides = dict.fromkeys((1, -1), _Side(reach=0, damage=nothing, friction=nothing))
    stress = greatest = dissipated = harmful = nothing
    rows = []
    for start, end in pairwise(_turning_points(path)):
        sign = 1 if path[end] >= path[start] else -1
        loss = _damage(harmful / _area(law)) if is_damaged else nothing
        is_unloaded = sign * stress <= 0
        side = _Side(
            reach=sides[sign].reach,
            damage=np.where(is_unloaded, loss, sides[sign].damage),
            friction=np.where(is_unloaded, np.minimum(sliding, greatest), sides[sign].friction),
        )
        # Mirrored, so that every leg runs towards positive slip.
        leg = _Leg(law=law, side=side, slope=slope, start=sign * path[start], stress=sign * stress)
        asked = sign * path[start + 1 : end + 1]
        grid = np.linspace(leg.start, asked[-1], _ENERGY_STEPS + 1)
        spent, on_friction = leg.energies(grid.reshape(column))
        stresses = sign * leg.stress_at(asked.reshape(column))
        so_far = dissipated + _interpolate(asked, grid, spent)
        rows.append(np.broadcast_arrays(stresses, side.damage, so_far))

        stress = stresses[-1]
        dissipated = dissipated + spent[-1]
        harmful = harmful + spent[-1] - on_friction / 2
        sides[sign] = side._replace(reach=max(side.reach, asked[-1]))
        # No corner lies below the friction, so a peak passed on the way need not be found.
        greatest = np.maximum(greatest, _bearing(law, slope, sides[sign].reach))

    columns = [np.moveaxis(np.concatenate(parts), 0, -1) for parts in zip(*rows, strict=True)]
    return CyclicBond(bond_stress=columns[0], damage=columns[1], dissipated=columns[2])


def checked_rules(law: Envelope, friction: ArrayLike, unloading: ArrayLike) -> tuple[Array, Array]:
    """Check that the rules of reversal suit a law, and return their friction and slope by case."""
    require_kind("law", law, Envelope)
    _, sliding, slope = broadcast(
        law=np.empty(law_shape(law)),
        friction=number("friction", friction, at_least=0),
        unloading=number("unloading", unloading, above=0),
    )
    require(np.equal(law.slack, 0), "law must have no slack", law.slack)
    require(np.less_equal(law.exponent, 1), "law must have an exponent of at most 1", law.exponent)
    require(law.stresses[..., 0] > 0, "law must have bond at its first corner", 0)
    rule = "friction must be at most the stress at every corner of the law"
    require(sliding <= law.stresses.min(axis=-1), rule, sliding)
    rises = np.diff(law.stresses, prepend=0)
    runs = np.diff(law.slips, prepend=0)
    rule = "unloading must be steeper than every line between the law's corners"
    require((rises <= slope[..., None] * runs).all(axis=-1), rule, slope)
    return sliding, slope


class _Side(NamedTuple):
    """What the bond remembers of one direction.

    Attributes:
        reach: The greatest slip so far, mm.
        damage: From 0 to 1.
        friction: Before damage, MPa.
    """

    reach: float
    damage: Array
    friction: Array


class _Leg(NamedTuple):
    """A movement towards positive slip, from the slip ``start`` and the bond stress ``stress``."""

    law: Envelope
    side: _Side
    slope: Array
    start: float
    stress: Array

    def stress_at(self, slip: Array) -> Array:
        """Return the bond stress, MPa: elastic, until the ribs or the friction give way."""
        elastic = self.stress + self.slope * (slip - self.start)
        return np.minimum(elastic, np.maximum(*self._limits(slip)))

    def energies(self, grid: Array) -> tuple[Array, Array]:
        """Return the energy dissipated up to each slip, and friction's part of the last, N/mm."""
        lasting_slip = grid - self.stress_at(grid) / self.slope
        ribs, friction = self._limits((grid[:-1] + grid[1:]) / 2)
        steps = np.maximum(ribs, friction) * np.diff(lasting_slip, axis=0)
        spent = np.insert(np.cumsum(steps, axis=0), 0, 0, axis=0)
        # On the last branch the two can be equal, and rounding must not choose between them.
        is_sliding = ribs < friction * (1 - 1e-9)
        return spent, (steps * is_sliding).sum(axis=0)

    def _limits(self, slip: Array) -> tuple[Array, Array]:
        """Return what the ribs can bear and what friction can, MPa."""
        d = self.side.damage
        kept_by_last = 1 - d / (2 - d)
        stresses = self.law.stresses * (1 - d)[..., None]
        last = self.law.stresses[..., -1] * kept_by_last
        stresses[..., -1] = np.minimum(last, stresses.max(axis=-1))
        reduced = Envelope(self.law.slips, stresses, self.law.exponent)

        gap = np.maximum(self.side.reach - slip, 0)
        ribs = _bearing(reduced, self.slope, slip + gap) - self.slope * gap
        friction = np.minimum(self.side.friction * kept_by_last, stresses.min(axis=-1))
        return ribs, friction


def _bearing(law: Envelope, slope: Array, slip: Array | float) -> Array:
    """Return the envelope, MPa. A steeper start than ``slope`` would create energy on unloading."""
    return np.minimum(law(slip), slope * slip)


def _damage(energy_ratio: Array) -> Array:
    """Return the damage for a dissipated energy, as a share of the area under the law."""
    return 1 - np.exp(-1.2 * np.maximum(energy_ratio, 0) ** 1.1)


def _area(law: Envelope) -> Array:
    """Return the area under a law up to its last corner, N/mm."""
    rising = law.stresses[..., 0] * law.slips[..., 0] / (1 + law.exponent)
    return rising + np.trapezoid(law.stresses, law.slips)


def _turning_points(path: Array) -> list[int]:
    """Return the indices of the start, of each reversal and of the end. A pause is no reversal."""
    steps = np.diff(path)
    moves = np.flatnonzero(steps)
    turns = moves[1:][np.diff(np.sign(steps[moves])) != 0]
    return [0, *turns.tolist(), len(path) - 1]


def _interpolate(slips: Array, grid: Array, values: Array) -> Array:
    """Interpolate along the first axis of ``values``, which are given on ``grid``."""
    place = np.interp(slips, grid, np.arange(len(grid)))
    below = np.minimum(place.astype(int), len(grid) - 2)
    share = (place - below).reshape(-1, *[1] * (values.ndim - 1))
    return values[below] + share * (values[below + 1] - values[below])
