"""Least squares on the logarithm of life, with its prediction band and an honest score."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from bondlib._checks import Array, Values, number, plain


@dataclass(frozen=True)
class Life:
    """Cycles to bond failure, never less than 1."""

    median: Values  #: Half of all beams fail sooner.
    lower: Values  #: The band's lower edge; by default 5 % fail sooner.
    upper: Values  #: Its upper edge.


class Regression:
    """``terms`` has a row for each test and a column for each constant."""

    def __init__(self, terms: Array, cycles: Array) -> None:
        log_life, (tests, constants) = np.log10(cycles), terms.shape
        if tests < constants + 2 or np.linalg.matrix_rank(terms) < constants:
            raise ValueError(
                f"the fit needs at least {constants + 2} tests, in which every input varies"
            )
        self._inverse, self._freedom = np.linalg.inv(terms.T @ terms), tests - constants
        self.constants = np.linalg.lstsq(terms, log_life)[0]
        misses = log_life - terms @ self.constants
        self.scatter = float(np.sqrt(misses @ misses / self._freedom))
        spare = 1 - self._leverage(terms)
        if spare.min() < 1e-9:
            raise ValueError("the fit needs at least two tests of each kind, to leave one out")
        # For least squares this is exactly what a refit without each test would predict for it.
        self.left_out = log_life - misses / spare
        self.score = float(np.sqrt(np.mean((log_life - self.left_out) ** 2)))

    def life(self, terms: Array, band: ArrayLike) -> Life:
        tail = (1 + number("band", band, above=0, below=1)) / 2
        reach = stdtrit(self._freedom, tail) * self.scatter * np.sqrt(1 + self._leverage(terms))
        middle = terms @ self.constants + np.zeros_like(reach)
        return Life(*(plain(10 ** np.clip(middle + side * reach, 0, 300)) for side in (0, -1, 1)))

    def _leverage(self, terms: Array) -> Array:
        return ((terms @ self._inverse) * terms).sum(axis=-1)
