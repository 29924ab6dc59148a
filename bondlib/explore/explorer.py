"""One declaration of a figure: live in Jupyter, precomputed on the site, still in print."""

from __future__ import annotations

from typing import Any

from bondlib._checks import flag
from bondlib.explore import _live, _site, _still
from bondlib.explore._frame import Model, run
from bondlib.explore._style import encoded, is_static
from bondlib.explore.picture import Picture
from bondlib.explore.view import Panel, Slider, View


class Explorer:
    """A figure with sliders.

    In Jupyter the sliders are ipywidgets that call ``model``. While the book is built, ``model``
    is run at every combination of slider values instead, and the page holds all the answers; a
    few hundred combinations fit. Any ``RangeWarning`` is shown under the figure.

    Args:
        model: Takes one keyword for each slider and returns a :class:`View`, always with the same
            panels, series and readout names.
        caption: Plain text that says what the figure shows. The book's pages write theirs in
            Markdown instead, under the cell.
        sliders: A :class:`Slider` or :class:`Choice` for each of the model's keywords.

    >>> from bondlib.explore import Curve, Explorer, Panel, Slider, View
    >>> def line(slope):
    ...     return View(Panel("x", "y", Curve("line", [0, 1], [0, slope])))
    >>> figure = Explorer(line, "A line.", slope=Slider("Slope", [1, 2, 3]))
    >>> figure.still()[1:4]
    b'PNG'
    """

    def __init__(self, model: Model, caption: str = "", /, **sliders: Slider) -> None:
        for name, slider in sliders.items():
            if not isinstance(slider, Slider):
                raise ValueError(f"{name} must be a Slider; got {slider!r}")
        self.model = model
        self.caption = caption
        self.sliders = sliders
        # Run now, so that a faulty model fails its cell: IPython only logs a failure to display.
        self._first = run(model, sliders, [slider.start for slider in sliders.values()])
        self._still: bytes | None = None
        self._html = self.html() if is_static() else None

    def widget(self) -> Any:
        """The ipywidgets version: a box of the sliders, the picture and the readout."""
        return _live.widget(self.model, self.sliders, self.caption)

    def still(self, caption: bool = True) -> bytes:
        """A PNG of the starting state, with its settings and readout written underneath.

        Args:
            caption: Whether to write the caption there too.
        """
        if flag("caption", caption) and self.caption:
            return self._image(self.caption)
        self._still = self._still or self._image("")
        return self._still

    def _image(self, caption: str) -> bytes:
        view, cautions = self._first
        settings = {slider.label: slider.texts[slider.start] for slider in self.sliders.values()}
        lists = ["; ".join(f"{k}: {v}" for k, v in d.items()) for d in (settings, view.readout)]
        return _still.image(view, [*lists, *cautions, caption])

    def _has_drifted(self) -> bool:
        """Whether the model now gives another answer, because a variable that it reads changed."""
        now = run(self.model, self.sliders, [slider.start for slider in self.sliders.values()])
        return _site.fingerprint(now) != _site.fingerprint(self._first)

    def html(self) -> str:
        """The site's version, which needs the book's scripts to come alive."""
        data = _site.payload(self.model, self.sliders)
        still = self.still(caption=False)
        return _site.html(data, still, self._first.view.describe(), self.caption)

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any]:
        words = self.caption or self._first.view.describe()
        bundle = {"text/plain": words, "image/png": encoded(self.still())}
        if self._html:
            return {**bundle, "text/html": self._html}
        if not self.sliders:
            return bundle
        # Written out, because Colab has ipywidgets 7, whose widgets give no bundle of their own.
        view = {"version_major": 2, "version_minor": 0, "model_id": self.widget().model_id}
        return {**bundle, "application/vnd.jupyter.widget-view+json": view}


def chart(caption: str | Panel | Picture, *panels: Panel | Picture) -> Explorer:
    """A figure without sliders, which still follows the site's theme and the screen's width.

    Args:
        caption: Plain text that says what the figure shows. It may be left out.
        panels: One or more of :class:`Panel` and :class:`Picture`.

    Returns:
        An :class:`Explorer`.
    """
    if not isinstance(caption, str):
        panels = (caption, *panels)
        caption = ""
    return Explorer(lambda: View(*panels), caption)
