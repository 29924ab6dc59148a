"""Bond strength as friction on two pressures, plus adhesion on the ribs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, warn_if
from bondlib.corrosion import POROUS_ZONE, checked_penetration, checked_x_cr
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models._interface import BHARGAVA, rib_adhesion, warn_above_pull_out
from bondlib.models.hussein._cover import Cover, describe
from bondlib.models.hussein.pressure import (
    Corrections,
    RustState,
    reachable_penetration,
    rust_pressure,
)


@dataclass(frozen=True)
class BondStrength:
    """Mean bond strength and what it is made of."""

    total: Values  #: The sum of the next three, MPa.
    confinement: Values  #: Friction on the confining pressure, MPa.
    corrosion: Values  #: Friction on the rust pressure, MPa.
    adhesion: Values  #: Cohesion on the rib faces, MPa.
    friction: Values  #: Coefficient of friction.
    cohesion: Values  #: Cohesion between steel and concrete, MPa.
    confining_pressure: Values  #: What the cracked cover can still hold, MPa.
    crack_width: Values  #: Sum of the crack openings at the bar by eq. 4.15, mm.
    x_cr: Values  #: The penetration from which friction was counted, mm.
    rust: RustState  #: The stage, crack front and rust pressure.


def bond_strength(
    bar: Bar,
    concrete: Concrete,
    penetration: ArrayLike,
    rust_ratio: ArrayLike,
    *,
    x_cr: ArrayLike | None = None,
    x_cr_cohesion: ArrayLike | None = None,
    porous_zone: ArrayLike = POROUS_ZONE,
    softening: ArrayLike = 167,
    corrections: Corrections = "none",
    open_stiffness_ratio: ArrayLike | None = None,
) -> BondStrength:
    """Mean splitting bond strength of a corroding ribbed bar without stirrups (eq. 4.45).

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
        corrections: See :func:`rust_pressure`.
        open_stiffness_ratio: See :func:`rust_pressure`.

    Raises:
        ValueError: For impossible input, or if ``x_cr`` is not given and the bar would rust away
            before the cover cracks.

    Warns:
        RangeWarning: Outside the range above, for a coated bar, if friction has run out, if the
            strength exceeds that of pull-out, and as :func:`rust_pressure` does.

    >>> concrete = Concrete(30, ft=3.3, Ec=24_674, aggregate=15)
    >>> bond_strength(Bar(16, 60), concrete, [0, 0.05, 0.4], rust_ratio=3).total.round(2)
    array([11.84, 10.68,  2.21])
    """
    require_bar_and_concrete(bar, concrete)
    depth, _ = checked_penetration(penetration, bar.diameter)
    optional = {"x_cr": x_cr, "x_cr_cohesion": x_cr_cohesion}
    given = {
        name: checked_x_cr(name, v, bar.radius) for name, v in optional.items() if v is not None
    }
    if open_stiffness_ratio is not None:
        given["open_stiffness_ratio"] = number("open_stiffness_ratio", open_stiffness_ratio)
    k = number("softening", softening, at_least=0)
    others = {"softening": k, "fc": concrete.fc, "aggregate": concrete.aggregate, **given}
    cover = describe(bar, concrete, rust_ratio, porous_zone, penetration=depth, **others)
    datum = given["x_cr"] if "x_cr" in given else reachable_penetration(cover, cover.outer)
    # Giving the penetration the shape of all inputs gives it to every field of the result.
    depth, *_ = broadcast(penetration=depth, datum=datum, cover=cover.outer, **others)
    rust = rust_pressure(
        bar,
        concrete,
        depth,
        rust_ratio,
        porous_zone=porous_zone,
        corrections=corrections,
        open_stiffness_ratio=open_stiffness_ratio,
    )

    width = 2 * np.pi * np.maximum((cover.rust_ratio - 1) * depth - cover.pores, 0)
    crack_stress = cover.ft / (k * width / concrete.aggregate + 1)
    confining = np.maximum(cover.outer / (cover.inner + rust.rust_layer) - 1, 0) * crack_stress
    friction = BHARGAVA.friction(depth - datum)
    cohesion = BHARGAVA.cohesion(depth - given.get("x_cr_cohesion", datum))
    adhesion = rib_adhesion(2 * cover.inner, depth, cohesion, BHARGAVA.wedge_tangent(depth))
    result = BondStrength(
        total=plain(friction * confining + friction * rust.pressure + adhesion),
        confinement=plain(friction * confining),
        corrosion=plain(friction * rust.pressure),
        adhesion=plain(adhesion),
        friction=plain(friction),
        cohesion=plain(cohesion),
        confining_pressure=plain(confining),
        crack_width=plain(width),
        x_cr=plain(datum + np.zeros_like(depth)),
        rust=rust,
    )
    _warn_outside_range(bar, cover, depth)
    warn_if(friction == 0, "The friction law has run out at this penetration; zero is used.")
    warn_above_pull_out(result.total, concrete.fc)
    return result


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
