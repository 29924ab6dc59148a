"""Chapters as a reader runs them in JupyterLite. BONDLIB_ALL_CHAPTERS=1 runs every one."""

import os
import re

import in_browser
import nbformat
import notebook_driving as driving
import pytest
from browsing import SITE

pytestmark = pytest.mark.pyodide

FIRST = "start/tour"
# Library calls and a warning; algebra in SymPy; and a student's notebook that works on tests.
LIGHT = [FIRST, "slip/development_length", "students/ribs/pull_outs"]
EVERY = [page.removeprefix("book/") for page in in_browser.chapters(SITE)]
OTHERS = [name for name in EVERY if name not in LIGHT and os.environ.get("BONDLIB_ALL_CHAPTERS")]

WIDGET = "application/vnd.jupyter.widget-view+json"
PROSE = """() => [...document.querySelectorAll('.jp-RenderedMarkdown')].map((cell) => {
    const copy = cell.cloneNode(true);
    copy.querySelectorAll('pre, code, mjx-container').forEach((e) => e.remove());
    return copy.textContent;
}).join(' ')"""
RAW = r".{0,30}(?:\$|\\[a-z]+|\{[a-z:-]+\}|:::|\*\*|\]\().{0,30}"


@pytest.fixture(scope="module")
def session(browser):
    """One tab for all, reached by the real button, because Python takes long to load."""
    with driving.reader(browser, SITE) as (profile, site, faults):
        page = profile.new_page()
        page.goto(f"{site}book/{FIRST}.html")
        page.get_by_role("link", name="Run in your browser").click()
        driving.wait_for_notebook(page)
        yield page, site, faults


def printed(outputs, stream):
    return "".join("".join(out["text"]) for out in outputs if out.get("name") == stream)


def assert_the_prose_is_rendered(page):
    written = [cell["source"] for cell in driving.cells(page) if cell["cell_type"] == "markdown"]
    equations = sum(text.count("$$") for text in written) // 2
    typeset = "document.querySelectorAll('.jp-MarkdownCell mjx-container[display=true]').length"
    page.wait_for_function(f"{typeset} >= {equations}", polling=500, timeout=120_000)
    assert page.locator("mjx-merror, mjx-container [style*='color: red']").count() == 0
    assert re.findall(RAW, page.evaluate(PROSE)) == []


def assert_a_slider_redraws(page):
    figure = page.locator(".widget-vbox:has(.noUi-handle)").first
    picture = figure.locator("img").element_handle()
    before = picture.get_attribute("src")
    handle = figure.locator(".noUi-handle").first
    is_at_start = float(handle.get_attribute("aria-valuenow")) == 0
    handle.press("ArrowRight" if is_at_start else "ArrowLeft")
    page.wait_for_function("([e, before]) => e.src !== before", arg=[picture, before], polling=200)
    assert "The model failed" not in figure.inner_text()


@pytest.mark.parametrize("name", [*LIGHT, *OTHERS])
def test_a_chapter_runs_with_its_prose_rendered_and_its_sliders_live(session, name):
    page, _, faults = session
    if name != FIRST:
        driving.swap_in(page, f"{name}.ipynb")
    outputs = driving.run_all(page)

    assert [f"{out['ename']}: {out['evalue']}" for out in outputs if "ename" in out] == []
    assert printed(outputs, "stderr") == ""
    assert any(WIDGET in out.get("data", {}) for out in outputs)
    assert_the_prose_is_rendered(page)
    if name in LIGHT:
        built = nbformat.read(SITE / f"_sources/book/{name.removeprefix('students/')}.ipynb", 4)
        on_site = printed(
            [out for cell in built.cells for out in cell.get("outputs", [])], "stdout"
        )
        in_tab = printed(outputs, "stdout")
        assert re.search(r"\d\.\d", in_tab)
        # A student's notebook ends before the solutions.
        assert on_site.startswith(in_tab) if name.startswith("students/") else on_site == in_tab
        assert_a_slider_redraws(page)
    found = faults.copy()
    faults.clear()
    assert found == []


def test_a_link_in_a_notebook_finds_the_book_under_any_path(session):
    page, site, _ = session
    link = page.get_by_role("link", name="More about running a chapter")
    link.hover()
    assert link.get_attribute("href") == f"{site}book/start/tour.html#run-a-chapter"
