"""From a count of failures to a reliability index, and no further than the count can go."""

from __future__ import annotations

import math
from collections.abc import Callable
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, whole

#: With fewer failures than this, a counted probability is uncertain by a third or more.
FEWEST_FAILURES = 10
_FEWEST_SAMPLES = 10_000
_MOST_SAMPLES = 1_000_000
# The year of the target is narrowed down to an interval this long.
_YEAR_TOLERANCE = 0.5


def probability_of(index: float) -> float:
    """The probability of failure that a reliability index stands for."""
    return NormalDist().cdf(-index)


def index_of(probability: ArrayLike, samples: int) -> Array:
    """The reliability index, held within the range that so many samples can resolve."""
    from scipy.special import ndtri

    least = FEWEST_FAILURES / samples
    return np.asarray(-ndtri(np.clip(probability, least, 1 - least)))


def samples_for(target: float, samples: int | None) -> int:
    """The caller's number of samples, if it can resolve the target; by default twice enough."""
    needed = math.ceil(FEWEST_FAILURES / probability_of(target))
    if needed > _MOST_SAMPLES:
        raise ValueError(f"a target of {target:g} needs {needed:,} samples, too many to follow")
    if samples is None:
        return min(max(2 * needed, _FEWEST_SAMPLES), _MOST_SAMPLES)
    count = whole("samples", samples, at_least=10)
    if count < needed:
        raise ValueError(
            f"{count:,} samples cannot resolve a target of {target:g}: fewer than "
            f"{FEWEST_FAILURES} of them would fail there. Give at least {needed:,}"
        )
    return count


def first_year(years: Array, is_below: ArrayLike, is_below_at: Callable[[float], bool]) -> float:
    """When the index first falls below its target, as it does in one of these years.

    The index is far from straight between two years, so that gap is halved and not interpolated.
    """
    first = int(np.argmax(is_below))
    early = years[max(first - 1, 0)]
    late = years[first]
    while late - early > _YEAR_TOLERANCE:
        middle = (early + late) / 2
        early, late = (early, middle) if is_below_at(middle) else (middle, late)
    return float(early + late) / 2
