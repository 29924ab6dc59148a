"""The marks of an OpenDocument spreadsheet, as LibreOffice saves it."""

import re
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from bondlib.sheets.marks import PERCENT, Marks, Merge, Place, unit_shown
from bondlib.sheets.rows import TITLE_ROWS, UNCALCULATED, require_few_rows

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def marks_by_sheet(archive: ZipFile) -> dict[str, Marks]:
    """Those of every sheet, by its title."""
    sheets = {}
    marks = Marks()
    line = 0
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                _mark_rows(element, range(line, line + repeats), marks)
                line += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheets[element.get(f"{_TABLE}name")] = marks
                marks = Marks()
                line = 0
    return sheets


def _mark_rows(row: Any, lines: range, marks: Marks) -> None:
    """Rows or cells that are alike are stored once, with the number of their repeats."""
    filled = list(_filled_cells(row))
    if not filled:
        return
    marks.filled_rows += len(lines)
    require_few_rows(marks.filled_rows - TITLE_ROWS)
    marks.height = lines.stop
    marks.width = max(marks.width, filled[-1][0].stop)
    if not marks.is_compact:
        return
    for columns, cell in filled:
        for line in lines:
            for column in columns:
                _mark_cell(cell, (line, column), marks)


def _filled_cells(row: Any) -> Iterator[tuple[range, Any]]:
    column = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
            yield range(column, column + repeats), cell
        column += repeats


def _mark_cell(cell: Any, place: Place, marks: Marks) -> None:
    kind = cell.get(f"{_OFFICE}value-type")
    formula = cell.get(f"{_TABLE}formula")
    paragraph = cell.find(f"{_TEXT}p")
    shown = "" if paragraph is None else "".join(paragraph.itertext())
    if (rows := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
        marks.merges.append(Merge(top=place[0], column=place[1], bottom=place[0] + rows - 1))

    if kind == "percentage" or (
        kind == "float" and shown.endswith("%") and _is_scaled(cell, shown)
    ):
        marks.formats[place] = PERCENT
    elif kind == "float" and re.fullmatch(r"0\d+", shown):
        marks.formats[place] = "0" * len(shown)
    elif kind == "float" and shown.isalpha():
        # LibreOffice stores TRUE as the number 1.
        marks.texts[place] = shown
    elif kind == "float" and (unit := unit_shown(shown.lstrip("-0123456789., "))):
        marks.formats[place] = unit

    if not formula:
        return
    if cell.get(f"{_CALC}value-type") == "error" or shown.startswith(("#", "Err:")):
        marks.texts[place] = shown
    elif paragraph is None and cell.get(f"{_OFFICE}value") is None and kind in (None, "float"):
        marks.texts[place] = UNCALCULATED
    elif cell.get(f"{_OFFICE}value") in ("0", "0.0"):
        marks.zeros[place] = _in_excels_notation(formula)


def _is_scaled(cell: Any, shown: str) -> bool:
    """Whether 0.08 shows as 8 %, and not 8 with a per cent sign merely added."""
    digits = re.sub(r"[^\d.]", "", shown.replace(",", "."))
    value = abs(float(cell.get(f"{_OFFICE}value", 0)))
    number = float(digits) if re.fullmatch(r"\d+\.?\d*", digits) else value
    return abs(number - 100 * value) < abs(number - value)


def _in_excels_notation(formula: str) -> str:
    """``of:=SUM([.A1:.B1];2)`` becomes ``SUM(A1:B1,2)``."""
    plain = re.sub(r"\[\.([\w$]+)\]", r"\1", formula.partition("=")[2])
    return re.sub(r"\[\.([\w$]+):\.([\w$]+)\]", r"\1:\2", plain).replace(";", ",")
