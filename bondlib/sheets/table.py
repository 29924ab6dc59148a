"""From rows of text to checked beams, with every fault reported at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from bondlib._checks import Array
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam, legs_of_one_stirrup
from bondlib.sheets.body import Body, Fault, collect, is_total
from bondlib.sheets.cells import CHOICES
from bondlib.sheets.header import count_numbers, find_header, header_score
from bondlib.sheets.layout import Layout, find_layout
from bondlib.sheets.opening import open_source
from bondlib.sheets.readings import is_blank
from bondlib.sheets.rows import EXACT, TITLE_ROWS, TableError, column_letters, require_few_rows
from bondlib.sheets.rules import broken_rules, doubts, given
from bondlib.sheets.values import Values, decimal_mark

#: Wraps rows to show their progress, under a label.
Progress: TypeAlias = Callable[[Iterable[Any], str], Iterable[Any]]

_MOST_LISTED = 10


class Table(NamedTuple):
    """A checked table.

    Attributes:
        ids: Those of the beams.
        values: Every column, in its own unit, with NaN in an empty cell. A column of words holds 1
            for the second word of ``CHOICES``, and otherwise 0.
        cautions: About the file as a whole.
        notes: For each row, how its cells were read, and which columns were not used.
        typed: By column, the cells of each of the file's columns that gave it.
        headings: By column, its heading in the file.
        delimiter: What parted the cells; None in a workbook.
        decimal: The decimal mark, if the file or the user settled it.
    """

    ids: list[str]
    values: dict[str, Array]
    cautions: list[str]
    notes: list[str]
    typed: dict[str, list[list[str]]]
    headings: dict[str, str]
    delimiter: str | None
    decimal: str | None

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
        legs = self._optional("stirrup_legs")
        count = np.where(
            np.isnan(column["bar_count"]),
            column["width_mm"] / column["bar_spacing_mm"],
            column["bar_count"],
        )
        # An array of stirrups needs a size in every row, so a row without any has no legs.
        stirrups = Stirrups(
            diameter=np.where(has_stirrups, size, 1),
            spacing=np.where(has_stirrups, column["stirrup_spacing_mm"], 1),
            legs_per_bar=has_stirrups * legs_of_one_stirrup(count, _or(legs, 2)),
        )
        top_count = self._optional("top_bar_count")
        top_size = _or(self._optional("top_bar_diameter_mm"), column["bar_diameter_mm"])
        return Beam(
            Bar(column["bar_diameter_mm"], column["cover_mm"], column["fy_mpa"]),
            Concrete(column["fc_mpa"]),
            width=column["width_mm"],
            height=column["height_mm"],
            bar_count=count,
            effective_depth=self._optional("effective_depth_mm"),
            flange_width=self._optional("flange_width_mm"),
            flange_depth=self._optional("flange_depth_mm"),
            bar_layers=self._optional("bar_layers"),
            side_cover=self._optional("side_cover_mm"),
            top_cast=column["bar_position"] == 1,
            anchorage_length=column["anchorage_length_mm"],
            lap_length=self._optional("lap_length_mm"),
            hooked=column["end_anchorage"] == 1,
            plain=column["bar_surface"] == 1,
            stirrups=stirrups,
            stirrups_known=~np.isnan(size),
            stirrup_legs=legs,
            stirrup_fy=self._optional("stirrup_fy_mpa"),
            shear_span=self._optional("shear_span_mm"),
            top_bar=None
            if top_count is None
            else Bar(top_size, column["cover_mm"], column["fy_mpa"]),
            top_count=None if top_count is None else _or(top_count, 0),
        )

    def inspection(self, rows: Any = slice(None)) -> dict[str, Any]:
        """The keywords of ``assess_member`` for those rows. What none of them gives is None."""
        column = {name: values[rows] for name, values in self.values.items()}
        measured = {
            "mass_loss": column["mass_loss_pct"] / 100,
            "crack_width": column["crack_width_mm"],
            "residual_diameter": column["residual_diameter_mm"],
            "pit_depth": column["pit_depth_mm"],
            "stirrup_loss": column["stirrup_loss_pct"] / 100,
            "spalled": column["spalled"] == 1,
            "moment_demand": column["moment_demand_knm"] * 1e6,
            "shear_demand": column["shear_demand_kn"] * 1e3,
        }
        found = {keyword: None if np.isnan(one).all() else one for keyword, one in measured.items()}
        if isinstance(rows, int | np.integer):
            return {keyword: one if one is None else one.item() for keyword, one in found.items()}
        return found

    def written(self, row: int) -> dict[str, str]:
        """The filled cells of a row as they were typed, by column."""
        found = {}
        for name, columns in self.typed.items():
            cells = [_as_typed(cells[row]) for cells in columns if not is_blank(cells[row])]
            if cells:
                found[name] = " and ".join(cells)
        return found

    def _optional(self, name: str) -> Array | None:
        """None if no row has it, which spares the assessment its steps."""
        values = given(self.values[name])
        return None if np.isnan(values).all() else values


def _or(values: Array | None, default: Any) -> Any:
    return default if values is None else np.where(np.isnan(values), default, values)


def _as_typed(cell: str) -> str:
    return " ".join(cell.removesuffix(EXACT).split())


def read_table(
    path: Path, encoding: str | None, decimal: str | None, sheet: str | None, progress: Progress
) -> Table:
    """Read and check a file. Raises :class:`TableError` with every fault in it."""
    source = open_source(path, header_score, encoding, sheet)
    top = list(islice(source.rows, TITLE_ROWS))
    header = find_header(top)
    require_few_rows(source.filled_rows - header.end)
    layout = find_layout(header.headings)
    body = collect(
        progress(chain(top[header.end :], source.rows), "Reading"),
        header_rows=top[header.start : header.end],
        layout=layout,
        first=header.end + 1,
        by_commas=source.delimiter == ",",
    )
    if not body.lines and not body.faults:
        raise TableError("the table has a header, but no beams")

    ids = [_as_typed(cell) for cell in body.texts[layout.sources["id"][0]]]
    decimal = decimal or decimal_mark(body, layout, "." if source.delimiter == "," else None)
    values = Values(body, layout, decimal, titles=list(chain(*top[: header.start])))
    if values.faults:
        raise TableError(*values.faults)
    if len(layout.used) > sum(heading.is_exact for heading in layout.headings):
        for rule in broken_rules(ids, values):
            values.set_aside(rule.column, rule.rows)
    if faults := _faults(body, ids, values):
        raise TableError(
            *(f"row {line}, {_label(name, layout)}: {why}" for line, name, why in faults)
        )

    for text, rows in doubts(values.columns).items():
        values.note(text, rows)
    values.note("its id is that of a total, but it was taken as a member", list(map(is_total, ids)))
    unused = _unused(layout, body)
    sources = {name: places for name, places in layout.sources.items() if name != "id"}
    typed = {name: [body.texts[place] for place in places] for name, places in sources.items()}
    headings = {
        name: " and ".join(layout.headings[place].text for place in places)
        for name, places in sources.items()
    }
    cautions = [
        *source.cautions,
        *_on_the_layout(layout, body, unused, titles=top[: header.start]),
        *_on_the_rows(body, ids, values.columns["mass_loss_pct"], typed),
    ]
    return Table(
        ids=ids,
        values=values.columns | {name: np.nan_to_num(values.columns[name]) for name in CHOICES},
        cautions=cautions,
        notes=_notes(len(ids), layout, values, unused),
        typed=typed,
        headings=headings,
        delimiter=source.delimiter,
        decimal=decimal,
    )


def _faults(body: Body, ids: list[str], values: Values) -> list[Fault]:
    faults = [*body.faults]
    for name, reasons in values.bad_cells.items():
        faults += [(body.lines[row], name, reason) for row, reason in reasons.items()]
    for rule in broken_rules(ids, values):
        faults += [(body.lines[row], rule.column, rule.reason) for row in np.flatnonzero(rule.rows)]
    return sorted(faults, key=lambda fault: fault[0])


def _label(name: str, layout: Layout) -> str:
    """The column's name, and the user's own heading if that is another."""
    headings = [layout.headings[place] for place in layout.sources.get(name, [])]
    others = [repr(heading.text) for heading in headings if not heading.is_exact]
    return f"{name} ({', '.join(others)})" if others else name


def _unused(layout: Layout, body: Body) -> list[str]:
    used = set(layout.used)
    headed = [
        repr(heading.text[:60])
        for place, heading in enumerate(layout.headings)
        if heading.text and place not in used
    ]
    return headed + [f"{column_letters(place)} (no heading)" for place in sorted(body.unheaded)]


def _notes(count: int, layout: Layout, values: Values, unused: list[str]) -> list[str]:
    def joined(notes: list[str]) -> str:
        # A semicolon parts the notes, so none may stand within one.
        return "; ".join(note.replace(";", ",") for note in notes)

    common = [f"columns NOT used: {', '.join(unused)}"] if unused else []
    common += [*layout.notes, *values.common_notes]
    notes = [joined(common)] * count
    for row, own in values.notes.items():
        notes[row] = joined([*own, *common])
    return notes


def _on_the_layout(
    layout: Layout, body: Body, unused: list[str], titles: list[Sequence[str]]
) -> list[str]:
    cautions = []
    if unused:
        cautions.append(f"ignored columns: {', '.join(unused)}")
    headings = [layout.headings[place] for place in sorted(layout.used)]
    if renamed := [f"{one.text!r} as {one.column}" for one in headings if one.rank > 1]:
        cautions.append(f"read {', '.join(renamed)}")
    if any(count_numbers(row) > len(layout.used) / 2 for row in titles):
        cautions.append("rows above the header hold numbers, and were not read")
    if body.skipped:
        listed = islice(body.skipped.items(), _MOST_LISTED)
        rows = ", ".join(f"row {line} ({text[:40]!r})" for line, text in listed)
        more = len(body.skipped) - _MOST_LISTED
        cautions.append(
            f"skipped as totals or remarks: {rows}" + (f", and {more:,} more" if more > 0 else "")
        )
    return cautions


def _on_the_rows(
    body: Body, ids: list[str], loss_pct: Array, typed: dict[str, list[list[str]]]
) -> list[str]:
    cautions = []
    if body.is_ragged:
        cautions.append("the rows differ in length; check that no decimal comma has split a number")
    if len(set(ids)) < len(ids):
        cautions.append("some ids appear more than once")
    if 0 < np.nanmax(loss_pct, initial=0) <= 1:
        cautions.append("no mass loss is above 1 %; if they are fractions, multiply them by 100")
    for losses in typed.get("mass_loss_pct", []):
        is_marked = {"%" in cell for cell in set(losses) if any(map(str.isdigit, cell))}
        if len(is_marked) > 1:
            cautions.append(
                "only some mass losses are marked as %; the others are read as per cent too"
            )
    return cautions
