"""From an inspection to the residual moment and shear of a corroded beam, with lower bounds.

Values are means and 5 % fractiles of short laboratory tests, with no safety factor. Ductility and
fatigue are not checked. For a table of beams in a file, see :mod:`bondlib.sheets`.
"""

from bondlib import _moved
from bondlib.assess.assessment import Assessment, Details, assess_beam, assess_member
from bondlib.assess.case import Case
from bondlib.assess.crack_law import CrackBand
from bondlib.assess.cracks import CrackWidths, crack_band, crack_width, mass_loss_from_crack_width
from bondlib.assess.first_laws import FadingBond, ModelCodeAnchorage, OpenRing, lost_area
from bondlib.assess.forecast import MemberLife, member_life
from bondlib.assess.laws import CoveredAnchorage, DelayedBond, PittedSteel
from bondlib.assess.life import ServiceLife, service_life
from bondlib.assess.links import Constants
from bondlib.assess.method import Method
from bondlib.assess.shear import ArchAndTruss

__all__ = [
    "ArchAndTruss",
    "Assessment",
    "Case",
    "Constants",
    "CoveredAnchorage",
    "CrackBand",
    "CrackWidths",
    "DelayedBond",
    "Details",
    "FadingBond",
    "MemberLife",
    "Method",
    "ModelCodeAnchorage",
    "OpenRing",
    "PittedSteel",
    "ServiceLife",
    "assess_beam",
    "assess_member",
    "crack_band",
    "crack_width",
    "lost_area",
    "mass_loss_from_crack_width",
    "member_life",
    "service_life",
]
__all__ += _moved.MOVED[__name__]
__getattr__ = _moved.forwarder(__name__)
