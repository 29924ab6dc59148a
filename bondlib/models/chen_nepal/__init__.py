"""From cover cracks to the residual moment of a corroded beam, after Chen and Nepal (2018).

The cracking model is sound mechanics. **The bond and moment models are for study, not for
design:** without stirrups they lose nearly all capacity by 5 % mass loss, far sooner than the
paper's own results, and they ignore end hooks. Equation numbers are those of the paper.
"""

from bondlib.models.chen_nepal._cover import CoverOptions
from bondlib.models.chen_nepal.bond import BondStrength, bond_strength
from bondlib.models.chen_nepal.cracking import (
    Cracking,
    Thresholds,
    cover_cracking,
    mass_loss_from_crack_width,
    thresholds,
)
from bondlib.models.chen_nepal.moment import ResidualMoment, development_length, residual_moment

__all__ = [
    "BondStrength",
    "CoverOptions",
    "Cracking",
    "ResidualMoment",
    "Thresholds",
    "bond_strength",
    "cover_cracking",
    "development_length",
    "mass_loss_from_crack_width",
    "residual_moment",
    "thresholds",
]
