"""Tables, equations and errata as cell output."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from bondlib import datasets
from bondlib._checks import one_of
from bondlib._markdown import markdown_table
from bondlib.datasets.errata_records import RANKS
from bondlib.explore._style import is_static


@dataclass(frozen=True)
class Text:
    """Markdown that a notebook renders and a terminal prints."""

    markdown: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.markdown


def table(columns: Mapping[str, Any], formats: str | list[str] = ".4g") -> Text:
    """A table that a notebook renders and a terminal prints.

    Args:
        columns: Equally long columns of numbers or words, by heading.
        formats: One number format, such as ``".2f"``, or one for each column.

    >>> from bondlib.explore import table
    >>> table({"Cover (mm)": [20, 40], "Ratio": [1.25, 2.5]}, [".0f", ".2f"])
    | Cover (mm) | Ratio |
    | --: | --: |
    | 20 | 1.25 |
    | 40 | 2.50 |
    """
    formats = [formats] * len(columns) if isinstance(formats, str) else formats
    lengths = {heading: len(column) for heading, column in columns.items()}
    if len(set(lengths.values())) != 1 or len(formats) != len(columns):
        raise ValueError(f"columns must be equally long, with one format each; got {lengths}")
    cells = [
        [v if isinstance(v, str) else format(np.asarray(v).item(), spec) for v in column]
        for column, spec in zip(columns.values(), formats, strict=True)
    ]
    return Text(markdown_table(list(columns), zip(*cells, strict=True)))


def equations(sides: Mapping[Any, Any]) -> Text:
    r"""Aligned equations, from left sides (TeX or SymPy) to SymPy expressions.

    A function is shown without its argument, and a derivative as a prime.

    Args:
        sides: The right side of each equation, by its left side.

    >>> import sympy
    >>> from bondlib.explore import equations
    >>> equations({r"\tau": sympy.sqrt(2)})
    $$
    \begin{aligned}\tau &= \sqrt{2}\end{aligned}
    $$
    """
    from bondlib.explore._tex import tex

    lines = [
        f"{left if isinstance(left, str) else tex(left)} &= {tex(right)}"
        for left, right in sides.items()
    ]
    return Text("$$\n\\begin{aligned}" + r" \\[4pt] ".join(lines) + "\\end{aligned}\n$$")


def show_errata(*ids: str) -> Text:
    """The recorded errata with these ids, as boxes that the errata page links to.

    The build fails unless each erratum is shown exactly once in the book.

    Args:
        ids: Such as ``"H1"``; see :func:`bondlib.datasets.errata`.
    """
    return Text("\n\n".join(_box(datasets.erratum(erratum_id)) for erratum_id in ids))


def errata_table(source: str | None = None, rank: str | None = None) -> Text:
    """The errata in full, the weightiest first, each with a link to its evidence.

    Args:
        source: Only those of this source, such as ``"Hussein (2011)"``.
        rank: Only those of this rank; see :class:`~bondlib.datasets.Erratum`.
    """
    entries = datasets.errata()
    if source is not None:
        entries = [entry for entry in entries if entry.source == source]
        if not entries:
            raise ValueError(f"source must be one that has errata; got {source!r}")
    if rank is not None:
        one_of("rank", rank, RANKS)
        entries = [entry for entry in entries if entry.rank == rank]
    entries.sort(key=lambda entry: list(RANKS).index(entry.rank))
    rows = [
        [
            f"{{ref}}`{entry.id} <{_anchor(entry)}>`" if is_static() else entry.id,
            f"**{entry.title}.** *{entry.source}, {entry.where}.* {entry.printed} {entry.found}",
            f"{entry.effect} {_caveat(entry)}".strip(),
        ]
        for entry in entries
    ]
    return Text(markdown_table(["Id", "What the source has, and what we find", "Effect"], rows))


def _anchor(entry: datasets.Erratum) -> str:
    return f"erratum-{entry.id.lower()}"


def _caveat(entry: datasets.Erratum) -> str:
    return f"**This may lie with our copy.** {entry.doubt}" if entry.doubt else ""


def _box(entry: datasets.Erratum) -> str:
    paragraphs = [
        f"**{entry.source}, {entry.where}.** {entry.printed}",
        f"**We find.** {entry.found} {_caveat(entry)}".strip(),
        f"**Effect.** {entry.effect} *({entry.id}: {RANKS[entry.rank]}.)*",
    ]
    if not is_static():
        return "> " + "\n>\n> ".join([f"**{entry.title}**", *paragraphs])
    options = f":class: erratum\n:name: {_anchor(entry)}"
    return "\n\n".join([f"```{{admonition}} {entry.title}\n{options}", *paragraphs]) + "\n```"
