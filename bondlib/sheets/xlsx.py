"""The workbooks that we write: results, and a starter table that explains itself."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from bondlib.sheets.cells import CHOICES, REQUIRED
from bondlib.sheets.glossary import MEANINGS
from bondlib.sheets.xlsx_rows import fill

# Widths are in characters. A heading needs this much more, for its bold type and a filter's arrow.
_MARGIN = 5
_LEAST_WIDTH = 12
_WIDTHS = {"id": 22, "Member": 22, "notes": 80, "not_checked": 26}
_HELP_WIDTHS = {"Column": 24, "Unit": 18, "Needed": 10, "What it holds": 100}
# The help and the lists of a starter table reach this far down.
_LAST_ROW = 2000
_ADVICE = (
    "Type one member in each row of the first sheet, and add any of these columns. "
    "A heading or a cell may name another unit, as in 'Cover (in)' or '4500 psi'."
)


def write_results(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    """One sheet, with a filter on each column and any utilisation above 1 in red."""
    rows = iter(rows)
    headings = list(next(rows))
    fill(path, partial(_results_layout, headings), headings, rows)


def _results_layout(headings: list[str], last_row: int) -> io.BytesIO:
    """The workbook of results, with one id that shows their style in place of the rows."""
    book = Workbook(write_only=True)
    sheet = _table_sheet(book, headings)
    _append(sheet, [["id"]])
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{last_row}"
    letter = get_column_letter(headings.index("utilisation") + 1)
    exceeded = CellIsRule("greaterThan", ["1"], font=Font(bold=True, color="AA1111"))
    sheet.conditional_formatting.add(f"{letter}2:{letter}{last_row}", exceeded)
    book.save(saved := io.BytesIO())
    return saved


def write_starter(path: Path, rows: Sequence[Sequence[Any]], names: Sequence[str | None]) -> None:
    """A table whose cells offer help and lists, and a second sheet that explains every column.

    ``names`` holds the column that each heading stands for, or None if it is not one of ours.
    """
    book = Workbook(write_only=True)
    sheet = _table_sheet(book, rows[0])
    _append(sheet, rows[1:])
    for place, (heading, name) in enumerate(zip(rows[0], names, strict=True), start=1):
        if name in MEANINGS:
            guide = _guide(name, heading)
            letter = get_column_letter(place)
            guide.add(f"{letter}2:{letter}{_LAST_ROW}")
            sheet.data_validations.append(guide)
    _add_help(book)
    book.save(path)


def _table_sheet(book: Any, headings: Sequence[str]) -> Any:
    """A sheet with its header, which stays in view, as the ids do."""
    sheet = book.create_sheet("Beams")
    sheet.freeze_panes = "B2"
    widths = [_WIDTHS.get(one, max(len(one) + _MARGIN, _LEAST_WIDTH)) for one in headings]
    _add_header(sheet, headings, widths)
    return sheet


def _add_header(sheet: Any, headings: Iterable[str], widths: Iterable[int]) -> None:
    cells = []
    for place, (heading, width) in enumerate(zip(headings, widths, strict=True), start=1):
        sheet.column_dimensions[get_column_letter(place)].width = width
        cell = WriteOnlyCell(sheet, heading)
        cell.font = Font(bold=True)
        cell.fill = PatternFill("solid", fgColor="DDE6F0")
        cell.alignment = Alignment(horizontal="left")
        cells.append(cell)
    sheet.append(cells)


def _append(sheet: Any, rows: Iterable[Sequence[Any]]) -> None:
    """An id stays text, even if it looks like a formula."""
    for name, *values in rows:
        cell = WriteOnlyCell(sheet, name)
        cell.data_type = "s"
        cell.number_format = "@"
        sheet.append([cell, *(None if value == "" else value for value in values)])


def _guide(name: str, heading: str) -> Any:
    """The help that a selected cell shows, and its drop-down list if it holds a word."""
    meaning = MEANINGS[name]
    # Any other heading states its own unit.
    unit = f" In {meaning.unit}." if meaning.unit and heading == name else ""
    guide = DataValidation(allow_blank=True, showInputMessage=True)
    guide.promptTitle = meaning.name
    guide.prompt = meaning.help + unit
    if name in CHOICES:
        guide.type = "list"
        guide.formula1 = f'"{",".join(CHOICES[name])}"'
        guide.showErrorMessage = True
        guide.error = f"Choose {' or '.join(CHOICES[name])}."
        guide.prompt += f" If empty, {CHOICES[name][0]}."
    return guide


def _add_help(book: Any) -> None:
    sheet = book.create_sheet("Help")
    sheet.freeze_panes = "A2"
    _add_header(sheet, _HELP_WIDTHS, _HELP_WIDTHS.values())
    sheet.append(["id", None, "yes", "Any text that names the member."])
    for name, meaning in MEANINGS.items():
        unit = " or ".join(CHOICES[name]) if name in CHOICES else meaning.unit
        needed = "yes" if name in REQUIRED else None
        sheet.append([name, unit or None, needed, f"{meaning.name}. {meaning.help}"])
    sheet.append([])
    sheet.append([_ADVICE])
