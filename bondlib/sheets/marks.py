"""What a sheet's user sees, but its bare values do not tell: formats, errors and merged cells."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

#: A cell's row and column, counted from 0.
Place: TypeAlias = tuple[int, int]
#: The one format that changes a number's meaning. The other that matters is a row of zeros.
PERCENT = "%"


class Merge(NamedTuple):
    """A cell that is merged downwards, as far as the row ``bottom``."""

    top: int
    column: int
    bottom: int


@dataclass
class Marks:
    """Those of one sheet.

    Attributes:
        formats: Of the cells that show a percentage, or leading zeros.
        texts: What stands in place of a value: an error, or the mark of an uncalculated formula.
        zeros: The formulas whose stored value is 0, in Excel's notation.
        merges: The merged cells.
        doubts_zeros: Whether the file says that its formulas are yet to be calculated.
        height: The number of rows, as far as the last with a value.
        width: The same for columns.
        filled_rows: The number of rows that hold a value.
    """

    formats: dict[Place, str] = field(default_factory=dict)
    texts: dict[Place, str] = field(default_factory=dict)
    zeros: dict[Place, str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    doubts_zeros: bool = False
    height: int = 0
    width: int = 0
    filled_rows: int = 0

    @property
    def is_compact(self) -> bool:
        """Whether the sheet may be held as a full grid. One stray cell can make that enormous."""
        cells = self.height * self.width
        return cells <= max(2_000_000, 100 * self.filled_rows)


def format_that_matters(code: str) -> str | None:
    """``PERCENT``, or the zeros that pad a number, or None for any other of Excel's formats."""
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return PERCENT
    return code if re.fullmatch("00+", code) else None
