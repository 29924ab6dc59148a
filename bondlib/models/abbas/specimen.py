"""The beam on which every fit of Abbas (2010) rests."""

from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number
from bondlib.materials import Bar, Concrete, Wrap

_SIZES = ["width", "height", "overhang", "shear_span", "span", "bonded_length"]
_ASSUMED = ["bar_count", "capacity", "lever_arm", "tension_area"]


@dataclass(frozen=True)
class Specimen:
    """The anchorage beam of Rteil (2007), as reported by Abbas (2010). Sizes are in mm.

    Its bars are bonded only at their ends. The fields from ``bar_count`` onwards are not given in
    the thesis, and are **assumed**; so is the concrete's modulus, which follows eq. 3.17.
    """

    bar: Bar = field(default_factory=lambda: Bar(20, 32.5, fy=400))
    concrete: Concrete = field(default_factory=lambda: Concrete(42, Ec=3300 * 42**0.5 + 6900))
    width: float = 152
    height: float = 254
    overhang: float = 100
    span: float = 1800
    shear_span: float = 600
    bonded_length: Values = 250
    bar_count: Values = 2
    capacity: Values = 100_000  #: Static, of the sound unwrapped beam, both loads together, N.
    lever_arm: Values = 190
    tension_area: Values = 19_304  #: Of the concrete around all bars (half the section), mm².
    #: Worth 4 mm of cover in eq. 3.15.
    wrap: Wrap = field(default_factory=lambda: Wrap(thickness=4 / 10.5, modulus=75_000))

    def __post_init__(self) -> None:
        for name in _SIZES + _ASSUMED:
            number(name, getattr(self, name), above=0)

    def shear(self, load_pct: ArrayLike) -> Array:
        """Shear force per bar at a load in per cent of ``capacity``, N."""
        share = number("load_pct", load_pct, above=0, at_most=100) / 100
        return share * self.capacity / 2 / self.bar_count

    def steel_stress(self, load_pct: ArrayLike) -> Array:
        """Stress at the loaded end, MPa. The unbonded bar carries the force of midspan there."""
        return self.shear(load_pct) * self.shear_span / self.lever_arm / self.bar.area
