"""One beam's inputs, for the calculation sheet: as typed, as used, and where each came from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

from bondlib.sheets import _markup
from bondlib.sheets._markup import typeset
from bondlib.sheets._steps import symbol_of, value_of
from bondlib.sheets.cells import CHOICES
from bondlib.sheets.glossary import MEANINGS
from bondlib.sheets.systems import System
from bondlib.sheets.table import Table
from bondlib.working import Step

#: The column behind each symbol that describes the beam. No column holds those with None.
_COLUMN_OF = {
    **{symbol: name for name, meaning in MEANINGS.items() for symbol in meaning.symbols},
    **dict.fromkeys(["E_s", "f_t", "E_c", "phi", "n_st", "A_tr", "A_v", "c_t", "f_yt"]),
}
_HEADINGS = ["Input", "As typed", "Symbol", "As used", "Origin"]


def is_input(step: Step) -> bool:
    """Whether a step describes the beam, and is not worked out or a constant of the method."""
    return not step.expression and step.symbol in _COLUMN_OF


def inputs_table(table: Table, row: int, steps: Sequence[Step], units: System) -> str:
    """Every cell that was filled in, and whatever the working took in place of the others."""
    used = {earlier.symbol for step in steps for earlier in step.inputs.values()}
    inputs = [step for step in steps if is_input(step) and step.symbol in used]
    by_column = {_COLUMN_OF[step.symbol]: step for step in inputs}
    typed = table.written(row)
    rows = []
    for name in MEANINGS:
        if name in by_column:
            rows.append(_of_a_step(by_column[name], table, typed, units))
        elif name in CHOICES or not np.isnan(table.values[name][row]):
            rows.append(_of_a_cell(name, table, row, typed))
    rows += [
        _of_a_step(step, table, typed, units) for step in inputs if _COLUMN_OF[step.symbol] is None
    ]
    return _markup.table("inputs", _HEADINGS, rows)


def _of_a_step(step: Step, table: Table, typed: Mapping[str, str], units: System) -> str:
    name = _COLUMN_OF[step.symbol]
    # A table has no column for these, so the library's "unless given" never applies.
    origin = step.source.removesuffix(", unless given")
    if name in typed:
        origin = "Given"
    elif name == "bar_count":
        origin = "Inferred: the width over the bar spacing"
    elif name is not None and origin == "Given":
        origin = "Assumed"
    cells = [
        escape(step.name),
        _as_typed(name, table, typed),
        symbol_of(step),
        value_of(step, units),
        typeset(origin),
    ]
    return _markup.row(cells)


def _of_a_cell(name: str, table: Table, row: int, typed: Mapping[str, str]) -> str:
    """An input that no formula names, such as a word that chooses between formulas."""
    meaning = MEANINGS[name]
    value = table.values[name][row]
    if name in CHOICES:
        as_used = CHOICES[name][int(value)]
        # Only another cell, such as a bar's size, can change the default word.
        otherwise = "Inferred: see the cautions" if value else "Assumed"
    else:
        as_used = f"{value:.5g} {meaning.unit}"
        otherwise = "Assumed"
    cells = [
        escape(meaning.name),
        _as_typed(name, table, typed),
        "",
        f"<b>{escape(as_used)}</b>",
        "Given" if name in typed else otherwise,
    ]
    return _markup.row(cells)


def _as_typed(name: str | None, table: Table, typed: Mapping[str, str]) -> str:
    """The cell, with its heading, which may hold its unit."""
    if name is None or name not in typed:
        return ""
    return f"{escape(typed[name])} <small>{escape(table.headings[name])}</small>"
