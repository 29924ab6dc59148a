"""Design lengths of straight bars in tension, with each code's own safety built in.

These take the characteristic or specified strength ``fck``, never a :class:`~bondlib.Concrete`,
whose values are means. Each warns of a stress above the bar's ``fy``, if that was stated.
"""

from bondlib.codes.design._aci import aci318, aci408
from bondlib.codes.design._en1992 import en1992_2004, en1992_2023
from bondlib.codes.design._lengths import Lengths

__all__ = ["Lengths", "aci318", "aci408", "en1992_2004", "en1992_2023"]
