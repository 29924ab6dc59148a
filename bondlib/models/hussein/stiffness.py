"""Other laws for the hoop stiffness of cracked concrete, as reported by Hussein (2011), 4.3.6.

Each returns the ratio of hoop to radial stiffness, which is at most 1.
"""

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models.hussein._cover import clamped_root
from bondlib.ring.orthotropic import cracked_core
from bondlib.ring.tepfers import checked_crack_front

__all__ = ["chernin", "li", "zhong_secant", "zhong_trend"]

_LEAST_RATIO = 1e-12
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(16)


def chernin(concrete: Concrete, radius: ArrayLike, crack_front: ArrayLike) -> Values:
    """Chernin et al. (2009), eq. 4.49: a ratio that varies along the crack, 1 beyond its front.

    >>> chernin(Concrete(30, ft=3), radius=10, crack_front=40)
    0.125
    """
    r, front, ft = broadcast(
        radius=number("radius", radius, above=0),
        crack_front=number("crack_front", crack_front, above=0),
        ft=concrete.ft,
    )
    exponent = np.where(ft <= 3.07, 1.5, 0.081 * np.exp(0.95 * ft))
    return plain(np.minimum(r / front, 1) ** exponent)


def li(
    bar: Bar,
    concrete: Concrete,
    crack_front: ArrayLike,
    *,
    gamma: ArrayLike,
    cracking_strain: ArrayLike,
) -> Values:
    """Li et al. (2006), eqs 4.50 and 4.54: the secant of an exponential softening curve.

    The secant is taken at the mean hoop strain of the cracked zone, which itself depends on the
    ratio. The thesis gives neither the rate of softening ``gamma`` nor the ``cracking_strain`` at
    which it starts, so both are required. Where several ratios fit, the largest is returned:
    it is the one that a growing crack follows.

    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> round(li(Bar(16, 60), concrete, 30, gamma=500, cracking_strain=4e-4), 2)
    0.21
    """
    require_bar_and_concrete(bar, concrete)
    fields = broadcast(
        crack_front=checked_crack_front(bar, crack_front),
        diameter=bar.radius,
        cover=bar.outer_radius,
        ft=concrete.ft,
        Ec=concrete.effective_modulus,
        nu=concrete.nu,
        gamma=number("gamma", gamma, at_least=0),
        cracking_strain=number("cracking_strain", cracking_strain, at_least=0),
    )
    # Step down from a ratio of 1 in factors of about 2, to bracket the largest root.
    trials = np.linspace(0, np.log(_LEAST_RATIO), 41)
    too_soft = _log_excess(trials, *(field[..., None] for field in fields)) <= 0
    rule = "gamma must be small enough for the cracked zone to keep some hoop stress"
    require(too_soft.any(axis=-1), rule, fields[-2])
    first = too_soft.argmax(axis=-1)
    low, high = trials[first], trials[np.maximum(first - 1, 0)]
    return plain(np.exp(clamped_root(_log_excess, low, high, fields)))


def _log_excess(log_ratio: Array, *fields: Array) -> Array:
    """By how much a trial ratio exceeds the secant that it leads to, in logarithms."""
    ratio = np.exp(log_ratio)[..., None]
    front, inner, outer, ft, modulus, nu, gamma, onset = (field[..., None] for field in fields)
    # The integral of u/r dr is that of u d(ln r), which is smooth enough for one Gauss rule.
    radii = inner * (front / inner) ** ((_GAUSS_POINTS + 1) / 2)
    u = cracked_core(radii, front, outer, ft, modulus, nu, ratio).displacement
    strain = ((u @ _GAUSS_WEIGHTS) / (radii @ _GAUSS_WEIGHTS))[..., None]
    log_secant = np.log(ft / (modulus * strain)) - gamma * np.maximum(strain - onset, 0)
    return log_ratio - log_secant[..., 0]


def zhong_secant(stress: ArrayLike, crack_strain: ArrayLike, modulus: ArrayLike) -> Values:
    """Zhong et al. (2010), eq. 4.52: the secant ratio at one point of a softening curve.

    The thesis does not give the curve, so the point (``crack_strain``, ``stress``) is required.

    >>> zhong_secant(stress=2, crack_strain=2e-4, modulus=30_000)
    0.25
    """
    sigma, strain, E = broadcast(
        stress=number("stress", stress, at_least=0),
        crack_strain=number("crack_strain", crack_strain, at_least=0),
        modulus=number("modulus", modulus, above=0),
    )
    require(sigma + strain > 0, "stress must be greater than 0 where crack_strain is 0", sigma)
    return plain(sigma / (E * strain + sigma))


def zhong_trend(bar: Bar, crack_front: ArrayLike) -> Values:
    """Hussein's fit to the two-crack curve of Zhong et al. (2010), eq. 4.53.

    It was fitted for a cover of 1.5 diameters.

    >>> round(zhong_trend(Bar(16, 24), crack_front=32), 3)
    0.134
    """
    front = checked_crack_front(bar, crack_front)
    return plain(np.minimum(1.29 * np.exp(-2.267 * front / bar.outer_radius), 1))
