"""The words by which engineers head the table's columns.

A heading is matched as a set of words, so "diameter of bars" is "bar diameter".
"""

#: Each word, and others that mean the same.
SAME_WORDS = {
    "anchorage": "anch anchor anchored",
    "bar": "bars rebar rebars reinforcement reinforcing reinf rft",
    "compression": "comp",
    "concrete": "conc",
    "count": "no nos nr num number qty quantity",
    "crack": "cracks cracking",
    "diameter": "dia diam diameters ø φ ϕ phi",
    "effective": "eff",
    "embedment": "embed embedded embedding",
    "hook": "hooks hooked",
    "lap": "laps splice lapped overlap",
    "legs": "leg",
    "length": "len lgth",
    "loss": "losses lost",
    "pit": "pits pitting",
    "residual": "remaining corroded resid",
    "section": "sectional",
    "spacing": "pitch centres centers crs ctrs spac",
    "spalled": "spall spalls spalling",
    "delaminated": "delamination delam",
    "stirrup": "stirrups link links tie ties ligature ligatures",
    "thickness": "thk thick",
    "demand": "applied acting factored action",
}
#: These never change which column is meant.
FILLERS = (
    "of the in on for to measured observed actual avg average mean max maximum main tension tensile"
)

#: Other names for each column, the likeliest first.
SYNONYMS = {
    "id": "beam id, member id, element id, slab id, beam, member, element, name, beam name, "
    "member name, element name, mark, beam mark, member mark, ref, reference, beam ref, "
    "member ref, element ref, beam count, member count, element count, specimen, specimen id, "
    "identifier, label, girder, slab, location, item",
    "width_mm": "b, bw, breadth, web width, beam width, section width, strip width, slab width, "
    "member width, web thickness, stem width",
    "height_mm": "h, thickness, overall depth, total depth, overall height, total height, "
    "section height, beam height, member height, slab thickness, deck thickness, "
    "overall thickness, total thickness",
    "cover_mm": "clear cover, concrete cover, clear concrete cover, bottom cover, soffit cover, "
    "bar cover, clear bar cover, cover depth, cover thickness, min cover, minimum cover",
    "bar_diameter_mm": "bar size, db, nominal diameter, nominal bar diameter, original diameter, "
    "original bar diameter, bottom bar diameter, bottom bar size, steel diameter, "
    "longitudinal bar diameter",
    "bar_count": "n bar, bottom bar count, longitudinal bar count",
    "fc_mpa": "fcm, cylinder strength, concrete cylinder strength, cylinder compressive strength, "
    "concrete fc, concrete strength, compressive strength, concrete compressive strength",
    "fy_mpa": "fym, fyk, fsy, yield, yield strength, yield stress, steel yield, bar fy, steel fy, "
    "steel yield strength, bar yield strength, steel yield stress, bar yield, steel grade",
    "mass_loss_pct": "weight loss, section loss, steel loss, bar loss, area loss, "
    "cross section loss, cross section area loss, steel section loss, bar section loss, "
    "bar mass loss, steel mass loss, steel area loss, corrosion loss, corrosion mass loss, "
    "corrosion section loss, bottom bar loss, metal loss",
    "crack_width_mm": "crack, crack opening, longitudinal crack, longitudinal crack width, "
    "corrosion crack width, surface crack width, cover crack width",
    "anchorage_length_mm": "embedment, embedment length, bar embedment, bar anchorage length, "
    "anchorage provided, anchorage length provided, available anchorage, bond length, "
    "available anchorage length, embedment provided",
    "stirrup_diameter_mm": "stirrup size, stirrup bar size, stirrup bar diameter, "
    "shear stirrup diameter, shear stirrup size, shear bar diameter, shear bar size",
    "stirrup_spacing_mm": "shear stirrup spacing, shear bar spacing, sv",
    "effective_depth_mm": "deff, d effective, effective height",
    "flange_width_mm": "bf, beff, effective flange width, flange breadth, top flange width",
    "flange_depth_mm": "hf, tf, flange thickness, flange height, top flange thickness",
    "bar_layers": "layers, layers count, bar layers count, bar rows, bar rows count",
    "bar_spacing_mm": "bottom bar spacing, steel spacing",
    "top_bar_count": "top count, compression bar count, top steel count, compression steel count",
    "top_bar_diameter_mm": "top bar size, top diameter, top steel diameter, top steel size, "
    "compression bar diameter, compression bar size, compression steel diameter",
    "lap_length_mm": "lap, bar lap length",
    "side_cover_mm": "clear side cover, lateral cover",
    "residual_diameter_mm": "residual bar diameter, min residual diameter, "
    "minimum residual diameter",
    "pit_depth_mm": "deepest pit, bar pit depth",
    "stirrup_loss_pct": "stirrup mass loss, stirrup section loss, stirrup weight loss, "
    "stirrup area loss, stirrup corrosion loss",
    "shear_span_mm": "av, shear span length",
    "stirrup_fy_mpa": "fyw, fyt, fyv, fywk, stirrup yield, stirrup yield strength, "
    "stirrup yield stress, stirrup grade",
    "stirrup_legs": "legs, legs count, stirrup legs count",
    "moment_demand_knm": "med, m ed, mf, msd, bending moment demand, bending demand, "
    "design moment, design bending moment, m demand",
    "shear_demand_kn": "ved, v ed, vf, vsd, shear force demand, design shear, design shear force, "
    "v demand",
    "end_anchorage": "hook, end hook, bar end, bar ends, end type, anchorage type, end detail",
    "bar_surface": "bar type, surface type, bar profile",
    "bar_position": "casting position, cast position, bar casting position, bond condition, "
    "bond conditions",
    "spalled": "cover spalled, concrete spalled, delaminated, cover delaminated, "
    "spalled delaminated, spalled or delaminated",
}
#: Names that settle the column only together with a unit of the right kind.
WITH_A_UNIT = {
    "mass_loss_pct": "loss, corrosion, corrosion level, corrosion degree, bar corrosion",
    "stirrup_loss_pct": "stirrup corrosion",
    "anchorage_length_mm": "anchorage",
    "pit_depth_mm": "pit",
    "fc_mpa": "concrete",
    "fy_mpa": "steel, steel strength",
}
#: Beside an American unit these are demands. Elsewhere they are often capacities.
AMERICAN = {"moment_demand_knm": "mu", "shear_demand_kn": "vu"}
#: Symbols that may follow a name, as in "Effective depth, d".
SYMBOLS = {
    "width_mm": "b bw",
    "height_mm": "h d t",
    "cover_mm": "c cc",
    "bar_diameter_mm": "d db",
    "bar_count": "n",
    "fc_mpa": "fc fcm",
    "fy_mpa": "fy fyk",
    "crack_width_mm": "w wcr",
    "anchorage_length_mm": "l la lb ld le",
    "stirrup_spacing_mm": "s sv sw",
    "effective_depth_mm": "d",
    "flange_width_mm": "bf beff",
    "flange_depth_mm": "hf tf",
    "bar_spacing_mm": "s",
    "shear_span_mm": "a av",
    "moment_demand_knm": "m med mf mu",
    "shear_demand_kn": "v ved vf vu",
}
#: Names that may mean any of several columns.
AMBIGUOUS = {
    "depth, beam depth, section depth, slab depth, member depth": [
        "height_mm",
        "effective_depth_mm",
    ],
    "d": ["height_mm", "effective_depth_mm", "bar_diameter_mm"],
    "spacing, s": ["bar_spacing_mm", "stirrup_spacing_mm"],
    "diameter, size": ["bar_diameter_mm", "residual_diameter_mm", "stirrup_diameter_mm"],
    "bar, count, n": ["bar_count", "bar_diameter_mm"],
}
#: Strengths that are not the mean of cylinders.
OTHER_STRENGTHS = r"\b(fck|fcu|fcd|cubes?|characteristic)\b|concrete (class|grade)"

#: A heading that holds one of these may be about that column, whatever else it says.
LOOK_ALIKES = {
    "spalled": r"spalled|delaminated|drummy|hollow(?! core)"
    r"|(?=.*cover).*loss|(?=.*exposed).*(bar|steel)",
    "stirrup_loss_pct": r"(?=.*stirrup).*(loss|corro|rust|residual|\bpit\b)",
    "pit_depth_mm": r"\bpit\b",
    "residual_diameter_mm": r"(residual|reduced|net|current|min\w*).*diameter|diameter.*residual",
    "mass_loss_pct": r"loss|corro|rust|wastage|(residual|reduc).*(area|section|steel|mass)",
    "crack_width_mm": r"crack|^(w|wk|wcr)$",
    "anchorage_length_mm": r"anchorage|embedment|develop|^(lb|ld|lbd)$",
    "lap_length_mm": r"\blap\b",
    "effective_depth_mm": r"effective.*depth|depth.*(steel|bar)",
    "shear_span_mm": r"shear.*span|^a d$",
    "moment_demand_knm": r"(?=.*(moment|bending)).*(demand|design|uls|load)"
    r"|^(mu|(bending )?moment)$",
    "shear_demand_kn": r"(?=.*shear).*(demand|design|uls|load)|^(vu|shear( force)?)$",
    "bar_surface": r"surface|plain|smooth|ribbed|steel type",
    "bar_position": r"position|top cast|^top bar$",
}
#: Unless it also holds one of these, and so measures something else.
UNRELATED = (
    r"\b(date|year|age|time|notes?|comments?|remarks?|photos?|by|method|grade|rating|class|index"
    r"|score|category|rate|potential|current density|spacing|location|pattern|count|id|ref"
    r"|capacity|resistance|required|prestress|flexural|transverse|mv|trial|map|finish)\b"
    r"|crack (length|depth)"
)
