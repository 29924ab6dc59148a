"""How mortar loses stiffness under one stress: as Wu gives it, or over a crack band."""

from __future__ import annotations

from typing import Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, plain

#: Failed material keeps a trace of stiffness, so that the equations stay solvable.
FAILED = 1 - 1e-6
# Assumed, as the source gives no values.
_BEND = 3.0  # strain at the bend of the law in tension, over that at the peak
_END = 10.0  # strain at its end, over that at the peak
_TENSION_LEFT = 0.1  # share of the tensile strength left after the bend
_COMPRESSION_LEFT = 0.2  # share of the compressive strength left after the peak
CRUSHING_STRAIN = 0.0035

SofteningKind = Literal["crack band", "strain"]
DamageKind = Literal["directional", "scalar"]


class MortarOptions(TypedDict, total=False):
    """The keywords of :func:`split_ring` and :func:`pull_pin` that describe the mortar.

    Attributes:
        softening: ``"crack band"`` or ``"strain"``.
        damage: ``"directional"`` or ``"scalar"``.
        crushing: Whether the mortar also fails in compression.
        crushing_energy: Work to crush a unit area of a band, N/mm.
        cell_size: Mean size of a cell of the random pattern, mm.
        random_stiffness: Whether the modulus varies as well as the strength.
    """

    softening: SofteningKind
    damage: DamageKind
    crushing: bool
    crushing_energy: float
    cell_size: float
    random_stiffness: bool


def tension_damage(strain_ratio: ArrayLike, end_ratio: ArrayLike | None = None) -> Values:
    """The share of its stiffness that mortar has lost in tension.

    Args:
        strain_ratio: The greatest strain so far, over the strain at the peak stress.
        end_ratio: The strain ratio at which the stress has fallen to nothing in a straight line,
            as in a crack band. Without it, the law is eq. 6.3 with its ranges repaired
            (erratum M2) and assumed constants.

    >>> from bondlib.meso import tension_damage
    >>> tension_damage([0.5, 2]).round(3), tension_damage([0.5, 2], end_ratio=3).round(3)
    (array([0.   , 0.725]), array([0.  , 0.75]))
    """
    ratio = number("strain_ratio", strain_ratio, at_least=0)
    if end_ratio is None:
        return plain(wu_tension(ratio))
    return plain(linear(ratio, number("end_ratio", end_ratio, above=1)))


def compression_damage(strain_ratio: ArrayLike, end_ratio: ArrayLike) -> Values:
    """The share of its stiffness that mortar has lost in compression.

    This is our reading of eq. 6.5 (erratum M3): an assumed fifth of the strength is left from the
    peak to the end.

    Args:
        strain_ratio: The greatest strain so far, over the strain at the peak stress.
        end_ratio: The strain ratio beyond which no stress is left.

    >>> from bondlib.meso import compression_damage
    >>> compression_damage([1, 2, 4], end_ratio=3.5).round(3)
    array([0. , 0.9, 1. ])
    """
    ratio = number("strain_ratio", strain_ratio, at_least=0)
    return plain(wu_compression(ratio, number("end_ratio", end_ratio, above=0)))


def linear(ratio: Array, end: Array) -> Array:
    """The damage that lowers the stress in a straight line from the peak to ``end``."""
    return np.minimum(end / (end - 1) * (1 - 1 / np.maximum(ratio, 1)), FAILED)


def wu_tension(ratio: Array) -> Array:
    """Eq. 6.3, on checked arrays."""
    stress = np.interp(ratio, [1, _BEND], [1, _TENSION_LEFT])
    return np.where(ratio > _END, FAILED, 1 - stress / np.maximum(ratio, 1))


def wu_compression(ratio: Array, end: Array) -> Array:
    """Eq. 6.5, on checked arrays."""
    crushed = np.where(ratio > end, FAILED, 1 - _COMPRESSION_LEFT / np.maximum(ratio, 1))
    return np.where(ratio > 1, crushed, 0)
