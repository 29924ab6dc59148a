"""Workbooks as their users see them, in all three formats."""

import io
import random
import re
import zipfile
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from bondlib.sheets import TableError
from bondlib.sheets.marks import Marks
from bondlib.sheets.table import read_table
from bondlib.sheets.xls_marks import marks_by_sheet

SAVED = Path(__file__).with_name("saved")
FORMATS = ["xlsx", "xls", "ods"]
HEADER = "id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct"


@pytest.fixture
def read(tmp_path):
    def table(content):
        data = (SAVED / content).read_bytes() if isinstance(content, str) else content
        (tmp_path / "in").write_bytes(data)
        return read_table(tmp_path / "in", None, None, None, lambda rows, _: rows)

    return table


def workbook(loss, **cells):
    book = openpyxl.Workbook()
    book.active.append(HEADER.split(","))
    book.active.append(["B1", 300, 500, 35, 20, 4, 33, 500, loss])
    for address, value in cells.items():
        book.active[address] = value
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def edited(data, pattern, replacement):
    """With that change to the XML of every part."""
    source = zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(pattern, replacement, source.read(name)))
    assert re.search(pattern, b"".join(map(source.read, source.namelist())))
    return buffer.getvalue()


def assert_is_the_site_record(table):
    assert table.ids == ["007", "Träger 2", "B3"]
    np.testing.assert_equal(table.values["mass_loss_pct"], [8.5, 0, 20])
    np.testing.assert_equal(table.values["anchorage_length_mm"], [1500, 1500, np.nan])
    np.testing.assert_equal(table.values["stirrup_diameter_mm"], [8, 8, np.nan])
    assert "'#N/A' taken as not known" in table.notes[2]
    assert "row 8 ('Total'), row 10 ('Note: cover" in table.cautions[-1]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_site_record_that_libreoffice_saved(read, suffix):
    assert_is_the_site_record(read(f"site.{suffix}"))


def test_openpyxl_reads_the_same_as_calamine(read, monkeypatch):
    monkeypatch.setattr(Marks, "is_compact", False)
    assert_is_the_site_record(read("site.xlsx"))


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_date_a_flag_and_an_error_are_not_numbers_or_blanks(read, suffix):
    with pytest.raises(TableError) as refusal:
        read(f"errors.{suffix}")
    date, flag, error = refusal.value.problems
    assert re.match("row 5, mass_loss_pct.* is a date", date)
    assert re.match("row 5, stirrup_diameter_mm.* is not a number", flag)
    assert re.match("row 7, anchorage_length_mm.* error", error)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_false_zero_is_caught_even_after_libreoffice_has_saved_it(read, suffix):
    with pytest.raises(TableError, match=r"^row 2, mass_loss_pct: is a formula.*value$"):
        read(f"false_zero.{suffix}")


@pytest.mark.parametrize(
    ("formula", "is_calculated", "passes"),
    [
        ("=VLOOKUP(A2,A2:H2,6)", False, False),
        ("=VLOOKUP(A2,A2:H2,6)", True, True),
        ("=100*(1-(K2/$E$2)^2)", True, False),
        ("=AVERAGE(K2:L2)", True, False),
        ("=VLOOKUP(A2,A2:H2,6)", True, False),  # beside another false 0
        ("=2*L2", True, False),
        ("=100*(1-(20/E2)^2)", True, True),
        ("=I2", True, True),
    ],
)
def test_a_stored_zero(read, formula, is_calculated, passes):
    other = 18 if passes else "=K2-1"
    # As XlsxWriter saves it: a 0 for each formula, and a request to calculate on opening.
    data = edited(workbook(formula, K2=19, L2=other), rb"<v ?/>|<v></v>", b"<v>0</v>")
    if is_calculated:
        data = edited(data, rb'fullCalcOnLoad="1"', b"")
    if passes:
        table = read(data)
        assert table.values["mass_loss_pct"] == [0]
        assert ("could NOT be checked" in table.notes[0]) == ("E2" not in formula)
    else:
        with pytest.raises(TableError, match="false 0"):
            read(data)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_unit_that_only_the_format_shows(read, suffix):
    table = read(f"shown_units.{suffix}")
    assert table.values["anchorage_length_mm"] == pytest.approx([700, 609.6, 800])


def test_the_functions_of_an_old_workbook_are_redone():
    (marks,) = marks_by_sheet((SAVED / "false_functions.xls").read_bytes()).values()
    assert list(marks.zeros.values()) == [
        "AVERAGE(K2:L2)",
        "ROUND(MAX(K2,L2),1)",
        "SUM(K2:L2)",
        "(100*(1-POWER((K2/E2),2)))",
        "SQRT((K2/PI()))",
    ]


def test_an_uncalculated_row_is_refused_unless_it_is_a_total(read):
    formulas = {f"{letter}3": f"={letter}2" for letter in "BCDEFGHI"}
    assert read(workbook(8, A3="Total", **formulas)).ids == ["B1"]
    with pytest.raises(TableError, match="row 3, width_mm: is a formula"):
        read(workbook(8, A3="North beam", **formulas))
    with pytest.raises(TableError, match="row 2, id: is a formula"):
        read(workbook(8, A2='="B"&1'))


def test_a_stray_cell_in_the_far_corner_does_not_fill_the_memory(read):
    assert read(workbook(8, XFD3000="a stray note")).ids == ["B1"]
    far = b'<table:table-cell table:number-columns-repeated="16000"/>'
    far += b'<table:table-cell office:value-type="float" office:value="1"/>'
    rows = (
        b'<table:table-row table:number-rows-repeated="9000"/><table:table-row>%b</table:table-row>'
    )
    with pytest.raises(TableError, match="stray cells"):
        read(edited((SAVED / "site.ods").read_bytes(), rb"(?=</table:table>)", rows % far))


def test_a_flag_is_not_mistaken_for_an_equal_number_above_it(read):
    below = dict(zip("ABCDEFGHI", ["B2", 300, 500, 35, 20, 4, 33, 500, True], strict=True))
    with pytest.raises(TableError, match=r"^row 3, mass_loss_pct: 'True' is not a number$"):
        read(workbook(1, **{f"{letter}3": value for letter, value in below.items()}))


def test_a_hidden_row_is_read_and_only_a_cells_own_format_counts(read):
    book = openpyxl.load_workbook(io.BytesIO(workbook(0.08, AB1="Pit depth (mm)", AB2=2)))
    book.active.row_dimensions[2].hidden = True
    book.active.row_dimensions[2].number_format = "0%"
    book.active["I2"].number_format = "0%"
    book.save(buffer := io.BytesIO())
    values = read(buffer.getvalue()).values
    assert [values[name][0] for name in ("width_mm", "mass_loss_pct", "pit_depth_mm")] == [
        300,
        8,
        2,
    ]


def test_a_workbook_is_opened_once_however_many_sheets_it_has(read, monkeypatch):
    book = openpyxl.load_workbook(io.BytesIO(workbook(8)))
    for title in "ABC":
        book.create_sheet(title)["A1"] = "A note"
    book.save(buffer := io.BytesIO())
    spy = Mock(wraps=CalamineWorkbook)
    monkeypatch.setattr("bondlib.sheets.workbook.CalamineWorkbook", spy)
    assert read(buffer.getvalue()).ids == ["B1"]
    assert spy.from_filelike.call_count == 1


def test_cells_without_addresses(read):
    assert read(edited(workbook(8), rb'<c r="\w+"', b"<c")).values["mass_loss_pct"] == [8]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_file_that_is_cut_short_gets_a_clear_error(read, suffix):
    data = (SAVED / f"site.{suffix}").read_bytes()
    for length in random.Random(0).sample(range(8, len(data) // 2), 10):
        with pytest.raises(TableError, match="not a readable"):
            read(data[:length])
