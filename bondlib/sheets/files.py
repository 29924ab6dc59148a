"""A table of beams, from file to file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from bondlib._checks import one_of
from bondlib.assess import Assessment, Method, assess_member
from bondlib.assess.method import chosen
from bondlib.sheets import report as report_page
from bondlib.sheets import results
from bondlib.sheets.systems import system_named
from bondlib.sheets.table import Progress, Table, read_table
from bondlib.sheets.writing import PLAIN, Dialect, check_target, is_csv, replacing, write_rows

FilePath = str | PathLike[str]
TABLE_SUFFIXES = (".csv", ".xlsx")
_FOR_EXCEL = "An Excel that uses semicolons will misread this file. Add --excel, or write .xlsx."


class AssessedTable:
    """The outcome of :func:`assess_file`, which makes it.

    Args:
        table: The checked table.
        method: In place of the default one.
        units: Those of the written rows: ``"si"``, or ``"us"`` for inches, kips and kip feet.

    Attributes:
        ids: Those of the beams, in the file's order.
        cautions: About the file as a whole.
        result: An entry for each beam, in the library's units. Its notes also say how each row was
            read, and name any column that was not used.
        summary: A few sentences: how often a demand exceeds its bound, and what was not checked.
    """

    def __init__(
        self, table: Table, method: Method | None = None, units: Literal["si", "us"] = "si"
    ) -> None:
        self._units = system_named(units)
        self.ids: list[str] = table.ids
        self.cautions: list[str] = table.cautions
        result = assess_member(table.beam(), **table.inspection(), method=method)
        self.result: Assessment = results.with_notes_on_the_table(result, table.notes)
        self.summary: list[str] = results.summary(self.ids, self.result)

    def rows(self) -> Iterator[Sequence[Any]]:
        """The header and then each beam, as ``bondlib assess`` writes them.

        A number that was not checked is None.
        """
        return results.result_rows(self.ids, self.result, self._units)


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
    units: Literal["si", "us"] = "si",
    title: str | None = None,
    excel: bool = False,
) -> AssessedTable:
    """Do what ``bondlib assess`` does. Nothing is written unless every beam can be assessed.

    Args:
        path: A table, as text or in a workbook, with the columns of :func:`example_table`.
        output: A ``.csv`` or ``.xlsx`` file for the results.
        report: An ``.html`` file for the calculation sheet.
        encoding: Of a text file that is neither Unicode nor Windows-1252.
        decimal: ``"."`` or ``","``, if the file leaves it in doubt.
        sheet: The one to read, if several hold beams.
        progress: Called with rows and a label, and returns the rows, as ``tqdm`` does.
        method: In place of the default one.
        units: Those of the results: ``"si"``, or ``"us"`` for inches, kips and kip feet.
        title: Of the job, for the calculation sheet.
        excel: Whether a ``.csv`` output keeps any semicolons and decimal commas of the input, as
            the Excel that saved it expects. Otherwise it has commas and points, for programs.

    Returns:
        An :class:`AssessedTable`.

    Raises:
        TableError: With every bad cell, by row and column.
    """
    source = Path(path)
    show = progress or _quietly
    method = chosen(method)
    system = system_named(units)
    if decimal is not None:
        one_of("decimal", decimal, [".", ","])
    for target, suffixes in [(output, TABLE_SUFFIXES), (report, (".html", ".htm"))]:
        if target is not None:
            check_target(Path(target), suffixes, source)
    table = read_table(source, encoding, decimal, sheet, show)
    assessed = AssessedTable(table, method, units)
    for_excel = Dialect.for_excel(table.delimiter, table.decimal)
    with ExitStack() as files:
        if output is not None:
            scratch = files.enter_context(replacing(Path(output)))
            dialect = for_excel if excel else _plain_dialect(assessed)
            write_rows(scratch, show(assessed.rows(), "Writing"), dialect)
            if is_csv(Path(output)) and dialect.delimiter != for_excel.delimiter:
                assessed.summary.append(_FOR_EXCEL)
        if report is not None:
            page = report_page.calculation_sheet(
                source.name, table, assessed.result, method, system, title
            )
            files.enter_context(replacing(Path(report))).write_text(page, "utf-8")
    return assessed


def _plain_dialect(assessed: AssessedTable) -> Dialect:
    """Excel garbles anything beyond ASCII unless a byte-order mark comes first."""
    is_ascii = all(map(str.isascii, chain(assessed.ids, assessed.result.notes)))
    return PLAIN if is_ascii else PLAIN._replace(encoding="utf-8-sig")


def _quietly(rows: Iterable[Any], _label: str) -> Iterable[Any]:
    return rows
