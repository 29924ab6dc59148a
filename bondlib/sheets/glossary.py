"""Each column of the beam table in words, for the calculation sheet and the starter workbook."""

from __future__ import annotations

from typing import NamedTuple


class Meaning(NamedTuple):
    """A column's name in words, its unit, its symbols in the working, and how to fill it in."""

    name: str
    unit: str
    symbols: tuple[str, ...]
    help: str


#: In the order of a calculation sheet: the section, its materials, the inspection, the demand.
MEANINGS = {
    "width_mm": Meaning(
        "Width", "mm", ("b",), "Of the web, if there is a flange. For a slab, any strip."
    ),
    "height_mm": Meaning("Height", "mm", ("h",), "Overall, with any flange."),
    "flange_width_mm": Meaning(
        "Flange width", "mm", ("b_f",), "The effective width, web included. Give its depth too."
    ),
    "flange_depth_mm": Meaning("Flange depth", "mm", ("h_f",), "The thickness of the flange."),
    "effective_depth_mm": Meaning(
        "Effective depth",
        "mm",
        ("d",),
        "To the centroid of the tension bars. If empty, it follows from the cover and layers.",
    ),
    "cover_mm": Meaning(
        "Clear cover", "mm", ("c",), "To the outer layer of tension bars, not to the stirrups."
    ),
    "side_cover_mm": Meaning(
        "Side cover",
        "mm",
        ("c_side",),
        "Clear, to the corner bars. If empty, it is no less than the cover.",
    ),
    "bar_diameter_mm": Meaning(
        "Bar diameter", "mm", ("d_b",), "Of a sound tension bar. A size such as #6 or 20M will do."
    ),
    "bar_count": Meaning(
        "Tension bars", "", ("n_b",), "In all layers. For a slab, give the spacing instead."
    ),
    "bar_spacing_mm": Meaning(
        "Bar spacing", "mm", (), "Between the centres of a slab's bars, in place of their count."
    ),
    "bar_layers": Meaning("Layers of bars", "", ("n_L",), "Of the tension bars. If empty, one."),
    "bar_position": Meaning(
        "Bar position",
        "",
        (),
        "Of the tension bars when cast. Top bars bond less well, and resist a hogging moment.",
    ),
    "bar_surface": Meaning("Bar surface", "", (), "Plain bars have no ribs."),
    "end_anchorage": Meaning("Bar ends", "", (), "How the tension bars end."),
    "anchorage_length_mm": Meaning(
        "Anchorage length",
        "mm",
        ("l_b",),
        "From the critical section to the bar's end. If empty, the anchorage is NOT checked.",
    ),
    "lap_length_mm": Meaning(
        "Lap length",
        "mm",
        ("l_0",),
        "Of a lap of all the bars at the critical section. Leave it empty if there is none.",
    ),
    "top_bar_count": Meaning("Top bars", "", ("n_t",), "The bars in compression."),
    "top_bar_diameter_mm": Meaning(
        "Top bar diameter", "mm", ("d_bt",), "Of the bars in compression."
    ),
    "stirrup_diameter_mm": Meaning(
        "Stirrup diameter", "mm", ("d_st",), "When sound. Give 0 if there are known to be none."
    ),
    "stirrup_spacing_mm": Meaning("Stirrup spacing", "mm", ("s_st",), "Along the beam."),
    "stirrup_legs": Meaning(
        "Legs of a stirrup", "", ("n_v",), "The upright legs of one stirrup. If empty, two."
    ),
    "shear_span_mm": Meaning(
        "Shear span",
        "mm",
        ("a_v",),
        "From the support to the load. If empty, shear is NOT checked.",
    ),
    "fc_mpa": Meaning(
        "Concrete strength",
        "MPa",
        ("f_cm",),
        "The mean of cylinders, not a characteristic or cube strength.",
    ),
    "fy_mpa": Meaning("Yield strength", "MPa", ("f_y",), "Of a sound tension bar."),
    "stirrup_fy_mpa": Meaning(
        "Yield strength of the stirrups", "MPa", ("f_yv",), "If empty, that of mild steel."
    ),
    "mass_loss_pct": Meaning(
        "Mass loss",
        "%",
        ("X_m", "X_g"),
        "The mean of the tension bars: 8 means 8 %. Give this, a crack, a diameter or a pit.",
    ),
    "crack_width_mm": Meaning(
        "Crack width",
        "mm",
        ("w_m",),
        "Of the crack along the bars, not across them. Alone, it is a weak measure.",
    ),
    "residual_diameter_mm": Meaning(
        "Residual diameter", "mm", ("d_r",), "The mean of the cleaned bars."
    ),
    "pit_depth_mm": Meaning(
        "Pit depth", "mm", ("p",), "Of the deepest pit, below the cleaned surface around it."
    ),
    "stirrup_loss_pct": Meaning(
        "Loss of the stirrups", "%", ("X_st",), "Their loss of mass: 30 means 30 %."
    ),
    "spalled": Meaning(
        "Cover spalled",
        "",
        (),
        "Whether the cover has come off, or sounds hollow, where the bars are anchored.",
    ),
    "moment_demand_knm": Meaning(
        "Moment demand", "kN m", ("M_E",), "At the critical section, with your own load factors."
    ),
    "shear_demand_kn": Meaning(
        "Shear demand",
        "kN",
        ("V_E",),
        "At the support, with your own load factors. It needs a shear span.",
    ),
}
