"""What the site's page ``assess/index.html`` shows before Python has started in the browser.

The page must offer its form and its choices without a download, so it keeps a copy of them::

    python -m bondlib._page_form book/_app/assess/glossary.js

A test fails if that copy is out of date.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any, NamedTuple

from bondlib.assess.method import NAMES
from bondlib.sheets import example_table
from bondlib.sheets.cells import CHOICES, REQUIRED
from bondlib.sheets.examples import EXAMPLES
from bondlib.sheets.glossary import MEANINGS
from bondlib.sheets.rows import MOST_BYTES
from bondlib.sheets.systems import SYSTEMS

_HEADER = """\
// Do not edit. The library's glossary is written here by
//     python -m bondlib._page_form book/_app/assess/glossary.js
"""


class Group(NamedTuple):
    """Fields that stand together in the form. A folded group is closed until it is wanted."""

    title: str
    columns: list[str]
    is_folded: bool = False


GROUPS = [
    Group("Section", ["width_mm", "height_mm", "cover_mm"]),
    Group("Bars", ["bar_diameter_mm", "bar_count", "anchorage_length_mm"]),
    Group("Stirrups", ["stirrup_diameter_mm", "stirrup_spacing_mm"]),
    Group("Materials", ["fc_mpa", "fy_mpa"]),
    Group("Corrosion and demand", ["mass_loss_pct", "crack_width_mm", "moment_demand_knm"]),
    Group(
        "Flange, slab, layers and top bars",
        [
            "flange_width_mm",
            "flange_depth_mm",
            "effective_depth_mm",
            "bar_spacing_mm",
            "bar_layers",
            "side_cover_mm",
            "top_bar_count",
            "top_bar_diameter_mm",
        ],
        is_folded=True,
    ),
    Group(
        "Hooks, laps, and plain or top-cast bars",
        ["end_anchorage", "lap_length_mm", "bar_surface", "bar_position"],
        is_folded=True,
    ),
    Group(
        "Pits, spalling and other corrosion",
        ["residual_diameter_mm", "pit_depth_mm", "stirrup_loss_pct", "spalled"],
        is_folded=True,
    ),
    Group(
        "Shear",
        ["shear_span_mm", "shear_demand_kn", "stirrup_legs", "stirrup_fy_mpa"],
        is_folded=True,
    ),
]


def glossary_script() -> str:
    """A JavaScript module with the form's fields, the examples and the command's choices."""
    headings, first, *_others = example_table()
    glossary = {
        "groups": [
            {
                "title": group.title,
                "folded": group.is_folded,
                "fields": [_field(column) for column in group.columns],
            }
            for group in GROUPS
        ],
        "sample": dict(zip(headings, first, strict=True)),
        "examples": EXAMPLES,
        "methods": NAMES,
        "units": {
            name: f"{name.upper()}: {units.length.name}, {units.force.name}, {units.moment.name}"
            for name, units in SYSTEMS.items()
        },
        "mostBytes": MOST_BYTES,
    }
    return f"{_HEADER}export default {json.dumps(glossary, indent=2)};\n"


def _field(column: str) -> dict[str, Any]:
    meaning = MEANINGS[column]
    return {
        "column": column,
        "name": meaning.name,
        "unit": meaning.unit,
        "help": meaning.help,
        "required": column in REQUIRED,
        "choices": CHOICES.get(column),
    }


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(glossary_script(), "utf-8", newline="\n")
