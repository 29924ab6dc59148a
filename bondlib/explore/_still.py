"""A view as an image, for Jupyter and for print."""

import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bondlib.explore._style import COLOURS, DASHES, house_style, png
from bondlib.explore.view import Panel, View

_MARKERS = {"circle": "o", "square": "s", "triangle": "^"}
_LINE_INCHES = 0.2


def draw(view: View, footnotes: Sequence[str] = ()) -> Figure:
    columns = min(len(view.panels), 2)
    rows = -(-len(view.panels) // columns)
    legend_columns = 2 // columns
    legend_lines = max(-(-len(panel.series) // legend_columns) for panel in view.panels)
    footer = [line for note in footnotes for line in textwrap.wrap(note, 100)]
    height = rows * (3 + _LINE_INCHES * legend_lines) + _LINE_INCHES * len(footer)
    with house_style():
        figure = Figure(figsize=(7.2, height), layout="constrained")
        for place, panel in enumerate(view.panels, start=1):
            _draw_panel(figure.add_subplot(rows, columns, place), panel, legend_columns)
        if footer:
            figure.supxlabel("\n".join(footer), x=0.01, ha="left", fontsize=9)
    return figure


def image(view: View, footnotes: Sequence[str] = ()) -> bytes:
    with house_style():
        return png(draw(view, footnotes), dpi=110)


def _draw_panel(axes: Axes, panel: Panel, legend_columns: int) -> None:
    for series, (x, y), name in zip(panel.series, panel.xy, panel.colours, strict=True):
        if series.style == "band":
            axes.fill(x, y, color=COLOURS[name], alpha=0.2, linewidth=0, label=series.label)
            continue
        (line,) = axes.plot(x, y, color=COLOURS[name], label=series.label)
        if series.style in _MARKERS:
            line.set(linestyle="none", marker=_MARKERS[series.style], markerfacecolor="none")
        elif DASHES[series.style]:
            line.set_dashes([length / 2 for length in DASHES[series.style]])
    axes.set_xscale("log" if panel.log_x else "linear")
    axes.set_yscale("log" if panel.log_y else "linear")
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label, xlim=panel.x_range, ylim=panel.y_range)
    if panel.square:
        axes.set_box_aspect(1)
    # Above the axes, where it covers nothing whatever the sliders do.
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=legend_columns, borderaxespad=0)
