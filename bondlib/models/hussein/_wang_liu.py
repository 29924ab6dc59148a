"""The softening ring of Wang and Liu (2004), as reported by Hussein (2011), eqs 3.21-3.28."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, flag, require
from bondlib._results import Result
from bondlib.corrosion import (
    RUST_RATIO,
    checked_penetration,
    surplus_from_layer,
    surplus_from_penetration,
)
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models.hussein._cover import Cover, checked_cover, clamped_root

# Eq. 3.25: the stress falls to 0.15 ft at the first strain, and to nothing at the second.
_KNEE_STRESS = 0.15
_KNEE_STRAIN = 0.0003
_LAST_STRAIN = 0.002


@dataclass(frozen=True, eq=False)
class WangLiuState(Result):
    """The cover by Wang and Liu's model.

    Attributes:
        crack_front: Radius that the cracks have reached, mm.
        pressure: Pressure of the rust, MPa.
    """

    crack_front: Values
    pressure: Values


def wang_liu_pressure(
    bar: Bar,
    concrete: Concrete,
    penetration: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    as_printed: bool = False,
) -> WangLiuState:
    """Return the rust pressure by Wang and Liu (2004), eqs 3.21-3.28, in every stage.

    The hoop strain keeps its elastic shape, and the pressure is the integral of the softened hoop
    stress. The model has no porous zone.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft`` and ``Ec`` are used, without creep.
        penetration: Depth of steel lost, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        as_printed: Let the whole thickness of the rust push on a cover that has not yet cracked
            through, including the part that only replaces steel (erratum H14).

    Returns:
        A :class:`WangLiuState`.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> round(wang_liu_pressure(Bar(16, 60), concrete, 0.0305, rust_ratio=3).pressure, 1)
    13.1
    """
    require_bar_and_concrete(bar, concrete)
    depth, _ = checked_penetration(penetration, bar.diameter)
    cover = checked_cover(bar, concrete, rust_ratio, porous_zone=0, penetration=depth)
    cover = cover._replace(modulus=cover.modulus * (1 + cover.creep))  # without creep
    cracking_strain = cover.ft / cover.modulus
    rule = f"ft / Ec must be less than {_KNEE_STRAIN}, where Wang and Liu's softening curve bends"
    require(cracking_strain < _KNEE_STRAIN, rule, cracking_strain)

    surplus = surplus_from_penetration(depth, cover.inner, cover.rust_ratio)
    extra = depth if flag("as_printed", as_printed) else np.zeros_like(depth)
    front = clamped_root(_rust_lacking, cover.inner, cover.outer, (surplus, extra, *cover))
    layer = surplus / (front + cover.inner) + np.where(front < cover.outer, extra, 0)
    return WangLiuState(crack_front=front, pressure=_hoop_force(cover, layer) / cover.inner)


def _rust_lacking(front: Array, surplus: Array, extra: Array, *fields: Array) -> Array:
    """The rust that this front needs, less the rust that there is."""
    cover = Cover(*fields)
    shape = ((cover.outer / cover.inner) ** 2 + 1) / ((cover.outer / front) ** 2 + 1)
    layer = cover.ft / cover.modulus * cover.inner * shape
    return surplus_from_layer(layer - extra, cover.inner, front, cover.pores) - surplus


def _hoop_force(cover: Cover, layer: Array) -> Array:
    """The hoop stress integrated over the wall, exactly, one kink of eq. 3.25 at a time."""
    inner = cover.inner
    outer = cover.outer
    ft = cover.ft
    scale = layer / inner / ((outer / inner) ** 2 + 1)  # strain = scale * (1 + (outer / r)²)

    def integral_of_strain_above(level: Values) -> Array:
        # A wall that is all above the level gets a tiny margin, and so reaches the surface.
        margin = np.maximum(level - scale, np.finfo(float).eps ** 2)
        reach = np.clip(outer * np.sqrt(scale / margin), inner, outer)
        return (reach - inner) * (scale - level + scale * outer**2 / (inner * reach))

    cracking_strain = ft / cover.modulus
    steep = -(1 - _KNEE_STRESS) * ft / (_KNEE_STRAIN - cracking_strain)
    shallow = -_KNEE_STRESS * ft / (_LAST_STRAIN - _KNEE_STRAIN)
    force = (
        cover.modulus * scale * (outer - inner) * (1 + outer / inner)
        + (steep - cover.modulus) * integral_of_strain_above(cracking_strain)
        + (shallow - steep) * integral_of_strain_above(_KNEE_STRAIN)
        - shallow * integral_of_strain_above(_LAST_STRAIN)
    )
    surface_strain = 2 * scale
    return np.where(surface_strain < _LAST_STRAIN, np.maximum(force, 0), 0)
