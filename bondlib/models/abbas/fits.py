"""The curves that chapter 3 fits to each group of beams."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import expit

from bondlib._checks import Array, Values, broadcast, flag, number, plain, require, warn_if
from bondlib.models._switches import checked_wrapped
from bondlib.models.abbas.specimen import Specimen
from bondlib.slip.laws import Envelope, Law
from bondlib.slip.published import HARAJLI_CONSTANTS, harajli_law, wrap_confinement

# Every table below has a column for each of these mass losses. P is the load range in per cent,
# and logarithms are to base 10.
_TESTED_LOSSES = [0, 0.05, 0.09]

#: Free-end slip, unwrapped: S_i = f log P - g and S_f = h log P - l (eqs 3.1-3.3).
TABLE_3_1: list[list[float]] = [
    [0.4, 0.5, 12],  # f
    [0.63, 0.6, 18.5],  # g
    [52, 15, 40],  # h
    [82, 19, 58],  # l
    [26, 10, 30],  # a, the steepness of the final rise
]
#: Free-end slip, wrapped: S_i = m log P - n and D = p - q log P (eqs 3.4-3.6).
TABLE_3_2 = [
    [0.7, 0.7, 0.7],  # m
    [1.15, 1.02, 1.02],  # n
    [1.5, 0.9, 2.5],  # p
    [0.76, 0.39, 1.32],  # q
    [1.5e-5, 3e-5, 2.5e-5],  # C1, of the cube
    [2e-3, 4.2e-3, 4e-3],  # C2, of the square
]
#: Cyclic envelope, unwrapped: A = q1 log P - t1 and B = q2 log P - t2 (eqs 3.18-3.19).
TABLE_3_5 = [
    [0.94, 1.22, 1.72],  # q1
    [1.175, 1.65, 2.42],  # t1
    [1.15, 1.16, 2.25],  # q2
    [1.25, 1.065, 2.87],  # t2
]
#: Cyclic envelope, wrapped: alpha, A and B are each m P + n (eqs 3.20-3.22).
TABLE_3_6 = [
    [0.015, 0.01, 0.027],  # m1, of alpha
    [-0.07, 0.29, -0.6],  # n1
    [0.01, -0.005, -0.04],  # m2, of A
    [-0.055, 0.74, 2.65],  # n2
    [0.042, -0.025, 0.015],  # m3, of B
    [-2.22, 2, -0.38],  # n3
]
# The lowest and highest P at which each group was tested.
_TESTED_LOADS = [
    [(45, 55), (37, 55), (30, 45)],  # unwrapped
    [(62, 70), (50, 65), (48, 60)],  # wrapped
]

# Eq. 3.1: the share of its life at which an unwrapped bar has made half of its final slip.
_HALF_SLIP_LIFE = 0.95
# Harajli's s_1 over s_3: where the pull-out law peaks, as a share of the ribs' clearance.
_PEAK_OVER_CLEARANCE = 0.15


class Group(NamedTuple):
    """A load and the group of beams that carried it, as checked arrays of one shape."""

    load_pct: Array
    is_wrapped: Any
    column: NDArray[np.intp]

    def rows_of(self, table: ArrayLike) -> Array:
        """Return each row's constant for this group's mass loss."""
        return np.array(table)[:, self.column]


def static_envelope(
    wrapped: ArrayLike = False, *, as_printed: bool = False, specimen: Specimen | None = None
) -> Any:
    """Return Harajli's bond-slip law with the constants of Tables 3.3-3.4.

    Args:
        wrapped: Whether the anchorage is wrapped.
        as_printed: Keep eq. 3.14, whose last two branches do not join (erratum A5).
        specimen: To change an assumed input.

    Returns:
        An :class:`~bondlib.slip.Envelope`; or, as printed, a plain function of the slip.

    >>> static_envelope([False, True]).peak_stress.round(3)
    array([5.375, 7.743])
    """
    beam = specimen or Specimen()
    is_wrapped = checked_wrapped(wrapped)
    law = _envelope(beam, is_wrapped, fitted={})
    if flag("as_printed", as_printed):
        return _printed_envelope(law, wrap_confinement(beam.bar, beam.wrap) * is_wrapped)
    return law


def cyclic_envelope(
    load_pct: ArrayLike,
    wrapped: ArrayLike,
    mass_loss: ArrayLike,
    *,
    specimen: Specimen | None = None,
) -> Envelope:
    """Return the bond-slip curve through the peaks of all cycles (eqs 3.18-3.22).

    These are fits to one test each, not strengths: they depend on the load (erratum A8).

    Args:
        load_pct: Load range, in per cent of the static capacity.
        wrapped: Whether the anchorage is wrapped.
        mass_loss: Exactly 0, 0.05 or 0.09. The constants cannot be interpolated.
        specimen: To change an assumed input.

    Returns:
        An :class:`~bondlib.slip.Envelope`.

    >>> round(cyclic_envelope(45, wrapped=False, mass_loss=0).peak_stress, 2)
    3.4
    """
    group = checked_group(load_pct, wrapped, mass_loss)
    P = group.load_pct
    q1, t1, q2, t2 = group.rows_of(TABLE_3_5)
    m1, n1, m2, n2, m3, n3 = group.rows_of(TABLE_3_6)
    alpha = np.where(group.is_wrapped, m1 * P + n1, HARAJLI_CONSTANTS[False]["alpha"])  # eq. 3.20
    A = np.where(group.is_wrapped, m2 * P + n2, q1 * np.log10(P) - t1)  # eqs 3.21 and 3.18
    B = np.where(group.is_wrapped, m3 * P + n3, q2 * np.log10(P) - t2)  # eqs 3.22 and 3.19
    possible = (alpha > 0) & (alpha < 1) & (A > 0) & (B > 0) & (B <= 1)
    require(possible, "load_pct must be one for which the fit gives an envelope (erratum A7)", P)
    fitted = {"alpha": alpha, "A": A, "B": B}
    return _envelope(specimen or Specimen(), group.is_wrapped, fitted)


def free_end_slip(
    life_used: ArrayLike, load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike
) -> Values:
    """Return the slip of the bar's free end after part of its life (eqs 3.1-3.6).

    It describes a test whose life is known; it does not predict one.

    Args:
        life_used: Cycles so far over cycles to failure.
        load_pct: Load range, in per cent of the static capacity.
        wrapped: Whether the anchorage is wrapped.
        mass_loss: Exactly 0, 0.05 or 0.09.

    Returns:
        The slip, mm.

    Raises:
        ValueError: Where the fit gives a negative slip (errata A2 and A4).

    Warns:
        RangeWarning: Where it gives a slip that falls for part of the life (erratum A4).

    >>> free_end_slip([0, 0.95, 1], 45, wrapped=False, mass_loss=0).round(3)
    array([0.031, 2.015, 3.171])
    """
    group = checked_group(load_pct, wrapped, mass_loss)
    used, _ = broadcast(
        life_used=number("life_used", life_used, at_least=0, at_most=1),
        load_pct=group.load_pct,
    )
    unwrapped_slip, has_negative_term = _unwrapped_slip(used, group)
    wrapped_slip, falls = _wrapped_slip(used, group)
    slip = np.where(group.is_wrapped, wrapped_slip, unwrapped_slip)
    possible = (slip >= 0) & (group.is_wrapped | ~has_negative_term)
    rule = "load_pct must be one for which the fit gives no negative slip (A2, A4)"
    require(possible, rule, group.load_pct)
    warn_if(group.is_wrapped & falls, "At this load the fitted slip falls for a time (A4).")
    return plain(slip)


def _unwrapped_slip(used: Array, group: Group) -> tuple[Array, NDArray[np.bool_]]:
    """The slip by eq. 3.1, mm, and whether either of its terms is negative."""
    f, g, h, ell, a = group.rows_of(TABLE_3_1)
    S_i = f * np.log10(group.load_pct) - g  # eq. 3.2
    S_f = h * np.log10(group.load_pct) - ell  # eq. 3.3
    # N**a overflows, so the ratio of powers is written as a logistic function of log N.
    log_used = np.log(np.maximum(used, np.finfo(float).tiny) / _HALF_SLIP_LIFE)
    return S_i + S_f * expit(a * log_used), (S_i < 0) | (S_f < 0)


def _wrapped_slip(used: Array, group: Group) -> tuple[Array, NDArray[np.bool_]]:
    """The slip by eq. 3.4, mm, and whether its cubic falls anywhere."""
    m, n, p, q, C1, C2 = group.rows_of(TABLE_3_2)
    P = group.load_pct
    S_i = m * np.log10(P) - n  # eq. 3.5
    D = p - q * np.log10(P)  # eq. 3.6
    x = 100 * used
    s_max = static_envelope(wrapped=True).peak_slip
    return P / 100 * s_max * (S_i + C1 * x**3 - C2 * x**2 + D * x), 3 * C1 * D < C2**2


def checked_group(load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike) -> Group:
    """Return the tested group that these inputs name, and warn of a load that it never saw."""
    P, is_wrapped, loss = broadcast(
        load_pct=number("load_pct", load_pct, at_least=1, at_most=100),
        wrapped=checked_wrapped(wrapped),
        mass_loss=number("mass_loss", mass_loss),
    )
    matches = np.isclose(loss[..., None], _TESTED_LOSSES)
    require(matches.any(axis=-1), "mass_loss must be one of the tested 0, 0.05 and 0.09", loss)
    column = matches.argmax(axis=-1)
    tested = np.array(_TESTED_LOADS)[is_wrapped.astype(int), column]
    low, high = np.moveaxis(tested, -1, 0)
    warn_if((low > P) | (high < P), "The load is outside the range tested for this group of beams.")
    return Group(load_pct=P, is_wrapped=is_wrapped, column=column)


def _envelope(beam: Specimen, is_wrapped: Any, fitted: dict[str, Array]) -> Envelope:
    """Harajli's law with the static constants, except for those that were ``fitted`` anew."""
    constants: dict[str, Any] = {
        name: np.where(is_wrapped, HARAJLI_CONSTANTS[True][name], unwrapped)
        for name, unwrapped in HARAJLI_CONSTANTS[False].items()
    }
    constants |= fitted
    sheet = replace(beam.wrap, coverage=beam.wrap.coverage * is_wrapped)
    return harajli_law(beam.bar, beam.concrete, wrap=sheet, **constants)


def _printed_envelope(law: Envelope, confinement: ArrayLike) -> Law:
    """Eq. 3.7 with eq. 3.14 as it stands. Where two branches overlap, the last one holds."""
    _, s_max, s_ps_repaired, s_3 = np.moveaxis(law.slips, -1, 0)
    _, u_max, u_ps, _ = np.moveaxis(law.stresses, -1, 0)
    s_1 = _PEAK_OVER_CLEARANCE * s_3
    s_ps = np.minimum(s_ps_repaired * confinement / 2, s_1)  # eq. 3.14

    def stress(slip: ArrayLike) -> Values:
        s = number("slip", slip, at_least=0)
        third = u_max * (1 + (s_max - s) / (s_1 - s_max))
        fourth = u_ps * np.maximum(1 - (s - s_ps) / (s_3 - s_ps), 0)
        past_peak = np.where(s < s_ps, third, fourth)
        return plain(np.where(s <= s_max, law(s), past_peak))

    return stress
