"""The two shapes that every bond-slip law here takes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require
from bondlib.materials import Description

#: Any callable from slip (mm) to bond stress (MPa).
Law: TypeAlias = Callable[[Any], Any]


@dataclass(frozen=True, init=False, eq=False)
class PowerLaw(Description):
    """A bond stress that rises for ever, as a power of the slip.

    Args:
        stress: At one point of the curve, MPa.
        slip: At that point, mm.
        exponent: From 0, which is pure friction, to 5; 1 makes it straight.

    >>> from bondlib import slip
    >>> slip.PowerLaw(stress=10, slip=1, exponent=0.5)([0, 0.25, -4])
    array([  0.,   5., -20.])
    """

    stress: Values
    slip: Values
    exponent: Values

    def __init__(self, stress: ArrayLike, slip: ArrayLike, exponent: ArrayLike) -> None:
        values = {
            "stress": number("stress", stress, above=0),
            "slip": number("slip", slip, above=0),
            "exponent": number("exponent", exponent, at_least=0, at_most=5),
        }
        broadcast(**values)
        for name, value in values.items():
            object.__setattr__(self, name, plain(value))

    def __call__(self, slip: ArrayLike) -> Values:
        """Return the bond stress (MPa) at a slip (mm), with the slip's sign."""
        s = number("slip", slip)
        return plain(np.sign(s) * self.stress * (np.abs(s) / self.slip) ** self.exponent)


def constant_law(stress: ArrayLike) -> PowerLaw:
    """Return the law of pure friction: the same bond stress at any slip.

    Args:
        stress: That bond stress, MPa.

    Returns:
        A :class:`PowerLaw` with the exponent 0.

    >>> from bondlib import slip
    >>> slip.constant_law(5)([0, 1e-9, 3])
    array([0., 5., 5.])
    """
    return PowerLaw(stress, slip=1, exponent=0)


def linear_law(stiffness: ArrayLike) -> PowerLaw:
    """Return the law whose bond stress is in proportion to the slip.

    Args:
        stiffness: Bond stress per slip, MPa/mm.

    Returns:
        A :class:`PowerLaw` with the exponent 1.

    >>> from bondlib import slip
    >>> slip.linear_law(50)(0.1)
    5.0
    """
    return PowerLaw(number("stiffness", stiffness, above=0), slip=1, exponent=1)


@dataclass(frozen=True, init=False, eq=False)
class Envelope(Description):
    """A power curve up to a first corner, straight lines through the others, and level beyond.

    Args:
        slips: Of the corners, mm, never falling. They run along the last axis; any other axes
            are cases. Two corners at one slip make a jump.
        stresses: At the corners, MPa.
        exponent: Of the first branch; 1 makes it straight.
        slack: Slip before any stress arises, mm. It must be less than the first corner's.

    >>> from bondlib import slip
    >>> slip.Envelope([1, 2, 10], [12, 12, 4])([0.5, 6, 20])
    array([6., 8., 4.])
    """

    slips: Array
    stresses: Array
    exponent: Values
    slack: Values

    def __init__(
        self, slips: ArrayLike, stresses: ArrayLike, exponent: ArrayLike = 1, slack: ArrayLike = 0
    ) -> None:
        s, tau = broadcast(
            slips=np.atleast_1d(number("slips", slips, above=0)),
            stresses=np.atleast_1d(number("stresses", stresses, at_least=0)),
        )
        if s.shape[-1] == 0:
            raise ValueError("slips must hold at least one corner")
        require(np.diff(s) >= 0, "slips must never fall", s[..., 1:])
        power = number("exponent", exponent, at_least=0, at_most=5)
        free = number("slack", slack, at_least=0)
        broadcast(slips=s[..., 0], exponent=power, slack=free)
        require(free < s[..., 0], "slack must be less than the first corner's slip", free)
        values = {"slips": s, "stresses": tau, "exponent": plain(power), "slack": plain(free)}
        for name, value in values.items():
            object.__setattr__(self, name, value)

    @property
    def peak_stress(self) -> Values:
        """The highest bond stress, MPa."""
        return plain(self.stresses.max(axis=-1))

    @property
    def peak_slip(self) -> Values:
        """The slip at which that is first reached, mm."""
        first = self.stresses.argmax(axis=-1)[..., None]
        return plain(np.take_along_axis(self.slips, first, axis=-1)[..., 0])

    def __call__(self, slip: ArrayLike) -> Values:
        """Return the bond stress (MPa) at a slip (mm), with the slip's sign."""
        signed = number("slip", slip)
        stress = envelope_stress(
            np.abs(signed), self.slips, self.stresses, self.exponent, self.slack
        )
        return plain(np.sign(signed) * stress)


def envelope_stress(
    slip: Array, slips: Array, stresses: Array, exponent: Values, slack: Values
) -> Array:
    """Return the stress of an :class:`Envelope` with these fields, at slips of 0 or more."""
    if slips.ndim == 1 and isinstance(exponent, float) and isinstance(slack, float):
        return _one_envelope_stress(slip, slips, stresses, exponent, slack)
    stress = _first_branch(slip, slips[..., 0], stresses[..., 0], exponent, slack)
    for i in range(1, slips.shape[-1]):
        length = np.maximum(slips[..., i] - slips[..., i - 1], 1e-100)  # a jump has none
        share = np.minimum((slip - slips[..., i - 1]) / length, 1)
        line = stresses[..., i - 1] + (stresses[..., i] - stresses[..., i - 1]) * share
        stress = np.where(share > 0, line, stress)
    return stress


def _one_envelope_stress(
    slip: Array, slips: Array, stresses: Array, exponent: float, slack: float
) -> Array:
    """A single case is a table to look up, however many corners it has."""
    # The table is read backwards, so that the very slip of a jump gets the stress before it.
    table_slips = np.concatenate([-slips[::-1], [-slack]])
    table_stresses = np.concatenate([stresses[::-1], [0]])
    # Rounding could take a falling line just below zero.
    lines = np.maximum(np.interp(-slip, table_slips, table_stresses), 0)
    if exponent == 1:
        return lines
    curve = _first_branch(slip, slips[0], stresses[0], exponent, slack)
    return np.where(slip > slips[0], lines, curve)


def _first_branch(
    slip: Array, corner: Values, stress: Values, exponent: Values, slack: Values
) -> Array:
    rise = ((slip - slack) / (corner - slack)).clip(0, 1)
    return stress * rise**exponent * (rise > 0)


def corners(*values: ArrayLike) -> Array:
    """Stack the corners of an envelope along its last axis."""
    return np.stack(np.broadcast_arrays(*values), axis=-1)


def law_shape(law: Law) -> tuple[int, ...]:
    """Return the shape of a law's cases, found by calling it at one slip."""
    return stress_at(law, np.array(0.1)).shape


def stress_at(law: Law, slip: Array) -> Array:
    """Call any law, even one written for single numbers, and check what it returns."""
    if not callable(law):
        raise ValueError(f"law must be a callable from slip to bond stress; got {law!r}")
    try:
        stress = law(slip)
    except (TypeError, ValueError):
        if isinstance(law, PowerLaw | Envelope):
            raise
        stress = np.vectorize(law, otypes=[float])(slip)
    stress = np.asarray(stress, dtype=float)
    if stress.shape != slip.shape:
        stress, slip = np.broadcast_arrays(stress, slip)
    # A NaN fails both comparisons.
    if not (stress.min(initial=0) >= 0 and stress.max(initial=0) < np.inf):
        is_wrong = ~((stress >= 0) & (stress < np.inf))
        raise ValueError(
            "law must return a finite stress of 0 or more; "
            f"got {stress[is_wrong][0]:g} at a slip of {slip[is_wrong][0]:g} mm"
        )
    return stress
