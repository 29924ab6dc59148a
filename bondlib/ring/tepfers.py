"""Tepfers' three estimates of the pressure that splits a cover."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require
from bondlib._results import Result
from bondlib.materials import Bar, Concrete, require_bar_and_concrete

# Where the derivative of tepfers_pressure with respect to the front is zero: about 0.486.
_STRONGEST_FRONT_OVER_OUTER_RADIUS = np.sqrt(np.sqrt(5) - 2)


@dataclass(frozen=True, eq=False)
class TepfersBounds(Result):
    """Three estimates of the splitting pressure. With struts at 45°, each is also a bond strength.

    Attributes:
        elastic: The pressure at which the first crack forms at the bar, MPa.
        partly_cracked: The most that the shell outside stress-free cracks can hold, MPa.
        plastic: The pressure if the whole cover carries its tensile strength (an upper bound), MPa.
        crack_front: The radius at which ``partly_cracked`` is reached, mm.
    """

    elastic: Values
    partly_cracked: Values
    plastic: Values
    crack_front: Values


def tepfers_pressure(bar: Bar, concrete: Concrete, crack_front: ArrayLike) -> Values:
    """Pressure on the bar that holds stress-free cracks at the radius ``crack_front``, MPa.

    Args:
        bar: The bar and its cover.
        concrete: The concrete, of which only ``ft`` is used.
        crack_front: From the bar's radius up to that plus the cover, mm.

    >>> from bondlib import Bar, Concrete, ring
    >>> round(ring.tepfers_pressure(Bar(16, 60), Concrete(30, ft=3.3), crack_front=8), 3)
    3.21
    """
    require_bar_and_concrete(bar, concrete)
    front = checked_crack_front(bar, crack_front)
    broadcast(crack_front=front, ft=concrete.ft)
    shell_share = (bar.outer_radius**2 - front**2) / (bar.outer_radius**2 + front**2)
    return plain(concrete.ft * front / bar.radius * shell_share)


def tepfers_bounds(bar: Bar, concrete: Concrete) -> TepfersBounds:
    """The elastic, partly cracked and plastic splitting pressures of a cover without stirrups.

    Tepfers (1979), as reported by Hussein (2011), eqs 2.1-2.2. The partly cracked value is the
    exact maximum of :func:`tepfers_pressure`. Below a cover of 0.53 diameters that maximum lies
    at the bar, and equals the elastic value. These are mean values for splitting alone: a bar
    with a thick cover pulls out first.

    Args:
        bar: The bar and its cover.
        concrete: The concrete, of which only ``ft`` is used.

    Returns:
        A :class:`TepfersBounds`.

    >>> from bondlib import Bar, Concrete, ring
    >>> bounds = ring.tepfers_bounds(Bar(16, 60), Concrete(30, ft=3.3))
    >>> round(bounds.partly_cracked, 2), round(bounds.plastic, 2)
    (8.42, 24.75)
    """
    require_bar_and_concrete(bar, concrete)
    diameter, cover, ft = broadcast(diameter=bar.diameter, cover=bar.cover, ft=concrete.ft)
    radius = diameter / 2
    front = np.maximum(_STRONGEST_FRONT_OVER_OUTER_RADIUS * (radius + cover), radius)
    return TepfersBounds(
        elastic=tepfers_pressure(bar, concrete, radius),
        partly_cracked=tepfers_pressure(bar, concrete, front),
        plastic=ft * cover / radius,
        crack_front=front,
    )


def checked_crack_front(bar: Bar, crack_front: ArrayLike) -> Array:
    """Check that the crack front lies within the cover, and broadcast it with the bar."""
    front, _, _ = broadcast(
        crack_front=number("crack_front", crack_front), diameter=bar.diameter, cover=bar.cover
    )
    inside = (bar.radius <= front) & (front <= bar.outer_radius)
    require(inside, "crack_front must lie between the bar's radius and radius + cover", front)
    return front
