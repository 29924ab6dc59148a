"""A view as an image, for Jupyter and for print."""

import math
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from bondlib.explore._paint import paint, paint_scale
from bondlib.explore._style import COLOURS, DASHES, house_style, png
from bondlib.explore.picture import Picture
from bondlib.explore.view import Panel, View

# More markers than this are drawn small, so that they do not hide the lines among them.
_CROWD = 150
_MARKERS = {"circle": "o", "square": "s", "triangle": "^"}
_WIDTH_INCHES = 7.2
_LINE_INCHES = 0.2
_SCALE_INCHES = 0.55


def draw(view: View, footnotes: Sequence[str] = ()) -> Figure:
    rows = _rows(view.panels)
    # A lone chart is wide, unless it is left over from a row of two.
    columns = max(map(len, rows))
    heights = [max(_inches(panel, columns) for panel in row) for row in rows]
    footer = [line for note in footnotes for line in textwrap.wrap(note, 100)]
    with house_style():
        size = (_WIDTH_INCHES, sum(heights) + _LINE_INCHES * len(footer))
        figure = Figure(figsize=size, layout="constrained")
        strips = figure.subfigures(len(rows), 1, height_ratios=heights, squeeze=False)[:, 0]
        for strip, row in zip(strips, rows, strict=True):
            _draw_row(strip, row, 1 if _is_wide(row[0]) else columns)
        if footer:
            figure.supxlabel("\n".join(footer), x=0.01, ha="left", fontsize=9)
    return figure


def image(view: View, footnotes: Sequence[str] = ()) -> bytes:
    with house_style():
        return png(draw(view, footnotes), dpi=110)


def _is_wide(panel: Panel | Picture) -> bool:
    return isinstance(panel, Picture) and panel.wide


def _rows(panels: Sequence[Panel | Picture]) -> list[list[Panel | Picture]]:
    rows: list[list[Panel | Picture]] = []
    for panel in panels:
        if rows and len(rows[-1]) == 1 and not _is_wide(rows[-1][0]) and not _is_wide(panel):
            rows[-1].append(panel)
        else:
            rows.append([panel])
    return rows


def _picture_inches(picture: Picture) -> float:
    width = _WIDTH_INCHES if picture.wide else _WIDTH_INCHES / 2
    return width * (picture.y[1] - picture.y[0]) / (picture.x[1] - picture.x[0])


def _inches(panel: Panel | Picture, columns: int) -> float:
    if isinstance(panel, Picture):
        return _picture_inches(panel) + _SCALE_INCHES * len(panel.scales)
    legend_lines = math.ceil(len(panel.series) * columns / 2)
    return 3 + _LINE_INCHES * legend_lines


def _draw_row(strip: SubFigure, row: list[Panel | Picture], columns: int) -> None:
    if all(isinstance(panel, Panel) for panel in row):
        # On one grid, so that the charts' frames line up.
        hosts = [(strip, (1, columns, place + 1)) for place in range(len(row))]
    else:
        hosts = [(cell, (1, 1, 1)) for cell in strip.subfigures(1, columns, squeeze=False)[0]]
    for panel, (host, place) in zip(row, hosts, strict=False):
        if isinstance(panel, Picture):
            _draw_picture(host, panel)
        else:
            _draw_panel(host.add_subplot(*place), panel, legend_columns=2 // columns)


def _draw_picture(host: SubFigure, picture: Picture) -> None:
    heights = [_picture_inches(picture), *[0.1] * len(picture.scales)]
    grid = host.add_gridspec(len(heights), 3, height_ratios=heights, width_ratios=[1, 3, 1])
    axes = host.add_subplot(grid[0, :], xlim=picture.x, ylim=picture.y, aspect="equal")
    axes.set_axis_off()
    for layer, mark in enumerate(picture.marks, start=1):
        paint(axes, mark, picture.scales, layer)
    for row, scale in enumerate(picture.scales, start=1):
        paint_scale(host.add_subplot(grid[row, 1]), scale)


def _draw_panel(axes: Axes, panel: Panel, legend_columns: int) -> None:
    for series, (x, y), name in zip(panel.series, panel.xy, panel.colours, strict=True):
        if series.style == "band":
            axes.fill(x, y, color=COLOURS[name], alpha=0.2, linewidth=0, label=series.label)
            continue
        (line,) = axes.plot(x, y, color=COLOURS[name], label=series.label)
        if series.style in _MARKERS:
            line.set(linestyle="none", marker=_MARKERS[series.style], markerfacecolor="none")
            if len(x) > _CROWD:
                line.set(markersize=3, alpha=0.55)
        elif DASHES[series.style]:
            line.set_dashes([length / 2 for length in DASHES[series.style]])
    axes.set_xscale("log" if panel.log_x else "linear")
    axes.set_yscale("log" if panel.log_y else "linear")
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label, xlim=panel.x_range, ylim=panel.y_range)
    if panel.square:
        axes.set_box_aspect(1)
    # Above the axes, where it covers nothing whatever the sliders do.
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=legend_columns, borderaxespad=0)
