"""One declaration of a figure: live in Jupyter, precomputed on the site, still in print."""

from typing import Any

from bondlib.explore import _live, _site, _still
from bondlib.explore._frame import Model, run
from bondlib.explore._style import encoded, is_static
from bondlib.explore.view import Panel, Slider, View


class Explorer:
    """A figure with sliders.

    In Jupyter the sliders are ipywidgets that call ``model``. While the book is built, ``model``
    is run at every combination of slider values instead, and the page holds all the answers; a
    few hundred combinations fit. Any ``RangeWarning`` is shown under the figure.

    Args:
        model: Takes one keyword for each slider and returns a :class:`View`, always with the same
            panels, series and readout names.
        caption: Plain text that says what the figure shows.
        sliders: A :class:`Slider` for each of the model's keywords.

    >>> from bondlib.explore import Curve
    >>> def line(slope):
    ...     return View(Panel("x", "y", Curve("line", [0, 1], [0, slope])))
    >>> figure = Explorer(line, "A line.", slope=Slider("Slope", [1, 2, 3]))
    >>> figure.still()[1:4]
    b'PNG'
    """

    def __init__(self, model: Model, caption: str, /, **sliders: Slider) -> None:
        for name, slider in sliders.items():
            if not isinstance(slider, Slider):
                raise ValueError(f"{name} must be a Slider; got {slider!r}")
        self.model, self.caption, self.sliders = model, caption, sliders
        # Run now, so that a faulty model fails its cell: IPython only logs a failure to display.
        self._first = run(model, sliders, [slider.start for slider in sliders.values()])
        self._html = self.html() if is_static() else None

    def widget(self) -> Any:
        """The ipywidgets version: a box of the sliders, the picture and the readout."""
        return _live.widget(self.model, self.sliders, self.caption)

    def still(self, caption: bool = True) -> bytes:
        """A PNG of the starting state, with its settings and readout written underneath."""
        view, cautions = self._first
        settings = {slider.label: slider.texts[slider.start] for slider in self.sliders.values()}
        lists = ["; ".join(f"{k}: {v}" for k, v in d.items()) for d in (settings, view.readout)]
        return _still.image(view, [*lists, *cautions, self.caption if caption else ""])

    def html(self) -> str:
        """The site's version, which needs the book's scripts to come alive."""
        data = _site.payload(self.model, self.sliders)
        still = self.still(caption=False)
        return _site.html(data, still, self._first.view.describe(), self.caption)

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any]:
        bundle = {"text/plain": self.caption, "image/png": encoded(self.still())}
        if self._html:
            return {**bundle, "text/html": self._html}
        return {**self.widget()._repr_mimebundle_(), **bundle} if self.sliders else bundle


def chart(caption: str, *panels: Panel) -> Explorer:
    """A figure without sliders, which still follows the site's theme and the screen's width."""
    return Explorer(lambda: View(*panels), caption)
