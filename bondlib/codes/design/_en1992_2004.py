"""Design lengths by the 2004 edition of Eurocode 2, in its own symbols, mm and MPa."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, number, require
from bondlib.codes._layout import checked_layout
from bondlib.codes.design._inputs import End, check_case, checked_bundle, checked_strengths
from bondlib.codes.design._lengths import Lengths
from bondlib.codes.design._sheet import RECALLED, Sheet
from bondlib.materials import Bar, Stirrups

_CODE = "EN 1992-1-1:2004"
_FACTORS = "Table 8.2"
_LARGEST_BUNDLE = 55  # mm
_BEST_K = 0.1


def en1992_2004(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    bundle: ArrayLike = 1,
    lapped_pct: ArrayLike = 100,
    K: ArrayLike = 0.1,
    pressure: ArrayLike = 0,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
    gamma_c: ArrayLike = 1.5,
    gamma_s: ArrayLike = 1.15,
    alpha_ct: ArrayLike = 1,
) -> Lengths:
    """The design anchorage and lap lengths by EN 1992-1-1:2004, 8.4, 8.7 and 8.9, for a beam.

    It is checked against Blueprints and published tables. Recalled: the cover that counts, the
    values of ``K``, the floor of 0.7 on the product of the reductions in a lap, that pressure helps
    only in tension, the least spacing, and that bars over 32 mm should generally not be lapped.
    The concrete is of normal weight.

    Args:
        bar: Its design yield strength is ``bar.fy / gamma_s``.
        fck: Characteristic cylinder strength, MPa. Nothing is gained above 60.
        steel_stress: Design stress, MPa.
        end: ``"straight"``, or ``"hook"`` for a standard hook or bend, whose length is measured
            to the outside of the bend. The lap is then that of hooked bars. This edition has no
            rule for a ``"head"``.
        compression: Whether the bar is in compression, where no factor shortens it.
        good_bond: False for a bar near the top of a pour.
        bundle: The number of bars in contact. They count as one bar of the same area, to which
            the covers, the spacing and the stirrups' legs then belong.
        lapped_pct: The share of the bars that are lapped at one section, %.
        K: 0.1 for a bar in a stirrup's corner, 0.05 along its leg, 0 outside it. The default is
            the most favourable, and the working says so.
        pressure: Across the splitting plane, MPa.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With legs for each bar or lapped pair. Those along the resulting length count.
        gamma_c: The partial factor of concrete. A national annex may change this and the next two.
        gamma_s: The partial factor of steel.
        alpha_ct: The factor for long-term effects on the tensile strength.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> lengths = design.en1992_2004(Bar(16, 32), fck=30, steel_stress=435)
    >>> round(lengths.anchorage, 1)
    486.3
    >>> print(lengths.working.find("l_b_rqd"))
    l_b_rqd = phi × sigma_sd / (4 × f_bd) = 16 × 435 / (4 × 3.0413) = 572.13 mm
    """
    f_ck, sigma_sd = checked_strengths(bar, fck, steel_stress, good_bond)
    no_head = f"{_CODE} has no rule for headed bars"
    check_case(end, compression, ends=("straight", "hook"), has_compression=True, why=no_head)
    inputs = {
        "bundle": checked_bundle(bundle),
        "lapped_pct": number("lapped_pct", lapped_pct, above=0, at_most=100),
        "K": number("K", K, at_least=0, at_most=_BEST_K),
        "pressure": number("pressure", pressure, at_least=0),
        "gamma_c": number("gamma_c", gamma_c, at_least=1),
        "gamma_s": number("gamma_s", gamma_s, at_least=1),
        "alpha_ct": number("alpha_ct", alpha_ct, above=0, at_most=1),
    }
    at = checked_layout(
        bar, side_cover, clear_spacing, stirrups, fck=f_ck, steel_stress=sigma_sd, **inputs
    )
    number("diameter", at.diameter, below=132)  # where eta_2 leaves no bond

    sheet = Sheet(_CODE, bar, at, end, compression)
    sheet.given("f_ck", "Characteristic cylinder strength", f_ck, "MPa")
    sheet.given("sigma_sd", "Design stress in the bar", sigma_sd, "MPa")
    sheet.add_share_lapped(inputs["lapped_pct"])
    sheet.given("gamma_c", "Partial factor of concrete", inputs["gamma_c"], source="National")
    sheet.given("alpha_ct", "Factor for long-term effects", inputs["alpha_ct"], source="National")
    if not compression:
        sheet.add_covers()
        sheet.option("p", "Transverse pressure", inputs["pressure"], 0, "MPa")
    if stirrups is not None and not compression:
        _add_stirrups(sheet, inputs["K"], inputs["gamma_s"])
    add_notional_diameter(sheet, inputs["bundle"], compression, source="eq. 8.14")

    check_scope(sheet, most_fck=90)
    sheet.warn_if(
        sheet["phi"] > 32,
        f"{_CODE} has further rules for bars over 32 mm, in 8.8, and generally allows "
        "no lap of them.",
    )

    _add_basic_length(sheet, good_bond)
    if compression:
        sheet.note("A hook adds nothing to a bar in compression.", when=end == "hook")
        _add_compression(sheet)
    else:
        _add_tension(sheet, end)
    return sheet.lengths(anchorage="l_bd", lap="l_0")


def check_scope(sheet: Sheet, most_fck: float) -> None:
    """Warn of what lies outside either edition's rule, once the sheet has its inputs."""
    f_ck = sheet["f_ck"]
    sheet.warn_if_epoxy()
    sheet.warn_if_above_yield(np.asarray(sheet["sigma_sd"]))
    sheet.warn_if(
        (f_ck < 12) | (f_ck > most_fck), f"{sheet.code} covers fck of 12 to {most_fck} MPa."
    )
    sheet.warn_if_crowded()
    sheet.note_normal_weight()
    # Only a note, because published tables of lengths run on to such covers.
    sheet.note(
        "The cover is under one diameter, which we recall as the least that the code allows.",
        when=np.minimum(sheet.at.cover, sheet.at.side_cover) < sheet["phi"],
    )


def add_notional_diameter(sheet: Sheet, bundle: Array, compression: bool, source: str) -> None:
    """Add ``phi``, the diameter of the bar or of its bundle, as both editions define it."""
    if np.all(bundle == 1):
        sheet.step("phi", "Diameter, in the code's symbol", "d_b", "mm")
        return
    sheet.given("n_b", "Bars in the bundle", bundle)
    sheet.step("phi", "Diameter of one bar of the same area", "d_b * sqrt(n_b)", "mm", source)
    require(
        (bundle == 1) | (sheet["phi"] <= _LARGEST_BUNDLE),
        f"bundle must have an equivalent diameter of at most {_LARGEST_BUNDLE} mm",
        sheet["phi"],
    )
    sheet.warn_if(
        (bundle == 4) & (not compression),
        "Eurocode 2 allows a bundle of four only in a lap, or in vertical bars in compression.",
    )
    sheet.note(
        "The bars of a large bundle must end, and be lapped, at staggered points. "
        "Those rules are not checked."
    )


def _add_stirrups(sheet: Sheet, K: Array, gamma_s: Array) -> None:
    sheet.add_stirrups()
    sheet.given("K", "Factor for the bar's place in the stirrup", K, source=f"Fig. 8.4, {RECALLED}")
    sheet.note(
        "K = 0.1 is the default, and the most favourable value: the bar lies in a stirrup's "
        "corner. It is 0.05 along a leg, and 0 outside the stirrup.",
        when=K == _BEST_K,
    )
    source = "Given" if sheet.bar.states_its_fy else "Assumed"
    sheet.given("f_yk", "Characteristic yield strength", sheet.bar.fy, "MPa", source)
    sheet.given("gamma_s", "Partial factor of steel", gamma_s, source="National")


def _add_basic_length(sheet: Sheet, good_bond: bool) -> None:
    """Add the design bond strength ``f_bd``, and the length ``l_b_rqd`` that it needs."""
    sheet.stage = "Bond strength"
    sheet.step(
        "f_ctm",
        "Mean tensile strength",
        "0.3 * f_ck**(2 / 3)",
        unit="MPa",
        source="Table 3.1; at most that of C60, by 8.4.2(2)",
        when=sheet["f_ck"] <= 50,
        otherwise="2.12 * ln(1 + (min(f_ck, 60) + 8) / 10)",
    )
    sheet.step(
        "f_ctd",
        "Design tensile strength",
        "alpha_ct * 0.7 * f_ctm / gamma_c",
        unit="MPa",
        source="eq. 3.16, with the 5 % fractile",
    )
    sheet.add_casting_factor("eta_1", good_bond, poor=0.7, source="8.4.2(2)")
    sheet.step("eta_2", "Factor for large bars", "min((132 - phi) / 100, 1)", source="8.4.2(2)")
    sheet.step("f_bd", "Design bond strength", "2.25 * eta_1 * eta_2 * f_ctd", "MPa", "eq. 8.2")
    sheet.step("l_b_rqd", "Basic length", "phi * sigma_sd / (4 * f_bd)", "mm", "eq. 8.3")


def _add_compression(sheet: Sheet) -> None:
    sheet.stage = "Anchorage"
    sheet.step("l_b_min", "Least anchorage", "max(0.6 * l_b_rqd, 10 * phi, 100)", "mm", "eq. 8.7")
    unreduced = "eq. 8.4, with every factor 1 in compression"
    sheet.step("l_bd", "Anchorage", "max(l_b_rqd, l_b_min)", "mm", unreduced)
    _begin_lap(sheet)
    sheet.step("l_0", "Lap", "max(alpha_6 * l_b_rqd, l_0_min)", "mm", "eq. 8.10")


def _add_tension(sheet: Sheet, end: End) -> None:
    sheet.stage = "Anchorage"
    if end == "hook":
        _add_hook_factors(sheet)
    else:
        _add_straight_factors(sheet)
    sheet.step("alpha_5", "Factor for pressure", "max(1 - 0.04 * p, 0.7)", source=_FACTORS)
    if "A_tr" in sheet:
        sheet.step("A_s", "Area of the bar", "pi * phi**2 / 4", "mm²")
    _add_reduction(sheet, "", length="l_b_rqd", least_stirrups="0.25", source="eq. 8.5")
    sheet.step("l_b_min", "Least anchorage", "max(0.3 * l_b_rqd, 10 * phi, 100)", "mm", "eq. 8.6")
    sheet.step(
        "l_bd",
        "Anchorage",
        "max(alpha_1 * alpha_235 * l_b_rqd, l_b_min)",
        unit="mm",
        source="eq. 8.4, with no welded cross bars",
    )

    _begin_lap(sheet)
    _add_reduction(
        sheet,
        "_lap",
        length="alpha_6 * l_b_rqd",
        least_stirrups="sigma_sd * gamma_s / f_yk",
        source=f"eq. 8.5; its use in a lap is {RECALLED}",
    )
    lap = "max(alpha_1 * alpha_235_lap * alpha_6 * l_b_rqd, l_0_min)"
    sheet.step("l_0", "Lap", lap, "mm", "eq. 8.10")


def _add_straight_factors(sheet: Sheet) -> None:
    sheet.step("c_d", "Cover that counts", "min(c_y, c_x, c_s / 2)", "mm", f"Fig. 8.3, {RECALLED}")
    sheet.given("alpha_1", "Factor for a straight end", 1, source=_FACTORS)
    alpha_2 = "min(max(1 - 0.15 * (c_d - phi) / phi, 0.7), 1)"
    sheet.step("alpha_2", "Factor for cover", alpha_2, source=_FACTORS)


def _add_hook_factors(sheet: Sheet) -> None:
    sheet.note("The lap is that of bars that both end in a hook.")
    # A hook splits the concrete in its own plane, so only the cover beside it counts.
    sheet.step("c_d", "Cover that counts", "min(c_x, c_s / 2)", "mm", f"Fig. 8.3, {RECALLED}")
    alpha_1 = np.where(sheet["c_d"] > 3 * sheet["phi"], 0.7, 1)
    source = f"{_FACTORS}: 0.7 if that cover exceeds 3 diameters"
    sheet.given("alpha_1", "Factor for a hook", alpha_1, source=source)
    alpha_2 = "min(max(1 - 0.15 * (c_d - 3 * phi) / phi, 0.7), 1)"
    sheet.step("alpha_2", "Factor for cover", alpha_2, source=_FACTORS)


def _add_reduction(
    sheet: Sheet, suffix: str, length: str, least_stirrups: str, source: str
) -> None:
    """Add ``alpha_3`` and ``alpha_235`` for a length. ``least_stirrups`` is ΣA_st,min / A_s."""
    alpha_3 = f"alpha_3{suffix}"
    if "A_tr" in sheet:
        # Table 8.2 has alpha_3 = 1 - K (ΣA_st - ΣA_st,min) / A_s. The stirrups ΣA_st are those
        # along the reduced length, which holds alpha_3 itself, so we solve for it.
        along = f"A_st{suffix}"
        name = "Stirrup area along the length, before its reduction by stirrups"
        sheet.step(along, name, f"A_tr * alpha_1 * alpha_2 * alpha_5 * {length}", "mm²")
        sheet.step(
            alpha_3,
            "Factor for stirrups",
            f"min(max((1 + K * {least_stirrups}) / (1 + K * {along} / A_s), 0.7), 1)",
            source=f"{_FACTORS}, solved so that only stirrups along the final length count",
        )
    else:
        sheet.given(alpha_3, "Factor without stirrups", 1, source=_FACTORS)
    product = f"max(alpha_2 * {alpha_3} * alpha_5, 0.7)"
    sheet.step(f"alpha_235{suffix}", "The three reductions together", product, source=source)


def _begin_lap(sheet: Sheet) -> None:
    sheet.stage = "Lap"
    alpha_6 = "min(max(sqrt(rho_1 / 25), 1), 1.5)"
    sheet.step("alpha_6", "Factor for the share lapped", alpha_6, source="8.7.3(1)")
    least = "max(0.3 * alpha_6 * l_b_rqd, 15 * phi, 200)"
    sheet.step("l_0_min", "Least lap", least, "mm", "eq. 8.11")
