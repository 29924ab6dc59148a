"""Ultimate moment of a rectangular section, with a rectangular stress block."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root

from bondlib._checks import Array, Values, broadcast, number, plain, require, require_kind, warn_if
from bondlib.materials import Bar, Concrete, require_bar_and_concrete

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
        return np.minimum(self.stiffness * self.strain_at(self.depth, axis), self.limit)

    def top_force(self, axis: Array) -> Array:
        elastic = -self.top_stiffness * self.strain_at(self.top_depth, axis)
        return np.clip(elastic, self.top_least, self.top_limit)

    def neutral_axis(self) -> Array:
        """Zero force is taken as a vanishing one, so that no strain is 0/0."""
        least = 1e-100 * self.depth
        axis = np.array(np.clip(self.limit / self.block, least, self.depth))
        # That is the answer unless there is compression steel, or the concrete crushes first.
        rest = (self.top_limit > 0) | (self.tension(axis) < self.limit)
        rest &= _excess(least, *self) < 0
        axis = np.where(_excess(least, *self) < 0, axis, least)
        if rest.any():
            fields = tuple(field[rest] for field in self)
            found = find_root(_excess, (least[rest], self.depth[rest]), args=fields)
            require(found.success, "the section must have a neutral axis within depth", fields[0])
            axis[rest] = found.x
        return axis

    def moment(self, axis: Array) -> Array:
        tension = self.tension(axis)
        top = np.minimum(self.top_force(axis), tension)
        lever = self.depth - BLOCK_DEPTH * axis / 2
        return (tension - top) * lever + top * (self.depth - self.top_depth)


def _excess(axis: Array, *fields: Array) -> Array:
    section = Section(*fields)
    return section.block * axis + section.top_force(axis) - section.tension(axis)


def describe(
    bar: Bar,
    concrete: Concrete,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    top_bar: Bar | None,
    top_count: ArrayLike | None,
    block_stress: ArrayLike,
) -> Section:
    """Check the inputs, and return the sound, perfectly bonded section."""
    require_bar_and_concrete(bar, concrete)
    if (top_bar is None) != (top_count is None):
        raise ValueError("top_bar and top_count must be given together")
    top = bar if top_bar is None else top_bar
    require_kind("top_bar", top, Bar)
    inputs = {
        "width": number("width", width, above=0),
        "height": number("height", height, above=0),
        "bar_count": number("bar_count", bar_count, above=0),
        "top_count": number("top_count", 0 if top_count is None else top_count, at_least=0),
        "block_stress": number("block_stress", block_stress, above=0, at_most=1),
        "fc": concrete.fc,
    }
    for prefix, steel in [("", bar), ("top_bar.", top)]:
        inputs |= {prefix + key: vars(steel)[key] for key in ["diameter", "cover", "fy", "Es"]}
    b, h, count, tops, stress, fc, *_ = broadcast(**inputs)

    room = h - bar.cover - bar.diameter - np.where(tops > 0, top.cover + top.diameter, 0)
    require(room > 0, "height must be in mm, and more than the covers and bars within it", h)
    fits = np.maximum(count * bar.diameter, tops * top.diameter) <= b
    require(fits, "width must be in mm, and enough for the bars side by side", b)
    warn_if(fc > 58, "This stress block is for concrete up to class C50 (a mean fc of 58 MPa).")
    ones, top_limit = np.ones_like(b), tops * top.area * top.fy
    return Section(
        depth=h - bar.outer_radius,
        block=BLOCK_DEPTH * stress * fc * b,
        stiffness=count * bar.area * bar.Es,
        limit=count * bar.area * bar.fy,
        top_depth=top.outer_radius * ones,
        top_stiffness=tops * top.area * top.Es,
        top_limit=top_limit,
        top_least=-top_limit,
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

    >>> round(ultimate_moment(Bar(16, 32), Concrete(30), 200, 400, bar_count=3) / 1e6, 2)
    100.99
    """
    section = describe(bar, concrete, width, height, bar_count, top_bar, top_count, block_stress)
    return plain(section.moment(section.neutral_axis()))
