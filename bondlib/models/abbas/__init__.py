"""Slip and fatigue of corroded, wrapped anchorages, after Abbas (2010).

**For study, not for design.** The slip equation is sound, and lives in :mod:`bondlib.slip`. The
fits here describe one beam at three levels of corrosion, and the life equations miss the measured
lives by a factor of about 1,000. Equation numbers are those of the thesis.
"""

from bondlib.models.abbas.beam import BeamResult, anchorage_beam
from bondlib.models.abbas.fits import cyclic_envelope, free_end_slip, static_envelope
from bondlib.models.abbas.hyperbolic import hyperbolic_length, hyperbolic_slip, life
from bondlib.models.abbas.specimen import Specimen

__all__ = [
    "BeamResult",
    "Specimen",
    "anchorage_beam",
    "cyclic_envelope",
    "free_end_slip",
    "hyperbolic_length",
    "hyperbolic_slip",
    "life",
    "static_envelope",
]
