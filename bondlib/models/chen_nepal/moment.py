"""Residual moment of a beam whose bars have lost area, strength and bond."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, number, plain, warn_if
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.member import Beam
from bondlib.models.chen_nepal.bond import BondStrength, bond_strength, design_bond
from bondlib.section import Section, sound_section

_BLOCK_STRESS = 0.85
_HINGE_OVER_AXIS = 9.3


@dataclass(frozen=True)
class ResidualMoment:
    """The ultimate state of a corroded section."""

    moment: Values  #: In N mm.
    sound: Values  #: The moment of the same beam without corrosion, N mm.
    ratio: Values  #: ``moment`` over ``sound``.
    mode: str | NDArray[np.str_]  #: ``"yield"``, ``"crushing"`` or ``"anchorage"``.
    steel_force: Values  #: In all tension bars, N.
    yield_force: Values  #: What would yield them, N.
    anchorage_force: Values  #: What their bond can anchor (eq. 19), N.
    neutral_axis: Values  #: Depth below the top, mm.
    bond: BondStrength  #: By the bond model, even where ``bond_ratio`` has replaced it.


def development_length(bar: Bar, concrete: Concrete) -> Values:
    """The anchorage length that the paper assumes (eq. 18b with a coefficient of 1), mm.

    >>> round(development_length(Bar(10, 20, fy=520), Concrete(37.5)), 2)
    363.94
    """
    require_bar_and_concrete(bar, concrete)
    diameter, fy, bond = broadcast(diameter=bar.diameter, fy=bar.fy, fc=design_bond(concrete))
    return plain(diameter * fy / (4 * bond))


def residual_moment(
    bar: Bar,
    concrete: Concrete,
    mass_loss: ArrayLike,
    rust_ratio: ArrayLike = 3,
    *,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    anchorage_length: ArrayLike | None = None,
    top_bar: Bar | None = None,
    top_count: ArrayLike | None = None,
    bond_ratio: ArrayLike | None = None,
    yield_strain: ArrayLike | None = None,
    top_yields: bool = False,
    **bond_options: Any,
) -> ResidualMoment:
    """Ultimate moment of a corroded rectangular section with partial bond (eqs 18-24).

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
        yield_strain: As printed (erratum C9), take the bars as yielded once their bond can strain
            them this far; the paper uses 0.002. By default the smaller force governs.
        top_yields: As printed (erratum C17), take the compression bars as yielded. Their force is
            limited to that of the tension bars.
        bond_options: Any other keyword of :func:`bond_strength`, such as ``stirrups``.

    Warns:
        RangeWarning: If no bond is left, and as :func:`bond_strength` does.

    >>> bar, concrete = Bar(10, 20, fy=520, Es=206_000), Concrete(37.5, 4.4, 36_400, aggregate=10)
    >>> beam = residual_moment(bar, concrete, 0.02, width=100, height=150, bar_count=2,
    ...                        w_cr=0.04, w_u=0.37)
    >>> round(beam.moment / 1e6, 4), beam.mode
    (5.7859, 'anchorage')
    """
    beam = Beam(
        bar,
        concrete,
        width,
        height,
        bar_count,
        stirrups=bond_options.pop("stirrups", None),
        top_bar=top_bar,
        top_count=top_count,
    )
    section = sound_section(beam, _BLOCK_STRESS)
    bond = bond_strength(
        bar, concrete, mass_loss, rust_ratio, stirrups=beam.confining_stirrups, **bond_options
    )
    length = development_length(bar, concrete) if anchorage_length is None else anchorage_length
    loss, length, share, strain, *_ = broadcast(
        mass_loss=np.asarray(mass_loss, dtype=float),
        anchorage_length=number("anchorage_length", length, above=0),
        bond_ratio=number(
            "bond_ratio", bond.ratio if bond_ratio is None else bond_ratio, at_least=0
        ),
        yield_strain=np.inf
        if yield_strain is None
        else number("yield_strain", yield_strain, above=0),
        section=section.depth,
        bond=bond.total,
    )
    # The force that sound bond anchors on the sound bars.
    grip = np.asarray(bar_count, dtype=float) * np.pi * bar.diameter * length * bond.sound

    def ultimate(loss: Array, share: Array) -> tuple[Section, Array, Array]:
        area, strength = 1 - loss, 1 - loss / 2
        anchored, yielding = grip * np.sqrt(area) * share, section.limit * area * strength
        is_yielded = anchored >= np.minimum(yielding, strain * section.stiffness * area)
        top_limit = section.top_limit * area * strength
        corroded = section._replace(
            stiffness=section.stiffness * area,
            limit=np.where(is_yielded, yielding, anchored),
            top_stiffness=section.top_stiffness * area,
            top_limit=top_limit,
            top_least=top_limit * top_yields,
            bonded_share=np.minimum(share, 1),
            hinge_axis=length / _HINGE_OVER_AXIS,
        )
        return Section(*np.broadcast_arrays(*corroded)), anchored, yielding

    intact = ultimate(np.zeros_like(loss), np.ones_like(share))[0]
    corroded, anchored, yielding = ultimate(loss, share)
    axis = corroded.neutral_axis()
    force, moment = corroded.tension(axis), corroded.moment(axis)
    sound = intact.moment(intact.neutral_axis())
    modes = [force < corroded.limit, corroded.limit < yielding]
    warn_if(
        share == 0, "No bond is left. The zero moment ignores end hooks, and is not a capacity."
    )
    return ResidualMoment(
        moment=plain(moment),
        sound=plain(sound),
        ratio=plain(moment / sound),
        mode=plain(np.select(modes, ["crushing", "anchorage"], "yield")),
        steel_force=plain(force),
        yield_force=plain(yielding),
        anchorage_force=plain(anchored),
        neutral_axis=plain(axis.round(30)),
        bond=bond,
    )
