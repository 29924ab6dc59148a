"""Small pieces of HTML and SVG that the parts of the calculation sheet share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape

_SUBSCRIPTS = re.compile(r"(?<=[A-Za-z])_(\w+)")


def typeset(text: str) -> str:
    """Escaped, with what follows an underscore as a subscript."""
    return _SUBSCRIPTS.sub(lambda found: f"<sub>{found[1].replace('_', ',')}</sub>", escape(text))


def sentence(text: str) -> str:
    """With a capital and a full stop. A column's name keeps its small letter."""
    if "_" not in text.partition(" ")[0]:
        text = text[:1].upper() + text[1:]
    return text if text.endswith((".", "?")) else text + "."


def bullets(items: Iterable[str]) -> str:
    """A list of plain texts; nothing if there are none."""
    inner = "".join(f"<li>{escape(item)}</li>" for item in items)
    return f"<ul>{inner}</ul>" if inner else ""


def row(cells: Iterable[str], kind: str = "") -> str:
    """One row of a table, from cells that are HTML already."""
    opening = f'<tr class="{kind}">' if kind else "<tr>"
    return opening + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"


def table(kind: str, headings: Sequence[str], rows: Iterable[str]) -> str:
    """A table of finished rows. Its plain headings are repeated on every printed page."""
    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    body = "\n".join(rows)
    return (
        f'<div class="wide"><table class="{kind}"><thead><tr>{head}</tr></thead>\n'
        f"<tbody>\n{body}\n</tbody></table></div>"
    )


def label(x: float, y: float, words: str, attributes: str = "") -> str:
    """Text in a drawing."""
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def figure(width: float, height: float, name: str, parts: Iterable[str], caption: str) -> str:
    """A drawing, with a name for those who cannot see it, above its caption."""
    return (
        f'<figure><svg viewBox="0 0 {width:.0f} {height:.0f}" role="img" aria-label="{name}" '
        f'font-size="13" text-anchor="middle">{"".join(parts)}</svg>'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )
