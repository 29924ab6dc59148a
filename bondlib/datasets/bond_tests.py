"""Bond tests in a form that suits any model, and the pull-outs and spliced beams of Wu (2014)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, any_range, flag
from bondlib._results import Result
from bondlib.datasets.printed import Dataset, load
from bondlib.materials import Bar, Concrete, Ribs, Stirrups
from bondlib.units import INCH, PSI

_PROGRAMME = "Wu 2014"
_BEAM_WIDTH = 305  # mm
_PULL_OUT_LENGTH = 63.5  # bonded, mm
_FY_NO_6 = 491.0  # of the two sizes of bar, MPa
_FY_NO_8 = 506.0
_STIRRUP_FY = 280  # MPa
# Assumed.
_STIRRUP_SPACING = 100  # mm
_EC_OVER_ROOT_FC = 4730
_FT_OVER_ROOT_FC = 0.623


@dataclass(frozen=True, eq=False)
class BondTests(Result):
    """Bond tests, with one entry for each specimen in every field. Index it to choose rows.

    Attributes:
        name: The specimen's name in its source.
        coating: ``"uncoated"`` or ``"enamel"``.
        diameter: Nominal diameter of the bar, mm.
        cover: Clear cover, below and beside the bar, mm.
        clear_spacing: Clear distance between two splices, or twice the cover of a pull-out, mm.
        length: Bonded or lapped length, mm.
        fc: Compressive strength of the concrete, MPa.
        ft: Its split-cylinder strength, MPa.
        fy: Yield strength of the bar, MPa.
        rib_height: Height of the ribs, mm.
        rib_spacing: Distance between the ribs, mm.
        face_angle: Angle between a rib's face and the bar's axis, degrees.
        stirrup_diameter: Diameter of the stirrups, or zero for none, mm.
        steel_stress: The bar's measured stress at failure, MPa.
        yielded: Whether the bar yielded, so that its stress is only a lower bound on the bond.
        programme: The publication that reports the test. If it is left out, the names are empty.
    """

    name: NDArray[np.str_]
    coating: NDArray[np.str_]
    diameter: Array
    cover: Array
    clear_spacing: Array
    length: Array
    fc: Array
    ft: Array
    fy: Array
    rib_height: Array
    rib_spacing: Array
    face_angle: Array
    stirrup_diameter: Array
    steel_stress: Array
    yielded: NDArray[np.bool_]
    programme: NDArray[np.str_] = field(default_factory=lambda: np.array([], dtype=str))

    def __post_init__(self) -> None:
        if np.size(self.programme) == 0:
            object.__setattr__(self, "programme", np.full(np.shape(self.name), ""))
        super().__post_init__()

    def __getitem__(self, rows: Any) -> BondTests:
        if isinstance(rows, int | np.integer):
            rows = [rows]
        return BondTests(**{one.name: getattr(self, one.name)[rows] for one in fields(self)})

    def __len__(self) -> int:
        return len(self.name)

    @property
    def bond_stress(self) -> Array:
        """The measured bond stress at failure, as a mean over the length, MPa."""
        return self.steel_stress * self.diameter / (4 * self.length)

    @property
    def cover_ratio(self) -> Array:
        """Cover over diameter, rounded so that tests of one series compare as equal."""
        return np.round(self.cover / self.diameter, 6)

    @property
    def bar(self) -> Bar:
        """The bars, which must share one coating; :meth:`predict` sees to that."""
        if len(coatings := np.unique(self.coating).tolist()) != 1:
            raise ValueError(f"a Bar has one coating, and these tests have {coatings}; use predict")
        ribs = Ribs(self.rib_height, self.rib_spacing, self.face_angle)
        return Bar(self.diameter, self.cover, self.fy, coating=coatings[0], ribs=ribs)

    @property
    def concrete(self) -> Concrete:
        """The concrete, with an assumed modulus of 4730 sqrt(fc)."""
        return Concrete(fc=self.fc, ft=self.ft, Ec=_EC_OVER_ROOT_FC * np.sqrt(self.fc))

    @property
    def stirrups(self) -> Stirrups:
        """The stirrups, assumed to be 100 mm apart, with one leg for each splice that has them."""
        present = self.stirrup_diameter > 0
        return Stirrups(
            diameter=np.where(present, self.stirrup_diameter, 1),  # with no legs, any size will do
            spacing=_STIRRUP_SPACING,
            legs_per_bar=np.where(present, 1, 0),
            fy=_STIRRUP_FY,
        )

    @property
    def layout(self) -> dict[str, Any]:
        """The keywords that :mod:`bondlib.codes` needs."""
        return {"clear_spacing": self.clear_spacing, "stirrups": self.stirrups}

    def predict(self, model: Callable[[BondTests], ArrayLike]) -> Array:
        """Call ``model`` with the tests of each coating, and put its answers back in order.

        Range warnings are silenced, since the tests are there to probe the range.

        Args:
            model: Takes a :class:`BondTests`, and returns one number for each of its tests.
        """
        answers = np.empty(len(self))
        with any_range():
            for coating in np.unique(self.coating):
                rows = self.coating == coating
                answers[rows] = model(self[rows])
        return answers


def pull_out_tests(jacketed: bool = False) -> BondTests:
    """The 48 pull-outs without a steel jacket, all of which split, or the 48 with one.

    Args:
        jacketed: Whether to return those with a jacket.

    Returns:
        A :class:`BondTests`.

    >>> from bondlib import datasets
    >>> from bondlib.models import wu
    >>> tests = datasets.pull_out_tests()
    >>> predicted = tests.predict(lambda t: wu.bond_strength(t.bar, t.concrete).total)
    >>> print(f"{(tests.bond_stress / predicted).mean():.2f}")
    1.71
    """
    confinement = "steel_jacket" if flag("jacketed", jacketed) else "none"
    table = load("wu2014_pullouts").where(confinement=confinement)
    diameter = table["db_in"] * INCH
    length = np.full(len(table), _PULL_OUT_LENGTH)
    ribs = _ribs_of(table)
    return BondTests(
        name=table["specimen"],
        coating=table["coating"],
        diameter=diameter,
        cover=table["c_over_db"] * diameter,
        clear_spacing=2 * table["c_over_db"] * diameter,
        length=length,
        fc=table["fc_ksi"] * 1000 * PSI,
        ft=table["ft_split_psi"] * PSI,
        fy=_fy_of(table),
        rib_height=ribs.height,
        rib_spacing=ribs.spacing,
        face_angle=ribs.face_angle,
        stirrup_diameter=np.zeros(len(table)),
        steel_stress=4 * table["fb_psi"] * PSI * length / diameter,
        yielded=np.zeros(len(table), dtype=bool),
        programme=np.full(len(table), _PROGRAMME),
    )


def splice_tests() -> BondTests:
    """The 24 beams with lapped bars.

    We assume an ``ft`` of 0.623 sqrt(fc), and a side cover equal to the bottom one.

    Returns:
        A :class:`BondTests`.

    >>> from bondlib import datasets
    >>> int(datasets.splice_tests().yielded.sum())
    11
    """
    table = load("wu2014_splice_beams")
    diameter = table["db_mm"]
    ribs = _ribs_of(table)
    return BondTests(
        name=table["specimen"],
        coating=table["coating"],
        diameter=diameter,
        cover=table["c_over_db"] * diameter,
        # The width holds two side covers and two splices, each of two bars.
        clear_spacing=_BEAM_WIDTH - (2 * table["c_over_db"] + 4) * diameter,
        length=table["ls_mm"],
        fc=table["fc_MPa"],
        ft=_FT_OVER_ROOT_FC * np.sqrt(table["fc_MPa"]),
        fy=_fy_of(table),
        rib_height=ribs.height,
        rib_spacing=ribs.spacing,
        face_angle=ribs.face_angle,
        stirrup_diameter=np.nan_to_num(table["stirrup_dia_mm"]),
        steel_stress=table["fs_MPa"],
        yielded=table["failure_mode"] != "S",  # S is splitting alone
        programme=np.full(len(table), _PROGRAMME),
    )


class _RibColumns(NamedTuple):
    height: Array
    spacing: Array
    face_angle: Array


def _ribs_of(table: Dataset) -> _RibColumns:
    """The measured ribs of each specimen's size and coating of bar."""
    ribs = load("wu2014_rib_geometry")
    same_size = table["bar_size_us"][:, None] == ribs["bar_size_us"]
    same_coating = table["coating"][:, None] == ribs["coating"]
    row = (same_size & same_coating).argmax(axis=1)
    return _RibColumns(
        height=ribs["rib_height_in"][row] * INCH,
        spacing=ribs["rib_spacing_in"][row] * INCH,
        face_angle=ribs["rib_face_angle_deg"][row],
    )


def _fy_of(table: Dataset) -> Array:
    return np.where(table["bar_size_us"] == 6, _FY_NO_6, _FY_NO_8)
