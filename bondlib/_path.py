"""Following an equilibrium path, which may rise, fall and rise again.

A load that only grows stops at the first point of the path that carries it, and jumps over any
dip. Cases are rows: ``along(position, case)`` gives the load at a position on each case's path.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize.elementwise import find_minimum, find_root

from bondlib._checks import Array

Cases: TypeAlias = NDArray[np.intp]
Along: TypeAlias = Callable[[Array, Cases], Array]


def scan(along: Along, positions: Array, enough: Array | None = None) -> tuple[Array, Array]:
    """Return positions and loads, with each node that tops its neighbours moved to the summit.

    A summit is left as it is once the case's load has been ``enough``, which saves most searches.
    """
    positions = positions.copy()
    loads = along(positions, np.arange(len(positions))[:, None])
    before = loads[:, :-2]
    here = loads[:, 1:-1]
    after = loads[:, 2:]
    # The margin keeps rounding on a plateau from counting as a summit.
    tops = (here >= before) & (here * (1 - 1e-12) > after)
    if enough is not None:
        tops &= np.maximum.accumulate(here, axis=1) < enough[:, None]
    case, node = np.nonzero(tops)
    if case.size:
        summit = find_minimum(
            lambda position, case: -along(position, case),
            tuple(positions[case, node + offset] for offset in range(3)),
            args=(case,),
            # At a rounded summit the load is level, so its error is the square of this.
            tolerances={"xrtol": 1e-5},
        )
        _require_success(summit.success)
        positions[case, node + 1] = summit.x
        loads[case, node + 1] = -summit.f_x
    return positions, loads


def first_reach(along: Along, positions: Array, loads: Array, target: Array, case: Cases) -> Array:
    """Return where each row of a scan first reaches its target, which it must do somewhere."""
    rows = np.arange(len(target))
    node = (loads >= target[:, None]).argmax(axis=1)
    low = positions[rows, np.maximum(node - 1, 0)]
    high = positions[rows, node]
    return solve(along, low, high, target, case)


def solve(along: Along, low: Array, high: Array, target: Array, case: Cases) -> Array:
    """Return the position between ``low`` and ``high`` at which the load is the target."""
    if not target.size:
        return low
    found = find_root(
        lambda position, case, target: along(position, case) - target,
        (low, high),
        args=(case, target),
        tolerances={"xrtol": 1e-10},
    )
    # A target that sits on a node can fall just outside the bracket by rounding.
    at_low, at_high = np.abs(found.f_bracket)
    on_node = np.minimum(at_low, at_high) <= 1e-9 * target
    _require_success(found.success | on_node)
    low, high = found.bracket
    nearer_node = np.where(at_low <= at_high, low, high)
    return np.where(found.success, found.x, nearer_node)


def _require_success(success: NDArray[np.bool_]) -> None:
    if not success.all():
        raise ValueError("no solution was found for these inputs; are they in N, mm and MPa?")
