"""The database of corroded beams by Matthews, Palermo and Scott, doi:10.5281/zenodo.8062007.

Its repository states no licence, so the file is not part of this library.
"""

import csv
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.datasets.stored import RECORDS
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam

PATH_VARIABLE = "BONDLIB_CORRODED_BEAMS"
URL = (
    "https://raw.githubusercontent.com/bma114/corroded-RC-beam-moment-capacity/"
    "62b90f61eabedb590d04d696bdade76efb4fcdc4/Data.csv"
)
SHA256 = "2ee0bbe42faefdc7f6cafc05f8d9ef40d6bd5bfc25604f90e56ba4daa9b1758c"

_SHAPE = ["W (mm)", "D (mm)", "L (mm)", "Bottom Cover (mm)", "Tension Ratio (%)", "Shear Span (mm)"]
_KEY = [*_SHAPE, "fc (MPa)"]
_NUMBERS = [*_KEY, "fy (MPa)", "Volumetric Ratio", "Mass Loss (%)", "M_max_exp"]
_WORDS = ["Longitudinal_Type", "End_Anchorage"]
_CYLINDER_OVER_CUBE, _YIELD_REDUCTION = 0.8, 0.9


@dataclass(frozen=True)
class CorrodedBeams:
    """One entry for each distinct, labelled beam, in the library's units.

    The programme, bars, span and kind of strength come from a table of series that is
    model-labelled, and was not checked against the original papers.
    """

    programme: NDArray[np.str_]  #: The publication.
    width: Array  #: In mm.
    height: Array  #: In mm.
    cover: Array  #: Clear, mm.
    diameter: Array  #: In mm.
    bar_count: Array  #: In tension.
    fc: Array  #: Cylinder strength, taken as 0.8 of a cube's, MPa.
    fy: Array  #: Of the sound bar, MPa.
    anchorage_length: Array  #: From the load to the beam's end, mm.
    stirrup_area: Array  #: For each bar and mm, reading the stirrup ratio as A_v / (b s).
    hooked: NDArray[np.bool_]  #: Whether the bars end in hooks.
    plain: NDArray[np.bool_]  #: Whether they are plain.
    mass_loss: Array  #: As listed, as a fraction.
    moment: Array  #: Measured, N mm.
    ratio: Array  #: Over the mean of the controls of its shape and bar surface; NaN without any.
    duplicates: int  #: Rows dropped as exact copies.
    unlabelled: int  #: Distinct rows left out for want of a series label.

    @property
    def beam(self) -> Beam:
        """The sound beams. Their stirrups are assumed to have two legs, and to be 100 mm apart."""
        has_stirrups = self.stirrup_area > 0
        leg_area = 100 * self.stirrup_area * self.bar_count / 2
        stirrups = Stirrups(
            diameter=np.where(has_stirrups, np.sqrt(4 * leg_area / np.pi), 1),
            spacing=100,
            legs_per_bar=np.where(has_stirrups, 2 / self.bar_count, 0),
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

    Raises:
        OSError: If it cannot be fetched.
        ValueError: If it is not the expected file. Nothing is kept.
    """
    import pooch

    folder = folder or pooch.os_cache("bondlib")
    return Path(pooch.retrieve(url, f"sha256:{sha256}", "corroded_beams.csv", folder))


def corroded_beams(path: str | os.PathLike[str] | None = None) -> CorrodedBeams:
    """Read ``Data.csv`` as published, from ``path`` or the variable ``BONDLIB_CORRODED_BEAMS``.

    Raises:
        FileNotFoundError: If there is no such file. Nothing is downloaded unasked.
    """
    path = path or os.environ.get(PATH_VARIABLE)
    if not path:
        raise FileNotFoundError(
            f"give the path of Data.csv, or set {PATH_VARIABLE}; download_corroded_beams() gets it"
        )
    every = _rows(Path(path))
    distinct = list({tuple(row.values()): row for row in every}.values())
    labels = csv.DictReader((RECORDS / "corroded_beam_series.csv").read_text("utf-8").splitlines())
    series = {_key(label): label for label in labels}
    rows = [row | series[_key(row)] for row in distinct if _key(row) in series]
    if not rows:
        raise ValueError(f"no row of {path} belongs to a labelled series")

    def words(name: str) -> NDArray[np.str_]:
        return np.array([row[name].strip() for row in rows])

    def numbers(name: str) -> Array:
        return words(name).astype(float)

    loss, moment = numbers("Mass Loss (%)") / 100, 1e6 * numbers("M_max_exp")
    kinds = np.column_stack([words(name) for name in ["programme", "Longitudinal_Type", *_SHAPE]])
    is_control = (kinds[:, None] == kinds).all(axis=2) & (loss == 0)
    is_nearest = is_control & (numbers("fc (MPa)")[:, None] == numbers("fc (MPa)"))
    is_nearest = np.where(is_nearest.any(axis=1, keepdims=True), is_nearest, is_control)
    listed, diameter = numbers("fy (MPa)"), numbers("bar_dia_mm")
    restored = listed / (1 - _YIELD_REDUCTION * loss)
    of_control = np.where(is_nearest.any(axis=1), _mean_where(is_nearest, listed), listed)
    return CorrodedBeams(
        programme=words("programme"),
        width=numbers("W (mm)"),
        height=numbers("D (mm)"),
        cover=numbers("Bottom Cover (mm)") - diameter / 2,
        diameter=diameter,
        bar_count=numbers("n_bars"),
        fc=numbers("fc (MPa)") * np.where(words("fc_test") == "Cube", _CYLINDER_OVER_CUBE, 1),
        fy=np.where(words("fy_rule") == "reduced", restored, of_control),
        anchorage_length=numbers("Shear Span (mm)") + (numbers("L (mm)") - numbers("span_mm")) / 2,
        stirrup_area=numbers("Volumetric Ratio") / 100 * numbers("W (mm)") / numbers("n_bars"),
        hooked=words("End_Anchorage") != "S",
        plain=words("Longitudinal_Type") == "P",
        mass_loss=loss,
        moment=moment,
        ratio=moment / _mean_where(is_control, moment),
        duplicates=len(every) - len(distinct),
        unlabelled=len(distinct) - len(rows),
    )


def _rows(path: Path) -> list[dict[str, str]]:
    reader = csv.DictReader(
        path.read_text("utf-8-sig", "replace").splitlines(), restkey="", restval=""
    )
    if missing := [name for name in _NUMBERS + _WORDS if name not in (reader.fieldnames or [])]:
        raise ValueError(f"{path} is not the published Data.csv: it has no column {missing[0]!r}")
    rows = [{name: str(cell) for name, cell in row.items()} for row in reader]
    for line, row in enumerate(rows, start=2):
        for name in _NUMBERS:
            try:
                float(row[name])
            except ValueError:
                # The series that we have no label for need not be complete.
                if name in _KEY:
                    raise ValueError(
                        f"{path}, row {line}: {name} is {row[name]!r}, not a number"
                    ) from None
    return rows


def _key(row: dict[str, str]) -> tuple[float, ...]:
    return tuple(round(float(row[name]), 3) for name in _KEY)


def _mean_where(chosen: NDArray[np.bool_], values: Array) -> Array:
    counts = chosen.sum(axis=1)
    return chosen @ values / np.where(counts > 0, counts, np.nan)
