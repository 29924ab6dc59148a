"""Rows are written by our own code, so other programs must read them back unchanged."""

import csv
import io
import math
import shutil
import subprocess
import zipfile
from contextlib import closing

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from bondlib.sheets import rows
from bondlib.sheets.writing import Dialect, write_csv, write_rows

HEADER = ["id", "notes", "moment_knm", "utilisation", "shear_kn"]
TEXTS = ["=1+1", "007", "1e3", "#N/A", " a  b ", "<b>&amp;\"'", "Träger 梁 🌉", "a\nb", "_x0041_"]
NUMBERS = [0.0, 1e-05, 0.1, 123456.789, -2.5, 1e22, 3, None, 999.0]
TABLE = [
    [text, other, number, 1.25, None]
    for text, other, number in zip(TEXTS, reversed(TEXTS), NUMBERS, strict=True)
]


@pytest.fixture
def written(tmp_path, monkeypatch):
    monkeypatch.setattr(rows, "_BATCH", 4)

    def workbook(table):
        write_rows(tmp_path / "out.xlsx", [HEADER, *table])
        return tmp_path / "out.xlsx"

    return workbook


def by_calamine(path):
    with CalamineWorkbook.from_path(path) as book:
        grid = book.get_sheet_by_index(0).to_python()
    return [[None if cell == "" else cell for cell in row] for row in grid]


@given(
    table=st.lists(
        st.tuples(st.text('a,;"\n é'), st.text('a,;."\r\n '), st.none() | st.floats()), max_size=4
    ),
    marks=st.sampled_from([",.", ";.", ";,"]),
)
def test_text_is_what_the_csv_module_writes(table, marks):
    delimiter, decimal = marks
    write_csv(ours := io.StringIO(), table, Dialect(delimiter, decimal))
    expected = ""
    for name, note, number in table:
        digits = None if number is None else str(number).replace(".", decimal)
        csv.writer(line := io.StringIO(), delimiter=delimiter).writerow([name, note, digits])
        expected += line.getvalue().removesuffix("\r\n") + "\n"
    assert ours.getvalue() == expected


def test_openpyxl_and_calamine_read_a_workbook_back(written):
    path = written(TABLE)
    assert by_calamine(path) == [HEADER, *TABLE]
    sheet = openpyxl.load_workbook(path).active
    assert list(map(list, sheet.values)) == [HEADER, *TABLE]
    assert {(cell.data_type, cell.number_format) for cell in sheet["A"][1:]} == {("s", "@")}
    # This way of reading trusts any size that the sheet states.
    with closing(openpyxl.load_workbook(path, read_only=True)) as book:
        assert [row[0] for row in book.active.values] == ["id", *TEXTS]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_so_does_libreoffice(written, tmp_path):
    table = [*TABLE, ["bell\x07", "a\tb", 1, 1, None]]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xls", "--outdir", tmp_path, written(table)]
    subprocess.run([shutil.which("soffice"), profile, *convert], check=True, capture_output=True)
    assert by_calamine(tmp_path / "out.xls") == [HEADER, *table]


def test_the_filter_and_the_red_reach_the_last_row(written):
    sheet = openpyxl.load_workbook(written(TABLE)).active
    (red,) = sheet.conditional_formatting
    (rule,) = red.rules
    assert (sheet.auto_filter.ref, red.sqref) == ("A1:E10", "D2:D10")
    assert (rule.operator, rule.formula) == ("greaterThan", ["1"])
    assert rule.dxf.font.color.rgb.endswith("AA1111")
    assert [cell.font.bold for cell in sheet[1]] == [True] * len(HEADER)
    assert not sheet["B2"].font.bold


def test_what_a_workbook_cannot_hold_does_not_corrupt_it(written):
    path = written([["a\x07\rb", "&" * 40_000, math.inf, math.nan, ""], ["b", 1.5, "c", 1, 2]])
    assert by_calamine(path)[1:] == [
        ["a\x07\rb", "&" * 32_767, None, None, None],
        ["b", 1.5, "c", 1, 2],
    ]
    assert openpyxl.load_workbook(path).active.max_row == 3


def test_the_shared_strings_are_declared_once(written):
    with zipfile.ZipFile(written(TABLE)) as book:
        assert book.namelist().count("xl/sharedStrings.xml") == 1
        for part in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
            assert book.read(part).count(b"sharedStrings.xml") == 1
