"""The calculation sheet: one HTML file that needs nothing else. It prints the chain's own steps."""

from __future__ import annotations

from datetime import date
from html import escape
from importlib.resources import files
from typing import Any

import numpy as np

import bondlib
from bondlib._checks import Values
from bondlib.assess import Assessment, Method, assess_member, notes
from bondlib.assess.method import NAMES
from bondlib.datasets import recorded
from bondlib.member import Beam
from bondlib.sheets import _markup, results
from bondlib.sheets._inputs import inputs_table, is_input
from bondlib.sheets._markup import bullets, sentence
from bondlib.sheets._steps import working_table
from bondlib.sheets.preview import drawn_curve, drawn_section
from bondlib.sheets.systems import System, Unit
from bondlib.sheets.table import Table

MOST_LISTED = 2000
MOST_WORKED = 100
_LONGEST_FOOTER = 90


def calculation_sheet(
    name: str, table: Table, result: Assessment, method: Method, units: System, title: str | None
) -> str:
    """The whole page: a summary to sign, the method's limits, and the worst beams' working."""
    title = " ".join((title or "").split()) or f"Corroded beams: {name}"
    today = date.today().isoformat()
    order = results.worst_first(result)
    worked = order[:MOST_WORKED]
    beams = table.beam().take(worked)
    parts = [
        f"<h1>{escape(title)}</h1>",
        _particulars(name, today, method),
        _signatures(),
        "<h2>Summary</h2>",
        *(f"<p><b>{escape(line)}</b></p>" for line in results.summary(table.ids, result)),
        bullets(map(sentence, table.cautions)),
        f"<p>{_extent(len(order))}</p>",
        _summary_table(table, result, order[:MOST_LISTED].tolist(), units),
        "<h2>Method and limits</h2>",
        bullets(_limits(method, has_shear=not np.isnan(result.shear).all())),
    ]
    for place, row in enumerate(worked.tolist()):
        working = _beam(table, row, beams.take(place), method, units)
        parts.append(f'<section id="beam-{place + 1}">{working}</section>')
    footer = f"{title[:_LONGEST_FOOTER]} · {today} · bondlib {bondlib.__version__}"
    return _page(title, footer, body="\n".join(parts))


def _page(title: str, footer: str, body: str) -> str:
    style = files(__package__).joinpath("report.css").read_text("utf-8")
    # Every character is written by its number, so that no title can end the string.
    in_css = "".join(f"\\{ord(character):06x}" for character in footer)
    style += f'@page {{ @bottom-left {{ content: "{in_css}"; font: 8pt sans-serif }} }}'
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>\n{style}\n</style></head>"
        f"<body><main>\n{body}\n</main></body></html>\n"
    )


def _particulars(name: str, today: str, method: Method) -> str:
    names = [one for one in NAMES if Method.named(one) == method]
    facts = {
        "Calculation": "Residual strength of corroded members. No safety factors are included.",
        "Input": name,
        "Date": today,
        "Program": f"bondlib {bondlib.__version__}",
        "Method": names[0] if names else "The user's own; see Method and limits",
    }
    inner = "".join(f"<dt>{term}</dt><dd>{escape(fact)}</dd>" for term, fact in facts.items())
    return f"<dl>{inner}</dl>"


def _signatures() -> str:
    rows = [_markup.row([role, "", "", ""]) for role in ("Prepared by", "Checked by")]
    return _markup.table("signatures", ["", "Name", "Signature", "Date"], rows)


def _extent(count: int) -> str:
    text = "The worst come first: by utilisation, and then by the lower bound of their ratio."
    if count > MOST_LISTED:
        text += f" Only the first {MOST_LISTED:,} are listed."
    if count > MOST_WORKED:
        text += f" Only the first {MOST_WORKED} are worked through."
    return text


def _summary_table(table: Table, result: Assessment, listed: list[int], units: System) -> str:
    moment = units.moment
    force = units.force
    utilisation = results.written_utilisation(result.utilisation, 2)
    # By heading: the values, and their decimals.
    numbers: dict[str, tuple[Any, int]] = {
        "Mass loss (%)": (100 * result.mass_loss, 1),
        f"Sound moment ({moment.name})": (result.moment_sound / moment.size, 1),
        f"Moment ({moment.name})": (result.moment / moment.size, 1),
        f"Lower moment ({moment.name})": (result.moment_lower / moment.size, 1),
        f"Shear ({force.name})": (result.shear / force.size, 1),
        f"Lower shear ({force.name})": (result.shear_lower / force.size, 1),
        "Utilisation": (utilisation, 2),
    }
    words = {"Governs": result.governs, "Mode": result.mode, "NOT checked": result.not_checked}
    rows = []
    for place, row in enumerate(listed):
        name = escape(table.ids[row])
        cells = [f'<a href="#beam-{place + 1}">{name}</a>' if place < MOST_WORKED else name]
        for values, decimals in numbers.values():
            cells.append("–" if np.isnan(values[row]) else f"{values[row]:.{decimals}f}")
        cells += [str(np.asarray(column)[row]) or "–" for column in words.values()]
        rows.append(_markup.row(cells, "exceeded" if utilisation[row] > 1 else ""))
    return _markup.table("summary", ["Beam", *numbers, *words], rows)


def _limits(method: Method, has_shear: bool) -> list[str]:
    scores = recorded("corroded_beams")["all"]
    evidence = [
        f"In bending, with each test programme left out of the fit, "
        f"{scores['above lower ratio']:.0%} of {scores['beams']} beams lay above the lower ratio, "
        f"and {scores['above lower moment']:.0%} above the lower moment. The ratio's "
        f"root-mean-square error was {scores['model']:.2f}.",
        "Those tests are small rectangular beams, nearly all corroded by an impressed current: "
        "Matthews, Palermo and Scott, doi:10.5281/zenodo.8062007.",
    ]
    if has_shear:
        shear = recorded("corroded_shear")["all"]
        evidence.append(
            f"In shear, with each size left out of the fit, {shear['beams']} small beams carried "
            f"{shear['test over model']:.2f} times the estimate on average, with a scatter of "
            f"{shear['scatter']:.2f}, and {shear['above lower']:.0%} lay above the lower bound."
        )
    if method.changes:
        changes = "; ".join(method.changes)
        evidence = [f"This is not the default method, and no recorded score applies: {changes}."]
    return [
        "One section of each member is checked in bending. Its anchorage, lap and shear are "
        "checked only where their lengths are given.",
        "A lower bound aims at the 5 % fractile of laboratory tests. It is not a design value.",
        "The utilisation is the demand over the lower bound, the greater for moment and shear, "
        "rounded up. Above 1, the member is not shown to be adequate. The mode is what fails first "
        "by the best estimates, so it may differ from what governs the utilisation.",
        *evidence,
        "Crack width is a weak measure of corrosion, so where it is the only one, the lower bound "
        "takes a greater loss. The laws for cracks, bond and anchorage are assumed, not validated.",
        "The working is in N, mm and MPa, to five digits, with mass loss as a fraction and angles "
        "in radians. Each line uses only the inputs and the lines above it. A line that would "
        "repeat an earlier one, number for number, refers back to it, or is left out if no later "
        "line needs it.",
    ]


def _beam(table: Table, row: int, beam: Beam, method: Method, units: System) -> str:
    inspection = table.inspection(row)
    result = assess_member(beam, **inspection, method=method)
    cautions, routine = notes.split(str(result.notes))
    cautions += filter(None, table.notes[row].split("; "))
    steps = [step for step in result.steps if not is_input(step)]
    parts = [
        f"<h2>{escape(table.ids[row])}</h2>",
        *(f"<p><b>{escape(line)}</b></p>" for line in _outcome(result, units)),
        _which_comes_first(beam, result, units),
        _cautions(cautions),
        '<div class="figures">',
        drawn_section(table, row, beam, units),
        drawn_curve(beam, inspection, result, method, units),
        "</div><h3>Inputs</h3>",
        inputs_table(table, row, result.steps, units),
        "<h3>Routine assumptions</h3>",
        bullets(map(sentence, routine)),
        "<h3>Working</h3>",
        working_table(table.ids[row], steps, units),
    ]
    return "\n".join(parts)


def _outcome(result: Assessment, units: System) -> list[str]:
    lines = [_strength("Moment", result.moment, result.moment_lower, units.moment)]
    if not np.isnan(result.shear):
        lines.append(_strength("Shear", result.shear, result.shear_lower, units.force))
    lines.append(f"Mode: {result.mode}. {_verdict(result)}")
    if result.not_checked:
        lines.append(f"NOT checked: {result.not_checked}.")
    return lines


def _strength(name: str, estimate: Values, lower: Values, unit: Unit) -> str:
    bound = unit.text(float(lower))
    return f"{name}: best estimate {unit.text(float(estimate))}, lower bound {bound}."


def _verdict(result: Assessment) -> str:
    if np.isnan(result.utilisation):
        return "No demand was checked."
    utilisation = results.written_utilisation(result.utilisation, 2)
    figure = f"{utilisation:.2f}"
    if utilisation == results.MOST_UTILISATION:
        figure = f"{results.MOST_UTILISATION} or more"
    meaning = "NOT shown to be adequate" if utilisation > 1 else "within the lower bound"
    return f"Utilisation {figure}, governed by {result.governs}: {meaning}."


def _which_comes_first(beam: Beam, result: Assessment, units: System) -> str:
    """The comparison behind the mode ``shear``, which is no step of the working."""
    if np.isnan(result.shear):
        return ""
    moment = float(result.shear * beam.filled("shear_span"))
    outcome = "less than" if result.mode == "shear" else "at least"
    text = (
        f"One load at the shear span fails it in shear at V × a_v = {units.moment.text(moment)}, "
        f"which is {outcome} the best estimate of the moment."
    )
    return f"<p>{_markup.typeset(text)}</p>"


def _cautions(cautions: list[str]) -> str:
    if not cautions:
        return ""
    return f'<div class="cautions"><h3>Cautions</h3>{bullets(map(sentence, cautions))}</div>'
