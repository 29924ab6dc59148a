"""The softening ring of Wang and Liu (2004), as reported by Hussein (2011), eqs 3.21-3.28."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, plain, require
from bondlib.corrosion import checked_penetration, surplus_from_layer, surplus_from_penetration
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models.hussein._cover import Cover, clamped_root, describe

# Eq. 3.25: the stress falls to 0.15 ft at the first strain, and to nothing at the second.
_KNEE_STRESS, _KNEE_STRAIN, _LAST_STRAIN = 0.15, 0.0003, 0.002


@dataclass(frozen=True)
class WangLiuState:
    """The cover by Wang and Liu's model."""

    crack_front: Values  #: Radius that the cracks have reached, mm.
    pressure: Values  #: Pressure of the rust, MPa.


def wang_liu_pressure(
    bar: Bar,
    concrete: Concrete,
    penetration: ArrayLike,
    rust_ratio: ArrayLike,
    *,
    as_printed: bool = False,
) -> WangLiuState:
    """Rust pressure by Wang and Liu (2004), eqs 3.21-3.28, in every stage.

    The hoop strain keeps its elastic shape, and the pressure is the integral of the softened hoop
    stress. The model uses ``Ec`` without creep, and has no porous zone. With ``as_printed`` the
    whole thickness of the rust pushes on a cover that has not yet cracked through, including
    the part that only replaces steel (erratum H14).

    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> round(wang_liu_pressure(Bar(16, 60), concrete, 0.0305, rust_ratio=3).pressure, 1)
    13.1
    """
    require_bar_and_concrete(bar, concrete)
    depth, _ = checked_penetration(penetration, bar.diameter)
    cover = describe(bar, concrete, rust_ratio, 0, penetration=depth)
    cover = cover._replace(modulus=cover.modulus * (1 + cover.creep))
    cracking_strain = cover.ft / cover.modulus
    rule = f"ft / Ec must be less than {_KNEE_STRAIN}, where Wang and Liu's softening curve bends"
    require(cracking_strain < _KNEE_STRAIN, rule, cracking_strain)

    surplus = surplus_from_penetration(depth, cover.inner, cover.rust_ratio)
    extra = depth if as_printed else np.zeros_like(depth)
    front = clamped_root(_rust_lacking, cover.inner, cover.outer, (surplus, extra, *cover))
    layer = surplus / (front + cover.inner) + np.where(front < cover.outer, extra, 0)
    return WangLiuState(plain(front), plain(_hoop_force(cover, layer) / cover.inner))


def _rust_lacking(front: Array, surplus: Array, extra: Array, *fields: Array) -> Array:
    cover = Cover(*fields)
    shape = ((cover.outer / cover.inner) ** 2 + 1) / ((cover.outer / front) ** 2 + 1)
    layer = cover.ft / cover.modulus * cover.inner * shape
    return surplus_from_layer(layer - extra, cover.inner, front, cover.pores) - surplus


def _hoop_force(cover: Cover, layer: Array) -> Array:
    """The hoop stress integrated over the wall, exactly, one kink of eq. 3.25 at a time."""
    inner, outer, ft = cover.inner, cover.outer, cover.ft
    scale = layer / inner / ((outer / inner) ** 2 + 1)  # strain = scale * (1 + (outer / r)²)

    def integral_of_strain_above(level: Values) -> Array:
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
    return np.where(2 * scale < _LAST_STRAIN, np.maximum(force, 0), 0)
