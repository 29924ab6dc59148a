"""The build's own rules, tried on small books with the real configuration."""

import re

import browsing
import pytest
from small_book import build, page

IMPORTS = "from bondlib.explore import *\n"
TABLE = "(tab-{0})=\n**Table {1}.** A table.\n\n| a |\n|--|\n| 1 |\n\n"
DRIFTING = """slope = 1
Explorer(lambda n: View(Panel("x", "y", Curve("c", [0, n], [0, slope]))), n=Slider("n", [1, 2]))"""
FAULTS = {
    "stale_number": (page("", TABLE.format("a", "1.7") + "[Table 1.7](#tab-a)"), "out of date"),
    "uncited_table": (page("", TABLE.format("b", "2.1")), "never cites tab-b"),
    "unchecked_working": (page("", "$$\n1 = 2\n$$ (work-a)"), "no cell checks work-a"),
    "failing_cell": (page("assert 1 == 2"), "AssertionError"),
    "warning": (page("import warnings; warnings.warn('careful')"), "stderr was found"),
    "failing_number": (page("x = 1", "{eval}`y`"), "NameError"),
    "erratum_not_shown": (page(IMPORTS + "errata_table('Wu (2014)')"), "erratum-w1"),
    "erratum_shown_twice": (page(IMPORTS + "show_errata('H1', 'H1')"), "erratum-h1"),
    "file_beside_the_page": (page("open('index.md')"), "FileNotFoundError"),
    "drifting_slider": (
        page(IMPORTS + DRIFTING, "```{code-cell}\nslope = 2\n```"),
        "a later cell changed what <lambda> reads\n",
    ),
}


def test_each_fault_fails_the_build(tmp_path):
    done = build(tmp_path, {name: text for name, (text, _) in FAULTS.items()})
    assert done.returncode != 0
    plain = re.sub(r"\x1b\[[\d;]*m", "", done.stderr)
    reports = re.split(rf"(?m)^(?={re.escape(str(tmp_path))}/book/)", plain)
    for name, (_, reason) in FAULTS.items():
        assert any(f"/{name}.md" in report and reason in report for report in reports), name


def test_a_wrong_form_fails_the_build_of_its_page_and_the_right_one_does_not(tmp_path):
    code = """import sympy as sp
a, b = sp.symbols("a b")
prove(displayed("proof.md")["eq-y"], a**2 - b**2)"""
    other = page("assert False", "## Part\n\n$$\nx = 1\n$$ (eq-x)")
    for form, is_right in [("(a - b)(a - b)", False), ("(a - b)(a + b)", True)]:
        prose = f"$$\ny = {form}\n$$ (eq-y)\n\nSee {{eq}}`eq-x` in [that part](other.md#part)."
        pages = {"other": other, "proof": page(IMPORTS + code, prose)}
        done = build(tmp_path, pages, BONDLIB_PAGE="proof")
        assert (done.returncode == 0) == is_right, done.stderr
        assert ("where SymPy's gives" in done.stderr) != is_right


def test_a_change_outside_the_page_reaches_the_site(tmp_path):
    for value in ("1234567", "7654321"):
        pages = {"page": page("import os; print(os.environ['VALUE'])")}
        done = build(tmp_path, pages, VALUE=value)
        assert done.returncode == 0, done.stderr
        assert value in (tmp_path / "_build/html/book/page.html").read_text("utf-8")


def test_a_visit_notices_a_script_error_and_a_missing_file(tmp_path, browser):
    (tmp_path / "bad.html").write_text('<img src="gone.png"><script>undefined.x</script>')
    with (
        browsing.served(tmp_path) as address,
        pytest.raises(AssertionError, match=r"(?=.*script error)(?=.*missing)"),
        browsing.visit(browser, address, "bad"),
    ):
        pass


@pytest.mark.parametrize(
    ("required", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)]
)
def test_without_chromium_the_tests_say_how_to_get_it(monkeypatch, required, outcome):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("BONDLIB_CHROMIUM", raising=False)
    monkeypatch.setenv("BONDLIB_REQUIRE_BROWSER", required)
    with pytest.raises(outcome, match="apt-get install chromium"), browsing.chromium():
        pass
