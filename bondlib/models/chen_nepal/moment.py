"""Residual moment of a beam whose bars have lost area, strength and bond."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, number, plain, warn_if
from bondlib._results import Result
from bondlib.corrosion import RUST_RATIO
from bondlib.materials import Bar, Concrete, Stirrups, require_bar_and_concrete
from bondlib.member import Beam
from bondlib.models._switches import OFF, contradiction, printed_switch
from bondlib.models.chen_nepal.bond import BondStrength, bond_strength, design_bond
from bondlib.section import Section, sound_section

_BLOCK_STRESS = 0.85  # over fc
_HINGE_OVER_AXIS = 9.3  # the plastic hinge's length over the neutral axis's depth, eq. 21
_PRINTED_YIELD_STRAIN = 0.002  # after eq. 22
# A section puts its axis at a vanishing depth where the concrete carries nothing, so as not to
# divide by zero. Any depth below this, mm, stands for zero.
_VANISHING_DEPTH = 1e-30


@dataclass(frozen=True, eq=False)
class ResidualMoment(Result):
    """The ultimate state of a corroded section.

    Attributes:
        moment: In N mm.
        sound: The moment of the same beam without corrosion, N mm.
        ratio: ``moment`` over ``sound``.
        mode: ``"yield"``, ``"crushing"`` or ``"anchorage"``.
        steel_force: The force that acts in all tension bars, N. An assessment's field of this
            name is the ``yield_force`` here.
        yield_force: What would yield them, N.
        anchorage_force: What their bond can anchor (eq. 19), N.
        neutral_axis: Depth below the top, mm.
        bond: By the bond model, even where ``bond_ratio`` has replaced it.
    """

    moment: Values
    sound: Values
    ratio: Values
    mode: str | NDArray[np.str_]
    steel_force: Values
    yield_force: Values
    anchorage_force: Values
    neutral_axis: Values
    bond: BondStrength


class _Failure(NamedTuple):
    """A section at its ultimate moment, in N and mm."""

    moment: Array
    mode: NDArray[np.str_]
    steel_force: Array
    yield_force: Array
    anchorage_force: Array
    neutral_axis: Array


class _Anchored(NamedTuple):
    """A sound section with its anchorage, and the reading of the paper that applies to it."""

    section: Section
    length: Array
    grip: Array  # the force that sound bond anchors on the sound bars, N
    yield_strain: Array
    top_yields: bool

    def failure(self, loss: Array, bond_ratio: Array) -> _Failure:
        """Eqs 19-24, once the bars have lost this mass and kept this share of their bond."""
        sound = self.section
        area_left = 1 - loss
        strength_left = 1 - loss / 2
        anchorage_force = self.grip * np.sqrt(area_left) * bond_ratio  # eq. 19
        yield_force = sound.limit * area_left * strength_left
        counts_as_yield = np.minimum(yield_force, self.yield_strain * sound.stiffness * area_left)
        top_limit = sound.top_limit * area_left * strength_left
        corroded = sound._replace(
            stiffness=sound.stiffness * area_left,
            limit=np.where(anchorage_force >= counts_as_yield, yield_force, anchorage_force),
            top_stiffness=sound.top_stiffness * area_left,
            top_limit=top_limit,
            top_least=top_limit if self.top_yields else np.zeros_like(top_limit),
            bonded_share=np.minimum(bond_ratio, 1),  # eq. 21
            hinge_axis=self.length / _HINGE_OVER_AXIS,
        )
        corroded = Section._make(np.broadcast_arrays(*corroded))  # it needs one shape throughout

        axis = corroded.neutral_axis()  # eq. 23
        force = corroded.tension(axis)
        crushes = force < corroded.limit
        pulls_out = corroded.limit < yield_force
        return _Failure(
            moment=corroded.moment(axis),  # eq. 24
            mode=np.select([crushes, pulls_out], ["crushing", "anchorage"], "yield"),
            steel_force=force,
            yield_force=yield_force,
            anchorage_force=anchorage_force,
            neutral_axis=np.where(axis < _VANISHING_DEPTH, 0, axis),
        )


def development_length(bar: Bar, concrete: Concrete) -> Values:
    """Return the anchorage length that the paper assumes (eq. 18b with a coefficient of 1).

    Args:
        bar: Its diameter and ``fy`` are used.
        concrete: Its ``fc`` stands for the paper's f_ck.

    Returns:
        The length, mm.

    >>> from bondlib import Bar, Concrete
    >>> round(development_length(Bar(10, 20, fy=520), Concrete(37.5)), 2)
    363.94
    """
    require_bar_and_concrete(bar, concrete)
    diameter, fy, f_bd = broadcast(diameter=bar.diameter, fy=bar.fy, fc=design_bond(concrete))
    return plain(diameter * fy / (4 * f_bd))


def residual_moment(
    bar: Bar,
    concrete: Concrete,
    mass_loss: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    anchorage_length: ArrayLike | None = None,
    top_bar: Bar | None = None,
    top_count: ArrayLike | None = None,
    bond_ratio: ArrayLike | None = None,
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
    top_yields: bool = OFF,
    yield_strain: ArrayLike | None = None,
) -> ResidualMoment:
    """Return the ultimate moment of a corroded rectangular section with partial bond (eqs 18-24).

    **For study, not for design.** The bars are straight: end hooks and the pressure of a support
    are ignored, so a moment of zero is not a real capacity. The stress block is at 0.85 ``fc``.
    With ample bond and no corrosion this is :func:`bondlib.section.ultimate_moment`.

    Args:
        bar: One sound tension bar.
        concrete: As for :func:`bond_strength`.
        mass_loss: A fraction, less than 1; the same for all bars.
        rust_ratio: Volume of rust per volume of steel consumed.
        width: Of the section, mm.
        height: Overall, mm.
        bar_count: Tension bars.
        anchorage_length: From the critical section to the bar's end, mm. By default
            :func:`development_length`.
        top_bar: One sound compression bar. Its strain follows eq. 20b, and it takes no tension.
        top_count: Compression bars.
        bond_ratio: Impose this share of the sound bond strength, in place of the model's.
        stirrups: One closed stirrup, whose two legs all the bars share as in a
            :class:`~bondlib.Beam`, unless it states its own ``legs_per_bar``.
        stirrup_bond: Assumed bond stress on a stirrup's leg, MPa; see :func:`bond_strength`.
        ribs_per_section: Ribs at one cross-section of the bar (erratum C1).
        cracks: Number of radial cracks. :func:`cover_cracking` explains this and the next three.
        w_cr: Width of one crack at the bend of the softening law, mm.
        w_u: Width at which one crack carries nothing, mm.
        beyond_pole: Answer for covers that reach the pole of eq. 8.
        as_printed: True turns the next three on, and sets ``yield_strain`` to 0.002. False leaves
            all four off. None of them may contradict it.
        single_branch: Give the whole wall the softening branch that holds at the bar (erratum C4).
        poisson: Use the concrete's Poisson's ratio until the surface cracks (erratum C5).
        top_yields: Take the compression bars as yielded (erratum C17). Their force is limited to
            that of the tension bars.
        yield_strain: Take the bars as yielded once their bond can strain them this far (erratum
            C9); the paper uses 0.002. By default the smaller force governs.

    Returns:
        A :class:`ResidualMoment`.

    Warns:
        RangeWarning: If no bond is left, and as :func:`bond_strength` does.

    >>> from bondlib import Bar, Concrete
    >>> bar = Bar(10, 20, fy=520, Es=206_000)
    >>> concrete = Concrete(37.5, 4.4, 36_400, aggregate=10)
    >>> beam = residual_moment(bar, concrete, 0.02, width=100, height=150, bar_count=2,
    ...                        w_cr=0.04, w_u=0.37)
    >>> round(beam.moment / 1e6, 4), beam.mode
    (5.7859, 'anchorage')
    """
    top_yields = printed_switch("top_yields", top_yields, as_printed)
    strain = _checked_yield_strain(yield_strain, as_printed)
    beam = Beam(
        bar,
        concrete,
        width,
        height,
        bar_count,
        stirrups=stirrups,
        top_bar=top_bar,
        top_count=top_count,
    )
    section = sound_section(beam, _BLOCK_STRESS)
    bond = bond_strength(
        bar,
        concrete,
        mass_loss,
        rust_ratio,
        stirrups=beam.confining_stirrups,
        stirrup_bond=stirrup_bond,
        ribs_per_section=ribs_per_section,
        cracks=cracks,
        w_cr=w_cr,
        w_u=w_u,
        beyond_pole=beyond_pole,
        as_printed=as_printed,
        single_branch=single_branch,
        poisson=poisson,
    )
    if anchorage_length is None:
        anchorage_length = development_length(bar, concrete)
    if bond_ratio is None:
        bond_ratio = bond.ratio
    loss, length, bond_left, strain, *_ = broadcast(
        mass_loss=np.asarray(mass_loss, dtype=float),
        anchorage_length=number("anchorage_length", anchorage_length, above=0),
        bond_ratio=number("bond_ratio", bond_ratio, at_least=0),
        yield_strain=strain,
        section=section.depth,
        bond=bond.total,
    )
    warn_if(
        bond_left == 0, "No bond is left. The zero moment ignores end hooks, and is not a capacity."
    )

    anchored = _Anchored(
        section=section,
        length=length,
        grip=beam.bar_count * np.pi * bar.diameter * length * bond.sound,
        yield_strain=strain,
        top_yields=top_yields,
    )
    sound = anchored.failure(np.zeros_like(loss), np.ones_like(bond_left))
    corroded = anchored.failure(loss, bond_left)
    return ResidualMoment(
        moment=corroded.moment,
        sound=sound.moment,
        ratio=corroded.moment / sound.moment,
        mode=corroded.mode,
        steel_force=corroded.steel_force,
        yield_force=corroded.yield_force,
        anchorage_force=corroded.anchorage_force,
        neutral_axis=corroded.neutral_axis,
        bond=bond,
    )


def _checked_yield_strain(yield_strain: ArrayLike | None, as_printed: bool | None) -> Values:
    """The strain that counts as yield. It is infinite where only the yield force counts."""
    if yield_strain is None:
        return _PRINTED_YIELD_STRAIN if as_printed else np.inf
    strain = number("yield_strain", yield_strain, above=0)
    agrees = as_printed and np.all(strain == _PRINTED_YIELD_STRAIN)
    if as_printed is not None and not agrees:
        raise contradiction("yield_strain", yield_strain, as_printed)
    return strain
