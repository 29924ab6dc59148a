"""Measures of uniform corrosion, and the room that its rust takes up."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants

from bondlib._checks import Array, Values, broadcast, number, plain, require

__all__ = [
    "free_expansion",
    "mass_loss_from_penetration",
    "penetration_from_current",
    "penetration_from_mass_loss",
    "rust_layer",
]

#: Thickness of the voids around a bar, mm. Liu and Weyers (1998), as reported by Hussein (2011).
POROUS_ZONE = 0.0125

_IRON_G_PER_MOL = 55.845
_STEEL_G_PER_CM3 = 7.85
_FARADAY_C_PER_MOL = constants.value("Faraday constant")


def mass_loss_from_penetration(penetration: ArrayLike, diameter: ArrayLike) -> Values:
    """Fraction of the mass (and of the area) lost when a depth ``penetration`` has corroded, mm.

    >>> mass_loss_from_penetration(4, diameter=16)
    0.75
    """
    depth, radius = checked_penetration(penetration, diameter)
    return plain(depth / radius * (2 - depth / radius))


def penetration_from_mass_loss(mass_loss: ArrayLike, diameter: ArrayLike) -> Values:
    """Depth of steel lost all round a bar, mm, for a mass loss given as a fraction.

    >>> penetration_from_mass_loss(0.75, diameter=16)
    4.0
    """
    loss, size = broadcast(
        mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        diameter=number("diameter", diameter, above=0),
    )
    return plain(_depth(loss, size / 2))


def penetration_from_current(
    current_ua_cm2: ArrayLike, years: ArrayLike, *, valence: ArrayLike = 2
) -> Values:
    """Depth of steel dissolved by a steady current density (Faraday's law), mm.

    Args:
        current_ua_cm2: Current per area of the bar's present surface, µA/cm².
        years: Time since corrosion began.
        valence: Electrons released per atom of iron.

    >>> round(penetration_from_current(1.0, years=1), 4)
    0.0116
    """
    current, time, electrons = broadcast(
        current_ua_cm2=number("current_ua_cm2", current_ua_cm2, at_least=0),
        years=number("years", years, at_least=0),
        valence=number("valence", valence, at_least=2, at_most=3),
    )
    mol_per_cm2 = 1e-6 * current * time * constants.Julian_year / (electrons * _FARADAY_C_PER_MOL)
    return plain(10 * mol_per_cm2 * _IRON_G_PER_MOL / _STEEL_G_PER_CM3)


def free_expansion(penetration: ArrayLike, diameter: ArrayLike, rust_ratio: ArrayLike) -> Values:
    """Growth in radius of a rusting bar that nothing restrains, mm.

    Lundgren (2002), as reported by Hussein (2011), eq. 3.8. ``rust_ratio`` is the volume of rust
    per volume of steel consumed.

    >>> round(free_expansion(0.1, diameter=16, rust_ratio=3), 4)
    0.1963
    """
    surplus, radius = _surplus(penetration, diameter, rust_ratio)
    return plain(surplus / (radius + np.sqrt(radius**2 + surplus)))


def rust_layer(
    penetration: ArrayLike,
    diameter: ArrayLike,
    rust_ratio: ArrayLike,
    *,
    crack_front: ArrayLike | None = None,
    porous_zone: ArrayLike = POROUS_ZONE,
) -> Values:
    """Distance by which rust pushes the concrete outwards, mm: Hussein (2011), eq. 4.19.

    Rust first fills the porous zone, and the result is zero until it has. The rest is shared
    between a layer around the bar and wedge-shaped cracks that reach the radius ``crack_front``
    (by default the bar's radius: no cracks). Eq. 4.19 gives a front inside the rust a negative
    crack volume; we take none.

    >>> round(rust_layer(0.4, diameter=16, rust_ratio=3, crack_front=68), 3)
    0.162
    """
    surplus, radius = _surplus(penetration, diameter, rust_ratio)
    front = radius if crack_front is None else number("crack_front", crack_front)
    pores = checked_porous_zone(porous_zone)
    broadcast(penetration=surplus, crack_front=front, porous_zone=pores)
    require(front >= radius, "crack_front must be at least the bar's radius", front)
    without_cracks = np.sqrt(radius**2 + surplus) - radius - pores
    return plain(np.clip(without_cracks, 0, layer_from_surplus(surplus, radius, front, pores)))


def checked_penetration(penetration: ArrayLike, diameter: ArrayLike) -> tuple[Array, Array]:
    """Return the penetration and the bar's radius, broadcast, once the one fits in the other."""
    depth, size = broadcast(
        penetration=number("penetration", penetration, at_least=0),
        diameter=number("diameter", diameter, above=0),
    )
    require(depth <= size / 2, "penetration must be in mm and at most the bar's radius", depth)
    return depth, size / 2


def checked_porous_zone(porous_zone: ArrayLike) -> Array:
    # Real zones are tens of micrometres; the limit catches a value given in those.
    return number("porous_zone (mm)", porous_zone, at_least=0, below=1)


def checked_x_cr(name: str, x_cr: ArrayLike, radius: Values) -> Array:
    """A cracking penetration, which like any other must fit inside the bar."""
    depth, radius = broadcast(**{name: number(name, x_cr, at_least=0)}, diameter=radius)
    require(depth <= radius, f"{name} must be in mm and at most the bar's radius", depth)
    return depth


# The functions below work on checked arrays. Their common currency is the surplus: the volume of
# rust beyond that of the steel it replaced, per length of bar and divided by pi, in mm².


def surplus_from_penetration(depth: Array, radius: Array, rust_ratio: Array) -> Array:
    return (rust_ratio - 1) * depth * (2 * radius - depth)


def penetration_from_surplus(surplus: Array, radius: Array, rust_ratio: Array) -> Array:
    """Infinite where the whole bar cannot supply that much rust."""
    loss = surplus / ((rust_ratio - 1) * radius**2)
    return np.where(loss <= 1, _depth(np.minimum(loss, 1), radius), np.inf)


def layer_from_surplus(surplus: Array, radius: Array, front: Array, pores: Array) -> Array:
    return np.maximum(surplus - pores * (2 * radius + pores), 0) / (front + radius + pores)


def surplus_from_layer(layer: Values, radius: Array, front: Array, pores: Array) -> Array:
    return layer * (front + radius + pores) + pores * (2 * radius + pores)


def _depth(mass_loss: Array, radius: Array) -> Array:
    # The same as radius * (1 - sqrt(1 - mass_loss)), without its cancellation at small losses.
    return radius * mass_loss / (1 + np.sqrt(1 - mass_loss))


def _surplus(
    penetration: ArrayLike, diameter: ArrayLike, rust_ratio: ArrayLike
) -> tuple[Array, Array]:
    depth, radius = checked_penetration(penetration, diameter)
    ratio = number("rust_ratio", rust_ratio, at_least=1)
    broadcast(penetration=depth, rust_ratio=ratio)
    return surplus_from_penetration(depth, radius, ratio), radius
