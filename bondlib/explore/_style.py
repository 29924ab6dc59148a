"""What every figure shares: its medium, its colours and its way of becoming an image."""

import base64
import io
import os
from contextlib import AbstractContextManager
from html import escape

import matplotlib as mpl
from matplotlib.figure import Figure

#: Set by the book's build, and inherited by its kernels: the output must work without a kernel.
STATIC_VARIABLE = "BONDLIB_STATIC"

#: From Okabe and Ito's colour-blind-safe set. The site's style sheet has the dark theme's twins.
COLOURS = {
    "blue": "#0072b2",
    "red": "#d55e00",
    "green": "#009e73",
    "purple": "#cc79a7",
    "orange": "#e69f00",
    "sky": "#56b4e9",
    "grey": "#808080",
    "ink": "#222832",
}
FILLS = {
    "concrete": "#e6e4df",
    "cracked": "#cfe3f0",
    "steel": "#9aa5b1",
    "rust": "#e9a066",
    "void": "#ffffff",
    "crack": COLOURS["ink"],
}
OUTLINE = "#5f6670"
#: Evenly spaced colours of a field. All but the last darken steadily, so they print in grey.
PALETTES = {
    "heat": ["#fbf6e6", "#fdd98a", "#f79a45", "#d9482b", "#9c1f2e"],
    "blues": ["#f2f7fb", "#b9d7ea", "#62a6d1", "#1f6fb0", "#123f78"],
    "greys": ["#f7f6f3", "#cfcdc8", "#9a9894"],
    "signed": ["#1f5fa8", "#8dbfe0", "#f4f2ee", "#f5a36b", "#b5282e"],
}
DASHES = {"solid": [], "dashed": [6, 4], "dotted": [2, 3]}


def is_static() -> bool:
    return os.environ.get(STATIC_VARIABLE) == "1"


def house_style() -> AbstractContextManager[None]:
    return mpl.rc_context(
        {
            "font.size": 10,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "grid.color": "#e5e5e5",
            "legend.frameon": False,
            "legend.fontsize": 9,
        }
    )


def png(figure: Figure, dpi: int) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=dpi, facecolor="white")
    return buffer.getvalue()


def encoded(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")


def image_tag(image: bytes, alt: str, attributes: str) -> str:
    return f'<img {attributes} alt="{escape(alt)}" src="data:image/png;base64,{encoded(image)}">'


def caption_tag(caption: str) -> str:
    return f"<figcaption>{escape(caption)}</figcaption>" if caption else ""
