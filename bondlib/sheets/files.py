"""A table of beams, from file to file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from bondlib._checks import one_of
from bondlib.assess import Assessment, Method, assess_member
from bondlib.assess.method import chosen
from bondlib.sheets import report as report_page
from bondlib.sheets.cells import COLUMNS
from bondlib.sheets.table import Progress, Table, read_table
from bondlib.sheets.writing import check_target, replacing, write_rows

FilePath = str | PathLike[str]
TABLE_SUFFIXES = (".csv", ".xlsx")
# By heading: the result's field, its factor and its decimals.
_WRITTEN = {
    "mass_loss_pct": ("mass_loss", 100, 3),
    "crack_width_mm": ("crack_width", 1, 3),
    "bond_ratio": ("bond_ratio", 1, 4),
    "moment_sound_knm": ("moment_sound", 1e-6, 3),
    "moment_knm": ("moment", 1e-6, 3),
    "moment_lower_knm": ("moment_lower", 1e-6, 3),
    "moment_ratio": ("ratio", 1, 4),
    "moment_ratio_lower": ("ratio_lower", 1, 4),
}


class AssessedTable:
    """The outcome of :func:`assess_file`, which makes it.

    Args:
        table: The checked table.
        method: In place of the default one.

    Attributes:
        ids: Those of the beams, in the file's order.
        cautions: About the file as a whole.
        result: An entry for each beam, in the library's units.
    """

    def __init__(self, table: Table, method: Method | None = None) -> None:
        self.ids: list[str] = table.ids
        self.cautions: list[str] = table.cautions
        self.result: Assessment = assess_member(
            table.beam(), mass_loss=table.mass_loss, crack_width=table.crack_width, method=method
        )

    def rows(self) -> Iterator[Sequence[Any]]:
        """The header and then each beam, as ``bondlib assess`` writes them."""
        yield ["id", *_WRITTEN, "mode", "notes"]
        numbers = [
            np.round(factor * getattr(self.result, field), decimals).tolist()
            for field, factor, decimals in _WRITTEN.values()
        ]
        words = (np.asarray(column).tolist() for column in (self.result.mode, self.result.notes))
        yield from zip(self.ids, *numbers, *words, strict=True)


def assess_file(
    path: FilePath,
    output: FilePath | None = None,
    report: FilePath | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    progress: Progress | None = None,
    method: Method | None = None,
) -> AssessedTable:
    """Do what ``bondlib assess`` does. Nothing is written unless every beam can be assessed.

    Args:
        path: A CSV, TSV or XLSX table, with the columns of :func:`example_table`.
        output: A ``.csv`` or ``.xlsx`` file for the results.
        report: An ``.html`` file for the calculation sheet.
        encoding: Of a text file that is neither Unicode nor Windows-1252.
        decimal: ``"."`` or ``","``, if the file leaves it in doubt.
        sheet: The one to read, if several hold beams.
        progress: Called with rows and a label, and returns the rows, as ``tqdm`` does.
        method: In place of the default one.

    Returns:
        An :class:`AssessedTable`.

    Raises:
        TableError: With every bad cell, by row and column.
    """
    source = Path(path)
    show = progress or _quietly
    method = chosen(method)
    if decimal is not None:
        one_of("decimal", decimal, [".", ","])
    for target, suffixes in [(output, TABLE_SUFFIXES), (report, (".html", ".htm"))]:
        if target is not None:
            check_target(Path(target), suffixes, source)
    table = read_table(source, encoding, decimal, sheet, show)
    assessed = AssessedTable(table, method)
    with ExitStack() as files:
        if output is not None:
            write_rows(
                files.enter_context(replacing(Path(output))), show(assessed.rows(), "Writing")
            )
        if report is not None:
            page = report_page.calculation_sheet(source.name, table, assessed.result, method)
            files.enter_context(replacing(Path(report))).write_text(page, "utf-8")
    return assessed


def example_table() -> list[Sequence[Any]]:
    """The header and four invented beams, as ``bondlib example`` writes them.

    >>> example_table()[0][:3]
    ['id', 'width_mm', 'height_mm']
    """
    return [
        COLUMNS,
        ["B1", 300, 500, 35, 20, 4, 33, 500, 8, None, 1500, 8, 200, "straight", "ribbed"],
        ["B2", 300, 500, 35, 20, 4, 33, 500, None, 0.4, 1500, 8, 200, "straight", "ribbed"],
        ["B3", 300, 500, 35, 20, 4, 33, 500, 8, None, 600, None, None, "straight", "ribbed"],
        ["S1", 1000, 180, 20, 12, 6.67, 25, 280, 15, None, 900, None, None, "hook", "plain"],
    ]


def _quietly(rows: Iterable[Any], _label: str) -> Iterable[Any]:
    return rows
