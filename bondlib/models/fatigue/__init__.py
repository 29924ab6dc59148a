"""Fatigue life of bond: two published formulas, and two models that are fitted to tests.

:func:`bondlib.validation.sn_curve` and :func:`bondlib.validation.slip_growth` return the two models
fitted to the beams of Rteil (2007). Lives scatter by a factor of ten or more, so read them as
orders of magnitude.
"""

from bondlib.models.fatigue._regression import Life
from bondlib.models.fatigue.fitted import SlipGrowth, SNCurve
from bondlib.models.fatigue.published import oh_kim_life, oh_kim_slip, rteil_life

__all__ = ["Life", "SNCurve", "SlipGrowth", "oh_kim_life", "oh_kim_slip", "rteil_life"]
