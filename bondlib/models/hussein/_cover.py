"""The cover ring of Hussein (2011) on checked arrays: its stiffness and its crack front."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root

from bondlib._checks import Array, broadcast, number
from bondlib.corrosion import checked_porous_zone, surplus_from_layer
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.ring.orthotropic import State, cracked_core


class Cover(NamedTuple):
    """Arrays of one shape. A tuple, so that SciPy can pass on just the unsolved cases."""

    inner: Array
    outer: Array
    ft: Array
    modulus: Array
    nu: Array
    creep: Array
    rust_ratio: Array
    pores: Array

    def mean_strain(self, front: Array) -> Array:
        """Eq. 4.56, integrated: the integral form is 0/0 at the first crack."""
        shape = (self.outer**2 / (self.inner * front) + 1) / ((self.outer / front) ** 2 + 1)
        return self.ft / self.modulus * shape

    def stiffness_ratio(self, front: Array) -> Array:
        """Eq. 4.57, with the worked example's factor for the ratio of the radii."""
        depth = front / self.outer
        factor = 5.77 * depth * np.exp(-2.91 * depth) * 0.25 * self.outer / self.inner
        return np.minimum(self.ft * factor / (self.modulus * self.mean_strain(front)), 1)

    def at_bar(self, front: Array) -> State:
        alpha = self.stiffness_ratio(front)
        return cracked_core(self.inner, front, self.outer, self.ft, self.modulus, self.nu, alpha)

    def surplus(self, front: Array) -> Array:
        """The rust that holds the cracks at this front: eq. 4.19 read backwards."""
        return surplus_from_layer(self.at_bar(front).displacement, self.inner, front, self.pores)

    def last_stable_front(self) -> Array:
        """The front that needs most rust. In a thick cover it lies short of the surface (H9)."""

        def slope(front: Array, *fields: Array) -> Array:
            cover = Cover(*fields)
            return cover.surplus(front * (1 + 1e-6)) - cover.surplus(front * (1 - 1e-6))

        return clamped_root(lambda *args: -slope(*args), self.inner, self.outer, self)

    def front_for(self, surplus: Array, last_stable: Array) -> Array:
        """The front on the rising branch, which is the one that growing rust reaches."""

        def excess(front: Array, target: Array, *fields: Array) -> Array:
            return Cover(*fields).surplus(front) - target

        return clamped_root(excess, self.inner, last_stable, (surplus, *self))


def describe(
    bar: Bar, concrete: Concrete, rust_ratio: ArrayLike, porous_zone: ArrayLike, **others: ArrayLike
) -> Cover:
    """Check the inputs, and that the ``others`` broadcast with them."""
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
    return Cover(diameter / 2, diameter / 2 + cover, ft, Ec / (1 + creep), nu, creep, ratio, pores)


def clamped_root(
    rising: Callable[..., Array], low: Array, high: Array, args: tuple[Array, ...]
) -> Array:
    """Where a function passes upwards through zero, or the end nearer to that if it does not."""
    at_low, at_high = rising(low, *args), rising(high, *args)
    found = find_root(rising, (low, high), args=args, tolerances={"xrtol": 1e-12})
    if not np.all(found.success | (at_low >= 0) | (at_high <= 0)):
        raise ValueError("the ring has no solution for these inputs; are they in N, mm and MPa?")
    return np.where(at_high <= 0, high, np.where(at_low >= 0, low, found.x))
