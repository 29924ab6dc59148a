"""Page weight and redraw time. Run with `make bench`; times are reported, not asserted."""

import numpy as np
import pytest
from browsing import PAGES, ROOT, SITE

# From the slider's event until Bokeh has painted every panel; and an idle frame, for scale.
TIMES = """async (figure) => {
    const slider = figure.querySelector('input');
    const frame = () => new Promise(requestAnimationFrame);
    const views = Bokeh.index.roots.filter((v) => v._actual_paint && figure.contains(v.el));
    const painted = (view) => new Promise((done) => {
        view._actual_paint = function () {
            delete view._actual_paint;
            view._actual_paint();
            done();
        };
    });
    const redraws = [], idles = [];
    for (let i = 0; i < 30; i++) {
        await new Promise((done) => setTimeout(done, 60));
        await frame();
        let start = performance.now();
        await frame();
        idles.push(performance.now() - start);
        slider.value = (slider.valueAsNumber + 1) % (Number(slider.max) + 1);
        const stuck = new Promise((_, fail) => setTimeout(fail, 5000, 'a panel did not repaint'));
        const all = Promise.race([Promise.all(views.map(painted)), stuck]);
        start = performance.now();
        slider.dispatchEvent(new Event('input', {bubbles: true}));
        await all;
        redraws.push(performance.now() - start);
    }
    return [redraws, idles];
}"""


@pytest.mark.parametrize(
    "name", [name for name in PAGES if "Slider(" in (ROOT / f"{name}.md").read_text("utf-8")]
)
def test_redraw(visit, name):
    print(f"\n{name}: {(SITE / f'{name}.html').stat().st_size / 1000:.0f} kB")
    with visit(name) as page:
        figures = page.locator(".explorer:has(input)").all()
        assert figures
        for figure in figures:
            figure.scroll_into_view_if_needed()
            redraws, idles = figure.evaluate(TIMES)
            median = np.median(redraws)
            print(
                f"  redraw: median {median:.0f} ms ({median / np.median(idles):.1f} idle frames), "
                f"worst {max(redraws):.0f} ms"
            )
