"""The curves that chapter 3 fits to each group of beams."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from bondlib._checks import Array, Values, broadcast, number, plain, require, warn_if
from bondlib.models.abbas.specimen import Specimen
from bondlib.slip.laws import Envelope, Law
from bondlib.slip.published import HARAJLI_CONSTANTS, harajli_law, wrap_confinement

# The tables' columns are 0, 5 and 9 % corrosion.
TABLE_3_1 = [[0.4, 0.5, 12], [0.63, 0.6, 18.5], [52, 15, 40], [82, 19, 58], [26, 10, 30]]
TABLE_3_2 = [
    *[[0.7, 0.7, 0.7], [1.15, 1.02, 1.02], [1.5, 0.9, 2.5], [0.76, 0.39, 1.32]],
    *[[1.5e-5, 3e-5, 2.5e-5], [2e-3, 4.2e-3, 4e-3]],
]
TABLE_3_5 = [[0.94, 1.22, 1.72], [1.175, 1.65, 2.42], [1.15, 1.16, 2.25], [1.25, 1.065, 2.87]]
TABLE_3_6 = [
    *[[0.015, 0.01, 0.027], [-0.07, 0.29, -0.6], [0.01, -0.005, -0.04], [-0.055, 0.74, 2.65]],
    *[[0.042, -0.025, 0.015], [-2.22, 2, -0.38]],
]
_TESTED_LOADS = np.array([[(45, 55), (37, 55), (30, 45)], [(62, 70), (50, 65), (48, 60)]])


def static_envelope(
    wrapped: ArrayLike = False, *, as_printed: bool = False, specimen: Specimen | None = None
) -> Any:
    """Harajli's law with the constants of Tables 3.3-3.4, as an :class:`~bondlib.slip.Envelope`.

    With ``as_printed`` it is a plain function whose last two branches do not join (erratum A5).

    >>> static_envelope([False, True]).peak_stress.round(3)
    array([5.375, 7.743])
    """
    beam, is_wrapped = specimen or Specimen(), checked_flag(wrapped)
    law = _envelope(beam, is_wrapped, {})
    return (
        _as_printed(law, wrap_confinement(beam.bar, beam.wrap) * is_wrapped) if as_printed else law
    )


def cyclic_envelope(
    load_pct: ArrayLike,
    wrapped: ArrayLike,
    mass_loss: ArrayLike,
    *,
    specimen: Specimen | None = None,
) -> Envelope:
    """The curve through the peaks of all cycles (eqs 3.18-3.22).

    These are fits to one test each, not strengths: they depend on the load (erratum A8).

    Args:
        load_pct: Load range, in per cent of the static capacity.
        wrapped: Whether the anchorage is wrapped.
        mass_loss: Exactly 0, 0.05 or 0.09. The constants cannot be interpolated.
        specimen: To change an assumed input.

    >>> round(cyclic_envelope(45, wrapped=False, mass_loss=0).peak_stress, 2)
    3.4
    """
    P, is_wrapped, level = checked_group(load_pct, wrapped, mass_loss)
    q1, t1, q2, t2 = np.array(TABLE_3_5)[:, level]
    m1, n1, m2, n2, m3, n3 = np.array(TABLE_3_6)[:, level]
    alpha = np.where(is_wrapped, m1 * P + n1, HARAJLI_CONSTANTS[False]["alpha"])
    A = np.where(is_wrapped, m2 * P + n2, q1 * np.log10(P) - t1)
    B = np.where(is_wrapped, m3 * P + n3, q2 * np.log10(P) - t2)
    possible = (alpha > 0) & (alpha < 1) & (A > 0) & (B > 0) & (B <= 1)
    require(possible, "load_pct must be one for which the fit gives an envelope (erratum A7)", P)
    return _envelope(specimen or Specimen(), is_wrapped, {"alpha": alpha, "A": A, "B": B})


def free_end_slip(
    life_used: ArrayLike, load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike
) -> Values:
    """Free-end slip after a fraction ``life_used`` of the life (eqs 3.1-3.6), mm.

    It describes a test whose life is known; it does not predict one. Other arguments are those of
    :func:`cyclic_envelope`.

    Raises:
        ValueError: Where the fit gives a negative slip (errata A2 and A4).

    Warns:
        RangeWarning: Where it gives a slip that falls for part of the life (erratum A4).

    >>> free_end_slip([0, 0.95, 1], 45, wrapped=False, mass_loss=0).round(3)
    array([0.031, 2.015, 3.171])
    """
    P, is_wrapped, level = checked_group(load_pct, wrapped, mass_loss)
    used, _ = broadcast(life_used=number("life_used", life_used, at_least=0, at_most=1), load_pct=P)
    log_P = np.log10(P)
    f, g, h, offset, a = np.array(TABLE_3_1)[:, level]
    first, growth = f * log_P - g, h * log_P - offset
    # N**a overflows, so the ratio of powers is written as a logistic function.
    unwrapped = first + growth * expit(a * np.log(np.maximum(used, 1e-300) / 0.95))

    m, n, p, q, C1, C2 = np.array(TABLE_3_2)[:, level]
    x, D = 100 * used, p - q * log_P
    cubic = m * log_P - n + C1 * x**3 - C2 * x**2 + D * x
    slip = np.where(is_wrapped, P / 100 * static_envelope(True).peak_slip * cubic, unwrapped)
    possible = (slip >= 0) & (is_wrapped | ((first >= 0) & (growth >= 0)))
    require(possible, "load_pct must be one for which the fit gives no negative slip (A2, A4)", P)
    warn_if(
        is_wrapped & (3 * C1 * D < C2**2), "At this load the fitted slip falls for a time (A4)."
    )
    return plain(slip)


def checked_flag(wrapped: ArrayLike) -> Any:
    flag = np.asarray(wrapped)
    if flag.dtype.kind not in "biuf" or not np.isin(flag, [0, 1]).all():
        raise ValueError(f"wrapped must be True or False; got {wrapped!r}")
    return flag.astype(bool)


def checked_group(
    load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike
) -> tuple[Array, Any, Any]:
    """The load, whether wrapped, and the column of the tables."""
    P, is_wrapped, loss = broadcast(
        load_pct=number("load_pct", load_pct, at_least=1, at_most=100),
        wrapped=checked_flag(wrapped),
        mass_loss=number("mass_loss", mass_loss),
    )
    matches = np.isclose(loss[..., None], [0, 0.05, 0.09])
    require(matches.any(axis=-1), "mass_loss must be one of the tested 0, 0.05 and 0.09", loss)
    level = matches.argmax(axis=-1)
    low, high = np.moveaxis(_TESTED_LOADS[is_wrapped.astype(int), level], -1, 0)
    warn_if((low > P) | (high < P), "The load is outside the range tested for this group of beams.")
    return P, is_wrapped, level


def _envelope(beam: Specimen, is_wrapped: Any, fitted: dict[str, Array]) -> Envelope:
    bare, held = HARAJLI_CONSTANTS[False], HARAJLI_CONSTANTS[True]
    constants: dict[str, Any] = {k: np.where(is_wrapped, held[k], bare[k]) for k in bare} | fitted
    sheet = replace(beam.wrap, coverage=beam.wrap.coverage * is_wrapped)
    return harajli_law(beam.bar, beam.concrete, wrap=sheet, **constants)


def _as_printed(law: Envelope, confinement: Array) -> Law:
    """Eq. 3.7 with eq. 3.14 as it stands. Where two branches overlap, the last one holds."""
    _, peak_slip, after, end = np.moveaxis(law.slips, -1, 0)
    _, peak, kept, _ = np.moveaxis(law.stresses, -1, 0)
    s1 = 0.15 * end
    after = np.minimum(after * confinement / 2, s1)

    def stress(slip: ArrayLike) -> Values:
        s = number("slip", slip, at_least=0)
        third = peak * (1 + (peak_slip - s) / (s1 - peak_slip))
        fourth = kept * np.maximum(1 - (s - after) / (end - after), 0)
        return plain(np.where(s <= peak_slip, law(s), np.where(s < after, third, fourth)))

    return stress
