"""A bond-slip law in the forms that a finite-element spring takes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bondlib._checks import Array, number, require, require_kind, warn_if, whole
from bondlib._results import Result
from bondlib.materials import Bar
from bondlib.slip.cyclic import UNLOADING, checked_rules
from bondlib.slip.laws import Envelope, Law, law_shape, stress_at

_SAMPLES = 4001
# OpenSees's HystereticSM takes seven corners, of which the rising branch needs at least three.
_RIB_CORNERS = 7
_MOST_LAW_CORNERS = 4
# That material needs some force at every corner. This is the least, as a share of the peak.
_LEAST_SHARE = 1e-4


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
    force. For a slip that may reverse, use :func:`cyclic_spring`.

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


@dataclass(frozen=True, eq=False)
class CyclicSpring(Result):
    """Two springs side by side: the ribs, which leave a gap behind them, and the friction.

    Attributes:
        rib_slip: The corners of the ribs' envelope, mm. The first sets their slope of unloading.
        rib_force: At those corners, N.
        friction_force: At which the second spring slides, N.
        friction_stiffness: Of that spring until it slides, N/mm.
    """

    rib_slip: Array
    rib_force: Array
    friction_force: float
    friction_stiffness: float

    def materials(self, tag: int) -> list[list[str | int | float]]:
        """Return the arguments of each call to OpenSees's ``uniaxialMaterial``, in order.

        Args:
            tag: Of the finished material, for the element. Its parts take the next two tags.
        """
        both = whole("tag", tag, at_least=0)
        ribs = both + 1
        friction = both + 2
        envelope = np.c_[self.rib_force, self.rib_slip].ravel()
        sides = ["-posEnv", *envelope.tolist(), "-negEnv", *(-envelope).tolist()]
        # Fully pinched: no force until the ribs have crossed their gap.
        pinching: list[str | float] = ["-pinch", 1.0, 0.0]
        if not self.friction_force:
            return [["HystereticSM", both, *sides, *pinching]]
        sliding_slip = self.friction_force / self.friction_stiffness
        return [
            ["HystereticSM", ribs, *sides, *pinching],
            ["ElasticPP", friction, self.friction_stiffness, sliding_slip],
            ["Parallel", both, ribs, friction],
        ]


def cyclic_spring(
    law: Envelope, bar: Bar, length: float, *, friction: float, unloading: float = UNLOADING
) -> CyclicSpring:
    """Return an OpenSees spring for a short piece of one bar, whose slip may reverse.

    It follows :func:`cyclic_bond` **without damage**, so it overrates the bond under large or many
    cycles. For Eligehausen's law and cycles of 0.5 mm or more, the root-mean-square difference is
    under 4 % of the peak, but it reaches 34 % briefly where the ribs regain contact. In cycles
    of 0.2 mm or less the spring is too soft and dissipates too little. Tested in OpenSees 3.7.1.

    Args:
        law: The envelope for a slip that only grows, with up to four corners.
        bar: Its diameter is used.
        length: Of the piece of bar, mm.
        friction: As for :func:`cyclic_bond`, MPa. It must be below the law's first corner.
        unloading: The slope of unloading, MPa/mm.

    Returns:
        A :class:`CyclicSpring`.

    >>> from bondlib import Bar, slip
    >>> spring = slip.cyclic_spring(slip.eligehausen_law(), Bar(25, 100), length=10, friction=5)
    >>> [arguments[:2] for arguments in spring.materials(tag=1)]
    [['HystereticSM', 2], ['ElasticPP', 3], ['Parallel', 1]]
    """
    require_kind("bar", bar, Bar)
    surface = np.pi * bar.diameter * number("length", length, above=0)
    sliding, slope = checked_rules(law, friction, unloading)
    if slope.ndim or surface.ndim:
        raise ValueError("the arguments must describe one spring, not an array of them")
    count = len(law.slips)
    require(count <= _MOST_LAW_CORNERS, f"law must have at most {_MOST_LAW_CORNERS} corners", count)
    require(law.exponent > 0, "law must have an exponent greater than 0", law.exponent)
    rule = "friction must be less than the stress at the law's first corner"
    require(sliding < law.stresses[0], rule, sliding)

    # Shared so that, from the peak, the ribs come free just as the friction has reversed.
    friction_slope = slope * 2 * sliding / (law.peak_stress + sliding)
    rib_slope = slope - friction_slope
    least = _LEAST_SHARE * (law.peak_stress - sliding)
    slips = np.append(least / rib_slope, _rib_slips(law, float(sliding)))
    stresses = np.append(least, law(slips[1 : _RIB_CORNERS - count]) - sliding)
    stresses = np.append(stresses, law.stresses - sliding)
    # The material refuses an envelope whose first two lines do not rise.
    stresses[1:] = np.maximum(stresses[1:], 2 * least)
    return CyclicSpring(
        rib_slip=slips,
        rib_force=surface * np.minimum(stresses, rib_slope * slips),
        friction_force=float(surface * sliding),
        friction_stiffness=float(surface * friction_slope),
    )


def _rib_slips(law: Envelope, friction: float) -> Array:
    """Return six slips, mm: from where the law passes the friction, through its own corners."""
    passing = (friction / law.stresses[0]) ** (1 / law.exponent)
    # Even steps in the square root of the slip suit a branch that starts steeply.
    roots = np.linspace(np.sqrt(max(passing, 0.01)), 1, _RIB_CORNERS - len(law.slips))
    slips = np.append(law.slips[0] * roots[:-1] ** 2, law.slips)
    # Two corners at one slip are moved just apart.
    is_repeat = np.diff(slips, prepend=0) == 0
    return slips * (1 + 1e-6 * np.cumsum(is_repeat))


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
