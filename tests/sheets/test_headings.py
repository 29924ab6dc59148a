"""One heading at a time."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib.sheets import vocabulary
from bondlib.sheets.cells import COLUMNS, QUANTITIES
from bondlib.sheets.header import find_header
from bondlib.sheets.headings import read_heading, suits
from bondlib.sheets.layout import find_layout
from bondlib.sheets.rows import TableError

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)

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


@seeded
@given(
    data=st.data(),
    column=st.sampled_from([name for name, one in QUANTITIES.items() if one.kind in UNITS]),
    form=st.sampled_from(["{} ({})", "{} [{}]", "{}, {}", "{}_{}", "{}\n{}", " {} in {} "]),
    case=st.sampled_from([str, str.upper, str.title]),
)
def test_any_name_with_any_unit_of_its_kind(data, column, form, case):
    names = [column.rpartition("_")[0], *vocabulary.SYNONYMS[column].split(", ")]
    name = data.draw(st.sampled_from(names))
    unit, factor = data.draw(st.sampled_from(list(UNITS[QUANTITIES[column].kind].items())))
    heading = read_heading(form.format(case(name), unit))
    assert (heading.column, heading.unit.factor) == (column, pytest.approx(factor, rel=1e-5))


WORDS = ["bar", "width", "top", "loss", "depth", "no", "size", "in", "mm", "%", "(", "/", "#", "kN"]
HEADINGS = st.one_of(
    st.text(max_size=8),
    st.sampled_from(["", "Stirrups", "Spacing", "5", *COLUMNS, *NAMED]),
    st.lists(st.sampled_from(WORDS), max_size=4).map(" ".join),
)


@seeded
@given(st.lists(st.lists(HEADINGS, max_size=10), max_size=4))
def test_any_rows_give_a_header_or_a_clear_error(top):
    try:
        header = find_header(top)
        assert all(suits(one.column, one.unit) for one in header.headings if one.column)
        find_layout(header.headings)
    except TableError:
        pass
