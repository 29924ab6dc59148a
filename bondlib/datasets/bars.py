"""Tension tests on corroded bars, collected by Matthews, Palermo, Logan and Scott (2024).

See doi:10.1016/j.conbuildmat.2024.137023. Its repository states no licence, so the file is not
part of this library.
"""

from __future__ import annotations

import csv
import math
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, one_of, single
from bondlib._results import Result
from bondlib.datasets import databases

_NAME = "Author, Specimen Name"
_COLUMNS = [
    _NAME,
    "Specimen_Type",
    "Bar_Type",
    "Bar_Grade",
    "Nominal Diameter",
    "Corrosion_Method",
    "Mass Loss",
    "Fy",
]
# The file does not explain its codes. "EI" is our reading of the comments beside it.
_EXPOSURES = {
    "Control": "none",
    "N": "natural",
    "IC": "impressed current",
    "EI": "artificial climate",
}
# A specimen's name starts with its publication, as in "Smith et al. (2013b), A-1".
_PROGRAMME = re.compile(r".+?\(\d{4}[a-z]?\)")


@dataclass(frozen=True, eq=False)
class CorrodedBars(Result):
    """Tension tests, with one entry for each bar in every array.

    A control is a bar with no mass loss, even if it was exposed, as some from a bridge were. Rows
    that differ only in the specimen's name are kept, since they are listed as separate specimens.

    Attributes:
        programme: The publication that reports the test.
        diameter: Nominal diameter of the sound bar, mm.
        exposure: ``"natural"``, ``"impressed current"``, ``"artificial climate"`` or ``"none"``.
        embedded: Whether the bar was in concrete, not bare.
        mass_loss: The mean loss along the bar, as a fraction.
        yield_force: As measured, N.
        ratio: That force over the mean of the controls of the same programme, diameter, grade and
            surface; NaN if there are none.
    """

    programme: NDArray[np.str_]
    diameter: Array
    exposure: NDArray[np.str_]
    embedded: NDArray[np.bool_]
    mass_loss: Array
    yield_force: Array
    ratio: Array


class _Batch(NamedTuple):
    """What a bar and its controls have in common."""

    programme: str
    diameter: float
    grade: str
    surface: str


class _Test(NamedTuple):
    batch: _Batch
    exposure: str
    embedded: bool
    mass_loss: float
    yield_force: float


def corroded_bars(path: databases.FilePath | None = None) -> CorrodedBars:
    """Read the database's ``Data.csv``, as published.

    Args:
        path: The file. By default the one that the environment variable ``BONDLIB_CORRODED_BARS``
            names, or else the one that :func:`download_databases` fetched.

    Returns:
        A :class:`CorrodedBars`.

    Raises:
        FileNotFoundError: If there is no such file. Nothing is downloaded unasked.
        ValueError: If a column is missing or a cell is impossible.
    """
    tests = _read_tests(databases.locate("corroded_bars", path))
    sound_force = _mean_of_controls(tests)
    ratios = [test.yield_force / sound_force.get(test.batch, math.nan) for test in tests]
    return CorrodedBars(
        programme=np.array([test.batch.programme for test in tests]),
        diameter=np.array([test.batch.diameter for test in tests]),
        exposure=np.array([test.exposure for test in tests]),
        embedded=np.array([test.embedded for test in tests]),
        mass_loss=np.array([test.mass_loss for test in tests]),
        yield_force=np.array([test.yield_force for test in tests]),
        ratio=np.array(ratios),
    )


def _read_tests(path: Path) -> list[_Test]:
    lines = path.read_text("utf-8-sig", "replace").splitlines()
    reader = csv.DictReader(lines, restval="")
    # Some of the published headings end in a space.
    reader.fieldnames = [name.strip() for name in reader.fieldnames or []]
    if missing := [name for name in _COLUMNS if name not in reader.fieldnames]:
        raise ValueError(f"{path} is not the published Data.csv: it has no column {missing[0]!r}")

    tests = []
    for row in reader:
        try:
            tests.append(_test({name: row[name].strip() for name in _COLUMNS}))
        except ValueError as problem:
            raise ValueError(f"{path}, row {reader.line_num}: {problem}") from None
    if not tests:
        raise ValueError(f"{path} holds no tests")
    return tests


def _test(row: dict[str, str]) -> _Test:
    programme = _PROGRAMME.match(row[_NAME])
    if not programme:
        raise ValueError(f"the name must start with an author and a (year); got {row[_NAME]!r}")
    one_of("Corrosion_Method", row["Corrosion_Method"], _EXPOSURES)
    one_of("Specimen_Type", row["Specimen_Type"], ["Bare", "Embedded"])
    batch = _Batch(
        programme=programme.group(),
        diameter=_number(row, "Nominal Diameter", above=0),
        grade=row["Bar_Grade"],
        surface=row["Bar_Type"],
    )
    return _Test(
        batch=batch,
        exposure=_EXPOSURES[row["Corrosion_Method"]],
        embedded=row["Specimen_Type"] == "Embedded",
        mass_loss=_number(row, "Mass Loss", at_least=0, below=100) / 100,  # listed in per cent
        yield_force=1e3 * _number(row, "Fy", above=0),  # listed in kN
    )


def _number(row: dict[str, str], column: str, **limits: float) -> float:
    try:
        value = float(row[column])
    except ValueError:
        raise ValueError(f"{column} is {row[column]!r}, not a number") from None
    return single(column, value, **limits)


def _mean_of_controls(tests: list[_Test]) -> dict[_Batch, float]:
    """The mean yield force of the sound bars in each batch that has any, N."""
    forces = defaultdict(list)
    for test in tests:
        if test.mass_loss == 0:
            forces[test.batch].append(test.yield_force)
    return {batch: float(np.mean(sound)) for batch, sound in forces.items()}
