"""Pictures to scale, as lists of marks that Matplotlib and the site's script can both draw."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, flag, number, one_of
from bondlib.explore._style import COLOURS, FILLS, PALETTES

Point = tuple[float, float]


@dataclass(frozen=True)
class Scale:
    """The colours of a field, shown as a bar under its picture.

    Args:
        label: The quantity, with its unit.
        low: The value at the bar's left end. Lower values take its colour.
        high: The value at its right end.
        palette: ``"heat"``, ``"blues"``, ``"greys"`` or ``"signed"``. The last runs from blue
            through white to red, and suits limits of equal size.
    """

    label: str
    low: float
    high: float
    palette: Literal["heat", "blues", "greys", "signed"] = "heat"

    def __post_init__(self) -> None:
        one_of("palette", self.palette, PALETTES)
        number(f"{self.label}: high", self.high, above=float(number("low", self.low)))

    def shares(self, values: ArrayLike) -> Array:
        """How far along the bar each value lies, from 0 to 1."""
        return np.clip((np.asarray(values, dtype=float) - self.low) / (self.high - self.low), 0, 1)


@dataclass(frozen=True)
class Mark:
    """One thing in a picture. ``shares`` colour the parts of a field."""

    kind: str
    x: Array
    y: Array
    style: dict[str, Any]
    shares: Array = field(default_factory=lambda: np.empty(0))


class Picture:
    """A picture to scale that a :class:`View` can hold, so that it moves with the controls.

    Later marks cover earlier ones. Fills are concrete, cracked, steel, rust, void or crack;
    colours are those of :class:`Curve`. A label may hold Greek letters and subscripts in TeX.

    Args:
        alt: What the picture shows, for a reader who cannot see it.
        x: The left and right edges, in the picture's own units.
        y: The bottom and top edges.
        wide: Whether it takes a whole row, as a beam or a long bar should.
    """

    def __init__(self, alt: str, x: Point, y: Point, wide: bool = False) -> None:
        for name, (low, high) in {"x": x, "y": y}.items():
            number(f"the second edge of {name}", high, above=float(number(name, low)))
        self.alt = alt
        self.x = x
        self.y = y
        self.wide = flag("wide", wide)
        self.marks: list[Mark] = []
        self.scales: list[Scale] = []

    @staticmethod
    def polar(radius: float, degrees: float) -> Point:
        """The point at this distance from the origin and angle from the x axis."""
        return radius * np.cos(np.radians(degrees)), radius * np.sin(np.radians(degrees))

    def shape(self, corners: ArrayLike, fill: str) -> None:
        """A filled polygon."""
        self._add(_mark("shape", corners, {"fill": _fill(fill)}))

    def box(self, x: Point, y: Point, fill: str) -> None:
        """A filled rectangle between two x and two y values."""
        self.shape([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])], fill)

    def ring(
        self,
        inner: float,
        outer: float,
        fill: str,
        degrees: Point = (0, 360),
        centre: Point = (0, 0),
    ) -> None:
        """A filled ring or part of one; a disc if ``inner`` is zero."""
        style = {"fill": _fill(fill), "radii": _floats(inner, outer), "degrees": _floats(*degrees)}
        self._add(_mark("ring", [centre], style))

    def line(
        self, *points: Point, colour: str = "ink", dashed: bool = False, width: float = 1.1
    ) -> None:
        """A line through the points, ``width`` points thick. NaN leaves a gap."""
        style = {
            "colour": _ink(colour),
            "dashed": flag("dashed", dashed),
            "width": round(float(width), 2),
        }
        self._add(_mark("line", points, style))

    def arrow(self, tail: Point, head: Point, colour: str = "ink", both: bool = False) -> None:
        """A force or stress; with ``both`` heads, a dimension."""
        style = {"colour": _ink(colour), "both": flag("both", both)}
        self._add(_mark("arrow", [tail, head], style))

    def label(self, at: Point, text: str, colour: str = "ink", to: Point | None = None) -> None:
        """Centred text, with a leader if it points ``to`` something."""
        points = [at] if to is None else [at, to]
        self._add(_mark("label", points, {"colour": _ink(colour), "text": text}))

    def field(self, x: ArrayLike, y: ArrayLike, values: ArrayLike, scale: Scale) -> None:
        """A grid of cells, coloured by their values. NaN leaves a cell clear.

        ``values`` has a row for each step in y and a column for each step in x. ``x`` and ``y``
        are the grid's lines; for a curved grid, they are tables of all its corners.
        """
        shares = scale.shares(values)
        x = np.asarray(x, dtype=float)
        y = np.asarray(y, dtype=float)
        if x.ndim == y.ndim == 1:
            x, y = np.meshgrid(x, y)
        if not x.shape == y.shape == tuple(size + 1 for size in shares.shape):
            raise ValueError(
                "x and y must have one more row and column than values; "
                f"got {x.shape} and {y.shape} for {shares.shape}"
            )
        style = {"scale": self._place_of(scale), "columns": x.shape[1]}
        self._add(Mark(kind="field", x=x.ravel(), y=y.ravel(), style=style, shares=shares.ravel()))

    def ring_field(
        self, radii: ArrayLike, values: ArrayLike, scale: Scale, centre: Point = (0, 0)
    ) -> None:
        """Concentric bands between the rising ``radii``, each coloured by its value."""
        radii = number("radii", radii, at_least=0)
        shares = scale.shares(values)
        if radii.shape != (shares.size + 1,):
            raise ValueError(f"radii must be one more than the {shares.size} values")
        style = {"scale": self._place_of(scale), "centre": _floats(*centre)}
        self._add(Mark(kind="ring_field", x=radii, y=radii, style=style, shares=shares))

    def _place_of(self, scale: Scale) -> int:
        if scale not in self.scales:
            self.scales.append(scale)
        return self.scales.index(scale)

    def _add(self, mark: Mark) -> None:
        self.marks.append(mark)


def _mark(kind: str, points: ArrayLike, style: dict[str, Any]) -> Mark:
    x, y = np.asarray(points, dtype=float).reshape(-1, 2).T
    return Mark(kind=kind, x=x, y=y, style=style)


def _floats(*values: float) -> list[float]:
    return [float(f"{value:.6g}") for value in values]


def _fill(fill: str) -> str:
    one_of("fill", fill, FILLS)
    return FILLS[fill]


def _ink(colour: str) -> str:
    one_of("colour", colour, COLOURS)
    return COLOURS[colour]
