"""Stress and displacement through a linear ring: sound, partly cracked or cracked through."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require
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


@dataclass(frozen=True)
class RingField:
    """The state of a ring at the radii asked for."""

    displacement: Values  #: Outwards, mm.
    radial_stress: Values  #: Tension positive, MPa.
    hoop_stress: Values  #: Tension positive, MPa.


def lame(
    radius: ArrayLike,
    *,
    inner_radius: ArrayLike,
    outer_radius: ArrayLike,
    pressure: ArrayLike,
    modulus: ArrayLike,
    nu: ArrayLike,
) -> RingField:
    """Lamé's solution: an isotropic elastic ring, pressed from inside and free outside.

    >>> field = lame(10, inner_radius=10, outer_radius=20, pressure=3, modulus=30_000, nu=0.2)
    >>> round(field.radial_stress, 9), round(field.hoop_stress, 9)
    (-3.0, 5.0)
    """
    r, inner, outer, p, E, poisson = _checked(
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
    """A cracked core inside a sound shell: Hussein (2011), eqs 4.20-4.42.

    The shell's hoop stress is ``ft`` at the crack front. The core's hoop stiffness is
    ``stiffness_ratio`` times ``modulus``. The field does not depend on where the bar is: the
    pressure on a bar is minus the radial stress at its radius. At the front itself, where the
    hoop stress jumps, the shell's value is returned.

    >>> field = partly_cracked(8, crack_front=30, outer_radius=68, ft=3.3, modulus=24_674 / 3,
    ...                        nu=0.2, stiffness_ratio=0.45375)
    >>> round(-field.radial_stress, 3)
    19.764
    """
    r, front, outer, strength, E, poisson, alpha = _checked(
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
    """A ring cracked from face to face, its bore pushed out by ``expansion`` (mm).

    Hussein (2011), eqs 4.46-4.48, with the constants that meet both boundary conditions.

    >>> field = fully_cracked([8, 68], inner_radius=8, outer_radius=68, expansion=0.16155,
    ...                       modulus=24_674 / 3, nu=0.2, stiffness_ratio=0.0507)
    >>> abs(field.radial_stress).round(2)
    array([15.37,  0.  ])
    """
    r, inner, outer, push, E, poisson, alpha = _checked(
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


def _checked(**named: ArrayLike) -> tuple[Array, ...]:
    return broadcast(**{name: number(name, v, **_LIMITS[name]) for name, v in named.items()})


def _require_in_wall(radius: Array, inner: Array, outer: Array) -> None:
    require(outer > inner, "outer_radius must be greater than inner_radius", outer)
    inside = (inner <= radius) & (radius <= outer)
    require(inside, "radius must lie between inner_radius and outer_radius", radius)


def _field(state: State | Array) -> RingField:
    return RingField(*map(plain, state))
