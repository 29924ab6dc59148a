"""Ultimate moment of a rectangular section, with a rectangular stress block."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require, warn_if
from bondlib._roots import bracket_root
from bondlib.materials import Bar, Concrete
from bondlib.member import Beam

__all__ = ["ultimate_moment"]

CRUSHING_STRAIN = 0.0035
BLOCK_DEPTH = 0.8


class Section(NamedTuple):
    """A section at failure, on checked arrays of one shape. ``axis`` is the neutral axis."""

    depth: Array  # to the tension steel
    block: Array  # the concrete's force for each mm of axis depth
    stiffness: Array  # area times modulus of the tension steel
    limit: Array  # the most force that the tension steel can have
    top_depth: Array
    top_stiffness: Array
    top_limit: Array
    top_least: Array  # the compression steel's least force; tension is negative
    bonded_share: Array  # 1 for perfect bond
    hinge_axis: Array  # the axis depth at which the plastic hinge spans the whole anchorage

    def strain_at(self, level: Array, axis: Array) -> Array:
        """Tensile strain of steel at a depth, reduced where it slips."""
        unbonded = np.minimum(axis / self.hinge_axis, 1)
        follows = self.bonded_share + (1 - self.bonded_share) * unbonded
        return CRUSHING_STRAIN * follows * (level - axis) / axis

    def tension(self, axis: Array) -> Array:
        """The force in the tension steel, N."""
        return np.minimum(self.stiffness * self.strain_at(self.depth, axis), self.limit)

    def top_force(self, axis: Array) -> Array:
        """The compression in the top steel, N."""
        elastic = -self.top_stiffness * self.strain_at(self.top_depth, axis)
        return np.clip(elastic, self.top_least, self.top_limit)

    def neutral_axis(self) -> Array:
        """The depth at which the forces balance, mm."""
        # Bars with no force get a vanishing depth, so that no strain is 0/0.
        least = 1e-100 * self.depth
        axis = np.array(np.clip(self.limit / self.block, least, self.depth))
        # That is the answer unless there is compression steel, or the concrete crushes first.
        rest = (self.top_limit > 0) | (self.tension(axis) < self.limit)
        has_force = _excess(least, *self) < 0
        rest &= has_force
        axis = np.where(has_force, axis, least)
        if rest.any():
            part = Section._make(field[rest] for field in self)
            is_within = _excess(part.depth, *part) >= 0
            require(is_within, "the section must have a neutral axis within depth", part.depth)
            axis[rest] = bracket_root(_excess, least[rest], part.depth, inputs=part).high
        return axis

    def moment(self, axis: Array) -> Array:
        """The moment of the forces, N mm."""
        tension = self.tension(axis)
        top = np.minimum(self.top_force(axis), tension)
        lever = self.depth - BLOCK_DEPTH * axis / 2
        return (tension - top) * lever + top * (self.depth - self.top_depth)


def _excess(axis: Array, *fields: Array) -> Array:
    section = Section(*fields)
    return section.block * axis + section.top_force(axis) - section.tension(axis)


def sound_section(beam: Beam, block_stress: ArrayLike) -> Section:
    """The beam's section with perfect bond, for bars in a single layer."""
    bar = beam.bar
    top = beam.top_bar or bar
    stress, _ = broadcast(
        block_stress=number("block_stress", block_stress, above=0, at_most=1),
        beam=np.empty(beam.shape),
    )
    in_one_layer = beam.bar_count * bar.diameter <= beam.width
    require(in_one_layer, "width must be in mm, and enough for the bars side by side", beam.width)
    fc = beam.concrete.fc
    warn_if(fc > 58, "This stress block is for concrete up to class C50 (a mean fc of 58 MPa).")
    ones = np.ones_like(stress)
    area = ones * beam.steel_area
    top_area = ones * top.area * (0 if beam.top_count is None else beam.top_count)
    return Section(
        depth=ones * beam.depth,
        block=BLOCK_DEPTH * stress * fc * beam.width,
        stiffness=area * bar.Es,
        limit=area * bar.fy,
        top_depth=ones * top.outer_radius,
        top_stiffness=top_area * top.Es,
        top_limit=top_area * top.fy,
        top_least=-top_area * top.fy,
        bonded_share=ones,
        hinge_axis=ones,
    )


def ultimate_moment(
    bar: Bar,
    concrete: Concrete,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    *,
    top_bar: Bar | None = None,
    top_count: ArrayLike | None = None,
    block_stress: ArrayLike = 1,
) -> Values:
    """Ultimate moment of a sound rectangular section with perfect bond, N mm.

    Plane sections stay plane, the top fibre is at a strain of 0.0035, and the concrete carries a
    uniform stress over 0.8 of the neutral axis's depth. The steel is elastic and then perfectly
    plastic, and need not yield. No safety factor is applied.

    Args:
        bar: One tension bar, in a single layer; its cover is to the bottom face.
        concrete: Its ``fc`` is used.
        width: Of the section, mm.
        height: Overall, mm.
        bar_count: Tension bars. It may be fractional, for a strip of slab.
        top_bar: One compression bar; its cover is to the top face. The concrete that it
            displaces is not deducted.
        top_count: Compression bars.
        block_stress: The block's stress over ``fc``.

    Returns:
        The moment, N mm.

    >>> from bondlib import Bar, Concrete
    >>> round(ultimate_moment(Bar(16, 32), Concrete(30), 200, 400, bar_count=3) / 1e6, 2)
    100.99
    """
    beam = Beam(bar, concrete, width, height, bar_count, top_bar=top_bar, top_count=top_count)
    section = sound_section(beam, block_stress)
    return plain(section.moment(section.neutral_axis()))
