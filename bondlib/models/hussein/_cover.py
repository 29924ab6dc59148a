"""The cover ring of Hussein (2011) on checked arrays: its stiffness and its crack front."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, number
from bondlib._roots import bracket_root
from bondlib.corrosion import checked_porous_zone, surplus_from_layer
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.ring.orthotropic import State, cracked_core

# The relative step of a central difference.
_STEP = 1e-6


class Cover(NamedTuple):
    """Arrays of one shape. A tuple, so that SciPy can pass on just the unsolved cases.

    A "surplus" is the rust beyond what replaces steel, as an area over pi, mm².
    """

    inner: Array  # radius, mm
    outer: Array  # radius, mm
    ft: Array
    modulus: Array  # after creep, MPa
    nu: Array
    creep: Array
    rust_ratio: Array
    pores: Array  # thickness of the porous zone, mm

    def mean_strain(self, front: Array) -> Array:
        """Eq. 4.56, integrated: the integral form is 0/0 at the first crack."""
        shape = (self.outer**2 / (self.inner * front) + 1) / ((self.outer / front) ** 2 + 1)
        return self.ft / self.modulus * shape

    def stiffness_ratio(self, front: Array) -> Array:
        """Eq. 4.57, with the worked example's factor for the ratio of the radii."""
        depth = front / self.outer
        trend = 5.77 * depth * np.exp(-2.91 * depth)
        radii_factor = 0.25 * self.outer / self.inner
        secant = self.ft * trend * radii_factor / (self.modulus * self.mean_strain(front))
        return np.minimum(secant, 1)

    def at_bar(self, front: Array) -> State:
        """The displacement and stresses at the bar, with the cracks at this front."""
        alpha = self.stiffness_ratio(front)
        return cracked_core(self.inner, front, self.outer, self.ft, self.modulus, self.nu, alpha)

    def surplus(self, front: Array) -> Array:
        """The rust that holds the cracks at this front: eq. 4.19 read backwards."""
        return surplus_from_layer(self.at_bar(front).displacement, self.inner, front, self.pores)

    def last_stable_front(self) -> Array:
        """The front that needs most rust. In a thick cover it lies short of the surface (H9)."""

        def fall(front: Array, *fields: Array) -> Array:
            cover = Cover(*fields)
            return cover.surplus(front * (1 - _STEP)) - cover.surplus(front * (1 + _STEP))

        return clamped_root(fall, self.inner, self.outer, self)

    def front_for(self, surplus: Array, last_stable: Array) -> Array:
        """The front on the rising branch, which is the one that growing rust reaches."""

        def excess(front: Array, target: Array, *fields: Array) -> Array:
            return Cover(*fields).surplus(front) - target

        return clamped_root(excess, self.inner, last_stable, (surplus, *self))


def checked_cover(
    bar: Bar, concrete: Concrete, rust_ratio: ArrayLike, porous_zone: ArrayLike, **others: ArrayLike
) -> Cover:
    """Check the inputs, and that the ``others`` broadcast with them, and build their cover."""
    require_bar_and_concrete(bar, concrete)
    named = {
        "diameter": bar.diameter,
        "cover": bar.cover,
        "ft": concrete.ft,
        "Ec": concrete.Ec,
        "nu": concrete.nu,
        "creep": concrete.creep,
        "rust_ratio": number("rust_ratio", rust_ratio, above=1),
        "porous_zone": checked_porous_zone(porous_zone),
    }
    broadcast(**named, **others)
    diameter, cover, ft, Ec, nu, creep, ratio, pores = broadcast(**named)
    return Cover(
        inner=diameter / 2,
        outer=diameter / 2 + cover,
        ft=ft,
        modulus=Ec / (1 + creep),
        nu=nu,
        creep=creep,
        rust_ratio=ratio,
        pores=pores,
    )


def clamped_root(
    rising: Callable[..., Array], low: Array, high: Array, args: tuple[Array, ...]
) -> Array:
    """Where a function passes upwards through zero, or the end nearer to that if it does not."""

    def checked(trial: Array, *inputs: Array) -> Array:
        excess = rising(trial, *inputs)
        if np.isnan(excess).any():
            raise ValueError(
                "the ring has no solution for these inputs; are they in N, mm and MPa?"
            )
        return excess

    root = bracket_root(checked, low, high, args).low
    return np.where(rising(high, *args) <= 0, high, root)
