"""Bond tests from 43 publications, as compiled in the GitHub repository ``ccakiroglu/bond``.

That repository states no licence, so the file is not part of this library.
"""

from __future__ import annotations

import io
import math
import os
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

import numpy as np

from bondlib._checks import Array, flag
from bondlib.datasets import databases
from bondlib.datasets.bond_tests import BondTests
from bondlib.materials import Concrete

#: A short bonded length is no more than this many diameters.
LONGEST_SHORT = 5

_Rows = tuple[tuple[object, ...], ...]

_SHEET = "Bond ML"
_HEADER_ROWS = 3
# The headings as published, with their spelling.
_REFERENCE = "Reference"
_NUMBERS = {
    "fc": "Compressive Strength of Concrete (MPa)",
    "cover": "Concrete Cover (mm)",
    "fy": "Yield Strength of Steel (MPa)",
    "diameter": "Bar Diameter (mm)",
    "length": "Emberdment Length (mm)",
    "bond_stress": "Bond Strength (MPa)",
}
_WORDS = {
    "material": "Rebar Type",
    "surface": "Rebar Surface",
    "confined": "Confinement Effect",
    "failure": "Failure Mode",
}
_STEELS = {"mild steel", "uhss"}  # the second is of ultra-high strength
# The other failures are broken bars, and bars that were pushed.
_PULLED_BOND_FAILURES = {"splitting", "pullout", "splitting-pullout"}
# Assumed, as the database has no ribs. Wu's model takes the same for a bar that states none.
_RIB_HEIGHT = 0.07  # diameters
_RIB_SPACING = 0.6  # diameters
_FACE_ANGLE = 45.0  # degrees


class _Test(NamedTuple):
    """One row of the sheet, with its labels in lower case."""

    name: str
    programme: str
    fc: float
    cover: float
    fy: float
    diameter: float
    length: float
    bond_stress: float
    material: str
    surface: str
    confined: str
    failure: str

    @property
    def steel_stress(self) -> float:
        return 4 * self.bond_stress * self.length / self.diameter


def outside_pull_outs(
    path: str | os.PathLike[str] | None = None, *, long_or_yielded: bool = False
) -> BondTests:
    """Short bond tests from other laboratories than Wu's, read from the database ``bond_tests``.

    We keep ribbed steel bars without confinement, which were pulled until the bond failed below
    yield, and were bonded over five diameters or less. The published file has 141 of them, six of
    which are listed as beam specimens. Most of the concretes have some recycled aggregate.

    The file does not say whether a strength is a cube's or a cylinder's, and we take it as a
    cylinder's. It has no tensile strength or ribs. We assume a split-cylinder strength of
    0.56 sqrt(fc), and uncoated ribs that are 0.07 diameters high and 0.6 apart, at 45 degrees.
    The listed cover is taken as the clear cover on every side. No row was checked against its
    paper. Each test is named by its row in the sheet.

    Args:
        path: The file ``Bond.xlsx``, as published. By default the one that the environment
            variable ``BONDLIB_BOND_TESTS`` names, or else the one that :func:`download_databases`
            fetched.
        long_or_yielded: Whether also to keep longer bonds, and tests whose bond stress implies
            that the bar yielded. Many of those imply a stress that no such bar could carry, so
            they are not even sound lower bounds.

    Returns:
        A :class:`BondTests`.

    Raises:
        FileNotFoundError: If there is no such file. Nothing is downloaded unasked.
        ValueError: If the file is not laid out as published, or has no test to keep.
    """
    path = databases.locate("bond_tests", path)
    last_step = "pulled to bond failure" if flag("long_or_yielded", long_or_yielded) else "short"
    kept = _selection(_read_tests(path))[last_step]
    if not kept:
        raise ValueError(f"{path} has no test of a ribbed steel bar that meets our selection")

    def column(name: str) -> Array:
        return np.array([getattr(test, name) for test in kept], dtype=float)

    diameter = column("diameter")
    return BondTests(
        name=np.array([test.name for test in kept]),
        coating=np.full(len(kept), "uncoated"),
        diameter=diameter,
        cover=column("cover"),
        clear_spacing=2 * column("cover"),
        length=column("length"),
        fc=column("fc"),
        ft=np.asarray(Concrete(column("fc")).splitting_tensile_strength),
        fy=column("fy"),
        rib_height=_RIB_HEIGHT * diameter,
        rib_spacing=_RIB_SPACING * diameter,
        face_angle=np.full(len(kept), _FACE_ANGLE),
        stirrup_diameter=np.zeros(len(kept)),
        steel_stress=column("steel_stress"),
        yielded=column("steel_stress") >= column("fy"),
        programme=np.array([test.programme for test in kept]),
    )


def selection_counts(path: databases.FilePath | None = None) -> dict[str, dict[str, int]]:
    """How many tests and programmes are left after each step of the selection."""
    steps = _selection(_read_tests(databases.locate("bond_tests", path)))
    return {
        step: {"tests": len(kept), "programmes": len({test.programme for test in kept})}
        for step, kept in steps.items()
    }


def _selection(every: list[_Test]) -> dict[str, list[_Test]]:
    """The tests that are left after each step, in order."""
    ribbed = [test for test in every if test.material in _STEELS and test.surface == "deformed"]
    unconfined = [test for test in ribbed if test.confined == "no"]
    pulled = [test for test in unconfined if test.failure in _PULLED_BOND_FAILURES]
    elastic = [test for test in pulled if test.steel_stress < test.fy]
    short = [test for test in elastic if test.length <= LONGEST_SHORT * test.diameter]
    return {
        "listed": every,
        "ribbed steel": ribbed,
        "unconfined": unconfined,
        "pulled to bond failure": pulled,
        "below yield": elastic,
        "short": short,
    }


def _read_tests(path: Path) -> list[_Test]:
    """Every test in the file."""
    rows = _read_sheet(path)
    # A heading may stand in any of the header rows.
    columns = {_text(cell): place for row in rows[:_HEADER_ROWS] for place, cell in enumerate(row)}
    needed = [_REFERENCE, *_NUMBERS.values(), *_WORDS.values()]
    if missing := [heading for heading in needed if heading not in columns]:
        raise ValueError(f"{path} is not the published Bond.xlsx: it has no column {missing[0]!r}")

    tests = []
    programme = ""
    for line, row in enumerate(rows[_HEADER_ROWS:], start=_HEADER_ROWS + 1):
        by_place = dict(enumerate(row))  # a row may stop short of its last, empty cells
        cells = {heading: by_place.get(columns[heading]) for heading in needed}
        if not any(map(_text, cells.values())):
            continue
        where = f"{path}, row {line}"
        # Only the first row of each publication names it.
        programme = _text(cells[_REFERENCE]) or programme
        if not programme:
            raise ValueError(f"{where}: the first test has no {_REFERENCE}")
        values: dict[str, Any] = {}
        for name, heading in _NUMBERS.items():
            values[name] = _positive(cells[heading], f"{where}: {heading}")
        for name, heading in _WORDS.items():
            values[name] = _label(cells[heading], f"{where}: {heading}")
        tests.append(_Test(name=f"row {line}", programme=programme, **values))
    return tests


def _read_sheet(path: Path) -> _Rows:
    try:
        rows = _rows_in(path.read_bytes())
    except (BadZipFile, KeyError, ParseError) as error:
        raise ValueError(f"{path} is not an Excel workbook, or is damaged") from error
    if rows is None:
        raise ValueError(f"{path} is not the published Bond.xlsx: it has no sheet {_SHEET!r}")
    return rows


@lru_cache(maxsize=1)
def _rows_in(workbook: bytes) -> _Rows | None:
    """Parsing is slow, and one score reads the file several times. A changed file is read anew."""
    import openpyxl  # slow to load, and no model needs it

    book = openpyxl.load_workbook(io.BytesIO(workbook), read_only=True, data_only=True)
    return tuple(book[_SHEET].iter_rows(values_only=True)) if _SHEET in book.sheetnames else None


def _text(cell: object) -> str:
    return "" if cell is None else str(cell).strip()


def _label(cell: object, where: str) -> str:
    if not _text(cell):
        raise ValueError(f"{where} is empty")
    return _text(cell).lower()


def _positive(cell: object, where: str) -> float:
    if isinstance(cell, int | float) and 0 < cell < math.inf:
        return float(cell)
    raise ValueError(f"{where} is {cell!r}, not a positive number")
