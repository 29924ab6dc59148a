"""Free bodies and geometry, drawn by code."""

import io
import textwrap
from html import escape
from string import ascii_lowercase
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, Polygon, Wedge
from numpy.typing import ArrayLike
from PIL import Image

from bondlib._checks import one_of
from bondlib.explore._style import COLOURS, encoded, image_tag, png

Point = tuple[float, float]

_FILLS = {
    "concrete": "#e6e4df",
    "cracked": "#cfe3f0",
    "steel": "#9aa5b1",
    "rust": "#e9a066",
    "void": "#ffffff",
}
_INCHES, _LETTER_INCHES, _DPI = 3.4, 0.16, 170


class Drawing:
    """One picture to scale, narrow enough to read on a phone.

    Fills are concrete, cracked, steel, rust or void; colours are those of :class:`Curve`. Labels
    may hold Matplotlib's TeX. For anything else, draw on ``axes``.

    Args:
        alt: What the picture shows, for a reader who cannot see it.
        x: The left and right edges, in the drawing's own units.
        y: The bottom and top edges.
    """

    def __init__(self, alt: str, x: Point, y: Point) -> None:
        self.alt = alt
        height = _INCHES * (y[1] - y[0]) / (x[1] - x[0])
        self.figure = Figure(figsize=(_INCHES, height + _LETTER_INCHES))
        share = height / (height + _LETTER_INCHES)
        self.axes = self.figure.add_axes((0, 0, 1, share), xlim=x, ylim=y)
        self.axes.set_axis_off()
        self.letter = self.figure.text(0, 1, "", va="top", fontsize=10, color=COLOURS["ink"])

    @staticmethod
    def polar(radius: float, degrees: float) -> Point:
        """The point at this distance from the origin and angle from the x axis."""
        return radius * np.cos(np.radians(degrees)), radius * np.sin(np.radians(degrees))

    def shape(self, corners: ArrayLike, fill: str) -> None:
        """A filled polygon."""
        self.axes.add_patch(Polygon(corners, **_paint(fill)))

    def box(self, x: Point, y: Point, fill: str) -> None:
        """A filled rectangle between two x and two y values."""
        self.shape([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])], fill)

    def ring(
        self,
        inner: float,
        outer: float,
        fill: str,
        degrees: Point = (0, 360),
        centre: Point = (0, 0),
    ) -> None:
        """A filled ring or part of one; a disc if ``inner`` is zero."""
        width = outer - inner if inner else None
        self.axes.add_patch(Wedge(centre, outer, *degrees, width=width, **_paint(fill)))

    def line(self, *points: Point, colour: str = "ink", dashed: bool = False) -> None:
        """A line through the points."""
        style = "--" if dashed else "-"
        self.axes.plot(*np.transpose(points), style, color=_ink(colour), linewidth=1.1)

    def arrow(self, tail: Point, head: Point, colour: str = "ink", both: bool = False) -> None:
        """A force or stress; with ``both`` heads, a dimension."""
        style: dict[str, Any] = {"color": _ink(colour), "shrinkA": 0, "shrinkB": 0, "zorder": 3}
        style |= {"arrowstyle": "<->" if both else "-|>", "linewidth": 0.8 if both else 1.2}
        self.axes.add_patch(FancyArrowPatch(tail, head, mutation_scale=9, **style))

    def label(self, at: Point, text: str, colour: str = "ink", to: Point | None = None) -> None:
        """Centred text, with a leader if it points ``to`` something."""
        leader = {"arrowstyle": "-", "color": _ink(colour), "linewidth": 0.6, "shrinkB": 0}
        self.axes.annotate(
            text,
            to or at,
            at,
            arrowprops=leader if to else None,
            color=_ink(colour),
            fontsize=10,
            ha="center",
            va="center",
            zorder=4,
        )


class Sketch:
    """Drawings lettered (a), (b) under one caption: side by side, or stacked on a phone."""

    def __init__(self, caption: str, *drawings: Drawing) -> None:
        if not drawings:
            raise ValueError("a sketch needs one or more drawings")
        self.caption, self.drawings = caption, drawings
        if len(drawings) > 1:
            for letter, drawing in zip(ascii_lowercase, drawings, strict=False):
                drawing.letter.set_text(f"({letter})")
        self._images = [png(drawing.figure, _DPI) for drawing in drawings]

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, str]:
        tags = "".join(
            image_tag(image, drawing.alt, 'width="340"')
            for image, drawing in zip(self._images, self.drawings, strict=True)
        )
        caption = f"<figcaption>{escape(self.caption)}</figcaption>"
        return {
            "text/plain": self.caption,
            "text/html": f'<figure class="sketch"><div>{tags}</div>{caption}</figure>',
            "image/png": encoded(_two_abreast(self._images, self.caption)),
        }


def _two_abreast(images: list[bytes], caption: str) -> bytes:
    lines = textwrap.wrap(caption, 95)
    strip = Figure(figsize=(2 * _INCHES, 0.1 + _LETTER_INCHES * len(lines)))
    strip.text(0, 0.5, "\n".join(lines), va="center", fontsize=9)
    words = Image.open(io.BytesIO(png(strip, _DPI)))
    tiles = [Image.open(io.BytesIO(image)) for image in images]
    width, height = tiles[0].width, max(tile.height for tile in tiles)
    bottom, indent = height * -(-len(tiles) // 2), width // 2 * (len(tiles) == 1)
    sheet = Image.new("RGB", (2 * width, bottom + words.height), "white")
    sheet.paste(words, (0, bottom))
    for place, tile in enumerate(tiles):
        sheet.paste(tile, (indent + place % 2 * width, place // 2 * height))
    buffer = io.BytesIO()
    sheet.save(buffer, format="png")
    return buffer.getvalue()


def _paint(fill: str) -> dict[str, Any]:
    one_of("fill", fill, _FILLS)
    return {"facecolor": _FILLS[fill], "edgecolor": "#5f6670", "linewidth": 0.7}


def _ink(colour: str) -> str:
    one_of("colour", colour, COLOURS)
    return COLOURS[colour]
