"""A bar, its law and the concrete around it, checked and laid out as a flat list of cases."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import (
    Array,
    Values,
    broadcast,
    plain,
    single,
)
from bondlib._path import Along, Cases
from bondlib.materials import Bar
from bondlib.slip._march import REACH, Curvature
from bondlib.slip.laws import Law, stress_at
from bondlib.slip.surround import (  # noqa: F401
    Surround,
    flexibility,
    shear_gradient,
    warn_if_yielding,
)

#: Slips below this, mm, count as none.
TINY = 1e-12
_NUMBERS_AT_ONCE = 400_000


@dataclass
class Bonded:
    """The equation y'' = g(y), where y is the slip beyond ``base`` in the ``direction`` of pull."""

    law: Law
    shape: tuple[int, ...]
    k1: Array
    k2: Array
    direction: Array
    steps: int

    @classmethod
    def of(
        cls, law: Law, bar: Bar, k1: Values, steps: int, k2: Values = 0.0, **others: ArrayLike
    ) -> "Bonded":
        laws = stress_at(law, np.array(0.1))
        shape = broadcast(law=laws, bar=k1, fy=bar.fy, shear=k2, **others)[0].shape
        k1, k2 = (np.broadcast_to(k, shape).ravel() for k in (k1, k2))
        return cls(law, shape, k1, k2, np.ones_like(k1), int(single("steps", steps, at_least=4)))

    def __post_init__(self) -> None:
        self._is_one_law = stress_at(self.law, np.array(0.1)).ndim == 0
        self.cases = np.arange(self.k1.size)
        self.base = self._first_grip()
        # Relative to the base too, or adding it would be lost in rounding.
        self.tiny = np.maximum(TINY, 1e-9 * self.base)

    def flat(self, value: ArrayLike) -> Array:
        return np.broadcast_to(value, self.shape).ravel()

    def shaped(self, flat: Any) -> Any:
        """Back in the shape of the inputs, with any leading axis moved to the end."""
        return plain(np.moveaxis(flat, -1, 0).reshape(self.shape + flat.shape[:-1]))

    def stress(self, slip: Array, case: Cases) -> Array:
        """``slip`` has one more leading axis than ``case``."""
        if self._is_one_law:
            return np.sign(slip) * stress_at(self.law, np.abs(slip))
        # A law with array parameters needs each slip in its own case's place.
        case = np.broadcast_to(case, slip.shape[1:]).ravel()
        order = np.argsort(case, kind="stable")
        turn = np.empty_like(case)
        turn[order] = np.arange(case.size) - np.searchsorted(case[order], case[order])
        placed = np.zeros((len(slip), turn.max(initial=0) + 1, self.cases.size))
        placed[:, turn, case] = np.abs(slip).reshape(len(slip), -1)
        stress = stress_at(self.law, placed.reshape(*placed.shape[:2], *self.shape))
        return np.sign(slip) * stress.reshape(placed.shape)[:, turn, case].reshape(slip.shape)

    def curvature(self, case: Cases) -> Curvature:
        base, sign, k1, k2 = self.base[case], self.direction[case], self.k1[case], self.k2[case]
        return lambda y: sign * (k1 * self.stress(base + sign * y, case) - k2)

    def in_batches(self, along: Along) -> Along:
        """Take a scan a few columns at a time, so that memory does not grow with its length."""

        def batched(position: Array, case: Cases) -> Array:
            if position.ndim < 2:
                return along(position, case)
            batches = np.clip(position.size * self.steps // _NUMBERS_AT_ONCE, 1, position.shape[1])
            return np.hstack([along(p, case) for p in np.array_split(position, batches, axis=1)])

        return batched

    def _first_grip(self) -> Array:
        """The least slip at which bond outdoes the shear term; 0 without shear or slack."""

        def grips(slips: Array) -> Any:
            return self.k1 * self.stress(slips, self.cases) > self.k2

        low, high = np.full_like(self.k1, TINY), np.full_like(self.k1, REACH)
        at_once = grips(low[None])[0]
        if at_once.all():
            return np.zeros_like(low)
        for points in [300] + [16] * 12:
            slips = np.geomspace(low, high, points)
            holds = grips(slips)
            if points == 300 and not holds.any(axis=0).all():
                raise ValueError("law must give some bond, and more than the shear term takes")
            holds[-1] = True
            first = holds.argmax(axis=0)
            low, high = slips[np.maximum(first - 1, 0), self.cases], slips[first, self.cases]
        return np.where(at_once, 0, high)


def free_end_slips(least: Array, most: Array) -> Array:
    """Logarithms of slips to scan, one row a case; sparse where the slip is too small to matter."""
    middle = np.maximum(np.minimum(1e-3, most / 1000), least)
    low, middle, high = np.log([least, middle, most])
    return np.vstack([np.linspace(low, middle, 8, endpoint=False), np.linspace(middle, high, 72)]).T
