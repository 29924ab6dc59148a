"""A bond-slip law as the table that a finite-element spring takes."""

from dataclasses import dataclass

import numpy as np

from bondlib._checks import Array, number, require_kind
from bondlib.materials import Bar
from bondlib.slip.laws import Envelope, Law, stress_at


@dataclass(frozen=True)
class SpringTable:
    """The corners of a multilinear spring. The origin is implied, and the last line is level."""

    slip: Array  #: Rising, mm.
    force: Array  #: In N.

    def points(self) -> list[float]:
        """Slip and force in turn, as OpenSees's ``MultiLinear`` material takes them."""
        return np.c_[self.slip, self.force].ravel().tolist()


def spring_table(
    law: Law, bar: Bar, length: float, *, max_slip: float = 20, tolerance: float = 0.005
) -> SpringTable:
    """The force-slip table of one spring that stands for ``length`` mm of one bar.

    Corners are added until the table is within ``tolerance`` times the peak force of the law, from
    a millionth of ``max_slip`` up to it. A spring cannot be infinitely stiff, so below that slip a
    law that starts vertically becomes a straight line.

    >>> table = spring_table(Envelope([1, 10], [10, 4]), Bar(10, 30), length=1 / np.pi)
    >>> [round(value) for value in table.points()]
    [1, 100, 10, 40, 20, 40]
    """
    require_kind("bar", bar, Bar)
    surface = np.pi * bar.diameter * number("length", length, above=0)
    last = number("max_slip", max_slip, above=0)
    share = number("tolerance", tolerance, at_least=1e-5, below=1)
    if np.ndim(surface * last * share * stress_at(law, np.array(0.1))):
        raise ValueError("law, bar and length must describe one spring, not an array of them")

    bends = np.append(law.slips, law.slack) if isinstance(law, Envelope) else np.zeros(0)
    slips = np.concatenate([last * np.geomspace(1e-6, 1, 4001), np.linspace(0, last, 4001), bends])
    slips = np.unique(slips[slips <= last].round(12))
    forces = surface * stress_at(law, slips) * (slips > 0)
    chosen = [0, len(slips) - 1]
    while (miss := abs(np.interp(slips, slips[chosen], forces[chosen]) - forces)).max() > (
        share * forces.max()
    ):
        chosen = sorted([*chosen, int(miss.argmax())])
    slip, force = slips[chosen[1:]], forces[chosen[1:]]
    if len(force) == 1 or force[-1] != force[-2]:
        # Programs extend the last line, which would take a falling force below zero.
        slip, force = np.append(slip, 2 * last), np.append(force, force[-1])
    return SpringTable(slip, force)
