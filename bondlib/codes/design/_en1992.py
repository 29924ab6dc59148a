"""Design lengths by the two editions of Eurocode 2, in its own symbols, mm and MPa."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, warn_if
from bondlib.codes._layout import checked_layout
from bondlib.codes.design._lengths import (
    Lengths,
    checked_strengths,
    warn_if_above_yield,
    warn_if_epoxy,
)
from bondlib.materials import Bar, Stirrups

# The recommended partial factors of concrete and steel.
GAMMA_C = 1.5
GAMMA_S = 1.15


def en1992_2004(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    lapped_pct: ArrayLike = 100,
    K: ArrayLike = 0.1,
    pressure: ArrayLike = 0,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Lengths:
    """The design anchorage and lap lengths by EN 1992-1-1:2004, 8.4 and 8.7, for a beam.

    It takes the recommended factors, and is checked against Blueprints and published tables.
    Recalled: the cover that counts, the values of ``K``, the floor of 0.7 on the product of the
    reductions in a lap, and that bars over 32 mm should generally not be lapped.

    Args:
        bar: Its design yield strength is ``bar.fy / 1.15``.
        fck: Characteristic cylinder strength, MPa. Nothing is gained above 60.
        steel_stress: Design stress, MPa.
        good_bond: False for a bar near the top of a pour.
        lapped_pct: The share of the bars that are lapped at one section, %.
        K: 0.1 for a bar in a stirrup's corner, 0.05 along its leg, 0 outside it.
        pressure: Across the splitting plane, MPa.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With legs for each bar or lapped pair. Those along the resulting length count.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> round(design.en1992_2004(Bar(16, 32), fck=30, steel_stress=435).anchorage, 1)
    486.3
    """
    f_ck, sigma_sd = checked_strengths(bar, fck, steel_stress, good_bond)
    rho_1 = number("lapped_pct", lapped_pct, above=0, at_most=100)
    K = number("K", K, at_least=0, at_most=0.1)
    p = number("pressure", pressure, at_least=0)
    others = {"fck": f_ck, "steel_stress": sigma_sd, "lapped_pct": rho_1, "K": K, "pressure": p}
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, **others)
    phi = number("diameter", at.diameter, below=132)  # where eta_2 leaves no bond
    warn_if_epoxy(bar)
    warn_if_above_yield(bar, sigma_sd)
    warn_if((f_ck < 12) | (f_ck > 90), "EN 1992-1-1:2004 covers fck of 12 to 90 MPa.")
    warn_if(
        phi > 32,
        "EN 1992-1-1:2004 has further rules for bars over 32 mm, in 8.8, and generally allows "
        "no lap of them.",
    )

    f_bd = _bond_strength(phi, f_ck, good_bond)
    l_b_rqd = phi / 4 * sigma_sd / f_bd  # eq. 8.3
    c_d = at.least_cover
    alpha_2 = np.clip(1 - 0.15 * (c_d - phi) / phi, 0.7, 1)  # Table 8.2
    alpha_5 = np.clip(1 - 0.04 * p, 0.7, 1)  # Table 8.2

    def reduced(length: Array, least_stirrups: Values) -> Array:
        """A length times alpha_2 alpha_3 alpha_5. ``least_stirrups`` is ΣA_st,min / A_s."""
        # Table 8.2 has alpha_3 = 1 - K (ΣA_st - ΣA_st,min) / A_s. The stirrups ΣA_st are those
        # along the reduced length, which holds alpha_3 itself, so we solve for it.
        stirrups_along = at.stirrup_area * alpha_2 * alpha_5 * length / bar.area
        alpha_3 = np.clip((1 + K * least_stirrups) / (1 + K * stirrups_along), 0.7, 1)
        return np.maximum(alpha_2 * alpha_3 * alpha_5, 0.7) * length  # eq. 8.5

    # A straight bar with no welded cross bars has alpha_1 = alpha_4 = 1.
    l_bd = reduced(l_b_rqd, least_stirrups=0.25)  # eq. 8.4
    l_b_min = np.maximum(0.3 * l_b_rqd, np.maximum(10 * phi, 100))  # eq. 8.6

    f_yd = bar.fy / GAMMA_S
    alpha_6 = np.clip(np.sqrt(rho_1 / 25), 1, 1.5)  # with eq. 8.10
    l_0 = reduced(alpha_6 * l_b_rqd, least_stirrups=sigma_sd / f_yd)  # eq. 8.10
    l_0_min = np.maximum(0.3 * alpha_6 * l_b_rqd, np.maximum(15 * phi, 200))  # eq. 8.11
    return Lengths(anchorage=np.maximum(l_bd, l_b_min), lap=np.maximum(l_0, l_0_min))


def _bond_strength(phi: Array, f_ck: Array, good_bond: bool) -> Array:
    """The design bond strength ``f_bd`` of the 2004 edition, MPa."""
    f_ck = np.minimum(f_ck, 60)  # 8.4.2(2): stronger concrete is more brittle
    f_cm = f_ck + 8  # Table 3.1
    f_ctm = np.where(f_ck <= 50, 0.3 * f_ck ** (2 / 3), 2.12 * np.log(1 + f_cm / 10))  # Table 3.1
    f_ctd = 0.7 * f_ctm / GAMMA_C  # eq. 3.16, with the 5 % fractile of Table 3.1
    eta_1 = 1.0 if good_bond else 0.7  # 8.4.2(2)
    eta_2 = np.minimum((132 - phi) / 100, 1)  # 8.4.2(2)
    return 2.25 * eta_1 * eta_2 * f_ctd  # eq. 8.2


def en1992_2023(
    bar: Bar,
    fck: ArrayLike,
    steel_stress: ArrayLike,
    *,
    good_bond: bool = True,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Lengths:
    """The design anchorage and lap lengths by EN 1992-1-1:2023, 11.4 and 11.5.

    It is known from one unreleased implementation, pull request 134 of structuralcodes, whose
    Table 11.1 it reproduces. That the factors are the recommended ones is recalled. Any limit
    that this edition puts on laps of large bars is not checked.

    Args:
        bar: The bar and its cover.
        fck: Characteristic cylinder strength, MPa.
        steel_stress: Design stress, MPa.
        good_bond: False for a bar near the top of a pour.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: They earn no credit here.

    Returns:
        The :class:`Lengths`, mm.

    >>> from bondlib import Bar
    >>> from bondlib.codes import design
    >>> lengths = design.en1992_2023(Bar(16, 32), fck=30, steel_stress=435)
    >>> round(lengths.anchorage, 1), round(lengths.lap, 1)
    (587.1, 704.5)
    """
    f_ck, sigma_sd = checked_strengths(bar, fck, steel_stress, good_bond)
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, fck=f_ck, steel_stress=sigma_sd)
    warn_if_epoxy(bar)
    warn_if_above_yield(bar, sigma_sd)
    warn_if((f_ck < 12) | (f_ck > 100), "EN 1992-1-1:2023 covers fck of 12 to 100 MPa.")

    phi = at.diameter
    k_lb = 50  # 35 in an accidental situation, which is not offered
    k_cp = 1.0 if good_bond else 1.2
    c_d = np.minimum(at.least_cover, 3.75 * phi)
    stress_term = (sigma_sd / 435) ** 1.5
    concrete_term = np.maximum(25 / f_ck, 0.3) ** (1 / 2)
    size_term = np.maximum(phi / 20, 0.6) ** (1 / 3)
    cover_term = (1.5 * phi / c_d) ** (1 / 2)
    l_bd = k_lb * k_cp * phi * stress_term * concrete_term * size_term * cover_term  # eq. 11.3
    l_bd = np.maximum(l_bd, 10 * phi)  # eq. 11.3
    l_sd = np.maximum(1.2 * l_bd, 15 * phi)  # 11.5
    return Lengths(anchorage=l_bd, lap=l_sd)
