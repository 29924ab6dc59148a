"""Where a rising function crosses zero, for many cases at once, with NumPy alone.

The method is Chandrupatla's (1997): a parabola through the last three trials where that is safe,
and otherwise halving. A smooth function takes about ten trials, and a jump about fifty.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array

# A bracket is closed when it is this share of the root, or for a root at zero, of its first width.
_OF_THE_ROOT = 1e-13
_OF_THE_WIDTH = 1e-16


class Bracket(NamedTuple):
    """Two values, very close together. The excess is above zero at ``high``, and not at ``low``.

    If the excess does not cross zero, both are the end of the range beyond which it would.
    """

    low: Array
    high: Array


class _Trials(NamedTuple):
    """The three latest trials, each with its excess. The root lies between the first two."""

    newest: Array
    at_newest: Array
    across: Array
    at_across: Array
    dropped: Array
    at_dropped: Array

    def after(self, trial: Array, excess: Array) -> _Trials:
        """The three that are kept, once this one has been tried."""
        is_beside = (excess <= 0) == (self.at_newest <= 0)
        return _Trials(
            newest=trial,
            at_newest=excess,
            across=np.where(is_beside, self.across, self.newest),
            at_across=np.where(is_beside, self.at_across, self.at_newest),
            dropped=np.where(is_beside, self.newest, self.across),
            at_dropped=np.where(is_beside, self.at_newest, self.at_across),
        )

    def next_share(self) -> Array:
        """Where to try next, as a share of the way from the newest trial to the one across."""
        a, f_a, b, f_b, c, f_c = self
        # Equal or infinite excesses give NaN, which fails the test of safety.
        with np.errstate(all="ignore"):
            place = (a - b) / (c - b)
            level = (f_a - f_b) / (f_c - f_b)
            is_safe = (level**2 < place) & ((1 - level) ** 2 < 1 - place)
            weights = f_c / (f_a - f_b) + (1 - 1 / place) * f_b / (f_c - f_a)
            return np.where(is_safe, f_a / (f_c - f_b) * weights, 0.5)


def bracket_root(
    excess: Callable[..., Any], low: ArrayLike, high: ArrayLike, inputs: Sequence[ArrayLike] = ()
) -> Bracket:
    """Close in on the greatest value whose excess is not above zero. NaN counts as above.

    Args:
        excess: Called with the trial values and then the ``inputs``, all for the cases that are
            still open. It may have kinks, jumps and level stretches.
        low: The least value to try.
        high: The greatest.
        inputs: Whatever else differs between the cases.
    """
    shape = np.broadcast_shapes(*map(np.shape, (low, high, *inputs)))
    low, high = (_flat(end, shape).astype(float) for end in (low, high))
    rest = [_flat(one, shape) if np.ndim(one) else one for one in inputs]
    at_low = excess(low, *rest)
    at_high = excess(high, *rest)
    end = np.where(at_low <= 0, high, low)
    found = Bracket(low=end, high=end.copy())

    cases = np.arange(end.size)
    trials = _Trials(low, at_low, high, at_high, dropped=high, at_dropped=at_high)
    finest = _OF_THE_WIDTH * (high - low)
    is_open = (at_low <= 0) & ~(at_high <= 0)
    share = np.full(end.size, 0.5)
    while is_open.any():
        if not is_open.all():
            kept = np.flatnonzero(is_open)
            trials = _Trials._make(_taken(trials, kept))
            cases, finest, share, *rest = _taken([cases, finest, share, *rest], kept)
        trial = trials.newest + share * (trials.across - trials.newest)
        trials = trials.after(trial, excess(trial, *rest))

        width = np.abs(trials.across - trial)
        tolerance = _OF_THE_ROOT * np.abs(trial) + finest
        is_open = width > tolerance
        closed = np.flatnonzero(~is_open)
        found.low[cases[closed]] = np.minimum(trial[closed], trials.across[closed])
        found.high[cases[closed]] = np.maximum(trial[closed], trials.across[closed])
        # A trial keeps clear of both ends, so that the last one lands just across the root.
        least = tolerance / (2 * np.maximum(width, tolerance))
        share = np.minimum(np.maximum(trials.next_share(), least), 1 - least)
    return Bracket(low=found.low.reshape(shape), high=found.high.reshape(shape))


def bracket_root_together(
    excess: Callable[[Array], ArrayLike], low: ArrayLike, high: ArrayLike, shape: tuple[int, ...]
) -> Bracket:
    """As :func:`bracket_root`, for an excess that takes every case at once, in this shape."""
    values = _flat(low, shape).astype(float)

    def of_the_open_cases(trial: Array, cases: ArrayLike) -> Array:
        places = np.atleast_1d(cases)
        values[places] = trial
        return _flat(excess(values.reshape(shape).copy()), shape)[places]

    every_case = np.arange(values.size).reshape(shape)
    return bracket_root(of_the_open_cases, low, high, inputs=[every_case])


def _flat(values: ArrayLike, shape: tuple[int, ...]) -> Array:
    return np.broadcast_to(values, shape).ravel()


def _taken(arrays: Sequence[Any], kept: NDArray[np.intp]) -> list[Any]:
    """Those cases of each array. A single number serves every case, and stays as it is."""
    return [one[kept] if np.ndim(one) else one for one in arrays]
