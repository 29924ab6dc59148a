"""Chapter 4: the slip of a bar with linear bond, and the life equations built on it."""

from __future__ import annotations

from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, flag, number, one_of, plain, require, warn_if
from bondlib.materials import Bar, Concrete
from bondlib.models._constants import MOST_LOG_LIFE
from bondlib.models._switches import NO_CORRECTIONS, checked_wrapped, chosen_corrections
from bondlib.models.abbas.fits import checked_group, cyclic_envelope, static_envelope
from bondlib.models.abbas.specimen import Specimen
from bondlib.slip.surround import Surround, flexibility, shear_gradient, warn_if_yielding

Corrections = Literal["none", "A12", "A14", "A12+A14"]

# Keeps a divisor positive, mm, in the cases that then get no length.
_LEAST_SLIP = 1e-100


class _Solution(NamedTuple):
    """The terms of eq. 4.27, which is slip = endless_slip * coth(q * length) + shear_slip."""

    q: Array  # the rate at which slip decays along the bar, 1/mm
    endless_slip: Array  # mm
    shear_slip: Array  # mm


def hyperbolic_slip(
    stiffness: ArrayLike,
    bar: Bar,
    length: ArrayLike,
    steel_stress: ArrayLike,
    *,
    as_printed: bool = False,
    concrete_stress: ArrayLike = 0,
    shear: ArrayLike = 0,
    lever_arm: ArrayLike | None = None,
    concrete: Concrete | None = None,
    concrete_area: ArrayLike | None = None,
) -> Values:
    """Return the slip at the loaded end of an anchorage with linear bond (eq. 4.27).

    Args:
        stiffness: Bond stress per slip, MPa/mm.
        bar: Its diameter and ``Es`` are used.
        length: Bonded length, mm.
        steel_stress: At the loaded end, MPa.
        as_printed: Use the thesis's tanh, whose free end is not free (erratum A12), for coth.
        concrete_stress: At the loaded end, MPa. Zero is right at a crack (erratum A13). In a
            pull-out test, which :func:`bondlib.slip.solve_anchorage` assumes, the concrete is
            pushed back instead: give the negative stress for the two to agree.
        shear: The beam's shear force for each bar, N. It needs ``lever_arm`` and ``concrete``.
        lever_arm: Of the beam, mm.
        concrete: Its short-term modulus is used. Without it the concrete is rigid.
        concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

    Returns:
        The slip, mm.

    Warns:
        RangeWarning: If the steel stress is beyond yield.

    >>> from bondlib import Bar
    >>> round(hyperbolic_slip(50, Bar(16, 40), length=250, steel_stress=300), 4)
    0.1972
    """
    is_printed = flag("as_printed", as_printed)
    surround = Surround(concrete=concrete, concrete_area=concrete_area)
    solution = _solve(stiffness, bar, steel_stress, concrete_stress, shear, lever_arm, surround)
    q, L = broadcast(bar=solution.q, length=number("length", length, above=0))
    end_factor = np.tanh(q * L) if is_printed else 1 / np.tanh(q * L)
    return plain(solution.endless_slip * end_factor + solution.shear_slip)


def hyperbolic_length(
    stiffness: ArrayLike,
    bar: Bar,
    slip: ArrayLike,
    steel_stress: ArrayLike,
    *,
    as_printed: bool = False,
    concrete_stress: ArrayLike = 0,
    shear: ArrayLike = 0,
    lever_arm: ArrayLike | None = None,
    concrete: Concrete | None = None,
    concrete_area: ArrayLike | None = None,
) -> Values:
    """Return the bonded length at which :func:`hyperbolic_slip` equals ``slip``.

    Any longer bar slips less. As printed it slips *more*, so that result is no development length.

    Args:
        stiffness: Bond stress per slip, MPa/mm.
        bar: Its diameter and ``Es`` are used.
        slip: At the loaded end, mm.
        steel_stress: At the loaded end, MPa.
        as_printed: Use the thesis's tanh for coth (erratum A12).
        concrete_stress: At the loaded end, MPa, as for :func:`hyperbolic_slip`.
        shear: The beam's shear force for each bar, N. It needs ``lever_arm`` and ``concrete``.
        lever_arm: Of the beam, mm.
        concrete: Its short-term modulus is used. Without it the concrete is rigid.
        concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

    Returns:
        The length, mm.

    Warns:
        RangeWarning: If no length gives that slip, and the result is then infinite; or if the
            steel stress is beyond yield.

    >>> from bondlib import Bar
    >>> round(hyperbolic_length(50, Bar(16, 40), slip=0.1972, steel_stress=300))
    250
    """
    is_printed = flag("as_printed", as_printed)
    surround = Surround(concrete=concrete, concrete_area=concrete_area)
    solution = _solve(stiffness, bar, steel_stress, concrete_stress, shear, lever_arm, surround)
    rule = "steel_stress must strain the steel more than the concrete"
    require(solution.endless_slip > 0, rule, steel_stress)
    q, allowed = broadcast(bar=solution.q, slip=number("slip", slip, above=0))

    room = np.maximum(allowed - solution.shear_slip, _LEAST_SLIP)
    tanh_qL = room / solution.endless_slip if is_printed else solution.endless_slip / room
    exists = (allowed > solution.shear_slip) & (tanh_qL < 1)
    warn_if(~exists, "No length gives this slip: the slip of an endless bar is the limit.")
    length = np.arctanh(np.where(exists, tanh_qL, 0)) / q
    return plain(np.where(exists, length, np.inf))


def life(
    load_pct: ArrayLike,
    wrapped: ArrayLike,
    mass_loss: ArrayLike,
    *,
    as_printed: bool | None = None,
    corrections: Corrections = NO_CORRECTIONS,
    envelope: Literal["cyclic", "static"] = "cyclic",
    specimen: Specimen | None = None,
) -> Values:
    """Return the cycles to bond failure by eqs 4.32-4.33. **For study only: it is no life model.**

    It misses the measured lives by a factor of about 1,000, and can rise with the load. No
    correction cures that (erratum A15), so the default is as printed. For a life that you can use,
    see :func:`bondlib.validation.sn_curve`.

    Args:
        load_pct: Load range, in per cent of the static capacity.
        wrapped: Whether the anchorage is wrapped.
        mass_loss: Exactly 0, 0.05 or 0.09.
        as_printed: True makes none of the ``corrections``, and False makes both.
        corrections: ``"none"``; ``"A12"``, which repairs the boundary condition; ``"A14"``, which
            repairs the inversion of eq. 4.30; or ``"A12+A14"``. It may not contradict
            ``as_printed``.
        envelope: ``"cyclic"`` or ``"static"``. Its second branch gives the bond stiffness.
        specimen: To change the length or an assumed input.

    Returns:
        The number of cycles.

    >>> life([45, 50, 55], wrapped=False, mass_loss=0).round(1)
    array([29.3, 30.9, 33.1])
    """
    corrected = chosen_corrections(corrections, as_printed, get_args(Corrections))
    one_of("envelope", envelope, ["cyclic", "static"])
    beam = specimen or Specimen()
    if envelope == "cyclic":
        law = cyclic_envelope(load_pct, wrapped, mass_loss, specimen=beam)
    else:
        group = checked_group(load_pct, wrapped, mass_loss)
        law = static_envelope(group.is_wrapped, specimen=beam)
    E_b = np.diff(law.stresses)[..., 0] / np.diff(law.slips)[..., 0]  # the second branch's slope
    S = hyperbolic_slip(
        E_b,
        beam.bar,
        beam.bonded_length,
        beam.steel_stress(load_pct),
        as_printed="A12" not in corrected,
        shear=beam.shear(load_pct),
        lever_arm=beam.lever_arm,
        concrete=beam.concrete,
        concrete_area=np.divide(beam.tension_area, beam.bar_count),
    )

    inverted = (S + 1.2) / 0.35  # eq. 4.30, solved for ln N
    printed = S / 0.12 + 1.2  # eq. 4.32
    if_unwrapped = inverted if "A14" in corrected else printed
    if_wrapped = 2 * S + 1  # eq. 4.33
    log_life = np.where(checked_wrapped(wrapped), if_wrapped, if_unwrapped)
    rule = "load_pct must be one for which the life does not overflow"
    require(log_life < MOST_LOG_LIFE, rule, load_pct)
    return plain(np.exp(log_life))


def _solve(
    stiffness: ArrayLike,
    bar: Bar,
    steel_stress: ArrayLike,
    concrete_stress: ArrayLike,
    shear: ArrayLike,
    lever_arm: ArrayLike | None,
    surround: Surround,
) -> _Solution:
    """Check the inputs, and solve slip'' = k1 E_b slip - k2 (eq. 4.15)."""
    flex = flexibility(bar, surround)
    E_b, f_s, f_ct, gradient, k1 = broadcast(
        stiffness=number("stiffness", stiffness, above=0),
        steel_stress=number("steel_stress", steel_stress, at_least=0),
        concrete_stress=number("concrete_stress", concrete_stress),
        shear=shear_gradient(shear, lever_arm, surround),
        bar=flex.k1,
    )
    warn_if_yielding(bar, f_s)
    k2 = gradient * flex.concrete
    q = np.sqrt(k1 * E_b)
    slope_at_loaded_end = f_s * flex.steel - f_ct * flex.area * flex.concrete
    return _Solution(q=q, endless_slip=slope_at_loaded_end / q, shear_slip=k2 / q**2)
