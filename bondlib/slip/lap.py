"""Two bars that hand a force to each other through the concrete.

Each limit of the concrete's stiffness turns the lap into an anchorage. Rigid concrete anchors each
bar by itself. Cracked concrete, which carries no force along the lap, makes both bars slip alike:
each half of the lap is then an anchorage for half the force, with its free end in the middle.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, one_of, plain, require, warn_if
from bondlib._results import Result
from bondlib.materials import Bar
from bondlib.slip._march import REACH
from bondlib.slip.anchorage import AT_CAPACITY, solve_anchorage
from bondlib.slip.laws import Law
from bondlib.slip.pull_out import capacity
from bondlib.slip.surround import warn_if_yielding

_ANCHORAGES = {"cracked": 2, "rigid": 1}


@dataclass(frozen=True, eq=False)
class Lap(Result):
    """Profiles along one bar, on the last axis. The other bar is its mirror image.

    Attributes:
        x: Distance from this bar's free end, mm.
        slip: Past the concrete, mm.
        bond_stress: In MPa.
        steel_stress: In MPa.
    """

    x: Array
    slip: Array
    bond_stress: Array
    steel_stress: Array


def lap_strength(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    concrete_state: Literal["cracked", "rigid"] = "cracked",
    *,
    max_slip: ArrayLike = 10,
) -> Values:
    """Return the bar stress at which the bond of a lap fails, with no limit at yield, MPa.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa), for one bar.
        bar: Its diameter and ``Es`` are used.
        length: Of the lap, mm.
        concrete_state: ``"cracked"``, with no stiffness along the lap, as in a beam near failure;
            or ``"rigid"``.
        max_slip: The slip at the lap's ends at which the search stops, mm.

    Warns:
        RangeWarning: If the load is still rising at ``max_slip``, so that the lap may hold more.

    >>> from bondlib import Bar, slip
    >>> round(slip.lap_strength(lambda s: 5.0, Bar(16, 40), length=800))
    1000
    """
    parts, part_length = _as_anchorages(length, concrete_state)
    held = capacity(law, bar, part_length, max_slip=max_slip)
    warn_if(held.still_rising, "The load is still rising at max_slip, so the lap may hold more.")
    return plain(parts * held.bond_limit)


def solve_lap(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    steel_stress: ArrayLike,
    concrete_state: Literal["cracked", "rigid"] = "cracked",
) -> Lap:
    """Return the slip and stresses along a lap of two equal bars.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa), for one bar.
        bar: Its diameter and ``Es`` are used.
        length: Of the lap, mm.
        steel_stress: In each bar where it leaves the lap, MPa.
        concrete_state: ``"cracked"``, with no stiffness along the lap, as in a beam near failure;
            or ``"rigid"``.

    Returns:
        A :class:`Lap`.

    Raises:
        ValueError: If the load exceeds :func:`lap_strength` at any slip, however large.

    >>> from bondlib import Bar, slip
    >>> lap = slip.solve_lap(lambda s: 50 * s, Bar(16, 40), length=400, steel_stress=300)
    >>> print(f"{lap.slip[0]:.4f}, {lap.slip.min():.4f}, {lap.slip[-1]:.4f} mm")
    0.1033, 0.0408, 0.1033 mm
    """
    load = number("steel_stress", steel_stress, at_least=0)
    parts, part_length = _as_anchorages(length, concrete_state)
    strength = parts * capacity(law, bar, part_length, max_slip=REACH).bond_limit
    rule = "steel_stress must be at most what lap_strength gives"
    require(load * AT_CAPACITY <= strength, rule, load)
    part = solve_anchorage(law, bar, part_length, load / parts)
    if concrete_state == "rigid":
        return Lap(
            x=part.x,
            slip=part.slip,
            bond_stress=part.bond_stress,
            steel_stress=part.steel_stress,
        )
    warn_if_yielding(bar, load)
    return Lap(
        x=part.x[..., -1:] + _mirrored(part.x, sign=-1),
        slip=_mirrored(part.slip),
        bond_stress=_mirrored(part.bond_stress),
        steel_stress=part.steel_stress[..., -1:] + _mirrored(part.steel_stress, sign=-1),
    )


def _as_anchorages(length: ArrayLike, concrete_state: str) -> tuple[int, Array]:
    """Check a lap. Return how many anchorages it amounts to, and the length of each, mm."""
    one_of("concrete_state", concrete_state, _ANCHORAGES)
    parts = _ANCHORAGES[concrete_state]
    return parts, number("length", length, above=0) / parts


def _mirrored(half: Array, sign: int = 1) -> Array:
    """Extend a profile that starts in the middle of the lap to the other half."""
    return np.concatenate([sign * half[..., :0:-1], half], axis=-1)
