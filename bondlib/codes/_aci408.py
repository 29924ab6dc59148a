"""What the mean and the design form of ACI 408R-03 share, in its own inches and psi."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number
from bondlib.codes._layout import Placed
from bondlib.units import INCH

# Both limits are recalled.
LEAST_DIAMETERS = 16
MOST_CONFINEMENT = 4


class Terms(NamedTuple):
    """The terms for cover and stirrups."""

    c: Array  # the least cover, to the bar's centre, in
    omega: Array  # the gain from more cover the other way
    stirrups: Array  # t_r t_d A_tr / (s n), in
    confinement: Array  # (c omega + K_tr) / d_b, before its cap


def checked_rib_area(rib_area: ArrayLike) -> Array:
    """The relative rib area, which is a fraction."""
    return number("rib_area", rib_area, above=0, below=1)


def terms(at: Placed, f_c: Values, R_r: Array) -> Terms:
    """The terms for a concrete strength ``f_c`` in psi, and a relative rib area ``R_r``."""
    d_b = at.diameter / INCH
    c_b = at.cover / INCH
    c_s = np.minimum(at.side_cover / INCH, at.half_spacing / INCH + 0.25)
    c_min = np.minimum(c_b, c_s)
    c_max = np.maximum(c_b, c_s)
    c = c_min + 0.5 * d_b
    omega = np.minimum(0.1 * c_max / c_min + 0.9, 1.25)
    t_r = np.minimum(9.6 * R_r + 0.28, 1.72)  # higher ribs work the stirrups harder
    t_d = 0.78 * d_b + 0.22  # and so do larger bars
    stirrups = t_r * t_d * at.stirrup_area / INCH
    K_tr = 0.52 * stirrups * np.sqrt(f_c)
    return Terms(c=c, omega=omega, stirrups=stirrups, confinement=(c * omega + K_tr) / d_b)
