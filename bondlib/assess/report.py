"""The calculation sheet: one HTML file that needs nothing else."""

from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

import bondlib
from bondlib.assess import capacity, cracks
from bondlib.assess._plot import curve_plot
from bondlib.assess.capacity import Assessment, Constants, assess
from bondlib.assess.cells import CHOICES, QUANTITIES
from bondlib.assess.members import Members
from bondlib.assess.table import Table
from bondlib.datasets.stored import recorded

MOST_LISTED, MOST_WORKED = 2000, 100
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #222832; background: white }
main { max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; margin: 0.8rem 0; display: block; overflow-x: auto }
th, td { border-bottom: 1px solid #ccc; padding: 0.2rem 0.6rem; text-align: left }
td:last-child { white-space: nowrap }
section { break-inside: avoid; border-top: 2px solid #222832; margin-top: 2rem }
svg { width: 100%; max-width: 30rem }
"""


def calculation_sheet(name: str, table: Table, result: Assessment) -> str:
    count, members = len(table.ids), table.members()
    weakest = np.argsort(result.ratio_lower, kind="stable")
    listed, worked = (np.sort(weakest[:most]).tolist() for most in (MOST_LISTED, MOST_WORKED))
    rows = (_summary(table.ids[i], _one(result, i)) for i in listed)
    heads = [
        "Beam",
        "Mass loss (%)",
        "Sound (kN m)",
        "Residual (kN m)",
        "Lower bound (kN m)",
        "Mode",
    ]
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
        _table(heads, rows),
        "<h2>Method and limits</h2>",
        _list(_limits()),
        *(_beam(table, i, members.take(i), _one(result, i)) for i in worked),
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


def _one(result: Assessment, i: int) -> Assessment:
    return Assessment(*(column[i] for column in vars(result).values()))


def _summary(name: str, one: Assessment) -> list[str]:
    moments = (f"{m / 1e6:.1f}" for m in (one.moment_sound, one.moment, one.moment_lower))
    return [name, f"{100 * one.mass_loss:.1f}", *moments, str(one.mode)]


def _limits() -> list[str]:
    scores = recorded("corroded_beams")["all"]
    return [
        "Bending of a rectangular section only. Shear, ductility, spalling, single "
        "deep pits and fatigue are not checked.",
        "The lower bound aims at the 5 % fractile of laboratory tests. It is not a design value.",
        f"With each test programme left out of the fit, {scores['above lower ratio']:.0%} "
        f"of {scores['beams']} beams lay above the lower ratio, and "
        f"{scores['above lower moment']:.0%} "
        "above the lower moment. The ratio's root-mean-square error was "
        f"{scores['model']:.2f}.",
        "The tests are small beams, nearly all corroded by an impressed current: "
        "Matthews, Palermo and Scott, doi:10.5281/zenodo.8062007.",
        "Crack width is a weak measure of corrosion. Where it is the only one, the "
        f"lower bound takes {capacity.CRACK_DOUBT:g} times the inferred mass loss. That "
        "factor, the bond ratio and the anchorage check are assumed, not validated.",
    ]


def _beam(table: Table, i: int, beam: Members, one: Assessment) -> str:
    given = [
        [name, f"{table.values[name][i]:g}"]
        for name in QUANTITIES
        if not np.isnan(table.values[name][i])
    ]
    given += [[name, words[int(table.values[name][i])]] for name, words in CHOICES.items()]
    losses = np.linspace(0, max(0.3, min(1.2 * float(one.mass_loss), 1)), 61)
    along = beam.repeated(len(losses))
    curve = assess(
        along._replace(mass_loss=losses, crack_width=np.nan * losses), Constants.fitted()
    )
    plot = curve_plot(
        100 * losses,
        np.array([curve.moment, curve.moment_lower]) / 1e6,
        100 * float(one.mass_loss),
        np.array([one.moment, one.moment_lower]) / 1e6,
    )
    return (
        f"<section><h2>{escape(table.ids[i])}</h2>{_table(['Input', 'Value'], given)}"
        f"{_table(['Step', 'From', 'Result'], _steps(beam, one))}{plot}"
        f"<h3>Notes</h3>{_list(str(one.notes).split('; '))}</section>"
    )


def _steps(beam: Members, one: Assessment) -> list[list[str]]:
    fitted, half = Constants.fitted(), capacity.HALF_LOSS_WIDTH
    width = max(
        float(one.crack_width), float(cracks.crack_width(beam.bar, beam.concrete, one.mass_loss))
    )
    opened = width / (width + half)
    held = "not checked" if np.isinf(one.anchorage_force) else f"{one.anchorage_force / 1e3:.1f} kN"
    return [
        ["Effective depth d", "height − cover − diameter / 2", f"{beam.depth:.1f} mm"],
        ["Sound steel area A", "count × π diameter² / 4", f"{beam.area:.0f} mm²"],
        [
            "Mass loss X",
            "from the crack" if np.isnan(beam.mass_loss) else "given",
            f"{100 * one.mass_loss:.2f} %",
        ],
        [
            "Crack width w",
            "the greater of any measured one, and the rust's growth × 2π",
            f"{width:.2f} mm",
        ],
        ["Opening g", f"w / (w + {half})", f"{opened:.3f}"],
        [
            "Bond ratio",
            f"1 − (1 − k) g, with k from {capacity.KEPT_BARE} to {capacity.KEPT_TIED} by "
            "the stirrups",
            f"{one.bond_ratio:.3f}",
        ],
        ["Yield force", "A (1 − X) fy", f"{one.steel_force / 1e3:.1f} kN"],
        [
            "Anchorage force",
            "Model Code 2010 eq. 6.1-19 × bond ratio, at least plain-bar friction, plus any hook",
            held,
        ],
        [
            "Section moment",
            f"F (d − F / (2 b fc)), with F limited by {one.mode}",
            f"{one.moment / (1 - fitted.crack_loss * opened) / 1e6:.2f} kN m",
        ],
        ["Residual moment", f"that × (1 − {fitted.crack_loss} g)", f"{one.moment / 1e6:.2f} kN m"],
        ["Ratio", f"over the sound {one.moment_sound / 1e6:.2f} kN m", f"{one.ratio:.3f}"],
        [
            "Lower ratio",
            f"ratio × (1 − {fitted.margin} √min(X / {capacity.FULL_DOUBT_LOSS}, 1)), both "
            f"at {capacity.CRACK_DOUBT:g} X if X is from a crack",
            f"{one.ratio_lower:.3f}",
        ],
        [
            "Lower moment",
            f"lower ratio × {fitted.sound_fractile} × the sound moment with "
            f"{capacity.ANCHORAGE_FRACTILE} of its anchorage"
            ", and at most the corroded moment with the same two cuts",
            f"{one.moment_lower / 1e6:.2f} kN m",
        ],
    ]


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    return f"<table>{line('th', heads)}{''.join(line('td', row) for row in rows)}</table>"


def _list(items: Sequence[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>" if items else ""
