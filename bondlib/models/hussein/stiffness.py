"""Other laws for the hoop stiffness of cracked concrete, as reported by Hussein (2011), 4.3.6.

Each returns the ratio of hoop to radial stiffness, which is at most 1.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models.hussein._cover import clamped_root
from bondlib.ring.orthotropic import cracked_core
from bondlib.ring.tepfers import checked_crack_front

__all__ = ["chernin", "li", "zhong_secant", "zhong_trend"]

# Trial ratios step down from 1 in factors of about 2, to bracket the largest root.
_LOG_TRIALS = np.linspace(0, np.log(1e-12), 41)
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(16)


def chernin(concrete: Concrete, radius: ArrayLike, crack_front: ArrayLike) -> Values:
    """Return a ratio that varies along the crack, by Chernin et al. (2009): eq. 4.49.

    Args:
        concrete: Its ``ft`` is used.
        radius: At which the ratio is wanted, mm. Beyond the front it is 1.
        crack_front: Radius that the cracks have reached, mm.

    Returns:
        The ratio of hoop to radial stiffness.

    >>> from bondlib import Concrete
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
    """Return the secant of an exponential softening curve, by Li et al. (2006): eqs 4.50, 4.54.

    The secant is taken at the mean hoop strain of the cracked zone, which itself depends on the
    ratio. Where several ratios fit, the largest is returned: it is the one that a growing crack
    follows.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec``, ``nu`` and ``creep`` are used.
        crack_front: Radius that the cracks have reached, mm.
        gamma: The rate of softening, per unit of strain. The thesis does not give it.
        cracking_strain: At which softening starts. The thesis does not give that either.

    Returns:
        The ratio of hoop to radial stiffness.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> round(li(Bar(16, 60), concrete, 30, gamma=500, cracking_strain=4e-4), 2)
    0.21
    """
    require_bar_and_concrete(bar, concrete)
    rate = number("gamma", gamma, at_least=0)
    fields = broadcast(
        crack_front=checked_crack_front(bar, crack_front),
        diameter=bar.radius,
        cover=bar.outer_radius,
        ft=concrete.ft,
        Ec=concrete.effective_modulus,
        nu=concrete.nu,
        gamma=rate,
        cracking_strain=number("cracking_strain", cracking_strain, at_least=0),
    )
    too_soft = _log_excess(_LOG_TRIALS, *(field[..., None] for field in fields)) <= 0
    rule = "gamma must be small enough for the cracked zone to keep some hoop stress"
    require(too_soft.any(axis=-1), rule, rate)
    first = too_soft.argmax(axis=-1)
    low = _LOG_TRIALS[first]
    high = _LOG_TRIALS[np.maximum(first - 1, 0)]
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
    """Return the secant at one point of a softening curve, by Zhong et al. (2010): eq. 4.52.

    The thesis does not give the curve, so the point is required.

    Args:
        stress: Across the crack, MPa.
        crack_strain: The crack's opening at that stress, smeared into a strain.
        modulus: Of the sound concrete, MPa.

    Returns:
        The ratio of hoop to radial stiffness.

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
    """Return Hussein's fit to the two-crack curve of Zhong et al. (2010): eq. 4.53.

    Args:
        bar: Its outer radius is used. The fit was made for a cover of 1.5 diameters.
        crack_front: Radius that the cracks have reached, mm.

    Returns:
        The ratio of hoop to radial stiffness.

    >>> from bondlib import Bar
    >>> round(zhong_trend(Bar(16, 24), crack_front=32), 3)
    0.134
    """
    front = checked_crack_front(bar, crack_front)
    return plain(np.minimum(1.29 * np.exp(-2.267 * front / bar.outer_radius), 1))
