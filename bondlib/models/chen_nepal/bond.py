"""Bond strength from adhesion, confinement and rust pressure."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, require_kind, warn_if
from bondlib._results import Result
from bondlib.corrosion import RUST_RATIO, penetration_from_mass_loss
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.models._interface import (
    BHARGAVA,
    CORONELLI,
    require_cover_to_crack,
    rib_adhesion,
    warn_above_pull_out,
)
from bondlib.models._switches import OFF
from bondlib.models.chen_nepal._cover import CoverOptions
from bondlib.models.chen_nepal.cracking import Cracking, cover_cracking, thresholds
from bondlib.ring.softening import bilinear_widths

_CRESCENT_RIB = 0.8  # C_r, the ribs' shape factor in eq. 15
_CRACK_SOFTENING = 167  # k_c of eq. 17a
_STIRRUP_SHAPE = 2  # alpha_st of eq. 17b


@dataclass(frozen=True, eq=False)
class BondStrength(Result):
    """Chen and Nepal's mean bond strength and what it is made of.

    Attributes:
        total: The sum of the next three, MPa.
        confinement: Wedging against cover and stirrups, MPa.
        corrosion: Friction on the rust pressure, MPa.
        adhesion: Cohesion on the rib faces, MPa.
        sound: The total for the same bar without corrosion, MPa.
        ratio: ``total`` over ``sound``.
        cover_pressure: What the cracked cover can hold (eq. 17a), MPa.
        stirrup_pressure: What the stirrups hold (eq. 17b), MPa.
        cracking: The stage, crack widths and rust pressure.
    """

    total: Values
    confinement: Values
    corrosion: Values
    adhesion: Values
    sound: Values
    ratio: Values
    cover_pressure: Values
    stirrup_pressure: Values
    cracking: Cracking


class _Terms(NamedTuple):
    """The three terms of eq. 15, and the two pressures within the first, MPa."""

    confinement: Array
    corrosion: Array
    adhesion: Array
    cover_pressure: Array
    stirrup_pressure: Array

    @property
    def total(self) -> Array:
        return self.confinement + self.corrosion + self.adhesion


class _Setting(NamedTuple):
    """The checked inputs of eqs 15-17 that stay the same as the bar rusts."""

    bar: Bar
    concrete: Concrete
    stirrups: Stirrups | None
    leg_bond: Array
    n_r: Array  # ribs at one section
    w_u: Values  # the width at which a crack carries nothing, mm
    x_cr: Values  # the penetration that cracks the cover through, mm

    def terms(self, loss: Array, w_b: Values, rust_pressure: Values) -> _Terms:
        """The bond at a mass loss, with cracks ``w_b`` mm wide at the bar."""
        D_b = np.asarray(self.bar.diameter)
        D_bx = D_b * np.sqrt(1 - loss)
        x = np.asarray(penetration_from_mass_loss(loss, D_b))
        tangent = CORONELLI.wedge_tangent(x)
        f_coh = CORONELLI.cohesion(x - self.x_cr)
        mu = BHARGAVA.friction(x - self.x_cr)

        still_closed = np.maximum(1 - w_b / self.w_u, 0)
        softened = still_closed / (1 + _CRACK_SOFTENING * w_b / self.concrete.aggregate)
        P_c = 2 * self.bar.cover / D_bx * self.concrete.ft * softened  # eq. 17a
        P_st = _stirrup_force(self.stirrups, w_b, self.leg_bond) / D_bx  # eq. 17b
        k_cnf = self.n_r * _CRESCENT_RIB * tangent / np.pi
        return _Terms(
            confinement=k_cnf * (P_c + P_st),
            corrosion=mu * rust_pressure,
            adhesion=self.n_r * rib_adhesion(D_b, x, f_coh, tangent),  # eq. 16
            cover_pressure=P_c,
            stirrup_pressure=P_st,
        )


def bond_strength(
    bar: Bar,
    concrete: Concrete,
    mass_loss: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    stirrups: Stirrups | None = None,
    stirrup_bond: ArrayLike | None = None,
    ribs_per_section: ArrayLike = 1,
    cracks: ArrayLike = 4,
    w_cr: ArrayLike | None = None,
    w_u: ArrayLike | None = None,
    beyond_pole: bool = False,
    as_printed: bool | None = None,
    single_branch: bool = OFF,
    poisson: bool = OFF,
) -> BondStrength:
    """Return the mean splitting bond at a **fraction of mass lost** (Hussein takes a depth in mm).

    **For study, not for design.** These are eqs 15-17, for a ribbed bar. Every empirical law is
    floored at zero, and the stirrups' stress is capped at yield (errata C7 and C8), even when
    ``as_printed``. The paper applies the model up to 20 % mass loss.

    Args:
        bar: Its diameter and cover are used. The model assumes its own ribs.
        concrete: As for :func:`cover_cracking`, which also explains the keywords from ``cracks``.
        mass_loss: A fraction, less than 1.
        rust_ratio: Volume of rust per volume of steel consumed.
        stirrups: They add confinement as the cracks open, but do not restrain the cracks.
        stirrup_bond: Uniform bond stress on a stirrup's leg, MPa. The paper does not give the
            coefficients of eq. 17b; we **assume** a leg that pulls out against this stress, by
            default the bond strength of eq. 18.
        ribs_per_section: Ribs at one cross-section of the bar (erratum C1).
        cracks: Number of radial cracks.
        w_cr: Width of one crack at the bend of the softening law, mm.
        w_u: Width at which one crack carries nothing, mm.
        beyond_pole: Answer for covers that reach the pole of eq. 8.
        as_printed: True turns both of the next two on, and False leaves them off. Neither may
            contradict it.
        single_branch: Give the whole wall the softening branch that holds at the bar (erratum C4).
        poisson: Use the concrete's Poisson's ratio until the surface cracks (erratum C5).

    Returns:
        A :class:`BondStrength`.

    Warns:
        RangeWarning: Above 20 % mass loss, for a coated bar, above the pull-out strength, or where
            stirrups lift a widely cracked bar above its sound strength.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(37.5, ft=4.4, Ec=36_400, aggregate=10)
    >>> bond_strength(Bar(10, 20), concrete, [0, 0.002, 0.02], w_cr=0.04, w_u=0.37).total.round(4)
    array([ 7.6591, 11.1683,  2.1797])
    """
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    options = CoverOptions(
        cracks=cracks, w_cr=w_cr, w_u=w_u, poisson=poisson, beyond_pole=beyond_pole
    )
    through = thresholds(bar, concrete, rust_ratio, as_printed=as_printed, **options).through_crack
    require_cover_to_crack(through <= 1, rust_ratio)
    if stirrup_bond is None:
        stirrup_bond = design_bond(concrete)
    # Giving the loss the shape of all inputs gives it to every field of the result.
    others = {"bar and concrete": through, "fc": concrete.fc, "aggregate": concrete.aggregate}
    if stirrups is not None:
        others |= {f"stirrups.{name}": value for name, value in vars(stirrups).items()}
    loss, n_r, leg_bond, *_ = broadcast(
        mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, below=1),
        ribs_per_section=number("ribs_per_section", ribs_per_section, above=0),
        stirrup_bond=number("stirrup_bond", stirrup_bond, above=0),
        **others,
    )

    cracking = cover_cracking(
        bar,
        concrete,
        loss,
        rust_ratio,
        as_printed=as_printed,
        single_branch=single_branch,
        **options,
    )
    _, open_width = bilinear_widths(concrete, w_cr, w_u)
    setting = _Setting(
        bar=bar,
        concrete=concrete,
        stirrups=stirrups,
        leg_bond=leg_bond,
        n_r=n_r,
        w_u=open_width,
        x_cr=penetration_from_mass_loss(through, bar.diameter),
    )
    corroded = setting.terms(loss, w_b=cracking.bar_width, rust_pressure=cracking.pressure)
    sound = setting.terms(np.zeros_like(loss), w_b=0.0, rust_pressure=0.0)

    warn_if(bar.coating != "uncoated", "Chen and Nepal model uncoated bars; coating is ignored.")
    warn_if(loss > 0.2, "Chen and Nepal (2018) apply the model only up to a mass loss of 20 %.")
    warn_if(
        (corroded.total > sound.total) & (cracking.bar_width > open_width / 2),
        "Stirrups give this cracked bar more bond than a sound one, which is not physical.",
    )
    warn_above_pull_out(corroded.total, concrete.fc)
    return BondStrength(
        total=corroded.total,
        confinement=corroded.confinement,
        corrosion=corroded.corrosion,
        adhesion=corroded.adhesion,
        sound=sound.total,
        ratio=corroded.total / sound.total,
        cover_pressure=corroded.cover_pressure,
        stirrup_pressure=corroded.stirrup_pressure,
        cracking=cracking,
    )


def design_bond(concrete: Concrete) -> Values:
    """The code bond strength in eq. 18, with ``fc`` standing for the paper's f_ck, MPa."""
    return 0.315 * concrete.fc**0.67


def _stirrup_force(stirrups: Stirrups | None, w_b: Values, leg_bond: Array) -> Values:
    """The legs' force for each mm of bar, N/mm. Eq. 17b with a0 = a2 = 0 and a1 = 8 tau / Es."""
    if stirrups is None:
        return 0.0
    slip = w_b / _STIRRUP_SHAPE
    stress = np.sqrt(8 * leg_bond * stirrups.Es * slip / stirrups.diameter)
    return stirrups.area_per_length * np.minimum(stress, stirrups.fy)
