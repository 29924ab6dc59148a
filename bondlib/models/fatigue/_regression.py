"""Least squares on the logarithm of life, with its prediction band and a leave-one-out score."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from bondlib._checks import Array, Values, number
from bondlib._results import Result

# A float overflows just above 1e308.
_MOST_LOG10_LIFE = 300
# A test whose leverage is this near to 1 fixes a constant by itself.
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Life(Result):
    """Cycles to bond failure, never less than 1.

    Attributes:
        median: Half of all beams fail sooner.
        lower: The band's lower edge; by default 5 % fail sooner.
        upper: Its upper edge.
    """

    median: Values
    lower: Values
    upper: Values


class Regression:
    """A fit of log10 life. ``terms`` has a row for each test and a column for each constant."""

    def __init__(self, terms: Array, cycles: Array) -> None:
        test_count, constant_count = terms.shape
        if test_count < constant_count + 2 or np.linalg.matrix_rank(terms) < constant_count:
            raise ValueError(
                f"the fit needs at least {constant_count + 2} tests, in which every input varies"
            )
        self._inverse = np.linalg.inv(terms.T @ terms)
        self._freedom = test_count - constant_count

        log_life = np.log10(cycles)
        self.constants = np.linalg.lstsq(terms, log_life)[0]
        misses = log_life - terms @ self.constants
        self.scatter = float(np.sqrt(misses @ misses / self._freedom))

        weight_of_others = 1 - self._leverage(terms)
        if weight_of_others.min() < _ROUNDING:
            raise ValueError("the fit needs at least two tests of each kind, to leave one out")
        # For least squares this is exactly what a refit without each test would predict for it.
        self.left_out = log_life - misses / weight_of_others
        self.score = float(np.sqrt(np.mean((log_life - self.left_out) ** 2)))

    def life(self, terms: Array, band: ArrayLike) -> Life:
        """Return the life at these terms, with Student's interval for one new test."""
        upper_fractile = (1 + number("band", band, above=0, below=1)) / 2
        t = stdtrit(self._freedom, upper_fractile)
        half_width = t * self.scatter * np.sqrt(1 + self._leverage(terms))
        middle = terms @ self.constants + np.zeros_like(half_width)
        return Life(
            median=_cycles(middle),
            lower=_cycles(middle - half_width),
            upper=_cycles(middle + half_width),
        )

    def _leverage(self, terms: Array) -> Array:
        return ((terms @ self._inverse) * terms).sum(axis=-1)


def _cycles(log_life: Array) -> Array:
    return 10 ** np.clip(log_life, 0, _MOST_LOG10_LIFE)
