"""The cover as a thick-walled ring in plane stress, pressed from inside.

Stresses are positive in tension, displacements outwards, and pressures in compression.
"""

from bondlib.ring.elastic import RingField, fully_cracked, lame, partly_cracked
from bondlib.ring.tepfers import TepfersBounds, tepfers_bounds, tepfers_pressure

__all__ = [
    "RingField",
    "TepfersBounds",
    "fully_cracked",
    "lame",
    "partly_cracked",
    "tepfers_bounds",
    "tepfers_pressure",
]
