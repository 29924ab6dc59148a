"""What the site's page ``assess/index.html`` asks of the library, in the reader's browser.

Each call takes and returns plain values, which travel as JSON. The work is that of the command.
"""

from __future__ import annotations

import csv
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

import bondlib
from bondlib._messages import refusal
from bondlib.assess import Method
from bondlib.assess.method import NAMES
from bondlib.sheets import AssessedTable, TableError, assess_file, preview
from bondlib.sheets.cells import CORROSION, REQUIRED
from bondlib.sheets.examples import write_example
from bondlib.sheets.results import worst_first
from bondlib.sheets.systems import system_named
from bondlib.sheets.table import Table, read_table

Reply = dict[str, Any]

ROWS_ON_A_PAGE = 200
_ROWS_BETWEEN_REPORTS = 2000
_MOST_CAUTIONS = 12
# A grave caution has a word in capitals.
_GRAVE = re.compile("[A-Z]{3}")
_FORM_FILE = "typed beam.csv"
_FORM_ID = "Beam"
_FAULT_IN_THE_FORM = re.compile(r"row 2, (\w+): (.*)", re.DOTALL)
# The columns that the drawing of a section shows.
_DRAWN = {
    "width_mm",
    "height_mm",
    "flange_width_mm",
    "flange_depth_mm",
    "effective_depth_mm",
    "cover_mm",
    "side_cover_mm",
    "bar_diameter_mm",
    "bar_count",
    "bar_spacing_mm",
    "bar_layers",
    "bar_position",
    "top_bar_count",
    "top_bar_diameter_mm",
    "stirrup_diameter_mm",
    "stirrup_legs",
}
# A table needs these too. They do not change the drawing, and no result is worked out from them.
_UNDRAWN = {"id": _FORM_ID, "fc_mpa": "30", "fy_mpa": "500", "mass_loss_pct": "0"}


class Options(NamedTuple):
    """The command's options of the same names. None leaves the choice to the reader of files."""

    units: Literal["si", "us"] = "si"
    method: str = NAMES[0]
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None


class _Job(NamedTuple):
    """An assessed file. ``rows`` are in the file's order, and ``order`` puts the worst first."""

    path: Path
    options: Options
    table: Table
    assessed: AssessedTable
    rows: list[Sequence[Any]]
    order: list[int]


class Page:
    """Answers the page's calls, and keeps the last assessment for those that follow it.

    Args:
        folder: For the files that it writes.
        report: Called with a few words on the progress of a long table.
    """

    def __init__(self, folder: str, report: Callable[[str], object]) -> None:
        self._folder = Path(folder)
        self._report = report
        self._last: _Job | None = None

    def answer(self, call: str, arguments: str) -> str:
        """Make the call of that name, with keywords and a reply in JSON."""
        try:
            reply = getattr(self, call)(**json.loads(arguments))
        except (OSError, ValueError) as error:
            reply = {"problems": refusal(error, "")}
        return json.dumps(reply, allow_nan=False)

    def assess(self, path: str, options: dict[str, Any]) -> Reply:
        """Assess a file. The reply has its ``sheets``, and either ``results`` or ``problems``."""
        file = Path(path)
        try:
            results = self._assessed(file, Options(**options))
        except ValueError as error:
            sheets = preview.sheet_names(file) if preview.can_be_opened(file) else []
            return {"problems": refusal(error, file.name), "sheets": sheets}
        return {"results": results, "sheets": preview.sheet_names(file)}

    def assess_form(self, cells: dict[str, str], options: dict[str, Any]) -> Reply:
        """Assess one member, as far as it has been typed.

        The reply has its ``section`` once that can be drawn, and the columns that are ``needed``
        yet. Then come its ``results``, or else its ``faults`` by column and any other ``problems``.
        """
        self._last = None
        chosen = Options(**options)
        typed = {column: text for column, text in cells.items() if text.strip()}
        needed = _needed(typed)
        reply: Reply = {"section": self._section(typed, chosen), "needed": needed}
        # An unfinished row with an id such as "Total" would be skipped, with its faults.
        name = _FORM_ID if needed else typed.get("id", _FORM_ID)
        row = dict.fromkeys([*REQUIRED, CORROSION[0]], "") | cells | {"id": name}
        try:
            return reply | {"results": self._assessed(self._as_file(row), chosen)}
        except TableError as error:
            return reply | _by_field(error.problems, needed)

    def rows(self, start: int = 0, search: str = "") -> Reply:
        """A page of the results, worst first, among the members whose id holds ``search``."""
        job = self._job()
        wanted = search.strip().casefold()
        found = [row for row in job.order if wanted in job.table.ids[row].casefold()]
        shown = found[start : start + ROWS_ON_A_PAGE]
        return {
            "start": start,
            "step": ROWS_ON_A_PAGE,
            "found": len(found),
            "rows": [{"row": row, "cells": _as_written(job.rows[row])} for row in shown],
        }

    def member(self, row: int) -> Reply:
        """The drawings and notes of the member at that place in the file."""
        job = self._job()
        units = system_named(job.options.units)
        notes = np.asarray(job.assessed.result.notes)[row]
        cautions, routine = preview.notes_as_sentences(notes)
        return {
            "row": row,
            "cells": _as_written(job.rows[row]),
            "section": preview.section_of(job.table, row, units),
            "curve": preview.curve_of(job.table, row, Method.named(job.options.method), units),
            "cautions": cautions,
            "routine": routine,
        }

    def write(self, suffix: str, title: str | None = None, excel: bool = False) -> Reply:
        """Write the results as ``.csv`` or ``.xlsx``, or the calculation sheet as ``.html``."""
        job = self._job()
        is_sheet = suffix == ".html"
        target = self._folder / f"{job.path.stem}_{'sheet' if is_sheet else 'results'}{suffix}"
        assessed = assess_file(
            job.path,
            output=None if is_sheet else target,
            report=target if is_sheet else None,
            encoding=job.options.encoding,
            decimal=job.options.decimal,
            sheet=job.options.sheet,
            progress=self._progress,
            method=Method.named(job.options.method),
            units=job.options.units,
            title=title,
            excel=excel,
        )
        advice = [line for line in assessed.summary if line not in job.assessed.summary]
        return {"path": str(target), "advice": advice}

    def example(self, name: str, suffix: str) -> Reply:
        """Write one of the command's examples, as ``.csv`` or ``.xlsx``."""
        target = self._folder / f"{name}{suffix}"
        write_example(target, name)
        return {"path": str(target)}

    def _job(self) -> _Job:
        if self._last is None:
            raise ValueError("nothing has been assessed yet")
        return self._last

    def _assessed(self, path: Path, options: Options) -> Reply:
        # The last results must not outlive a file that is refused.
        self._last = None
        table = read_table(path, options.encoding, options.decimal, options.sheet, self._progress)
        assessed = AssessedTable(table, Method.named(options.method), options.units)
        headings, *rows = assessed.rows()
        self._last = _Job(
            path=path,
            options=options,
            table=table,
            assessed=assessed,
            rows=rows,
            order=worst_first(assessed.result).tolist(),
        )
        units = system_named(options.units)
        cautions = _cautions(np.asarray(assessed.result.notes).tolist())
        return {
            "count": len(rows),
            "headings": headings,
            "units": {"moment": units.moment._asdict(), "force": units.force._asdict()},
            "summary": assessed.summary,
            "remarks": assessed.cautions,
            "cautions": cautions[:_MOST_CAUTIONS],
            "unlisted": max(len(cautions) - _MOST_CAUTIONS, 0),
            "program": f"bondlib {bondlib.__version__}, method {options.method}",
            "page": self.rows(),
            "member": self.member(self._last.order[0]),
        }

    def _section(self, typed: dict[str, str], options: Options) -> str | None:
        """The drawing needs only the sizes, so it need not wait for the rest of the form."""
        sizes = {column: text for column, text in typed.items() if column in _DRAWN}
        row = dict.fromkeys(REQUIRED, "") | _UNDRAWN | sizes
        if "stirrup_diameter_mm" in sizes:
            # Stirrups need a spacing too, which a section does not show.
            row["stirrup_spacing_mm"] = "200"
        try:
            table = read_table(self._as_file(row), None, None, None, self._progress)
        except TableError:
            return None
        return preview.section_of(table, 0, system_named(options.units))

    def _as_file(self, row: dict[str, str]) -> Path:
        path = self._folder / _FORM_FILE
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([row, row.values()])
        return path

    def _progress(self, rows: Iterable[Any], label: str) -> Iterator[Any]:
        for count, row in enumerate(rows, start=1):
            if count % _ROWS_BETWEEN_REPORTS == 0:
                self._report(f"{label}: {count:,} rows")
            yield row


def _as_written(row: Sequence[Any]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in row]


def _cautions(notes: list[str]) -> list[tuple[str, int]]:
    """Each caution, and how many members have it. The grave ones lead, and then the commonest."""
    counts: Counter[str] = Counter()
    for text, members in Counter(notes).items():
        cautions, _routine = preview.notes_as_sentences(text)
        counts.update(dict.fromkeys(cautions, members))
    return sorted(counts.most_common(), key=lambda pair: not _GRAVE.search(pair[0]))


def _needed(typed: dict[str, str]) -> list[str]:
    """The columns that are still to be typed. Any measure of corrosion stands for the first."""
    spared = {"id"}
    if "bar_spacing_mm" in typed:
        spared |= {"bar_count"} if "bar_count" in typed else {"bar_count", "width_mm"}
    if typed.keys() & CORROSION:
        spared.add(CORROSION[0])
    return [one for one in [*REQUIRED, CORROSION[0]] if one not in typed and one not in spared]


def _by_field(problems: Sequence[str], needed: list[str]) -> Reply:
    """Sort the command's messages by column. What is merely unfinished is no fault."""
    faults: dict[str, str] = {}
    others = []
    for problem in problems:
        found = _FAULT_IN_THE_FORM.fullmatch(problem)
        if found is None:
            others.append(problem)
        elif not needed or found[1] not in ["id", *needed]:
            faults.setdefault(found[1], found[2])
    return {"faults": faults, "problems": [] if needed else others}
