"""Lap splices: an equivalent ellipse, stirrups, a bond-slip law and a slip function."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, number, plain, require, require_kind
from bondlib.materials import Bar, Concrete, Stirrups, require_bar_and_concrete
from bondlib.models.wu.bond import rib_bond, ribs_of
from bondlib.models.wu.cover import splitting_pressure

#: Stress in the stirrups when a cover splits, MPa. Canbay and Frosch (2005), as reported by Wu.
STIRRUP_STRESS = 62.05
_PEAK_SLIP, _LAST_SLIP, _DECAY = 6.0, 20.0, 4.0


@dataclass(frozen=True)
class SpliceStrength:
    """A lap splice at failure."""

    cover_pressure: Values  #: Inside the equivalent ellipse, MPa.
    stirrup_pressure: Values  #: In MPa.
    bond_strength: Values  #: Local, under both pressures together, MPa.
    steel_stress: Values  #: With that bond all along the lap, and no limit at yield, MPa.


def splice_strength(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    stirrups: Stirrups | None = None,
    *,
    ellipse_factor: ArrayLike = 1.6**0.5,
    enclosed_diameter: ArrayLike | None = None,
) -> SpliceStrength:
    """Strength of a lap splice with the peak bond stress of eqs 4.1-4.3, which we take as uniform.

    Solving the lap with :class:`SpliceLaw` gives nearly the same.

    **Unsafe; for study only.** It predicts yield for 9 of the 13 tested beams that split first.

    Args:
        bar: One of the two lapped bars.
        concrete: Its ``fc`` and ``ft`` are used.
        length: Of the lap, mm.
        stirrups: With ``legs_per_bar`` counted for each splice.
        ellipse_factor: The splice's pressure over one bar's. Erratum W17 argues for its inverse.
        enclosed_diameter: Of the ring that a stirrup confines, mm. The source puts the diameter of
            the stirrup's own bar here (W17).

    >>> round(splice_strength(Bar(20, 30), Concrete(30, ft=3.4), length=400).steel_stress)
    452
    """
    require_bar_and_concrete(bar, concrete)
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    factor = number("ellipse_factor", ellipse_factor, above=0)
    steel: Values = 0.0
    if stirrups is not None:
        across = stirrups.diameter if enclosed_diameter is None else enclosed_diameter
        across = number("enclosed_diameter", across, above=0)
        steel = 2 * STIRRUP_STRESS * stirrups.area_per_length / across
    cover, steel, lap = broadcast(
        cover=factor * splitting_pressure(bar, concrete).pressure,
        stirrups=steel,
        length=number("length", length, above=0),
    )
    bond = rib_bond(ribs_of(bar), concrete, cover + steel, bar.coating).total
    stress = 4 * bond * lap / bar.diameter
    return SpliceStrength(
        *(plain(v.copy()) for v in np.broadcast_arrays(cover, steel, bond, stress))
    )


def splice_area(bar: Bar) -> Values:
    """Concrete in the ellipse around two lapped bars, mm². Assumed; only figures define it.

    >>> round(splice_area(Bar(20, 30)))
    5655
    """
    require_kind("bar", bar, Bar)
    return np.pi * (bar.cover + bar.diameter) * bar.outer_radius - 2 * bar.area


@dataclass(frozen=True, init=False, eq=False)
class SpliceLaw:
    """The bond-slip law of eq. 4.4, with erratum W18 repaired, and level beyond 20 mm.

    It peaks at a slip of 6 mm, which is far too soft for service loads (W20).

    Args:
        peak_stress: In MPa.
        exponent: Of the rising branch; Wu has 0.8 for uncoated bars and 1.2 for enamel.

    >>> SpliceLaw(5)([0, 6, 20]).round(3)
    array([0.   , 5.   , 0.092])
    """

    peak_stress: Values
    exponent: Values

    def __init__(self, peak_stress: ArrayLike, exponent: ArrayLike = 0.8) -> None:
        peak, power = broadcast(
            peak_stress=number("peak_stress", peak_stress, above=0),
            exponent=number("exponent", exponent, above=0, at_most=5),
        )
        object.__setattr__(self, "peak_stress", plain(peak))
        object.__setattr__(self, "exponent", plain(power))

    def __call__(self, slip: ArrayLike) -> Values:
        s = number("slip", slip)
        rise = np.minimum(np.abs(s) / _PEAK_SLIP, 1) ** self.exponent
        past = np.clip((np.abs(s) - _PEAK_SLIP) / (_LAST_SLIP - _PEAK_SLIP), 0, 1)
        return plain(np.sign(s) * self.peak_stress * rise * np.exp(-_DECAY * past))


def slip_function(
    law: SpliceLaw, bar: Bar, concrete: Concrete, x: ArrayLike, *, as_printed: bool = False
) -> Values:
    """Slip at ``x`` mm from a point with neither slip nor slope, on the law's rising branch, mm.

    The default solves eq. 4.8, which needs an exponent below 1. With ``as_printed`` it is eq. 4.9,
    which does not solve it (erratum W19). Neither knows that the branch ends at 6 mm.

    >>> case = SpliceLaw(5), Bar(20, 30), Concrete(30), 300
    >>> f"{slip_function(*case):.0e}, printed {slip_function(*case, as_printed=True):.1f}"
    '1e-14, printed 2.8'
    """
    require_kind("law", law, SpliceLaw)
    require_bar_and_concrete(bar, concrete)
    x, power = broadcast(x=number("x", x, at_least=0), exponent=law.exponent)
    flexibility = 1 / (bar.Es * bar.area) + 1 / (concrete.Ec * splice_area(bar))
    rate = np.pi * bar.diameter * flexibility * law.peak_stress / _PEAK_SLIP**power
    if as_printed:
        return plain(rate * x ** (power + 2) / ((power + 1) * (power + 2)))
    require(power < 1, "law.exponent must be less than 1, or the slip stays zero", power)
    return plain((rate * (1 - power) ** 2 * x**2 / (2 * (1 + power))) ** (1 / (1 - power)))
