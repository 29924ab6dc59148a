"""Where a bar lies in its section."""

from typing import NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, number, require_kind, require_known
from bondlib.materials import Bar, Stirrups
from bondlib.units import INCH


class Layout(TypedDict, total=False):
    """Keywords that every rule accepts."""

    side_cover: ArrayLike  #: Clear, mm. By default the bar's cover.
    clear_spacing: ArrayLike  #: To the next bar or lapped pair, mm. By default twice the cover.
    stirrups: Stirrups | None  #: With ``legs_per_bar`` counted for each bar or lapped pair.


class Placed(NamedTuple):
    diameter: Array
    cover: Array
    side_cover: Array
    half_spacing: Array
    stirrup_area: Array  # per bar and length
    stirrup_fy: Array

    @property
    def least_cover(self) -> Array:
        return np.minimum(np.minimum(self.cover, self.side_cover), self.half_spacing)


def place(bar: Bar, layout: Layout, **others: ArrayLike) -> Placed:
    """The checked layout, broadcast with the rule's other inputs."""
    require_kind("bar", bar, Bar)
    require_known(layout, Layout.__annotations__)
    stirrups = layout.get("stirrups")
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    spacing = number("clear_spacing", layout.get("clear_spacing", 2 * bar.cover), above=0)
    arrays = broadcast(
        diameter=bar.diameter,
        cover=bar.cover,
        side_cover=number("side_cover", layout.get("side_cover", bar.cover), above=0),
        clear_spacing=spacing / 2,
        stirrups=stirrups.area_per_length if stirrups else 0,
        stirrup_fy=stirrups.fy if stirrups else 0,
        **others,
    )
    return Placed(*arrays[: len(Placed._fields)])


def aci408_terms(at: Placed, rib_area: ArrayLike) -> tuple[Array, Array, Array]:
    """Least cover to the bar's centre (in), its factor omega, and t_r t_d A_tr / (s n) (in)."""
    sideways = np.minimum(at.side_cover, at.half_spacing + INCH / 4)
    least, most = np.minimum(at.cover, sideways), np.maximum(at.cover, sideways)
    omega = np.minimum(0.1 * most / least + 0.9, 1.25)
    ribs = np.minimum(9.6 * number("rib_area", rib_area, above=0, below=1) + 0.28, 1.72)
    size = 0.78 * at.diameter / INCH + 0.22
    return (least + at.diameter / 2) / INCH, omega, ribs * size * at.stirrup_area / INCH
