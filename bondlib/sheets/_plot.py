"""The sheet's one plot, as SVG, so that a plain install needs no plotting library."""

from __future__ import annotations

import numpy as np

from bondlib._checks import Array
from bondlib.assess import Assessment
from bondlib.sheets._markup import figure, label
from bondlib.sheets.systems import Unit

_WIDTH, _HEIGHT = 420, 270
_LEFT, _RIGHT, _TOP, _BOTTOM = 60, 405, 32, 225
_KEY_SPACING = 122
_ESTIMATE = 'stroke="#0072b2" stroke-width="2"'
_BOUND = 'stroke="#d55e00" stroke-width="2" stroke-dasharray="6 4"'
_DEMAND = 'stroke="#222" stroke-width="1.5" stroke-dasharray="2 3"'


def curve_plot(curve: Assessment, found: Assessment, demand: float | None, unit: Unit) -> str:
    """The moments of ``curve`` against its mass losses, with those of the beam as dots."""
    losses = 100 * np.asarray(curve.mass_loss)
    across = _ticks(losses[-1])
    highest = max(np.max(curve.moment), float(found.moment_sound), demand or 0)
    up = _ticks(highest / unit.size)

    def x(loss_pct: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * loss_pct / across[-1], 1)

    def y(moment: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * moment / unit.size / up[-1], 1)

    parts = [label(x(tick), _BOTTOM + 17, f"{tick:g}") for tick in across]
    for tick in up:
        level = y(tick * unit.size)
        parts.append(f'<path d="M{_LEFT} {level}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(label(_LEFT - 6, level + 4, f"{tick:g}", 'text-anchor="end"'))

    lines = [("Estimate", _ESTIMATE, curve.moment), ("Lower bound", _BOUND, curve.moment_lower)]
    if demand is not None:
        lines.append(("Demand", _DEMAND, np.full(losses.shape, demand)))
    for place, (name, look, moments) in enumerate(lines):
        pairs = zip(losses, np.asarray(moments), strict=True)
        points = " ".join(f"{x(loss)},{y(moment)}" for loss, moment in pairs)
        key = _LEFT + _KEY_SPACING * place
        parts.append(f'<polyline points="{points}" fill="none" {look}/>')
        parts.append(f'<path d="M{key} 12h24" {look}/>')
        parts.append(label(key + 29, 16, name, 'text-anchor="start"'))
    at_loss = x(100 * float(found.mass_loss))
    for moment, colour in [(found.moment, "#0072b2"), (found.moment_lower, "#d55e00")]:
        parts.append(f'<circle cx="{at_loss}" cy="{y(float(moment))}" r="4" fill="{colour}"/>')

    parts.append(label((_LEFT + _RIGHT) / 2, _BOTTOM + 38, "Measured mass loss (%)"))
    parts.append(
        label(-(_TOP + _BOTTOM) / 2, 14, f"Moment ({unit.name})", 'transform="rotate(-90)"')
    )
    name = "Residual moment and its lower bound against mass loss"
    caption = "The dots are this beam. The curves take no account of a measured crack."
    return figure(_WIDTH, _HEIGHT, name, parts, caption)


def _ticks(top: float) -> Array:
    steps = 10 ** np.floor(np.log10(top / 6)) * np.array([1, 2, 5, 10])
    step = steps[steps >= top / 6 * 0.999][0]
    return step * np.arange(np.ceil(top / step - 1e-9) + 1)
