"""Design lengths of straight bars in tension, with each code's own safety built in.

These take the characteristic or specified strength ``fck``, never a :class:`~bondlib.Concrete`,
whose values are means. ``good_bond=False`` is a bar near the top of a pour.
"""

from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, flag, number, plain, warn_if
from bondlib.codes._layout import Layout, aci408_terms, place
from bondlib.materials import Bar
from bondlib.units import INCH, PSI

__all__ = ["Lengths", "aci318", "aci408", "en1992_2004", "en1992_2023"]


@dataclass(frozen=True)
class Lengths:
    """Design lengths, with the code's minimum applied."""

    anchorage: Values  #: In mm.
    lap: Values  #: In mm.


def en1992_2004(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    lapped_pct: ArrayLike = 100,
    K: ArrayLike = 0.1,
    pressure: ArrayLike = 0,
    **layout: Unpack[Layout],
) -> Lengths:
    """EN 1992-1-1:2004, 8.4 and 8.7, for a beam, with recommended factors. Checked with Blueprints.

    Recalled: the cover that counts, the values of ``K``, and the floor of 0.7 on the product of
    the reductions in a lap. The design yield strength is ``bar.fy / 1.15``.

    Args:
        bar: The bar.
        fck: Characteristic cylinder strength, MPa. Nothing is gained above 60.
        steel_stress: Design stress, MPa.
        good_bond: The casting condition.
        lapped_pct: Share of the bars that are lapped at one section.
        K: 0.1 for a bar in a stirrup's corner, 0.05 along its leg, 0 outside it.
        pressure: Across the splitting plane, MPa.
        layout: The stirrups along the resulting length count.

    >>> round(en1992_2004(Bar(16, 32), fck=30, steel_stress=435).anchorage, 1)
    486.3
    """
    strength, stress = _checked(bar, fck, steel_stress, good_bond)
    share = number("lapped_pct", lapped_pct, above=0, at_most=100)
    K = number("K", K, at_least=0, at_most=0.1)
    p = number("pressure", pressure, at_least=0)
    at = place(bar, layout, fck=strength, steel_stress=stress, lapped_pct=share, K=K, pressure=p)
    warn_if((strength < 12) | (strength > 90), "EN 1992-1-1:2004 covers fck of 12 to 90 MPa.")
    warn_if(at.diameter > 32, "EN 1992-1-1:2004 has further rules for bars over 32 mm, in 8.8.")
    size = np.minimum((132 - number("diameter", at.diameter, below=132)) / 100, 1)
    usable = np.minimum(strength, 60)
    fctm = np.where(usable <= 50, 0.3 * usable ** (2 / 3), 2.12 * np.log1p((usable + 8) / 10))
    bond = 2.25 * (1 if good_bond else 0.7) * size * 0.7 * fctm / 1.5
    basic = at.diameter * stress / (4 * bond)
    cover = np.clip(1 - 0.15 * (at.least_cover / at.diameter - 1), 0.7, 1)
    reduction = cover * np.clip(1 - 0.04 * p, 0.7, 1)

    def length(full: Array, least_stirrups: Values, shortest: Array) -> Values:
        # The stirrups along the length itself count, so the rule is linear in its own answer.
        plain_length = reduction * full
        confined = plain_length * (1 + K * least_stirrups)
        confined /= 1 + plain_length * K * at.stirrup_area / bar.area
        reduced = np.clip(confined, 0.7 * full, np.maximum(plain_length, 0.7 * full))
        return plain(np.maximum(reduced, np.maximum(0.3 * full, shortest)))

    lapped = np.clip(np.sqrt(share / 25), 1, 1.5) * basic
    return Lengths(
        length(basic, 0.25, np.maximum(10 * at.diameter, 100)),
        length(lapped, stress / (bar.fy / 1.15), np.maximum(15 * at.diameter, 200)),
    )


def en1992_2023(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    **layout: Unpack[Layout],
) -> Lengths:
    """EN 1992-1-1:2023, eq. 11.3, with recommended factors and no credit for stirrups.

    Known from one unreleased implementation, whose table it reproduces.

    >>> lengths = en1992_2023(Bar(16, 32), fck=30, steel_stress=435)
    >>> round(lengths.anchorage, 1), round(lengths.lap, 1)
    (587.1, 704.5)
    """
    strength, stress = _checked(bar, fck, steel_stress, good_bond)
    at = place(bar, layout, fck=strength, steel_stress=stress)
    warn_if((strength < 12) | (strength > 100), "EN 1992-1-1:2023 covers fck of 12 to 100 MPa.")
    diameters = (
        (50 if good_bond else 60)
        * (stress / 435) ** 1.5
        * np.sqrt(np.maximum(25 / strength, 0.3))
        * np.cbrt(np.maximum(at.diameter / 20, 0.6))
        * np.sqrt(1.5 / np.minimum(at.least_cover / at.diameter, 3.75))
    )
    anchorage = np.maximum(diameters, 10) * at.diameter
    return Lengths(plain(anchorage), plain(np.maximum(1.2 * anchorage, 15 * at.diameter)))


def aci318(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    **layout: Unpack[Layout],
) -> Lengths:
    """ACI 318-19, 25.4.2.4, in normal-weight concrete, and a Class B lap.

    Confirmed by public implementations; converted exactly from inch-pound units. The code takes
    the yield strength as ``steel_stress``, and here the grade follows from it: up to 420 MPa is
    Grade 60, and up to 552 Grade 80. Enamel counts as uncoated.

    >>> round(aci318(Bar(25.4, 38.1), fck=27.579, steel_stress=413.685).anchorage / 25.4, 2)
    35.58
    """
    strength, stress = _checked(bar, fck, steel_stress, good_bond, coatings=True)
    at = place(bar, layout, fck=strength, steel_stress=stress)
    warn_if(
        (strength < 17) | (stress > 690), "ACI 318-19 needs fck from 17 MPa, and Grade 100 at most."
    )
    steel = 40 * at.stirrup_area
    warn_if(
        (stress >= 550)
        & (2 * at.half_spacing + at.diameter < 6 * INCH)
        & (steel < at.diameter / 2),
        "ACI 318-19 needs stirrups around closely spaced bars of Grade 80 and above.",
    )
    is_thin = at.least_cover < 3 * at.diameter
    coating = np.where(is_thin, 1.5, 1.2) if bar.coating == "epoxy" else 1
    factors = np.minimum((1 if good_bond else 1.3) * coating, 1.7)
    factors = factors * np.where(at.diameter < 19.2, 0.8, 1)
    factors *= np.select([stress <= 420, stress <= 552], [1, 1.15], 1.3)
    confinement = np.minimum((at.least_cover + steel) / at.diameter + 0.5, 2.5)
    root = np.minimum(np.sqrt(strength / PSI), 100)
    length = 3 / 40 * stress / PSI * factors * at.diameter / (root * confinement)
    return Lengths(*(plain(np.maximum(times * length, 12 * INCH)) for times in (1, 1.3)))


def aci408(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    rib_area: ArrayLike = 0.0727,
    **layout: Unpack[Layout],
) -> Lengths:
    """The design form of ACI 408R-03, with its reduction factor of 0.82. Laps need no more.

    Confirmed by one informal implementation. Recalled: the confinement cap of 4, the least length
    of 16 diameters or 12 in, and the factor 1.3 for poor bond.

    >>> round(aci408(Bar(25.4, 38.1), fck=27.58, steel_stress=414).lap)
    1143
    """
    strength, stress = _checked(bar, fck, steel_stress, good_bond)
    at = place(bar, layout, fck=strength, steel_stress=stress, rib_area=rib_area)
    cover, omega, steel = aci408_terms(at, rib_area)
    fc = strength / PSI
    confinement = np.minimum((cover * omega + 0.52 * steel * np.sqrt(fc)) * INCH / at.diameter, 4)
    diameters = (stress / PSI / fc**0.25 - 1970 * omega) / (62 * confinement)
    diameters = np.maximum(diameters * (1 if good_bond else 1.3), 16)
    length = plain(np.maximum(diameters * at.diameter, 12 * INCH))
    return Lengths(length, length)


def _checked(
    bar: Bar, fck: ArrayLike, steel_stress: ArrayLike, good_bond: bool, coatings: bool = False
) -> tuple[Array, Array]:
    flag("good_bond", good_bond)
    warn_if(
        getattr(bar, "coating", None) == "epoxy" and not coatings,
        "This rule, as given here, has no factor for epoxy, which weakens bond.",
    )
    return (
        number("fck", fck, above=0, below=1000),
        number("steel_stress", steel_stress, above=0, below=3000),
    )
