"""What a figure shows, apart from how it is drawn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Literal

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, flag, number, one_of
from bondlib.explore._style import COLOURS, DASHES
from bondlib.explore.picture import Picture

Setting = float | str
Limits = tuple[float | None, float | None]


class Slider:
    """One input of a model, and the values that a reader may give it.

    Args:
        label: The input's name, with its unit.
        values: Numbers or words, from left to right.
        start: The value shown first, and in print. By default the middle one.
        play: Whether a button runs through the values, as suits time or a rising load.
    """

    def __init__(
        self, label: str, values: ArrayLike, start: Setting | None = None, play: bool = False
    ) -> None:
        self.label = label
        self.kind = "play" if flag("play", play) else "slider"
        self.values: list[Setting] = np.ravel(values).tolist()
        self.texts = [_text(value) for value in self.values]
        if len(self.texts) < 2 or len(set(self.texts)) < len(self.texts):
            raise ValueError(f"{label}: values must be two or more, all different")
        if start is not None:
            one_of(f"{label}: start", _text(start), self.texts)
        self.start = len(self.values) // 2 if start is None else self.texts.index(_text(start))


class Choice(Slider):
    """An input that is a category: a row of buttons, or a list if the options are many or long.

    Args:
        label: The input's name.
        values: The options, as words or numbers.
        start: The option shown first, and in print. By default the first one.
    """

    def __init__(self, label: str, values: ArrayLike, start: Setting | None = None) -> None:
        super().__init__(label, values, start)
        self.start = 0 if start is None else self.start
        fit_a_row = len(self.texts) <= 5 and sum(map(len, self.texts)) <= 70
        self.kind = "buttons" if fit_a_row else "list"


class Series:
    """Labelled pairs of coordinates, of which NaN leaves a gap."""

    style: str

    def __init__(self, label: str, x: ArrayLike, y: ArrayLike, colour: str | None) -> None:
        if colour is not None:
            one_of("colour", colour, COLOURS)
        self.label = label
        self.colour = colour
        x, y = broadcast(x=x, y=y)
        self.x = np.atleast_1d(x).astype(float)
        self.y = np.atleast_1d(y).astype(float)
        if self.x.ndim > 1 or np.isinf([self.x, self.y]).any():
            raise ValueError(f"{label}: x and y must be one-dimensional, and not infinite")


class Curve(Series):
    """A line through computed values. NaN leaves a gap, and a single ``y`` gives a level line.

    Args:
        label: Its name in the legend.
        x: The horizontal coordinates.
        y: The vertical coordinates.
        style: ``"solid"``, ``"dashed"`` or ``"dotted"``.
        colour: ``"blue"``, ``"red"``, ``"green"``, ``"purple"``, ``"orange"``, ``"sky"``,
            ``"grey"`` or ``"ink"``. By default the next one that the panel has not used.
    """

    def __init__(
        self,
        label: str,
        x: ArrayLike,
        y: ArrayLike,
        style: Literal["solid", "dashed", "dotted"] = "solid",
        colour: str | None = None,
    ) -> None:
        super().__init__(label, x, y, colour)
        one_of("style", style, DASHES)
        self.style = style


class Points(Series):
    """Separate markers, for tests and printed values.

    Args:
        label: Its name in the legend.
        x: The horizontal coordinates.
        y: The vertical coordinates.
        style: ``"circle"``, ``"square"`` or ``"triangle"``.
        colour: As for :class:`Curve`.
    """

    def __init__(
        self,
        label: str,
        x: ArrayLike,
        y: ArrayLike,
        style: Literal["circle", "square", "triangle"] = "circle",
        colour: str | None = None,
    ) -> None:
        super().__init__(label, x, y, colour)
        one_of("style", style, ["circle", "square", "triangle"])
        self.style = style


class Band(Series):
    """A shaded area between a lower and an upper curve.

    Args:
        label: Its name in the legend.
        x: The horizontal coordinates.
        low: The lower curve at each ``x``.
        high: The upper curve at each ``x``.
        colour: As for :class:`Curve`.
    """

    style = "band"

    def __init__(
        self, label: str, x: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str | None = None
    ) -> None:
        x, low, high = broadcast(x=x, low=low, high=high)
        super().__init__(label, np.r_[x, x[::-1]], np.r_[low, high[::-1]], colour)


class Panel:
    """One pair of axes with its curves and points.

    An axis fits the values now shown, out to a round number, except at an end that ``x_limits``
    or ``y_limits`` fixes. A logarithmic axis leaves out values that are not positive.

    Args:
        x_label: The horizontal quantity, with its unit.
        y_label: The vertical quantity, with its unit.
        series: One or more of :class:`Curve`, :class:`Points` and :class:`Band`.
        x_limits: The left and right ends. ``None`` leaves an end free.
        y_limits: The bottom and top ends, likewise.
        log_x: Whether the horizontal axis is logarithmic.
        log_y: Whether the vertical axis is logarithmic.
        square: Whether to draw it square, as suits a map whose axes span the same length.
    """

    def __init__(
        self,
        x_label: str,
        y_label: str,
        *series: Curve | Points | Band,
        x_limits: Limits = (None, None),
        y_limits: Limits = (None, None),
        log_x: bool = False,
        log_y: bool = False,
        square: bool = False,
    ) -> None:
        if not series or not all(isinstance(one, Series) for one in series):
            raise ValueError("a panel needs one or more series, each a Curve, Points or Band")
        self.x_label = x_label
        self.y_label = y_label
        self.series = series
        self.log_x = flag("log_x", log_x)
        self.log_y = flag("log_y", log_y)
        self.square = flag("square", square)
        named = {one.colour for one in series}
        spare = cycle([name for name in COLOURS if name not in named] or COLOURS)
        self.colours = [one.colour or next(spare) for one in series]
        self.xy = [(_on_axis(one.x, log_x), _on_axis(one.y, log_y)) for one in series]
        x, y = np.concatenate(self.xy, axis=1)
        shown = ~np.isnan(x + y)
        self.x_range = _axis_range("x_limits", x[shown], x_limits, log_x, margin=0)
        shown &= (x >= self.x_range[0]) & (x <= self.x_range[1])
        self.y_range = _axis_range("y_limits", y[shown], y_limits, log_y, margin=0.02)

    @property
    def alt(self) -> str:
        """What the chart shows, for a reader who cannot see it."""
        labels = "; ".join(one.label for one in self.series)
        return f"Chart of {self.y_label} against {self.x_label}: {labels}."


class View:
    """What a model returns for one setting of the sliders.

    Args:
        panels: Charts and pictures, shown side by side, or one above the other on a phone.
        readout: Values to print under the panels, by name. Numbers get four significant digits.
    """

    def __init__(
        self, *panels: Panel | Picture, readout: Mapping[str, Setting] | None = None
    ) -> None:
        if not panels or not all(isinstance(panel, Panel | Picture) for panel in panels):
            raise ValueError("a view needs one or more panels, each a Panel or a Picture")
        self.panels: Sequence[Panel | Picture] = panels
        self.readout = {name: _text(value, digits=4) for name, value in (readout or {}).items()}

    def describe(self) -> str:
        """Alternative text for a reader who cannot see the figure."""
        return " ".join(panel.alt for panel in self.panels)


def _text(value: Setting, digits: int = 6) -> str:
    if isinstance(value, str):
        return value
    return f"{float(f'{value:.{digits}g}'):z.9g}".replace("-", "−")


def _on_axis(values: Array, log: bool) -> Array:
    return np.where(values > 0, values, np.nan) if log else values


def _axis_range(
    name: str, values: Array, limits: Limits, log: bool, margin: float
) -> tuple[float, float]:
    fixed = [float(number(name, v, above=0 if log else None)) for v in limits if v is not None]
    if len(fixed) == 2 and fixed[0] >= fixed[1]:
        raise ValueError(f"{name} must be in rising order; got {limits}")
    values = np.append(np.clip(values, limits[0], limits[1]) if fixed else values, fixed)
    values = values if values.size else np.ones(1)
    low = float(values.min())
    high = float(values.max())
    if log:
        low = 10 ** np.floor(np.log10(low))
        high = 10 ** np.ceil(np.log10(high))
        if low >= high:
            low /= 10
            high *= 10
    else:
        room = margin * (high - low) if high - low > 1e-9 * abs(high) else abs(high) / 10 or 1
        low = max(low - room, 0) if low >= 0 and high > 0 else low - room
        ticks = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, high + room)
        low = float(ticks[0])
        high = float(ticks[-1])
    return (low if limits[0] is None else limits[0], high if limits[1] is None else limits[1])
