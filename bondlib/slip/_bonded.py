"""A bar and its law, checked and laid out as a flat list of cases."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, plain, single
from bondlib._path import Along, Cases
from bondlib.materials import Bar
from bondlib.slip._knots import envelope_knots, searched_knots, with_rungs
from bondlib.slip._laws_by_case import Laws
from bondlib.slip._march import REACH, Equation
from bondlib.slip.laws import Envelope, Law, PowerLaw, law_shape

#: Slips below this, mm, count as none.
TINY = 1e-12
_NUMBERS_AT_ONCE = 400_000
# The first grip is bracketed on a fine grid. Each zoom then narrows the bracket fifteenfold, and
# twelve of them reach the precision of a float.
_GRIP_POINTS = 300
_ZOOM_POINTS = 16
_ZOOMS = 12


@dataclass
class Bonded:
    """The equation y'' = g(y), where y is the slip beyond ``base`` in the ``direction`` of pull.

    Attributes:
        law: From slip (mm) to bond stress (MPa).
        shape: Of the caller's arrays, broadcast together.
        k1: Curvature of the slip per bond stress, 1/(MPa mm).
        k2: Curvature that a beam's shear takes away, 1/mm.
        direction: 1 where the slip grows towards the loaded end, and -1 where it falls.
        steps: Of each integration.
        cases: The index of each case.
        knots: Slips at which the law changes suddenly, mm; a column for each case.
        corners: The knots, and an envelope's gentler corners too.
        base: The slip of a stretch that the load has not reached, mm.
        tiny: The least y that is followed, mm.
    """

    law: Law
    shape: tuple[int, ...]
    k1: Array
    k2: Array
    direction: Array
    steps: int

    @classmethod
    def of(
        cls, law: Law, bar: Bar, k1: Values, steps: int, k2: Values = 0.0, **others: ArrayLike
    ) -> Bonded:
        """Check that the law, the bar and the ``others`` broadcast, and lay out their cases."""
        laws = np.empty(law_shape(law))
        shape = broadcast(law=laws, bar=k1, fy=bar.fy, shear=k2, **others)[0].shape
        return cls(
            law=law,
            shape=shape,
            k1=np.broadcast_to(k1, shape).ravel(),
            k2=np.broadcast_to(k2, shape).ravel(),
            direction=np.ones(shape).ravel(),
            steps=int(single("steps", steps, at_least=4)),
        )

    def __post_init__(self) -> None:
        self._laws = Laws(self.law, self.shape)
        self.cases = np.arange(self.k1.size)
        self.base = self._first_grip()
        # Relative to the base too, or adding it would be lost in rounding.
        self.tiny = np.maximum(TINY, 1e-9 * self.base)
        self.knots = with_rungs(self._find_knots(), self.stress, self.base)
        self.corners = self._find_corners()

    def flat(self, value: ArrayLike) -> Array:
        """Return an input with one entry for each case."""
        return np.broadcast_to(value, self.shape).ravel()

    def shaped(self, flat: Any) -> Any:
        """Return a result in the shape of the inputs, with any leading axis moved to the end."""
        return plain(np.moveaxis(flat, -1, 0).reshape(self.shape + flat.shape[:-1]))

    def stress(self, slip: Array, case: Cases) -> Array:
        """Return the bond stress, MPa. ``slip`` has one more leading axis than ``case``."""
        return np.sign(slip) * self._laws.stress(np.abs(slip), case)

    def equation(self, case: Cases) -> Equation:
        """Return the equation of these cases."""
        base = self.base[case]
        sign = self.direction[case]
        k1 = self.k1[case]
        k2 = self.k2[case]

        def g(y: Array) -> Array:
            return sign * (k1 * self.stress(base + sign * y, case) - k2)

        def plain_g(y: Array) -> Array:
            return k1 * self._laws.stress(y, case)

        # Most bars have neither slack nor shear, and that saves half of the arithmetic.
        is_plain = not (self.base.any() or self.k2.any())
        return Equation(
            g=plain_g if is_plain else g,
            knots=self._beyond_base(self.knots, case),
            corners=self._beyond_base(self.corners, case),
        )

    def free_end_slips(self, most: Array, case: Cases) -> Array:
        """Return the logarithms of the values of y to scan at the free end, a row for each case."""
        least = self.tiny[case]
        # Below a micrometre the slip seldom matters, and a few nodes do.
        middle = np.maximum(np.minimum(1e-3, most / 1000), least)
        sparse = np.linspace(np.log(least), np.log(middle), 8, endpoint=False)
        dense = np.linspace(np.log(middle), np.log(most), 72)
        if not len(self.knots):
            return np.vstack([sparse, dense]).T
        # The peak before a sudden drop can be narrower than the space between those nodes.
        knots = self._beyond_base(self.knots, case)
        knots = np.where((knots > least) & (knots < most), knots, most)
        return _repeats_last(np.vstack([sparse, dense, np.log(knots)]).T)

    def in_batches(self, along: Along) -> Along:
        """Take a scan a few columns at a time, so that memory does not grow with its length."""

        def batched(position: Array, case: Cases) -> Array:
            if position.ndim < 2:
                return along(position, case)
            numbers = position.size * (self.steps + len(self.knots))
            count = np.clip(numbers // _NUMBERS_AT_ONCE, 1, position.shape[1])
            return np.hstack([along(part, case) for part in np.array_split(position, count, 1)])

        return batched

    def _find_knots(self) -> Array:
        if isinstance(self.law, PowerLaw) or not self.cases.size:
            return np.empty((0, self.cases.size))
        if isinstance(self.law, Envelope):
            return envelope_knots(self.law, self.shape, self.steps)
        knots = searched_knots(self.stress, 1 if self._laws.is_one else self.cases.size)
        return np.broadcast_to(knots, (len(knots), self.cases.size))

    def _find_corners(self) -> Array:
        if not isinstance(self.law, Envelope) or not self.cases.size:
            return self.knots
        corners = self._laws.rows(self.law.slips).T
        if not len(self.knots):
            return corners
        has_knots = np.isfinite(self.knots).any(axis=0)
        if has_knots.all():
            return self.knots
        return np.vstack([self.knots, np.where(has_knots, np.inf, corners)])

    def _beyond_base(self, knots: Array, case: Cases) -> Array:
        knots = knots.take(case, axis=1)
        if not len(knots):
            return knots
        if (self.direction < 0).any():
            # A falling slip may pass through zero, and meet the law's mirror image.
            knots = np.concatenate([knots, -knots])
        return self.direction[case] * (knots - self.base[case])

    def _first_grip(self) -> Array:
        """Return the least slip at which bond outdoes the shear term; 0 without shear or slack."""

        def grips(slips: Array) -> NDArray[np.bool_]:
            return self.k1 * self.stress(slips, self.cases) > self.k2

        low = np.full_like(self.k1, TINY)
        high = np.full_like(self.k1, REACH)
        at_once = grips(low[None])[0]
        if at_once.all():
            return np.zeros_like(low)
        for zoom in range(1 + _ZOOMS):
            slips = np.geomspace(low, high, _ZOOM_POINTS if zoom else _GRIP_POINTS)
            holds = grips(slips)
            if not zoom and not holds.any(axis=0).all():
                raise ValueError("law must give some bond, and more than the shear term takes")
            holds[-1] = True
            first = holds.argmax(axis=0)
            low = slips[np.maximum(first - 1, 0), self.cases]
            high = slips[first, self.cases]
        return np.where(at_once, 0, high)


def _repeats_last(nodes: Array) -> Array:
    """Sort each row, and move repeated nodes to its end, as they cannot bracket a summit."""
    nodes = np.sort(nodes, axis=1)
    is_repeat = np.diff(nodes, axis=1, prepend=-np.inf) < 1e-10
    return np.sort(np.where(is_repeat, nodes[:, -1:], nodes), axis=1)
