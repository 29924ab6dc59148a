"""A cracking ring with any softening law, solved numerically."""

from collections import deque
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, number, plain, require, single
from bondlib._path import Along, Cases, first_reach, scan
from bondlib.ring._wall import FIRST_CRACK, THROUGH, Point, Wall
from bondlib.ring.softening import Softening

_ENDLESS = 1e30
_SCAN_NODES = 24


@dataclass(frozen=True)
class RingState:
    """One state of equilibrium of a :class:`NumericalRing`."""

    stage: str | NDArray[np.str_]  #: ``"elastic"``, ``"partly cracked"`` or ``"cracked through"``.
    pressure: Values  #: On the bore, MPa.
    expansion: Values  #: Outward displacement of the bore, mm.
    crack_front: Values  #: Radius that the cracks have reached, mm.
    bar_width: Values  #: Width of one crack at the bore, mm.
    surface_width: Values  #: Sum of the crack widths at the surface, mm.
    position: Values  #: Place on the path, which is 1 at the first crack and 2 when it is through.


@dataclass(frozen=True)
class RingProfile:
    """A state through the wall. The last axis runs from the bore to the surface."""

    radius: Array  #: In mm. The crack front appears twice, because the hoop stress may jump there.
    displacement: Array  #: Outwards, mm.
    radial_stress: Array  #: Tension positive, MPa.
    hoop_stress: Array  #: Tension positive, MPa.
    crack_width: Array  #: Of one crack, mm.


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
        *fields, _ = broadcast(
            inner_radius=number("inner_radius", inner_radius, above=0),
            outer_radius=number("outer_radius", outer_radius),
            ft=number("ft", ft, above=0),
            modulus=number("modulus", modulus, above=0),
            nu=number("nu", nu, at_least=0, below=0.5),
            cracks=number("cracks", cracks, at_least=1),
            softening=softening.widths[..., 0],
        )
        require(fields[1] > fields[0], "outer_radius must be greater than inner_radius", fields[1])
        self._steps = int(single("steps", steps, at_least=6))
        self._cases = np.arange(fields[0].size).reshape(fields[0].shape)
        inner, outer, self._ft, E, poisson, self._cracks = (field.ravel() for field in fields)
        self._strain = self._ft / E
        self._width_per_opening = 2 * np.pi * self._strain / self._cracks

        points = softening.widths.shape[-1]
        widths, ratios = (
            np.broadcast_to(table, (*self._cases.shape, points)).reshape(-1, points)
            for table in (softening.widths, softening.stress_ratios)
        )
        openings = widths / self._width_per_opening[:, None]
        self._wall = Wall(
            inner,
            outer,
            poisson,
            np.pad(openings, [(0, 0), (0, 1)], constant_values=_ENDLESS),
            np.pad(ratios, [(0, 0), (0, 1)], mode="edge"),
        )
        # From here on the whole wall is past the law's last point.
        self._last = THROUGH + np.log(np.maximum(1 + openings[:, -1] / outer, 2))

    def expand(self, expansion: ArrayLike) -> RingState:
        """The state when the bore has been pushed out steadily to ``expansion`` mm, as by rust."""
        case, target = self._with_cases("expansion", expansion)
        flat, push = case.ravel(), (target / self._strain[case]).ravel()
        positions, loads = (table[flat] for table in self._by_expansion)
        # The bore always moves further than the surface, so this last node is far enough.
        beyond = np.maximum(THROUGH + np.log1p(push / self._wall.outer[flat]), self._last[flat])
        positions, loads = np.c_[positions, beyond], np.c_[loads, push]
        found = first_reach(self._expansion, positions, loads, push, flat)
        return self._state(found.reshape(case.shape), case)

    def press(self, pressure: ArrayLike) -> RingState:
        """The state when the pressure has been raised steadily to ``pressure`` MPa.

        Raises:
            ValueError: If that is more than the ring can hold.
        """
        case, target = self._with_cases("pressure", pressure)
        flat = case.ravel()
        positions, loads = (table[flat] for table in self._by_pressure)
        most, load = loads.max(axis=1), (target / self._ft[case]).ravel()
        rule = "pressure must be at most what the ring can hold, which peak() gives"
        require((load <= most * (1 + 1e-12)).reshape(case.shape), rule, target)
        found = first_reach(self._pressure, positions, loads, np.minimum(load, most), flat)
        return self._state(found.reshape(case.shape), case)

    def peak(self) -> RingState:
        """The state at the highest pressure: the ring's splitting strength."""
        positions, loads = self._by_pressure
        node = (loads >= loads.max(axis=1, keepdims=True) * (1 - 1e-13)).argmax(axis=1)
        return self._state(positions[self._cases, node[self._cases]], self._cases)

    def path(self, points: int = 100) -> RingState:
        """States from no load until softening ends, unstable ones included, on a new first axis."""
        count = int(single("points", points, at_least=4))
        positions = self._positions((count - 1) // 2, count // 2)
        return self._state(positions.T[:, self._cases], self._cases)

    def profile(self, state: RingState) -> RingProfile:
        """Stresses and crack widths through the wall, for a state that this ring returned."""
        case, position = self._with_cases("state", state.position)
        inwards = np.array(list(self._wall.take(case).points(position, self._steps)))
        point = Point(*np.moveaxis(inwards[::-1], 0, -1))
        case = case[..., None]
        return RingProfile(
            point.radius,
            point.displacement * self._strain[case],
            point.radial * self._ft[case],
            point.hoop * self._ft[case],
            self._width(point, case),
        )

    def _with_cases(self, name: str, value: ArrayLike) -> tuple[Cases, Array]:
        case, target = broadcast(**{"the ring": self._cases, name: number(name, value, at_least=0)})
        return case.astype(np.intp), target

    def _positions(self, partly: int, through: int) -> Array:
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
        points = self._wall.take(case).points(position, self._steps)
        return next(points), deque(points, maxlen=1)[0]

    def _expansion(self, position: Array, case: Cases) -> Array:
        return self._ends(position, case)[1].displacement

    def _pressure(self, position: Array, case: Cases) -> Array:
        return -self._ends(position, case)[1].radial

    def _width(self, point: Point, case: Cases) -> Array:
        elastic = point.radius * (point.hoop - self._wall.nu[case] * point.radial)
        opening = point.displacement - elastic
        return np.where(opening > 1e-12 * point.radius, opening, 0) * self._width_per_opening[case]

    def _state(self, position: Array, case: Cases) -> RingState:
        surface, bore = self._ends(position, case)
        stages = [position <= FIRST_CRACK, position <= THROUGH]
        return RingState(
            stage=plain(np.select(stages, ["elastic", "partly cracked"], "cracked through")),
            pressure=plain(np.abs(bore.radial) * self._ft[case]),
            expansion=plain(bore.displacement * self._strain[case]),
            crack_front=plain(self._wall.take(case).front(position)),
            bar_width=plain(self._width(bore, case)),
            surface_width=plain(self._width(surface, case) * self._cracks[case]),
            position=plain(position),
        )
