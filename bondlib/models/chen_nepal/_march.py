"""The closed form of the cohesive ring (eqs 6-8), marched inwards on flat, checked arrays.

``U`` is E u / ft, ``s`` the hoop stress over ft, and ``q`` is dU/dr. On each straight branch of
the softening law U = a l0 - s (l0 - r), and s is linear in the crack function of eq. 8. In terms
of t = r / (l0 - r) that function is (1 + t + ln t) / l0², which Wright's omega inverts.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.special import wrightomega

from bondlib import _path as path
from bondlib._checks import Array
from bondlib.ring.softening import KNEE

# Before its pole the path folds at most once, and a node just short of the surface shows if it
# does. Beyond the pole it can fold twice.
_NODES_BEFORE_POLE = np.array([0, 0.7, 1 - 1e-6, 1])
_NODES_BEYOND_POLE = np.append(np.linspace(0, 1 - 1e-6, 33), 1)


class State(NamedTuple):
    U: Array
    s: Array
    q: Array


class Ring(NamedTuple):
    inner: Array
    outer: Array
    nu: Array
    pole: Array  # l0 of the first branch, whose a is 1
    far_pole: Array  # l0 of the second branch
    open_at: Array  # the U at which a crack carries nothing: a l0 of the second branch

    def take(self, case: Any) -> "Ring":
        return Ring(*(field[case] for field in self))

    def elastic_slope(self, front: Array) -> Array:
        """The q of the sound shell, at a front where its hoop strain is ft / E."""
        m = (1 + self.nu) / (1 - self.nu) * (self.outer / front) ** 2
        return (1 - m) / (1 + m)

    def from_front(self, front: Array) -> State:
        return self._march(front, front, self.elastic_slope(front))

    def from_surface(self, U: Array) -> State:
        return self._march(self.outer, U, np.zeros_like(U))

    def surface_stress(self, U: Array) -> Array:
        return self._stress(self.outer, U)

    def most_before_through(self) -> Array:
        """A cheap upper bound on U at the bar: what a wall that never softened would need."""
        spread = np.sqrt((1 + self.nu) / (1 - self.nu)) * self.outer
        return self.inner + spread * np.log(self.outer / self.inner)

    def scan_fronts(self, enough: Array | None = None) -> tuple[Array, Array]:
        """Fronts and the U at the bar that holds each, with every summit among them."""
        nodes = _NODES_BEYOND_POLE if np.any(self.outer >= self.pole) else _NODES_BEFORE_POLE
        fronts = np.outer(self.inner, 1 - nodes) + np.outer(self.outer, nodes)
        return path.scan(self.along_front, fronts, enough)

    def along_front(self, front: Array, case: path.Cases) -> Array:
        return self.take(case).from_front(front).U

    def along_surface(self, U: Array, case: path.Cases) -> Array:
        return self.take(case).from_surface(U).U

    def on_one_branch(self, U: Array) -> tuple[Array, State, Any]:
        """Eqs 11-12: the surface's U, the state at the bar, and whether one branch is enough."""
        is_steep = self._is_steep(self.inner, U) & (self.outer < self.pole)
        l0 = np.where(is_steep, self.pole, self.far_pole)
        top = np.where(is_steep, self.pole, self.open_at)
        s = (top - U) / (l0 - self.inner)
        lever = self.outer * (l0 - self.outer)
        kept = 1 - lever * (_shape(self.outer, l0) - _shape(self.inner, l0)) / l0**2
        surface = s / np.where(kept > 0, kept, np.inf)
        q = s - surface * lever / (self.inner * (l0 - self.inner))
        surface_U = top - surface * (l0 - self.outer)
        is_enough = (kept > 0) & (surface_U >= self.outer) & (is_steep | (surface <= KNEE))
        return surface_U, State(U, s, q), is_enough

    def _is_steep(self, r: Array, U: Array) -> Any:
        # Beyond the pole the first branch is unstable, and a crack jumps straight over it.
        return (r < self.pole) & (KNEE * r + (1 - KNEE) * self.pole > U)

    def _stress(self, r: Array, U: Array) -> Array:
        is_steep = self._is_steep(r, U)
        left = np.maximum(np.where(is_steep, self.pole, self.open_at) - U, 0)
        room = np.where(is_steep, self.pole, self.far_pole) - r
        return left / np.where(left > 0, room, 1)

    def _march(self, r: Array, U: Array, q: Array) -> State:
        inner, pole, far_pole, open_at, *state = np.broadcast_arrays(
            self.inner, self.pole, self.far_pole, self.open_at, r, U, q
        )
        r, U, q = (value.copy() for value in state)
        on = self._is_steep(r, U)
        l0 = pole[on]
        r[on], U[on], q[on] = _cross(r[on], U[on], q[on], inner[on], l0, l0, KNEE)
        on = (r > inner) & (open_at > U)
        r[on], U[on], q[on] = _cross(r[on], U[on], q[on], inner[on], far_pole[on], open_at[on], 0)
        # Whatever is left of the wall is open, and only passes the pressure on.
        U += r * q * np.log(inner / r)
        return State(U, self._stress(inner, U), q * r / inner)


def _shape(r: Array, l0: Array) -> Array:
    t = r / (l0 - r)
    return t + np.log(t)


def _cross(
    r: Array, U: Array, q: Array, inner: Array, l0: Array, top: Array, least: float
) -> tuple[Array, Array, Array]:
    """Go inwards on one branch, to the bar or until the stress has fallen to ``least``."""
    s = (top - U) / (l0 - r)
    constant = (q - s) * r * (l0 - r)
    start = _shape(r, l0)
    end, end_s = inner.copy(), s + constant / l0**2 * (start - _shape(inner, l0))
    (short,) = np.nonzero(end_s < least)
    t = wrightomega(start[short] + (s[short] - least) * l0[short] ** 2 / constant[short])
    end[short], end_s[short] = np.maximum(l0[short] * t / (1 + t), inner[short]), least
    return end, top - end_s * (l0 - end), end_s + constant / (end * (l0 - end))
