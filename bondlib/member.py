"""The one checked description of a beam, for Python and for the table alike."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, flags, measured, number, require, require_kind
from bondlib.materials import Bar, Concrete, Description, Stirrups, require_bar_and_concrete

Flags: TypeAlias = bool | NDArray[np.bool_]

#: Bars whose layers are not stated must fit in this many, or in a third of a deep beam's height.
MOST_LAYERS = 3
#: Assumed: the gap between layers is a diameter, but at least this, mm.
LAYER_GAP = 25
#: Assumed for stirrups of unknown steel, unless the main bars are weaker still, MPa.
MILD_STEEL = 250
# A recorded effective depth may be rounded up by this much, mm.
_ROUNDING = 3


def is_known(values: ArrayLike) -> bool:
    """Whether any beam has this number. NaN stands for one that is not given."""
    return not np.isnan(values).all()


def legs_of_one_stirrup(bar_count: Values, legs: Values = 2) -> Array:
    """The legs that fall to each bar within one stirrup: their share, and at most one."""
    return legs / np.maximum(bar_count, legs)


def layers_offset(diameter: Values, bar_layers: Values) -> Array:
    """From the centre of the outer layer to the centroid of equal layers, mm."""
    return (bar_layers - 1) * (diameter + np.maximum(diameter, LAYER_GAP)) / 2


class Misfit(NamedTuple):
    """A rule of geometry: the input that it blames, why, and the cases that break it."""

    argument: str
    reason: str
    cases: Flags


def misfits(
    width: Values,
    height: Values,
    cover: Values,
    diameter: Values,
    bar_count: Values,
    top_depth: Values = 0,
    top_width: Values = 0,
    *,
    effective_depth: Values = np.nan,
    flange_width: Values = np.nan,
    flange_depth: Values = np.nan,
    bar_layers: Values = np.nan,
    side_cover: Values = np.nan,
) -> list[Misfit]:
    """Every way in which the parts of a section may not fit. NaN is a value not given.

    The top bars take up ``top_depth``, their cover and diameter, and ``top_width`` side by side.
    """
    stack = cover + diameter + 2 * layers_offset(diameter, np.fmax(bar_layers, 1))
    room = width - 2 * np.fmax(side_cover, 0)
    # Bars need a gap of a diameter between them, unless their layers show them to be bundled.
    in_a_layer = (width + diameter) / (2 * diameter)
    most_layers = np.maximum(height / 3 / (2 * diameter), MOST_LAYERS)
    most_bars = np.minimum(most_layers * in_a_layer, MOST_LAYERS * width / diameter)
    return [
        Misfit(
            argument="height",
            reason="must be in mm, and more than the covers and bars within it",
            cases=height <= stack + top_depth,
        ),
        Misfit(
            argument="width",
            reason="must be in mm, and more than a bar, or than the top bars side by side",
            cases=(width <= diameter) | (np.fmax(width, flange_width) < top_width),
        ),
        Misfit(
            argument="bar_count",
            reason="is more than would fit; if it is a spacing, give it as one",
            cases=np.isnan(bar_layers) & (bar_count > most_bars),
        ),
        Misfit(
            argument="bar_count",
            reason="is more than would fit in that many layers",
            cases=bar_count * diameter > bar_layers * room,
        ),
        Misfit(
            argument="bar_layers",
            reason="must be a whole number, and no more than the bars",
            cases=(np.mod(bar_layers, 1) > 0) | (bar_layers > np.maximum(bar_count, 1)),
        ),
        Misfit(
            argument="side_cover",
            reason="leaves no room for a bar within the width",
            cases=(side_cover > 0) & (room < diameter),
        ),
        Misfit(
            argument="effective_depth",
            reason="is more than the height less the cover and half a bar",
            cases=effective_depth > height - cover - diameter / 2 + _ROUNDING,
        ),
        Misfit(
            argument="effective_depth",
            reason="must be in mm, and reach below the top bars and a third of the height",
            cases=effective_depth <= np.maximum(top_depth, height / 3),
        ),
        Misfit(
            argument="flange_width",
            reason="is needed with the flange's depth",
            cases=np.isnan(flange_width) & ~np.isnan(flange_depth),
        ),
        Misfit(
            argument="flange_depth",
            reason="is needed with the flange's width",
            cases=np.isnan(flange_depth) & ~np.isnan(flange_width),
        ),
        Misfit(
            argument="flange_width",
            reason="is less than the width, which must then be the web's",
            cases=flange_width < width,
        ),
        Misfit(
            argument="flange_depth",
            reason="is more than the height, which includes it",
            cases=flange_depth > height,
        ),
    ]


@dataclass(frozen=True, init=False, eq=False)
class Beam(Description):
    """A sound beam, flanged or not, or a strip of slab. Any number may be an array.

    Within an array, NaN stands for an optional number that is not given. "Top" means the face in
    compression, except in ``top_cast``.

    Args:
        bar: One tension bar, with the true clear cover to the outer layer.
        concrete: Its mean values.
        width: Of the web, if there is a flange, mm.
        height: Overall, mm.
        bar_count: Tension bars, in all layers. It may be fractional, for a strip.
        bar_spacing: Between the centres of a slab's bars, mm. It stands in for a missing count.
        effective_depth: From the top to the tension bars' centroid, mm. By default it follows from
            the cover, with equal layers that are a diameter apart, or 25 mm if that is more.
        flange_width: The effective width of a flange in compression, web included, mm.
        flange_depth: Its thickness, mm.
        bar_layers: Of the tension bars; 1 by default.
        side_cover: Clear, to the corner bars, mm. By default it is no less than the cover.
        top_cast: Whether the tension bars lay near the top of the pour, where bond is poor. They
            then resist a hogging moment, so a flange is taken to be in tension and left out.
        anchorage_length: From the critical section to the bar's end, mm. That section is at the
            load, so this includes any shear span. Without it, the anchorage is not checked.
        lap_length: Of a straight lap of all the bars at the critical section, mm.
        hooked: Whether the bars end in hooks.
        plain: Whether they are plain, with no ribs.
        stirrups: One stirrup, whose legs all the bars share, unless it states its own
            ``legs_per_bar``.
        stirrups_known: Whether anyone has established if there are stirrups. It affects only an
            assessment's notes. By default, whether ``stirrups`` is given.
        stirrup_legs: The upright legs of one stirrup; 2 by default.
        stirrup_fy: Their yield strength, MPa. By default that which ``stirrups`` states, or else
            that of mild steel, 250.
        shear_span: From the support to the load, mm. Without it, shear is not checked.
        top_bar: One compression bar; its cover is to the top face.
        top_count: Compression bars.

    >>> beam = Beam(Bar(20, 35), Concrete(33), 300, 500, 4, stirrups=Stirrups(8, 200))
    >>> beam.depth, beam.confining_stirrups.legs_per_bar
    (455.0, 0.5)
    """

    bar: Bar
    concrete: Concrete
    width: Values
    height: Values
    bar_count: Values
    effective_depth: Values | None
    flange_width: Values | None
    flange_depth: Values | None
    bar_layers: Values | None
    side_cover: Values | None
    top_cast: Flags
    anchorage_length: Values | None
    lap_length: Values | None
    hooked: Flags
    plain: Flags
    stirrups: Stirrups | None
    stirrups_known: Flags | None
    stirrup_legs: Values | None
    stirrup_fy: Values | None
    shear_span: Values | None
    top_bar: Bar | None
    top_count: Values | None

    def __init__(
        self,
        bar: Bar,
        concrete: Concrete,
        width: ArrayLike,
        height: ArrayLike,
        bar_count: ArrayLike | None = None,
        *,
        bar_spacing: ArrayLike | None = None,
        effective_depth: ArrayLike | None = None,
        flange_width: ArrayLike | None = None,
        flange_depth: ArrayLike | None = None,
        bar_layers: ArrayLike | None = None,
        side_cover: ArrayLike | None = None,
        top_cast: ArrayLike = False,
        anchorage_length: ArrayLike | None = None,
        lap_length: ArrayLike | None = None,
        hooked: ArrayLike = False,
        plain: ArrayLike = False,
        stirrups: Stirrups | None = None,
        stirrups_known: ArrayLike | None = None,
        stirrup_legs: ArrayLike | None = None,
        stirrup_fy: ArrayLike | None = None,
        shear_span: ArrayLike | None = None,
        top_bar: Bar | None = None,
        top_count: ArrayLike | None = None,
    ) -> None:
        require_bar_and_concrete(bar, concrete)
        require_kind("stirrups", stirrups, Stirrups, optional=True)
        require_kind("top_bar", top_bar, Bar, optional=True)
        if (top_bar is None) != (top_count is None):
            raise ValueError("top_bar and top_count must be given together")
        parts = {"bar": bar, "concrete": concrete, "stirrups": stirrups, "top_bar": top_bar}
        for name, part in (parts | {"stirrups_known": None}).items():
            object.__setattr__(self, name, part)
        self._store(
            width=number("width", width, above=0),
            height=number("height", height, above=0),
            top_cast=flags("top_cast", top_cast),
            hooked=flags("hooked", hooked),
            plain=flags("plain", plain),
        )
        self._store(bar_count=self._counted(bar_count, bar_spacing))
        if stirrups_known is not None:
            self._store(stirrups_known=flags("stirrups_known", stirrups_known))
        self._store_optional("effective_depth", effective_depth, above=0)
        self._store_optional("flange_width", flange_width, above=0)
        self._store_optional("flange_depth", flange_depth, above=0)
        self._store_optional("bar_layers", bar_layers, at_least=1)
        self._store_optional("side_cover", side_cover, above=0)
        self._store_optional("anchorage_length", anchorage_length, above=0)
        self._store_optional("lap_length", lap_length, above=0)
        self._store_optional("stirrup_legs", stirrup_legs, at_least=1)
        self._store_optional("stirrup_fy", stirrup_fy, above=0, at_most=2000)
        self._store_optional("shear_span", shear_span, above=0)
        self._store_optional("top_count", top_count, at_least=0)
        broadcast(**_numbers(self))
        self._require_fit()

    def _store_optional(self, name: str, value: ArrayLike | None, **limits: float) -> None:
        if value is None:
            object.__setattr__(self, name, None)
        else:
            self._store(**{name: measured(name, value, **limits)})

    def _counted(self, bar_count: ArrayLike | None, bar_spacing: ArrayLike | None) -> Array:
        if bar_spacing is None:
            if bar_count is None:
                raise ValueError("bar_count or bar_spacing must be given")
            return number("bar_count", bar_count, above=0)
        count, spacing, width, diameter = broadcast(
            bar_count=measured("bar_count", bar_count, above=0),
            bar_spacing=measured("bar_spacing", bar_spacing, above=0),
            width=self.width,
            diameter=self.bar.diameter,
        )
        require(~(spacing < diameter), "bar_spacing must be in mm, and at least a bar", spacing)
        count = np.where(np.isnan(count), width / spacing, count)
        require(~np.isnan(count), "bar_count or bar_spacing must be given for every beam", count)
        return count

    def _require_fit(self) -> None:
        top = self.top_bar or self.bar
        top_count = self.filled("top_count", 0)
        for argument, reason, cases in misfits(
            width=self.width,
            height=self.height,
            cover=self.bar.cover,
            diameter=self.bar.diameter,
            bar_count=self.bar_count,
            top_depth=np.where(top_count > 0, top.cover + top.diameter, 0.0),
            top_width=top_count * top.diameter,
            effective_depth=self.filled("effective_depth"),
            flange_width=self.filled("flange_width"),
            flange_depth=self.filled("flange_depth"),
            bar_layers=self.filled("bar_layers"),
            side_cover=self.filled("side_cover"),
        ):
            require(np.logical_not(cases), f"{argument} {reason}", self.filled(argument))

    def filled(self, name: str, default: Values = np.nan) -> Array:
        """An optional number, by its name, with ``default`` wherever it is not given."""
        value = getattr(self, name)
        return np.asarray(default) if value is None else np.where(np.isnan(value), default, value)

    def gives(self, name: str) -> Flags:
        """Whether an optional number, by its name, is given."""
        value = getattr(self, name)
        return False if value is None else ~np.isnan(value)

    @property
    def shape(self) -> tuple[int, ...]:
        """That of the array of beams; empty for a single one."""
        return np.broadcast_shapes(*map(np.shape, _numbers(self).values()))

    @property
    def depth(self) -> Values:
        """The effective depth, from the top face to the tension bars' centroid, mm."""
        offset = layers_offset(self.bar.diameter, self.filled("bar_layers", 1))
        depth = self.filled("effective_depth", self.height - self.bar.outer_radius - offset)
        return depth if depth.ndim else float(depth)

    @property
    def steel_area(self) -> Values:
        """The area of all the tension bars, mm²."""
        return self.bar_count * self.bar.area

    @property
    def clear_spacing(self) -> Array:
        """Between the bars of a layer, mm; negative if there are too many."""
        count = self.bar_count / self.filled("bar_layers", 1)
        room = self.width - count * self.bar.diameter
        sides = 2 * self.filled("side_cover", self.bar.cover)
        return np.where(count > 1, (room - sides) / np.maximum(count - 1, 1), room)

    @property
    def has_flange(self) -> Flags:
        """Whether there is a flange in compression."""
        return self.gives("flange_width") & np.logical_not(self.top_cast)

    @property
    def confining_stirrups(self) -> Stirrups | None:
        """The stirrups, with the legs that fall to each bar. Pass these to a bond model."""
        if self.stirrups is None or self.stirrups.states_its_legs:
            return self.stirrups
        legs = legs_of_one_stirrup(self.bar_count, self.filled("stirrup_legs", 2))
        return replace(self.stirrups, legs_per_bar=legs)

    @property
    def stirrup_area(self) -> Values:
        """The area of the legs that confine one bar, for each mm of that bar, mm²/mm."""
        stirrups = self.confining_stirrups
        return stirrups.area_per_length if stirrups else 0.0

    @property
    def shear_legs(self) -> Values:
        """The legs of one stirrup that cross a shear crack; 0 without stirrups."""
        return np.where(np.asarray(self.stirrup_area) > 0, self.filled("stirrup_legs", 2), 0)

    @property
    def shear_fy(self) -> Values:
        """The stirrups' yield strength, given or assumed, MPa."""
        if self.stirrups is not None and self.stirrups.states_its_fy:
            return self.filled("stirrup_fy", self.stirrups.fy)
        return self.filled("stirrup_fy", np.minimum(self.bar.fy, MILD_STEEL))

    @property
    def has_anchorage_length(self) -> Flags:
        """Whether the anchorage can be checked."""
        return self.gives("anchorage_length")

    def take(self, rows: Any) -> Beam:
        """The beams that ``rows`` picks out, as it would index an array."""
        taken = _taken_fields(self, self.shape, rows)
        for name, value in taken.items():
            if not isinstance(value, Description) and np.size(value) and not is_known(value):
                taken[name] = 0 if name == "top_count" else None
        return replace(self, **taken)


def _numbers(part: Description, prefix: str = "") -> dict[str, Any]:
    """Every number within a description, by its dotted name."""
    found: dict[str, Any] = {}
    for field in fields(part):
        value = getattr(part, field.name)
        if isinstance(value, Description):
            found |= _numbers(value, f"{prefix}{field.name}.")
        elif isinstance(value, float | bool | np.ndarray):
            found[prefix + field.name] = value
    return found


def _taken_fields(part: Description, shape: tuple[int, ...], rows: Any) -> dict[str, Any]:
    """The rows of each array. A single number stays as it is, stated or not."""
    taken: dict[str, Any] = {}
    for field in fields(part):
        value = getattr(part, field.name)
        if isinstance(value, Description):
            taken[field.name] = replace(value, **_taken_fields(value, shape, rows))
        elif isinstance(value, np.ndarray):
            taken[field.name] = np.broadcast_to(value, shape)[rows]
    return taken
