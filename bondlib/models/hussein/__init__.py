"""Bond strength of a corroding bar, after Hussein (2011).

**For study, not for design.** The model has no pull-out limit and no stirrups, lets cracked
concrete carry more than its tensile strength, and is only an empirical curve once the cover has
cracked through. Equation numbers are those of the thesis.
"""

from bondlib.models.hussein import reviewed, stiffness
from bondlib.models.hussein.bond import BondStrength, bond_strength
from bondlib.models.hussein.pressure import (
    RustState,
    Thresholds,
    at_crack_front,
    rust_pressure,
    thresholds,
)

__all__ = [
    "BondStrength",
    "RustState",
    "Thresholds",
    "at_crack_front",
    "bond_strength",
    "reviewed",
    "rust_pressure",
    "stiffness",
    "thresholds",
]
