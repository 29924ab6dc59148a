"""A beam's own values, as the first steps of its working. Only those that it has are added."""

from __future__ import annotations

import numpy as np

from bondlib.member import LAYER_GAP, Beam
from bondlib.working import Working


def add_beam(work: Working, beam: Beam) -> None:
    """Add every input, and the depth and areas that follow from them."""
    bar = beam.bar
    work.given("b", "Width of the web" if np.any(beam.has_flange) else "Width", beam.width, "mm")
    work.given("h", "Height", beam.height, "mm")
    work.given("c", "Clear cover", bar.cover, "mm")
    work.given("d_b", "Bar diameter", bar.diameter, "mm")
    work.given("n_b", "Tension bars", beam.bar_count)
    _add_materials(work, beam)
    _add_stirrups(work, beam)
    if np.any(beam.gives("side_cover")):
        work.given("c_side", "Side cover", beam.filled("side_cover", bar.cover), "mm")
    _add_if_given(work, beam, "anchorage_length", "l_b", "Anchorage length")
    _add_if_given(work, beam, "lap_length", "l_0", "Lap length")
    _add_if_given(work, beam, "shear_span", "a_v", "Shear span")
    _add_depth(work, beam)
    work.step("A_s", "Sound steel area", "n_b * pi * d_b**2 / 4", "mm²", "Geometry")
    _add_flange(work, beam)
    _add_top_bars(work, beam)


def _add_if_given(work: Working, beam: Beam, field: str, symbol: str, name: str) -> None:
    if np.any(beam.gives(field)):
        work.given(symbol, name, beam.filled(field), "mm")


def _add_materials(work: Working, beam: Beam) -> None:
    concrete = beam.concrete
    work.given("f_y", "Yield strength", beam.bar.fy, "MPa")
    work.given("E_s", "Modulus of steel", beam.bar.Es, "MPa", _origin(beam.bar.Es, usual=200_000))
    work.given("f_cm", "Mean cylinder strength", concrete.fc, "MPa")
    by_code = "Inferred from f_cm by EN 1992-1-1:2004, Table 3.1"
    origin = "Given" if concrete.states_its_ft else by_code
    work.given("f_t", "Tensile strength", concrete.ft, "MPa", origin)
    work.given("E_c", "Modulus of concrete", concrete.Ec, "MPa", f"{by_code}, unless given")
    work.given("phi", "Creep coefficient", concrete.creep, source=_origin(concrete.creep, usual=2))


def _origin(value: object, usual: float) -> str:
    return "Assumed" if np.all(value == usual) else "Given"


def _add_stirrups(work: Working, beam: Beam) -> None:
    name = "Stirrup area for each bar and mm"
    stirrups = beam.confining_stirrups
    if stirrups is None or not np.any(stirrups.legs_per_bar):
        is_known = beam.stirrups is not None if beam.stirrups_known is None else beam.stirrups_known
        origin = "Given" if np.all(is_known) else "Assumed"
        work.given("A_tr", name, 0, "mm²/mm", f"{origin}: no stirrups")
        return
    work.given("d_st", "Stirrup diameter", stirrups.diameter, "mm")
    work.given("s_st", "Stirrup spacing", stirrups.spacing, "mm")
    shared = "Inferred: the bars share the legs of a stirrup, two unless given"
    work.given("n_st", "Legs for each bar", stirrups.legs_per_bar, source=shared)
    work.step("A_tr", name, "n_st * pi * d_st**2 / (4 * s_st)", "mm²/mm", "Geometry")


def _add_depth(work: Working, beam: Beam) -> None:
    formula = "h - c - d_b / 2"
    source = "Geometry"
    layers = beam.filled("bar_layers", 1)
    if np.any(layers > 1):
        work.given("n_L", "Layers of bars", layers)
        formula += f" - (n_L - 1) * (d_b + max(d_b, {LAYER_GAP})) / 2"
        source = f"Assumed: equal layers, with a gap of a diameter or {LAYER_GAP} mm"
    is_given = beam.gives("effective_depth")
    if np.any(is_given):
        work.given("d", "Effective depth", beam.depth, "mm")
    else:
        work.step("d", "Effective depth", formula, "mm", source)


def _add_flange(work: Working, beam: Beam) -> None:
    has_flange = beam.has_flange
    if not np.any(has_flange):
        return
    # In an array, a beam without a flange gets one as wide as its web.
    width = np.where(has_flange, beam.filled("flange_width"), beam.width)
    work.given("b_f", "Flange width", width, "mm")
    work.given("h_f", "Flange depth", beam.filled("flange_depth", 0), "mm")
    work.step("F_f", "Force in the whole overhangs", "(b_f - b) * h_f * f_cm", "N", "Stress block")


def _add_top_bars(work: Working, beam: Beam) -> None:
    count = beam.filled("top_count", 0)
    if beam.top_bar is None or not np.any(count):
        return
    work.given("n_t", "Top bars", count)
    work.given("d_bt", "Top bar diameter", beam.top_bar.diameter, "mm")
    as_main = "Assumed as for the tension bars, unless given"
    work.given("c_t", "Cover to the top bars", beam.top_bar.cover, "mm", as_main)
    work.given("f_yt", "Yield strength of the top bars", beam.top_bar.fy, "MPa", as_main)
    work.step("d_t", "Depth of the top bars", "c_t + d_bt / 2", "mm", "Geometry")
    work.step("A_t", "Area of the top bars", "n_t * pi * d_bt**2 / 4", "mm²", "Assumed to be sound")
