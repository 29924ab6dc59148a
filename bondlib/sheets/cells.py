"""The columns of the beam table, format 1, and what a cell of each may hold."""

from typing import Literal, NamedTuple

Kind = Literal["length", "stress", "percent", "count", "moment", "force"]


class Quantity(NamedTuple):
    """A column of numbers. The limits are wide of any real beam, and catch the wrong unit.

    ``cautious`` is the end of a range that gives the weaker beam, or None if either may.
    """

    kind: Kind
    least: float
    most: float
    cautious: Literal["upper", "lower"] | None


QUANTITIES = {
    "width_mm": Quantity("length", 40, 20_000, "lower"),
    "height_mm": Quantity("length", 50, 5000, "lower"),
    # More cover gives more bond, but a shorter lever arm.
    "cover_mm": Quantity("length", 5, 300, None),
    "bar_diameter_mm": Quantity("length", 3, 60, "lower"),
    "bar_count": Quantity("count", 0.1, 500, "lower"),
    "fc_mpa": Quantity("stress", 8, 200, "lower"),
    "fy_mpa": Quantity("stress", 150, 1200, "lower"),
    "mass_loss_pct": Quantity("percent", 0, 100, "upper"),
    "crack_width_mm": Quantity("length", 0, 25, "upper"),
    "anchorage_length_mm": Quantity("length", 30, 50_000, "lower"),
    "stirrup_diameter_mm": Quantity("length", 2, 40, "lower"),
    "stirrup_spacing_mm": Quantity("length", 20, 5000, "upper"),
    "effective_depth_mm": Quantity("length", 30, 5000, "lower"),
    "flange_width_mm": Quantity("length", 40, 20_000, "lower"),
    "flange_depth_mm": Quantity("length", 20, 2000, "lower"),
    "bar_layers": Quantity("count", 1, 10, None),
    "bar_spacing_mm": Quantity("length", 25, 1500, "upper"),
    "top_bar_count": Quantity("count", 0, 500, "lower"),
    "top_bar_diameter_mm": Quantity("length", 3, 60, "lower"),
    "lap_length_mm": Quantity("length", 30, 50_000, "lower"),
    "side_cover_mm": Quantity("length", 5, 1000, None),
    "residual_diameter_mm": Quantity("length", 0, 60, "lower"),
    "pit_depth_mm": Quantity("length", 0, 60, "upper"),
    "stirrup_loss_pct": Quantity("percent", 0, 100, "upper"),
    "shear_span_mm": Quantity("length", 50, 50_000, "upper"),
    "stirrup_fy_mpa": Quantity("stress", 150, 1200, "lower"),
    "stirrup_legs": Quantity("count", 1, 50, "lower"),
    "moment_demand_knm": Quantity("moment", 0, 200_000, "upper"),
    "shear_demand_kn": Quantity("force", 0, 50_000, "upper"),
}
#: The first word is the default.
CHOICES = {
    "end_anchorage": ("straight", "hook"),
    "bar_surface": ("ribbed", "plain"),
    "bar_position": ("bottom", "top"),
    "spalled": ("no", "yes"),
}
COLUMNS = ["id", *QUANTITIES, *CHOICES]

#: A slab may give ``bar_spacing_mm`` in place of the count, and then needs no width.
REQUIRED = [
    "id",
    "width_mm",
    "height_mm",
    "cover_mm",
    "bar_diameter_mm",
    "bar_count",
    "fc_mpa",
    "fy_mpa",
]
#: Each beam needs one of these.
CORROSION = ["mass_loss_pct", "crack_width_mm", "residual_diameter_mm", "pit_depth_mm"]
#: To overlook one of these would hide damage, or skip a check.
GRAVE = [
    *CORROSION,
    "stirrup_loss_pct",
    "anchorage_length_mm",
    "lap_length_mm",
    "effective_depth_mm",
    "shear_span_mm",
    "moment_demand_knm",
    "shear_demand_kn",
    "bar_surface",
    "bar_position",
    "spalled",
]
#: The optional columns that version 0.1 of the command read.
FIRST_OPTIONS = [
    "mass_loss_pct",
    "crack_width_mm",
    "anchorage_length_mm",
    "stirrup_diameter_mm",
    "stirrup_spacing_mm",
    "end_anchorage",
    "bar_surface",
]
#: A doubt about one of these stops even a table that has only the columns of version 0.1.
NEVER_SET_ASIDE = [*CORROSION, "stirrup_loss_pct", "spalled", "anchorage_length_mm", "bar_surface"]
#: Columns that describe one part together.
PARTS = [
    ["flange_width_mm", "flange_depth_mm"],
    ["top_bar_count", "top_bar_diameter_mm"],
    ["stirrup_diameter_mm", "stirrup_spacing_mm", "stirrup_legs"],
]
#: No member has 0 in these, so it stands for an empty cell.
ZERO_IS_EMPTY = ["bar_count", "bar_spacing_mm", "bar_layers", "effective_depth_mm", "shear_span_mm"]
#: These may hold the name of a bar size.
BAR_SIZES = ["bar_diameter_mm", "top_bar_diameter_mm", "stirrup_diameter_mm"]
#: In these, 0 means that the beam has no such part.
MAY_BE_ABSENT = [
    "stirrup_diameter_mm",
    "stirrup_spacing_mm",
    "stirrup_legs",
    "stirrup_fy_mpa",
    "flange_width_mm",
    "flange_depth_mm",
    "top_bar_diameter_mm",
    "lap_length_mm",
]
