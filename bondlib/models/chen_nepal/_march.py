"""The closed form of the cohesive ring (eqs 6-8), marched inwards on flat, checked arrays.

``U`` is E u / ft, ``s`` the hoop stress over ft, and ``q`` is dU/dr. On each straight branch of
the softening law U = a l0 - s (l0 - r), and s is linear in the crack function of eq. 8. In terms
of t = r / (l0 - r) that function is (1 + t + ln t) / l0², which Wright's omega inverts.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from scipy.special import wrightomega

from bondlib import _path as path
from bondlib._checks import Array
from bondlib.ring.softening import KNEE

# Trial fronts, as shares of the cover. Before its pole the path folds at most once, and a node
# just short of the surface shows if it does. Beyond the pole it can fold twice.
_NODES_BEFORE_POLE = np.array([0, 0.7, 1 - 1e-6, 1])
_NODES_BEYOND_POLE = np.append(np.linspace(0, 1 - 1e-6, 33), 1)


class AtBar(NamedTuple):
    """The scaled displacement, hoop stress and slope where the concrete meets the bar."""

    U: Array
    s: Array
    q: Array


class Ring(NamedTuple):
    """The cover's radii and its softening law, all in mm but for Poisson's ratio."""

    inner: Array
    outer: Array
    nu: Array
    pole: Array  # l0 of the first branch, whose a is 1
    far_pole: Array  # l0 of the second branch
    open_at: Array  # the U at which a crack carries nothing: a l0 of the second branch

    def take(self, case: Any) -> Ring:
        """The rings that ``case`` picks out, as it would index an array."""
        return Ring._make(field[case] for field in self)

    def elastic_slope(self, front: Array) -> Array:
        """The q of the sound shell, at a front where its hoop strain is ft / E."""
        m = (1 + self.nu) / (1 - self.nu) * (self.outer / front) ** 2
        return (1 - m) / (1 + m)

    def from_front(self, front: Array) -> AtBar:
        """The state at the bar when the cracks have reached this radius."""
        return self._march(r=front, U=front, q=self.elastic_slope(front))

    def from_surface(self, U: Array) -> AtBar:
        """The state at the bar when the cracked, free surface has this U."""
        return self._march(r=self.outer, U=U, q=np.zeros_like(U))

    def surface_stress(self, U: Array) -> Array:
        """The s of the cracked surface at this U."""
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
        """The equilibrium path of the partly cracked stage: U at the bar against the front."""
        return self.take(case).from_front(front).U

    def along_surface(self, U: Array, case: path.Cases) -> Array:
        """The path once cracked through: U at the bar against U at the surface."""
        return self.take(case).from_surface(U).U

    def on_one_branch(self, U: Array) -> tuple[Array, AtBar, Any]:
        """Eqs 11-12: the surface's U, the state at the bar, and whether one branch is enough."""
        is_steep = self._is_steep(self.inner, U) & (self.outer < self.pole)
        l0 = np.where(is_steep, self.pole, self.far_pole)
        a_l0 = np.where(is_steep, self.pole, self.open_at)
        s = (a_l0 - U) / (l0 - self.inner)

        lever = self.outer * (l0 - self.outer)
        across_wall = _crack_function(self.outer, l0) - _crack_function(self.inner, l0)
        s_over_surface_s = 1 - lever * across_wall / l0**2
        is_solvable = s_over_surface_s > 0
        surface_s = s / np.where(is_solvable, s_over_surface_s, np.inf)
        surface_U = a_l0 - surface_s * (l0 - self.outer)
        q = s - surface_s * lever / (self.inner * (l0 - self.inner))

        stays_on_branch = (surface_U >= self.outer) & (is_steep | (surface_s <= KNEE))
        return surface_U, AtBar(U=U, s=s, q=q), is_solvable & stays_on_branch

    def _is_steep(self, r: Array, U: Array) -> Any:
        """Whether a crack is on the first branch of the law."""
        # Beyond the pole the first branch is unstable, and a crack jumps straight over it.
        return (r < self.pole) & (KNEE * r + (1 - KNEE) * self.pole > U)

    def _stress(self, r: Array, U: Array) -> Array:
        is_steep = self._is_steep(r, U)
        l0 = np.where(is_steep, self.pole, self.far_pole)
        a_l0 = np.where(is_steep, self.pole, self.open_at)
        U_left = np.maximum(a_l0 - U, 0)
        return U_left / np.where(U_left > 0, l0 - r, 1)

    def _march(self, r: Array, U: Array, q: Array) -> AtBar:
        """Carry a state inwards from the radius r, across each zone of the wall in turn."""
        inner, pole, far_pole, open_at, *start = np.broadcast_arrays(
            self.inner, self.pole, self.far_pole, self.open_at, r, U, q
        )
        r, U, q = map(np.copy, start)

        on = self._is_steep(r, U)
        r[on], U[on], q[on] = _cross_branch(
            r[on], U[on], q[on], inner[on], l0=pole[on], a_l0=pole[on], least_s=KNEE
        )

        on = (r > inner) & (open_at > U)
        r[on], U[on], q[on] = _cross_branch(
            r[on], U[on], q[on], inner[on], l0=far_pole[on], a_l0=open_at[on], least_s=0
        )

        # Whatever is left of the wall is open, and only passes the pressure on.
        U += r * q * np.log(inner / r)
        return AtBar(U=U, s=self._stress(inner, U), q=q * r / inner)


def _crack_function(r: Array, l0: Array) -> Array:
    """Eq. 8 times l0², less a constant."""
    t = r / (l0 - r)
    return t + np.log(t)


def _cross_branch(
    r: Array, U: Array, q: Array, inner: Array, *, l0: Array, a_l0: Array, least_s: float
) -> tuple[Array, Array, Array]:
    """The r, U and q at the bar, or else where the stress has fallen to the branch's least."""
    s = (a_l0 - U) / (l0 - r)
    constant = (q - s) * r * (l0 - r)  # of integration, eq. 7
    at_start = _crack_function(r, l0)
    end_r = inner.copy()
    end_s = s + constant / l0**2 * (at_start - _crack_function(inner, l0))

    # In these cases the branch ends short of the bar.
    (short,) = np.nonzero(end_s < least_s)
    t = wrightomega(at_start[short] + (s[short] - least_s) * l0[short] ** 2 / constant[short])
    end_r[short] = np.maximum(l0[short] * t / (1 + t), inner[short])
    end_s[short] = least_s

    end_U = a_l0 - end_s * (l0 - end_r)
    end_q = end_s + constant / (end_r * (l0 - end_r))
    return end_r, end_U, end_q
