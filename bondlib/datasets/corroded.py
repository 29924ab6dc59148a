"""The database of corroded beams by Matthews, Palermo and Scott, doi:10.5281/zenodo.8062007.

Its repository states no licence, so the file is not part of this library.
"""

from __future__ import annotations

import csv
import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, flag
from bondlib._results import Result
from bondlib.corrosion import mass_loss_from_penetration
from bondlib.datasets import databases
from bondlib.datasets.stored import RECORDS
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam

_DATABASE = databases.DATABASES["corroded_beams"]
URL = _DATABASE.url
SHA256 = _DATABASE.sha256

_SHAPE = ["W (mm)", "D (mm)", "L (mm)", "Bottom Cover (mm)", "Tension Ratio (%)", "Shear Span (mm)"]
# The columns that tell which series a row belongs to.
_KEY = [*_SHAPE, "fc (MPa)"]
_NUMBERS = [*_KEY, "fy (MPa)", "Volumetric Ratio", "Mass Loss (%)", "M_max_exp"]
_WORDS = ["Longitudinal_Type", "End_Anchorage"]
_CYLINDER_OVER_CUBE = 0.8
# Some series list the sound bar's yield strength times (1 - 0.9 x mass loss).
_YIELD_REDUCTION = 0.9
# Assumed, as the database gives only the ratio of the stirrups.
_STIRRUP_SPACING = 100  # mm
_STIRRUP_LEGS = 2
# Its eight losses, and its moments to within rounding, are those of the series with a 54 mm cover.
_REPEATED_SERIES = (100, 150, 910, 60, 0.67, 250, 41.8)
#: The programme whose listed loss is one of diameter.
LOSS_OF_DIAMETER = "Mangat and Elgarf (1999a)"

_Row = dict[str, str]


@dataclass(frozen=True, eq=False)
class CorrodedBeams(Result):
    """Tests of corroded beams, with one entry for each distinct, labelled beam in every array.

    The database does not give each beam's programme, bars, span or kind of strength. They come
    from our own table of series, which is model-labelled: a language model assigned the labels,
    and they were not checked against the original papers.

    Attributes:
        programme: The publication that reports the test.
        width: Width of the section, mm.
        height: Overall depth of the section, mm.
        cover: Clear cover to the tension bars, mm.
        diameter: Diameter of the sound tension bars, mm.
        bar_count: The number of tension bars.
        fc: Cylinder strength, taken as 0.8 of a cube's, MPa.
        fy: Yield strength of the sound bar, MPa.
        anchorage_length: Distance from the load to the beam's end, mm.
        stirrup_area: Area of stirrups for each bar and length of beam, mm²/mm. We read the
            database's stirrup ratio as A_v / (b s).
        hooked: Whether the bars end in hooks.
        plain: Whether the bars are plain, not ribbed.
        mass_loss: The mean mass loss of the bars, as a fraction.
        moment: The measured moment at failure, N mm.
        ratio: That moment over the mean of the uncorroded controls of the same programme, shape
            and bar surface; NaN if there are none.
        duplicates: The number of rows dropped as copies of others.
        unlabelled: The number of distinct rows left out for want of a series label.
    """

    programme: NDArray[np.str_]
    width: Array
    height: Array
    cover: Array
    diameter: Array
    bar_count: Array
    fc: Array
    fy: Array
    anchorage_length: Array
    stirrup_area: Array
    hooked: NDArray[np.bool_]
    plain: NDArray[np.bool_]
    mass_loss: Array
    moment: Array
    ratio: Array
    duplicates: int
    unlabelled: int

    @property
    def beam(self) -> Beam:
        """The sound beams. Their stirrups are assumed to have two legs, and to be 100 mm apart."""
        has_stirrups = self.stirrup_area > 0
        leg_area = _STIRRUP_SPACING * self.stirrup_area * self.bar_count / _STIRRUP_LEGS
        stirrups = Stirrups(
            diameter=np.where(has_stirrups, np.sqrt(4 * leg_area / np.pi), 1),
            spacing=_STIRRUP_SPACING,
            legs_per_bar=np.where(has_stirrups, _STIRRUP_LEGS / self.bar_count, 0),
        )
        return Beam(
            Bar(self.diameter, self.cover, self.fy),
            Concrete(self.fc),
            self.width,
            self.height,
            self.bar_count,
            anchorage_length=self.anchorage_length,
            hooked=self.hooked,
            plain=self.plain,
            stirrups=stirrups,
        )


def download_corroded_beams(
    folder: str | os.PathLike[str] | None = None, *, url: str = URL, sha256: str = SHA256
) -> Path:
    """Fetch the file at a pinned commit, check it, and return its path. It is fetched only once.

    Args:
        folder: Where to keep it. By default as for :func:`download_databases`.
        url: Where to fetch it from.
        sha256: The checksum that it must have.

    Raises:
        OSError: If it cannot be fetched.
        ValueError: If it is not the expected file. Nothing is kept.
    """
    return databases.fetch(_DATABASE._replace(url=url, sha256=sha256), folder)


def corroded_beams(
    path: str | os.PathLike[str] | None = None, *, as_printed: bool = False
) -> CorrodedBeams:
    """Read the database's ``Data.csv``, and correct two things in it.

    Mangat and Elgarf's "mass loss" is a loss of diameter, as Faraday's law on the file's own
    currents shows, and is converted. One series of O'Flaherty's is listed twice, and is used once.

    Args:
        path: The file. By default the one that the environment variable ``BONDLIB_CORRODED_BEAMS``
            names, or else the one that :func:`download_databases` fetched.
        as_printed: Whether to leave both as they are listed.

    Returns:
        A :class:`CorrodedBeams`.

    Raises:
        FileNotFoundError: If there is no such file. Nothing is downloaded unasked.
    """
    path = databases.locate("corroded_beams", path)
    every = _read_rows(path)
    distinct = list({tuple(row.values()): row for row in every}.values())
    is_corrected = not flag("as_printed", as_printed)
    if is_corrected:
        distinct = [row for row in distinct if _key(row) != _REPEATED_SERIES]
    rows = _with_series_labels(distinct)
    if not rows:
        raise ValueError(f"no row of {path} belongs to a labelled series")

    numbers = partial(_numbers, rows)
    words = partial(_words, rows)
    loss = numbers("Mass Loss (%)") / 100
    moment = 1e6 * numbers("M_max_exp")  # listed in kN m
    diameter = numbers("bar_dia_mm")
    overhang = (numbers("L (mm)") - numbers("span_mm")) / 2
    controls = _controls(rows, loss)
    is_of_diameter = is_corrected & (words("programme") == LOSS_OF_DIAMETER)
    return CorrodedBeams(
        programme=words("programme"),
        width=numbers("W (mm)"),
        height=numbers("D (mm)"),
        cover=numbers("Bottom Cover (mm)") - diameter / 2,  # listed to the bar's centre
        diameter=diameter,
        bar_count=numbers("n_bars"),
        fc=numbers("fc (MPa)") * np.where(words("fc_test") == "Cube", _CYLINDER_OVER_CUBE, 1),
        fy=_sound_fy(rows, loss, controls),
        anchorage_length=numbers("Shear Span (mm)") + overhang,
        stirrup_area=numbers("Volumetric Ratio") / 100 * numbers("W (mm)") / numbers("n_bars"),
        hooked=words("End_Anchorage") != "S",
        plain=words("Longitudinal_Type") == "P",
        mass_loss=np.where(is_of_diameter, mass_loss_of_diameter(loss), loss),
        moment=moment,
        ratio=moment / _mean_where(controls, moment),
        duplicates=len(every) - len(distinct),
        unlabelled=len(distinct) - len(rows),
    )


def mass_loss_of_diameter(diameter_loss: Array) -> Array:
    """The mass loss of a bar that has lost this share of its diameter."""
    return np.asarray(mass_loss_from_penetration(diameter_loss / 2, diameter=1))


def _read_rows(path: Path) -> list[_Row]:
    """The rows of the file, once it has the published columns and each row has a series key."""
    lines = path.read_text("utf-8-sig", "replace").splitlines()
    reader = csv.DictReader(lines, restkey="", restval="")
    if missing := [name for name in _NUMBERS + _WORDS if name not in (reader.fieldnames or [])]:
        raise ValueError(f"{path} is not the published Data.csv: it has no column {missing[0]!r}")
    rows = [{name: str(cell) for name, cell in row.items()} for row in reader]
    # Only the key is checked: the series that we have no label for need not be complete.
    for line, row in enumerate(rows, start=2):
        for name in _KEY:
            try:
                float(row[name])
            except ValueError:
                problem = f"{path}, row {line}: {name} is {row[name]!r}, not a number"
                raise ValueError(problem) from None
    return rows


def _with_series_labels(rows: list[_Row]) -> list[_Row]:
    """The rows that belong to a labelled series, each with the columns of its label."""
    labels = csv.DictReader((RECORDS / "corroded_beam_series.csv").read_text("utf-8").splitlines())
    series = {_key(label): label for label in labels}
    return [row | series[_key(row)] for row in rows if _key(row) in series]


def _key(row: _Row) -> tuple[float, ...]:
    return tuple(round(float(row[name]), 3) for name in _KEY)


def _words(rows: list[_Row], column: str) -> NDArray[np.str_]:
    return np.array([row[column].strip() for row in rows])


def _numbers(rows: list[_Row], column: str) -> Array:
    return _words(rows, column).astype(float)


def _controls(rows: list[_Row], loss: Array) -> NDArray[np.bool_]:
    """A square table, true where the beam of the column is a control for the beam of the row."""
    alike_in = ["programme", "Longitudinal_Type", *_SHAPE]
    kinds = np.column_stack([_words(rows, column) for column in alike_in])
    return (kinds[:, None] == kinds).all(axis=2) & (loss == 0)


def _sound_fy(rows: list[_Row], loss: Array, controls: NDArray[np.bool_]) -> Array:
    """The yield strength before corrosion, MPa.

    Where the listed value was reduced by a known rule, that is undone. Otherwise it is the mean of
    the controls, those of the same concrete if there are any; and without controls, as listed.
    """
    listed = _numbers(rows, "fy (MPa)")
    restored = listed / (1 - _YIELD_REDUCTION * loss)
    fc = _numbers(rows, "fc (MPa)")
    same_concrete = controls & (fc[:, None] == fc)
    nearest = np.where(same_concrete.any(axis=1, keepdims=True), same_concrete, controls)
    of_controls = np.where(nearest.any(axis=1), _mean_where(nearest, listed), listed)
    return np.where(_words(rows, "fy_rule") == "reduced", restored, of_controls)


def _mean_where(chosen: NDArray[np.bool_], values: Array) -> Array:
    """The mean of the values that each row chooses, or NaN if it chooses none."""
    counts = chosen.sum(axis=1)
    return chosen @ values / np.where(counts > 0, counts, np.nan)
