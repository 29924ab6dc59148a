"""Bond between steel and concrete: the library behind the handbook.

Units are N, mm and MPa, angles are in degrees and mass loss is a fraction, unless a name
carries its own unit. Every numeric input may be an array, and arrays broadcast.
"""

from bondlib._checks import RangeWarning
from bondlib.materials import Bar, Concrete, Ribs, Stirrups, Wrap
from bondlib.member import Beam

__version__ = "0.2.0"

__all__ = ["Bar", "Beam", "Concrete", "RangeWarning", "Ribs", "Stirrups", "Wrap"]
