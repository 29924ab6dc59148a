"""The beam on which every fit of Abbas (2010) rests."""

from __future__ import annotations

from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number
from bondlib.materials import Bar, Concrete, Description, Wrap

_SIZES = ["width", "height", "overhang", "shear_span", "span", "bonded_length"]
_ASSUMED = ["bar_count", "capacity", "lever_arm", "tension_area"]


@dataclass(frozen=True, eq=False)
class Specimen(Description):
    """The anchorage beam of Rteil (2007), as reported by Abbas (2010).

    Its bars are bonded only at their ends. The fields from ``bar_count`` onwards are not given in
    the thesis, and are **assumed**; so is the concrete's modulus, which follows eq. 3.17.

    Attributes:
        bar: One tension bar.
        concrete: Its mean values.
        width: In mm.
        height: Overall, mm.
        overhang: Beyond each support, mm.
        span: Between the supports, mm.
        shear_span: From a support to the nearer load, mm.
        bonded_length: At each end of a bar, mm.
        bar_count: Tension bars.
        capacity: Static, of the sound unwrapped beam, both loads together, N.
        lever_arm: Between the bars and the compression at midspan, mm.
        tension_area: Of the concrete around all bars (half the section), mm².
        wrap: That of the wrapped beams. By default it is worth 4 mm of cover in eq. 3.15.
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
    capacity: Values = 100_000
    lever_arm: Values = 190
    tension_area: Values = 19_304
    # In eq. 3.15, each mm of this sheet is worth 10.5 mm of cover.
    wrap: Wrap = field(default_factory=lambda: Wrap(thickness=4 / 10.5, modulus=75_000))

    def __post_init__(self) -> None:
        for name in _SIZES + _ASSUMED:
            number(name, getattr(self, name), above=0)

    def shear(self, load_pct: ArrayLike) -> Array:
        """Return the shear force per bar, N, at a load in per cent of ``capacity``."""
        share = number("load_pct", load_pct, above=0, at_most=100) / 100
        return share * self.capacity / 2 / self.bar_count

    def steel_stress(self, load_pct: ArrayLike) -> Array:
        """Return the stress at the loaded end, MPa, at a load in per cent of ``capacity``.

        The unbonded bar carries the force of midspan there.
        """
        return self.shear(load_pct) * self.shear_span / self.lever_arm / self.bar.area
