"""The calculation sheet: one HTML file that needs nothing else. It prints the chain's own steps."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby
from typing import Any

import numpy as np

import bondlib
from bondlib._checks import Array
from bondlib.assess import Assessment, Method, assess_member
from bondlib.datasets import recorded
from bondlib.member import Beam
from bondlib.sheets._plot import curve_plot
from bondlib.sheets.cells import CHOICES, QUANTITIES
from bondlib.sheets.table import Table
from bondlib.working import Step

MOST_LISTED = 2000
MOST_WORKED = 100
_HEADINGS = [
    "Beam",
    "Mass loss (%)",
    "Sound (kN m)",
    "Residual (kN m)",
    "Lower bound (kN m)",
    "Mode",
]
_LARGER_UNITS = {"N": (1e3, "kN"), "N mm": (1e6, "kN m")}
_SUBSCRIPTS = re.compile(r"(?<=[A-Za-z])_(\w+)")
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #222832; background: white }
main { max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; margin: 0.8rem 0; display: block; overflow-x: auto }
th, td { border-bottom: 1px solid #ccc; padding: 0.2rem 0.6rem; text-align: left }
tr { break-inside: avoid }
th[colspan] { padding-top: 1rem; border-bottom: 2px solid #222832 }
.result { white-space: nowrap; font-weight: 600 }
small { color: #555 }
section { border-top: 2px solid #222832; margin-top: 2rem }
svg { width: 100%; max-width: 30rem }
"""


def calculation_sheet(name: str, table: Table, result: Assessment, method: Method) -> str:
    """The whole page: a summary, the method's limits, and the working of the weakest beams."""
    count = len(table.ids)
    weakest = np.argsort(result.ratio_lower, kind="stable")
    listed = np.sort(weakest[:MOST_LISTED])
    worked = np.sort(weakest[:MOST_WORKED])
    beams = table.beam().take(worked)
    extent = f"Beams assessed: {count:,}."
    if count > MOST_WORKED:
        extent += (
            f" The {len(listed):,} with the lowest bound on their ratio are listed, and the "
            f"lowest {MOST_WORKED} worked through."
        )
    parts = [
        f"<h1>Corroded beams: {escape(name)}</h1>",
        f"<p>Calculated with bondlib {bondlib.__version__}. {extent} <b>No safety "
        "factors are included.</b></p>",
        _list(table.cautions),
        _table(_HEADINGS, (_summary(table, result, row) for row in listed)),
        "<h2>Method and limits</h2>",
        _list(_limits(method)),
        *(_beam(table, row, beams.take(place), method) for place, row in enumerate(worked)),
    ]
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    )
    head += f"<title>Corroded beams</title><style>{_STYLE}</style>"
    body = "\n".join(parts)
    return (
        "<!doctype html>\n<html "
        f'lang="en"><head>{head}</head><body><main>\n{body}\n</main></body></html>\n'
    )


def _summary(table: Table, result: Assessment, row: int) -> list[str]:
    def at_row(column: object) -> Any:
        return np.asarray(column)[row]

    moments = (result.moment_sound, result.moment, result.moment_lower)
    in_knm = [f"{at_row(moment) / 1e6:.1f}" for moment in moments]
    return [table.ids[row], f"{100 * at_row(result.mass_loss):.1f}", *in_knm, at_row(result.mode)]


def _limits(method: Method) -> list[str]:
    scores = recorded("corroded_beams")["all"]
    evidence = [
        f"With each test programme left out of the fit, {scores['above lower ratio']:.0%} "
        f"of {scores['beams']} beams lay above the lower ratio, and "
        f"{scores['above lower moment']:.0%} above the lower moment. The ratio's "
        f"root-mean-square error was {scores['model']:.2f}.",
        "The tests are small beams, nearly all corroded by an impressed current: "
        "Matthews, Palermo and Scott, doi:10.5281/zenodo.8062007.",
    ]
    if method.changes:
        changes = "; ".join(method.changes)
        evidence = [f"This is not the default method, and no recorded score applies: {changes}."]
    return [
        "Bending of a rectangular section only. Shear, ductility, a single deep pit and fatigue "
        "are not checked.",
        "The lower bound aims at the 5 % fractile of laboratory tests. It is not a design value.",
        *evidence,
        "Crack width is a weak measure of corrosion, so where it is the only one, the lower bound "
        "takes a greater loss. The laws for cracks, bond and anchorage are assumed, not validated.",
        "The working is in N, mm and MPa, to five digits, and mass loss is a fraction.",
    ]


def _beam(table: Table, row: int, beam: Beam, method: Method) -> str:
    def given(column: Array) -> float | None:
        return None if np.isnan(column[row]) else column[row]

    inputs = [
        [name, f"{value:g}"]
        for name in QUANTITIES
        if (value := given(table.values[name])) is not None
    ]
    inputs += [[name, words[int(table.values[name][row])]] for name, words in CHOICES.items()]
    result = assess_member(
        beam, mass_loss=given(table.mass_loss), crack_width=given(table.crack_width), method=method
    )
    outcome = (
        f"Best estimate {result.moment / 1e6:.1f} kN m, limited by {result.mode}. "
        f"Lower bound {result.moment_lower / 1e6:.1f} kN m."
    )
    return (
        f"<section><h2>{escape(table.ids[row])}</h2><p><b>{outcome}</b></p>"
        f"{_table(['Input', 'Value'], inputs)}{_working(result.steps)}{_plot(beam, result, method)}"
        f"<h3>Notes</h3>{_list(str(result.notes).split('; '))}</section>"
    )


def _plot(beam: Beam, result: Assessment, method: Method) -> str:
    losses = np.linspace(0, np.clip(1.2 * result.mass_loss, 0.3, 1), 61)
    curve = assess_member(beam, mass_loss=losses, method=method)
    return curve_plot(
        losses=100 * losses,
        curves=np.array([curve.moment, curve.moment_lower]) / 1e6,
        loss=100 * float(result.mass_loss),
        moments=np.array([result.moment, result.moment_lower]) / 1e6,
    )


def _working(steps: Sequence[Step]) -> str:
    rows = []
    for stage, its_steps in groupby(steps, key=lambda step: step.stage):
        rows.append(f'<tr><th colspan="3">{escape(stage)}</th></tr>')
        rows += map(_line, its_steps)
    return '<table class="working">' + "\n".join(rows) + "</table>"


def _line(step: Step) -> str:
    formula = f'<span class="symbol">{_typeset(step.symbol)}</span>'
    if step.formula:
        formula += f' = <span class="formula">{_typeset(step.formula)}</span>'
    if step.expression and not step.expression.isidentifier():
        formula += f'<br>= <span class="numbers">{escape(step.substituted)}</span>'
    result = f'<span class="value">{escape(step.result)}</span>'
    if step.unit in _LARGER_UNITS:
        size, unit = _LARGER_UNITS[step.unit]
        result += f"<br><small>{step.value / size:.1f} {unit}</small>"
    name = f"{escape(step.name)}<br><small>{_typeset(step.source)}</small>"
    return f'<tr><td>{name}</td><td>{formula}</td><td class="result">{result}</td></tr>'


def _typeset(text: str) -> str:
    return _SUBSCRIPTS.sub(lambda found: f"<sub>{found[1].replace('_', ',')}</sub>", escape(text))


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    return f"<table>{line('th', heads)}{''.join(line('td', row) for row in rows)}</table>"


def _list(items: Sequence[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>" if items else ""
