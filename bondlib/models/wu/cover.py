"""The cover as a ring whose cracked zone softens with strain."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import exp1, expn

from bondlib._checks import Array, Values, broadcast, plain, require, warn_if
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.ring.tepfers import checked_crack_front, tepfers_pressure

_CRACKING_STRAIN, _LAST_STRAIN = 0.0001, 0.002
_DECAY = _CRACKING_STRAIN / (_LAST_STRAIN - _CRACKING_STRAIN)


@dataclass(frozen=True)
class Splitting:
    """The ring at its strongest."""

    pressure: Values  #: On the bar, MPa.
    crack_front: Values  #: The radius that the cracks have then reached, mm.


def ring_pressure(bar: Bar, concrete: Concrete, crack_front: ArrayLike) -> Values:
    """Pressure on the bar that holds the cracks at the radius ``crack_front`` (eq. 2.54), MPa.

    >>> round(ring_pressure(Bar(20, 50), Concrete(30, ft=3), crack_front=40), 2)
    13.23
    """
    shell = tepfers_pressure(bar, concrete, crack_front)
    reach = checked_crack_front(bar, crack_front) / bar.radius
    warn_if(
        reach > _LAST_STRAIN / _CRACKING_STRAIN,
        "The strain at the bar passes 0.002, where Wu's softening law ends; it is continued.",
    )
    cracked = np.exp(_DECAY) * (reach * expn(2, _DECAY) - expn(2, _DECAY * reach))
    return plain(shell + concrete.ft * cracked)


def splitting_pressure(bar: Bar, concrete: Concrete, *, as_printed: bool = False) -> Splitting:
    """The maximum of :func:`ring_pressure`. It has no size effect, and is nearly plastic.

    With ``as_printed``, the front is the root of eq. 2.55, always the surface (erratum W14).

    >>> round(splitting_pressure(Bar(20, 50), Concrete(30, ft=3)).pressure / 3, 5)
    4.73489
    """
    require_bar_and_concrete(bar, concrete)
    inner, outer, _ = broadcast(diameter=bar.radius, cover=bar.outer_radius, ft=concrete.ft)
    front = outer
    if not as_printed:
        found = find_root(_gain, (inner / outer, 1), args=(outer / inner,))
        require(found.success, "cover must be a real thickness, in mm", bar.cover)
        front = np.clip(found.x * outer, inner, outer)
    return Splitting(ring_pressure(bar, concrete, front), plain(front.copy()))


def _gain(share: Array, radii: Array) -> Array:
    """The slope of the pressure against the front, which is at this share of the outer radius."""
    shell = 2 * (1 - share**2) / (1 + share**2) ** 2
    return shell - _DECAY * np.exp(_DECAY) * (exp1(_DECAY) - exp1(_DECAY * share * radii))
