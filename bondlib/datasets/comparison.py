"""Printed values beside computed ones, with a verdict that is enforced."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, number, single
from bondlib._markdown import markdown_table
from bondlib.datasets.errata_records import erratum as find_erratum


class Check:
    """One printed number, or a column of them, and what we compute for it.

    Args:
        label: The quantity, with its unit.
        printed: The value or values. Give text to keep trailing zeros; blank text is skipped.
        computed: One value for each printed one. Those beside a blank are ignored.
        tolerance: The largest absolute difference that counts as agreement.
        erratum: The id of the erratum that explains why they do *not* agree.
    """

    def __init__(
        self,
        label: str,
        printed: str | float | Sequence[str] | Sequence[float],
        computed: ArrayLike,
        tolerance: float,
        erratum: str | None = None,
    ) -> None:
        self.label = label
        self.printed = tuple(str(cell) for cell in np.atleast_1d(printed))
        self.computed: Array = np.atleast_1d(np.asarray(computed, dtype=float))
        self.tolerance = single("tolerance", tolerance, at_least=0)
        self.erratum = None if erratum is None else find_erratum(erratum).id
        if self.computed.shape != (len(self.printed),):
            raise ValueError(
                f"{label}: computed must have one value for each of the {len(self.printed)} "
                f"printed; got shape {self.computed.shape}"
            )
        self._rows = [row for row, cell in enumerate(self.printed) if cell]
        if not self._rows:
            raise ValueError(f"{label}: printed must hold at least one number")
        number(f"{label}: computed", self.computed[self._rows])
        number(f"{label}: printed", [float(self.printed[row]) for row in self._rows])

    @property
    def deviation(self) -> float:
        """The largest absolute difference between computed and printed."""
        return max(map(self._deviation, self._rows))

    @property
    def agrees(self) -> bool:
        """Whether every value is within the tolerance."""
        return self.deviation <= self.tolerance

    def _deviation(self, row: int) -> float:
        return abs(float(self.computed[row]) - float(self.printed[row]))

    def _computed_text(self, row: int) -> str:
        """The computed value with one more digit than was printed, to tell rounding from a miss."""
        digits, _, exponent = self.printed[row].lower().partition("e")
        decimals = len(digits.partition(".")[2]) + 1
        if not exponent and self.tolerance:
            decimals = max(decimals, -int(np.floor(np.log10(self.tolerance))))
        return f"{self.computed[row]:z.{decimals}{'e' if exponent else 'f'}}"

    def _summary(self) -> list[str]:
        worst = max(self._rows, key=self._deviation)
        verdict = "within" if self.agrees else f"**differs** ({self.erratum})"
        difference = float(self.computed[worst]) - float(self.printed[worst])
        return [
            self.label,
            self.printed[worst],
            self._computed_text(worst),
            f"{difference:z.2g}",
            f"{self.tolerance:g}",
            verdict,
        ]

    def _cell(self, row: int) -> str:
        if not self.printed[row]:
            return ""
        text = f"{self._computed_text(row)} ({self.printed[row]})"
        return text if self._deviation(row) <= self.tolerance else f"**{text}**"


@dataclass(frozen=True)
class Comparison:
    """The outcome of :func:`compare`. A notebook shows it as a table.

    Attributes:
        checks: Each :class:`Check`, in the order given.
        rows: The heading and labels that :meth:`in_full` was given. Without them, the table has
            one line for each check.
    """

    checks: tuple[Check, ...]
    rows: tuple[str, Sequence[str]] | None = None

    def in_full(self, heading: str, labels: Sequence[str]) -> Comparison:
        """The same comparison cell by cell, with a first column that labels the rows.

        Args:
            heading: The heading of that column.
            labels: One for each printed row.
        """
        if any(len(check.printed) != len(labels) for check in self.checks):
            raise ValueError("labels must have one entry for each printed row of every check")
        return Comparison(checks=self.checks, rows=(heading, labels))

    def _repr_markdown_(self) -> str:
        if self.rows:
            heading, labels = self.rows
            cells = ([label, *(c._cell(i) for c in self.checks)] for i, label in enumerate(labels))
            table = markdown_table([heading, *(check.label for check in self.checks)], cells)
            key = "Computed, with the printed value in brackets."
            has_misses = not all(check.agrees for check in self.checks)
            return f"{table}\n\n{key}" + " Misses are bold." * has_misses
        header = ["Quantity", "Printed", "Computed", "Difference", "Tolerance", "Verdict"]
        table = markdown_table(header, (check._summary() for check in self.checks))
        if any(len(check.printed) > 1 for check in self.checks):
            table += "\n\nEach line shows the printed value that we miss by most."
        return table


def compare(*checks: Check) -> Comparison:
    """Set printed values beside computed ones, and insist that the outcome is as declared.

    Args:
        checks: One or more of :class:`Check`.

    Returns:
        A :class:`Comparison`.

    Raises:
        AssertionError: If a check misses with no erratum to explain it, or agrees although an
            erratum says that it should not.

    >>> from bondlib.datasets import Check, compare
    >>> compare(Check("Pressure (MPa)", "19.764", 19.7642, tolerance=0.001)).checks[0].agrees
    True
    """
    if not checks:
        raise ValueError("compare needs at least one check")
    faults = []
    for check in checks:
        miss = f"{check.label} differs by {check.deviation:.3g} (tolerance {check.tolerance:g})"
        if check.agrees and check.erratum:
            faults.append(f"{miss}, yet erratum {check.erratum} says that it should miss")
        elif not check.agrees and not check.erratum:
            faults.append(miss)
    if faults:
        raise AssertionError("; ".join(faults))
    return Comparison(checks=checks)
