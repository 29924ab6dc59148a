"""What a sheet's user sees, but its bare values do not tell: formats, errors and merged cells."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from bondlib.sheets.measures import OWN_UNITS, find_unit

#: A cell's row and column, counted from 0.
Place: TypeAlias = tuple[int, int]
#: The one format that scales a number. The others that matter are a unit, and a row of zeros.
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
        formats: Of the cells that show a percentage, a unit or leading zeros.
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
    """``PERCENT``, a unit, or the zeros that pad a number; None for any other Excel format."""
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return PERCENT
    if suffix := re.fullmatch(r'[#0,.]+((?:"[^"]*"|\\.| )+)', code.partition(";")[0]):
        return unit_shown(re.sub(r'\\(.)|"', r"\1", suffix[1]))
    return code if re.fullmatch("00+", code) else None


def unit_shown(suffix: str) -> str | None:
    """What a format puts after a number, if that is a unit other than the table's own."""
    unit = find_unit(suffix) if suffix else None
    return suffix.strip() if unit and unit not in OWN_UNITS.values() else None
