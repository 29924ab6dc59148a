"""Measures of uniform corrosion and of pits, and the room that rust takes up."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require
from bondlib._formula import worked_out

__all__ = [
    "area_loss_from_pit",
    "free_expansion",
    "mass_loss_from_penetration",
    "penetration_from_current",
    "penetration_from_mass_loss",
    "rust_layer",
]

#: Thickness of the voids around a bar, mm. Liu and Weyers (1998), as reported by Hussein (2011).
POROUS_ZONE = 0.0125
#: Volume of rust per volume of steel consumed. Assumed, as it depends on which oxides form.
RUST_RATIO = 3

# These two are text, so that a calculation sheet prints the very formula that the library uses.
#: The share of a section in a round pit whose depth is ``q`` diameters. It is the overlap of two
#: circles: a sector of the pit, and the two segments of the bar beside it. Rounding could pass 1.
PIT_FORMULA = "min((4 * q**2 * acos(q) + 2 * (asin(q) - q * sqrt(1 - q**2))) / pi, 1)"
#: The penetration at the first crack, mm, for a cover ``c``, by Alonso and others (1998).
ONSET_FORMULA = "0.00753 + 0.00932 * c / d_b"

_IRON_G_PER_MOL = 55.845
_STEEL_G_PER_CM3 = 7.85
# The charge of an electron times Avogadro's number. Both are exact in the SI.
_FARADAY_C_PER_MOL = 1.602176634e-19 * 6.02214076e23
_SECONDS_PER_YEAR = 365.25 * 24 * 3600
_AMPERES_PER_MICROAMPERE = 1e-6
_MM_PER_CM = 10


def mass_loss_from_penetration(penetration: ArrayLike, diameter: ArrayLike) -> Values:
    """Fraction of the mass (and of the area) that a uniformly corroded bar has lost.

    Args:
        penetration: Depth of steel lost all round the bar, mm.
        diameter: Diameter of the sound bar, mm.

    >>> from bondlib import corrosion
    >>> corrosion.mass_loss_from_penetration(4, diameter=16)
    0.75
    """
    depth, radius = checked_penetration(penetration, diameter)
    return plain(depth / radius * (2 - depth / radius))


def penetration_from_mass_loss(mass_loss: ArrayLike, diameter: ArrayLike) -> Values:
    """Depth of steel lost all round a bar, mm.

    Args:
        mass_loss: Fraction of the mass lost, from 0 to 1.
        diameter: Diameter of the sound bar, mm.

    >>> from bondlib import corrosion
    >>> corrosion.penetration_from_mass_loss(0.75, diameter=16)
    4.0
    """
    loss, size = broadcast(
        mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        diameter=number("diameter", diameter, above=0),
    )
    return plain(_depth(loss, size / 2))


def area_loss_from_pit(pit_depth: ArrayLike, diameter: ArrayLike) -> Values:
    """Fraction of a round bar's section that one pit removes.

    The pit is a circle centred on the bar's surface, with its depth as radius. That shape is Val
    and Melchers', whose paper we have not seen. Loss outside the pit is not counted, and a wide,
    flat pit removes more than this.

    Args:
        pit_depth: Depth of the pit below the bar's surface, from 0 to the diameter, mm.
        diameter: Diameter of the bar beside the pit, mm.

    >>> from bondlib import corrosion
    >>> round(corrosion.area_loss_from_pit(8, diameter=16), 3)
    0.391
    """
    depth, size = broadcast(
        pit_depth=number("pit_depth", pit_depth, at_least=0),
        diameter=number("diameter", diameter, above=0),
    )
    require(depth <= size, "pit_depth must be in mm and at most the bar's diameter", depth)
    return plain(worked_out(PIT_FORMULA, {"q": depth / size}))


def penetration_from_current(
    current_ua_cm2: ArrayLike, years: ArrayLike, *, valence: ArrayLike = 2
) -> Values:
    """Depth of steel dissolved by a steady current density (Faraday's law), mm.

    Args:
        current_ua_cm2: Current per area of the bar's present surface, µA/cm².
        years: Time since corrosion began, years.
        valence: Electrons released per atom of iron, from 2 to 3.

    >>> from bondlib import corrosion
    >>> round(corrosion.penetration_from_current(1.0, years=1), 4)
    0.0116
    """
    current, time, electrons = broadcast(
        current_ua_cm2=number("current_ua_cm2", current_ua_cm2, at_least=0),
        years=number("years", years, at_least=0),
        valence=number("valence", valence, at_least=2, at_most=3),
    )
    coulombs_per_cm2 = _AMPERES_PER_MICROAMPERE * current * time * _SECONDS_PER_YEAR
    mol_per_cm2 = coulombs_per_cm2 / (electrons * _FARADAY_C_PER_MOL)
    return plain(_MM_PER_CM * mol_per_cm2 * _IRON_G_PER_MOL / _STEEL_G_PER_CM3)


def free_expansion(
    penetration: ArrayLike, diameter: ArrayLike, rust_ratio: ArrayLike = RUST_RATIO
) -> Values:
    """Growth in radius of a rusting bar that nothing restrains, mm.

    Lundgren (2002), as reported by Hussein (2011), eq. 3.8.

    Args:
        penetration: Depth of steel lost all round the bar, mm.
        diameter: Diameter of the sound bar, mm.
        rust_ratio: Volume of rust per volume of steel consumed. The default is assumed.

    >>> from bondlib import corrosion
    >>> round(corrosion.free_expansion(0.1, diameter=16, rust_ratio=3), 4)
    0.1963
    """
    surplus, radius = _surplus(penetration, diameter, rust_ratio)
    return plain(surplus / (radius + np.sqrt(radius**2 + surplus)))


def rust_layer(
    penetration: ArrayLike,
    diameter: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    crack_front: ArrayLike | None = None,
    porous_zone: ArrayLike = POROUS_ZONE,
) -> Values:
    """Outward displacement of the concrete at a rusting bar, mm.

    Despite the name, this is not the thickness of the rust, which also fills the place of the lost
    steel and the porous zone.

    Hussein (2011), eq. 4.19. Rust first fills the porous zone, and the result is zero until it has.
    The rest is shared between a layer around the bar and wedge-shaped cracks. Eq. 4.19 gives a
    front inside the rust a negative crack volume; we take none.

    Args:
        penetration: Depth of steel lost all round the bar, mm.
        diameter: Diameter of the sound bar, mm.
        rust_ratio: Volume of rust per volume of steel consumed. The default is assumed.
        crack_front: Radius that the cracks have reached, mm. By default the bar's: no cracks.
        porous_zone: Thickness of the voids around the bar, mm.

    >>> from bondlib import corrosion
    >>> round(corrosion.rust_layer(0.4, diameter=16, rust_ratio=3, crack_front=68), 3)
    0.162
    """
    surplus, radius = _surplus(penetration, diameter, rust_ratio)
    front = radius if crack_front is None else number("crack_front", crack_front)
    pores = checked_porous_zone(porous_zone)
    broadcast(penetration=surplus, crack_front=front, porous_zone=pores)
    require(front >= radius, "crack_front must be at least the bar's radius", front)
    without_cracks = np.sqrt(radius**2 + surplus) - radius - pores
    with_cracks = layer_from_surplus(surplus, radius, front, pores)  # eq. 4.19
    return plain(np.clip(without_cracks, 0, with_cracks))


def mass_loss_formula(penetration: str, diameter: str) -> str:
    """:func:`mass_loss_from_penetration` in these symbols, for a sheet. It stops at 1."""
    return f"1 - max(1 - 2 * {penetration} / {diameter}, 0)**2"


def penetration_formula(mass_loss: str, diameter: str) -> str:
    """:func:`penetration_from_mass_loss` in these symbols, for a sheet."""
    return f"{diameter} / 2 * (1 - sqrt(1 - {mass_loss}))"


def checked_penetration(penetration: ArrayLike, diameter: ArrayLike) -> tuple[Array, Array]:
    """Check that the penetration fits in the bar, and return it broadcast with the radius."""
    depth, size = broadcast(
        penetration=number("penetration", penetration, at_least=0),
        diameter=number("diameter", diameter, above=0),
    )
    require(depth <= size / 2, "penetration must be in mm and at most the bar's radius", depth)
    return depth, size / 2


def checked_porous_zone(porous_zone: ArrayLike) -> Array:
    """Check a porous zone. Real ones are tens of micrometres; the limit catches that unit."""
    return number("porous_zone (mm)", porous_zone, at_least=0, below=1)


def checked_x_cr(name: str, x_cr: ArrayLike, radius: Values) -> Array:
    """Check that the penetration at which the cover cracks fits in the bar, and return it."""
    depth, radius = broadcast(**{name: number(name, x_cr, at_least=0)}, diameter=radius)
    require(depth <= radius, f"{name} must be in mm and at most the bar's radius", depth)
    return depth


# The functions below work on checked arrays. Their common currency is the surplus: the volume of
# rust beyond that of the steel it replaced, per length of bar and divided by pi, in mm².


def surplus_from_penetration(depth: Array, radius: Array, rust_ratio: Array) -> Array:
    """The surplus once this depth of steel has rusted."""
    return (rust_ratio - 1) * depth * (2 * radius - depth)


def penetration_from_surplus(surplus: Array, radius: Array, rust_ratio: Array) -> Array:
    """The depth that gives this surplus; infinite where the whole bar cannot supply it."""
    loss = surplus / ((rust_ratio - 1) * radius**2)
    return np.where(loss <= 1, _depth(np.minimum(loss, 1), radius), np.inf)


def layer_from_surplus(surplus: Array, radius: Array, front: Array, pores: Array) -> Array:
    """The concrete's displacement, once the surplus has filled the pores and the cracks."""
    return np.maximum(surplus - pores * (2 * radius + pores), 0) / (front + radius + pores)


def surplus_from_layer(layer: Values, radius: Array, front: Array, pores: Array) -> Array:
    """The surplus that displaces the concrete by ``layer``."""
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
