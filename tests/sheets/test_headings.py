"""One heading at a time."""

import itertools
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib.sheets import vocabulary
from bondlib.sheets.cells import COLUMNS, QUANTITIES
from bondlib.sheets.header import find_header
from bondlib.sheets.headings import read_heading, suits
from bondlib.sheets.layout import find_layout
from bondlib.sheets.rows import TableError

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=30)

NAMED = {
    "width_in": ("width_mm", "in"),
    "Width in mm": ("width_mm", "mm"),
    'Width (")': ("width_mm", "in"),
    "Depth h [cm]": ("height_mm", "cm"),
    "Effective depth, d (m)": ("effective_depth_mm", "m"),
    "f′c, ksi": ("fc_mpa", "ksi"),
    "f_c (N/mm²)": ("fc_mpa", "MPa"),
    "BarDiameter": ("bar_diameter_mm", None),
    "Bar size (#)": ("bar_diameter_mm", "US bar numbers"),
    "No. of bars": ("bar_count", None),
    "Loss in section %": ("mass_loss_pct", "%"),
    "Link section loss (%)": ("stirrup_loss_pct", "%"),
    "Links c/c (mm)": ("stirrup_spacing_mm", "mm"),
    "Bar spacing (in o.c.)": ("bar_spacing_mm", "in"),
    "M_Ed (kN·m/m)": ("moment_demand_knm", "kN m/m"),
    "Mu (kip-ft)": ("moment_demand_knm", "kip ft"),
    "Spalling (Y/N)": ("spalled", None),
}


@pytest.mark.parametrize("text", NAMED)
def test_a_heading_gives_its_column_and_unit(text):
    heading = read_heading(text)
    assert (heading.column, heading.unit and heading.unit.name) == NAMED[text]


@pytest.mark.parametrize(
    "text",
    [
        "Depth (mm)",
        "Spacing",
        "Diameter",
        "Measured bar diameter",
        "Bar no.",
        "fck (MPa)",
        "Cube strength",
        "Concrete tensile strength",
        "Cover to links",
        "Section loss (mm)",
        "Remaining section (%)",
        "Development length",
        "Mu (kN m)",
        "moment_knm",
        "Crack spacing (mm)",
    ],
)
def test_a_doubtful_heading_is_never_guessed(text):
    assert read_heading(text).column is None


def test_no_synonym_is_claimed_by_two_columns():
    for column, names in vocabulary.SYNONYMS.items():
        assert {read_heading(name).column for name in names.split(", ")} == {column}


UNITS = {
    "length": {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8},
    "stress": {"MPa": 1, "N/mm2": 1, "psi": 0.00689476, "ksi": 6.89476},
    "percent": {"%": 1},
    "moment": {"kN m": 1, "kNm": 1, "kip-ft": 1.355818, "kip in": 0.112985},
    "force": {"kN": 1, "kips": 4.448222},
}


def test_every_name_with_units_of_its_kind():
    forms = ["{} ({})", "{} [{}]", "{}, {}", "{}_{}", "{}\n{}", " {} in {} "]
    draw = random.Random(0)
    for column in (name for name, one in QUANTITIES.items() if one.kind in UNITS):
        names = [column.rpartition("_")[0], *vocabulary.SYNONYMS[column].split(", ")]
        for name, (unit, factor) in itertools.product(
            names, UNITS[QUANTITIES[column].kind].items()
        ):
            case = draw.choice([str, str.upper, str.title])
            text = draw.choice(forms).format(case(name), unit)
            heading = read_heading(text)
            assert heading.column == column, text
            assert abs(heading.unit.factor / factor - 1) < 1e-5, text


WORDS = ["bar", "width", "top", "loss", "depth", "no", "size", "in", "mm", "%", "(", "/", "#", "kN"]
KNOWN = ["", "Stirrups", "Spacing", "5", *COLUMNS, *NAMED]


@seeded
@given(st.lists(st.lists(st.text(max_size=8) | st.sampled_from(KNOWN), max_size=10), max_size=4))
def test_any_rows_give_a_header_or_a_clear_error(top):
    assert_is_a_header_or_has_a_clear_error(top)


def test_so_does_any_jumble_of_the_words_of_headings():
    draw = random.Random(0)

    def heading():
        jumble = " ".join(draw.choices(WORDS, k=draw.randint(0, 4)))
        return draw.choice([jumble, draw.choice(KNOWN)])

    for _ in range(200):
        lengths = draw.choices(range(11), k=draw.randint(1, 4))
        assert_is_a_header_or_has_a_clear_error([[heading() for _ in range(n)] for n in lengths])


def assert_is_a_header_or_has_a_clear_error(top):
    try:
        header = find_header(top)
        assert all(suits(one.column, one.unit) for one in header.headings if one.column)
        find_layout(header.headings)
    except TableError:
        pass
