"""A picture's marks on Matplotlib's axes. ``static/picture.js`` does the same on the site."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Colormap, LinearSegmentedColormap, Normalize
from matplotlib.patches import FancyArrowPatch, Polygon, Wedge

from bondlib.explore._style import OUTLINE, PALETTES
from bondlib.explore.picture import Mark, Scale


def paint(axes: Axes, mark: Mark, scales: Sequence[Scale], layer: float | None = None) -> None:
    """Without a ``layer``, lines, arrows and labels lie above every fill."""
    style = mark.style
    points = list(zip(mark.x, mark.y, strict=True))
    order: dict[str, Any] = {} if layer is None else {"zorder": layer}
    filled = {"facecolor": style.get("fill"), "edgecolor": OUTLINE, "linewidth": 0.7, **order}
    match mark.kind:
        case "shape":
            axes.add_patch(Polygon(points, **filled))
        case "ring":
            inner, outer = style["radii"]
            axes.add_patch(_wedge(points[0], inner, outer, style["degrees"], filled))
        case "line":
            dashes = "--" if style["dashed"] else "-"
            axes.plot(mark.x, mark.y, dashes, c=style["colour"], lw=style["width"], **order)
        case "arrow":
            axes.add_patch(_arrow(points, style["colour"], style["both"], layer or 3))
        case "label":
            _label(axes, points, style["text"], style["colour"], layer or 4)
        case "field":
            x = mark.x.reshape(-1, style["columns"])
            y = mark.y.reshape(-1, style["columns"])
            shares = mark.shares.reshape(-1, style["columns"] - 1)
            colours = _colours(scales[style["scale"]])
            axes.pcolormesh(x, y, shares, cmap=colours, vmin=0, vmax=1, **order)
        case "ring_field":
            shades = _colours(scales[style["scale"]])(mark.shares)
            for (inner, outer), shade in zip(pairwise(mark.x), shades, strict=True):
                band = {"color": shade, "linewidth": 0.3, **order}
                axes.add_patch(_wedge(style["centre"], inner, outer, (0, 360), band))


def paint_scale(axes: Axes, scale: Scale) -> None:
    """Fill the axes with a scale's bar."""
    mapping = ScalarMappable(Normalize(scale.low, scale.high), _colours(scale))
    bar = axes.figure.colorbar(mapping, cax=axes, orientation="horizontal")
    bar.set_ticks(np.linspace(scale.low, scale.high, 3).tolist())
    bar.set_label(scale.label, fontsize=9, labelpad=1)
    axes.tick_params(labelsize=9, length=2, pad=1)
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:z.3g}".replace("-", "−"))


def _colours(scale: Scale) -> Colormap:
    return LinearSegmentedColormap.from_list(scale.palette, PALETTES[scale.palette])


def _wedge(centre: Any, inner: float, outer: float, degrees: Any, style: dict[str, Any]) -> Wedge:
    return Wedge(centre, outer, *degrees, width=outer - inner if inner else None, **style)


def _arrow(ends: list[Any], colour: str, both: bool, layer: float) -> FancyArrowPatch:
    return FancyArrowPatch(
        *ends,
        mutation_scale=9,
        color=colour,
        shrinkA=0,
        shrinkB=0,
        zorder=layer,
        arrowstyle="<->" if both else "-|>",
        linewidth=0.8 if both else 1.2,
    )


def _label(axes: Axes, points: list[Any], text: str, colour: str, layer: float) -> None:
    leader = {"arrowstyle": "-", "color": colour, "linewidth": 0.6, "shrinkB": 0}
    axes.annotate(
        text,
        points[-1],
        points[0],
        arrowprops=leader if len(points) > 1 else None,
        color=colour,
        fontsize=10,
        ha="center",
        va="center",
        zorder=layer,
    )
