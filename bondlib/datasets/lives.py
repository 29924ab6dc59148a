"""The fatigue tests of Rteil (2007)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, flag
from bondlib.datasets.printed import load


@dataclass(frozen=True)
class FatigueTests:
    """One entry for each beam, in the library's units."""

    beam: NDArray[np.str_]  #: Its name in the thesis.
    group: NDArray[np.str_]  #: Such as ``"UW5"``: unwrapped, with 5 % mass loss.
    load_pct: Array  #: Load range, in per cent of the static capacity.
    wrapped: NDArray[np.bool_]  #: Whether it was wrapped.
    mass_loss: Array  #: Of its group, as a fraction.
    cycles: Array  #: Its life. A failure on first loading counts as 0.5.

    def __getitem__(self, rows: Any) -> "FatigueTests":
        return FatigueTests(*(column[rows] for column in vars(self).values()))


def fatigue_tests(first_load_failures: bool = False) -> FatigueTests:
    """The beams of Rteil (2007), as reported by Abbas (2010), Tables A.1-A.2.

    Two of the 39 broke on first loading. That is not fatigue, so by default they are left out;
    remember that a fit to the others does not warn of it.

    >>> len(fatigue_tests().cycles), len(fatigue_tests(first_load_failures=True).cycles)
    (37, 39)
    """
    table = load("abbas2010_rteil_fatigue_lives")
    groups, cycles = table["group"], table["fatigue_life_cycles"]
    wrapped = np.array([group.startswith("W") for group in groups])
    mass_loss = np.array([int(group[-1]) / 100 for group in groups])
    tests = FatigueTests(table["beam"], groups, table["load_range_pct"], wrapped, mass_loss, cycles)
    return tests if flag("first_load_failures", first_load_failures) else tests[cycles >= 1]
