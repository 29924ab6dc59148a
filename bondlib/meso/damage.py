"""How mortar loses stiffness under one stress: as Wu gives it, or over a crack band."""

from typing import Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, plain

#: Failed material keeps a trace of stiffness, so that the equations stay solvable.
FAILED = 1 - 1e-6
# Assumed, as the source gives no values: the strains of the bend and the end over that of the
# peak, and the shares of strength left after the peak.
_BEND, _END, _TENSION_LEFT, _COMPRESSION_LEFT = 3.0, 10.0, 0.1, 0.2
CRUSHING_STRAIN = 0.0035


class MortarOptions(TypedDict, total=False):
    """Keywords that describe the mortar of a specimen."""

    #: ``"crack band"``, the default, spends the fracture energy in an element of any size.
    #: ``"strain"`` is Wu's law, whose answer depends on the mesh (erratum M16).
    softening: Literal["crack band", "strain"]
    #: ``"directional"``, the default, weakens an element only across its cracks. ``"scalar"``
    #: weakens it in every direction, as in eq. 6.4.
    damage: Literal["directional", "scalar"]
    #: Whether it also fails at ``fc``, with no gain from confinement. By default it does not.
    crushing: bool
    crushing_energy: float  #: Of a band in compression, N/mm. By default 250 fracture energies.
    cell_size: float  #: Of the random pattern, mm. By default 1.5.
    random_stiffness: bool  #: Whether the modulus varies too, independently. By default it does.


def tension_damage(strain_ratio: ArrayLike, end_ratio: ArrayLike | None = None) -> Values:
    """The share of stiffness lost once the strain has been this many times that of the peak.

    With ``end_ratio`` the stress falls in a straight line to nothing there, as in a crack band.
    Without it, this is eq. 6.3 with its ranges repaired (erratum M2).

    >>> tension_damage([0.5, 2]).round(3), tension_damage([0.5, 2], end_ratio=3).round(3)
    (array([0.   , 0.725]), array([0.  , 0.75]))
    """
    ratio = number("strain_ratio", strain_ratio, at_least=0)
    if end_ratio is None:
        return plain(wu_tension(ratio))
    return plain(linear(ratio, number("end_ratio", end_ratio, above=1)))


def compression_damage(strain_ratio: ArrayLike, end_ratio: ArrayLike) -> Values:
    """Our reading of eq. 6.5 (erratum M3): a fifth of the strength, from the peak to the end.

    >>> compression_damage([1, 2, 4], end_ratio=3.5).round(3)
    array([0. , 0.9, 1. ])
    """
    ratio = number("strain_ratio", strain_ratio, at_least=0)
    return plain(wu_compression(ratio, number("end_ratio", end_ratio, above=0)))


def linear(ratio: Array, end: Array) -> Array:
    return np.minimum(end / (end - 1) * (1 - 1 / np.maximum(ratio, 1)), FAILED)


def wu_tension(ratio: Array) -> Array:
    stress = np.interp(ratio, [1, _BEND], [1, _TENSION_LEFT])
    return np.where(ratio > _END, FAILED, 1 - stress / np.maximum(ratio, 1))


def wu_compression(ratio: Array, end: Array) -> Array:
    crushed = np.where(ratio > end, FAILED, 1 - _COMPRESSION_LEFT / np.maximum(ratio, 1))
    return np.where(ratio > 1, crushed, 0)
