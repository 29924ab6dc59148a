"""Stress and displacement through a linear ring: sound, partly cracked or cracked through."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, require
from bondlib._results import Result
from bondlib.ring.orthotropic import State, carry, cracked_core, sound_shell

_LIMITS: dict[str, dict[str, float]] = {
    "radius": {"above": 0},
    "inner_radius": {"above": 0},
    "outer_radius": {"above": 0},
    "crack_front": {"above": 0},
    "pressure": {"at_least": 0},
    "expansion": {"at_least": 0},
    "ft": {"above": 0},
    "modulus": {"above": 0},
    "nu": {"at_least": 0, "below": 0.5},
    "stiffness_ratio": {"above": 0, "at_most": 1},
}


@dataclass(frozen=True, eq=False)
class RingField(Result):
    """The state of a ring at the radii asked for.

    Attributes:
        displacement: Positive outwards, mm.
        radial_stress: Positive in tension, MPa.
        hoop_stress: Positive in tension, MPa.
    """

    displacement: Values
    radial_stress: Values
    hoop_stress: Values


def lame(
    radius: ArrayLike,
    *,
    inner_radius: ArrayLike,
    outer_radius: ArrayLike,
    pressure: ArrayLike,
    modulus: ArrayLike,
    nu: ArrayLike,
) -> RingField:
    """Stresses and displacement in a sound elastic ring, pressed from inside (Lamé's solution).

    Args:
        radius: Where in the wall to find them, mm.
        inner_radius: Radius of the bore, mm.
        outer_radius: Radius of the free surface, mm.
        pressure: Pressure on the bore, MPa.
        modulus: Young's modulus, MPa.
        nu: Poisson's ratio.

    Returns:
        A :class:`RingField` at ``radius``.

    >>> from bondlib import ring
    >>> field = ring.lame(10, inner_radius=10, outer_radius=20, pressure=3, modulus=30_000, nu=0.2)
    >>> round(field.radial_stress, 9), round(field.hoop_stress, 9)
    (-3.0, 5.0)
    """
    r, inner, outer, p, E, poisson = _check_and_broadcast(
        radius=radius,
        inner_radius=inner_radius,
        outer_radius=outer_radius,
        pressure=pressure,
        modulus=modulus,
        nu=nu,
    )
    _require_in_wall(r, inner, outer)
    hoop_at_bore = p * (outer**2 + inner**2) / (outer**2 - inner**2)
    return _field(sound_shell(r, inner, outer, hoop_at_bore, E, poisson))


def partly_cracked(
    radius: ArrayLike,
    *,
    crack_front: ArrayLike,
    outer_radius: ArrayLike,
    ft: ArrayLike,
    modulus: ArrayLike,
    nu: ArrayLike,
    stiffness_ratio: ArrayLike,
) -> RingField:
    """Stresses and displacement in a ring with a cracked core inside a sound shell.

    Hussein (2011), eqs 4.20-4.42. The field does not depend on where the bar is: the pressure on
    a bar is minus the radial stress at its radius. At the front itself, where the hoop stress
    jumps, the shell's value is returned.

    Args:
        radius: Where in the wall to find them, mm.
        crack_front: Radius that the cracks have reached, mm.
        outer_radius: Radius of the free surface, mm.
        ft: Tensile strength, which is the shell's hoop stress at the crack front, MPa.
        modulus: Young's modulus of sound concrete, MPa.
        nu: Poisson's ratio.
        stiffness_ratio: The core's hoop stiffness over ``modulus``, above 0 and at most 1.

    Returns:
        A :class:`RingField` at ``radius``.

    >>> from bondlib import ring
    >>> field = ring.partly_cracked(8, crack_front=30, outer_radius=68, ft=3.3,
    ...                             modulus=24_674 / 3, nu=0.2, stiffness_ratio=0.45375)
    >>> round(-field.radial_stress, 3)
    19.764
    """
    r, front, outer, strength, E, poisson, alpha = _check_and_broadcast(
        radius=radius,
        crack_front=crack_front,
        outer_radius=outer_radius,
        ft=ft,
        modulus=modulus,
        nu=nu,
        stiffness_ratio=stiffness_ratio,
    )
    require(front <= outer, "crack_front must be at most outer_radius", front)
    require(r <= outer, "radius must be at most outer_radius", r)
    core = cracked_core(r, front, outer, strength, E, poisson, alpha)
    shell = sound_shell(r, front, outer, strength, E, poisson)
    return _field(np.where(r < front, core, shell))


def fully_cracked(
    radius: ArrayLike,
    *,
    inner_radius: ArrayLike,
    outer_radius: ArrayLike,
    expansion: ArrayLike,
    modulus: ArrayLike,
    nu: ArrayLike,
    stiffness_ratio: ArrayLike,
) -> RingField:
    """Stresses and displacement in a ring that is cracked from face to face.

    Hussein (2011), eqs 4.46-4.48, with the constants that meet both boundary conditions.

    Args:
        radius: Where in the wall to find them, mm.
        inner_radius: Radius of the bore, mm.
        outer_radius: Radius of the free surface, mm.
        expansion: How far the bore is pushed outwards, mm.
        modulus: Young's modulus of sound concrete, MPa.
        nu: Poisson's ratio.
        stiffness_ratio: The hoop stiffness over ``modulus``, above 0 and at most 1.

    Returns:
        A :class:`RingField` at ``radius``.

    >>> from bondlib import ring
    >>> field = ring.fully_cracked([8, 68], inner_radius=8, outer_radius=68, expansion=0.16155,
    ...                            modulus=24_674 / 3, nu=0.2, stiffness_ratio=0.0507)
    >>> abs(field.radial_stress).round(2)
    array([15.37,  0.  ])
    """
    r, inner, outer, push, E, poisson, alpha = _check_and_broadcast(
        radius=radius,
        inner_radius=inner_radius,
        outer_radius=outer_radius,
        expansion=expansion,
        modulus=modulus,
        nu=nu,
        stiffness_ratio=stiffness_ratio,
    )
    _require_in_wall(r, inner, outer)
    from_surface = partial(carry, outer, modulus=E, nu=poisson, stiffness_ratio=alpha)
    # The ring is linear, so a unit movement of its free surface scales to any expansion.
    surface_movement = push / from_surface(1.0, 0.0, inner).displacement
    return _field(from_surface(surface_movement, 0.0, r))


def _check_and_broadcast(**named: ArrayLike) -> tuple[Array, ...]:
    return broadcast(**{name: number(name, v, **_LIMITS[name]) for name, v in named.items()})


def _require_in_wall(radius: Array, inner: Array, outer: Array) -> None:
    require(outer > inner, "outer_radius must be greater than inner_radius", outer)
    inside = (inner <= radius) & (radius <= outer)
    require(inside, "radius must lie between inner_radius and outer_radius", radius)


def _field(state: State | Array) -> RingField:
    displacement, radial, hoop = state
    return RingField(displacement=displacement, radial_stress=radial, hoop_stress=hoop)
