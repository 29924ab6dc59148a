"""Discrete cracks in random mortar, by finite elements: Wu (2014), chapter 6.

**A corrected re-implementation with assumed inputs, for study.** The dissertation's curves are not
available to validate against. Each call is one specimen, so inputs are single numbers.
"""

from bondlib.meso.damage import MortarOptions, compression_damage, tension_damage
from bondlib.meso.ensembles import ensemble
from bondlib.meso.fields import weibull_field
from bondlib.meso.interface import Interface
from bondlib.meso.results import Cracks, PinResult, RingResult
from bondlib.meso.specimens import pull_pin, split_ring
from bondlib.meso.stepping import ConvergenceWarning, Solver

__all__ = [
    "ConvergenceWarning",
    "Cracks",
    "Interface",
    "MortarOptions",
    "PinResult",
    "RingResult",
    "Solver",
    "compression_damage",
    "ensemble",
    "pull_pin",
    "split_ring",
    "tension_damage",
    "weibull_field",
]
