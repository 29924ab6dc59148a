"""The states through which an anchorage passes as it is pulled out, and the highest of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from bondlib import _path as path
from bondlib._checks import Array, require
from bondlib.slip._bonded import Bonded
from bondlib.slip._march import Equation, Track, angle_between, margin, rough_angle, to_length

#: How far back along a path to look, to see which way the load is going at its end.
LOOK_BACK = 1e-3
#: A load is level if it grows by less than this share for each share that the slip grows.
LEVEL = 1e-3
# Loads and slips that differ by less than this share differ only by rounding.
_ROUNDING = 1e-9

Stepper: TypeAlias = Callable[[Equation, Array, Array, Array, int], tuple[Track, Array]]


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

    ``stepper`` integrates along the bar. By default it takes the steps that solve a bar under a
    given load, so that the two agree on what it holds.
    """

    def __init__(
        self, bonded: Bonded, length: Array, max_slip: Array, stepper: Stepper = to_length
    ) -> None:
        self._stepper = stepper
        self.bonded = bonded
        self.length = length
        self.room = max_slip - bonded.base
        require(self.room > bonded.tiny, "max_slip must be more than the law's slack", max_slip)
        equation = bonded.equation(bonded.cases)
        rough = rough_angle(equation, bonded.tiny, length)
        arrived, _ = stepper(equation, bonded.tiny, length, rough + margin(rough), bonded.steps)
        # The loaded end's slip at the position 0.
        self.arrival = np.minimum(arrived.slip, self.room)

    def state(
        self,
        position: Array,
        case: path.Cases,
        steps: int | None = None,
        guess: Array | None = None,
    ) -> State:
        """Return the state at each position. A ``guess`` at its :meth:`angle` saves scouting."""
        position, case = np.broadcast_arrays(position, case)
        shape = position.shape
        position = position.ravel()
        case = case.ravel()
        equation = self.bonded.equation(case)
        rests = position <= 0
        length = self.length[case]
        free = self.bonded.tiny[case] * np.exp(np.maximum(position, 0))
        resting_slip = self.arrival[case] * (1 + np.minimum(position, 0))

        rough = rough_angle(equation, free, length) if guess is None else guess.ravel()
        # While the free end rests, the steps end at a known slip, whatever the length.
        angle = np.where(rests, angle_between(free, resting_slip), rough + margin(rough))
        end, last_slope = self._stepper(equation, free, length, angle, steps or self.bonded.steps)
        loaded = np.where(rests, resting_slip, end.slip)
        slope = np.where(rests, last_slope, end.slope)

        if guess is not None:
            # The states that a guess misled are solved again without it.
            is_off = ~rests & (abs(angle_between(free, loaded) - rough) >= margin(rough))
            if is_off.any():
                _, loaded[is_off], slope[is_off] = self.state(position[is_off], case[is_off], steps)
        return State(
            free=np.where(rests, 0, free).reshape(shape),
            loaded=loaded.reshape(shape),
            slope=slope.reshape(shape),
        )

    def angle(self, states: State) -> Array:
        """Return the angle between the slips of the two ends, for a row of states of each case."""
        # A state at rest needs no guess, so it stands for the first one that does.
        loaded = np.where(states.free > 0, states.loaded, self.arrival[:, None])
        return angle_between(np.maximum(states.free, self.bonded.tiny[:, None]), loaded)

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
        still_rising = self.is_rising(self.state(np.c_[end - LOOK_BACK, end], cases[:, None]))
        return Peak(
            state=self.state(positions[cases, is_highest.argmax(axis=1)], cases),
            still_rising=still_rising,
            is_cut_off=still_rising & is_highest[:, -1],
        )

    def is_rising(self, pair: State) -> NDArray[np.bool_]:
        """Whether more slip would bring more load, from two states ``LOOK_BACK`` apart."""
        bonded = self.bonded
        slope_before, slope = pair.slope.T
        slip_before, slip = pair.loaded.T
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
