"""Chapter 4: the slip of a bar with linear bond, and the life equations built on it."""

from typing import Literal, Unpack, get_args

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, one_of, plain, require, warn_if
from bondlib.materials import Bar
from bondlib.models.abbas.fits import checked_group, cyclic_envelope, static_envelope
from bondlib.models.abbas.specimen import Specimen
from bondlib.slip._bonded import Surround, flexibility, shear_gradient

Corrections = Literal["none", "A12", "A14", "A12+A14"]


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
    **surround: Unpack[Surround],
) -> Values:
    """Loaded-end slip of an anchorage with linear bond (eq. 4.27), mm.

    Args:
        stiffness: Bond stress per slip, MPa/mm.
        bar: Its diameter and ``Es`` are used.
        length: Bonded length, mm.
        steel_stress: At the loaded end, MPa.
        as_printed: Use the thesis's tanh, whose free end is not free (erratum A12), for coth.
        concrete_stress: At the loaded end, MPa. Zero is right at a crack (erratum A13). In a
            pull-out test, which :func:`bondlib.slip.solve_anchorage` assumes, the concrete is
            pushed back instead: give the negative stress for the two to agree.
        shear: As for :func:`bondlib.slip.solve_anchorage`, and so are the other keywords.
        lever_arm: Of the beam, mm.
        surround: See :class:`bondlib.slip.Surround`.

    >>> round(hyperbolic_slip(50, Bar(16, 40), length=250, steel_stress=300), 4)
    0.1972
    """
    q, endless, offset = _terms(
        stiffness, bar, steel_stress, concrete_stress, shear, lever_arm, surround
    )
    q, span = broadcast(bar=q, length=number("length", length, above=0))
    return plain(endless * np.tanh(q * span) ** (1 if as_printed else -1) + offset)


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
    **surround: Unpack[Surround],
) -> Values:
    """The length at which :func:`hyperbolic_slip` equals ``slip``, mm.

    Any longer bar slips less. As printed it slips *more*, so that result is no development length.

    Warns:
        RangeWarning: If no length gives that slip. The result is then infinite.

    >>> round(hyperbolic_length(50, Bar(16, 40), slip=0.1972, steel_stress=300))
    250
    """
    q, endless, offset = _terms(
        stiffness, bar, steel_stress, concrete_stress, shear, lever_arm, surround
    )
    require(endless > 0, "steel_stress must strain the steel more than the concrete", steel_stress)
    q, allowed = broadcast(bar=q, slip=number("slip", slip, above=0))
    room = np.maximum(allowed - offset, 1e-100)
    tanh = room / endless if as_printed else endless / room
    exists = (allowed > offset) & (tanh < 1)
    warn_if(~exists, "No length gives this slip: the slip of an endless bar is the limit.")
    return plain(np.where(exists, np.arctanh(np.where(exists, tanh, 0)) / q, np.inf))


def life(
    load_pct: ArrayLike,
    wrapped: ArrayLike,
    mass_loss: ArrayLike,
    *,
    corrections: Corrections = "none",
    envelope: Literal["cyclic", "static"] = "cyclic",
    specimen: Specimen | None = None,
) -> Values:
    """Cycles to bond failure by eqs 4.32-4.33. **For study only: it is not a life model.**

    It misses the measured lives by about three decades, and can rise with the load. No correction
    cures that (erratum A15), so the default is as printed. For a life that you can use, see
    :func:`bondlib.datasets.sn_curve`.

    Args:
        load_pct: Load range, in per cent of the static capacity.
        wrapped: Whether the anchorage is wrapped.
        mass_loss: Exactly 0, 0.05 or 0.09.
        corrections: Repair the boundary condition (A12), the inversion of eq. 4.30 (A14), or both.
        envelope: The one whose second branch gives the bond stiffness.
        specimen: To change the length or an assumed input.

    >>> life([45, 50, 55], wrapped=False, mass_loss=0).round(1)
    array([29.3, 30.9, 33.1])
    """
    one_of("corrections", corrections, get_args(Corrections))
    one_of("envelope", envelope, ["cyclic", "static"])
    beam = specimen or Specimen()
    if envelope == "cyclic":
        law = cyclic_envelope(load_pct, wrapped, mass_loss, specimen=beam)
    else:
        law = static_envelope(checked_group(load_pct, wrapped, mass_loss)[1], specimen=beam)
    slip = hyperbolic_slip(
        np.diff(law.stresses)[..., 0] / np.diff(law.slips)[..., 0],
        beam.bar,
        beam.bonded_length,
        beam.steel_stress(load_pct),
        as_printed="A12" not in corrections,
        shear=beam.shear(load_pct),
        lever_arm=beam.lever_arm,
        concrete=beam.concrete,
        concrete_area=np.divide(beam.tension_area, beam.bar_count),
    )
    unwrapped = (slip + 1.2) / 0.35 if "A14" in corrections else slip / 0.12 + 1.2
    log_life = np.where(wrapped, 2 * slip + 1, unwrapped)
    require(log_life < 700, "load_pct must be one for which the life does not overflow", load_pct)
    return plain(np.exp(log_life))


def _terms(
    stiffness: ArrayLike,
    bar: Bar,
    steel_stress: ArrayLike,
    concrete_stress: ArrayLike,
    shear: ArrayLike,
    lever_arm: ArrayLike | None,
    surround: Surround,
) -> tuple[Array, Array, Array]:
    """The decay rate q, the slip of an endless bar, and the slip that the shear term adds."""
    flex = flexibility(bar, surround)
    k, steel, concrete, gradient, k1 = broadcast(
        stiffness=number("stiffness", stiffness, above=0),
        steel_stress=number("steel_stress", steel_stress, at_least=0),
        concrete_stress=number("concrete_stress", concrete_stress),
        shear=shear_gradient(shear, lever_arm, surround),
        bar=flex.k1,
    )
    q = np.sqrt(k1 * k)
    strain = steel * flex.steel - concrete * flex.area * flex.concrete
    return q, strain / q, gradient * flex.concrete / q**2
