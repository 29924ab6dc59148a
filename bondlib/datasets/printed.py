"""Tables taken from the sources, kept digit for digit as printed and always with a citation."""

from __future__ import annotations

import csv
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import one_of
from bondlib._markdown import markdown_table
from bondlib.datasets.comparison import Check

_TABLES = files("bondlib.datasets") / "tables"


@dataclass(frozen=True)
class Dataset:
    """A printed table. Index it by column name for an array; a blank number is NaN.

    Columns keep the source's units, which their names carry.

    Attributes:
        name: The name that :func:`load` takes.
        title: What the table holds.
        citation: The publication, and the place in it.
        kind: ``"measured"`` in tests, or ``"computed"`` by the source's author.
        notes: What to know before using it.
        columns: The heading of each column, by name.
        cells: Each column as printed text, by name.
    """

    name: str
    title: str
    citation: str
    kind: str
    notes: str
    columns: Mapping[str, str] = field(repr=False)
    cells: Mapping[str, tuple[str, ...]] = field(repr=False)

    def __len__(self) -> int:
        return len(next(iter(self.cells.values())))

    def __getitem__(self, column: str) -> NDArray[Any]:
        one_of("column", column, self.columns)
        try:
            return np.array([float(cell or "nan") for cell in self.cells[column]])
        except ValueError:
            return np.array(self.cells[column])

    def where(self, **wanted: str | float) -> Dataset:
        """The rows whose columns have the given values.

        Args:
            wanted: The value to keep, by the name of its column.

        >>> from bondlib.datasets import load
        >>> len(load("wu2014_pullouts").where(confinement="none", coating="uncoated"))
        24
        """
        keep = np.ones(len(self), dtype=bool)
        for column, value in wanted.items():
            keep &= self[column] == value
            if not keep.any():
                raise ValueError(f"no remaining row of {self.name} has {column} = {value!r}")
        rows = np.flatnonzero(keep)
        cells = {name: tuple(texts[row] for row in rows) for name, texts in self.cells.items()}
        return replace(self, cells=cells)

    def check(
        self, column: str, computed: ArrayLike, tolerance: float, erratum: str | None = None
    ) -> Check:
        """A :class:`Check` of one printed column against computed values, row by row.

        Args:
            column: The column's name.
            computed: One value for each row, in the column's unit.
            tolerance: The largest absolute difference that counts as agreement.
            erratum: The id of the erratum that explains why they do *not* agree.
        """
        one_of("column", column, self.columns)
        return Check(self.columns[column], self.cells[column], computed, tolerance, erratum)

    def _repr_markdown_(self) -> str:
        rows = zip(*self.cells.values(), strict=True)
        table = markdown_table(list(self.columns.values()), rows)
        return f"{table}\n\n{self.title}. Source: {self.citation}"


def names() -> list[str]:
    """The names that :func:`load` accepts.

    >>> from bondlib.datasets import names
    >>> "hussein2011_table5_1" in names()
    True
    """
    return list(_catalogue())


def load(name: str) -> Dataset:
    """Read one of the tables that come with the library.

    Args:
        name: One of :func:`names`.

    Returns:
        A :class:`Dataset`.

    >>> from bondlib.datasets import load
    >>> load("hussein2011_table5_3")["Pcor_MPa"]
    array([8.086, 7.761, 7.497, 7.085, 6.634])
    """
    catalogue = _catalogue()
    one_of("name", name, catalogue)
    header, *rows = csv.reader((_TABLES / f"{name}.csv").read_text("utf-8").splitlines())
    if header != list(catalogue[name]["columns"]):
        raise ValueError(f"the catalogue must describe the columns of {name} in order: {header}")
    cells = dict(zip(header, zip(*rows, strict=True), strict=True))
    return Dataset(name=name, cells=cells, **catalogue[name])


def _catalogue() -> dict[str, dict[str, Any]]:
    entries = {}
    for path in sorted(_TABLES.iterdir(), key=lambda path: path.name):
        if path.name.endswith(".toml"):
            source = tomllib.loads(path.read_text("utf-8"))
            for name, entry in source["tables"].items():
                citation = f"{source['publication']}, {entry.pop('place')}."
                entries[name] = {**entry, "citation": citation}
    return entries
