"""Following an equilibrium path, which may rise, fall and rise again.

A load that only grows stops at the first point of the path that carries it, and jumps over any
dip. Cases are rows: ``along(position, case)`` gives the load at a position on each case's path.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib._roots import bracket_root

Cases: TypeAlias = NDArray[np.intp]
Along: TypeAlias = Callable[[Array, Cases], Array]

# So many positions stay in the processor's cache while their loads are worked out.
_AT_ONCE = 16_000
# A law with array parameters is read for every case at each call, so calls should be few.
_LEAST_ROWS = 2000


def blocks(count: int, most: int) -> list[slice]:
    """Return slices that share ``count`` cases evenly, with no more than ``most`` in each."""
    parts = -(-count // most)
    return [slice(count * part // parts, count * (part + 1) // parts) for part in range(parts)]


def scan(along: Along, positions: Array, enough: Array | None = None) -> tuple[Array, Array]:
    """Return positions and loads, with each node that tops its neighbours moved to the summit.

    A summit is left as it is once the case's load has been ``enough``, which saves most searches.
    """
    positions = positions.copy(order="K")
    loads = np.empty_like(positions)
    cases = np.arange(len(positions))
    for rows in blocks(len(positions), max(_AT_ONCE // positions.shape[1], _LEAST_ROWS)):
        loads[rows] = along(positions[rows], cases[rows, None])
    before = loads[:, :-2]
    here = loads[:, 1:-1]
    after = loads[:, 2:]
    # The margin keeps rounding on a plateau from counting as a summit.
    tops = (here >= before) & (here * (1 - 1e-12) > after)
    if enough is not None:
        tops &= np.maximum.accumulate(here, axis=1) < enough[:, None]
    case, node = np.nonzero(tops)
    if case.size:
        # Here, since the import is slow and many calls meet no summit.
        from scipy.optimize.elementwise import find_minimum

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
    """Return the position between ``low`` and ``high`` at which a rising load is the target.

    If the load jumps over the target, it is the position just before the jump.
    """
    found = np.empty_like(target)
    for rows in blocks(target.size, _AT_ONCE):
        found[rows] = _solve_block(along, low[rows], high[rows], target[rows], case[rows])
    return found


def _solve_block(along: Along, low: Array, high: Array, target: Array, case: Cases) -> Array:
    def excess(position: Array, case: Cases, target: Array) -> Array:
        load = along(position, case)
        _require_success(~np.isnan(load))
        return load - target

    found = bracket_root(excess, low, high, inputs=(case, target))
    # A target that sits on a node can fall just outside the bracket by rounding.
    (outside,) = np.nonzero((found.low == found.high) & ((found.low == low) | (found.low == high)))
    if outside.size:
        miss = excess(found.low[outside], case[outside], target[outside])
        _require_success(np.abs(miss) <= 1e-9 * target[outside])
    return found.low


def _require_success(success: NDArray[np.bool_]) -> None:
    if not success.all():
        raise ValueError("no solution was found for these inputs; are they in N, mm and MPa?")
