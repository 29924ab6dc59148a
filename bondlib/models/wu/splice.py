"""Lap splices: an equivalent ellipse, stirrups, a bond-slip law and a slip function."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, flag, number, plain, require, require_kind
from bondlib._results import Result
from bondlib.materials import Bar, Concrete, Description, Stirrups, require_bar_and_concrete
from bondlib.models._constants import STIRRUP_STRESS
from bondlib.models.wu.bond import rib_bond, ribs_of
from bondlib.models.wu.cover import splitting_pressure

# Eq. 4.4: between these slips, mm, the logarithm of the stress falls by _DECAY.
_PEAK_SLIP = 6.0
_LAST_SLIP = 20.0
_DECAY = 4.0


@dataclass(frozen=True, eq=False)
class SpliceStrength(Result):
    """A lap splice at failure.

    Attributes:
        cover_pressure: Inside the equivalent ellipse, MPa.
        stirrup_pressure: What the stirrups add, MPa.
        bond_strength: Local, under both pressures together, MPa. It is also called ``total``.
        steel_stress: With that bond all along the lap, and no limit at yield, MPa.
    """

    cover_pressure: Values
    stirrup_pressure: Values
    bond_strength: Values
    steel_stress: Values

    @property
    def total(self) -> Values:
        """The local bond strength, MPa, by the name that it has in every bond result."""
        return self.bond_strength


def splice_strength(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    stirrups: Stirrups | None = None,
    *,
    ellipse_factor: ArrayLike = 1.6**0.5,
    enclosed_diameter: ArrayLike | None = None,
    as_printed: bool = False,
) -> SpliceStrength:
    """Return the strength of a lap splice, taking the peak bond stress of eqs 4.1-4.3 as uniform.

    That is our simplification. Solving the lap with :class:`SpliceLaw` gives nearly the same.

    **Unsafe; for study only.** It predicts yield for 9 of the 13 tested beams that split first.

    Args:
        bar: One of the two lapped bars.
        concrete: Its ``fc`` and ``ft`` are used. Wu means the split-cylinder strength, which is
            higher than the default ``ft``; see :func:`bond_strength`.
        length: Of the lap, mm.
        stirrups: With ``legs_per_bar`` counted for each splice.
        ellipse_factor: The splice's pressure over one bar's. Erratum W17 argues for its inverse.
        enclosed_diameter: Of the ring that a stirrup confines, mm. The source puts the diameter of
            the stirrup's own bar here (W17), and so does the default.
        as_printed: Take the cover's pressure from eq. 2.55 as printed (erratum W14). It leaves
            the last two arguments as they are.

    Returns:
        A :class:`SpliceStrength`.

    Warns:
        RangeWarning: If cover and stirrups together press so hard that the wedge nears its pole.

    >>> from bondlib import Bar, Concrete
    >>> round(splice_strength(Bar(20, 30), Concrete(30, ft=3.4), length=400).steel_stress)
    452
    """
    require_bar_and_concrete(bar, concrete)
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    factor = number("ellipse_factor", ellipse_factor, above=0)
    p_0 = splitting_pressure(bar, concrete, as_printed=as_printed).pressure
    p_e, p_tr, lap = broadcast(
        cover=factor * p_0,  # eq. 4.1
        stirrups=_stirrup_pressure(stirrups, enclosed_diameter),
        length=number("length", length, above=0),
    )
    tau_u = rib_bond(ribs_of(bar), concrete, p_e + p_tr, bar.coating).total
    steel_stress = 4 * tau_u * lap / bar.diameter
    # The ribs and fc may have a shape that the pressures lack.
    zeros = np.zeros_like(steel_stress)
    return SpliceStrength(
        cover_pressure=p_e + zeros,
        stirrup_pressure=p_tr + zeros,
        bond_strength=tau_u,
        steel_stress=steel_stress,
    )


def _stirrup_pressure(stirrups: Stirrups | None, enclosed_diameter: ArrayLike | None) -> Values:
    """Eq. 4.3, MPa."""
    if stirrups is None:
        return 0.0
    if enclosed_diameter is None:
        enclosed_diameter = stirrups.diameter
    d_tr = number("enclosed_diameter", enclosed_diameter, above=0)
    return 2 * STIRRUP_STRESS * stirrups.area_per_length / d_tr


def splice_area(bar: Bar) -> Values:
    """Return the area of concrete in the ellipse around two lapped bars.

    It is assumed, since only figures define it.

    Args:
        bar: One of the two bars. Its diameter and cover are used.

    Returns:
        The area, mm².

    >>> from bondlib import Bar
    >>> round(splice_area(Bar(20, 30)))
    5655
    """
    require_kind("bar", bar, Bar)
    return np.pi * (bar.cover + bar.diameter) * bar.outer_radius - 2 * bar.area


@dataclass(frozen=True, init=False, eq=False)
class SpliceLaw(Description):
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
        self._store(peak_stress=peak.copy(), exponent=power.copy())

    def __call__(self, slip: ArrayLike) -> Values:
        """Return the bond stress, MPa, at a slip in mm."""
        s = number("slip", slip)
        rise = np.minimum(np.abs(s) / _PEAK_SLIP, 1) ** self.exponent
        past_peak = np.clip((np.abs(s) - _PEAK_SLIP) / (_LAST_SLIP - _PEAK_SLIP), 0, 1)
        return plain(np.sign(s) * self.peak_stress * rise * np.exp(-_DECAY * past_peak))


def slip_function(
    law: SpliceLaw, bar: Bar, concrete: Concrete, x: ArrayLike, *, as_printed: bool = False
) -> Values:
    """Return the slip along a lap on the law's rising branch, by solving eq. 4.8.

    Neither this solution nor the printed one knows that the branch ends at 6 mm.

    Args:
        law: Its exponent must be below 1, unless ``as_printed``.
        bar: One of the two lapped bars.
        concrete: Its ``Ec`` is used.
        x: Distance from a point with neither slip nor slope, mm.
        as_printed: Use eq. 4.9, which does not solve eq. 4.8 (erratum W19).

    Returns:
        The slip, mm.

    >>> from bondlib import Bar, Concrete
    >>> case = SpliceLaw(5), Bar(20, 30), Concrete(30), 300
    >>> f"{slip_function(*case):.0e}, printed {slip_function(*case, as_printed=True):.1f}"
    '1e-14, printed 2.8'
    """
    require_kind("law", law, SpliceLaw)
    require_bar_and_concrete(bar, concrete)
    x, power = broadcast(x=number("x", x, at_least=0), exponent=law.exponent)
    flexibility = 1 / (bar.Es * bar.area) + 1 / (concrete.Ec * splice_area(bar))
    # Eq. 4.8 is then slip'' = rate * slip**power.
    rate = np.pi * bar.diameter * flexibility * law.peak_stress / _PEAK_SLIP**power
    if flag("as_printed", as_printed):
        return plain(rate * x ** (power + 2) / ((power + 1) * (power + 2)))
    require(power < 1, "law.exponent must be less than 1, or the slip stays zero", power)
    return plain((rate * (1 - power) ** 2 * x**2 / (2 * (1 + power))) ** (1 / (1 - power)))
