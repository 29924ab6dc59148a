"""The fatigue tests of Rteil (2007), and the life models fitted to them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.datasets.printed import load
from bondlib.models import abbas
from bondlib.models.fatigue import SlipGrowth, SNCurve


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
    return tests if first_load_failures else tests[cycles >= 1]


def sn_curve(tests: FatigueTests | None = None) -> SNCurve:
    """The S-N regression, fitted to :func:`fatigue_tests` unless others are given.

    We take every load as a share of the static capacity of the sound, unwrapped beam.

    >>> life = sn_curve().life(load_pct=45, wrapped=False, mass_loss=0.05)
    >>> f"{life.lower:.0e} < {life.median:.0e} < {life.upper:.0e}"
    '2e+02 < 1e+04 < 6e+05'
    """
    tests = tests or fatigue_tests()
    return SNCurve(tests.load_pct, tests.wrapped, tests.mass_loss, tests.cycles)


def slip_growth(
    tests: FatigueTests | None = None, specimen: abbas.Specimen | None = None
) -> SlipGrowth:
    """The mechanical life model, fitted to :func:`fatigue_tests` unless others are given.

    Strengths come from :func:`bondlib.models.abbas.static_envelope`, and the law's exponent and
    peak slip from its unwrapped form. Steel stresses rest on the assumed inputs of ``specimen``.

    >>> round(slip_growth().score, 1)
    1.0
    """
    tests, beam = tests or fatigue_tests(), specimen or abbas.Specimen()
    bare = abbas.static_envelope(specimen=beam)
    return SlipGrowth(
        abbas.static_envelope(tests.wrapped, specimen=beam).peak_stress,
        beam.bar,
        beam.bonded_length,
        beam.steel_stress(tests.load_pct),
        tests.mass_loss,
        tests.cycles,
        peak_slip=bare.peak_slip,
        exponent=bare.exponent,
    )
