"""Free bodies and geometry, drawn by code."""

from __future__ import annotations

import io
import textwrap
from string import ascii_lowercase
from typing import Any

from matplotlib.figure import Figure
from PIL import Image

from bondlib.explore._paint import paint, paint_scale
from bondlib.explore._style import COLOURS, caption_tag, encoded, image_tag, png
from bondlib.explore.picture import Mark, Picture, Point, Scale

_INCHES = 3.4
_LETTER_INCHES = 0.16
_DPI = 170
_SCALE_INCHES = 0.55


class Drawing(Picture):
    """A :class:`Picture` that stands still, for a :class:`Sketch`.

    Its labels may hold any of Matplotlib's TeX, and lie above every fill, as do its lines and
    arrows. For anything else, draw on ``axes``.

    Args:
        alt: What the drawing shows, for a reader who cannot see it.
        x: The left and right edges, in the drawing's own units.
        y: The bottom and top edges.
        wide: Whether it is twice as wide. It must then stand alone in its sketch; on a phone it
            shrinks to half, so give it few labels.
    """

    def __init__(self, alt: str, x: Point, y: Point, wide: bool = False) -> None:
        super().__init__(alt, x, y, wide)
        width = _INCHES * (2 if wide else 1)
        self._height = width * (y[1] - y[0]) / (x[1] - x[0])
        self.figure = Figure(figsize=(width, 1))
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=x, ylim=y)
        self.axes.set_axis_off()
        self.letter = self.figure.text(0, 1, "", va="top", fontsize=10, color=COLOURS["ink"])
        self._make_room()

    def _make_room(self) -> None:
        """For the letter above the picture, and its scales below."""
        below = _SCALE_INCHES * len(self.scales)
        total = below + self._height + _LETTER_INCHES
        self.figure.set_figheight(total)
        self.axes.set_position((0, below / total, 1, self._height / total))

    def _place_of(self, scale: Scale) -> int:
        if scale not in self.scales:
            top = -_SCALE_INCHES * len(self.scales) - 0.15
            bar = self.axes.inset_axes((0.2, top / self._height, 0.6, 0.1 / self._height))
            paint_scale(bar, scale)
        place = super()._place_of(scale)
        self._make_room()
        return place

    def _add(self, mark: Mark) -> None:
        super()._add(mark)
        paint(self.axes, mark, self.scales)


class Sketch:
    """Drawings lettered (a), (b): side by side, or stacked on a phone.

    Args:
        caption: Plain text that says what the sketch shows. It may be left out.
        drawings: One or more of :class:`Drawing`.
    """

    def __init__(self, caption: str | Drawing, *drawings: Drawing) -> None:
        if isinstance(caption, Drawing):
            drawings = (caption, *drawings)
            caption = ""
        if not drawings:
            raise ValueError("a sketch needs one or more drawings")
        if len(drawings) > 1 and any(drawing.wide for drawing in drawings):
            raise ValueError("a wide drawing must stand alone in its sketch")
        self.caption = caption
        self.drawings = drawings
        if len(drawings) > 1:
            for letter, drawing in zip(ascii_lowercase, drawings, strict=False):
                drawing.letter.set_text(f"({letter})")
        self._images = [png(drawing.figure, _DPI) for drawing in drawings]

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, str]:
        tags = "".join(
            image_tag(image, drawing.alt, f'width="{680 if drawing.wide else 340}"')
            for image, drawing in zip(self._images, self.drawings, strict=True)
        )
        caption = caption_tag(self.caption)
        return {
            "text/plain": self.caption or " ".join(drawing.alt for drawing in self.drawings),
            "text/html": f'<figure class="sketch"><div>{tags}</div>{caption}</figure>',
            "image/png": encoded(_two_abreast(self._images, self.caption)),
        }


def _two_abreast(images: list[bytes], caption: str) -> bytes:
    lines = textwrap.wrap(caption, 95)
    strip = Figure(figsize=(2 * _INCHES, 0.1 + _LETTER_INCHES * len(lines)))
    strip.text(0, 0.5, "\n".join(lines), va="center", fontsize=9)
    words = Image.open(io.BytesIO(png(strip, _DPI)))
    tiles = [Image.open(io.BytesIO(image)) for image in images]
    width = tiles[0].width
    height = max(tile.height for tile in tiles)
    bottom = height * -(-len(tiles) // 2)
    indent = (words.width - width) // 2 if len(tiles) == 1 else 0
    sheet = Image.new("RGB", (words.width, bottom + words.height), "white")
    sheet.paste(words, (0, bottom))
    for place, tile in enumerate(tiles):
        sheet.paste(tile, (indent + place % 2 * width, place // 2 * height))
    buffer = io.BytesIO()
    sheet.save(buffer, format="png")
    return buffer.getvalue()
