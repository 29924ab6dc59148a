"""Every page of the built book, in a browser. Each visit also fails on any error or request."""

import json
import re
from urllib.parse import unquote, urldefrag

import pytest
from axe_playwright_python.sync_playwright import Axe
from browsing import PAGES, ROOT, SITE, settled_drawing, wait_for_new_drawing

from bondlib import datasets

every_page = pytest.mark.parametrize("name", PAGES)

# An unbalanced brace stays as raw text, and an unknown macro turns red; neither raises an error.
BROKEN_MATH = """() => [...document.querySelectorAll('article .math')].filter(
    (e) => !e.querySelector('mjx-container')
        || e.querySelector('mjx-merror, [style*="color: red"], [mathcolor="red"]')
).map((e) => e.textContent)"""
CLIPPED_CODE = """() => [...document.querySelectorAll('.cell_input pre')].filter(
    (e) => !e.closest('.admonition') && e.checkVisibility() && e.scrollWidth > e.clientWidth + 1
).map((e) => e.textContent.slice(0, 60))"""
PROSE = """() => {
    const copy = document.querySelector('article').cloneNode(true);
    copy.querySelectorAll('pre, code, script, .math').forEach((e) => e.remove());
    return copy.textContent;
}"""
UNFOLD = """() => {
    document.querySelectorAll('details').forEach((e) => e.setAttribute('open', ''));
    document.querySelectorAll('.toggle-hidden').forEach((e) => e.classList.remove('toggle-hidden'));
}"""
# Whatever passes the screen's edge must sit in a box that scrolls by itself.
CUT_OFF = """() => [...document.querySelectorAll('article :is(mjx-math, table, img, figure, p)')]
    .filter((e) => {
        if (e.getBoundingClientRect().right <= innerWidth + 1) return false;
        for (let box = e; box.tagName !== 'ARTICLE'; box = box.parentElement) {
            const scrolls = ['auto', 'scroll'].includes(getComputedStyle(box).overflowX);
            if (scrolls && box.getBoundingClientRect().right <= innerWidth + 1) return false;
        }
        return true;
    }).map((e) => e.outerHTML.slice(0, 200))"""
LIGHT_BEHIND_FIGURES = """() => [...document.querySelectorAll('article :has(figure)')].filter(
    (e) => Number(getComputedStyle(e).backgroundColor.match(/\\d+/)[0]) > 128).length"""


@every_page
def test_all_math_is_rendered_and_every_slider_changes_its_drawing(visit, name):
    with visit(name) as page:
        assert page.evaluate(BROKEN_MATH) == []
        assert page.evaluate(CLIPPED_CODE) == []
        assert not re.findall(r"\$|\\[a-z]+|\{eval\}|\bnan\b|np\.float", page.evaluate(PROSE))

        declared = len(re.findall(r"\bSlider\(", (ROOT / f"{name}.md").read_text("utf-8")))
        assert page.locator("article input[type=range]").count() == declared
        for figure in page.locator(".explorer").all():
            for slider in figure.locator("input").all():
                slider.focus()
                before, start = settled_drawing(figure), slider.input_value()
                slider.press("Home" if start == slider.get_attribute("max") else "End")
                wait_for_new_drawing(page, figure, before)
                slider.fill(start)


@every_page
def test_it_fits_a_phone_and_the_menu_opens(visit, name):
    with visit(name, width=375, color_scheme="dark") as page:
        page.evaluate(UNFOLD)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        assert page.evaluate(CUT_OFF) == []
        assert page.evaluate(LIGHT_BEHIND_FIGURES) == 0

        link = page.get_by_role("link", name="Notation", exact=True).first
        assert not link.is_visible()
        page.locator(".primary-toggle").first.click()
        link.click()
        page.wait_for_url("**/notation.html*")


@every_page
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_serious_fault_in_our_content(visit, name, theme):
    with visit(name, color_scheme=theme) as page:
        faults = (
            Axe()
            .run(page, "article", {"preload": False, "resultTypes": ["violations"]})
            .response["violations"]
        )
    serious = [fault for fault in faults if fault["impact"] in ("serious", "critical")]
    assert not [
        (f["id"], f["nodes"][0]["html"][:150], f["nodes"][0]["failureSummary"]) for f in serious
    ]


@every_page
def test_it_is_light_and_its_links_lead_somewhere(name):
    path = SITE / f"{name}.html"
    assert path.stat().st_size < 1_000_000
    for link in re.findall(r'<a [^>]*href="([^"]+)"', path.read_text("utf-8")):
        if not link.startswith("http"):
            file, anchor = urldefrag(unquote(link))
            target = path.parent / file if file else path
            assert target.exists(), link
            assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), link


def test_the_errata_page_links_every_erratum():
    html = (SITE / "book/back/errata.html").read_text("utf-8")
    linked = set(re.findall(r'href="[^"]+#erratum-(\w+)"', html))
    assert linked == {entry.id.lower() for entry in datasets.errata()}


def test_only_the_contents_are_published():
    published = {p.relative_to(SITE).with_suffix("").as_posix() for p in SITE.rglob("*.html")}
    extras = {"index", "genindex", "search", "py-modindex"}
    assert {page for page in published if not page.startswith("_static")} - extras == set(PAGES)


def test_search_finds_a_chapter(visit):
    with visit("search") as page:
        page.goto(f"{page.url}?q=orthotropic")
        hit = page.locator("#search-results a[href*=cracked_ring]").first
        assert "The cracked ring" in hit.inner_text()


def test_a_chapter_downloads_as_an_executed_notebook(visit):
    with visit("book/rust/lame") as page:
        page.locator(".dropdown-download-buttons button").first.hover()
        with page.expect_download() as download:
            page.locator("a[href$='.ipynb']").click()
        assert download.value.suggested_filename == "lame.ipynb"
        cells = json.loads(download.value.path().read_text("utf-8"))["cells"]
        assert any(cell.get("outputs") for cell in cells)
