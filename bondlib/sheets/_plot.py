"""The sheet's one plot, as SVG, so that a plain install needs no plotting library."""

import numpy as np

from bondlib._checks import Array

_LEFT, _RIGHT, _TOP, _BOTTOM = 60, 465, 30, 240
_LINES = [("Estimate", "#0072b2", "none"), ("Lower bound", "#d55e00", "6 4")]


def curve_plot(losses: Array, curves: Array, loss: float, moments: Array) -> str:
    """Two curves of moment against mass loss, with the beam's own values as dots."""
    across, up = _ticks(losses[-1]), _ticks(curves.max())

    def x(value: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * value / across[-1], 1)

    def y(value: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * value / up[-1], 1)

    parts = [_text(x(tick), _BOTTOM + 16, f"{tick:g}") for tick in across]
    for tick in up:
        parts.append(f'<path d="M{_LEFT} {y(tick)}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(_text(_LEFT - 6, y(tick) + 4, f"{tick:g}", 'text-anchor="end"'))
    for i, (curve, moment, (name, colour, dash)) in enumerate(
        zip(curves, moments, _LINES, strict=True)
    ):
        points = " ".join(f"{x(a)},{y(b)}" for a, b in zip(losses, curve, strict=True))
        look = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dash}"'
        parts.append(
            f'<polyline points="{points}" {look}/><path d="M{_LEFT + 110 * i} 12h28" {look}/>'
        )
        parts.append(f'<circle cx="{x(loss)}" cy="{y(moment)}" r="4" fill="{colour}"/>')
        parts.append(_text(_LEFT + 110 * i + 34, 16, name, 'text-anchor="start"'))
    parts.append(_text(_RIGHT, 16, "Dots: this beam", 'text-anchor="end"'))
    parts.append(_text(260, _BOTTOM + 36, "Measured mass loss (%)"))
    parts.append(_text(-135, 14, "Moment (kN m)", 'transform="rotate(-90)"'))
    label = "Residual moment and its lower bound against mass loss"
    return (
        f'<svg viewBox="0 0 480 285" role="img" aria-label="{label}" font-size="12" '
        f'text-anchor="middle">{"".join(parts)}</svg>'
    )


def _ticks(top: float) -> Array:
    steps = 10 ** np.floor(np.log10(top / 6)) * np.array([1, 2, 5, 10])
    step = steps[steps >= top / 6 * 0.999][0]
    return step * np.arange(np.ceil(top / step - 1e-9) + 1)


def _text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}" {attributes}>{words}</text>'
