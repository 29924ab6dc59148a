"""Empirical laws for the rusty surface of a bar, on checked arrays with penetrations in mm."""

from typing import NamedTuple

import numpy as np

from bondlib._checks import Array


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


#: Eqs 3.40-3.42, which Hussein adopts as eqs 4.17, 4.6 and 4.7.
BHARGAVA = InterfaceLaws(Line(0.37, 0.26), Line(3.68, 22.08), Line(1.857, 0.9285))
#: Eqs 3.18-3.20.
CORONELLI = InterfaceLaws(Line(0.3, 0.2), Line(2, 10), Line(1.57, 0.785))


def rib_adhesion(diameter: Array, depth: Array, cohesion: Array, wedge_tangent: Array) -> Array:
    """Eqs 4.4-4.5 for one rib at a section, with its face at 45 degrees."""
    rib_height, rib_spacing = 0.07 * (diameter - 2 * depth), 0.6 * diameter
    return rib_height / rib_spacing * cohesion * (1 + wedge_tangent)
