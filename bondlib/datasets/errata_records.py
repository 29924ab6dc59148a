"""Discrepancies in the sources. Each is recorded once, in a TOML file named after its source."""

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
    """A place where a source and a rerun of it disagree. The texts are Markdown."""

    id: str
    source: str
    where: str  #: The equation, table or section.
    title: str
    printed: str  #: What the source prints or uses.
    found: str  #: What a rerun finds.
    effect: str  #: What that does to the results.
    doubt: str = ""  #: Why the fault may lie with our copy of the source.
    #: It changes a "conclusion" or a "number", is "cosmetic", or is only a "limit" of the model.
    rank: str = "number"

    def __post_init__(self) -> None:
        one_of(f"{self.id}: rank", self.rank, RANKS)


def errata() -> list[Erratum]:
    """All errata, source by source.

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

    >>> erratum("H6").where
    'Table 5.4'
    """
    by_id = {entry.id: entry for entry in errata()}
    one_of("erratum_id", erratum_id, by_id)
    return by_id[erratum_id]
