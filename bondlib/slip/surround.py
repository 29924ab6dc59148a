"""The concrete around a bar, and the constants that it gives the slip equation.

The equation is s'' = k1 tau(s) - k2 (Abbas 2010, eq. 4.15), where s is the slip and tau the bond
stress. The solvers of this package and the models built on the same equation share these terms.
"""

from __future__ import annotations

from typing import NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, require_kind, require_known, warn_if
from bondlib.materials import Bar, Concrete


class Surround(TypedDict, total=False):
    """Keywords that let the concrete deform. Without them it is rigid.

    Attributes:
        concrete: Its short-term modulus is used.
        concrete_area: The area that shares the force of *one* bar, mm². By default the ring of
            its cover.
    """

    concrete: Concrete | None
    concrete_area: ArrayLike | None


class Flexibility(NamedTuple):
    """The constants of the slip equation.

    Attributes:
        steel: Strain of the steel per steel stress, 1/MPa.
        concrete: Strain of the concrete per force in it, 1/N. Zero if it is rigid.
        area: Of the concrete, mm².
        total: Slope of the slip per steel stress, 1/MPa.
        k1: Curvature of the slip per bond stress, 1/(MPa mm).
    """

    steel: Values
    concrete: Values
    area: Values
    total: Values
    k1: Values


def flexibility(bar: Bar, surround: Surround) -> Flexibility:
    """Check a bar and its surround, and return the constants of their slip equation."""
    require_kind("bar", bar, Bar)
    require_known(surround, Surround.__annotations__)
    concrete = surround.get("concrete")
    area = surround.get("concrete_area")
    require_kind("concrete", concrete, Concrete, optional=True)
    if concrete is None and area is not None:
        raise ValueError("concrete_area needs concrete, for its modulus")
    if area is None:
        area = np.pi * bar.outer_radius**2 - bar.area
    d, E_s, A_c, E_c = broadcast(
        diameter=bar.diameter,
        Es=bar.Es,
        concrete_area=number("concrete_area", area, above=0),
        Ec=concrete.Ec if concrete else np.inf,
    )
    if surround.get("concrete_area") is not None:
        too_small = "concrete_area is less than the bar's own area. It is in mm², not a ratio."
        warn_if(A_c < bar.area, too_small)
    total = 1 / E_s + bar.area / (E_c * A_c)
    return Flexibility(
        steel=1 / E_s,
        concrete=1 / (E_c * A_c),
        area=A_c,
        total=total,
        k1=4 * total / d,  # 4 / d is the bar's perimeter over its area
    )


def shear_gradient(shear: ArrayLike, lever_arm: ArrayLike | None, surround: Surround) -> Array:
    """Return the rate at which bending adds tension along the anchorage, N/mm."""
    force = number("shear", shear, at_least=0)
    if force.any() and (lever_arm is None or surround.get("concrete") is None):
        raise ValueError(
            "shear needs lever_arm and concrete, as it acts by stretching the concrete"
        )
    arm = number("lever_arm", 1 if lever_arm is None else lever_arm, above=0)
    force, arm = broadcast(shear=force, lever_arm=arm)
    return force / arm


def warn_if_yielding(bar: Bar, steel_stress: Values) -> None:
    """Warn if a stress (MPa) is beyond the elastic range that the slip equation assumes."""
    warn_if(steel_stress > bar.fy, "The steel stress exceeds fy, but the bar is taken as elastic.")
