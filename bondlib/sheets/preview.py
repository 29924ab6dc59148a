"""Parts of a file and of its calculation sheet, for a screen that shows them one at a time."""

from __future__ import annotations

import zipfile
from pathlib import Path
from typing import Any

import numpy as np

from bondlib.assess import Assessment, Method, assess_member, notes
from bondlib.member import Beam
from bondlib.sheets._drawing import section_drawing
from bondlib.sheets._markup import sentence
from bondlib.sheets._plot import curve_plot
from bondlib.sheets.opening import COMPOUND_FILE, open_source
from bondlib.sheets.rows import TableError
from bondlib.sheets.systems import System
from bondlib.sheets.table import Table

# What the curve of moment against mass loss keeps of a beam's inspection.
_KEPT_ON_THE_CURVE = ("pit_depth", "stirrup_loss", "spalled")


def section_of(table: Table, row: int, units: System) -> str:
    """A member's cross-section, as HTML that holds no text from the file."""
    return drawn_section(table, row, table.beam().take(row), units)


def curve_of(table: Table, row: int, method: Method, units: System) -> str:
    """A member's moment against mass loss, as HTML that holds no text from the file."""
    beam = table.beam().take(row)
    inspection = table.inspection(row)
    result = assess_member(beam, **inspection, method=method)
    return drawn_curve(beam, inspection, result, method, units)


def drawn_section(table: Table, row: int, beam: Beam, units: System) -> str:
    """The same section, where the row's beam is at hand. Without a count of bars it is a slab."""
    is_strip = not float(table.values["bar_count"][row]).is_integer()
    return section_drawing(beam, is_strip, units.length)


def drawn_curve(
    beam: Beam, inspection: dict[str, Any], result: Assessment, method: Method, units: System
) -> str:
    """The same curve, where the beam and its assessment are at hand."""
    losses = np.linspace(0, np.clip(1.2 * result.mass_loss, 0.3, 1), 61)
    kept = {name: inspection[name] for name in _KEPT_ON_THE_CURVE}
    curve = assess_member(beam, mass_loss=losses, **kept, method=method)
    return curve_plot(curve, result, inspection["moment_demand"], units.moment)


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
        if file.read(len(COMPOUND_FILE)) != COMPOUND_FILE and not zipfile.is_zipfile(file):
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
