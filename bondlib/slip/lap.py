"""Two bars that hand a force to each other through the concrete.

Each limit of the concrete's stiffness turns the lap into an anchorage. Rigid concrete anchors each
bar by itself. Cracked concrete, which carries no force along the lap, makes both bars slip alike:
each half of the lap is then an anchorage for half the force, with its free end in the middle.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, one_of, plain, require
from bondlib.materials import Bar
from bondlib.slip._bonded import warn_if_yielding
from bondlib.slip.anchorage import solve_anchorage
from bondlib.slip.laws import Law
from bondlib.slip.pull_out import capacity

_ANCHORAGES = {"cracked": 2, "rigid": 1}


@dataclass(frozen=True)
class Lap:
    """Profiles along one bar, on the last axis. The other bar is its mirror image."""

    x: Array  #: Distance from this bar's free end, mm.
    slip: Array  #: Past the concrete, mm.
    bond_stress: Array  #: In MPa.
    steel_stress: Array  #: In MPa.


def lap_strength(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    concrete_state: Literal["cracked", "rigid"] = "cracked",
    *,
    max_slip: ArrayLike = 10,
) -> Values:
    """The bar stress at which the bond of a lap fails, with no limit at yield, MPa.

    Arguments are those of :func:`solve_lap` and :func:`capacity`.

    >>> round(lap_strength(lambda s: 5.0, Bar(16, 40), length=800))
    1000
    """
    one_of("concrete_state", concrete_state, _ANCHORAGES)
    parts = _ANCHORAGES[concrete_state]
    part = number("length", length, above=0) / parts
    return plain(parts * capacity(law, bar, part, max_slip=max_slip).bond_limit)


def solve_lap(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    steel_stress: ArrayLike,
    concrete_state: Literal["cracked", "rigid"] = "cracked",
) -> Lap:
    """Slip and stresses along a lap of two equal bars.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa), for one bar.
        bar: Its diameter and ``Es`` are used.
        length: Of the lap, mm.
        steel_stress: In each bar where it leaves the lap, MPa.
        concrete_state: ``"cracked"`` across the lap, as in a beam near failure, or ``"rigid"``.

    Raises:
        ValueError: If the load exceeds :func:`lap_strength` at any slip, however large.

    >>> lap = solve_lap(lambda s: 50 * s, Bar(16, 40), length=400, steel_stress=300)
    >>> print(f"{lap.slip[0]:.4f}, {lap.slip.min():.4f}, {lap.slip[-1]:.4f} mm")
    0.1033, 0.0408, 0.1033 mm
    """
    load = number("steel_stress", steel_stress, at_least=0)
    strength = lap_strength(law, bar, length, concrete_state, max_slip=1000)
    require(load <= strength, "steel_stress must be at most what lap_strength gives", load)
    parts = _ANCHORAGES[concrete_state]
    one = solve_anchorage(law, bar, number("length", length) / parts, load / parts)
    if concrete_state == "rigid":
        return Lap(one.x, one.slip, one.bond_stress, one.steel_stress)
    warn_if_yielding(bar, load)

    def mirrored(values: Array, sign: int) -> Array:
        return np.concatenate([sign * values[..., :0:-1], values], axis=-1)

    return Lap(
        one.x[..., -1:] + mirrored(one.x, -1),
        mirrored(one.slip, 1),
        mirrored(one.bond_stress, 1),
        one.steel_stress[..., -1:] + mirrored(one.steel_stress, -1),
    )
