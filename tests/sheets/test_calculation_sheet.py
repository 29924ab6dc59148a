"""The sheet as a checker uses it: each line is redone from what is printed above it."""

import csv
import io
import re
from datetime import date
from html import unescape

import mpmath
import pytest
from browsing import chromium
from pypdf import PdfReader

import bondlib
from bondlib import Bar, Concrete, Stirrups, assess, sheets
from bondlib.sheets import report

RECTANGLE = {
    "width_mm": 300,
    "height_mm": 500,
    "cover_mm": 35,
    "bar_diameter_mm": 20,
    "bar_count": 4,
    "fc_mpa": 33,
    "fy_mpa": 500,
}
LINKS = {"stirrup_diameter_mm": 8, "stirrup_spacing_mm": 200}
FLANGE = {"flange_width_mm": 1200, "flange_depth_mm": 120}
TOP_BARS = {"top_bar_count": 2, "top_bar_diameter_mm": 16}
SLAB = {"width_mm": 1000, "height_mm": 180, "cover_mm": 20, "bar_diameter_mm": 12}
HEAVY = {"height_mm": 300, "cover_mm": 30, "bar_diameter_mm": 32, "fc_mpa": 20, "mass_loss_pct": 5}
OLD = {"end_anchorage": "hook", "bar_surface": "plain", "fy_mpa": 280}
# Each beam is the rectangle, but for these cells.
BEAMS = {
    "tied": LINKS | {"mass_loss_pct": 8, "anchorage_length_mm": 500},
    "both": {"mass_loss_pct": 2, "crack_width_mm": 3},
    "crack": LINKS | {"crack_width_mm": 0.4, "anchorage_length_mm": 1500, "end_anchorage": "hook"},
    "no crack": {"bar_count": 1, "crack_width_mm": 0, "anchorage_length_mm": 900},
    "slab": SLAB | OLD | {"bar_count": 6.67, "mass_loss_pct": 15, "anchorage_length_mm": 900},
    "heavy": HEAVY,
    "heavy, top bars": HEAVY | TOP_BARS,
    "heavy, thin flange": HEAVY | {"flange_width_mm": 400, "flange_depth_mm": 40},
    "gone": {"mass_loss_pct": 100, "anchorage_length_mm": 800, "moment_demand_knm": 50},
    "tee": FLANGE | TOP_BARS | LINKS | {"bar_count": 8, "bar_layers": 2, "mass_loss_pct": 6},
    "hogging tee": FLANGE | {"bar_position": "top", "mass_loss_pct": 3, "anchorage_length_mm": 900},
    "depth": {"effective_depth_mm": 420, "mass_loss_pct": 3, "moment_demand_knm": 100},
    "deck": SLAB
    | {"bar_count": "", "bar_spacing_mm": 150, "bar_position": "top", "lap_length_mm": 300}
    | {"mass_loss_pct": "4-6", "moment_demand_knm": 30},
    "lap and end": LINKS
    | {"lap_length_mm": 700, "anchorage_length_mm": 900, "side_cover_mm": 25}
    | {"crack_width_mm": 0.5, "stirrup_loss_pct": 30},
    "spalled": LINKS | {"spalled": "yes", "mass_loss_pct": 10, "anchorage_length_mm": 1200},
    "diameter": {"residual_diameter_mm": 18.5, "mass_loss_pct": 5, "pit_depth_mm": 6},
    "pit": {"pit_depth_mm": 3},
    "bare web": {"mass_loss_pct": 3, "shear_span_mm": 1200, "shear_demand_kn": 60},
    "rusted links": LINKS
    | {"crack_width_mm": 0.3, "stirrup_legs": 4, "shear_span_mm": 900, "shear_demand_kn": 150},
    "everything": FLANGE
    | TOP_BARS
    | LINKS
    | OLD
    | {"residual_diameter_mm": 19, "pit_depth_mm": 2, "stirrup_loss_pct": 60, "crack_width_mm": 1}
    | {"anchorage_length_mm": 1300, "lap_length_mm": 1500, "shear_span_mm": 1000}
    | {"stirrup_fy_mpa": 250, "moment_demand_knm": 40, "shear_demand_kn": 40},
}
IDS = list(BEAMS)
FUNCTIONS = {"min": min, "max": max, "π": mpmath.pi, "inf": mpmath.inf}
FUNCTIONS |= {name: getattr(mpmath, name) for name in ("sqrt", "exp", "acos", "asin", "ln")}


def assessed(folder, beams=BEAMS, **options):
    """The results, the whole page, and each beam's part of it by its id."""
    rows = [{"id": name} | RECTANGLE | cells for name, cells in beams.items()]
    with (folder / "beams.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(rows)
    table = sheets.assess_file(folder / "beams.csv", report=folder / "sheet.html", **options)
    page = (folder / "sheet.html").read_text("utf-8")
    return table, page, dict(re.findall(r"<section.*?<h2>(.*?)</h2>(.*?)</section>", page, re.S))


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return assessed(tmp_path_factory.mktemp("sheet"))


def cells_of(html, kind):
    """The rows of a table, as plain text."""
    body = re.search(rf'<table class="{kind}">.*?<tbody>(.*?)</tbody>', html, re.S)[1]
    rows = [re.findall(r"<td>(.*?)</td>", row) for row in body.strip().splitlines()]
    return [[unescape(re.sub(r"<.*?>", "", cell)) for cell in row] for row in rows]


def lines_of(section):
    for row in section.splitlines():
        parts = dict(re.findall(r'<span class="(\w+)">(.*?)</span>', row))
        if parts:
            yield {name: as_python(text) for name, text in parts.items()}


def as_python(html):
    text = re.sub(r"<sub>(.*?)</sub>", lambda found: "_" + found[1].replace(",", "_"), html)
    return unescape(text).replace("×", "*").replace("−", "-").replace("^", "**")


def redone(section):
    """Only the printed text is read, and none of the library's own arithmetic is used."""
    above = {}
    for line in lines_of(section):
        printed = float(line["value"].split()[0])
        for text in filter(None, [line.get("formula"), line.get("numbers")]):
            value = float(eval(text, {"__builtins__": {}}, FUNCTIONS | above))
            assert value == pytest.approx(printed, rel=5e-4, abs=1e-6), line
        assert line["symbol"] not in above
        above[line["symbol"]] = printed
    return above


@pytest.mark.parametrize("name", IDS)
def test_every_line_follows_from_those_above_and_ends_at_the_result(sheet, name):
    table, _, sections = sheet
    row = IDS.index(name)
    values = redone(sections[name])
    columns = {
        "X": "mass_loss",
        "r_b": "bond_ratio",
        "M_0": "moment_sound",
        "M_est": "moment",
        "r": "ratio",
        "r_lower": "ratio_lower",
        "M_lower": "moment_lower",
        "F_p" if "F_p" in values else "F_y": "steel_force",
    }
    if "shear_span_mm" in BEAMS[name]:
        columns |= {"V": "shear", "V_lower": "shear_lower"}
    for symbol, column in columns.items():
        assert values[symbol] == pytest.approx(getattr(table.result, column)[row], rel=1e-4)
    greatest = max((values[one] for one in ("u_M", "u_V") if one in values), default=float("nan"))
    assert greatest == pytest.approx(table.result.utilisation[row], rel=1e-4, nan_ok=True)


def test_those_beams_fail_in_every_mode(sheet):
    assert set(sheet[0].result.mode) == {"yield", "crushing", "anchorage", "lap", "shear"}


@pytest.mark.parametrize("name", ["bare web", "rusted links", "everything"])
def test_the_sheet_shows_why_shear_is_the_mode_or_is_not(sheet, name):
    values = redone(sheet[2][name])
    moment, words = re.search(r"= ([\d.]+) kN m, which is (\w+)", sheet[2][name]).groups()
    assert float(moment) == pytest.approx(values["V"] * values["a_v"] / 1e6, abs=0.06)
    assert (words == "less") == (1e6 * float(moment) < values["M_est"])


@pytest.mark.parametrize("name", ["heavy, top bars", "tee", "everything"])
def test_each_neutral_axis_found_by_trial_is_checked_by_the_lines_after_it(sheet, name):
    values = redone(sheet[2][name])
    checked = []
    for symbol in values:
        if symbol.startswith("x_n"):
            checked.append((0.8 * values[symbol], values["a_c" + symbol[3:]]))
        if symbol.startswith("x_u"):
            checked.append((values["F_u" + symbol[3:]], values["F_c" + symbol[3:]]))
    assert len(checked) == sheet[2][name].count("Found by trial") > 0
    for one, other in checked:
        assert one == pytest.approx(other, rel=2e-4)


def test_a_stage_with_the_same_numbers_refers_back_and_one_with_others_is_in_full(sheet):
    # This crack demands less than the measured loss, so the worst corrosion is the estimate's.
    lines = {line["symbol"]: line for line in lines_of(sheet[2]["everything"])}
    assert lines["M_low"]["formula"] == "M"
    assert not {"x_u_low", "x_n_low", "M_s_low"} & set(lines)
    assert "The same working as under “The best estimate”" in sheet[2]["everything"]
    # This one demands more.
    lines = {line["symbol"]: line for line in lines_of(sheet[2]["both"])}
    assert "M_s_low" in lines["M_low"]["formula"]


def test_a_line_without_a_formula_says_where_it_came_from(sheet):
    origins = ("Given", "Inferred", "Assumed", "Fitted", "Found by trial", "No ")
    for section in sheet[2].values():
        assert all(row[4].startswith(origins[:3]) for row in cells_of(section, "inputs"))
        for row in section.partition("<h3>Working")[2].splitlines():
            if 'class="symbol"' in row and 'class="formula"' not in row:
                assert re.search("<small>(.*?)</small>", row)[1].startswith(origins), row


@pytest.mark.parametrize("name", IDS)
def test_every_typed_cell_is_shown_once_as_given(sheet, name):
    rows = cells_of(sheet[2][name], "inputs")
    cells = {column: cell for column, cell in (RECTANGLE | BEAMS[name]).items() if cell != ""}
    typed = [row[1] for row in rows if row[4] == "Given"]
    assert sorted(typed) == sorted(f"{cell} {column}" for column, cell in cells.items())


def test_what_was_not_typed_is_inferred_or_assumed_and_what_is_not_used_is_dropped(sheet):
    deck = {row[0]: row[3:] for row in cells_of(sheet[2]["deck"], "inputs")}
    assert deck["Tension bars"] == ["6.6667", "Inferred: the width over the bar spacing"]
    assert deck["Measured mass loss"] == ["0.06", "Given"]
    assert deck["Bar surface"] == ["ribbed", "Assumed"]
    assert "Creep coefficient" not in sheet[1]


def test_it_shows_the_loss_that_a_wide_crack_implies_and_forces_in_kn(sheet):
    table, page, sections = sheet
    values = redone(sections["both"])
    # 1 − (1 − (3 − 0.05) / 12.5 / 10)²
    assert (values["X"], values["X_low"]) == pytest.approx((0.02, 0.046643), rel=1e-3)
    assert "415850 N</span><br><small>415.85 kN" in sections["tied"]
    estimate = f"{table.result.moment[0] / 1e6:.1f}"
    lower = f"{table.result.moment_lower[0] / 1e6:.1f}"
    assert f"estimate {estimate} kN m, lower bound {lower} kN m" in sections["tied"]
    expected = ["tied", "8.0", "221.9", estimate, lower, *"––––", "anchorage", "shear; ductility"]
    assert expected in cells_of(page, "summary")


def test_the_worst_come_first_in_the_summary_and_the_working(sheet):
    table, page, sections = sheet
    rows = cells_of(page, "summary")
    assert [row[0] for row in rows] == list(sections)
    loaded = [float(row[7]) for row in rows[:6]]
    assert (rows[0][0], loaded[0], loaded) == ("gone", 999, sorted(loaded, reverse=True))
    ratios = [table.result.ratio_lower[IDS.index(row[0])] for row in rows[6:]]
    assert ratios == sorted(ratios)
    assert "NOT checked: shear in 17 of 20" in page


def test_a_long_table_keeps_its_worst_beams(tmp_path, monkeypatch):
    monkeypatch.setattr(report, "MOST_LISTED", 2)
    monkeypatch.setattr(report, "MOST_WORKED", 1)
    beams = {f"{load}": {"mass_loss_pct": 3, "moment_demand_knm": load} for load in (50, 90, 70)}
    _, page, sections = assessed(tmp_path, beams)
    assert ([row[0] for row in cells_of(page, "summary")], list(sections)) == (["90", "70"], ["90"])
    assert "Only the first 2 are listed" in page


def test_cautions_stand_above_the_inputs_and_routine_notes_below(sheet):
    above, below = sheet[2]["deck"].split("<h3>Inputs")
    assert all(words in above for words in ["EXCEEDS", "cautious end", "NOT checked: shear"])
    assert "Bars taken as ribbed" in below
    assert "Bars taken as ribbed" not in above


def test_the_head_names_the_job_and_a_title_stays_text(tmp_path):
    before = date.today()
    title = 'Pier "4" </style><script>'
    _, page, sections = assessed(tmp_path, {"B": BEAMS["depth"]}, title=title, units="us")
    assert "<h1>Pier &quot;4&quot; &lt;/style&gt;&lt;script&gt;</h1>" in page
    assert (page.count("</style>"), page.count("<script")) == (1, 0)
    assert f"<dd>{before}</dd>" in page or f"<dd>{date.today()}</dd>" in page
    assert f"bondlib {bondlib.__version__}</dd><dt>Method</dt><dd>0.2<" in page
    assert "Checked by" in page
    # 100 kN m is 73.756 kip ft, and the working stays in N and mm.
    assert "100000000 N mm</span><br><small>73.756 kip ft" in sections["B"]
    assert "kN" not in sections["B"].replace("moment_demand_knm", "")


@pytest.mark.slow
def test_it_prints_on_a4_and_letter_with_nothing_cut_off(tmp_path):
    names = ["tied", "everything"]
    beams = {name: BEAMS[name] | {"moment_demand_knm": 1500} for name in names}
    _, html, _ = assessed(tmp_path, beams, title="Pier 4")
    with chromium() as browser:
        # A4 is the narrower: 178 mm between the margins.
        page = browser.new_page(viewport={"width": 672, "height": 900})
        page.set_content(html)
        page.emulate_media(media="print")
        assert page.evaluate("document.documentElement.scrollWidth") <= 672
        for paper in ("A4", "Letter"):
            first, second, *_ = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
            assert all(word in first.extract_text() for word in ["Signature", "radians"])
            assert "Cautions" in second.extract_text()


def drawn(section):
    """The concrete's corners and the bars, in mm from the top of the centre line."""
    svg = section.partition("</svg>")[0]
    points = re.search(r'<polygon points="(.*?)"', svg)[1].split()
    across, down = zip(*(map(float, point.split(",")) for point in points), strict=True)
    scale = float(re.search(r"h = (\d+)", svg)[1]) / (max(down) - min(down))
    middle = (max(across) + min(across)) / 2

    def in_mm(x, y):
        return round(scale * (float(x) - middle)), round(scale * (float(y) - min(down)))

    circles = re.findall(r'<circle cx="(.*?)" cy="(.*?)" r="(.*?)"', svg)
    bars = {(*in_mm(x, y), round(2 * scale * float(r))) for x, y, r in circles}
    return set(map(in_mm, across, down)), bars


def test_the_section_is_drawn_to_scale(sheet):
    corners, bars = drawn(sheet[2]["tee"])
    assert corners >= {(600, 0), (600, 120), (150, 120), (150, 500), (-600, 0)}
    # The outer layer is 35 + 10 from the faces, and the next is 20 + 25 above it.
    layers = {(x, y, 20) for x in (-105, -35, 35, 105) for y in (455, 410)}
    assert bars == layers | {(-107, 43, 16), (107, 43, 16)}
    assert 'class="stirrup"' in sheet[2]["tee"]


def test_a_deck_is_drawn_with_its_bars_on_top_at_their_spacing(sheet):
    assert drawn(sheet[2]["deck"])[1] == {(x, 26, 12) for x in range(-450, 451, 150)}
    assert 'class="stirrup"' not in sheet[2]["deck"]


def test_the_same_beam_gives_the_same_answer_from_python(sheet):
    details = {"anchorage_length": 500, "stirrups": Stirrups(8, 200)}
    alone = assess.assess_beam(Bar(20, 35), Concrete(33), 300, 500, 4, mass_loss=0.08, **details)
    in_the_table = {name: column[0] for name, column in vars(sheet[0].result).items()}
    assert vars(alone) == pytest.approx(in_the_table, nan_ok=True)


def test_the_sheet_of_the_first_method_can_be_redone_too(tmp_path):
    table, page, sections = assessed(tmp_path, method=assess.Method.named("0.1"))
    bounds = [redone(sections[name])["M_lower"] for name in IDS]
    assert bounds == pytest.approx(table.result.moment_lower, rel=1e-4)
    assert "the method of version 0.1" in page
    assert "<dt>Method</dt><dd>0.1<" in page


def test_another_method_has_its_own_working_and_claims_no_score(tmp_path):
    def steep(case):
        return case.step("r_b", "Bond ratio", "min(1, 1.2 * exp(-12 * X))", source="<mine>")

    method = assess.Method(bond_law=steep)
    _, page, sections = assessed(tmp_path, {"tied": BEAMS["tied"]}, method=method)
    assert redone(sections["tied"])["r_b"] == pytest.approx(0.45947)
    assert "no recorded score applies: bond_law = steep" in page
    assert "root-mean-square" not in page
    assert "<mine>" not in page
