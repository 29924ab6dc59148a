"""The calls that the site's page makes, without a browser. The command gives the right answers."""

import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from bondlib._page import ROWS_ON_A_PAGE, Page
from bondlib._page_form import GROUPS, glossary_script
from bondlib.cli import main
from bondlib.sheets import example_table
from bondlib.sheets.glossary import MEANINGS

ROOT = Path(__file__).parents[1]
SAVED = ROOT / "tests" / "sheets" / "saved"
SIZES = {
    "width_mm": "300",
    "height_mm": "500",
    "cover_mm": "35",
    "bar_diameter_mm": "20",
    "bar_count": "4",
}
BEAM = {"id": "B1", **SIZES, "fc_mpa": "33", "fy_mpa": "500", "mass_loss_pct": "8"}


@pytest.fixture
def reports():
    return []


@pytest.fixture
def ask(tmp_path, monkeypatch, reports):
    """Make a call as the page does, through JSON."""
    monkeypatch.chdir(tmp_path)
    Path("page").mkdir()
    page = Page("page", reports.append)
    return lambda call, **keywords: json.loads(page.answer(call, json.dumps(keywords)))


@pytest.fixture
def command(capsys):
    """Run the command, and return its rows and its messages."""

    def run(*words):
        main(list(words))
        out, said = capsys.readouterr()
        lines = [line for line in said.splitlines() if line.startswith("bondlib: ")]
        return list(csv.reader(io.StringIO(out))), [line[len("bondlib: ") :] for line in lines]

    return run


def write_table(name, beams, **dialect):
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, **dialect).writerows([beams[0], *(beam.values() for beam in beams)])
    return name


def in_file_order(results):
    rows = sorted(results["page"]["rows"], key=lambda row: row["row"])
    return [results["headings"], *(row["cells"] for row in rows)]


def test_the_pages_copy_of_the_glossary_is_up_to_date():
    copy = "book/_app/assess/glossary.js"
    remedy = f"run: python -m bondlib._page_form {copy}"
    assert (ROOT / copy).read_text("utf-8") == glossary_script(), remedy


def test_the_form_has_every_column_once():
    assert sorted(column for group in GROUPS for column in group.columns) == sorted(MEANINGS)


@pytest.mark.parametrize(
    ("name", "options"),
    [("starter", {"method": "0.1"}), ("bridge-deck", {"units": "us"}), ("old-beam", {})],
)
def test_results_files_and_drawings_are_the_commands(ask, command, name, options):
    path = ask("example", name=name, suffix=".csv")["path"]
    flags = [f"--{option}={value}" for option, value in options.items()]
    rows, said = command("assess", path, *flags)
    results = ask("assess", path=path, options=options)["results"]
    assert in_file_order(results) == rows
    assert [f"note: {remark}" for remark in results["remarks"]] + results["summary"] == said

    command("assess", path, *flags, "-o", "out.csv", "--report", "out.html", "--title", "Mill")
    for suffix in (".csv", ".html"):
        written = Path(ask("write", suffix=suffix, title="Mill")["path"])
        assert written.read_bytes() == Path(f"out{suffix}").read_bytes()

    worked = Path("out.html").read_text("utf-8").split("<section")[1:]
    for listed, part in zip(results["page"]["rows"], worked, strict=True):
        member = ask("member", row=listed["row"])
        assert f"<h2>{member['cells'][0]}</h2>" in part
        assert member["section"] in part
        assert member["curve"] in part


def test_a_long_table_is_paged_worst_first_and_can_be_searched(ask, reports):
    beams = [BEAM | {"id": f"B{n}", "moment_demand_knm": n / 10} for n in range(1, 2051)]
    beams[6]["bar_count"] = 1
    beams[6]["moment_demand_knm"] = 900
    results = ask("assess", path=write_table("long.csv", beams), options={})["results"]

    def ids(page):
        return [row["cells"][0] for row in page["rows"]]

    assert len(results["page"]["rows"]) == ROWS_ON_A_PAGE
    assert ids(results["page"])[:3] == ["B7", "B2050", "B2049"]
    assert ids(ask("rows", start=2048)) == ["B2", "B1"]
    assert ids(ask("rows", search=" b205")) == ["B2050", "B205"]
    assert "Reading: 2,000 rows" in reports

    column = results["headings"].index("utilisation")
    rows = [row for start in range(0, 2050, 200) for row in ask("rows", start=start)["rows"]]
    exceeded = sum(float(row["cells"][column]) > 1 for row in rows)
    assert ["Moment demand EXCEEDS its lower bound.", exceeded] in results["cautions"]


def test_bad_cells_get_the_commands_messages_and_withdraw_the_last_results(ask, command):
    ask("assess", path=write_table("good.csv", [BEAM]), options={})
    path = write_table("bad.csv", [BEAM | {"cover_mm": "deep"}] * 1003)
    problems = ask("assess", path=path, options={})["problems"]
    assert problems == command("assess", path)[1]
    assert problems[0] == "bad.csv: row 2, cover_mm: 'deep' is not a number"
    assert problems[-1] == "and 3 more problems"
    assert ask("write", suffix=".csv") == {"problems": ["nothing has been assessed yet"]}


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 cut short", b"\xd0\xcf\x11\xe0", b"%PDF\0"])
def test_a_file_that_is_no_table_gets_the_commands_message(ask, command, content):
    Path("odd.xlsx").write_bytes(content)
    reply = ask("assess", path="odd.xlsx", options={})
    assert reply == {"problems": command("assess", "odd.xlsx")[1], "sheets": []}


def test_a_sheet_can_be_chosen(ask):
    book = openpyxl.Workbook()
    book.active.title = "North, upper"
    book.create_sheet("South")
    for sheet, count in zip(book, (1, 3), strict=True):
        for row in example_table()[: count + 1]:
            sheet.append(row)
    book.save("two.xlsx")
    reply = ask("assess", path="two.xlsx", options={})
    assert "several sheets hold beams" in reply["problems"][0]
    assert reply["sheets"] == ["North, upper", "South"]
    assert ask("assess", path="two.xlsx", options={"sheet": "South"})["results"]["count"] == 3


@pytest.mark.parametrize("name", ["site.xls", "site.ods"])
def test_other_workbooks_are_read(ask, command, name):
    reply = ask("assess", path=str(SAVED / name), options={})
    assert reply["sheets"] == ["Read me", "Beams"]
    assert in_file_order(reply["results"]) == command("assess", str(SAVED / name))[0]


def test_a_decimal_mark_and_an_encoding_reach_the_written_file(ask, command):
    beam = BEAM | {"id": "Bł", "moment_demand_knm": "1,200"}
    Path("pl.csv").write_text(f"{';'.join(beam)}\n{';'.join(beam.values())}\n", "cp1250")
    assert "--decimal" in ask("assess", path="pl.csv", options={})["problems"][0]
    ask("assess", path="pl.csv", options={"decimal": ",", "encoding": "cp1250"})
    command("assess", "pl.csv", "--decimal=,", "--encoding=cp1250", "-o", "out.csv")
    assert Path(ask("write", suffix=".csv")["path"]).read_bytes() == Path("out.csv").read_bytes()


def test_a_file_with_semicolons_may_keep_them(ask):
    path = write_table("de.csv", [BEAM | {"mass_loss_pct": "8,5"}], delimiter=";")
    ask("assess", path=path, options={})
    assert "--excel" in ask("write", suffix=".csv")["advice"][0]
    kept = ask("write", suffix=".csv", excel=True)
    assert kept["advice"] == []
    assert "B1;8,5;" in Path(kept["path"]).read_text("utf-8-sig")


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"width_mm": "12 in", "bar_diameter_mm": "#6", "fc_mpa": "4500 psi"},
        {"width_mm": "", "bar_count": "", "bar_spacing_mm": "150"},
        {"mass_loss_pct": "", "crack_width_mm": "0,4", "stirrup_diameter_mm": "0"},
        {"flange_width_mm": "900", "flange_depth_mm": "120", "side_cover_mm": "50"},
        {"bar_layers": "2", "effective_depth_mm": "420", "bar_position": "top"},
        {"top_bar_count": "2", "top_bar_diameter_mm": "12"},
        {"stirrup_diameter_mm": "8", "stirrup_spacing_mm": "90", "stirrup_legs": "4"},
    ],
)
def test_a_typed_beam_is_a_table_of_one_row(ask, command, changes):
    reply = ask("assess_form", cells=BEAM | changes, options={})
    assert reply["needed"] == []
    rows, _said = command("assess", write_table("one.csv", [BEAM | changes]))
    assert in_file_order(reply["results"]) == rows
    assert reply["section"] == reply["results"]["member"]["section"]


def test_the_section_is_drawn_before_the_form_is_finished(ask):
    reply = ask("assess_form", cells=SIZES | {"id": "Total"}, options={})
    assert reply["section"].count("<circle") == 4
    assert reply["needed"] == ["fc_mpa", "fy_mpa", "mass_loss_pct"]
    assert (reply["faults"], reply["problems"]) == ({}, [])
    assert "results" not in reply


@pytest.mark.parametrize(
    ("cells", "faults"),
    [
        ({"width_mm": "300"}, {}),
        (SIZES | {"fc_mpa": "strong"}, {"fc_mpa": "'strong' is not a number"}),
        (BEAM | {"fy_mpa": "n.a."}, {"fy_mpa": "is empty"}),
        (BEAM | {"id": "B" * 201}, {"id": "is too long, or has a control character"}),
        (
            BEAM | {"stirrup_diameter_mm": "8"},
            {"stirrup_spacing_mm": "is needed with stirrup_diameter_mm"},
        ),
    ],
)
def test_a_fault_in_the_form_is_given_to_its_field(ask, cells, faults):
    ask("assess_form", cells=BEAM, options={})
    reply = ask("assess_form", cells=cells, options={})
    assert (reply["faults"], reply["problems"]) == (faults, [])
    assert "problems" in ask("rows")


def test_no_text_of_the_file_is_in_a_drawing(ask):
    path = write_table("odd.csv", [BEAM | {"id": "<b>marked</b>", "marked too": "x"}])
    member = ask("assess", path=path, options={})["results"]["member"]
    assert member["cells"][0] == "<b>marked</b>"
    assert "marked" not in member["section"] + member["curve"]


WITHOUT_THEM = """
import sys
sys.modules.update(dict.fromkeys(["scipy", "matplotlib", "tqdm", "pooch", "threadpoolctl"]))
from bondlib._page import Page

page = Page(sys.argv[1], print)
for name, method in [("starter", "0.1"), ("car-park", "0.2"), ("old-beam", "0.2")]:
    assert page.assess(page.example(name, ".xlsx")["path"], {"method": method})["results"]
    page.write(".xlsx")
    page.write(".html")
"""


def test_the_page_needs_no_package_that_it_does_not_load(tmp_path):
    subprocess.run([sys.executable, "-c", WITHOUT_THEM, str(tmp_path)], cwd=ROOT, check=True)
