"""The design length by ACI 408R-03, in its own symbols, inches and psi."""

from __future__ import annotations

from numpy.typing import ArrayLike

from bondlib.codes._aci408 import (
    LEAST_DIAMETERS,
    MOST_CONFINEMENT,
    SOURCE,
    add_terms,
    checked_rib_area,
)
from bondlib.codes._layout import checked_layout
from bondlib.codes.design._inputs import End, check_case, checked_strengths
from bondlib.codes.design._lengths import Lengths
from bondlib.codes.design._sheet import RECALLED, Sheet
from bondlib.materials import Bar, Stirrups

_ORDINARY_RIBS = 0.0727


def aci408(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    end: End = "straight",
    compression: bool = False,
    good_bond: bool = True,
    rib_area: ArrayLike = _ORDINARY_RIBS,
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
        end: Only ``"straight"``.
        compression: Only False.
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
    why = f"{SOURCE} covers only straight bars in tension"
    check_case(end, compression, ends=("straight",), has_compression=False, why=why)
    R_r = checked_rib_area(rib_area)
    others = {"fck": strength, "steel_stress": stress, "rib_area": R_r}
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, **others)

    sheet = Sheet(SOURCE, bar, at, end, compression, unit="in")
    sheet.metric("f_c", "Specified cylinder strength", strength, "psi")
    sheet.metric("f_s", "Stress to develop", stress, "psi")
    sheet.option("R_r", "Relative rib area", R_r, _ORDINARY_RIBS)
    sheet.add_covers()
    sheet.add_stirrups()
    sheet.warn_if_epoxy()
    sheet.warn_if_above_yield(stress)
    sheet.warn_if_too_weak(strength)
    sheet.note_normal_weight()

    sheet.stage = "Confinement"
    add_terms(sheet)
    sheet.stage = "Anchorage and lap"
    sheet.add_casting_factor("alpha", good_bond, poor=1.3, source=f"{SOURCE}, {RECALLED}")
    sheet.step(
        "l_basic",
        "Length before its minimum",
        f"(f_s / f_c**0.25 - 1970 * omega) * alpha * d_b / (62 * min(k_c, {MOST_CONFINEMENT}))",
        unit="in",
        source=f"{SOURCE}; the cap on confinement is {RECALLED}",
    )
    length = f"max(l_basic, {LEAST_DIAMETERS} * d_b, 12)"
    sheet.step("l_d", "Anchorage or lap", length, "in", f"{SOURCE}, {RECALLED}")
    return sheet.lengths(anchorage="l_d", lap="l_d")
