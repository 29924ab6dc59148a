"""Empirical laws for the rusty surface of a bar, on checked arrays with penetrations in mm."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, require, warn_if
from bondlib.models._constants import RIB_HEIGHT, RIB_SPACING


class Line(NamedTuple):
    """A property that falls in a straight line, and then stays at zero."""

    start: float
    fall_per_mm: float

    def __call__(self, depth: Array) -> Array:
        return np.maximum(self.start - self.fall_per_mm * depth, 0)


class InterfaceLaws(NamedTuple):
    """One author's laws. ``x_cr`` is the penetration that cracks the cover through."""

    friction: Line  # of the penetration beyond x_cr
    cohesion: Line  # of the penetration beyond x_cr, MPa
    wedge_tangent: Line  # of the penetration


#: Hussein (2011), eqs 3.40-3.42.
BHARGAVA = InterfaceLaws(
    friction=Line(start=0.37, fall_per_mm=0.26),
    cohesion=Line(start=3.68, fall_per_mm=22.08),
    wedge_tangent=Line(start=1.857, fall_per_mm=0.9285),
)
#: Hussein (2011), eqs 3.18-3.20.
CORONELLI = InterfaceLaws(
    friction=Line(start=0.3, fall_per_mm=0.2),
    cohesion=Line(start=2, fall_per_mm=10),
    wedge_tangent=Line(start=1.57, fall_per_mm=0.785),
)


def rib_adhesion(diameter: Array, depth: Array, cohesion: Array, wedge_tangent: Array) -> Array:
    """Return the bond stress that cohesion gives on the ribs, MPa: Hussein (2011), eqs 4.4-4.5.

    There is one rib at a section, with its face at 45 degrees.
    """
    h_r = RIB_HEIGHT * (diameter - 2 * depth)
    S_r = RIB_SPACING * diameter
    return h_r / S_r * cohesion * (1 + wedge_tangent)


def require_cover_to_crack(does: ArrayLike, rust_ratio: ArrayLike) -> None:
    """Refuse a cover that never cracks, since friction and cohesion are counted from then."""
    rule = (
        "rust_ratio must be large enough for this bar to crack this cover before it rusts away "
        "(or are the sizes not in mm?)"
    )
    require(does, rule, rust_ratio)


def warn_above_pull_out(strength: Values, fc: Values) -> None:
    """Warn of a splitting strength that the bar could not reach before it pulled out."""
    warn_if(
        strength > 2.5 * np.sqrt(fc),
        "The bond strength exceeds the pull-out strength of fib Model Code 2010, 2.5 sqrt(fc); "
        "the model has no such limit.",
    )
