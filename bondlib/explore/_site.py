"""A figure for the static site: the model's answer at every slider setting, packed into HTML.

``static/explorer.js`` unpacks it and draws it with BokehJS.
"""

import json
from collections.abc import Mapping
from html import escape
from itertools import product
from typing import Any

import numpy as np

from bondlib._checks import Array
from bondlib.explore._frame import Frame, Model, run
from bondlib.explore._style import DASHES, encoded, image_tag
from bondlib.explore.view import Slider, View

#: More than this in one figure leaves no room in a page of 1 MB.
MOST_BYTES = 800_000
_GAP = 0xFFFF


class _Pool:
    """Stores each distinct item once: most curves share their x values, and many never move."""

    def __init__(self) -> None:
        self.places: dict[Any, int] = {}

    def add(self, item: Any) -> int:
        return self.places.setdefault(item, len(self.places))


def payload(model: Model, sliders: Mapping[str, Slider]) -> dict[str, Any]:
    """Frames run through the settings with the last slider moving fastest."""
    arrays, texts = _Pool(), _Pool()
    layout, frames = None, []
    for positions in product(*(range(len(slider.values)) for slider in sliders.values())):
        frame = run(model, sliders, positions)
        layout = layout or _layout(frame.view)
        if _layout(frame.view) != layout:
            raise ValueError(
                "model must return the same panels, series and readout names at every setting; "
                "give an absent series empty arrays"
            )
        frames.append(_pack_frame(frame, arrays, texts))
    return {
        "sliders": [
            {"label": s.label, "texts": s.texts, "start": s.start} for s in sliders.values()
        ],
        "layout": layout,
        "frames": frames,
        "arrays": list(arrays.places),
        "texts": list(texts.places),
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
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def _layout(view: View) -> dict[str, Any]:
    panels = [
        {
            "x": {"label": panel.x_label, "log": panel.log_x},
            "y": {"label": panel.y_label, "log": panel.log_y},
            "square": panel.square,
            "alt": View(panel).describe(),
            "series": [
                {"label": s.label, "colour": colour, "style": s.style, "dash": DASHES.get(s.style)}
                for s, colour in zip(panel.series, panel.colours, strict=True)
            ],
        }
        for panel in view.panels
    ]
    return {"panels": panels, "readout": list(view.readout)}


def _pack_frame(frame: Frame, arrays: _Pool, texts: _Pool) -> list[Any]:
    panels = [
        [
            [_short(end) for end in (*panel.x_range, *panel.y_range)],
            [
                [arrays.add(_pack(x, panel.log_x)), arrays.add(_pack(y, panel.log_y))]
                for x, y in panel.xy
            ],
        ]
        for panel in frame.view.panels
    ]
    return [panels, list(frame.view.readout.values()), [texts.add(c) for c in frame.cautions]]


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
