"""What every reader of a table shares: its limits, its marks and its error."""

from collections.abc import Callable, Iterator, Sequence

MOST_ROWS = 1_000_000
MOST_BYTES = 400_000_000
#: Rows above the header, for titles and notes.
TITLE_ROWS = 50
#: Stands for a workbook's formula that has never been calculated.
UNCALCULATED = "a formula with no stored value"
#: Follows a workbook's number, whose point is never a thousands separator.
EXACT = "\u200b"

Rows = Iterator[Sequence[str]]
#: How many of the table's columns a row names.
HeaderScore = Callable[[Sequence[str]], int]


class TableError(ValueError):
    """A table cannot be assessed. ``problems`` lists every fault found."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


def too_many_rows() -> TableError:
    return TableError(f"the table has more than {MOST_ROWS:,} rows; split it into several files")
