"""Discrepancies in the sources. Each is recorded once, in a TOML file named after its source."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from importlib.resources import files

from bondlib._checks import one_of

#: From the weightiest down. A limit is a choice of the model, not a slip, and so no erratum.
RANKS = {
    "conclusion": "changes a conclusion",
    "number": "changes a number",
    "cosmetic": "cosmetic",
    "limit": "a limit of the model, not an erratum",
}


@dataclass(frozen=True)
class Erratum:
    """A place where a source and a rerun of it disagree. The texts are Markdown.

    Attributes:
        id: A letter and a number, such as ``"H1"``.
        source: The publication, such as ``"Hussein (2011)"``.
        where: The equation, table or section.
        title: The discrepancy in a few words.
        printed: What the source prints or uses.
        found: What a rerun finds.
        effect: What that does to the results.
        doubt: Why the fault may lie with our copy of the source, if it may.
        rank: It changes a ``"conclusion"`` or a ``"number"``, is ``"cosmetic"``, or is only a
            ``"limit"`` of the model.
    """

    id: str
    source: str
    where: str
    title: str
    printed: str
    found: str
    effect: str
    doubt: str = ""
    rank: str = "number"

    def __post_init__(self) -> None:
        one_of(f"{self.id}: rank", self.rank, RANKS)


def errata() -> list[Erratum]:
    """A list of every :class:`Erratum`, source by source.

    >>> from bondlib.datasets import errata
    >>> "H1" in [entry.id for entry in errata()]
    True
    """
    records = []
    for path in sorted((files("bondlib.datasets") / "errata").iterdir(), key=lambda p: p.name):
        if path.name.endswith(".toml"):
            entries = tomllib.loads(path.read_text("utf-8"))
            source = entries.pop("source")
            records += [Erratum(id=key, source=source, **text) for key, text in entries.items()]
    return records


def erratum(erratum_id: str) -> Erratum:
    """The erratum with this id.

    Args:
        erratum_id: The id of one of :func:`errata`.

    Returns:
        An :class:`Erratum`.

    >>> from bondlib.datasets import erratum
    >>> erratum("H6").where
    'Table 5.4'
    """
    by_id = {entry.id: entry for entry in errata()}
    one_of("erratum_id", erratum_id, by_id)
    return by_id[erratum_id]
