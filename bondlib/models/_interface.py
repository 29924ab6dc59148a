"""Empirical laws for the rusty surface of a bar, on checked arrays with penetrations in mm."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, require, warn_if


class Line(NamedTuple):
    """A property that falls in a straight line, and then stays at zero."""

    start: float
    fall_per_mm: float

    def __call__(self, depth: Array) -> Array:
        return np.maximum(self.start - self.fall_per_mm * depth, 0)


class InterfaceLaws(NamedTuple):
    friction: Line  # of the penetration beyond x_cr
    cohesion: Line  # of the penetration beyond x_cr, MPa
    wedge_tangent: Line  # of the penetration


#: Hussein (2011), eqs 3.40-3.42.
BHARGAVA = InterfaceLaws(Line(0.37, 0.26), Line(3.68, 22.08), Line(1.857, 0.9285))
#: Hussein (2011), eqs 3.18-3.20.
CORONELLI = InterfaceLaws(Line(0.3, 0.2), Line(2, 10), Line(1.57, 0.785))


def rib_adhesion(diameter: Array, depth: Array, cohesion: Array, wedge_tangent: Array) -> Array:
    """Hussein (2011), eqs 4.4-4.5, for one rib at a section, with its face at 45 degrees."""
    rib_height, rib_spacing = 0.07 * (diameter - 2 * depth), 0.6 * diameter
    return rib_height / rib_spacing * cohesion * (1 + wedge_tangent)


def require_cover_to_crack(does: ArrayLike, rust_ratio: ArrayLike) -> None:
    """Friction and cohesion are counted from cracking, so it has to happen."""
    rule = (
        "rust_ratio must be large enough for this bar to crack this cover before it rusts away "
        "(or are the sizes not in mm?)"
    )
    require(does, rule, rust_ratio)


def warn_above_pull_out(strength: Values, fc: Values) -> None:
    warn_if(
        strength > 2.5 * np.sqrt(fc),
        "The bond strength exceeds the pull-out strength of fib Model Code 2010, 2.5 sqrt(fc); "
        "the model has no such limit.",
    )
