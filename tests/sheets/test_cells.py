"""One cell at a time. The values are worked by hand, from 1 in = 25.4 mm and 1 lbf = 4.44822 N."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib.sheets import rows
from bondlib.sheets.cells import CHOICES, QUANTITIES
from bondlib.sheets.measures import BAR_NUMBER, find_unit
from bondlib.sheets.readings import plain_numbers, read_cell

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=100)


def read(name, cell, unit="", decimal="."):
    return read_cell(name, cell, find_unit(unit), decimal)


EXACT = {
    "width_mm": {
        "0.3 m": 300,
        "30cm": 300,
        "３００．５": 300.5,
        '12"': 304.8,
        "12″": 304.8,
        "12''": 304.8,
        "1 ft": 304.8,
    },
    "anchorage_length_mm": {
        "1'-6\"": 457.2,
        "1’ 6”": 457.2,
        "1 ft 6 in": 457.2,
        "2'-0\"": 609.6,
        "1'-6 1/2\"": 469.9,
        "1,500 mm": 1500,
        "1'500": 1500,
        "1 500": 1500,
        "1.5e3": 1500,
    },
    "cover_mm": {"1 1/2 in": 38.1, '1-1/2"': 38.1, '1½"': 38.1, "3/4 in.": 19.05},
    "bar_diameter_mm": {
        "#5": 15.875,
        "No. 5": 15.875,
        "#9": 28.65,
        "#16": 15.875,
        "15M": 16,
        "20M": 19.5,
        "T20": 20,
        "Ø20": 20,
        "20φ": 20,
        "20 mm": 20,
        "20mm dia": 20,
    },
    "bar_count": {"4 no.": 4, "4 bars": 4},
    "stirrup_spacing_mm": {"@200": 200, "200 c/c": 200, '8" o.c.': 203.2, "none": 0},
    "fc_mpa": {"4,000 psi": 27.579, "4 ksi": 27.579, "30 N/mm²": 30, "300 kgf/cm2": 29.42},
    "moment_demand_knm": {
        "100 kN·m": 100,
        "100 kip-ft": 135.582,
        "100 ft-kips": 135.582,
        "1200 kip-in": 135.582,
        "1000 lb ft": 1.35582,
        "5e7 N mm": 50,
    },
    "shear_demand_kn": {"10 kips": 44.482, "5000 N": 5, "80kN": 80},
    "spalled": {"Y": 1, "No": 0, "delaminated": 1},
    "end_anchorage": {"90° hook": 1, "Straight.": 0},
}
JUDGED = {
    "crack_width_mm": {
        "<0.1": 0.1,
        "≤ 0.1 mm": 0.1,
        "0.2-0.3": 0.3,
        "0,2 – 0,3": 0.3,
        "0.2 to 0.3mm": 0.3,
        "~0.3": 0.3,
        "0.3*": 0.3,
        "0.3 max": 0.3,
        '1/32-1/16"': 1.5875,
        "Hairline": 0.1,
        "nil": 0,
        "#N/A": math.nan,
        "N/M": math.nan,
        "none": math.nan,
    },
    "mass_loss_pct": {"5-10%": 10, "5% - 10%": 10, "8 ± 2": 10},
    "anchorage_length_mm": {">600": 600, "600+": 600, "0.6-0.8 m": 600, "2'-3'": 609.6},
    "residual_diameter_mm": {"18-19": 18},
    "fc_mpa": {"25-30": 25},
    "fy_mpa": {"Grade 60": 413.69, "B500B": 500},
    "stirrup_spacing_mm": {"200-250": 250},
    "bar_diameter_mm": {"#10": 32.26},
    "spalled": {"partly": 1},
}
REFUSED = {
    "crack_width_mm": {">2": "no cautious end", "0.3-0.2": "not a number", "0.2/0.3": "not a"},
    "anchorage_length_mm": {
        "<600": "the least",
        "none": "not anchored",
        "nil": "not anchored",
        "1'-14\"": "not a number",
        "#REF!": "spreadsheet's error",
    },
    "cover_mm": {"30-40": "give one value", "35 MPa": "does not suit", "35 m": "really in m"},
    "bar_diameter_mm": {"#12": "not a US", "16M": "not a Canadian", "4T20": "own", "4-20": "own"},
    "bar_count": {"4-20": "own columns", "3/4": "fraction"},
    "fc_mpa": {"C30/37": "mean cylinder", "4000": "psi"},
    "mass_loss_pct": {"02-Jan": "date", "-5": "outside", "1e999": "outside"},
    "moment_demand_knm": {"-80": "its size", "80 kN": "does not suit"},
    "bar_position": {"middle": "bottom or top"},
}


def cases(table):
    return [(name, *case) for name, cells in table.items() for case in cells.items()]


@pytest.mark.parametrize(("name", "cell", "value"), cases(EXACT))
def test_an_exact_cell_needs_no_note(name, cell, value):
    assert read(name, cell)[:2] == (pytest.approx(value, rel=1e-4), "")


@pytest.mark.parametrize(("name", "cell", "value"), cases(JUDGED))
def test_a_judged_cell_says_what_was_taken(name, cell, value):
    found = read(name, cell)
    assert found.value == pytest.approx(value, rel=1e-4, nan_ok=True)
    assert found.note.startswith(f"{name} {cell!r} taken as")


@pytest.mark.parametrize(("name", "cell", "cause"), cases(REFUSED))
def test_a_doubtful_cell_is_refused_with_its_cause(name, cell, cause):
    with pytest.raises(ValueError, match=cause):
        read(name, cell)


def test_a_cells_own_unit_wins_over_its_headings():
    assert read("cover_mm", "2", "in").value == 50.8
    assert read("cover_mm", "1 1/2", "in").value == 38.1
    assert read("cover_mm", "40 mm", "in").value == 40


def test_a_doubtful_mark_is_settled_by_what_is_possible_in_that_unit():
    assert read("anchorage_length_mm", "1,200", "m", decimal=None).value == 1200
    assert read("anchorage_length_mm", "1,200", "mm", decimal=None).value == 1200
    with pytest.raises(ValueError, match="--decimal"):
        read("moment_demand_knm", "1,200", decimal=None)


PIECES = [*"0123456789", *".,-–/'\"<>~%#±+e ½²٣", "mm", "in", "ft", " to ", "M", "T", "no", "000"]
NAMES = [*QUANTITIES, *CHOICES]
MARKS = [".", ",", None]


@seeded
@given(name=st.sampled_from(NAMES), cell=st.text(max_size=12), decimal=st.sampled_from(MARKS))
def test_any_text_gives_a_possible_value_or_a_reason_of_our_own(name, cell, decimal):
    assert_is_possible_or_has_our_reason(name, cell, decimal)


def test_so_does_any_jumble_of_digits_signs_and_units():
    draw = random.Random(0)
    for _ in range(3000):
        cell = "".join(draw.choices(PIECES, k=draw.randint(0, 7)))
        assert_is_possible_or_has_our_reason(draw.choice(NAMES), cell, draw.choice(MARKS))


@pytest.mark.parametrize("decimal", MARKS)
def test_the_short_cut_for_bare_numbers_agrees_with_the_long_way(decimal):
    typed = ["0", "1", "5", "020", "0.125", "1.5", "1.500", "12.500", "1,500", "1234.500", "1e3"]
    cells = [*typed, *(cell + rows.EXACT for cell in typed)]
    taken = set()
    for name in NAMES:
        for unit in [None, BAR_NUMBER, *map(find_unit, ["mm", "m", "ksi", "fraction", "kNm/m"])]:
            for cell, value in plain_numbers(name, cells, unit, decimal).items():
                assert read_cell(name, cell, unit, decimal) == (value, "", unit)
                taken.add(cell)
    assert taken >= {"020", "0.125", "1234.500", "1.500" + rows.EXACT}
    assert ("1.500" in taken) == (decimal == ".")


def assert_is_possible_or_has_our_reason(name, cell, decimal):
    try:
        value = read(name, cell, decimal=decimal).value
    except ValueError as error:
        reason = str(error)
    else:
        _, least, most, _ = QUANTITIES.get(name, ("", 0, 1, ""))
        assert math.isnan(value) or value == 0 or least <= value <= most
        return
    # Python's own messages for a failed conversion.
    assert "could not convert" not in reason
    assert "invalid literal" not in reason


@seeded
@given(
    tenths=st.lists(st.integers(31, 490), min_size=2, max_size=2).map(sorted),
    unit=st.sampled_from([("cm", 10), ("in", 25.4), ('"', 25.4), ("ft", 304.8), ("m", 1000)]),
    mark=st.sampled_from(".,"),
    dash=st.sampled_from(["-", " - ", "–", " to ", "..."]),
    space=st.sampled_from(["", " ", "\u00a0"]),
)
def test_a_range_gives_the_end_that_weakens_the_beam(tenths, unit, mark, dash, space):
    symbol, size = unit
    cell = dash.join(f"{one // 10}{mark}{one % 10}" for one in tenths) + space + symbol
    low, high = (size * one / 10 for one in tenths)
    assert read("anchorage_length_mm", cell, decimal=mark).value == pytest.approx(low)
    if high >= 50:
        assert read("shear_span_mm", cell, decimal=mark).value == pytest.approx(high)


@seeded
@given(st.integers(1, 99), st.integers(0, 11), st.integers(0, 15), st.sampled_from(["-", " ", ""]))
def test_feet_and_inches(feet, inches, sixteenths, between):
    fraction = f" {sixteenths}/16" if sixteenths else ""
    found = read("anchorage_length_mm", f"{feet}'{between}{inches}{fraction}\"")
    assert found[:2] == (pytest.approx(304.8 * feet + 25.4 * (inches + sixteenths / 16)), "")
