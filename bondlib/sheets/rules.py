"""What the cells of a row must satisfy together, and what is merely questioned."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array
from bondlib.assess.inspection import exceeds_a_sound_bar
from bondlib.member import misfits
from bondlib.sheets.cells import CORROSION, QUANTITIES
from bondlib.sheets.rows import UNCALCULATED
from bondlib.sheets.values import Flags, Values

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")
_LONGEST_ID = 200
#: A count this high, which does not fit in one layer, is more likely a spacing in mm.
_LEAST_SPACING_AS_COUNT = 50
# Spacings beyond these are possible, but seldom built, mm.
_CLOSEST_USUAL = 50
_WIDEST_USUAL = 600


class Rule(NamedTuple):
    """A condition on several cells of a row: the column that it blames, why, and who breaks it."""

    column: str
    reason: str
    rows: ArrayLike


def broken_rules(ids: list[str], values: Values) -> list[Rule]:
    """Every rule, with the rows that break it."""
    is_unusable = [len(text) > _LONGEST_ID or bool(_CONTROL.search(text)) for text in ids]
    return [
        Rule("id", "is empty", [not text for text in ids]),
        Rule("id", "is too long, or has a control character", is_unusable),
        Rule("id", f"is {UNCALCULATED}", [text == UNCALCULATED for text in ids]),
        *_needed(values),
        *_parts(values),
        *_geometry(values),
    ]


def doubts(column: dict[str, Array]) -> dict[str, ArrayLike]:
    """Each note on a possible but unlikely row, with the rows that it applies to."""
    stirrups = np.where(column["stirrup_diameter_mm"] > 0, column["stirrup_spacing_mm"], np.nan)
    bars = column["bar_spacing_mm"]
    in_a_layer = column["bar_count"] / np.fmax(column["bar_layers"], 1)
    # A beam has one gap fewer than it has bars, and cover at its sides.
    disagree = np.abs(column["width_mm"] / bars - in_a_layer) > np.maximum(1.5, in_a_layer / 5)
    return {
        "stirrup spacing is implausibly close: check it, and its unit": stirrups < _CLOSEST_USUAL,
        "stirrup spacing is implausibly wide: check it, and its unit": (
            stirrups > np.maximum(_WIDEST_USUAL, column["height_mm"])
        ),
        "bar spacing is implausibly close: check it, and its unit": bars < _CLOSEST_USUAL,
        "bar spacing is implausibly wide: check it, and its unit": bars > _WIDEST_USUAL,
        "bar_count and bar_spacing_mm disagree: the count was used": disagree,
        "bar spacing taken as that of all layers together: if each has it, give bar_count": (
            np.isnan(column["bar_count"]) & (column["bar_layers"] > 1)
        ),
    }


def given(values: Array) -> Array:
    """With NaN in place of the 0 that stands for a missing part."""
    return np.where(values > 0, values, np.nan)


def _needed(values: Values) -> list[Rule]:
    empty = values.is_empty
    always = ["height_mm", "cover_mm", "bar_diameter_mm", "fc_mpa", "fy_mpa"]
    has_no_bars = empty("bar_count") & empty("bar_spacing_mm")
    is_uninspected = np.all([empty(name) for name in CORROSION], axis=0)
    pit = "pit_depth_mm"
    lacks_others = np.all([empty(name) for name in CORROSION if name != pit], axis=0)
    has_only_no_pit = lacks_others & (values.columns[pit] == 0)
    no_measure = "is empty, and so is every other measure of corrosion; type 0 for a sound beam"
    return [
        Rule("width_mm", "is empty", empty("width_mm")),
        *(Rule(name, "is empty", empty(name)) for name in always),
        Rule("bar_count", "is empty or 0, and so is bar_spacing_mm", has_no_bars),
        Rule(CORROSION[0], no_measure, is_uninspected),
        Rule(pit, "is 0, which says nothing of even rust; give another measure", has_only_no_pit),
    ]


def _parts(values: Values) -> list[Rule]:
    column = values.columns
    size = "stirrup_diameter_mm"
    spacing = "stirrup_spacing_mm"
    top_size = "top_bar_diameter_mm"
    top_count = "top_bar_count"

    def lacks(name: str) -> Flags:
        return values.is_empty(name) | (column[name] == 0)

    nominal = column["bar_diameter_mm"]
    too_large = "is more than bar_diameter_mm, the sound bar's"
    # A size or a count of 0 means that there are no such bars.
    return [
        Rule(size, f"is needed with {spacing}", values.is_empty(size) & (column[spacing] > 0)),
        Rule(spacing, f"is needed with {size}", (column[size] > 0) & lacks(spacing)),
        Rule(
            spacing,
            "is less than the stirrup's own diameter",
            given(column[spacing]) < column[size],
        ),
        Rule(
            "stirrup_legs",
            "is 0, but there are stirrups",
            (column[size] > 0) & (column["stirrup_legs"] == 0),
        ),
        Rule(
            "stirrup_legs",
            "are too many for the width; count those of one stirrup",
            (column["stirrup_legs"] > 2)
            & (2 * column["stirrup_legs"] * column[size] > column["width_mm"]),
        ),
        Rule(top_size, f"is needed with {top_count}", (column[top_count] > 0) & lacks(top_size)),
        Rule(
            top_count,
            f"is needed with {top_size}",
            values.is_empty(top_count) & (column[top_size] > 0),
        ),
        Rule(
            "residual_diameter_mm",
            f"{too_large}; measure it cleaned, and between the ribs",
            exceeds_a_sound_bar(column["residual_diameter_mm"], nominal),
        ),
        Rule("pit_depth_mm", too_large, column["pit_depth_mm"] > nominal),
    ]


def _geometry(values: Values) -> list[Rule]:
    column = values.columns
    width = column["width_mm"]
    diameter = column["bar_diameter_mm"]
    typed_count = column["bar_count"]
    by_spacing = np.isnan(typed_count)
    has_top_bars = column["top_bar_count"] > 0
    top_size = np.where(has_top_bars, np.nan_to_num(column["top_bar_diameter_mm"]), 0)
    found = misfits(
        width=width,
        height=column["height_mm"],
        cover=column["cover_mm"],
        diameter=diameter,
        bar_count=np.where(by_spacing, width / column["bar_spacing_mm"], typed_count),
        top_depth=np.where(has_top_bars, column["cover_mm"] + top_size, 0),
        top_width=np.nan_to_num(column["top_bar_count"]) * top_size,
        effective_depth=column["effective_depth_mm"],
        flange_width=given(column["flange_width_mm"]),
        flange_depth=given(column["flange_depth_mm"]),
        bar_layers=column["bar_layers"],
        side_cover=column["side_cover_mm"],
    )
    rules = []
    is_crowded = np.zeros_like(by_spacing)
    for argument, reason, cases in found:
        name = argument if argument in QUANTITIES else f"{argument}_mm"
        if name == "bar_count":
            is_crowded |= cases
            reason = reason.replace("give it as one", "give it in bar_spacing_mm")
            rules.append(Rule(name, reason, cases & ~by_spacing))
        else:
            # A bad cell has its own fault, and is not also missing.
            is_bad = np.isnan(column[name]) & ~values.is_empty(name)
            rules.append(Rule(name, reason, cases & ~is_bad))
    overlap = (is_crowded & by_spacing) | (column["bar_spacing_mm"] < diameter)
    is_a_spacing = (typed_count >= _LEAST_SPACING_AS_COUNT) & (2 * typed_count * diameter > width)
    is_a_spacing &= values.is_empty("bar_layers") & ~is_crowded
    return [
        *rules,
        Rule("bar_spacing_mm", "leaves no room between the bars", overlap),
        Rule(
            "bar_count",
            "looks like a spacing; give it in bar_spacing_mm, or state bar_layers",
            is_a_spacing,
        ),
    ]
