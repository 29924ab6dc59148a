"""Design lengths by ACI 318 and ACI 408, in their own symbols, inches and psi."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, warn_if
from bondlib.codes import _aci408
from bondlib.codes._layout import Placed, checked_layout
from bondlib.codes.design._lengths import (
    Lengths,
    checked_strengths,
    warn_if_above_yield,
    warn_if_epoxy,
)
from bondlib.materials import Bar, Stirrups
from bondlib.units import INCH, PSI

# Grades in MPa and sizes in mm, rounded so that the inch-pound and the metric value both belong.
_GRADE_60 = 420
_GRADE_80_FROM = 550
_GRADE_80 = 552
_GRADE_100 = 690
_NO_6 = 19.2
_NO_11 = 36


def aci318(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Lengths:
    """The design development length and Class B lap by ACI 318-19, in normal-weight concrete.

    This is 25.4.2.4, converted exactly from inch-pound units, and checked against public
    implementations and published examples. The code allows no lap of a bar over No. 11 (36 mm),
    so that warns. Recalled: the other clause numbers, the stirrups that Grade 80 needs, and that a
    lap may not be shortened for a stress below yield.

    Args:
        bar: Its ``fy``, if stated, sets the grade: Grade 60 up to 420 MPa, Grade 80 up to 552, and
            Grade 100 above. If not, ``steel_stress`` sets it. Enamel counts as uncoated.
        fck: Specified cylinder strength, MPa.
        steel_stress: The stress to develop, MPa. The code takes the yield strength.
        good_bond: False for a bar with more than 12 in of fresh concrete below it.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> lengths = design.aci318(Bar(25.4, 38.1), fck=27.579, steel_stress=413.685)
    >>> round(lengths.anchorage / 25.4, 2)
    35.58
    """
    strength, stress = checked_strengths(bar, fck, steel_stress, good_bond)
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, fck=strength, steel_stress=stress)
    grade = bar.fy if bar.states_its_fy else stress
    warn_if_above_yield(bar, stress)
    warn_if(
        (strength < 17) | (grade > _GRADE_100),
        "ACI 318-19 needs fck from 17 MPa, and Grade 100 at most.",
    )
    warn_if(
        at.diameter > _NO_11,
        "ACI 318-19 allows no tension lap of a bar over No. 11 (36 mm), by 25.5.1.1. "
        "Only the anchorage applies.",
    )

    d_b = at.diameter / INCH
    f_s = stress / PSI
    root_f_c = np.minimum(np.sqrt(strength / PSI), 100)  # 25.4.1.4
    c_b = at.least_cover / INCH + d_b / 2  # to the bar's centre
    K_tr = 40 * at.stirrup_area / INCH  # 25.4.2.4: 40 A_tr / (s n)
    confinement = np.minimum((c_b + K_tr) / d_b, 2.5)  # 25.4.2.4
    psi = _modification_factors(bar, at, grade, good_bond)
    l_d = 3 / 40 * f_s / root_f_c * psi / confinement * d_b  # 25.4.2.4
    l_st = 1.3 * l_d  # Table 25.5.2.1, Class B
    shortest = 12  # 25.4.2.1 and Table 25.5.2.1

    centre_spacing = 2 * at.half_spacing / INCH + d_b
    warn_if(
        (grade >= _GRADE_80_FROM) & (centre_spacing < 6) & (K_tr < 0.5 * d_b),
        "ACI 318-19 needs stirrups around closely spaced bars of Grade 80 and above.",
    )
    return Lengths(
        anchorage=np.maximum(l_d, shortest) * INCH,
        lap=np.maximum(l_st, shortest) * INCH,
    )


def _modification_factors(bar: Bar, at: Placed, grade: Values, good_bond: bool) -> Values:
    """The product of the factors of ACI 318-19, Table 25.4.2.5."""
    has_thin_cover = at.least_cover < 3 * at.diameter  # or a clear spacing under 6 d_b
    psi_t = 1.0 if good_bond else 1.3
    psi_e = np.where(has_thin_cover, 1.5, 1.2) if bar.coating == "epoxy" else 1.0
    psi_s = np.where(at.diameter < _NO_6, 0.8, 1.0)
    psi_g = np.select([grade <= _GRADE_60, grade <= _GRADE_80], [1.0, 1.15], default=1.3)
    return np.minimum(psi_t * psi_e, 1.7) * psi_s * psi_g


def aci408(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    rib_area: ArrayLike = 0.0727,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Lengths:
    """The design length by ACI 408R-03, with its reduction factor of 0.82. Laps need no more.

    It is confirmed by one informal implementation. Recalled: the confinement cap of 4, the least
    length of 16 diameters or 12 in, and the factor 1.3 for poor bond. This is a committee's report:
    where ACI 318 governs, its ban on laps of bars over 36 mm still holds.

    Args:
        bar: The bar and its cover.
        fck: Specified cylinder strength, MPa.
        steel_stress: The stress to develop, MPa.
        good_bond: False for a bar near the top of a pour.
        rib_area: The relative rib area. The default is that of ordinary bars.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> round(design.aci408(Bar(25.4, 38.1), fck=27.58, steel_stress=414).lap)
    1143
    """
    strength, stress = checked_strengths(bar, fck, steel_stress, good_bond)
    R_r = _aci408.checked_rib_area(rib_area)
    others = {"fck": strength, "steel_stress": stress, "rib_area": R_r}
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, **others)
    warn_if_epoxy(bar)
    warn_if_above_yield(bar, stress)

    d_b = at.diameter / INCH
    f_s = stress / PSI
    f_c = strength / PSI
    terms = _aci408.terms(at, f_c, R_r)
    confinement = np.minimum(terms.confinement, _aci408.MOST_CONFINEMENT)
    alpha = 1.0 if good_bond else 1.3
    l_d = (f_s / f_c**0.25 - 1970 * terms.omega) * alpha / (62 * confinement) * d_b
    shortest = np.maximum(_aci408.LEAST_DIAMETERS * d_b, 12)
    l_d = np.maximum(l_d, shortest)
    return Lengths(anchorage=l_d * INCH, lap=l_d * INCH)
