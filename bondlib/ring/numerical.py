"""A cracking ring with any softening law, solved numerically."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, number, require, single
from bondlib._path import Along, Cases, first_reach, scan
from bondlib._results import Result
from bondlib.ring._wall import FIRST_CRACK, THROUGH, Point, Wall
from bondlib.ring.softening import Softening

# An opening that no crack reaches, which keeps the law level beyond its last point.
_ENDLESS = 1e30
# Nodes at which the path is first scanned, both before and after the cracks are through.
_SCAN_NODES = 24
# Relative differences below these are rounding.
_ROUNDING = 1e-12
_LEVEL_WITH_PEAK = 1e-13


@dataclass(frozen=True, eq=False)
class RingState(Result):
    """One state of equilibrium of a :class:`NumericalRing`.

    Attributes:
        stage: ``"elastic"``, ``"partly cracked"`` or ``"cracked through"``.
        pressure: Pressure on the bore, MPa.
        expansion: Outward displacement of the bore, mm.
        crack_front: Radius that the cracks have reached, mm.
        bar_width: Width of one crack at the bore, mm.
        surface_width: Sum of the crack widths at the surface, mm.
        position: Place on the path, which is 1 at the first crack and 2 when it is through.
    """

    stage: str | NDArray[np.str_]
    pressure: Values
    expansion: Values
    crack_front: Values
    bar_width: Values
    surface_width: Values
    position: Values


@dataclass(frozen=True, eq=False)
class RingProfile(Result):
    """A state through the wall. The last axis runs from the bore to the surface.

    Attributes:
        radius: In mm. The crack front appears twice, because the hoop stress may jump there.
        displacement: Positive outwards, mm.
        radial_stress: Positive in tension, MPa.
        hoop_stress: Positive in tension, MPa.
        crack_width: Width of one crack, mm.
    """

    radius: Array
    displacement: Array
    radial_stress: Array
    hoop_stress: Array
    crack_width: Array


class NumericalRing:
    """A ring in plane stress that cracks where its hoop stress reaches ``ft``.

    The concrete between the cracks stays elastic, and the cracks follow the softening law both
    ways: there is no unloading branch, which matters only on the unstable part of ``path``. The
    solver knows only that and equilibrium, so it is an independent check on every closed form,
    and it works for any cover. All numbers broadcast; a call costs much the same
    for a hundred cases as for one.

    Args:
        inner_radius: The bar's radius, mm.
        outer_radius: That plus the cover, mm.
        ft: Tensile strength, MPa.
        modulus: Young's modulus, with creep if the load is slow, MPa.
        nu: Poisson's ratio.
        softening: The law of one crack.
        cracks: The number of radial cracks, which share the opening equally.
        steps: Integration steps through the cracked zone. The error falls at least as their
            square; the default gives about 1e-5 of the largest pressure.

    Tepfers' partly cracked ring, whose exact strength here is 8.423 MPa:

    >>> from bondlib.ring import NumericalRing, Softening
    >>> ring = NumericalRing(inner_radius=8, outer_radius=68, ft=3.3, modulus=25_000, nu=0.2,
    ...                      softening=Softening([0], [0]))
    >>> round(ring.peak().pressure, 3)
    8.423
    """

    def __init__(
        self,
        *,
        inner_radius: ArrayLike,
        outer_radius: ArrayLike,
        ft: ArrayLike,
        modulus: ArrayLike,
        nu: ArrayLike,
        softening: Softening,
        cracks: ArrayLike = 4,
        steps: int = 150,
    ) -> None:
        if not isinstance(softening, Softening):
            raise ValueError(
                f"softening must be a Softening (see Softening.from_function); got {softening!r}"
            )
        inner, outer, strength, E, poisson, crack_count, _ = broadcast(
            inner_radius=number("inner_radius", inner_radius, above=0),
            outer_radius=number("outer_radius", outer_radius),
            ft=number("ft", ft, above=0),
            modulus=number("modulus", modulus, above=0),
            nu=number("nu", nu, at_least=0, below=0.5),
            cracks=number("cracks", cracks, at_least=1),
            softening=softening.widths[..., 0],
        )
        require(outer > inner, "outer_radius must be greater than inner_radius", outer)
        self._steps = int(single("steps", steps, at_least=6))

        # Cases are kept flat. Indexing by _cases gives them back their shape.
        self._cases = np.arange(inner.size).reshape(inner.shape)
        self._ft = strength.ravel()
        self._cracks = crack_count.ravel()
        self._strain = self._ft / E.ravel()
        self._width_per_opening = 2 * np.pi * self._strain / self._cracks

        openings = self._row_per_case(softening.widths) / self._width_per_opening[:, None]
        ratios = self._row_per_case(softening.stress_ratios)
        one_more_point = [(0, 0), (0, 1)]
        self._wall = Wall(
            inner=inner.ravel(),
            outer=outer.ravel(),
            nu=poisson.ravel(),
            openings=np.pad(openings, one_more_point, constant_values=_ENDLESS),
            stress_ratios=np.pad(ratios, one_more_point, mode="edge"),
        )
        # From here on the whole wall is past the law's last point.
        self._last = THROUGH + np.log(np.maximum(1 + openings[:, -1] / self._wall.outer, 2))

    def expand(self, expansion: ArrayLike) -> RingState:
        """The state when the bore has been pushed out steadily, as by rust.

        Args:
            expansion: Outward displacement of the bore, mm.

        Returns:
            A :class:`RingState`.
        """
        case, target = self._with_cases("expansion", expansion)
        flat = case.ravel()
        push = (target / self._strain[case]).ravel()
        positions, loads = self._by_expansion
        # The bore always moves further than the surface, so this last node is far enough.
        beyond = np.maximum(THROUGH + np.log1p(push / self._wall.outer[flat]), self._last[flat])
        positions = np.c_[positions[flat], beyond]
        loads = np.c_[loads[flat], push]
        found = first_reach(self._expansion, positions, loads, push, flat)
        return self._state(found.reshape(case.shape), case)

    def press(self, pressure: ArrayLike) -> RingState:
        """The state when the pressure has been raised steadily.

        Args:
            pressure: Pressure on the bore, MPa.

        Returns:
            A :class:`RingState`.

        Raises:
            ValueError: If that is more than the ring can hold.
        """
        case, target = self._with_cases("pressure", pressure)
        flat = case.ravel()
        positions, loads = self._by_pressure
        most = loads[flat].max(axis=1)
        load = (target / self._ft[case]).ravel()
        rule = "pressure must be at most what the ring can hold, which peak() gives"
        require((load <= most * (1 + _ROUNDING)).reshape(case.shape), rule, target)
        load = np.minimum(load, most)
        found = first_reach(self._pressure, positions[flat], loads[flat], load, flat)
        return self._state(found.reshape(case.shape), case)

    def peak(self) -> RingState:
        """The :class:`RingState` at the highest pressure, which is the splitting strength."""
        positions, loads = self._by_pressure
        is_highest = loads >= loads.max(axis=1, keepdims=True) * (1 - _LEVEL_WITH_PEAK)
        node = is_highest.argmax(axis=1)
        return self._state(positions[self._cases, node[self._cases]], self._cases)

    def path(self, points: int = 100) -> RingState:
        """The states from no load until softening ends, unstable ones included.

        Args:
            points: The number of states, at least 4.

        Returns:
            A :class:`RingState` whose fields have the states along a new first axis.
        """
        count = int(single("points", points, at_least=4))
        positions = self._positions((count - 1) // 2, count // 2)
        return self._state(positions.T[:, self._cases], self._cases)

    def profile(self, state: RingState) -> RingProfile:
        """Stresses and crack widths through the wall.

        Args:
            state: A state that this ring returned.

        Returns:
            A :class:`RingProfile`.
        """
        case, position = self._with_cases("state", state.position)
        inwards = np.array(list(self._wall.take(case).points(position, self._steps)))
        radius, displacement, radial, hoop = np.moveaxis(inwards[::-1], 0, -1)
        point = Point(radius=radius, displacement=displacement, radial=radial, hoop=hoop)
        case = case[..., None]
        return RingProfile(
            radius=radius,
            displacement=displacement * self._strain[case],
            radial_stress=radial * self._ft[case],
            hoop_stress=hoop * self._ft[case],
            crack_width=self._width(point, case),
        )

    def _row_per_case(self, table: Array) -> Array:
        points = table.shape[-1]
        return np.broadcast_to(table, (*self._cases.shape, points)).reshape(-1, points)

    def _with_cases(self, name: str, value: ArrayLike) -> tuple[Cases, Array]:
        case, target = broadcast(**{"the ring": self._cases, name: number(name, value, at_least=0)})
        return case.astype(np.intp), target

    def _positions(self, partly: int, through: int) -> Array:
        """No load, and then so many positions before and after the cracks are through."""
        early = np.append(0, np.linspace(FIRST_CRACK, THROUGH, partly))
        late = np.linspace(THROUGH, self._last, through + 1, axis=-1)[:, 1:]
        return np.c_[np.tile(early, (len(late), 1)), late]

    def _scan(self, along: Along) -> tuple[Array, Array]:
        positions = self._positions(_SCAN_NODES, _SCAN_NODES)
        # One more node just short of the surface reveals a summit in the last interval.
        return scan(along, np.insert(positions, _SCAN_NODES, THROUGH - 1e-3, axis=1))

    @cached_property
    def _by_expansion(self) -> tuple[Array, Array]:
        return self._scan(self._expansion)

    @cached_property
    def _by_pressure(self) -> tuple[Array, Array]:
        return self._scan(self._pressure)

    def _ends(self, position: Array, case: Cases) -> tuple[Point, Point]:
        """The points at the surface and at the bore."""
        points = self._wall.take(case).points(position, self._steps)
        return next(points), deque(points, maxlen=1)[0]

    def _expansion(self, position: Array, case: Cases) -> Array:
        return self._ends(position, case)[1].displacement

    def _pressure(self, position: Array, case: Cases) -> Array:
        return -self._ends(position, case)[1].radial

    def _width(self, point: Point, case: Cases) -> Array:
        elastic = point.radius * (point.hoop - self._wall.nu[case] * point.radial)
        opening = point.displacement - elastic
        is_open = opening > _ROUNDING * point.radius
        return np.where(is_open, opening, 0) * self._width_per_opening[case]

    def _state(self, position: Array, case: Cases) -> RingState:
        surface, bore = self._ends(position, case)
        stages = [position <= FIRST_CRACK, position <= THROUGH]
        return RingState(
            stage=np.select(stages, ["elastic", "partly cracked"], "cracked through"),
            pressure=np.abs(bore.radial) * self._ft[case],
            expansion=bore.displacement * self._strain[case],
            crack_front=self._wall.take(case).front(position),
            bar_width=self._width(bore, case),
            surface_width=self._width(surface, case) * self._cracks[case],
            position=position,
        )
