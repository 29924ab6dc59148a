"""The one checked description of a beam, for Python and for the table alike."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, flags, measured, number, require, require_kind
from bondlib.materials import Bar, Concrete, Description, Stirrups, require_bar_and_concrete

Flags: TypeAlias = bool | NDArray[np.bool_]

MOST_LAYERS = 3


def legs_of_one_stirrup(bar_count: Values) -> Array:
    """The legs that fall to each bar within one closed stirrup: two in all, and at most one."""
    return 2 / np.maximum(bar_count, 2)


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
) -> list[Misfit]:
    """Every way in which bars may not fit their section. The top bars take up a depth and width."""
    return [
        Misfit(
            argument="height",
            reason="must be in mm, and more than the covers and bars within it",
            cases=height <= cover + diameter + top_depth,
        ),
        Misfit(
            argument="width",
            reason="must be in mm, and more than a bar, or than the top bars side by side",
            cases=(width <= diameter) | (width < top_width),
        ),
        Misfit(
            argument="bar_count",
            reason="is more than would fit in three layers",
            cases=bar_count * diameter > MOST_LAYERS * width,
        ),
    ]


@dataclass(frozen=True, init=False, eq=False)
class Beam(Description):
    """A sound rectangular beam or strip of slab. Any number may be an array.

    Args:
        bar: One tension bar, with its clear cover. For bars in several layers, give the cover to
            their centroid less half a bar.
        concrete: Its mean values.
        width: In mm.
        height: Overall, mm.
        bar_count: Tension bars. It may be fractional, for a strip.
        anchorage_length: From the critical section to the bar's end, mm. Without it, or where an
            array holds NaN, the anchorage is not checked.
        hooked: Whether the bars end in hooks.
        plain: Whether they are plain, with no ribs.
        stirrups: One closed stirrup, whose two legs all the bars share, unless it states its own
            ``legs_per_bar``.
        stirrups_known: Whether anyone has established if there are stirrups. It affects only an
            assessment's notes. By default, whether ``stirrups`` is given.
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
    anchorage_length: Values | None
    hooked: Flags
    plain: Flags
    stirrups: Stirrups | None
    stirrups_known: Flags | None
    top_bar: Bar | None
    top_count: Values | None

    def __init__(
        self,
        bar: Bar,
        concrete: Concrete,
        width: ArrayLike,
        height: ArrayLike,
        bar_count: ArrayLike,
        *,
        anchorage_length: ArrayLike | None = None,
        hooked: ArrayLike = False,
        plain: ArrayLike = False,
        stirrups: Stirrups | None = None,
        stirrups_known: ArrayLike | None = None,
        top_bar: Bar | None = None,
        top_count: ArrayLike | None = None,
    ) -> None:
        require_bar_and_concrete(bar, concrete)
        require_kind("stirrups", stirrups, Stirrups, optional=True)
        require_kind("top_bar", top_bar, Bar, optional=True)
        if (top_bar is None) != (top_count is None):
            raise ValueError("top_bar and top_count must be given together")
        parts = {"bar": bar, "concrete": concrete, "stirrups": stirrups, "top_bar": top_bar}
        absent = dict.fromkeys(["anchorage_length", "stirrups_known", "top_count"])
        for name, part in (parts | absent).items():
            object.__setattr__(self, name, part)
        self._store(
            width=number("width", width, above=0),
            height=number("height", height, above=0),
            bar_count=number("bar_count", bar_count, above=0),
            hooked=flags("hooked", hooked),
            plain=flags("plain", plain),
        )
        if anchorage_length is not None:
            self._store(anchorage_length=measured("anchorage_length", anchorage_length, above=0))
        if stirrups_known is not None:
            self._store(stirrups_known=flags("stirrups_known", stirrups_known))
        if top_count is not None:
            self._store(top_count=number("top_count", top_count, at_least=0))
        broadcast(**_numbers(self))
        self._require_fit()

    def _require_fit(self) -> None:
        top = self.top_bar or self.bar
        top_count = np.asarray(0 if self.top_count is None else self.top_count)
        for argument, reason, cases in misfits(
            width=self.width,
            height=self.height,
            cover=self.bar.cover,
            diameter=self.bar.diameter,
            bar_count=self.bar_count,
            top_depth=np.where(top_count > 0, top.cover + top.diameter, 0.0),
            top_width=top_count * top.diameter,
        ):
            require(np.logical_not(cases), f"{argument} {reason}", getattr(self, argument))

    @property
    def shape(self) -> tuple[int, ...]:
        """That of the array of beams; empty for a single one."""
        return np.broadcast_shapes(*map(np.shape, _numbers(self).values()))

    @property
    def depth(self) -> Values:
        """The effective depth, from the top face to the tension bars' centre, mm."""
        return self.height - self.bar.outer_radius

    @property
    def steel_area(self) -> Values:
        """The area of all the tension bars, mm²."""
        return self.bar_count * self.bar.area

    @property
    def clear_spacing(self) -> Array:
        """Between bars in one layer, with the same cover at the sides, mm; negative if too many."""
        room = self.width - self.bar_count * self.bar.diameter
        between = (room - 2 * self.bar.cover) / np.maximum(self.bar_count - 1, 1)
        return np.where(self.bar_count > 1, between, room)

    @property
    def confining_stirrups(self) -> Stirrups | None:
        """The stirrups, with the legs that fall to each bar. Pass these to a bond model."""
        if self.stirrups is None or self.stirrups.states_its_legs:
            return self.stirrups
        return replace(self.stirrups, legs_per_bar=legs_of_one_stirrup(self.bar_count))

    @property
    def stirrup_area(self) -> Values:
        """The area of the legs that confine one bar, for each mm of that bar, mm²/mm."""
        stirrups = self.confining_stirrups
        return stirrups.area_per_length if stirrups else 0.0

    @property
    def has_anchorage_length(self) -> Flags:
        """Whether the anchorage can be checked."""
        return False if self.anchorage_length is None else ~np.isnan(self.anchorage_length)

    def take(self, rows: Any) -> Beam:
        """The beams that ``rows`` picks out, as it would index an array."""
        taken = _taken_fields(self, self.shape, rows)
        if np.isnan(taken.get("anchorage_length", 0)).all():
            taken["anchorage_length"] = None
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
