"""The pull-outs and spliced beams of Wu (2014), ready for any model."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, any_range, flag
from bondlib.datasets.printed import Dataset, load
from bondlib.materials import Bar, Concrete, Ribs, Stirrups
from bondlib.units import INCH, PSI

_BEAM_WIDTH = 305


@dataclass(frozen=True)
class BondTests:
    """One entry for each specimen, in the library's units. Index it to choose rows."""

    name: NDArray[np.str_]  #: In the dissertation.
    coating: NDArray[np.str_]  #: ``"uncoated"`` or ``"enamel"``.
    diameter: Array  #: Nominal, mm.
    cover: Array  #: Clear, below and beside the bar, mm.
    clear_spacing: Array  #: Between two splices, or twice the cover of a pull-out, mm.
    length: Array  #: Bonded or lapped, mm.
    fc: Array  #: In MPa.
    ft: Array  #: Splitting strength, MPa.
    fy: Array  #: In MPa.
    rib_height: Array  #: In mm.
    rib_spacing: Array  #: In mm.
    face_angle: Array  #: In degrees.
    stirrup_diameter: Array  #: Zero for none, mm.
    steel_stress: Array  #: Measured at failure, MPa.
    yielded: NDArray[np.bool_]  #: If so, the measured strength is only a lower bound on the bond.

    def __getitem__(self, rows: Any) -> "BondTests":
        if isinstance(rows, int | np.integer):
            rows = [rows]
        return BondTests(*(column[rows] for column in vars(self).values()))

    def __len__(self) -> int:
        return len(self.name)

    @property
    def bond_stress(self) -> Array:
        """Measured at failure, as a mean over the length, MPa."""
        return self.steel_stress * self.diameter / (4 * self.length)

    @property
    def cover_ratio(self) -> Array:
        """Cover over diameter."""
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
        """With an assumed modulus of 4730 sqrt(fc)."""
        return Concrete(self.fc, self.ft, 4730 * np.sqrt(self.fc))

    @property
    def stirrups(self) -> Stirrups:
        """Assumed to be 100 mm apart, with one leg for each splice that has them."""
        present = self.stirrup_diameter > 0
        return Stirrups(np.where(present, self.stirrup_diameter, 1), 100, 1.0 * present, fy=280)

    @property
    def layout(self) -> dict[str, Any]:
        """The keywords that :mod:`bondlib.codes` needs."""
        return {"clear_spacing": self.clear_spacing, "stirrups": self.stirrups}

    def predict(self, model: Callable[["BondTests"], ArrayLike]) -> Array:
        """Call ``model`` with the tests of each coating, and put its answers back in order.

        Range warnings are silenced, since the tests are there to probe the range.
        """
        answers = np.empty(len(self))
        with any_range():
            for coating in np.unique(self.coating):
                rows = self.coating == coating
                answers[rows] = model(self[rows])
        return answers


def pull_out_tests(jacketed: bool = False) -> BondTests:
    """The 48 pull-outs without a steel jacket, all of which split, or the 48 with one.

    >>> from bondlib.models import wu
    >>> tests = pull_out_tests()
    >>> predicted = tests.predict(lambda t: wu.bond_strength(t.bar, t.concrete).total)
    >>> print(f"{(tests.bond_stress / predicted).mean():.2f}")
    1.71
    """
    confinement = "steel_jacket" if flag("jacketed", jacketed) else "none"
    table = load("wu2014_pullouts").where(confinement=confinement)
    diameter, length = table["db_in"] * INCH, np.full(len(table), 63.5)
    return BondTests(
        **_bars(table, diameter),
        clear_spacing=2 * table["c_over_db"] * diameter,
        length=length,
        fc=table["fc_ksi"] * 1000 * PSI,
        ft=table["ft_split_psi"] * PSI,
        stirrup_diameter=np.zeros(len(table)),
        steel_stress=4 * table["fb_psi"] * PSI * length / diameter,
        yielded=np.zeros(len(table), dtype=bool),
    )


def splice_tests() -> BondTests:
    """The 24 beams. Assumed: ``ft`` of 0.623 sqrt(fc), and a side cover equal to the bottom one.

    >>> int(splice_tests().yielded.sum())
    11
    """
    table = load("wu2014_splice_beams")
    diameter = table["db_mm"]
    return BondTests(
        **_bars(table, diameter),
        clear_spacing=_BEAM_WIDTH - (2 * table["c_over_db"] + 4) * diameter,
        length=table["ls_mm"],
        fc=table["fc_MPa"],
        ft=0.623 * np.sqrt(table["fc_MPa"]),
        stirrup_diameter=np.nan_to_num(table["stirrup_dia_mm"]),
        steel_stress=table["fs_MPa"],
        yielded=table["failure_mode"] != "S",
    )


def _bars(table: Dataset, diameter: Array) -> dict[str, Any]:
    ribs = load("wu2014_rib_geometry")
    same_size = table["bar_size_us"][:, None] == ribs["bar_size_us"]
    row = (same_size & (table["coating"][:, None] == ribs["coating"])).argmax(axis=1)
    return {
        "name": table["specimen"],
        "coating": table["coating"],
        "diameter": diameter,
        "cover": table["c_over_db"] * diameter,
        "fy": np.where(table["bar_size_us"] == 6, 491.0, 506.0),
        "rib_height": ribs["rib_height_in"][row] * INCH,
        "rib_spacing": ribs["rib_spacing_in"][row] * INCH,
        "face_angle": ribs["rib_face_angle_deg"][row],
    }
