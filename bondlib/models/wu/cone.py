"""Stresses under a smooth cone pressed into an elastic half-space."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, number, plain, require
from bondlib._results import Result

# Nearer the axis than this share of the depth, rounding costs more than the axis's limit does.
_ON_AXIS = 1e-4
# The surface is taken at this depth, where the integral that diverges at r = 1 is still finite.
_LEAST_DEPTH = 1e-30


@dataclass(frozen=True, eq=False)
class ConeStress(Result):
    """Stresses over the mean contact pressure, tension positive.

    Attributes:
        radial: Away from the cone's axis.
        hoop: Around that axis.
        axial: Along it.
        shear: In the plane of the radius and the axis.
    """

    radial: Values
    hoop: Values
    axial: Values
    shear: Values


def cone_integrals(r: ArrayLike, z: ArrayLike) -> dict[tuple[int, int], Values]:
    """Return Sneddon's integrals off the axis (eqs 2.4-2.10, with erratum W2 repaired).

    Each is the integral of ``(1 - cos t) t**(n - 2) exp(-t z) J_m(t r)`` over positive ``t``.

    Args:
        r: Distance from the axis, over the radius of contact.
        z: Depth, over the same.

    Returns:
        The five integrals that the stresses need, by ``(n, m)``.

    >>> round(cone_integrals(r=1, z=0.5)[1, 1], 3)
    0.318
    """
    r, z = broadcast(r=number("r", r, above=0), z=number("z", z, at_least=0))
    require((z > 0) | (r != 1), "r must not be 1 on the surface, where one integral diverges", r)
    q = np.hypot(r, z)
    w = np.hypot(1, z)
    R = np.sqrt(np.hypot(q**2 - 1, 2 * z))
    theta = np.arctan2(1, z)
    phi = np.arctan2(2 * z, q**2 - 1) / 2

    J10 = np.log((R**2 + 2 * R * w * np.cos(theta - phi) + w**2) / (z + q) ** 2) / 2
    J11 = (q - R * np.cos(phi)) / r
    J01 = (r * J10 + (1 - R * np.sin(phi)) / r - z * J11) / 2
    J20 = 1 / q - np.cos(phi) / R
    J21 = (w * np.cos(theta - phi) / R - z / q) / r
    integrals = {(0, 1): J01, (1, 0): J10, (1, 1): J11, (2, 0): J20, (2, 1): J21}
    return {orders: plain(value) for orders, value in integrals.items()}


def cone_stress(r: ArrayLike, z: ArrayLike, nu: ArrayLike = 0.2) -> ConeStress:
    """Return the field of Sneddon (1948), as reported in eqs 2.1-2.3 and repaired (errata W1, W2).

    Args:
        r: Distance from the axis, over the radius of contact.
        z: Depth, over the same. The tip, where both are zero, is singular.
        nu: Poisson's ratio.

    Returns:
        A :class:`ConeStress`.

    >>> round(cone_stress(r=1, z=0.5).radial, 5)
    -0.21112
    """
    r, z, nu = broadcast(
        r=number("r", r, at_least=0),
        z=number("z", z, at_least=0),
        nu=number("nu", nu, at_least=0, at_most=0.5),
    )
    require((r > 0) | (z > 0), "z must be greater than 0 on the axis: the tip is singular", z)
    on_axis = r < _ON_AXIS * z
    depth = np.maximum(z, _LEAST_DEPTH)
    radius = np.where(on_axis, 1, r)  # any value will do there, as the limits below replace it
    J = cone_integrals(radius, depth)
    J10 = np.where(on_axis, np.log1p(depth**-2.0) / 2, J[1, 0])
    J20 = np.where(on_axis, 1 / (depth * (1 + depth**2)), J[2, 0])

    axial = -(J10 + depth * J20)
    radial_plus_hoop = -2 * (1 + nu) * J10 - axial
    hoop_off_axis = -(2 * nu * J10 + ((1 - 2 * nu) * J[0, 1] - depth * J[1, 1]) / radius)
    hoop = np.where(on_axis, radial_plus_hoop / 2, hoop_off_axis)
    return ConeStress(
        radial=radial_plus_hoop - hoop,
        hoop=hoop,
        axial=axial,
        shear=np.where(on_axis, 0, -depth * J[2, 1]),
    )
