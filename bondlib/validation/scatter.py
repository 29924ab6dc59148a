"""The statistical model behind every bound: scatter between programmes, and within them.

A corroded specimen of programme ``p`` holds ``predicted * (1 + sqrt(X / 0.1) * (u_p + e))``, where
``X`` is its mass loss. The programme's error ``u_p`` and the specimen's ``e`` are independent and
normal, with a mean of zero.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq

from bondlib._checks import Array, number
from bondlib.assess.bounds import REFERENCE_LOSS

#: A smaller loss is hidden by the scatter of sound specimens, so it is scored but not fitted to.
LEAST_FITTED_LOSS = 0.01


@dataclass(frozen=True)
class Scatter:
    """The errors of tests that were made in programmes.

    Attributes:
        mean: The mean error of a programme. A large programme counts for little more than a small
            one, since its specimens err together.
        between: The standard deviation of the programmes' own errors.
        within: The standard deviation of the specimens about their programme's error.
    """

    mean: float
    between: float
    within: float

    @property
    def total(self) -> float:
        """The standard deviation for one specimen of a programme that we have not seen."""
        return float(np.hypot(self.between, self.within))


def split_scatter(errors: ArrayLike, programme: ArrayLike) -> Scatter:
    """Split errors into a part between programmes and a part within, by analysis of variance.

    Args:
        errors: One for each test.
        programme: The name of each test's programme.

    Returns:
        A :class:`Scatter`.

    >>> found = split_scatter([1, 3, 5, 7], programme=["A", "A", "B", "B"])
    >>> found.mean, round(found.between**2), round(found.within**2)
    (4.0, 7, 2)
    """
    values = number("errors", errors)
    if values.ndim != 1 or values.shape != np.shape(programme):
        raise ValueError("errors and programme must be equally long lists")
    _, which, sizes = np.unique(np.asarray(programme), return_inverse=True, return_counts=True)
    if len(sizes) < 2 or len(sizes) == len(values):
        raise ValueError("programme must name two or more programmes, one of them more than once")

    means = np.bincount(which, values) / sizes
    variance_within = np.sum((values - means[which]) ** 2) / (len(values) - len(sizes))
    # The programmes' means would differ by chance alone, and that part is taken off.
    by_chance = variance_within / sizes
    variance_between = max(means.var(ddof=1) - by_chance.mean(), 0)
    variances = variance_between + by_chance
    return Scatter(
        mean=float(np.average(means, weights=1 / variances if variances.all() else None)),
        between=float(np.sqrt(variance_between)),
        within=float(np.sqrt(variance_within)),
    )


def fit_without_bias(
    predict: Callable[[float], Array],
    limits: tuple[float, float],
    *,
    measured: Array,
    mass_loss: Array,
    programme: NDArray[np.str_],
) -> tuple[float, Scatter]:
    """The constant at which the programmes' errors average zero, and the scatter about it.

    ``predict`` gives each test's strength for a value of the constant, and falls as that rises.
    If no value within the limits removes the bias, the nearer limit is returned.
    """
    is_fitted = mass_loss >= LEAST_FITTED_LOSS
    growth = np.sqrt(mass_loss[is_fitted] / REFERENCE_LOSS)

    def scatter(constant: float) -> Scatter:
        errors = measured[is_fitted] / predict(constant)[is_fitted] - 1
        return split_scatter(errors / growth, programme[is_fitted])

    low, high = limits
    if scatter(low).mean >= 0:
        best = low
    elif scatter(high).mean <= 0:
        best = high
    else:
        best = brentq(lambda constant: scatter(constant).mean, low, high)
    return float(best), scatter(best)
