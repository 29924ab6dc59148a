"""One beam's cross-section to scale, as SVG, so that a checker can see a wrong input."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from bondlib.member import Beam, layers_offset
from bondlib.sheets._markup import figure, label
from bondlib.sheets.systems import Unit

_WIDTH, _HEIGHT = 420, 270
# The room for the concrete, within the dimensions around it.
_ROOM_ACROSS, _ROOM_DOWN = 310, 195
_GAP = 14
_THIN = 'stroke="#555" stroke-width="0.8" fill="none"'


class Centre(NamedTuple):
    """A bar's place, in mm: across from the centre line, and from the face in compression."""

    across: float
    depth: float


class _View:
    """From the section's millimetres to the drawing's own units."""

    def __init__(self, beam: Beam) -> None:
        self.height = float(beam.height)
        self.widest = float(beam.filled("flange_width", beam.width))
        self.scale = min(_ROOM_ACROSS / self.widest, _ROOM_DOWN / self.height)
        self.is_hogging = bool(beam.top_cast)

    def x(self, across: float) -> float:
        return round(_WIDTH / 2 + self.scale * across, 2)

    def y(self, from_top: float) -> float:
        return round(_HEIGHT / 2 + self.scale * (from_top - self.height / 2), 2)

    def at_depth(self, depth: float) -> float:
        """Depths run from the face in compression, which is the lower one under hogging."""
        return self.y(self.height - depth if self.is_hogging else depth)


def section_drawing(beam: Beam, is_strip: bool, unit: Unit) -> str:
    """The concrete, stirrup and bars, and the main dimensions. A strip's bars lie evenly."""
    view = _View(beam)
    parts = [_concrete(beam, view), _stirrup(beam, view)]
    parts += _circles(_tension_bars(beam, is_strip), float(beam.bar.diameter), view, "#222")
    if beam.top_bar is not None:
        parts += _circles(_top_bars(beam, is_strip), float(beam.top_bar.diameter), view, "white")
    parts += _dimensions(beam, view, unit)
    caption = f"The sound section to scale ({unit.name}). Solid bars are in tension"
    caption += ", under a hogging moment." if view.is_hogging else "."
    caption += " Their places across the width are assumed."
    return figure(_WIDTH, _HEIGHT, "The cross-section, to scale", parts, caption)


def _tension_bars(beam: Beam, is_strip: bool) -> list[Centre]:
    diameter = float(beam.bar.diameter)
    count = float(beam.bar_count)
    layers = int(beam.filled("bar_layers", 1))
    outer = float(beam.height - beam.bar.outer_radius)
    pitch = 2 * float(layers_offset(diameter, 2))
    if layers > 1 and beam.gives("effective_depth"):
        pitch = max(2 * (outer - float(beam.depth)) / (layers - 1), diameter)
    centres = []
    for layer in range(layers):
        # Any odd bars go to the outer layers.
        in_layer = count / layers if is_strip else math.ceil((count - layer) / layers)
        places = _places(beam, in_layer, diameter, is_strip)
        centres += [Centre(across, outer - layer * pitch) for across in places]
    return centres


def _top_bars(beam: Beam, is_strip: bool) -> list[Centre]:
    count = float(beam.filled("top_count", 0))
    if beam.top_bar is None or not count:
        return []
    diameter = float(beam.top_bar.diameter)
    places = _places(beam, count, diameter, is_strip)
    if beam.has_flange and 2 * count * diameter > beam.width:
        places = _spread(count, float(beam.filled("flange_width")))
    return [Centre(across, float(beam.top_bar.outer_radius)) for across in places]


def _places(beam: Beam, count: float, diameter: float, is_strip: bool) -> list[float]:
    """Across the web: from one side cover to the other, or evenly over a strip."""
    if is_strip or count < 2:
        return _spread(count, float(beam.width))
    reach = max(float(beam.width) / 2 - _side_cover(beam) - diameter / 2, 0)
    return np.linspace(-reach, reach, round(count)).tolist()


def _spread(count: float, width: float) -> list[float]:
    drawn = max(round(count), 1)
    return [(place - (drawn - 1) / 2) * width / count for place in range(drawn)]


def _side_cover(beam: Beam) -> float:
    return float(beam.filled("side_cover", beam.bar.cover))


def _circles(centres: list[Centre], diameter: float, view: _View, fill: str) -> list[str]:
    look = f'r="{view.scale * diameter / 2:.2f}" fill="{fill}" stroke="#222" stroke-width="0.6"'
    return [
        f'<circle cx="{view.x(one.across)}" cy="{view.at_depth(one.depth)}" {look}/>'
        for one in centres
    ]


def _concrete(beam: Beam, view: _View) -> str:
    web = float(beam.width) / 2
    flange = view.widest / 2
    thickness = float(beam.filled("flange_depth", 0))
    right = [(flange, 0.0), (flange, thickness), (web, thickness), (web, view.height)]
    corners = right + [(-across, down) for across, down in reversed(right)]
    points = " ".join(f"{view.x(across)},{view.y(down)}" for across, down in corners)
    return f'<polygon points="{points}" fill="#e6e6e6" stroke="#222"/>'


def _stirrup(beam: Beam, view: _View) -> str:
    legs = round(float(beam.shear_legs))
    if beam.stirrups is None or not legs:
        return ""
    # The covers are to the main bars, and the stirrup lies against them.
    size = float(beam.stirrups.diameter)
    reach = max(float(beam.width) / 2 - max(_side_cover(beam) - size / 2, 0), 0)
    inset = max(float(beam.bar.cover) - size / 2, 0)
    top = view.y(inset)
    bottom = view.y(view.height - inset)
    places = np.linspace(-reach, reach, legs) if legs > 1 else np.zeros(1)
    path = "".join(f"M{view.x(across)} {top}V{bottom}" for across in places)
    path += "".join(f"M{view.x(places[0])} {y}H{view.x(places[-1])}" for y in (top, bottom))
    look = f'stroke="#0072b2" stroke-width="{view.scale * size:.2f}" stroke-linecap="round"'
    return f'<path class="stirrup" d="{path}" fill="none" {look}/>'


def _dimensions(beam: Beam, view: _View, unit: Unit) -> list[str]:
    def figures(length: float) -> str:
        return f"{length / unit.size:.5g}"

    def named(symbol: str, length: float) -> str:
        return f"{symbol} = {figures(length)}"

    web = float(beam.width)
    depth = float(beam.depth)
    left = view.x(-view.widest / 2) - _GAP
    right = view.x(view.widest / 2) + _GAP
    below = view.y(view.height) + _GAP
    centroid = view.at_depth(depth)
    parts = [
        _across(view.x(-web / 2), view.x(web / 2), below),
        label(view.x(0), below + 16, named("b", web)),
        _upright(left, view.y(0), view.y(view.height)),
        _turned(left - 7, view.y(view.height / 2), named("h", view.height)),
        _upright(right, view.at_depth(0), centroid),
        _turned(right + 17, view.at_depth(depth / 2), named("d", depth)),
        f'<path d="M{view.x(-web / 2)} {centroid}H{right}" {_THIN} stroke-dasharray="5 3"/>',
    ]
    if beam.gives("flange_width"):
        above = view.y(0) - _GAP
        flange = f"flange {figures(view.widest)} × {figures(float(beam.filled('flange_depth')))}"
        parts.append(_across(view.x(-view.widest / 2), view.x(view.widest / 2), above))
        parts.append(label(view.x(0), above - 7, flange))
    return parts


def _across(start: float, end: float, y: float) -> str:
    return f'<path d="M{start} {y}H{end}m0 -4v8M{start} {y}m0 -4v8" {_THIN}/>'


def _upright(x: float, start: float, end: float) -> str:
    return f'<path d="M{x} {start}V{end}m-4 0h8M{x} {start}m-4 0h8" {_THIN}/>'


def _turned(x: float, y: float, words: str) -> str:
    return label(-y, x, words, 'transform="rotate(-90)"')
