"""Bond between steel and concrete: the library behind the handbook.

Units are N, mm and MPa, angles are in degrees and mass loss is a fraction, unless a name
carries its own unit. Every numeric input may be an array, and arrays broadcast.
"""

from bondlib._checks import RangeWarning
from bondlib.materials import Bar, Concrete, Ribs, Stirrups, Wrap

__version__ = "0.1.0"

__all__ = ["Bar", "Concrete", "RangeWarning", "Ribs", "Stirrups", "Wrap"]
