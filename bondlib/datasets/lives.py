"""The fatigue tests of Rteil (2007)."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, flag
from bondlib._results import Result
from bondlib.datasets.printed import load


@dataclass(frozen=True, eq=False)
class FatigueTests(Result):
    """Fatigue tests, with one entry for each beam in every field. Index it to choose rows.

    Attributes:
        beam: The beam's name in the thesis.
        group: Its group, such as ``"UW5"``: unwrapped, with 5 % mass loss.
        load_pct: Load range, in per cent of the static capacity.
        wrapped: Whether it was wrapped.
        mass_loss: The mass loss of its group, as a fraction.
        cycles: Its life, in cycles. A failure on first loading counts as 0.5.
    """

    beam: NDArray[np.str_]
    group: NDArray[np.str_]
    load_pct: Array
    wrapped: NDArray[np.bool_]
    mass_loss: Array
    cycles: Array

    def __getitem__(self, rows: Any) -> FatigueTests:
        return FatigueTests(**{one.name: getattr(self, one.name)[rows] for one in fields(self)})


def fatigue_tests(first_load_failures: bool = False) -> FatigueTests:
    """The beams of Rteil (2007), as reported by Abbas (2010), Tables A.1-A.2.

    Two of the 39 broke on first loading. That is not fatigue, so by default they are left out;
    remember that a fit to the others does not warn of it.

    Args:
        first_load_failures: Whether to include those two.

    Returns:
        A :class:`FatigueTests`.

    >>> from bondlib.datasets import fatigue_tests
    >>> len(fatigue_tests().cycles), len(fatigue_tests(first_load_failures=True).cycles)
    (37, 39)
    """
    table = load("abbas2010_rteil_fatigue_lives")
    groups = table["group"]
    tests = FatigueTests(
        beam=table["beam"],
        group=groups,
        load_pct=table["load_range_pct"],
        wrapped=np.array([group.startswith("W") for group in groups]),
        mass_loss=np.array([int(group[-1]) / 100 for group in groups]),
        cycles=table["fatigue_life_cycles"],
    )
    return tests if flag("first_load_failures", first_load_failures) else tests[tests.cycles >= 1]
