"""What the figures on the static site can do, tried on pages of the book."""

import browsing
import numpy as np
import pytest
from browsing import settled_drawing, wait_for_new_drawing

from bondlib import Bar, Concrete, ring

TOUR = "book/start/tour"
PLOT = """() => {
    const plot = Bokeh.index.roots[0].model;
    const {x, y} = plot.renderers[0].data_source.data;
    return {x: [...x], y: [...y], top: plot.y_range.end, ticks: [...plot.left[0].ticker.ticks]};
}"""


def test_dragging_shows_what_the_library_computes(visit):
    with visit(TOUR) as page:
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
        shown = float(page.locator(".explorer-readout b").inner_text())
        assert shown == pytest.approx(Concrete(80).ft, abs=0.001)
        assert page.locator(".explorer-legend li").all_inner_texts() == [
            "Plastic",
            "Partly cracked",
        ]


def test_several_sliders_pick_the_right_state(visit):
    with visit("book/rust/lame") as page:
        figure = page.locator(".explorer").first
        figure.get_by_role("slider", name="Cover").press("Home")
        figure.get_by_role("slider", name="Bar diameter").press("ArrowRight")
        # 5 mm of cover on a 20 mm bar: (15² + 10²) / (15² - 10²).
        assert figure.locator(".explorer-readout b").first.inner_text() == "2.6"


def test_a_models_warning_appears_with_its_state(visit):
    with visit("book/rust/bond_strength") as page:
        figure = page.locator(".explorer").first
        assert figure.locator(".explorer-cautions li").count() == 0
        figure.get_by_role("slider", name="Cover").press("Home")
        assert "cover / diameter" in figure.locator(".explorer-cautions").inner_text()


def test_the_drawing_follows_the_theme(visit):
    with visit(TOUR, color_scheme="light") as page:
        figure = page.locator(".explorer")
        before = settled_drawing(figure)
        page.emulate_media(color_scheme="dark")
        wait_for_new_drawing(page, figure, before)
        colour = page.evaluate("Bokeh.index.roots[0].model.below[0].axis_label_text_color")
        assert int(colour[1:3], 16) > 180


def test_the_still_serves_print_and_readers_without_scripts(visit, browser, site):
    with visit(TOUR) as page:
        still = page.locator(".explorer-still")
        assert not still.is_visible()
        page.emulate_media(media="print")
        assert still.is_visible()
        assert not page.locator(".explorer input").is_visible()
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site}{TOUR}.html")
        assert page.get_by_alt_text("Chart of Splitting pressure").is_visible()


def test_sliders_and_math_work_from_the_disk(browser):
    with browsing.visit(browser, f"{browsing.SITE.as_uri()}/", "book/rust/lame") as page:
        figure = page.locator(".explorer").first
        before = settled_drawing(figure)
        figure.locator("input").first.press("End")
        wait_for_new_drawing(page, figure, before)
        assert page.locator("mjx-container").count() == page.locator(".math").count() > 0
