"""The unified bond theory of Wu (2014), chapters 2 and 4: ribs, coatings and lap splices.

**For study, not for design.** The equations underestimate the dissertation's own pull-out tests
by about 40 %, and overestimate its splices by about half.
"""

from bondlib.models.wu.bond import BondStrength, Reading, bond_strength, rib_bond
from bondlib.models.wu.cone import ConeStress, cone_integrals, cone_stress
from bondlib.models.wu.cover import Splitting, ring_pressure, splitting_pressure
from bondlib.models.wu.splice import (
    SpliceLaw,
    SpliceStrength,
    slip_function,
    splice_area,
    splice_strength,
)

__all__ = [
    "BondStrength",
    "ConeStress",
    "Reading",
    "SpliceLaw",
    "SpliceStrength",
    "Splitting",
    "bond_strength",
    "cone_integrals",
    "cone_stress",
    "rib_bond",
    "ring_pressure",
    "slip_function",
    "splice_area",
    "splice_strength",
    "splitting_pressure",
]
