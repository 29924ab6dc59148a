"""Every page of the built book, in a browser. Each visit also fails on any error or request."""

import importlib
import json
import pkgutil
import re
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from browsing import IS_THOROUGH, PAGES, PIXELS, ROOT, SITE
from reference import own_names

import bondlib
from bondlib import datasets

every_page = pytest.mark.parametrize("name", PAGES)
# One of each kind is always tried narrow and dark too; `make test-all` does that to all.
SAMPLE = ["book/index", "book/rust/lame", "book/back/command", "book/library/working"]
# The reference's pages come from one template.
WRITTEN = [name for name in PAGES if name in SAMPLE or not name.startswith("book/library/")]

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
    copy.querySelectorAll('pre, code, script, .math, .sig').forEach((e) => e.remove());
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
# Axe's time grows with the nodes. MathJax's are not ours, and one of each kind of token, cell,
# paragraph or folded listing shows as much as a hundred.
THIN_OUT = """() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    all('.bd-sidebar-primary, .bd-sidebar-secondary, #jb-print-docs-body')
        .forEach((e) => e.replaceChildren());
    all('mjx-container').forEach((e) => e.replaceChildren());
    all('details.hide').slice(1).forEach((e) => e.remove());
    all('tbody > tr:nth-child(n + 4)').forEach((e) => e.remove());
    const seen = new Set();
    for (const token of all('pre span')) {
        if (seen.has(token.className)) token.remove();
        seen.add(token.className);
    }
    all('pre').forEach((e) => e.normalize());
    const kind = (e) => `${e.tagName}.${e.className}`;
    for (const block of all('article :is(p, li, dl.py, div.math, div.admonition, div.citation)')) {
        if (!block.isConnected || block.querySelector('figure, img, input, table')) continue;
        const within = new Set([...block.querySelectorAll('*')].map(kind));
        const look = [kind(block.parentElement), kind(block), ...[...within].sort()].join();
        if (seen.has(look)) block.remove();
        seen.add(look);
    }
}"""
AXE = "async (options) => (await axe.run('article', options)).violations"
OPEN_AUDIT = "() => document.querySelectorAll('details.audit').forEach((e) => (e.open = true))"
# Moves each control to its other positions in turn, until the drawing changes.
DEAD_CONTROLS = """async () => {
    const dead = [];
    const drawing = async (figure) => {
        for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
        await Promise.all(Bokeh.index.roots.map((view) => view.ready));
        return (PIXELS)(figure);
    };
    for (const row of document.querySelectorAll('.explorer-controls > *')) {
        const figure = row.closest('figure');
        const inputs = [...row.querySelectorAll('input, select')], [first] = inputs;
        const isRadio = first.type === 'radio', isRange = first.type === 'range';
        const count = isRadio ? inputs.length : isRange ? Number(first.max) + 1 : first.length;
        const key = isRange ? 'valueAsNumber' : 'selectedIndex';
        const start = isRadio ? inputs.findIndex((e) => e.checked) : first[key];
        const move = (place) => {
            if (isRadio) inputs[place].checked = true; else first[key] = place;
            first.dispatchEvent(new Event('input', {bubbles: true}));
        };
        const before = await drawing(figure);
        let hasChanged = false;
        for (let place = count - 1; place >= 0 && !hasChanged; place--) {
            move(place);
            hasChanged = place !== start && (await drawing(figure)) !== before;
        }
        move(start);
        if (!hasChanged) dead.push(row.firstChild.textContent);
    }
    return dead;
}""".replace("PIXELS", PIXELS)


def assert_the_text_is_rendered(page):
    assert page.evaluate(BROKEN_MATH) == []
    assert page.evaluate(CLIPPED_CODE) == []
    assert not re.findall(r"\$|\\[a-z]+|\{eval\}|\bnan\b|np\.float", page.evaluate(PROSE))


def assert_every_control_changes_its_drawing(page, source):
    declared = len(re.findall(r"\b(?:Slider|Choice)\(", source))
    assert page.locator(".explorer-controls > *").count() == declared
    assert page.locator(".explorer-cautions li").all_inner_texts() == []
    assert page.evaluate(DEAD_CONTROLS) == []


def assert_axe_finds_no_serious_fault(page, **options):
    options |= {"preload": False, "resultTypes": ["violations"]}
    faults = page.evaluate(AXE, options)
    serious = [fault for fault in faults if fault["impact"] in ("serious", "critical")]
    assert not [
        (f["id"], f["nodes"][0]["html"][:150], f["nodes"][0]["failureSummary"]) for f in serious
    ]


def assert_it_fits_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 800})
    page.evaluate(UNFOLD)
    # The charts take a moment to shrink.
    page.wait_for_function("document.documentElement.scrollWidth <= 375")
    assert page.evaluate(CUT_OFF) == []


def assert_it_is_accessible_light_and_dark(page):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.evaluate(THIN_OUT)
    page.evaluate(Axe().axe_script)
    assert_axe_finds_no_serious_fault(page)
    page.emulate_media(color_scheme="dark")
    page.wait_for_function("document.documentElement.dataset.theme === 'dark'")
    page.evaluate("document.getAnimations().forEach((fading) => fading.finish())")
    assert page.evaluate(LIGHT_BEHIND_FIGURES) == 0
    assert_axe_finds_no_serious_fault(page, runOnly=["color-contrast", "link-in-text-block"])


@pytest.mark.parametrize("name", PAGES if IS_THOROUGH else WRITTEN)
def test_it_works_in_a_browser(visit, name):
    """All in one visit, because loading and typesetting a page is most of the cost."""
    source = (ROOT / f"{name}.md").read_text("utf-8")
    with visit(name, color_scheme="light") as page:
        page.evaluate(OPEN_AUDIT)
        assert_the_text_is_rendered(page)
        assert_every_control_changes_its_drawing(page, source)
        if IS_THOROUGH or name in SAMPLE:
            assert_it_fits_a_phone(page)
            assert_it_is_accessible_light_and_dark(page)


@pytest.mark.parametrize("name", ["book/index", "book/rust/corrosion"])
def test_the_menu_opens_on_a_phone(visit, name):
    with visit(name, width=375) as page:
        link = page.locator(".bd-sidebar-primary").get_by_role("link", name="Notation")
        assert not link.is_visible()
        page.locator(".primary-toggle").first.click()
        page.get_by_role("dialog").get_by_role("link", name="Notation").click()
        page.wait_for_url("**/notation.html*")


@every_page
def test_it_is_light_and_its_links_lead_somewhere(name):
    path = SITE / f"{name}.html"
    assert path.stat().st_size < 1_000_000
    for link in re.findall(r'<a [^>]*href="([^"]+)"', path.read_text("utf-8")):
        if not link.startswith("http"):
            _, _, file, _, anchor = urlsplit(unquote(link))
            target = path.parent / file if file else path
            assert target.exists(), link
            assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), link


def test_the_errata_page_links_every_erratum():
    html = (SITE / "book/back/errata.html").read_text("utf-8")
    linked = set(re.findall(r'href="[^"]+#erratum-(\w+)"', html))
    assert linked == {entry.id.lower() for entry in datasets.errata()}


def test_the_reference_has_every_public_name_in_full_with_its_summary_and_source():
    pages = "".join(path.read_text("utf-8") for path in SITE.glob("book/library/*.html"))
    for module in [
        "bondlib",
        *(m.name for m in pkgutil.walk_packages(bondlib.__path__, "bondlib.")),
    ]:
        if hasattr(importlib.import_module(module), "__all__") and module != "bondlib.materials":
            for name in own_names(module):
                assert f'href="#{module}.{name}" title=' in pages
                heading = re.search(rf'id="{module}\.{name}">(.*?)</dt>', pages, re.S)[1]
                assert f">{module}.<" in heading
                assert "[source]" in heading


def test_an_old_link_into_the_reference_reaches_its_new_page(visit):
    with visit("book/back/library") as page:
        page.evaluate("location.hash = 'bondlib.codes.mean.aci408'")
        page.wait_for_url("**/library/codes_mean.html#bondlib.codes.mean.aci408")


def test_only_the_contents_are_published():
    published = {p.relative_to(SITE).with_suffix("").as_posix() for p in SITE.rglob("*.html")}
    extras = {"index", "assess/index", "genindex", "search", "py-modindex"}
    assert {
        page for page in published if not page.startswith(("_static", "_modules", "lite/"))
    } - extras == set(PAGES)


def test_search_finds_a_chapter(visit):
    with visit("search") as page:
        page.goto(f"{page.url}?q=orthotropic")
        hit = page.locator("#search-results a[href*=cracked_ring]").first
        assert "The cracked ring" in hit.inner_text()


def test_a_chapter_downloads_as_an_executed_notebook(visit):
    with visit("book/rust/lame") as page:
        page.locator(".dropdown-download-buttons button").first.hover()
        with page.expect_download() as download:
            page.locator("a[href*='_sources/'][href$='.ipynb']").click()
        assert download.value.suggested_filename == "lame.ipynb"
        cells = json.loads(download.value.path().read_text("utf-8"))["cells"]
        assert any(cell.get("outputs") for cell in cells)
