"""Tables to start from. Every member in them is invented."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bondlib._checks import one_of
from bondlib.sheets.glossary import MEANINGS
from bondlib.sheets.table import read_table
from bondlib.sheets.writing import is_csv, write_rows

#: What each example shows, by its name. The first is the default.
EXAMPLES = {
    "starter": "four rectangular beams, with the most usual columns",
    "all-columns": "the same beams, with every column",
    "car-park": "T-beams with two layers of bars, top steel and a demand",
    "bridge-deck": "a slab in inches, by bar spacing, with top-cast bars and a lap",
    "old-beam": "plain, hooked and pitted bars and rusted stirrups, with shear",
}
_STARTER: list[list[Any]] = [
    [
        "id",
        "width_mm",
        "height_mm",
        "cover_mm",
        "bar_diameter_mm",
        "bar_count",
        "fc_mpa",
        "fy_mpa",
        "mass_loss_pct",
        "crack_width_mm",
        "anchorage_length_mm",
        "stirrup_diameter_mm",
        "stirrup_spacing_mm",
        "end_anchorage",
        "bar_surface",
    ],
    ["B1", 300, 500, 35, 20, 4, 33, 500, 8, None, 1500, 8, 200, "straight", "ribbed"],
    ["B2", 300, 500, 35, 20, 4, 33, 500, None, 0.4, 1500, 8, 200, "straight", "ribbed"],
    ["B3", 300, 500, 35, 20, 4, 33, 500, 8, None, 600, None, None, "straight", "ribbed"],
    ["S1", 1000, 180, 20, 12, 6.67, 25, 280, 15, None, 900, None, None, "hook", "plain"],
]


def example_table(name: str = "starter") -> list[Sequence[Any]]:
    """The header and a few invented members, as ``bondlib example`` writes them.

    Args:
        name: ``"starter"``, for four rectangular beams; ``"all-columns"``, for the same with every
            column; or one of the cases ``"car-park"``, ``"bridge-deck"`` and ``"old-beam"``.

    >>> example_table()[0][:3]
    ['id', 'width_mm', 'height_mm']
    >>> example_table("bridge-deck")[1][:5]
    ['D1 lane', 12, 8.5, 2, '#5']
    """
    one_of("name", name, list(EXAMPLES))
    if name == "starter":
        return [list(row) for row in _STARTER]
    if name == "all-columns":
        headings = ["id", *MEANINGS]
        beams = [dict(zip(_STARTER[0], row, strict=True)) for row in _STARTER[1:]]
        return [headings, *([beam.get(heading) for heading in headings] for beam in beams)]
    with _file_of(name).open(encoding="utf-8", newline="") as file:
        return [[_value_of(cell) for cell in row] for row in csv.reader(file)]


def write_example(path: Path, name: str) -> None:
    """Write an example as CSV, or as a workbook with help and drop-down lists."""
    rows = example_table(name)
    if is_csv(path):
        write_rows(path, rows)
        return
    # openpyxl is slow to load, and most files are text.
    from bondlib.sheets.xlsx import write_starter

    names = list(rows[0])
    if _file_of(name).exists():
        # A case may have headings in an inspector's own words.
        table = read_table(_file_of(name), None, None, None, lambda rows, _label: rows)
        column_of = {heading: column for column, heading in table.headings.items()}
        names = [column_of.get(heading) for heading in rows[0]]
    write_starter(path, rows, names)


def _file_of(name: str) -> Path:
    return Path(__file__).with_name(f"{name.replace('-', '_')}.csv")


def _value_of(cell: str) -> Any:
    if cell.isdigit():
        return int(cell)
    try:
        return float(cell)
    except ValueError:
        return cell or None
