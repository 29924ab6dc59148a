"""Where a bar lies in its section."""

from __future__ import annotations

from typing import NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, number, require_kind
from bondlib.materials import Bar, Description, Stirrups


class Layout(TypedDict, total=False):
    """Keywords that every rule accepts, for a program that keeps them in a dictionary.

    Attributes:
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair.
    """

    side_cover: ArrayLike
    clear_spacing: ArrayLike
    stirrups: Stirrups | None


class Placed(NamedTuple):
    """A bar among its neighbours, in mm and MPa. Each array has the shape of the rule's result."""

    diameter: Array
    cover: Array
    side_cover: Array
    half_spacing: Array  # half the clear spacing
    stirrup_area: Array  # for each bar and mm
    stirrup_fy: Array
    left_out: tuple[str, ...]  # the inputs that took their defaults

    @property
    def least_cover(self) -> Array:
        """The thinnest concrete that a splitting crack could cross."""
        return np.minimum(np.minimum(self.cover, self.side_cover), self.half_spacing)


def checked_layout(
    bar: Bar,
    side_cover: ArrayLike | None,
    clear_spacing: ArrayLike | None,
    stirrups: Stirrups | None,
    **others: ArrayLike | Description | None,
) -> Placed:
    """Check the layout, fill in its defaults, and broadcast it with the rule's other inputs.

    Every input shapes the result, even one that the rule has no use for.
    """
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    side = number("side_cover", bar.cover if side_cover is None else side_cover, above=0)
    spacing = 2 * bar.cover if clear_spacing is None else clear_spacing
    spacing = number("clear_spacing", spacing, above=0)
    inputs = {"bar": bar, "side_cover": side, "clear_spacing": spacing, "stirrups": stirrups}
    ones = np.ones(broadcast(**_arrays_within(inputs | others))[0].shape)
    is_left_out = {
        "side_cover": side_cover is None,
        "clear_spacing": clear_spacing is None,
        "legs_per_bar": stirrups is not None and not stirrups.states_its_legs,
    }
    return Placed(
        diameter=ones * bar.diameter,
        cover=ones * bar.cover,
        side_cover=ones * side,
        half_spacing=ones * spacing / 2,
        stirrup_area=ones * (stirrups.area_per_length if stirrups else 0),
        stirrup_fy=ones * (stirrups.fy if stirrups else 0),
        left_out=tuple(name for name in is_left_out if is_left_out[name]),
    )


def _arrays_within(inputs: dict[str, object], prefix: str = "") -> dict[str, ArrayLike]:
    """Every number of these inputs and of their fields, by its dotted name."""
    found: dict[str, ArrayLike] = {}
    for name, value in inputs.items():
        if isinstance(value, Description):
            found |= _arrays_within(vars(value), f"{prefix}{name}.")
        elif isinstance(value, float | np.ndarray):
            found[prefix + name] = value
    return found
