"""From rows of text to checked beams, with every fault reported at once."""

import re
from collections.abc import Callable, Iterable
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from bondlib._checks import Array
from bondlib.assess import cells, layout
from bondlib.assess.cells import CHOICES, CORROSION, QUANTITIES, REQUIRED, STIRRUPS
from bondlib.assess.members import Members
from bondlib.assess.sources import EXACT, TITLE_ROWS, TableError, open_source
from bondlib.materials import Bar, Concrete

#: Wraps rows to show their progress, under a label.
Progress: TypeAlias = Callable[[Iterable[Any], str], Iterable[Any]]
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")


class Table(NamedTuple):
    ids: list[str]
    values: dict[str, Array]
    cautions: list[str]

    def members(self) -> Members:
        v = self.values
        size, spacing = (v[name] for name in STIRRUPS)
        # One closed stirrup has two legs, which all the bars share.
        area = (
            np.pi
            * size**2
            / 2
            / np.maximum(v["bar_count"], 2)
            / np.where(spacing > 0, spacing, np.inf)
        )
        return Members.of(
            Bar(v["bar_diameter_mm"], v["cover_mm"], v["fy_mpa"]),
            Concrete(v["fc_mpa"]),
            width=v["width_mm"],
            height=v["height_mm"],
            bar_count=v["bar_count"],
            mass_loss=v["mass_loss_pct"] / 100,
            crack_width=v["crack_width_mm"],
            anchorage_length=v["anchorage_length_mm"],
            stirrup_area=area,
            hooked=v["end_anchorage"] == 1,
            plain=v["bar_surface"] == 1,
        )


def read_table(
    path: Path, encoding: str | None, decimal: str | None, sheet: str | None, progress: Progress
) -> Table:
    source = open_source(path, layout.header_score, encoding, sheet)
    top = list(islice(source.rows, TITLE_ROWS))
    start = layout.find_header(top)
    places, others = layout.find_columns(top[start])
    rows = progress(chain(top[start + 1 :], source.rows), "Reading")
    by_commas = source.decimal == "."
    lines, texts, faults, is_ragged = layout.collect(rows, top[start], places, start + 2, by_commas)
    if not lines and not faults:
        raise TableError("the table has a header, but no beams")

    marks = cells.decimal_marks(chain(*(set(texts[name]) for name in QUANTITIES if name in texts)))
    decimal = decimal or (marks.pop() if len(marks) == 1 else None if marks else source.decimal)
    blank, is_bad, values = [""] * len(lines), {}, {}
    for name in [*QUANTITIES, *CHOICES]:
        values[name], reasons = _read_column(name, texts.get(name, blank), decimal)
        faults += [(lines[i], name, reason) for i, reason in reasons.items()]
        is_bad[name] = np.isin(np.arange(len(lines)), list(reasons))
    ids = [" ".join(cell.removesuffix(EXACT).split()) for cell in texts["id"]]
    faults += [(line, "id", "is empty") for line, text in zip(lines, ids, strict=True) if not text]
    faults += [
        (line, "id", "is too long, or has a control character")
        for line, text in zip(lines, ids, strict=True)
        if len(text) > 200 or _CONTROL.search(text)
    ]
    for name, reason, breaks in _rules(values, is_bad):
        faults += [(lines[i], name, reason) for i in np.flatnonzero(breaks)]
    if faults:
        ordered = sorted(faults, key=lambda fault: fault[0])
        raise TableError(*(f"row {line}, {name}: {reason}" for line, name, reason in ordered))

    cautions = {
        f"ignored columns: {', '.join(others)}": bool(others),
        "the rows differ in length; check that no decimal comma has split a number": is_ragged,
        "some ids appear more than once": len(set(ids)) < len(ids),
        "no mass loss is above 1 %; if they are fractions, multiply them by 100": 0
        < np.nanmax(values["mass_loss_pct"], initial=0)
        <= 1,
        "only some mass losses are marked as %; the others are read as per cent too": len(
            {"%" in cell for cell in texts.get("mass_loss_pct", []) if cell.strip()}
        )
        > 1,
    }
    return Table(ids, values, source.cautions + [text for text, holds in cautions.items() if holds])


def _read_column(name: str, column: list[str], decimal: str | None) -> tuple[Array, dict[int, str]]:
    """Each distinct text is read once."""
    known, reasons = {}, {}
    for text in set(column):
        try:
            known[text] = (
                cells.read_choice(name, text)
                if name in CHOICES
                else cells.read_number(name, text, decimal)
            )
        except ValueError as error:
            known[text], reasons[text] = np.nan, str(error)
    faults = (
        {i: reasons[text] for i, text in enumerate(column) if text in reasons} if reasons else {}
    )
    return np.array([known[text] for text in column], dtype=float), faults


def _rules(v: dict[str, Array], is_bad: dict[str, Any]) -> list[tuple[str, str, Any]]:
    empty = {name: np.isnan(column) & ~is_bad[name] for name, column in v.items()}
    rules = [(name, "is empty", empty[name]) for name in REQUIRED[1:]]
    for one, other in (STIRRUPS, STIRRUPS[::-1]):
        rules.append(
            (
                one,
                f"is needed with {other}",
                (empty[one] | (v[one] == 0)) & (v[other] > 0) & ((one == STIRRUPS[1]) | empty[one]),
            )
        )
    return [
        *rules,
        (
            CORROSION[0],
            f"is empty, and so is {CORROSION[1]}",
            empty[CORROSION[0]] & empty[CORROSION[1]],
        ),
        (
            "height_mm",
            "leaves no room for the cover and the bar",
            v["height_mm"] <= v["cover_mm"] + v["bar_diameter_mm"],
        ),
        (
            "bar_count",
            "is more than would fit in three layers",
            v["bar_count"] * v["bar_diameter_mm"] > 3 * v["width_mm"],
        ),
    ]
