"""Design lengths by ACI 318-19, in its own symbols, inches and psi."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, flag, number, require
from bondlib.codes._layout import checked_layout
from bondlib.codes.design._inputs import End, check_case, checked_bundle, checked_strengths
from bondlib.codes.design._lengths import Lengths
from bondlib.codes.design._sheet import RECALLED, ROUNDING, UNATTRIBUTED, Sheet
from bondlib.materials import Bar, Stirrups

_CODE = "ACI 318-19"
_FACTORS = "Table 25.4.2.5"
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
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    lightweight: bool = False,
    bundle: ArrayLike = 1,
    required_over_provided: ArrayLike = 1,
    lapped_pct: ArrayLike = 100,
    confined: bool = False,
    in_column_core: bool = False,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Lengths:
    """The design development and lap lengths by ACI 318-19, 25.4 to 25.6.

    It is converted exactly from inch-pound units, and checked against public implementations and
    published examples. The code allows no lap of a bar over No. 11 (36 mm), so that warns. Seen
    only in unattributed code: heads, Class A laps, excess steel, and ties in compression. Recalled:
    most clause numbers, the conditions on a head and its factor for spacing, the stirrups that
    Grade 80 needs, the least spacing, and that a lap may not be shortened for a stress below yield.

    Args:
        bar: Its ``fy``, if stated, sets the grade: Grade 60 up to 420 MPa, Grade 80 up to 552, and
            Grade 100 above. If not, ``steel_stress`` sets it. Enamel counts as uncoated.
        fck: Specified cylinder strength, MPa.
        steel_stress: The stress to develop, MPa. The code takes the yield strength, so less than a
            stated ``fy`` warns. For excess steel, use ``required_over_provided``.
        end: ``"straight"``; a standard ``"hook"``, measured to the outside of its bend; or a
            ``"head"``, measured to its bearing face. The lap is always that of straight bars.
        compression: Whether the bar is in compression, where it must be straight.
        good_bond: False for a straight bar with more than 12 in of fresh concrete below it.
        lightweight: Whether the concrete is lightweight.
        bundle: The number of straight bars in contact. The lengths are those of each bar.
        required_over_provided: The area of steel that is needed over that which is there. It
            shortens a straight anchorage, but not in a system that resists earthquakes.
        lapped_pct: The share of the bars that are lapped at one section, %. The lap is of Class A
            if this is at most 50 and ``required_over_provided`` at most 0.5, and else of Class B.
        confined: For a hook, whether ties of 0.4 times the hooked bars' area enclose it. In
            compression, whether a spiral or ties as close as 25.4.9.3 asks enclose the bar.
        in_column_core: Whether a hook or head ends inside the core of a column.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair. They count for a
            straight bar in tension.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> lengths = design.aci318(Bar(25.4, 38.1), fck=27.579, steel_stress=413.685)
    >>> round(lengths.anchorage / 25.4, 2)
    35.58
    >>> hooked = design.aci318(Bar(25.4, 160), fck=27.579, steel_stress=413.685, end="hook")
    >>> round(hooked.anchorage / 25.4, 2)
    14.95
    """
    strength, stress = checked_strengths(bar, fck, steel_stress, good_bond)
    inputs = {
        "bundle": checked_bundle(bundle),
        "required_over_provided": number(
            "required_over_provided", required_over_provided, above=0, at_most=1
        ),
        "lapped_pct": number("lapped_pct", lapped_pct, above=0, at_most=100),
    }
    flag("confined", confined)
    flag("in_column_core", in_column_core)
    _check_end(end, compression, flag("lightweight", lightweight), inputs["bundle"])
    at = checked_layout(
        bar, side_cover, clear_spacing, stirrups, fck=strength, steel_stress=stress, **inputs
    )
    grade = bar.fy if bar.states_its_fy else stress

    sheet = Sheet(_CODE, bar, at, end, compression, unit="in")
    sheet.metric("f_c", "Specified cylinder strength", strength, "psi")
    sheet.metric("f_y", "Stress to develop", stress, "psi")
    sheet.option("k_A", "Steel required over steel provided", inputs["required_over_provided"], 1)
    # In compression, only the lap of the highest grade depends on the rule for tension.
    needs_tension = not compression or np.any(grade > _GRADE_80)
    if needs_tension:
        sheet.add_covers()
        sheet.add_stirrups()
        sheet.add_share_lapped(inputs["lapped_pct"])
    _add_bundle(sheet, inputs["bundle"])
    _check_range(sheet, strength, stress, grade, compression)
    _note_unused(sheet, end, compression, confined, in_column_core)

    sheet.stage = "Concrete"
    sheet.step("f_root", "Root of the strength", "min(sqrt(f_c), 100)", "psi", "25.4.1.4")
    weight = f"Factor λ for {'lightweight' if lightweight else 'normal-weight'} concrete"
    sheet.given("lambda_c", weight, 0.75 if lightweight else 1, source=_FACTORS)
    if needs_tension:
        _add_straight_bar(sheet, grade, good_bond)
        _add_tension_lap(sheet)
    if compression:
        _add_compression(sheet, confined)
        _add_compression_lap(sheet, stress, grade)
        return sheet.lengths(anchorage="l_dc", lap="l_sc")
    if end == "straight":
        sheet.stage = "Anchorage"
        source = f"25.4.2.1; excess steel by 25.4.10, {UNATTRIBUTED}"
        sheet.step("l_d", "Anchorage", _bundled(sheet, "max(k_A * l_basic, 12)"), "in", source)
        return sheet.lengths(anchorage="l_d", lap="l_st")

    sheet.stage = f"Anchorage with a {end}"
    _add_end_factors(sheet, end, in_column_core)
    if end == "hook":
        _add_hook(sheet, confined)
        return sheet.lengths(anchorage="l_dh", lap="l_st")
    _add_head(sheet, confined)
    return sheet.lengths(anchorage="l_dt", lap="l_st")


def _check_end(end: End, compression: bool, lightweight: bool, bundle: Array) -> None:
    ends: tuple[End, ...] = ("straight", "hook", "head")
    if flag("compression", compression):
        ends = ("straight",)
    why = f"{_CODE} lets no hook or head develop a bar in compression"
    check_case(end, compression, ends=ends, has_compression=True, why=why)
    if end == "head" and lightweight:
        raise ValueError(f"lightweight must be False for a head, because {_CODE} forbids it")
    require(
        (bundle == 1) | (end == "straight"),
        "bundle must be 1 for a hook or a head, because we could confirm no rule for more",
        bundle,
    )


def _check_range(
    sheet: Sheet, strength: Array, stress: Array, grade: Values, compression: bool
) -> None:
    sheet.warn_if_above_yield(stress)
    sheet.warn_if_crowded()
    sheet.warn_if(
        (strength < 17) | (grade > _GRADE_100),
        f"{_CODE} needs fck from 17 MPa, and Grade 100 at most.",
    )
    lap = "compression lap of two bars" if compression else "tension lap of a bar"
    sheet.warn_if(
        sheet.at.diameter > _NO_11,
        f"{_CODE} allows no {lap} over No. 11 (36 mm), by 25.5.1.1. Only the anchorage applies.",
    )
    sheet.warn_if(
        sheet.is_below_yield(stress),
        f"steel_stress is below the bar's fy. {_CODE} takes the full yield strength for a lap, "
        "a hook or a head, so these are shorter than it allows.",
    )
    sheet.note(
        "No yield strength was stated, so the stress is taken to be the yield strength.",
        when=not sheet.bar.states_its_fy,
    )
    sheet.note(
        "Excess steel may not shorten a bar in a system that resists earthquakes.",
        when=sheet["k_A"] < 1,
    )


def _note_unused(
    sheet: Sheet, end: End, compression: bool, confined: bool, in_column_core: bool
) -> None:
    """Name each input that was given, but that the anchorage in this case does not use."""
    is_straight_tension = end == "straight" and not compression
    sheet.note(
        "The amount of the stirrups does not count for this anchorage. Ties earn a credit only "
        "if they are said to confine a hook, or a bar in compression.",
        when=np.any(sheet.at.stirrup_area) and not is_straight_tension,
    )
    sheet.note(
        "A straight bar in tension earns nothing for being confined. Give its stirrups instead.",
        when=confined and is_straight_tension,
    )
    sheet.note(
        "A straight bar earns nothing for ending in a column's core.",
        when=in_column_core and end == "straight",
    )


def _add_bundle(sheet: Sheet, bundle: Array) -> None:
    if np.all(bundle == 1):
        return
    source = "25.6.1; confirmed for the 2002 edition"
    sheet.given("n_b", "Bars in the bundle", bundle)
    k_n = np.select([bundle == 3, bundle == 4], [1.2, 1.33], default=1)
    sheet.given("k_n", "Factor for the bundle: 1.2 for three, 1.33 for four", k_n, source=source)
    sheet.step("d_eq", "Diameter of one bar of the same area", "d_b * sqrt(n_b)", "in", source)
    sheet.warn_if(
        (bundle > 1) & (sheet.at.diameter > _NO_11),
        f"{_CODE} allows no bundle of bars over No. 11 (36 mm) in a beam.",
    )
    sheet.note("The bars of a bundle are lapped one at a time, and their laps must not overlap.")


def _bundled(sheet: Sheet, length: str) -> str:
    """The formula for a length, with the factor for a bundle if there is one."""
    return f"k_n * {length}" if "k_n" in sheet else length


def _reaches(value: Values, limit: Values) -> NDArray[np.bool_]:
    """Whether a value is at least its limit, though a change of units has rounded them."""
    return np.asarray(ROUNDING * value >= limit)


def _add_straight_bar(sheet: Sheet, grade: Values, good_bond: bool) -> None:
    """Add ``l_basic``, the length of a straight bar in tension before its minimum."""
    sheet.stage = "Straight bar in tension"
    size = "d_eq" if "d_eq" in sheet else "d_b"
    c_b = f"min(c_y, c_x, c_s / 2) + {size} / 2"
    sheet.step("c_b", "Least cover, to the bar's centre", c_b, "in", "25.4.2.4")
    per_length = "25.4.2.4; our A_tr is the code's A_tr / (s n)"
    sheet.step("K_tr", "Stirrups, as cover", "40 * A_tr", "in", per_length)
    sheet.step("k_c", "Confinement", f"min((c_b + K_tr) / {size}, 2.5)", source="25.4.2.4")
    is_close = sheet["c_s"] + sheet[size] < 6
    sheet.warn_if(
        (grade >= _GRADE_80_FROM) & is_close & (sheet["K_tr"] < 0.5 * sheet[size]),
        f"{_CODE} needs stirrups around closely spaced bars of Grade 80 and above.",
    )

    sheet.add_casting_factor("psi_t", good_bond, poor=1.3, source=_FACTORS)
    add_coating_factor(sheet, "psi_e", _FACTORS)
    psi_s = np.where(sheet.at.diameter < _NO_6, 0.8, 1)
    sheet.given("psi_s", "Factor for size: 0.8 up to No. 6", psi_s, source=_FACTORS)
    psi_g = np.select([grade <= _GRADE_60, grade <= _GRADE_80], [1, 1.15], default=1.3)
    name = "Factor for grade: 1, 1.15 or 1.3 up to Grade 60, 80 or 100"
    sheet.given("psi_g", name, psi_g, source=_FACTORS)
    product = "min(psi_t * psi_e, 1.7) * psi_s * psi_g"
    sheet.step("psi", "The four factors together", product, source=_FACTORS)
    length = "3 / 40 * f_y * psi * d_b / (lambda_c * f_root * k_c)"
    sheet.step("l_basic", "Length before its minimum", length, "in", "25.4.2.4")


def add_coating_factor(sheet: Sheet, symbol: str, source: str) -> None:
    """Add the factor for epoxy on a straight bar, which the North American codes share."""
    if sheet.bar.coating != "epoxy":
        sheet.given(symbol, "Factor for a bar without epoxy", 1, source=source)
        return
    size = sheet.at.diameter
    if "n_b" in sheet:
        size = size * np.sqrt(sheet["n_b"])
    has_thin_cover = sheet.at.least_cover < 3 * size  # or a clear spacing under 6 diameters
    name = "Factor for epoxy: 1.5 under 3 diameters of cover or 6 of clear spacing, else 1.2"
    sheet.given(symbol, name, np.where(has_thin_cover, 1.5, 1.2), source=source)


def _add_tension_lap(sheet: Sheet) -> None:
    sheet.stage = "Lap in tension"
    is_class_a = (sheet["k_A"] <= 0.5) & (sheet["rho_1"] <= 50)
    sheet.given(
        "k_lap",
        "Factor for the lap: 1.3 for Class B, or 1 for Class A, with twice the steel required "
        "and at most half of it lapped",
        np.where(is_class_a, 1, 1.3),
        source=f"Table 25.5.2.1; Class A {UNATTRIBUTED}",
    )
    lap = _bundled(sheet, "max(k_lap * l_basic, 12)")
    sheet.step("l_st", "Lap in tension", lap, "in", "Table 25.5.2.1")


def _add_compression(sheet: Sheet, confined: bool) -> None:
    sheet.stage = "Anchorage in compression"
    name = "Factor for ties: 0.75 inside a spiral or close ties"
    sheet.given("psi_r", name, 0.75 if confined else 1, source=f"25.4.9.3, {UNATTRIBUTED}")
    length = "max(1 / (50 * lambda_c * f_root), 0.0003) * f_y * psi_r * d_b"
    sheet.step("l_c", "Length before its minimum", length, "in", "25.4.9.2")
    source = f"25.4.9.1; excess steel by 25.4.10, {UNATTRIBUTED}"
    sheet.step("l_dc", "Anchorage", _bundled(sheet, "max(k_A * l_c, 8)"), "in", source)


def _add_compression_lap(sheet: Sheet, stress: Array, grade: Values) -> None:
    sheet.stage = "Lap in compression"
    source = "25.5.5.1"
    sheet.step(
        "l_s",
        "Length before its minimum",
        "0.0005 * f_y * d_b",
        unit="in",
        source=source,
        when=stress <= _GRADE_60,
        otherwise="(0.0009 * f_y - 24) * d_b",
    )
    k_f = np.where(_reaches(sheet["f_c"], 3000), 1, 4 / 3)
    sheet.given("k_f", "Factor for concrete: 4/3 below 3000 psi", k_f, source=source)
    lap = _bundled(sheet, "k_f * max(l_s, 12)")
    sheet.step(
        "l_sc",
        "Lap; above Grade 80, at least that in tension",
        lap,
        unit="in",
        source=source,
        when=grade <= _GRADE_80,
        otherwise=f"max({lap}, l_st)",
    )


def _add_end_factors(sheet: Sheet, end: End, in_column_core: bool) -> None:
    """Add the factors that hooks and heads share."""
    source = "Table 25.4.3.2" if end == "hook" else f"Table 25.4.4.3, {UNATTRIBUTED}"
    sheet.warn_if(
        sheet["k_A"] < 1,
        f"{_CODE} develops a {end} for the full yield strength, so excess steel is ignored.",
    )
    sheet.note(
        f"The lap is that of straight bars, with no credit for the {end}. "
        "The casting position counts only for that lap."
    )
    sheet.step("s", "Spacing of the bars' centres", "c_s + d_b", "in")
    psi_e = 1.2 if sheet.bar.coating == "epoxy" else 1
    sheet.given("psi_e_end", "Factor for coating: 1.2 for epoxy", psi_e, source=source)
    is_in_core = in_column_core & _reaches(sheet["c_x"], 2.5)
    is_covered = is_in_core | _reaches(sheet["c_x"], 6 * sheet["d_b"])
    sheet.given(
        "psi_o",
        "Factor for side cover: 1 up to No. 11 with 6 diameters, or with 2.5 in inside a "
        "column's core; else 1.25",
        np.where(is_covered & (sheet.at.diameter <= _NO_11), 1, 1.25),
        source=source,
    )
    sheet.step("psi_c", "Factor for concrete", "min(f_c / 15000 + 0.6, 1)", source=source)


def _add_hook(sheet: Sheet, confined: bool) -> None:
    is_held = confined | _reaches(sheet["s"], 6 * sheet["d_b"])
    sheet.given(
        "psi_r",
        "Factor for ties: 1 up to No. 11 with centres 6 diameters apart, or with ties of 0.4 "
        "times the hooked area; else 1.6",
        np.where(is_held & (sheet.at.diameter <= _NO_11), 1, 1.6),
        source="Table 25.4.3.2",
    )
    length = "f_y * psi_e_end * psi_r * psi_o * psi_c * d_b**1.5 / (55 * lambda_c * f_root)"
    _add_end_length(sheet, "l_dh", basic="l_hook", formula=length, source="25.4.3.1")


def _add_head(sheet: Sheet, confined: bool) -> None:
    d_b = sheet["d_b"]
    has_cover = _reaches(np.minimum(sheet["c_y"], sheet["c_x"]), 2 * d_b)
    sheet.warn_if(
        ~(has_cover & _reaches(sheet["s"], 3 * d_b) & (sheet.at.diameter <= _NO_11)),
        f"{_CODE} allows a head only up to No. 11 (36 mm), with 2 diameters of cover and "
        "centres 3 diameters apart.",
    )
    sheet.note("The head is assumed to bear on at least 4 times the bar's area.")
    sheet.note("Ties earn a head no credit here, because that rule is only recalled.", confined)
    sheet.given(
        "psi_p",
        "Factor for spacing: 1 with centres 6 diameters apart, else 1.6",
        np.where(_reaches(sheet["s"], 6 * d_b), 1, 1.6),
        source=f"Table 25.4.4.3, {RECALLED}",
    )
    source = f"25.4.4.2, {UNATTRIBUTED}"
    length = "f_y * psi_e_end * psi_p * psi_o * psi_c * d_b**1.5 / (75 * f_root)"
    _add_end_length(sheet, "l_dt", basic="l_head", formula=length, source=source)


def _add_end_length(sheet: Sheet, symbol: str, basic: str, formula: str, source: str) -> None:
    """Add the length of a hooked or a headed bar, which have the same minimum."""
    sheet.step(basic, "Length before its minimum", formula, "in", source)
    sheet.step(symbol, "Anchorage", f"max({basic}, 8 * d_b, 6)", "in", source)
