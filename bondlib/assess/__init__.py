"""From an inspection to the residual moment of a corroded beam, with a lower bound.

Values are means and 5 % fractiles of short laboratory tests in bending, with no safety factor.
Shear, ductility, spalling and fatigue are not checked.
"""

from bondlib.assess.beam import Details, assess_beam
from bondlib.assess.capacity import Assessment, Constants
from bondlib.assess.cracks import crack_width, mass_loss_from_crack_width
from bondlib.assess.files import AssessedTable, assess_file, example_table
from bondlib.assess.life import ServiceLife, service_life
from bondlib.assess.sources import TableError
from bondlib.assess.validation import Validation, validate

__all__ = [
    "AssessedTable",
    "Assessment",
    "Constants",
    "Details",
    "ServiceLife",
    "TableError",
    "Validation",
    "assess_beam",
    "assess_file",
    "crack_width",
    "example_table",
    "mass_loss_from_crack_width",
    "service_life",
    "validate",
]
