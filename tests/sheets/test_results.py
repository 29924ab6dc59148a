"""What the command writes: its columns, its summary, its files and its examples."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib import sheets
from bondlib.cli import main
from bondlib.sheets import results
from bondlib.sheets.cells import COLUMNS
from bondlib.sheets.examples import EXAMPLES
from bondlib.sheets.glossary import MEANINGS

TABLE = """\
id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct,\
shear_span_mm,moment_demand_knm,Seen by
Träger,300,500,35,20,4,33.5,500,0,,100,JM
gone,300,500,35,20,4,33.5,500,100,,100,JM
idle,300,500,35,20,4,33.5,500,<2,1500,,JM
"""
GERMAN = TABLE.replace(",", ";").replace(".", ",").encode("cp1252")
RELEASED = (
    "id,mass_loss_pct,crack_width_mm,bond_ratio,moment_sound_knm,moment_knm,moment_lower_knm,"
    "moment_ratio,moment_ratio_lower,mode,notes"
)


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*words, table=TABLE):
        Path("in.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        return main(words), *capsys.readouterr()

    return command


def rows_of(text, delimiter=","):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def test_new_columns_follow_the_released_ones_and_are_empty_if_unchecked(run):
    status, out, _ = run("assess", "in.csv")
    sound, _, idle = rows_of(out)
    new = "shear_kn,shear_lower_kn,utilisation,not_checked,governs"
    assert (status, out.splitlines()[0]) == (0, f"{RELEASED},{new}")
    assert (sound["shear_kn"], sound["shear_lower_kn"]) == ("", "")
    assert (sound["not_checked"], sound["governs"]) == ("shear; anchorage", "bending")
    ratio = 100 / float(sound["moment_lower_knm"])
    assert float(sound["utilisation"]) == pytest.approx(ratio, abs=1e-3)
    assert (idle["utilisation"], idle["governs"], idle["not_checked"]) == ("", "", "anchorage")
    assert 0 < float(idle["shear_lower_kn"]) < float(idle["shear_kn"])


def test_an_infinite_utilisation_is_a_large_number_with_a_note(run):
    sound, gone, _ = rows_of(run("assess", "in.csv")[1])
    assert float(gone["utilisation"]) == 999
    assert "utilisation written as 999" in gone["notes"]
    assert "999" not in sound["notes"]


@settings(derandomize=True, max_examples=100)
@given(st.floats(0, 2) | st.floats(0.999, 1.001), st.sampled_from([2, 3]))
def test_rounding_never_changes_the_verdict(utilisation, decimals):
    written = results.written_utilisation(utilisation, decimals)
    assert (written > 1) == (utilisation > 1)
    assert -1e-12 < written - utilisation < 1.001 * 10**-decimals


def test_each_row_says_how_it_was_read(run):
    rows = rows_of(run("assess", "in.csv")[1])
    assert all("NOT used: 'Seen by'" in row["notes"] for row in rows)
    assert ["cautious end" in row["notes"] for row in rows] == [False, False, True]


def test_no_row_is_lost_between_batches(run, monkeypatch):
    whole = run("assess", "in.csv")
    monkeypatch.setattr(results, "_BATCH", 2)
    assert run("assess", "in.csv") == whole


def test_us_units_are_named_in_the_headings(run):
    si = rows_of(run("assess", "in.csv")[1])[2]
    us = rows_of(run("assess", "in.csv", "--units", "us")[1])[2]
    # NIST Special Publication 811, B.8.
    sizes = {"_knm": ("_kip_ft", 1.355818), "_kn": ("_kip", 4.448222), "_mm": ("_in", 25.4)}
    for heading, cell in si.items():
        stem, _, ending = heading.rpartition("_")
        if f"_{ending}" in sizes:
            us_ending, size = sizes[f"_{ending}"]
            assert float(us.pop(stem + us_ending)) * size == pytest.approx(float(cell), abs=3e-3)
        else:
            assert us.pop(heading) == cell
    assert not us


def test_the_summary_counts_what_is_exceeded_and_what_was_not_checked(run):
    err = run("assess", "in.csv")[2]
    assert "3 beams assessed. The demand EXCEEDS the lower bound in 1." in err
    assert "(gone, bending). No demand was checked for 1 beam." in err
    assert "NOT checked: anchorage in 3 of 3, shear in 2 of 3, ductility in 1 of 3." in err
    header, sound, _, idle = TABLE.splitlines()
    assert "lower bound in none" in run("assess", "in.csv", table=f"{header}\n{sound}")[2]
    assert (
        "1 beam assessed, with no demand" in run("assess", "in.csv", table=f"{header}\n{idle}")[2]
    )


@pytest.mark.parametrize("table", [TABLE, TABLE.encode("utf-8-sig"), GERMAN])
def test_a_file_with_an_accent_has_excels_mark_and_is_otherwise_plain(run, table):
    err = run("assess", "in.csv", "-o", "out.csv", table=table)[2]
    assert Path("out.csv").read_text("utf-8") == "\ufeff" + run("assess", "in.csv")[1]
    assert ("Add --excel" in err) == (table == GERMAN)


def test_there_is_no_word_of_excel_where_it_would_read_the_file_rightly(run):
    assert "Excel" not in run("assess", "in.csv", "-o", "o.csv", table=TABLE.replace("ä", "a"))[2]
    assert Path("o.csv").read_bytes().startswith(b"id,")
    assert "Excel" not in run("assess", "in.csv", "-o", "o.xlsx")[2]


@pytest.mark.parametrize(("table", "delimiter", "mark"), [(TABLE, ",", "."), (GERMAN, ";", ",")])
def test_csv_for_excel_has_a_byte_order_mark_and_the_marks_of_the_input(
    run, table, delimiter, mark
):
    plain = rows_of(run("assess", "in.csv")[1])[0]
    err = run("assess", "in.csv", "-o", "out.csv", "--excel", table=table)[2]
    assert Path("out.csv").read_bytes().startswith(b"\xef\xbb\xbfid")
    row = rows_of(Path("out.csv").read_text("utf-8-sig"), delimiter)[0]
    assert (row["id"], row["notes"]) == ("Träger", plain["notes"])
    assert row["moment_knm"] == plain["moment_knm"].replace(".", mark)
    assert "Excel" not in err


@pytest.mark.parametrize(("words", "needs"), [("--excel", "--output"), ("--title X", "--report")])
def test_an_option_that_would_do_nothing_is_refused(run, words, needs):
    status, out, err = run("assess", "in.csv", *words.split())
    assert (status, out) == (2, "")
    assert f"needs {needs}" in err


def test_a_result_workbook_is_ready_to_read(run):
    run("assess", "in.csv", "-o", "out.xlsx")
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", "A1:P4")
    for cell in sheet[1]:
        assert sheet.column_dimensions[cell.column_letter].width > len(cell.value)
    assert (sheet["L2"].value, sheet["N3"].value, sheet["P4"].value) == (None, 999, None)


def test_the_starter_is_as_released(run):
    header, first, *others = run("example")[1].splitlines()
    assert header == (
        "id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct,"
        "crack_width_mm,anchorage_length_mm,stirrup_diameter_mm,stirrup_spacing_mm,end_anchorage,"
        "bar_surface"
    )
    assert (first, len(others)) == ("B1,300,500,35,20,4,33,500,8,,1500,8,200,straight,ribbed", 3)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_works_from_start_to_finish_as_text_and_as_a_workbook(run, name):
    run("example", name, "-o", "beams.csv")
    run("example", name, "-o", "beams.xlsx")
    as_text = run("assess", "beams.csv")
    assert as_text[0] == 0
    assert run("assess", "beams.xlsx", "--report", "sheet.html") == as_text
    assert Path("sheet.html").read_text("utf-8").count("<section") == len(rows_of(as_text[1]))
    # Excel reads ASCII rightly without a byte-order mark.
    assert Path("beams.csv").read_bytes().isascii()


@pytest.mark.parametrize(
    ("name", "governs"), [("car-park", "bending"), ("bridge-deck", "lap"), ("old-beam", "shear")]
)
def test_each_case_has_an_adequate_member_and_one_that_is_not(run, name, governs):
    rows = rows_of(run("assess", "in.csv", table=run("example", name)[1])[1])
    best, *_, worst = sorted(rows, key=lambda row: float(row["utilisation"]))
    assert float(best["utilisation"]) < 1 < float(worst["utilisation"])
    assert worst["governs"] == governs


def test_an_example_workbook_has_units_help_and_lists(run):
    run("example", "all-columns", "-o", "all.xlsx")
    book = openpyxl.load_workbook("all.xlsx")
    sheet = book["Beams"]
    guides = {sheet.cell(1, min(one.sqref).min_col).value: one for one in guides_of(sheet)}
    assert {"id", *guides} == {"id", *MEANINGS} == set(COLUMNS)
    assert guides["bar_surface"].formula1 == '"ribbed,plain"'
    assert guides["moment_demand_knm"].prompt.endswith("In kN m.")
    # Excel calls a workbook corrupt if a prompt or its title is longer.
    assert all(len(one.prompt) <= 255 and len(one.promptTitle) <= 32 for one in guides.values())
    assert {row[0] for row in book["Help"].values} >= set(COLUMNS)

    run("example", "bridge-deck", "-o", "deck.xlsx")
    guides = guides_of(openpyxl.load_workbook("deck.xlsx")["Beams"])
    assert '"bottom,top"' in [one.formula1 for one in guides]
    assert not [one for one in guides if "In mm" in one.prompt]


def guides_of(sheet):
    return sheet.data_validations.dataValidation


def test_the_help_names_every_column(capsys):
    with pytest.raises(SystemExit):
        main(["assess", "--help"])
    text = capsys.readouterr().out
    assert [name for name in COLUMNS if name not in text] == []


def test_an_unknown_example_or_system_is_named():
    with pytest.raises(ValueError, match="car-park"):
        sheets.example_table("carpark")
    with pytest.raises(ValueError, match="units"):
        sheets.assess_file("absent.csv", units="imperial")
