"""Finding the header of a table, and the beams under it, without losing either unseen."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import NamedTuple, TypeAlias

from bondlib.sheets.cells import COLUMNS, CORROSION, QUANTITIES, REQUIRED, column_name
from bondlib.sheets.rows import MOST_ROWS, TableError, too_many_rows

Fault: TypeAlias = tuple[int, str, str]  # row, column, reason
# To ignore one of these would skip a check, or take a plain bar for a ribbed one.
_OTHER_NAMES = {
    "anchorage_length_mm": re.compile(r"^anch|^embed|^develop"),
    "bar_surface": re.compile(r"^bar_type$|^surface$"),
}
_UNITS = {"", "mm", "mpa", "n_mm2", "n_mm²", "pct", "no"}


class Collected(NamedTuple):
    lines: list[int]
    texts: dict[str, list[str]]
    faults: list[Fault]
    is_ragged: bool


def header_score(row: Sequence[str]) -> int:
    return len({column_name(cell) for cell in row} & set(COLUMNS))


def find_header(top: list[Sequence[str]]) -> int:
    """The first row that could be complete, or else the best attempt."""
    scores = [min(header_score(row), len(REQUIRED)) for row in top]
    if not any(scores):
        raise TableError(
            f"no header row names the columns {', '.join(REQUIRED)}; "
            "run 'bondlib example' for a starter table"
        )
    return scores.index(max(scores))


def find_columns(header: Sequence[str]) -> tuple[dict[str, int], list[str]]:
    """The place of each known column, and the names of the others."""
    names = [column_name(cell) for cell in header]
    others = [name for name in names if name and name not in COLUMNS]
    faults = [f"column {name} appears twice" for name in COLUMNS if names.count(name) > 1]
    for name in (name for name in COLUMNS if name not in names):
        if alike := _look_alikes(name, others):
            faults.append(
                f"column {alike[0]} looks like {name}; use that name and unit, or a quite "
                "different name"
            )
        elif name in REQUIRED:
            faults.append(f"column {name} is missing")
    if not set(CORROSION) & set(names):
        faults.append("a column mass_loss_pct or crack_width_mm is needed")
    if faults:
        raise TableError(*faults)
    return {name: names.index(name) for name in COLUMNS if name in names}, others


def _look_alikes(name: str, others: list[str]) -> list[str]:
    stem, _, unit = name.rpartition("_")
    without_unit = [other for other in others if other == stem and unit in _UNITS]
    pattern = _OTHER_NAMES.get(name)
    renamed = [other for other in others if pattern and pattern.search(other)]
    return get_close_matches(name, others, 1, 0.88) + without_unit + renamed


def collect(
    rows: Iterable[Sequence[str]],
    header: Sequence[str],
    places: dict[str, int],
    first: int,
    by_commas: bool,
) -> Collected:
    """Gather the text of each known column from the rows that start at line ``first``.

    With ``by_commas``, a row of the wrong length is suspect: a decimal comma may have split a cell.
    """
    lines: list[int] = []
    faults: list[Fault] = []
    texts: dict[str, list[str]] = {name: [] for name in places}
    columns, width = [(texts[name].append, i) for name, i in places.items()], len(header)
    lengths = set()
    for line, row in enumerate(rows, start=first):
        if row == header or not (whole := "".join(row).strip()):
            continue
        padded = row if len(row) >= width else [*row, *[""] * width]
        if line == first and _is_units(padded, places):
            continue
        if by_commas and len(row) > width and "".join(row[width:]).strip():
            faults.append(
                (line, "its end", "has more cells than the header; is a decimal comma unquoted?")
            )
        elif "\n" in whole and any(map(_swallows_rows, row)):
            faults.append(
                (line, "a quoted cell", "runs over further rows; is a quotation mark unclosed?")
            )
        elif "fy" in whole.lower() and header_score(row) >= len(REQUIRED):
            faults.append((line, "every cell", "is a second, different header; use one table"))
        else:
            for append, i in columns:
                append(padded[i])
            lines.append(line)
            lengths.add(len(row))
        if len(lines) + len(faults) > MOST_ROWS:
            raise too_many_rows()
    return Collected(lines, texts, faults, by_commas and len(lengths) > 1)


def _is_units(row: Sequence[str], places: dict[str, int]) -> bool:
    units = [column_name(row[i]) for name, i in places.items() if name in QUANTITIES]
    return "mm" in units and set(units) <= _UNITS


def _swallows_rows(cell: str) -> bool:
    later = cell.splitlines()[1:]
    return any(line.count(mark) >= len(REQUIRED) for line in later for mark in ",;\t|")
