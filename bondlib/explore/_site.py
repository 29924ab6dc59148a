"""A figure for the static site: the model's answer at every slider setting, packed into HTML.

``static/explorer.js`` unpacks it and draws its charts with BokehJS.
"""

import json
from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from bondlib._checks import Array
from bondlib.explore._frame import Frame, Model, run
from bondlib.explore._runs import runs
from bondlib.explore._style import DASHES, PALETTES, caption_tag, encoded, image_tag
from bondlib.explore.picture import Mark, Picture
from bondlib.explore.view import Panel, Slider, View

#: More than this in one figure leaves no room in a page of 1 MB.
MOST_BYTES = 800_000
_GAP = 0xFFFF


class _Pool:
    """Stores each distinct item once: most curves share their x values, and many never move."""

    def __init__(self) -> None:
        self.places: dict[Any, int] = {}

    def add(self, item: Any) -> int:
        return self.places.setdefault(item, len(self.places))


class _Pools(NamedTuple):
    arrays: _Pool
    texts: _Pool
    styles: _Pool
    marks: _Pool


def payload(model: Model, sliders: Mapping[str, Slider]) -> dict[str, Any]:
    """Frames run through the settings with the last slider moving fastest."""
    pools = _Pools(arrays=_Pool(), texts=_Pool(), styles=_Pool(), marks=_Pool())
    layout = None
    frames = []
    for positions in product(*(range(len(slider.values)) for slider in sliders.values())):
        frame = run(model, sliders, positions)
        layout = layout or _layout(frame.view)
        if _layout(frame.view) != layout:
            raise ValueError(
                "model must return the same panels, series, scales and readout names at every "
                "setting; give an absent series empty arrays"
            )
        frames.append(_pack_frame(frame, pools))
    return {
        "sliders": [
            {"label": s.label, "texts": s.texts, "start": s.start, "kind": s.kind}
            for s in sliders.values()
        ],
        "layout": layout,
        "frames": frames,
        "arrays": list(pools.arrays.places),
        "texts": list(pools.texts.places),
        "styles": [json.loads(style) for style in pools.styles.places],
        "marks": list(pools.marks.places),
    }


def html(data: Mapping[str, Any], still: bytes, alt: str, caption: str) -> str:
    """The still shows until the script has drawn, and wherever scripts do not run."""
    packed = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", r"\u003c")
    if len(packed) > MOST_BYTES:
        raise ValueError(
            f"this figure needs {len(packed):,} bytes, and a page has room for {MOST_BYTES:,}; "
            "use fewer slider values or fewer points"
        )
    picture = image_tag(still, alt, 'class="explorer-still"')
    return (
        f'<figure class="explorer">{picture}<script type="application/json">{packed}</script>'
        f"{caption_tag(caption)}</figure>"
    )


def fingerprint(frame: Frame) -> tuple[Any, ...]:
    """All that a frame shows, in a form that compares by value."""
    pools = _Pools(arrays=_Pool(), texts=_Pool(), styles=_Pool(), marks=_Pool())
    return _layout(frame.view), _pack_frame(frame, pools), [pool.places for pool in pools]


def _layout(view: View) -> dict[str, Any]:
    panels = [
        _picture_layout(panel) if isinstance(panel, Picture) else _chart_layout(panel)
        for panel in view.panels
    ]
    return {"panels": panels, "readout": list(view.readout)}


def _chart_layout(panel: Panel) -> dict[str, Any]:
    return {
        "x": {"label": panel.x_label, "log": panel.log_x},
        "y": {"label": panel.y_label, "log": panel.log_y},
        "square": panel.square,
        "alt": panel.alt,
        "series": [
            {"label": s.label, "colour": colour, "style": s.style, "dash": DASHES.get(s.style)}
            for s, colour in zip(panel.series, panel.colours, strict=True)
        ],
    }


def _picture_layout(picture: Picture) -> dict[str, Any]:
    scales = [{"label": one.label, "palette": PALETTES[one.palette]} for one in picture.scales]
    return {"wide": picture.wide, "scales": scales}


def _pack_frame(frame: Frame, pools: _Pools) -> list[Any]:
    panels = [
        _pack_picture(panel, pools) if isinstance(panel, Picture) else _pack_chart(panel, pools)
        for panel in frame.view.panels
    ]
    cautions = [pools.texts.add(caution) for caution in frame.cautions]
    return [panels, list(frame.view.readout.values()), cautions]


def _pack_chart(panel: Panel, pools: _Pools) -> list[Any]:
    ranges = [_short(end) for end in (*panel.x_range, *panel.y_range)]
    places = [
        [pools.arrays.add(_pack(x, panel.log_x)), pools.arrays.add(_pack(y, panel.log_y))]
        for x, y in panel.xy
    ]
    return [ranges, places]


def _pack_picture(picture: Picture, pools: _Pools) -> list[Any]:
    edges = [_short(edge) for edge in (*picture.x, *picture.y)]
    marks = [pools.marks.add(_pack_mark(mark, pools)) for mark in picture.marks]
    limits = [[_short(scale.low), _short(scale.high)] for scale in picture.scales]
    return [edges, marks, limits, pools.texts.add(picture.alt)]


def _pack_mark(mark: Mark, pools: _Pools) -> tuple[int, ...]:
    style = {"kind": mark.kind, **mark.style}
    if mark.kind == "label":
        style["runs"] = runs(style.pop("text"))
    arrays = [pools.arrays.add(_pack(values, False)) for values in (mark.x, mark.y, mark.shares)]
    return pools.styles.add(json.dumps(style)), *arrays


def _pack(values: Array, log: bool) -> tuple[float, float, str]:
    """Sixteen bits between the array's own extremes: far finer than a pixel, at half the size."""
    values = np.log10(values) if log else values
    known = values[~np.isnan(values)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 0.0)
    steps = np.round((values - low) / ((high - low) or 1) * (_GAP - 1))
    return (
        _short(low),
        _short(high),
        encoded(np.nan_to_num(steps, nan=_GAP).astype("<u2").tobytes()),
    )


def _short(value: float) -> float:
    return float(f"{value:.8g}")
