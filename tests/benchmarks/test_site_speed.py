"""Page weight and redraw time. Run with `make bench`; times are reported, not asserted."""

import numpy as np
import pytest
from browsing import PAGES, ROOT, SITE

# From the slider's event until the last panel that changes is painted; and an idle frame.
TIMES = """async (figure) => {
    const slider = figure.querySelector('input[type=range]');
    const frame = () => new Promise(requestAnimationFrame);
    const views = Bokeh.index.roots.filter((v) => v._actual_paint && figure.contains(v.el));
    let painted;
    for (const view of views) {
        const paint = view._actual_paint;
        view._actual_paint = function () {
            paint.call(view);
            painted = performance.now();
        };
    }
    const redraws = [], idles = [];
    for (let i = 0; i < 12; i++) {
        await frame();
        let start = performance.now();
        await frame();
        idles.push(performance.now() - start);
        slider.value = (slider.valueAsNumber + 1) % (Number(slider.max) + 1);
        [painted, start] = [null, performance.now()];
        slider.dispatchEvent(new Event('input', {bubbles: true}));
        await new Promise((done) => setTimeout(done, 250));
        if (painted) redraws.push(painted - start);
    }
    return [redraws, idles];
}"""


@pytest.mark.parametrize(
    "name", [name for name in PAGES if "Slider(" in (ROOT / f"{name}.md").read_text("utf-8")]
)
def test_redraw(visit, name):
    print(f"\n{name}: {(SITE / f'{name}.html').stat().st_size / 1000:.0f} kB")
    with visit(name) as page:
        figures = page.locator(".explorer:has(input[type=range]):has(.explorer-plot):visible").all()
        for figure in figures:
            figure.scroll_into_view_if_needed()
            redraws, idles = figure.evaluate(TIMES)
            if not redraws:  # only a picture moved
                continue
            median = np.median(redraws)
            print(
                f"  redraw: median {median:.0f} ms ({median / np.median(idles):.1f} idle frames), "
                f"worst {max(redraws):.0f} ms"
            )
