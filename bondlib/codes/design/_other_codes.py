"""Anchorages in tension by the Australian, Canadian and Indian codes, and by AASHTO.

Their rules for laps and for compression are only recalled, and so are left out.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, flag, require
from bondlib.codes._layout import checked_layout
from bondlib.codes.design._aci318 import add_coating_factor
from bondlib.codes.design._inputs import End, check_case, checked_strengths
from bondlib.codes.design._lengths import Anchorage
from bondlib.codes.design._sheet import RECALLED, ROUNDING, UNATTRIBUTED, Sheet
from bondlib.materials import Bar, Stirrups

# IS 456, 26.2.1.1: the design bond stress of a plain bar, by the concrete's cube strength, MPa.
_IS_BOND_STRESSES = {20: 1.2, 25: 1.4, 30: 1.5, 35: 1.7, 40: 1.9}
# The Canadian 20M bar is 19.5 mm across, and is often taken as 20.
_20M = 20


def as3600(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Anchorage:
    """The design anchorage length in tension by AS 3600:2018, in normal-weight concrete.

    This is the code's basic length. The formula was seen only in unattributed code, and reproduces
    three published values. The cover that counts is recalled.

    Args:
        bar: The bar and its cover.
        fck: Characteristic cylinder strength, MPa. Nothing is gained above 65.
        steel_stress: The stress to develop, MPa. The code takes the yield strength.
        end: ``"straight"``, or a standard ``"hook"``, which halves the length.
        compression: Only False.
        good_bond: False for a bar near the top of a pour.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar, mm. By default twice the cover.
        stirrups: They earn no credit here.

    Returns:
        The :class:`Anchorage`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> round(design.as3600(Bar(20, 20), fck=32, steel_stress=500).anchorage)
    789
    """
    code = "AS 3600:2018"
    strength, stress = checked_strengths(bar, fck, steel_stress, good_bond)
    _check_tension(code, end, compression, ends=("straight", "hook"))
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, fck=strength, steel_stress=stress)
    require(at.diameter < 132, "diameter must be less than 132", at.diameter)  # or k_2 vanishes

    sheet = Sheet(code, bar, at, end, compression)
    _add_inputs(sheet, strength, stress, "MPa", stirrups)
    sheet.warn_if_epoxy()
    sheet.note_normal_weight()
    source = f"13.1.2.2, {UNATTRIBUTED}"
    sheet.add_casting_factor("k_1", good_bond, poor=1.3, source=source)
    sheet.step("k_2", "Factor for size", "(132 - d_b) / 100", source=source)
    sheet.step("c_d", "Cover that counts", "min(c_y, c_x, c_s / 2)", "mm", f"13.1.2.2, {RECALLED}")
    k_3 = "min(max(1 - 0.15 * (c_d - d_b) / d_b, 0.7), 1)"
    sheet.step("k_3", "Factor for cover", k_3, source=source)
    length = "0.5 * k_1 * k_3 * f_y * d_b / (k_2 * sqrt(min(f_c, 65)))"
    sheet.step("l_basic", "Length before its minimum", length, "mm", source)
    straight = "max(l_basic, 0.058 * f_y * k_1 * d_b)"
    sheet.step("l_sy", "Anchorage of a straight bar", straight, "mm", source)
    if end == "straight":
        return sheet.anchorage("l_sy")
    sheet.step("l_hook", "Anchorage with a hook", "0.5 * l_sy", "mm", f"13.1.2.6, {UNATTRIBUTED}")
    return sheet.anchorage("l_hook")


def csa_a23_3(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    lightweight: bool = False,
    confined: bool = False,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Anchorage:
    """The design anchorage length in tension by the simplified rule of CSA A23.3-19.

    It is confirmed by one public implementation and two published values. The general rule, which
    credits cover, is only recalled and is left out. Also recalled: the least cover and spacing, the
    cover that sets the factor for epoxy, and that nothing is gained above 64 MPa.

    Args:
        bar: The bar, its cover and its coating.
        fck: Specified cylinder strength, MPa.
        steel_stress: The stress to develop, MPa. The code takes the yield strength.
        end: Only ``"straight"``.
        compression: Only False.
        good_bond: False for a bar near the top of a pour.
        lightweight: Whether the concrete is of low density. It takes the greater factor, 1.3.
        confined: Whether the code's minimum stirrups or ties enclose the bar.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar, mm. By default twice the cover.
        stirrups: Their amount earns no credit; only ``confined`` does.

    Returns:
        The :class:`Anchorage`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> round(design.csa_a23_3(Bar(16, 40), fck=25, steel_stress=400).anchorage, 1)
    614.4
    """
    code = "CSA A23.3-19"
    strength, stress = checked_strengths(bar, fck, steel_stress, good_bond)
    _check_tension(code, end, compression)
    k_0 = 0.45 if flag("confined", confined) else 0.6
    k_3 = 1.3 if flag("lightweight", lightweight) else 1
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, fck=strength, steel_stress=stress)

    sheet = Sheet(code, bar, at, end, compression)
    _add_inputs(sheet, strength, stress, "MPa", stirrups)
    cover = np.minimum(at.cover, at.side_cover)
    sheet.warn_if(
        (ROUNDING * cover < at.diameter) | (ROUNDING * sheet["c_s"] < 1.4 * at.diameter),
        f"The simplified rule of {code} needs 1 diameter of cover and 1.4 of clear spacing.",
    )
    sheet.given("k_0", "Coefficient: 0.45 with minimum ties, else 0.6", k_0, source="12.2.3")
    sheet.add_casting_factor("k_1", good_bond, poor=1.3, source="12.2.4")
    add_coating_factor(sheet, "k_2", source="12.2.4")
    sheet.given("k_3", "Factor for density: 1.3 if low", k_3, source="12.2.4")
    k_4 = np.where(at.diameter <= _20M, 0.8, 1)
    sheet.given("k_4", "Factor for size: 0.8 up to 20M", k_4, source="12.2.4")
    sheet.step("f_root", "Root of the strength", "min(sqrt(f_c), 8)", "MPa", f"12.1.2, {RECALLED}")
    length = "max(k_0 * min(k_1 * k_2, 1.7) * k_3 * k_4 * f_y * d_b / f_root, 300)"
    sheet.step("l_d", "Anchorage", length, "mm", "12.2.3")
    return sheet.anchorage("l_d")


def is456(
    bar: Bar,
    fck_cube: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Anchorage:
    """The design anchorage length of a ribbed bar in tension by IS 456:2000, 26.2.1.

    It is confirmed by one secondary source. The code takes no account of cover, spacing or
    stirrups.

    Args:
        bar: The bar.
        fck_cube: Characteristic **cube** strength, MPa, from 20. Between two grades the lower
            counts, and nothing is gained above 40.
        steel_stress: Design stress, MPa. At yield it is 0.87 times the characteristic strength.
        end: Only ``"straight"``.
        compression: Only False.
        good_bond: False warns, because the code has no factor for a bar near the top of a pour.
        side_cover: It has no effect.
        clear_spacing: It has no effect.
        stirrups: They have no effect.

    Returns:
        The :class:`Anchorage`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> round(design.is456(Bar(20, 30), fck_cube=20, steel_stress=0.87 * 415).anchorage / 20)
    47
    """
    code = "IS 456:2000"
    cube, stress = checked_strengths(bar, fck_cube, steel_stress, good_bond, "fck_cube")
    _check_tension(code, end, compression)
    grades = list(_IS_BOND_STRESSES)
    require(cube >= grades[0], "fck_cube must be at least 20, the code's lowest grade", cube)
    at = checked_layout(
        bar, side_cover, clear_spacing, stirrups, fck_cube=cube, steel_stress=stress
    )

    sheet = Sheet(code, bar, at, end, compression)
    sheet.given("f_ck", "Characteristic cube strength", cube, "MPa")
    sheet.given("sigma_s", "Design stress in the bar", stress, "MPa")
    sheet.warn_if_epoxy()
    sheet.warn_if_above_yield(stress)
    sheet.warn_if(not good_bond, f"{code} has no factor for a top bar, whose bond is weaker.")
    sheet.note_normal_weight()
    sheet.note("The bar is assumed to be ribbed. A plain bar must be 1.6 times as long.")
    sheet.note("The code takes no account of cover, spacing, stirrups or casting position.")

    sheet.stage = "Anchorage"
    grade = np.searchsorted(grades, cube, side="right") - 1
    tau_0 = np.take(list(_IS_BOND_STRESSES.values()), grade)
    sheet.given("tau_0", "Bond stress of a plain bar, for the grade", tau_0, "MPa", "26.2.1.1")
    sheet.step("tau_bd", "Bond stress of a ribbed bar", "1.6 * tau_0", "MPa", "26.2.1.1")
    sheet.step("l_d", "Anchorage", "d_b * sigma_s / (4 * tau_bd)", "mm", "26.2.1")
    return sheet.anchorage("l_d")


def aashto(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    edition: int = 2024,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Anchorage:
    """The design anchorage length in tension by AASHTO LRFD, in normal-weight concrete.

    The basic lengths are confirmed by one public implementation and its tests. The older edition's
    credit for cover was seen only in unattributed code. We could not confirm that of 2024, and
    leave it out, so **that edition's length can be much more than the code needs**. The cover that
    sets the factor for epoxy is recalled.

    Args:
        bar: The bar, its cover and its coating.
        fck: Specified cylinder strength, MPa.
        steel_stress: The stress to develop, MPa. The code takes the yield strength.
        end: Only ``"straight"``.
        compression: Only False.
        good_bond: False for a bar near the top of a pour.
        edition: 2024, or 2020 for the rule of 2016 to 2020.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar, mm. By default twice the cover.
        stirrups: They earn no credit here.

    Returns:
        The :class:`Anchorage`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> round(design.aashto(Bar(25.4, 38.1), 27.579, 413.685, edition=2020).anchorage / 25.4)
    36
    """
    if not isinstance(edition, int | np.integer) or edition not in (2020, 2024):
        raise ValueError(f"edition must be 2020 or 2024; got {edition!r}")
    code = f"AASHTO LRFD {edition}"
    strength, stress = checked_strengths(bar, fck, steel_stress, good_bond)
    _check_tension(code, end, compression)
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, fck=strength, steel_stress=stress)

    sheet = Sheet(code, bar, at, end, compression, unit="in")
    _add_inputs(sheet, strength, stress, "ksi", stirrups)
    sheet.note_normal_weight()
    source = "5.10.8.2.1"
    if edition == 2024:
        basic = "0.17 * d_b * (f_y / (1.97 * f_c**0.25))**2"
        sheet.step("l_db", "Basic length", basic, "in", source)
        sheet.given("lambda_rc", "Factor for confinement", 1, source="Left out")
        sheet.note(
            "We could not confirm this edition's credit for cover and stirrups, and leave it out. "
            "The code may allow a much shorter length."
        )
    else:
        sheet.step("l_db", "Basic length", "2.4 * d_b * f_y / sqrt(f_c)", "in", source)
        unattributed = f"{source}, {UNATTRIBUTED}"
        c_b = "min(c_y, c_x, c_s / 2) + d_b / 2"
        sheet.step("c_b", "Least cover, to the bar's centre", c_b, "in", unattributed)
        confinement = "min(max(d_b / c_b, 0.4), 1)"
        sheet.step("lambda_rc", "Factor for confinement", confinement, source=unattributed)
    sheet.add_casting_factor("lambda_rl", good_bond, poor=1.3, source=source)
    add_coating_factor(sheet, "lambda_cf", source)
    length = "max(min(lambda_rl * lambda_cf, 1.7) * lambda_rc * l_db, 12)"
    sheet.step("l_d", "Anchorage", length, "in", source)
    return sheet.anchorage("l_d")


def _check_tension(
    code: str, end: End, compression: bool, ends: tuple[End, ...] = ("straight",)
) -> None:
    why = f"we could not confirm the rule of {code} for that case"
    check_case(end, compression, ends=ends, has_compression=False, why=why)


def _add_inputs(
    sheet: Sheet, strength: Array, stress: Array, unit: str, stirrups: Stirrups | None
) -> None:
    """Record the inputs of a rule that develops the yield strength, and begin the anchorage."""
    sheet.metric("f_c", "Cylinder strength", strength, unit)
    sheet.metric("f_y", "Stress to develop", stress, unit)
    sheet.add_covers()
    sheet.warn_if_too_weak(strength)
    sheet.warn_if_above_yield(stress)
    sheet.warn_if(
        sheet.is_below_yield(stress),
        f"This rule of {sheet.code} is for the full yield strength, but steel_stress is below "
        "the bar's fy.",
    )
    sheet.note("The amount of the stirrups earns no credit here.", when=stirrups is not None)
    sheet.stage = "Anchorage"
