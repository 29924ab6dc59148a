"""Equilibrium and the material law, integrated inwards through a cracking wall.

Stresses are over ft, and a displacement is E u / ft (a length). Cases run along the first axis.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from bondlib._checks import Array
from bondlib._path import Cases

#: Positions on the path: the load grows up to the first, then the front moves up to the second,
#: and beyond it the position grows with the logarithm of the surface's displacement.
FIRST_CRACK, THROUGH = 1.0, 2.0

HoopLaw = Callable[[Array, Array], Array]


class Point(NamedTuple):
    radius: Array
    displacement: Array
    radial: Array
    hoop: Array


class Wall(NamedTuple):
    inner: Array
    outer: Array
    nu: Array
    #: The law's widths, each as the displacement that it causes; then one endless width.
    openings: Array
    stress_ratios: Array

    def take(self, case: Cases) -> "Wall":
        return Wall(*(field[case] for field in self))

    def front(self, position: Array) -> Array:
        share = np.clip(position - FIRST_CRACK, 0, 1)
        return np.where(share < 1, self.inner * (self.outer / self.inner) ** share, self.outer)

    def points(self, position: Array, steps: int) -> Iterator[Point]:
        """From the surface to the front, and from there to the bore."""
        front = self.front(position)
        zero = np.zeros_like(front)
        # The shell is linear, so any movement of its surface will do, scaled afterwards.
        shell = list(self._march(self.outer, front, zero + 1, zero, _sound, max(steps // 6, 1)))
        load = np.minimum(position, FIRST_CRACK) * np.exp(np.maximum(position - THROUGH, 0))
        scale = load / shell[-1].hoop
        is_through, is_sound = position > THROUGH, position <= FIRST_CRACK
        for radius, u, radial, hoop in shell:
            hoop = np.where(is_through, self._cracked(radius, scale * hoop), scale * hoop)
            yield Point(radius, scale * u, scale * radial, hoop)
        for point in self._march(
            front, self.inner, scale * u, scale * radial, self._cracked, steps
        ):
            yield point._replace(hoop=np.where(is_sound, load, point.hoop))

    def _cracked(self, radius: Array, trial: Array) -> Array:
        """The hoop stress once the cracks have opened far enough to take up the strain.

        ``trial`` is the stress that uncracked concrete would have. Where the law falls faster than
        the concrete can unload, the cracks jump to the next width that is stable.
        """
        trial = np.maximum(trial, 1)[..., None]
        taken_up = self.stress_ratios + self.openings / radius[..., None]
        after = (taken_up > trial).argmax(axis=-1)[..., None]
        ends = np.concatenate([after - 1, after], axis=-1)
        g = np.take_along_axis(taken_up, ends, axis=-1)
        s = np.take_along_axis(np.broadcast_to(self.stress_ratios, taken_up.shape), ends, axis=-1)
        share = (trial[..., 0] - g[..., 0]) / (g[..., 1] - g[..., 0])
        return s[..., 0] + share * (s[..., 1] - s[..., 0])

    def _march(
        self, start: Array, end: Array, u: Array, radial: Array, law: HoopLaw, steps: int
    ) -> Iterator[Point]:
        """Runge-Kutta in ln r. Fixed steps keep a case's answer independent of its companions."""

        def slopes(log_radius: Array, state: Array) -> tuple[Array, Point]:
            radius, (u, radial) = np.exp(log_radius), state
            hoop = law(radius, u / radius + self.nu * radial)
            change = np.array([radius * (radial - self.nu * hoop), hoop - radial])
            return change, Point(radius, u, radial, hoop)

        state = np.array([u, radial])
        here, span = np.log(start) + np.zeros_like(u), np.log(end / start)
        # Closest at the start, where the stress behind a crack tip changes fastest.
        for share in np.diff(np.linspace(0, 1, steps + 1) ** 1.5):
            h = share * span
            k1, point = slopes(here, state)
            yield point
            k2, _ = slopes(here + h / 2, state + h / 2 * k1)
            k3, _ = slopes(here + h / 2, state + h / 2 * k2)
            k4, _ = slopes(here + h, state + h * k3)
            here, state = here + h, state + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
        yield slopes(here, state)[1]


def _sound(_radius: Array, trial: Array) -> Array:
    return trial
