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
        return self._at_bar(*self._march(r=front, U=front, q=self.elastic_slope(front)))

    def from_surface(self, U: Array) -> AtBar:
        """The state at the bar when the cracked, free surface has this U."""
        return self._at_bar(*self._march(r=self.outer, U=U, q=np.zeros_like(U)))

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
        fronts = (np.outer(1 - nodes, self.inner) + np.outer(nodes, self.outer)).T
        return path.scan(self.front_path(enough), fronts, enough)

    def front_path(self, enough: Array | None = None) -> path.Along:
        """The equilibrium path of the partly cracked stage: U at the bar against the front.

        A search reads it a dozen times for each case. So it is written out for a wall that is
        all on the first branch, with what the front does not change worked out beforehand.
        Where U is more than ``enough``, it is only sure to be more.
        """
        is_before_pole = self.outer < self.pole
        # The others are marched instead, and need only a value that is harmless.
        poles = np.where(is_before_pole, self.pole, 2 * self.outer)
        shell_terms = (1 + self.nu) / (1 - self.nu) * self.outer**2
        scales = 2 * shell_terms * (poles - self.inner) / poles**2
        at_bar = _crack_function(self.inner, poles)
        at_knee = np.where(is_before_pole, KNEE * self.inner + (1 - KNEE) * poles, -np.inf)
        if enough is not None:
            # Both ways pass the knee at the same front, and a search below it needs no more.
            at_knee[enough < at_knee] = np.inf

        def along(front: Array, case: path.Cases) -> Array:
            l0 = poles[case]
            # Eq. 7, with s = 1 and the sound shell's q at the front.
            lever = front * (l0 - front) / (front**2 + shell_terms[case])
            across_wall = _crack_function(front, l0) - at_bar[case]
            U = self.inner[case] + scales[case] * lever * across_wall

            passes_knee = at_knee[case] < U
            if passes_knee.any():
                ring = self.take(np.broadcast_to(case, front.shape)[passes_knee])
                r = front[passes_knee]
                U[passes_knee], _ = ring._march(r=r, U=r, q=ring.elastic_slope(r))
            return U

        return along

    def along_surface(self, U: Array, case: path.Cases) -> Array:
        """The path once cracked through: U at the bar against U at the surface."""
        ring = self.take(case)
        return ring._march(r=ring.outer, U=U, q=np.zeros_like(U))[0]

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

    def _march(self, r: Array, U: Array, q: Array) -> tuple[Array, Array]:
        """Carry a state inwards from the radius r, zone by zone. Return U and q at the bar."""
        at = _At(r=r, U=U, q=q)
        first = _Branch(inner=self.inner, l0=self.pole, a_l0=self.pole)
        at = _cross_where(self._is_steep(r, U), at, first, least_s=KNEE)
        second = _Branch(inner=self.inner, l0=self.far_pole, a_l0=self.open_at)
        at = _cross_where((at.r > self.inner) & (self.open_at > at.U), at, second, least_s=0)

        # Whatever is left of the wall is open, and only passes the pressure on.
        spread = at.r / self.inner
        return at.U - at.r * at.q * np.log(spread), at.q * spread

    def _at_bar(self, U: Array, q: Array) -> AtBar:
        return AtBar(U=U, s=self._stress(self.inner, U), q=q)


class _At(NamedTuple):
    """The state at the radius that the march has come to."""

    r: Array
    U: Array
    q: Array


class _Branch(NamedTuple):
    """One straight branch of the law, in a ring with this inner radius."""

    inner: Array
    l0: Array
    a_l0: Array


def _crack_function(r: Array, l0: Array) -> Array:
    """Eq. 8 times l0², less a constant."""
    t = r / (l0 - r)
    return t + np.log(t)


def _cross_where(is_on: Any, at: _At, branch: _Branch, least_s: float) -> _At:
    """Cross the branch in the cases that are on it. Most often that is all of them, or none."""
    if is_on.all():
        return _cross_branch(at, branch, least_s)
    (on,) = np.nonzero(is_on)
    if not on.size:
        return at
    part = _cross_branch(
        _At._make(field[on] for field in at), _Branch._make(field[on] for field in branch), least_s
    )
    whole = _At._make(field.copy() for field in at)
    for field, values in zip(whole, part, strict=True):
        field[on] = values
    return whole


def _cross_branch(at: _At, branch: _Branch, least_s: float) -> _At:
    """The state at the bar, or else where the stress has fallen to the branch's least."""
    r, U, q = at
    inner, l0, a_l0 = branch
    to_pole = l0 - r
    s = (a_l0 - U) / to_pole
    constant = (q - s) * r * to_pole  # of integration, eq. 7
    at_start = _crack_function(r, l0)
    end_r = inner.copy()
    end_s = s + constant / l0**2 * (at_start - _crack_function(inner, l0))

    # In these cases the branch ends short of the bar.
    (short,) = np.nonzero(end_s < least_s)
    if short.size:
        t = wrightomega(at_start[short] + (s[short] - least_s) * l0[short] ** 2 / constant[short])
        end_r[short] = np.maximum(l0[short] * t / (1 + t), inner[short])
        end_s[short] = least_s

    to_pole = l0 - end_r
    return _At(r=end_r, U=a_l0 - end_s * to_pole, q=end_s + constant / (end_r * to_pole))
