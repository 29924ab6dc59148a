"""The cover as a thick-walled ring in plane stress, pressed from inside.

Stresses are positive in tension, displacements outwards, and pressures in compression.
"""

from bondlib.ring.elastic import RingField, fully_cracked, lame, partly_cracked
from bondlib.ring.numerical import NumericalRing, RingProfile, RingState
from bondlib.ring.softening import Softening
from bondlib.ring.tepfers import TepfersBounds, tepfers_bounds, tepfers_pressure

__all__ = [
    "NumericalRing",
    "RingField",
    "RingProfile",
    "RingState",
    "Softening",
    "TepfersBounds",
    "fully_cracked",
    "lame",
    "partly_cracked",
    "tepfers_bounds",
    "tepfers_pressure",
]
