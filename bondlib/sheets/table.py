"""From rows of text to checked beams, with every fault reported at once."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from bondlib._checks import Array
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam, legs_of_one_stirrup, misfits
from bondlib.sheets import cells, header
from bondlib.sheets.cells import CHOICES, CORROSION, QUANTITIES, REQUIRED
from bondlib.sheets.opening import open_source
from bondlib.sheets.rows import EXACT, TITLE_ROWS, TableError

#: Wraps rows to show their progress, under a label.
Progress: TypeAlias = Callable[[Iterable[Any], str], Iterable[Any]]
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")


#: The column behind each argument that a rule of geometry may blame.
_COLUMN_OF = {"width": "width_mm", "height": "height_mm", "bar_count": "bar_count"}


class Rule(NamedTuple):
    """A condition on several cells of a row: the column that it blames, why, and who breaks it."""

    column: str
    reason: str
    rows: Any


class Table(NamedTuple):
    """A checked table. ``values`` has every column, with NaN in an empty cell."""

    ids: list[str]
    values: dict[str, Array]
    cautions: list[str]

    @property
    def mass_loss(self) -> Array:
        return self.values["mass_loss_pct"] / 100

    @property
    def crack_width(self) -> Array:
        return self.values["crack_width_mm"]

    def beam(self) -> Beam:
        """All the rows, as one array of beams."""
        column = self.values
        size = column["stirrup_diameter_mm"]
        has_stirrups = size > 0
        # An array of stirrups needs a size in every row, so a row without any has no legs.
        stirrups = Stirrups(
            diameter=np.where(has_stirrups, size, 1),
            spacing=np.where(has_stirrups, column["stirrup_spacing_mm"], 1),
            legs_per_bar=has_stirrups * legs_of_one_stirrup(column["bar_count"]),
        )
        return Beam(
            Bar(column["bar_diameter_mm"], column["cover_mm"], column["fy_mpa"]),
            Concrete(column["fc_mpa"]),
            width=column["width_mm"],
            height=column["height_mm"],
            bar_count=column["bar_count"],
            anchorage_length=column["anchorage_length_mm"],
            hooked=column["end_anchorage"] == 1,
            plain=column["bar_surface"] == 1,
            stirrups=stirrups,
            stirrups_known=~np.isnan(size),
        )


def read_table(
    path: Path, encoding: str | None, decimal: str | None, sheet: str | None, progress: Progress
) -> Table:
    """Read and check a file. Raises :class:`TableError` with every fault in it."""
    source = open_source(path, header.header_score, encoding, sheet)
    top = list(islice(source.rows, TITLE_ROWS))
    start = header.find_header(top)
    places, others = header.find_columns(top[start])
    rows = progress(chain(top[start + 1 :], source.rows), "Reading")
    body = header.collect(rows, top[start], places, start + 2, by_commas=source.decimal == ".")
    if not body.lines and not body.faults:
        raise TableError("the table has a header, but no beams")

    ids = [" ".join(cell.removesuffix(EXACT).split()) for cell in body.texts["id"]]
    values, bad_cells = _read_columns(body, decimal or _decimal_mark(body, source.decimal))
    faults = [*body.faults]
    for name, reasons in bad_cells.items():
        faults += [(body.lines[row], name, reason) for row, reason in reasons.items()]
    for rule in [*_id_rules(ids), *_rules(values, bad_cells)]:
        faults += [(body.lines[row], rule.column, rule.reason) for row in np.flatnonzero(rule.rows)]
    if faults:
        ordered = sorted(faults, key=lambda fault: fault[0])
        raise TableError(*(f"row {line}, {name}: {reason}" for line, name, reason in ordered))
    cautions = source.cautions + _cautions(body, ids, values["mass_loss_pct"], ignored=others)
    return Table(ids=ids, values=values, cautions=cautions)


def _decimal_mark(body: header.Collected, by_default: str | None) -> str | None:
    """The one that the cells use. None if they use both."""
    numbers = (set(body.texts[name]) for name in QUANTITIES if name in body.texts)
    marks = cells.decimal_marks(chain(*numbers))
    if not marks:
        return by_default
    return marks.pop() if len(marks) == 1 else None


def _read_columns(
    body: header.Collected, decimal: str | None
) -> tuple[dict[str, Array], dict[str, dict[int, str]]]:
    """Each column's values, and the reason for each of its bad cells, by row."""
    blank = [""] * len(body.lines)
    values = {}
    bad_cells = {}
    for name in [*QUANTITIES, *CHOICES]:
        values[name], bad_cells[name] = _read_column(name, body.texts.get(name, blank), decimal)
    return values, bad_cells


def _read_column(name: str, column: list[str], decimal: str | None) -> tuple[Array, dict[int, str]]:
    known = {}
    reasons = {}
    # Most texts repeat, so each distinct one is read once.
    for text in set(column):
        try:
            if name in CHOICES:
                known[text] = cells.read_choice(name, text)
            else:
                known[text] = cells.read_number(name, text, decimal)
        except ValueError as error:
            known[text] = np.nan
            reasons[text] = str(error)
    values = np.array([known[text] for text in column], dtype=float)
    if not reasons:
        return values, {}
    return values, {row: reasons[text] for row, text in enumerate(column) if text in reasons}


def _id_rules(ids: list[str]) -> list[Rule]:
    is_unusable = [len(text) > 200 or bool(_CONTROL.search(text)) for text in ids]
    return [
        Rule("id", "is empty", [not text for text in ids]),
        Rule("id", "is too long, or has a control character", is_unusable),
    ]


def _rules(values: dict[str, Array], bad_cells: dict[str, dict[int, str]]) -> list[Rule]:
    is_empty = {name: np.isnan(column) for name, column in values.items()}
    for name, reasons in bad_cells.items():
        is_empty[name][list(reasons)] = False
    rules = [Rule(name, "is empty", is_empty[name]) for name in REQUIRED if name != "id"]

    size = "stirrup_diameter_mm"
    spacing = "stirrup_spacing_mm"
    # A size of 0 means that there are no stirrups.
    lacks_size = is_empty[size] & (values[spacing] > 0)
    lacks_spacing = (is_empty[spacing] | (values[spacing] == 0)) & (values[size] > 0)
    overlap = (values[spacing] > 0) & (values[spacing] < values[size])
    rules.append(Rule(size, f"is needed with {spacing}", lacks_size))
    rules.append(Rule(spacing, f"is needed with {size}", lacks_spacing))
    rules.append(Rule(spacing, "is less than the stirrup's own diameter", overlap))

    loss, crack = CORROSION
    rules.append(Rule(loss, f"is empty, and so is {crack}", is_empty[loss] & is_empty[crack]))
    geometry = misfits(
        width=values["width_mm"],
        height=values["height_mm"],
        cover=values["cover_mm"],
        diameter=values["bar_diameter_mm"],
        bar_count=values["bar_count"],
    )
    return rules + [Rule(_COLUMN_OF[one.argument], one.reason, one.cases) for one in geometry]


def _cautions(
    body: header.Collected, ids: list[str], loss_pct: Array, ignored: list[str]
) -> list[str]:
    cautions = []
    if ignored:
        cautions.append(f"ignored columns: {', '.join(ignored)}")
    if body.is_ragged:
        cautions.append("the rows differ in length; check that no decimal comma has split a number")
    if len(set(ids)) < len(ids):
        cautions.append("some ids appear more than once")
    if 0 < np.nanmax(loss_pct, initial=0) <= 1:
        cautions.append("no mass loss is above 1 %; if they are fractions, multiply them by 100")
    is_marked = {"%" in cell for cell in body.texts.get("mass_loss_pct", []) if cell.strip()}
    if len(is_marked) > 1:
        cautions.append(
            "only some mass losses are marked as %; the others are read as per cent too"
        )
    return cautions
