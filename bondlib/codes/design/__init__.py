"""Design lengths of anchorages and laps, with each code's own safety built in.

These take the characteristic or specified strength ``fck``, never a :class:`~bondlib.Concrete`,
whose values are means. Each warns of a stress above the bar's ``fy``, if that was stated.

Every rule takes ``end`` and ``compression``, and refuses a case that its code lacks or that we
could only recall. Every result has a ``working``, which lists each step with its clause, and says
what was assumed.
"""

from bondlib.codes.design._aci318 import aci318
from bondlib.codes.design._aci408 import aci408
from bondlib.codes.design._en1992_2004 import en1992_2004
from bondlib.codes.design._en1992_2023 import en1992_2023
from bondlib.codes.design._lengths import Anchorage, Lengths
from bondlib.codes.design._other_codes import aashto, as3600, csa_a23_3, is456

__all__ = [
    "Anchorage",
    "Lengths",
    "aashto",
    "aci318",
    "aci408",
    "as3600",
    "csa_a23_3",
    "en1992_2004",
    "en1992_2023",
    "is456",
]
