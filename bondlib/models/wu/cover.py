"""The cover as a ring whose cracked zone softens with strain."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import exp1, expn

from bondlib._checks import Array, Values, broadcast, flag, plain, require, warn_if
from bondlib._results import Result
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.ring.tepfers import checked_crack_front, tepfers_pressure

# Eq. 2.51: between these strains the stress decays exponentially, at this rate.
_CRACKING_STRAIN = 0.0001
_LAST_STRAIN = 0.002
_DECAY = _CRACKING_STRAIN / (_LAST_STRAIN - _CRACKING_STRAIN)


@dataclass(frozen=True, eq=False)
class Splitting(Result):
    """The ring at its strongest.

    Attributes:
        pressure: On the bar, MPa.
        crack_front: The radius that the cracks have then reached, mm.
    """

    pressure: Values
    crack_front: Values


def ring_pressure(bar: Bar, concrete: Concrete, crack_front: ArrayLike) -> Values:
    """Return the pressure on the bar that holds the cracks at a given radius (eq. 2.54).

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft`` is used. Wu means the split-cylinder strength, which is higher than
            the default ``ft``; see :func:`bond_strength`.
        crack_front: The radius that the cracks have reached, mm.

    Returns:
        The pressure, MPa.

    >>> from bondlib import Bar, Concrete
    >>> round(ring_pressure(Bar(20, 50), Concrete(30, ft=3), crack_front=40), 2)
    13.23
    """
    sound_shell = tepfers_pressure(bar, concrete, crack_front)
    reach = checked_crack_front(bar, crack_front) / bar.radius
    warn_if(
        reach > _LAST_STRAIN / _CRACKING_STRAIN,
        "The strain at the bar passes 0.002, where Wu's softening law ends; it is continued.",
    )
    cracked_zone = np.exp(_DECAY) * (reach * expn(2, _DECAY) - expn(2, _DECAY * reach))
    return plain(sound_shell + concrete.ft * cracked_zone)


def splitting_pressure(bar: Bar, concrete: Concrete, *, as_printed: bool = False) -> Splitting:
    """Return the maximum of :func:`ring_pressure`. It has no size effect, and is nearly plastic.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft`` is used. Wu means the split-cylinder strength, which is higher than
            the default ``ft``; see :func:`bond_strength`.
        as_printed: Put the front at the root of eq. 2.55, always the surface (erratum W14).

    Returns:
        A :class:`Splitting`.

    >>> from bondlib import Bar, Concrete
    >>> round(splitting_pressure(Bar(20, 50), Concrete(30, ft=3)).pressure / 3, 5)
    4.73489
    """
    require_bar_and_concrete(bar, concrete)
    inner, outer, _ = broadcast(diameter=bar.radius, cover=bar.outer_radius, ft=concrete.ft)
    if flag("as_printed", as_printed):
        front = outer.copy()
    else:
        found = find_root(_pressure_slope, (inner / outer, 1), args=(outer / inner,))
        require(found.success, "cover must be a real thickness, in mm", bar.cover)
        front = np.clip(found.x * outer, inner, outer)
    return Splitting(pressure=ring_pressure(bar, concrete, front), crack_front=front)


def _pressure_slope(share: Array, outer_over_inner: Array) -> Array:
    """The slope of the pressure against the front, which is at this share of the outer radius."""
    reach = share * outer_over_inner
    if_plastic = 2 * (1 - share**2) / (1 + share**2) ** 2
    softening = _DECAY * np.exp(_DECAY) * (exp1(_DECAY) - exp1(_DECAY * reach))
    return if_plastic - softening
