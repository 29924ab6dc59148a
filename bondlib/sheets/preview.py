"""Parts of a file and of its calculation sheet, for a screen that shows them one at a time."""

from __future__ import annotations

import zipfile
from pathlib import Path

import numpy as np

from bondlib.assess import Method, assess_member, notes
from bondlib.sheets._drawing import section_drawing
from bondlib.sheets._markup import sentence
from bondlib.sheets._plot import curve_plot
from bondlib.sheets.opening import open_source
from bondlib.sheets.rows import TableError
from bondlib.sheets.systems import System
from bondlib.sheets.table import Table

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def section_of(table: Table, row: int, units: System) -> str:
    """A member's cross-section, as HTML that holds no text from the file."""
    count = float(table.values["bar_count"][row])
    is_strip = not count.is_integer()
    return section_drawing(table.beam().take(row), is_strip, units.length)


def curve_of(table: Table, row: int, method: Method, units: System) -> str:
    """A member's moment against mass loss, as HTML that holds no text from the file."""
    beam = table.beam().take(row)
    inspection = table.inspection(row)
    found = assess_member(beam, **inspection, method=method)
    curve = assess_member(
        beam,
        mass_loss=np.linspace(0, np.clip(1.2 * found.mass_loss, 0.3, 1), 61),
        pit_depth=inspection["pit_depth"],
        stirrup_loss=inspection["stirrup_loss"],
        spalled=inspection["spalled"],
        method=method,
    )
    return curve_plot(curve, found, inspection["moment_demand"], units.moment)


def notes_as_sentences(text: str) -> tuple[list[str], list[str]]:
    """A member's notes, as its cautions and its routine assumptions."""
    cautions, routine = notes.split(text)
    return list(map(sentence, cautions)), list(map(sentence, routine))


def can_be_opened(path: Path) -> bool:
    """Whether a file passes the checks on its kind and size, whatever its cells hold."""
    try:
        open_source(path, lambda _rows: 0, None, None)
    except TableError:
        return False
    return True


def sheet_names(path: Path) -> list[str]:
    """The sheets of a file that can be opened. A text file has none."""
    with path.open("rb") as file:
        if file.read(len(_COMPOUND_FILE)) != _COMPOUND_FILE and not zipfile.is_zipfile(file):
            return []
        # Most files are text, and need no reader of workbooks.
        from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

        file.seek(0)
        try:
            with CalamineWorkbook.from_filelike(file) as book:
                sheets = book.sheets_metadata
        except CalamineError:
            # openpyxl reads some workbooks that this reader cannot. They offer no choice.
            return []
    return [sheet.name for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet]
