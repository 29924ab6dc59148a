"""Design lengths by the 2023 edition of Eurocode 2, in its own symbols, mm and MPa."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, flag, number, require_kind
from bondlib.codes._layout import checked_layout
from bondlib.codes.design._en1992_2004 import add_notional_diameter, check_scope
from bondlib.codes.design._inputs import End, check_case, checked_bundle, checked_strengths
from bondlib.codes.design._lengths import Lengths
from bondlib.codes.design._sheet import Sheet
from bondlib.materials import Bar, Stirrups

_CODE = "EN 1992-1-1:2023"
_LENGTH = "eq. 11.3"
_COVER = "11.4.2"
_BENDS = "11.4.4"


def en1992_2023(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    bundle: ArrayLike = 1,
    confined: bool = False,
    pressure: ArrayLike = 0,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    end_cover: ArrayLike = 0,
    stirrups: Stirrups | None = None,
    transverse_bars: Stirrups | None = None,
    k_lb: ArrayLike = 50,
    n_sigma: ArrayLike = 1.5,
    k_ls: ArrayLike = 1.2,
) -> Lengths:
    """The design anchorage and lap lengths by EN 1992-1-1:2023, 11.4 and 11.5.

    It is known from one unreleased implementation, pull request 134 of structuralcodes, whose
    Table 11.1 it reproduces. That the last three arguments are national choices is recalled. The
    lap is always that of straight bars in tension, because we could confirm no shorter one. Bundles
    are held to the limits of the 2004 edition, and limits on laps of large bars are not checked.
    The concrete is of normal weight.

    Args:
        bar: The bar and its cover.
        fck: Characteristic cylinder strength, MPa.
        steel_stress: Design stress, MPa.
        end: ``"straight"``, or ``"hook"`` for a standard hook or bend, which is worth 15 diameters.
            We could not confirm the rule for a ``"head"``.
        compression: Whether the bar is in compression. A straight one then gets its length in
            tension, because the credit for bearing on its end is only recalled.
        good_bond: False for a bar near the top of a pour.
        bundle: The number of bars in contact. They count as one bar of the same area.
        confined: Whether the stirrups' legs cross the splitting plane beside the bar, and so count
            as extra cover.
        pressure: Across the splitting plane, MPa. It counts as extra cover.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        end_cover: To the nearest free face across the bar's axis, mm. A hook counts in
            compression only if this is 3.5 diameters or more.
        stirrups: With legs for each bar or lapped pair. They count only if ``confined``.
        transverse_bars: The diameter and spacing of bars that cross within the cover.
        k_lb: The factor on the anchorage, which is 35 in an accidental situation.
        n_sigma: The power of the stress.
        k_ls: The factor on a lap.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> lengths = design.en1992_2023(Bar(16, 32), fck=30, steel_stress=435)
    >>> round(lengths.anchorage, 1), round(lengths.lap, 1)
    (587.1, 704.5)
    """
    f_ck, sigma_sd = checked_strengths(bar, fck, steel_stress, good_bond)
    no_head = f"we could not confirm the rule of {_CODE} for headed bars"
    check_case(end, compression, ends=("straight", "hook"), has_compression=True, why=no_head)
    require_kind("transverse_bars", transverse_bars, Stirrups, optional=True)
    if flag("confined", confined) and stirrups is None:
        raise ValueError("stirrups must be given if confined is True")
    inputs = {
        "bundle": checked_bundle(bundle),
        "pressure": number("pressure", pressure, at_least=0),
        "end_cover": number("end_cover", end_cover, at_least=0),
        "k_lb": number("k_lb", k_lb, above=0),
        "n_sigma": number("n_sigma", n_sigma, at_least=1, at_most=2),
        "k_ls": number("k_ls", k_ls, at_least=1),
    }
    others = {"fck": f_ck, "steel_stress": sigma_sd, **inputs}
    at = checked_layout(
        bar, side_cover, clear_spacing, stirrups, transverse_bars=transverse_bars, **others
    )

    sheet = Sheet(_CODE, bar, at, end, compression)
    sheet.given("f_ck", "Characteristic cylinder strength", f_ck, "MPa")
    sheet.given("sigma_sd", "Design stress in the bar", sigma_sd, "MPa")
    sheet.add_covers()
    sheet.given("k_lb", "Factor on the anchorage", inputs["k_lb"], source="National")
    sheet.given("n_sigma", "Power of the stress", inputs["n_sigma"], source="National")
    sheet.given("k_ls", "Factor on a lap", inputs["k_ls"], source="National")
    add_notional_diameter(sheet, inputs["bundle"], compression, source="11.4.3")
    check_scope(sheet, most_fck=100)
    sheet.note(
        "The stirrups earn no credit, because they were not said to confine the bar.",
        when=stirrups is not None and not confined,
    )

    _add_cover(sheet, confined, inputs["pressure"], transverse_bars)
    _add_straight_length(sheet, good_bond)
    if end == "hook":
        _add_hook(sheet, compression, inputs["end_cover"])
    sheet.note(
        "A straight bar in compression is given its length in tension. The code may allow less.",
        when=compression and end == "straight",
    )

    sheet.stage = "Lap"
    sheet.step("l_sd", "Lap", "max(k_ls * l_bd, 15 * phi)", "mm", "11.5")
    sheet.note("The lap is that of straight bars in tension.", when=compression or end == "hook")
    return sheet.lengths(anchorage="l_bd_hook" if end == "hook" else "l_bd", lap="l_sd")


def _add_cover(
    sheet: Sheet, confined: bool, pressure: Array, transverse_bars: Stirrups | None
) -> None:
    """Add ``c_d``, the cover that counts, with any credit for confinement."""
    sheet.stage = "Cover"
    cover = "c_y"
    if transverse_bars is not None:
        sheet.given("phi_t", "Diameter of the transverse bars", transverse_bars.diameter, "mm")
        sheet.given("s_t", "Spacing of the transverse bars", transverse_bars.spacing, "mm")
        cover = "c_y + 25 * phi_t**2 / s_t"
    least = f"min({cover}, c_x, c_s / 2, 3.75 * phi)"

    credits = []
    if confined:
        sheet.add_stirrups()
        sheet.step("rho_conf", "Ratio of confining steel", "A_tr / phi", source=_COVER)
        credits.append("70 * rho_conf")
    if np.any(pressure):
        sheet.given("sigma_ccd", "Transverse pressure", pressure, "MPa")
        credits.append("12 * sigma_ccd / sqrt(f_ck)")
    if not credits:
        sheet.step("c_d", "Cover that counts", least, "mm", _COVER)
        return
    sheet.step("c_0", "Cover before confinement", least, "mm", _COVER)
    with_credit = f"min(c_0 + ({' + '.join(credits)}) * phi, 6 * phi)"
    sheet.step("c_d", "Cover that counts, with confinement", with_credit, "mm", _COVER)


def _add_straight_length(sheet: Sheet, good_bond: bool) -> None:
    sheet.stage = "Anchorage"
    sheet.add_casting_factor("k_cp", good_bond, poor=1.2, source=_COVER)
    sheet.step("k_sigma", "Term for stress", "(sigma_sd / 435)**n_sigma", source=_LENGTH)
    sheet.step("k_f", "Term for concrete", "sqrt(max(25 / f_ck, 0.3))", source=_LENGTH)
    sheet.step("k_size", "Term for size", "max(phi / 20, 0.6)**(1 / 3)", source=_LENGTH)
    sheet.step("k_c", "Term for cover", "sqrt(1.5 * phi / c_d)", source=_LENGTH)
    length = "max(k_lb * k_cp * k_sigma * k_f * k_size * k_c * phi, 10 * phi)"
    sheet.step("l_bd", "Anchorage of a straight bar", length, "mm", _LENGTH)


def _add_hook(sheet: Sheet, compression: bool, end_cover: Array) -> None:
    counts: ArrayLike = True
    source = _BENDS
    if compression:
        sheet.option("c_end", "Distance to a free face beyond the hook", end_cover, 0, "mm")
        counts = sheet["c_end"] >= 3.5 * sheet["phi"]
        source = f"{_BENDS}: in compression, only if that distance is 3.5 diameters or more"
    sheet.step(
        "l_bd_hook",
        "Anchorage with a hook",
        "max(l_bd - 15 * phi, 10 * phi)",
        unit="mm",
        source=source,
        when=counts,
        otherwise="l_bd",
    )
