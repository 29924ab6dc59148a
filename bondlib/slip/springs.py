"""A bond-slip law as the table that a finite-element spring takes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bondlib._checks import Array, number, require_kind, warn_if
from bondlib._results import Result
from bondlib.materials import Bar
from bondlib.slip.laws import Envelope, Law, law_shape, stress_at

_SAMPLES = 4001


@dataclass(frozen=True, eq=False)
class SpringTable(Result):
    """The corners of a multilinear spring. The origin is implied, and the last line is level.

    Attributes:
        slip: Rising, mm.
        force: In N.
    """

    slip: Array
    force: Array

    def points(self) -> list[float]:
        """Return slip and force in turn, as OpenSees's ``MultiLinear`` material takes them."""
        return np.c_[self.slip, self.force].ravel().tolist()


def spring_table(
    law: Law, bar: Bar, length: float, *, max_slip: float = 20, tolerance: float = 0.005
) -> SpringTable:
    """Return the force-slip table of one spring that stands for a short piece of one bar.

    **It holds for monotonic slip only.** When the slip reverses, OpenSees's ``MultiLinear``
    material hardens like a metal, so a spring past its peak can push back with twice its peak
    force. Do not use it for unloading, or for cyclic or seismic analysis.

    A spring cannot be infinitely stiff, so below a millionth of ``max_slip`` a law that starts
    vertically becomes a straight line.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa).
        bar: Its diameter is used.
        length: Of the piece of bar, mm.
        max_slip: The slip up to which the table follows the law, mm.
        tolerance: Corners are added until the table is within this share of the peak force.

    Returns:
        A :class:`SpringTable`.

    Warns:
        RangeWarning: If the law has slack, as :func:`oh_kim_law` has after its first cycle. The
            spring then starts with no stiffness.

    >>> from math import pi
    >>> from bondlib import Bar, slip
    >>> table = slip.spring_table(slip.Envelope([1, 10], [10, 4]), Bar(10, 30), length=1 / pi)
    >>> [round(value) for value in table.points()]
    [1, 100, 10, 40, 20, 40]
    """
    require_kind("bar", bar, Bar)
    surface = np.pi * bar.diameter * number("length", length, above=0)
    last = number("max_slip", max_slip, above=0)
    share = number("tolerance", tolerance, at_least=1e-5, below=1)
    if law_shape(law) or surface.ndim or last.ndim or share.ndim:
        raise ValueError("law, bar and length must describe one spring, not an array of them")

    slips = _sample_slips(law, float(last))
    forces = surface * stress_at(law, slips) * (slips > 0)
    allowed = float(share * forces.max())
    chosen = _choose_corners(slips, forces, allowed)
    slip = slips[chosen]
    force = forces[chosen]
    has_slack = forces[1] == 0
    warn_if(
        has_slack and force[0] <= allowed,
        f"The spring has no stiffness up to a slip of {slip[0]:.3g} mm, so a bar held only by such "
        "springs has a singular stiffness matrix. Add a weak elastic spring beside it.",
    )
    if len(force) == 1 or force[-1] != force[-2]:
        # Programs extend the last line, which would take a falling force below zero.
        slip = np.append(slip, 2 * last)
        force = np.append(force, force[-1])
    return SpringTable(slip=slip, force=force)


def _sample_slips(law: Law, last: float) -> Array:
    """Return the slips from which corners are chosen: the law's own, and two fine grids."""
    own = np.append(law.slips, law.slack) if isinstance(law, Envelope) else np.zeros(0)
    near_zero = last * np.geomspace(1e-6, 1, _SAMPLES)
    slips = np.concatenate([near_zero, np.linspace(0, last, _SAMPLES), own])
    # Rounding merges the slips that two of these share.
    return np.unique(slips[slips <= last].round(12))


def _choose_corners(slips: Array, forces: Array, allowed: float) -> list[int]:
    """Return the corners after the origin, adding the worst-missed sample until none is left."""
    chosen = [0, len(slips) - 1]
    while True:
        miss = abs(np.interp(slips, slips[chosen], forces[chosen]) - forces)
        if miss.max() <= allowed:
            return chosen[1:]
        chosen = sorted([*chosen, int(miss.argmax())])
