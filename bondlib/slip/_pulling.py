"""The states through which an anchorage passes as it is pulled out, and the highest of them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib import _path as path
from bondlib._checks import Array, require
from bondlib.slip._bonded import Bonded
from bondlib.slip._march import slope_at, to_distance

#: How far back along a path to look, to see which way the load is going at its end.
LOOK_BACK = 1e-3
#: A load is level if it grows by less than this share for each share that the slip grows.
LEVEL = 1e-3
# Loads and slips that differ by less than this share differ only by rounding.
_ROUNDING = 1e-9


class State(NamedTuple):
    """The slips of both ends beyond the base, mm, and the slope of the slip at the loaded end.

    That slope is in proportion to the load.
    """

    free: Array
    loaded: Array
    slope: Array


class Peak(NamedTuple):
    """The first state with the highest load, and how the search for it ended."""

    state: State
    still_rising: NDArray[np.bool_]  # at the end of the path
    is_cut_off: NDArray[np.bool_]  # and the highest load is the one at that end


class Pulling:
    """The path of each case, from no load until the loaded end has slipped ``max_slip``.

    From a position of -1 to 0, the load is still working its way to the free end. From there on,
    the position is the logarithm of the free end's slip over the least one.
    """

    def __init__(self, bonded: Bonded, length: Array, max_slip: Array) -> None:
        self.bonded = bonded
        self.length = length
        self.room = max_slip - bonded.base
        require(self.room > bonded.tiny, "max_slip must be more than the law's slack", max_slip)
        arrived = to_distance(bonded.equation(bonded.cases), bonded.tiny, length, bonded.steps)
        # The loaded end's slip at the position 0.
        self.arrival = np.minimum(arrived.slip, self.room)

    def state(self, position: Array, case: path.Cases, steps: int | None = None) -> State:
        """Return the state at each position."""
        position, case = np.broadcast_arrays(position, case)
        steps = steps or self.bonded.steps
        free = self.bonded.tiny[case] * np.exp(np.maximum(position, 0))
        loaded = self.arrival[case] * (1 + np.minimum(position, 0))
        slope = np.empty_like(free)
        rests = position <= 0
        slides = ~rests
        if rests.any():
            equation = self.bonded.equation(case[rests])
            slope[rests] = slope_at(equation, free[rests], loaded[rests], steps)
        if slides.any():
            equation = self.bonded.equation(case[slides])
            end = to_distance(equation, free[slides], self.length[case[slides]], steps)
            loaded[slides] = end.slip
            slope[slides] = end.slope
        return State(free=np.where(rests, 0, free), loaded=loaded, slope=slope)

    def positions(self) -> Array:
        """Return positions to scan, a row for each case. They run beyond the end of the path."""
        bonded = self.bonded
        # Squares, since the load on a bar whose free end rests grows about as the root of the slip.
        resting = np.linspace(0, 1, 8, endpoint=False) ** 2 - 1
        sliding = bonded.free_end_slips(self.room, bonded.cases) - np.log(bonded.tiny)[:, None]
        return np.hstack([np.tile(resting, (bonded.cases.size, 1)), sliding])

    def peak(self) -> Peak:
        """Search the whole path for its highest load."""
        cases = self.bonded.cases
        positions = self.positions()
        end = self.end(positions)
        # A node just before the end shows up a summit within the last interval.
        positions = np.sort(np.c_[positions, end - LOOK_BACK], axis=1)
        # Nodes beyond the end are brought back to it, but kept apart and in order.
        beyond = np.maximum(positions - end[:, None], 0)
        positions = np.minimum(positions, end[:, None]) + 1e-12 * beyond

        slopes = self.bonded.in_batches(lambda position, case: self.state(position, case).slope)
        positions, loads = path.scan(slopes, positions)
        is_highest = loads >= loads.max(axis=1, keepdims=True) * (1 - _ROUNDING)
        still_rising = self.is_rising(end)
        return Peak(
            state=self.state(positions[cases, is_highest.argmax(axis=1)], cases),
            still_rising=still_rising,
            is_cut_off=still_rising & is_highest[:, -1],
        )

    def is_rising(self, position: Array) -> NDArray[np.bool_]:
        """Whether more slip would bring more load, at one position of each case."""
        bonded = self.bonded
        both = self.state(np.stack([position - LOOK_BACK, position]), bonded.cases)
        slope_before, slope = both.slope
        slip_before, slip = both.loaded
        grows = (slope - slope_before) * slip > LEVEL * abs(slip - slip_before) * slope
        # By the first integral, only bond at the loaded end can add load. That tells a slow rise
        # from the error of the steps, on the plateau of a long bar whose bond has broken there.
        curvature = bonded.equation(bonded.cases).g(slip[None])[0]
        return grows & (curvature * slip > LEVEL * slope**2)

    def end(self, positions: Array) -> Array:
        """Return the position at which the loaded end first slips as far as it may."""
        cases = self.bonded.cases

        def slip(position: Array, case: path.Cases) -> Array:
            return self.state(position, case).loaded

        slips = self.bonded.in_batches(slip)(positions, cases[:, None])
        return path.first_reach(slip, positions, slips, self.room * (1 - _ROUNDING), cases)
