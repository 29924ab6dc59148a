"""Bond-slip laws, and the slip of a bar along its anchorage.

A law is any callable from slip (mm) to bond stress (MPa). The solvers call it only with slips of
zero or more, and take it to be the same in both directions and the same on unloading. The steel
is elastic. The exceptions are :func:`cyclic_bond` and :func:`cyclic_spring`, for a slip that
reverses, and the functions that take a :class:`Hardening`, for a bar that yields.

A law may jump. The solvers step onto the corners of an :class:`Envelope`, and search any other
callable for its jumps, from a slip of 0.000001 mm up. They warn if it has too many to follow. The
search can miss a spike narrower than about 0.6 % of its slip, so give such a law as an Envelope.
"""

from __future__ import annotations

from bondlib.slip.anchorage import Anchorage, required_length, solve_anchorage
from bondlib.slip.chord import Chord, tension_chord
from bondlib.slip.cyclic import CyclicBond, cyclic_bond, eligehausen_law
from bondlib.slip.lap import Lap, lap_strength, solve_lap
from bondlib.slip.laws import Envelope, PowerLaw, constant_law, linear_law
from bondlib.slip.published import harajli_law, model_code_law, oh_kim_law
from bondlib.slip.pull_out import Capacity, PullOutCurve, capacity, pull_out_curve
from bondlib.slip.springs import CyclicSpring, SpringTable, cyclic_spring, spring_table
from bondlib.slip.surround import Surround
from bondlib.slip.tie import Tie, tension_tie
from bondlib.slip.yielding import Hardening, strain_penetration, yield_factor

__all__ = [
    "Anchorage",
    "Capacity",
    "Chord",
    "CyclicBond",
    "CyclicSpring",
    "Envelope",
    "Hardening",
    "Lap",
    "PowerLaw",
    "PullOutCurve",
    "SpringTable",
    "Surround",
    "Tie",
    "capacity",
    "constant_law",
    "cyclic_bond",
    "cyclic_spring",
    "eligehausen_law",
    "harajli_law",
    "lap_strength",
    "linear_law",
    "model_code_law",
    "oh_kim_law",
    "pull_out_curve",
    "required_length",
    "solve_anchorage",
    "solve_lap",
    "spring_table",
    "strain_penetration",
    "tension_chord",
    "tension_tie",
    "yield_factor",
]
