"""What every reader of a table shares: its limits, its marks and its error."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

MOST_ROWS = 1_000_000
MOST_BYTES = 400_000_000
#: Rows above the header, for titles and notes.
TITLE_ROWS = 50
#: Stands for a workbook's formula that has never been calculated.
UNCALCULATED = "a formula with no stored value"
#: Stands for a formula whose stored 0 could not be checked.
UNCHECKED_ZERO = "0 by a formula"
#: Follows a workbook's number, whose point is never a thousands separator.
EXACT = "\u200b"
# Enough rows to be worth turning into columns. Many more would keep waking the garbage collector,
# whose every pass takes longer as the table grows.
_BATCH = 200

_Row = TypeVar("_Row")
Rows = Iterator[Sequence[str]]
#: How well the first rows of a sheet head a table of beams; 0 if not at all.
HeaderScore = Callable[[list[Sequence[str]]], int]


class Source(NamedTuple):
    """An opened file.

    Attributes:
        rows: As text.
        filled_rows: How many hold anything, if that may be past the limit; otherwise no more.
        delimiter: Between the cells of a text file; None for a workbook.
        cautions: On how it was opened.
    """

    rows: Rows
    filled_rows: int
    delimiter: str | None
    cautions: list[str]


class TableError(ValueError):
    """A table cannot be assessed. ``problems`` lists every fault found."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


def require_few_rows(count: int) -> None:
    """Refuse a table with more rows than the limit."""
    if count > MOST_ROWS:
        raise TableError(f"the table has more than {MOST_ROWS:,} rows; split it into several files")


def batches(rows: Iterable[_Row]) -> Iterator[list[_Row]]:
    """The rows, a few at a time. Python is far quicker down a column than along a row."""
    rows = iter(rows)
    while batch := list(islice(rows, _BATCH)):
        yield batch


def column_letters(place: int) -> str:
    """A spreadsheet's name for a column: A for 0, and AA for 26."""
    before, last = divmod(place, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_place(letters: str) -> int:
    """The inverse of :func:`column_letters`."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
