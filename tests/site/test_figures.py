"""What figures, numbers and folds do on the static site, tried on a page made for the purpose."""

import functools
from pathlib import Path

import browsing
import nbformat
import numpy as np
import pytest
import small_book
from browsing import settled_drawing, wait_for_new_drawing
from nbclient import NotebookClient
from playwright.sync_api import expect

from bondlib import Bar, Concrete, ring
from bondlib.explore._style import PALETTES

PAGE = "book/trial"
PLOT = """() => {
    const plot = Bokeh.index.roots[0].model;
    const {x, y} = plot.renderers[0].data_source.data;
    return {x: [...x], y: [...y], top: plot.y_range.end, ticks: [...plot.left[0].ticker.ticks]};
}"""
CELL_COLOURS = """(canvas) => [0.25, 0.75].map((share) => {
    const pen = canvas.getContext('2d');
    const [r, g, b, alpha] = pen.getImageData(share * canvas.width, canvas.height / 2, 1, 1).data;
    return alpha ? '#' + [r, g, b].map((n) => n.toString(16).padStart(2, '0')).join('') : null;
})"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    text = Path(__file__).with_name("trial.md").read_text("utf-8")
    done = small_book.build(folder, {"trial": text})
    assert done.returncode == 0, done.stdout + done.stderr
    return folder / "_build/html"


@pytest.fixture
def visit(browser, built):
    """From the disk, as a reader may open it. The book's own pages are tried from a server."""
    return functools.partial(browsing.visit, browser, f"{built.as_uri()}/", PAGE)


def test_dragging_shows_what_the_library_computes(visit):
    with visit() as page:
        slider = page.get_by_role("slider", name="Concrete strength")
        slider.scroll_into_view_if_needed()
        slider.hover()
        page.mouse.down()
        page.mouse.move(1270, slider.bounding_box()["y"], steps=5)
        assert slider.get_attribute("aria-valuetext") == "80"  # before the button is released
        page.mouse.up()

        plot, covers = page.evaluate(PLOT), np.geomspace(4, 100, 40)
        expected = ring.tepfers_bounds(Bar(16, covers), Concrete(80)).plastic
        np.testing.assert_allclose([plot["x"], plot["y"]], [covers, expected], rtol=1e-4)
        assert plot["top"] == 100
        assert plot["ticks"][:7] == [1, 2, 5, 10, 20, 50, 100]
        assert page.locator(".explorer-legend li").all_inner_texts() == ["Plastic"]


def test_several_sliders_pick_the_right_state_and_its_warning(visit):
    with visit() as page:
        assert page.locator(".explorer-cautions li").count() == 0
        page.get_by_role("slider", name="Concrete strength").press("End")
        page.get_by_role("slider", name="Bar diameter").press("ArrowLeft")
        assert page.locator(".explorer-readout b").inner_text() == str(80 * 12)
        assert page.locator(".explorer-cautions li").inner_text() == "A thin bar."


def test_a_field_follows_its_buttons_list_and_play_button(visit):
    heat = PALETTES["heat"]
    with visit() as page:
        canvas = page.get_by_role("img", name="Two cells.")
        assert canvas.evaluate(CELL_COLOURS) == [heat[2], None]
        page.get_by_role("radio", name="left").press("ArrowRight")
        assert canvas.evaluate(CELL_COLOURS) == [None, heat[2]]
        page.get_by_role("combobox", name="Factor").select_option("2")
        assert canvas.evaluate(CELL_COLOURS) == [None, heat[4]]

        load = page.get_by_role("slider", name="Load")
        page.get_by_role("button", name="Play: Load").click()
        expect(load).to_have_value("4", timeout=30_000)
        page.get_by_role("button", name="Play: Load").click()
        expect(page.get_by_role("button", name="Pause: Load")).to_be_visible()
        load.press("End")
        expect(page.get_by_role("button", name="Play: Load")).to_be_visible()


def test_the_drawing_follows_the_theme(visit):
    with visit(color_scheme="light") as page:
        figure = page.locator(".explorer").first
        before = settled_drawing(figure)
        page.emulate_media(color_scheme="dark")
        wait_for_new_drawing(page, figure, before)
        colour = page.evaluate("Bokeh.index.roots[0].model.below[0].axis_label_text_color")
        assert int(colour[1:3], 16) > 180


def test_the_still_serves_print_and_readers_without_scripts(visit, browser, built):
    with visit() as page:
        still = page.locator(".explorer-still").first
        assert not still.is_visible()
        page.emulate_media(media="print")
        assert still.is_visible()
        assert not page.locator(".explorer input").first.is_visible()
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((built / f"{PAGE}.html").as_uri())
        assert page.get_by_alt_text("Chart of Splitting pressure").is_visible()


def test_a_citation_leads_to_the_top_of_its_figure_and_working_has_no_number(visit):
    with visit() as page:
        target = page.get_by_role("link", name="Figure 1.2").get_attribute("href")
        block = page.locator(f".numbered-figure:has(> {target}:first-child)")
        assert block.locator("canvas").is_visible()
        assert block.locator(".numbered-caption").inner_text() == "Figure 1.2. A field."
        assert page.locator(".eqno").all_inner_texts() == ["(1.1)"]
        assert page.locator("mjx-container").count() == page.locator(".math").count()


def test_the_audit_is_folded_until_a_link_leads_into_it(visit):
    with visit() as page:
        assert page.get_by_text("It holds.").is_visible()
        assert not page.locator(".erratum").is_visible()
        page.evaluate("location.hash = 'erratum-h1'")
        expect(page.locator(".erratum")).to_be_visible()


def test_the_download_has_the_sites_numbers_and_runs_alone_with_live_controls(built, tmp_path):
    notebook = nbformat.read(built / "_sources" / f"{PAGE}.ipynb", 4)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    for words in ["**Figure 1.2.**", "[Table 1.1](#tab-sum) and (1.1).", r"\tag{1.1}"]:
        assert words in prose
    assert notebook.cells[-1].source == 'show_errata("H1")'

    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    (widgets,) = notebook.metadata.widgets.values()
    models = [widget["model_name"] for widget in widgets["state"].values()]
    counts = {"SelectionSlider": 3, "Play": 1, "ToggleButtons": 1, "Dropdown": 1}
    assert {name: models.count(f"{name}Model") for name in counts} == counts
