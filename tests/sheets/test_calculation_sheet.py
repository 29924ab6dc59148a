"""The sheet as a checker uses it: each line is redone from what is printed above it."""

import re
from html import unescape

import pytest
import sympy as sp

from bondlib import Bar, Concrete, Stirrups, assess, sheets

TABLE = """\
id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct,\
crack_width_mm,anchorage_length_mm,stirrup_diameter_mm,stirrup_spacing_mm,end_anchorage,bar_surface
tied,300,500,35,20,4,33,500,8,,500,8,200,,
both,300,500,35,20,4,33,500,2,3,,,,,
crack,300,500,35,20,4,33,500,,0.4,1500,8,200,hook,
no crack,300,500,35,20,1,33,500,,0,900,0,,,
slab,1000,180,20,12,6.67,25,280,15,,900,,,hook,plain
heavy,300,300,30,32,4,20,500,5,,,,,,
gone,300,500,35,20,4,33,500,100,,800,,,,
"""
IDS = [line.split(",")[0] for line in TABLE.splitlines()[1:]]
FUNCTIONS = {"min": sp.Min, "max": sp.Max, "sqrt": sp.sqrt, "exp": sp.exp, "π": sp.pi}


def assessed(folder, **options):
    (folder / "beams.csv").write_text(TABLE)
    table = sheets.assess_file(folder / "beams.csv", report=folder / "sheet.html", **options)
    page = (folder / "sheet.html").read_text("utf-8")
    return table, page, re.findall(r'<table class="working">(.*?)</table>', page, re.S)


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return assessed(tmp_path_factory.mktemp("sheet"))


def lines_of(working):
    for row in working.splitlines():
        parts = dict(re.findall(r'<span class="(\w+)">(.*?)</span>', row))
        if parts:
            yield {name: as_python(text) for name, text in parts.items()}


def as_python(html):
    text = re.sub(r"<sub>(.*?)</sub>", lambda found: "_" + found[1].replace(",", "_"), html)
    return unescape(text).replace("×", "*").replace("−", "-").replace("^", "**")


def redone(working):
    """SymPy reads the printed text, so nothing of the library's own arithmetic is used."""
    above = {}
    for line in lines_of(working):
        printed = float(line["value"].split()[0])
        for text in filter(None, [line.get("formula"), line.get("numbers")]):
            assert set(re.findall(r"[^\W\d]\w*", text)) <= {*above, *FUNCTIONS}, line
            value = float(sp.parse_expr(text, {**FUNCTIONS, **above}))
            assert value == pytest.approx(printed, rel=5e-4, abs=1e-6), line
        assert line["symbol"] not in above
        above[line["symbol"]] = sp.Float(printed)
    return {symbol: float(value) for symbol, value in above.items()}


@pytest.mark.parametrize("name", IDS)
def test_every_line_follows_from_those_above_and_ends_at_the_result(sheet, name):
    table, _, workings = sheet
    row = IDS.index(name)
    values = redone(workings[row])
    columns = {
        "X": "mass_loss",
        "r_b": "bond_ratio",
        "F_y": "steel_force",
        "M_0": "moment_sound",
        "M_est": "moment",
        "r": "ratio",
        "r_lower": "ratio_lower",
        "M_lower": "moment_lower",
    }
    for symbol, column in columns.items():
        assert values[symbol] == pytest.approx(getattr(table.result, column)[row], rel=1e-4)


def test_only_inputs_and_constants_stand_without_a_formula(sheet):
    given = {line["symbol"] for one in sheet[2] for line in lines_of(one) if "formula" not in line}
    inputs = "b h c d_b n_b f_y E_s f_cm f_t E_c phi d_st s_st n_st A_tr l_b X_m w_m X_0 w_0"
    assert given == {*inputs.split(), "c_g", "k_m", "k_a", "k_b", "m", "k_0"}


def test_it_shows_the_loss_that_a_wide_crack_implies_and_forces_in_kn(sheet):
    table, page, workings = sheet
    values = redone(workings[IDS.index("both")])
    # 1 − (1 − (3 − 0.05) / 12.5 / 10)²
    assert (values["X"], values["X_low"]) == pytest.approx((0.02, 0.046643), rel=1e-3)
    assert "415850 N</span><br><small>415.9 kN" in workings[0]
    estimate, lower = (
        column[0] / 1e6 for column in (table.result.moment, table.result.moment_lower)
    )
    assert f"estimate {estimate:.1f} kN m, limited by anchorage. Lower bound {lower:.1f} kN" in page
    assert f"<td>tied</td><td>8.0</td><td>221.9</td><td>{estimate:.1f}</td><td>{lower:.1f}<" in page


def test_the_same_beam_gives_the_same_answer_from_python(sheet):
    details = {"anchorage_length": 500, "stirrups": Stirrups(8, 200)}
    alone = assess.assess_beam(Bar(20, 35), Concrete(33), 300, 500, 4, mass_loss=0.08, **details)
    assert vars(alone) == pytest.approx({k: v[0] for k, v in vars(sheet[0].result).items()})


def test_the_sheet_of_the_first_method_can_be_redone_too(tmp_path):
    table, page, workings = assessed(tmp_path, method=assess.Method.named("0.1"))
    bounds = [redone(working)["M_lower"] for working in workings]
    assert bounds == pytest.approx(table.result.moment_lower, rel=1e-4)
    assert "the method of version 0.1" in page


def test_another_method_has_its_own_working_and_claims_no_score(tmp_path):
    def steep(case):
        return case.step("r_b", "Bond ratio", "min(1, 1.2 * exp(-12 * X))", source="<mine>")

    _, page, workings = assessed(tmp_path, method=assess.Method(bond_law=steep))
    assert redone(workings[0])["r_b"] == pytest.approx(0.45947)
    assert "no recorded score applies: bond_law = steep" in page
    assert "root-mean-square" not in page
    assert "<mine>" not in page
