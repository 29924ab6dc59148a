"""Bond strength as friction on two pressures, plus adhesion on the ribs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, warn_if
from bondlib._results import Result
from bondlib.corrosion import POROUS_ZONE, RUST_RATIO, checked_penetration, checked_x_cr
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models._interface import BHARGAVA, rib_adhesion, warn_above_pull_out
from bondlib.models._switches import NO_CORRECTIONS
from bondlib.models.hussein._cover import Cover, checked_cover
from bondlib.models.hussein.pressure import (
    Corrections,
    RustState,
    reachable_penetration,
    rust_pressure,
)


@dataclass(frozen=True, eq=False)
class BondStrength(Result):
    """Hussein's mean bond strength and what it is made of.

    Attributes:
        total: The sum of the next three, MPa.
        confinement: Friction on the confining pressure, MPa.
        corrosion: Friction on the rust pressure, MPa.
        adhesion: Cohesion on the rib faces, MPa.
        friction: Coefficient of friction.
        cohesion: Cohesion between steel and concrete, MPa.
        confining_pressure: What the cracked cover can still hold, MPa.
        crack_width: Sum of the crack openings at the bar by eq. 4.15, mm.
        x_cr: The penetration from which friction was counted, mm.
        rust: The stage, crack front and rust pressure.
    """

    total: Values
    confinement: Values
    corrosion: Values
    adhesion: Values
    friction: Values
    cohesion: Values
    confining_pressure: Values
    crack_width: Values
    x_cr: Values
    rust: RustState


def bond_strength(
    bar: Bar,
    concrete: Concrete,
    penetration: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    x_cr: ArrayLike | None = None,
    x_cr_cohesion: ArrayLike | None = None,
    porous_zone: ArrayLike = POROUS_ZONE,
    softening: ArrayLike = 167,
    as_printed: bool | None = None,
    corrections: Corrections = NO_CORRECTIONS,
    open_stiffness_ratio: ArrayLike | None = None,
) -> BondStrength:
    """Return the mean splitting bond at a **penetration in mm** (Chen and Nepal take a mass loss).

    This is eq. 4.45, for a ribbed bar without stirrups. The default is as printed, because the
    corrected fully cracked stage is no sounder: its pressure rises as the cracks open.

    **For study, not for design.** The thesis applies the model to covers of 2 to 7 diameters,
    rust ratios of 2 to 4 and penetrations up to 0.7 mm. The strength does not fall steadily with
    corrosion, and it jumps when the cover cracks through. From then on it depends strongly on
    ``concrete.nu`` and ``concrete.creep``, through errata H1 and H2; the thesis uses only their
    defaults, 0.2 and 2.

    Args:
        bar: Its diameter and cover are used. The model assumes its own ribs, 0.07 diameters high
            and 0.6 diameters apart, whatever ``bar.ribs`` says.
        concrete: ``fc`` serves only to warn of pull-out.
        penetration: Depth of steel lost, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        x_cr: Penetration from which the friction and cohesion laws are counted, mm. Computed
            unless given. It does not move the stages, which follow from the ring.
        x_cr_cohesion: A separate ``x_cr`` for cohesion. The printed tables need 0.15 here and
            0.11 for ``x_cr`` (erratum H5).
        porous_zone: Thickness of the voids that rust fills first, mm.
        softening: The constant k of eq. 4.11.
        as_printed: True makes none of the ``corrections``, and False makes both.
        corrections: ``"none"``, ``"H1"``, ``"H2"`` or ``"H1+H2"``, as for :func:`rust_pressure`.
        open_stiffness_ratio: Replaces eq. 4.54 in the fully cracked stage.

    Returns:
        A :class:`BondStrength`.

    Raises:
        ValueError: For impossible input, or if ``x_cr`` is not given and the bar would rust away
            before the cover cracks.

    Warns:
        RangeWarning: Outside the range above, for a coated bar, if friction has run out, if the
            strength exceeds that of pull-out, and as :func:`rust_pressure` does.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(30, ft=3.3, Ec=24_674, aggregate=15)
    >>> bond_strength(Bar(16, 60), concrete, [0, 0.05, 0.4], rust_ratio=3).total.round(2)
    array([11.84, 10.68,  2.21])
    """
    require_bar_and_concrete(bar, concrete)
    depth, _ = checked_penetration(penetration, bar.diameter)
    k = number("softening", softening, at_least=0)
    others = {"softening": k, "fc": concrete.fc, "aggregate": concrete.aggregate}
    if x_cr is not None:
        others["x_cr"] = checked_x_cr("x_cr", x_cr, bar.radius)
    if x_cr_cohesion is not None:
        others["x_cr_cohesion"] = checked_x_cr("x_cr_cohesion", x_cr_cohesion, bar.radius)
    if open_stiffness_ratio is not None:
        others["open_stiffness_ratio"] = number("open_stiffness_ratio", open_stiffness_ratio)
    cover = checked_cover(bar, concrete, rust_ratio, porous_zone, penetration=depth, **others)
    friction_from = reachable_penetration(cover, cover.outer) if x_cr is None else others["x_cr"]
    cohesion_from = others.get("x_cr_cohesion", friction_from)
    # Giving the penetration the shape of all inputs gives it to every field of the result.
    x, *_ = broadcast(penetration=depth, cover=cover.outer, **others)

    rust = rust_pressure(
        bar,
        concrete,
        x,
        rust_ratio,
        porous_zone=porous_zone,
        as_printed=as_printed,
        corrections=corrections,
        open_stiffness_ratio=open_stiffness_ratio,
    )
    w = 2 * np.pi * np.maximum((cover.rust_ratio - 1) * x - cover.pores, 0)  # eq. 4.15
    sigma_rc = cover.ft / (k * w / concrete.aggregate + 1)  # eq. 4.11
    B = np.maximum(cover.outer / (cover.inner + rust.rust_layer) - 1, 0)  # eqs 4.12-4.13
    P_conf = B * sigma_rc  # eq. 4.14

    mu = BHARGAVA.friction(x - friction_from)  # eq. 4.17
    f_coh = BHARGAVA.cohesion(x - cohesion_from)  # eq. 4.6
    tau_CP = mu * P_conf  # eq. 4.16
    tau_COR = mu * rust.pressure  # eq. 4.44
    tau_AD = rib_adhesion(2 * cover.inner, x, f_coh, BHARGAVA.wedge_tangent(x))  # eq. 4.4
    tau_bu = tau_CP + tau_COR + tau_AD  # eq. 4.45

    _warn_outside_range(bar, cover, x)
    warn_if(mu == 0, "The friction law has run out at this penetration; zero is used.")
    warn_above_pull_out(tau_bu, concrete.fc)
    return BondStrength(
        total=tau_bu,
        confinement=tau_CP,
        corrosion=tau_COR,
        adhesion=tau_AD,
        friction=mu,
        cohesion=f_coh,
        confining_pressure=P_conf,
        crack_width=w,
        x_cr=friction_from + np.zeros_like(x),
        rust=rust,
    )


def _warn_outside_range(bar: Bar, cover: Cover, depth: Array) -> None:
    warn_if(bar.coating != "uncoated", "Hussein (2011) models uncoated bars; coating is ignored.")
    for name, value, low, high in [
        ("cover / diameter", bar.cover / bar.diameter, 2, 7),
        ("rust_ratio", cover.rust_ratio, 2, 4),
        ("penetration (mm)", depth, 0, 0.7),
    ]:
        warn_if(
            (value < low) | (value > high),
            f"Hussein (2011) applies the model only for {name} from {low} to {high}.",
        )
