import csv
import io
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from bondlib import Bar, Concrete, Stirrups, assess
from bondlib.cli import main
from bondlib.sheets import files, rows

# A table as the first release documented it. Never change this file.
FORMAT_1 = Path(__file__).with_name("beams_format_1.csv")
CLEAN = FORMAT_1.read_text("utf-8")
HEADER = CLEAN.splitlines()[0]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(content, *options):
        Path("in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return main(["assess", "in.csv", *options]), *capsys.readouterr()

    return command


def workbook(edit=lambda book: None):
    book = openpyxl.Workbook()
    for name, *cells in csv.reader(io.StringIO(CLEAN)):
        book.active.append([name, *(float(c) if c[:1].isdigit() else c or None for c in cells)])
    edit(book)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def as_percentage(book):
    book.active["I3"], book.active["I3"].number_format = 0.085, "0.0%"
    book.create_sheet("Read me", 0)["A1"] = "Inspection"


def test_format_1_gives_what_python_gives(run):
    status, out, err = run(CLEAN)
    sound, corroded, slab = csv.DictReader(io.StringIO(out))
    assert (status, sound["id"], sound["moment_knm"]) == (0, "Träger 1", "100.994")
    assert "note:" not in err
    details = {"anchorage_length": 1500, "stirrups": Stirrups(8, 200)}
    one = assess.assess_beam(Bar(20, 35), Concrete(33.5), 300, 500, 4, mass_loss=0.085, **details)
    assert float(corroded["moment_lower_knm"]) == pytest.approx(one.moment_lower / 1e6, abs=1e-3)
    assert float(corroded["bond_ratio"]) == pytest.approx(one.bond_ratio, abs=1e-4)
    assert (corroded["id"], slab["crack_width_mm"]) == ("007", "0.4")
    assert "force of a hook" in slab["notes"]
    assert "plain bars" in slab["notes"]


def test_the_first_method_is_there_by_name(run):
    _, corroded, _ = csv.DictReader(io.StringIO(run(CLEAN, "--method", "0.1")[1]))
    # 2π (10 (√1.085 − 1) − 0.0236)
    assert float(corroded["crack_width_mm"]) == pytest.approx(2.468, abs=0.002)
    assert "version 0.1" in corroded["notes"]


VARIANTS = {
    **{name: CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"]},
    "tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "decimal commas": "sep=;\n" + GERMAN.replace("1500", "1.500").replace("1000", "1\u00a0000"),
    "quoted thousands": CLEAN.replace("1500", '"1,500"'),
    "headings": CLEAN.replace("width_mm,h", " Width (mm) ,H").replace("loss_pct", "Loss %"),
    "titles and gaps": "Survey; level 2\n\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "per cent and case": CLEAN.replace("8.5", "8.5 %").replace("hook", " Hook "),
    "units row": CLEAN.replace("\n", "\n,mm,mm,mm,mm,-,MPa,MPa,%\n", 1),
    "trimmed rows": CLEAN.replace(",,,,,,\n", "\n"),
    "workbook": workbook(),
    "percentage format": workbook(as_percentage),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_file_as_people_save_it_reads_as_the_clean_one(run, name):
    assert run(VARIANTS[name])[:2] == run(CLEAN)[:2]


def test_an_unused_column_is_named_in_every_row_of_the_results(run):
    extra = "".join(f"seen by,{line}\n" for line in CLEAN.splitlines())
    results, clean = (list(csv.DictReader(io.StringIO(run(one)[1]))) for one in (extra, CLEAN))
    assert [row["moment_knm"] for row in results] == [row["moment_knm"] for row in clean]
    assert all("NOT used: 'seen by'" in row["notes"] for row in results)


def test_all_bad_cells_are_reported_together(run):
    bad = "A,0.3,500,35,20,4,4000,500,5\nB,300,500,x,20,4,30,500,\n"
    bad += ",300,500,35,20,4,30,inf,5,,,bent,,8"
    status, out, err = run(f"{HEADER}\n{bad}", "--output", "out.csv")
    assert (status, out, Path("out.csv").exists()) == (2, "", False)
    assert {line.split(": ")[2] for line in err.splitlines()} == {
        "row 2, width_mm",
        "row 2, fc_mpa",
        "row 3, cover_mm",
        "row 3, mass_loss_pct",
        "row 4, id",
        "row 4, fy_mpa",
        "row 4, end_anchorage",
        "row 4, stirrup_spacing_mm",
    }
    assert "psi" in err


def bomb():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(30_000_000))
    return buffer.getvalue()


REFUSED = {
    "no header row": "",
    "no beams": HEADER,
    "fy_mpa is missing": CLEAN.replace("fy_mpa", "steel"),
    "is it really in m?": CLEAN.replace("length_mm", "length_m"),
    "looks like anchorage_length_mm": CLEAN.replace("anchorage_length_mm", "Development length"),
    "second, different header": CLEAN + HEADER.replace("end_anchorage", "more"),
    "appears twice": CLEAN.replace("bar_surface", "cover_mm"),
    "more cells than the header": CLEAN.replace("33.5", "33,5"),
    "quotation mark": "".join(f'{line},"a\n' for line in CLEAN.splitlines()).replace(
        '"a', "note", 1
    ),
    "line 3 is not UTF-8": CLEAN.replace("S 1", "Süd").encode().replace(b"007", b"\xe9"),
    "not a text table": b"\x89PNG\0\1\2",
    "save it as .xlsx": b"\xd0\xcf\x11\xe0",
    "not a readable .xlsx": workbook()[:900],
    "unpacks to 30 MB": bomb(),
    "several sheets": workbook(lambda book: book.copy_worksheet(book.active)),
    "no stored value": workbook(lambda book: book.active.cell(3, 11, "=3*500")),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_doubtful_file_is_refused_with_its_cause(run, cause):
    status, out, err = run(REFUSED[cause])
    assert (status, out) == (2, "")
    assert cause in err


def test_a_workbook_is_read_as_its_user_sees_it(run):
    def edit(book):
        book.active["A2"], book.active["A3"], book.active["Z3"] = 1.125, 7, "a side note"
        book.active["A3"].number_format, book.active["K2"] = "000", 400
        book.active.merge_cells("K2:K3")

    plain = CLEAN.replace("Träger 1", "1.125").replace("500,0,,,", "500,0,,400,")
    out = run(workbook(edit))[1].replace("columns NOT used: Z (no heading); ", "")
    assert out == run(plain.replace("1500", "400"))[1]


def test_too_many_rows_are_refused(run, monkeypatch):
    monkeypatch.setattr(rows, "MOST_ROWS", 2)
    assert "more than 2 rows" in run(CLEAN)[2]
    assert "more than 2 rows" in run(workbook())[2]


def test_an_id_stays_text(run):
    name = "=1+<script>alert(1)</script>"
    assert f"\n'{name}," in run(CLEAN.replace("007", name))[1]
    run(CLEAN.replace("007", name), "--output", "out.xlsx", "--report", "sheet.html")
    cell = openpyxl.load_workbook("out.xlsx").active["A3"]
    assert (cell.value, cell.data_type) == (name, "s")
    page = Path("sheet.html").read_text("utf-8")
    assert "=1+&lt;script&gt;" in page
    assert not any(word in page for word in ["<script", "http", "src="])
    assert page.count("<svg") == 6


def test_the_input_is_never_overwritten(run):
    assert "is the input" in run(CLEAN, "--output", "./in.csv")[2]
    assert main(["example", "--output", "in.csv"]) == 2
    assert Path("in.csv").read_text("utf-8") == CLEAN


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs a privilege there")
def test_nor_is_it_overwritten_through_a_link(run):
    Path("link.csv").symlink_to("in.csv")
    assert "is the input" in run(CLEAN, "--output", "link.csv")[2]


@pytest.mark.skipif(sys.platform == "win32", reason="files have no such modes there")
def test_a_private_output_stays_private(run):
    Path("out.csv").touch(0o600)
    assert run(CLEAN, "--output", "out.csv")[0] == 0
    assert Path("out.csv").stat().st_mode & 0o777 == 0o600


def test_an_output_that_is_open_elsewhere_is_named(run, monkeypatch):
    def as_on_windows(scratch, _target):
        raise PermissionError(13, "Access is denied", str(scratch))

    monkeypatch.setattr(Path, "replace", as_on_windows)
    status, _, err = run(CLEAN, "--output", "out.xlsx")
    assert (status, [path.name for path in Path().iterdir()]) == (2, ["in.csv"])
    assert "out.xlsx: cannot be replaced; close it" in err


def test_a_failure_leaves_the_old_output_whole(run, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    Path("out.csv").write_text("old", "utf-8")
    monkeypatch.setattr(files.report_page, "calculation_sheet", full_disk)
    assert run(CLEAN, "--output", "out.csv", "--report", "sheet.html")[0] == 2
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", "out.csv"]
    assert Path("out.csv").read_text("utf-8") == "old"


def test_the_example_can_be_assessed_from_a_shell(tmp_path):
    command = [sys.executable, "-m", "bondlib"]
    subprocess.run([*command, "example", "--output", tmp_path / "beams.xlsx"], check=True)
    out = subprocess.check_output([*command, "assess", tmp_path / "beams.xlsx"], encoding="utf-8")
    assert [row["id"] for row in csv.DictReader(io.StringIO(out))] == ["B1", "B2", "B3", "S1"]
