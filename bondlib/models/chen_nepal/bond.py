"""Bond strength from adhesion, confinement and rust pressure."""

from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require_kind, warn_if
from bondlib.corrosion import penetration_from_mass_loss
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.models._interface import (
    BHARGAVA,
    CORONELLI,
    require_cover_to_crack,
    rib_adhesion,
    warn_above_pull_out,
)
from bondlib.models.chen_nepal._cover import CoverOptions
from bondlib.models.chen_nepal.cracking import Cracking, cover_cracking, thresholds
from bondlib.ring.softening import bilinear_widths

_CRESCENT_RIB = 0.8
_CRACK_SOFTENING = 167
_STIRRUP_SHAPE = 2


@dataclass(frozen=True)
class BondStrength:
    """Mean bond strength and what it is made of."""

    total: Values  #: The sum of the next three, MPa.
    confinement: Values  #: Wedging against cover and stirrups, MPa.
    corrosion: Values  #: Friction on the rust pressure, MPa.
    adhesion: Values  #: Cohesion on the rib faces, MPa.
    sound: Values  #: The total for the same bar without corrosion, MPa.
    ratio: Values  #: ``total`` over ``sound``.
    cover_pressure: Values  #: What the cracked cover can hold (eq. 17a), MPa.
    stirrup_pressure: Values  #: What the stirrups hold (eq. 17b), MPa.
    cracking: Cracking  #: The stage, crack widths and rust pressure.


def bond_strength(
    bar: Bar,
    concrete: Concrete,
    mass_loss: ArrayLike,
    rust_ratio: ArrayLike = 3,
    *,
    stirrups: Stirrups | None = None,
    stirrup_bond: ArrayLike | None = None,
    ribs_per_section: ArrayLike = 1,
    single_branch: bool = False,
    **options: Unpack[CoverOptions],
) -> BondStrength:
    """Mean splitting bond strength of a corroding ribbed bar (eqs 15-17).

    **For study, not for design.** Every empirical law is floored at zero, and the stirrups' stress
    is capped at yield (errata C7 and C8). The paper applies the model up to 20 % mass loss.

    Args:
        bar: Its diameter and cover are used. The model assumes its own ribs.
        concrete: As for :func:`cover_cracking`.
        mass_loss: A fraction, less than 1.
        rust_ratio: Volume of rust per volume of steel consumed.
        stirrups: They add confinement as the cracks open, but do not restrain the cracks.
        stirrup_bond: Uniform bond stress on a stirrup's leg, MPa. The paper does not give the
            coefficients of eq. 17b; we **assume** a leg that pulls out against this stress, by
            default the bond strength of eq. 18.
        ribs_per_section: Ribs at one cross-section of the bar (erratum C1).
        single_branch: See :func:`cover_cracking`.
        options: See :class:`CoverOptions`.

    Warns:
        RangeWarning: Above 20 % mass loss, for a coated bar, above the pull-out strength, or where
            stirrups lift a widely cracked bar above its sound strength.

    >>> concrete = Concrete(37.5, ft=4.4, Ec=36_400, aggregate=10)
    >>> bond_strength(Bar(10, 20), concrete, [0, 0.002, 0.02], w_cr=0.04, w_u=0.37).total.round(4)
    array([ 7.6591, 11.1683,  2.1797])
    """
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    through = thresholds(bar, concrete, rust_ratio, **options).through_crack
    require_cover_to_crack(through <= 1, rust_ratio)
    leg_bond = design_bond(concrete) if stirrup_bond is None else stirrup_bond
    loss, ribs, leg_bond, *_ = broadcast(
        mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, below=1),
        ribs_per_section=number("ribs_per_section", ribs_per_section, above=0),
        stirrup_bond=number("stirrup_bond", leg_bond, above=0),
        **{"bar and concrete": through, "fc": concrete.fc, "aggregate": concrete.aggregate},
        **{f"stirrups.{name}": v for name, v in (vars(stirrups) if stirrups else {}).items()},
    )
    cracking = cover_cracking(
        bar, concrete, loss, rust_ratio, single_branch=single_branch, **options
    )
    _, w_u = bilinear_widths(concrete, options.get("w_cr"), options.get("w_u"))
    x_cr = penetration_from_mass_loss(through, bar.diameter)

    def parts(loss: Array, width: Values, rust_pressure: Values) -> list[Array]:
        depth = np.asarray(penetration_from_mass_loss(loss, bar.diameter))
        diameter = bar.diameter * np.sqrt(1 - loss)
        tangent = CORONELLI.wedge_tangent(depth)
        fading = np.maximum(1 - width / w_u, 0) / (
            1 + _CRACK_SOFTENING * width / concrete.aggregate
        )
        cover = 2 * bar.cover / diameter * concrete.ft * fading
        legs = _stirrup_force(stirrups, width, leg_bond) / diameter
        cohesion = CORONELLI.cohesion(depth - x_cr)
        return [
            ribs * _CRESCENT_RIB * tangent / np.pi * (cover + legs),
            BHARGAVA.friction(depth - x_cr) * rust_pressure,
            ribs * rib_adhesion(np.asarray(bar.diameter), depth, cohesion, tangent),
            cover,
            legs,
        ]

    *stresses, cover, legs = parts(loss, cracking.bar_width, cracking.pressure)
    total, sound = sum(stresses), sum(parts(np.zeros_like(loss), 0.0, 0.0)[:3])
    warn_if(bar.coating != "uncoated", "Chen and Nepal model uncoated bars; coating is ignored.")
    warn_if(loss > 0.2, "Chen and Nepal (2018) apply the model only up to a mass loss of 20 %.")
    warn_if(
        (total > sound) & (cracking.bar_width > w_u / 2),
        "Stirrups give this cracked bar more bond than a sound one, which is not physical.",
    )
    warn_above_pull_out(total, concrete.fc)
    confinement, corrosion, adhesion = map(plain, stresses)
    return BondStrength(
        total=plain(total),
        confinement=confinement,
        corrosion=corrosion,
        adhesion=adhesion,
        sound=plain(sound),
        ratio=plain(total / sound),
        cover_pressure=plain(cover),
        stirrup_pressure=plain(legs),
        cracking=cracking,
    )


def design_bond(concrete: Concrete) -> Values:
    """The code bond strength in eq. 18, with ``fc`` standing for the paper's f_ck, MPa."""
    return 0.315 * concrete.fc**0.67


def _stirrup_force(stirrups: Stirrups | None, width: Values, leg_bond: Array) -> Values:
    """Per length of bar. Eq. 17b with a0 = a2 = 0 and a1 = 8 tau / Es."""
    if stirrups is None:
        return 0.0
    slip = width / _STIRRUP_SHAPE
    stress = np.sqrt(8 * leg_bond * stirrups.Es * slip / stirrups.diameter)
    return stirrups.area_per_length * np.minimum(stress, stirrups.fy)
