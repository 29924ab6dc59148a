"""Equilibrium and the material law, integrated inwards through a cracking wall.

Stresses are over ft, and a displacement is E u / ft (a length). Cases run along the first axis.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from bondlib._checks import Array
from bondlib._path import Cases

#: Positions on the path: the load grows up to the first, then the front moves up to the second,
#: and beyond it the position grows with the logarithm of the surface's displacement.
FIRST_CRACK = 1.0
THROUGH = 2.0
# The sound shell is smooth, and needs only one step for this many in the cracked core.
_CORE_STEPS_PER_SHELL_STEP = 6

HoopLaw = Callable[[Array, Array], Array]


class Point(NamedTuple):
    """The state at one radius, with its radial and hoop stresses."""

    radius: Array
    displacement: Array
    radial: Array
    hoop: Array


class Wall(NamedTuple):
    """The radii, Poisson's ratio and softening law of each case.

    ``openings`` are the law's widths, each as the displacement that it causes, and then one
    endless width.
    """

    inner: Array
    outer: Array
    nu: Array
    openings: Array
    stress_ratios: Array

    def take(self, case: Cases) -> Wall:
        """The wall of the chosen cases."""
        return Wall(
            inner=self.inner[case],
            outer=self.outer[case],
            nu=self.nu[case],
            openings=self.openings[case],
            stress_ratios=self.stress_ratios[case],
        )

    def front(self, position: Array) -> Array:
        """The radius that the cracks have reached at this position on the path."""
        share = np.clip(position - FIRST_CRACK, 0, 1)
        return np.where(share < 1, self.inner * (self.outer / self.inner) ** share, self.outer)

    def points(self, position: Array, steps: int) -> Iterator[Point]:
        """The state at each step from the surface to the front, and from there to the bore."""
        front = self.front(position)
        zero = np.zeros_like(front)
        # The shell is linear, so any movement of its surface will do, scaled afterwards.
        shell_steps = max(steps // _CORE_STEPS_PER_SHELL_STEP, 1)
        shell = list(self._integrate(self.outer, front, zero + 1, zero, _sound, shell_steps))
        load = np.minimum(position, FIRST_CRACK) * np.exp(np.maximum(position - THROUGH, 0))
        scale = load / shell[-1].hoop
        is_through = position > THROUGH
        is_sound = position <= FIRST_CRACK
        for radius, u, radial, hoop in shell:
            hoop = np.where(is_through, self._cracked(radius, scale * hoop), scale * hoop)
            yield Point(radius=radius, displacement=scale * u, radial=scale * radial, hoop=hoop)

        u_at_front = scale * shell[-1].displacement
        radial_at_front = scale * shell[-1].radial
        core = self._integrate(front, self.inner, u_at_front, radial_at_front, self._cracked, steps)
        for point in core:
            yield point._replace(hoop=np.where(is_sound, load, point.hoop))

    def _cracked(self, radius: Array, trial: Array) -> Array:
        """The hoop stress once the cracks have opened far enough to take up the strain.

        ``trial`` is the stress that uncracked concrete would have. Where the law falls faster than
        the concrete can unload, the cracks jump to the next width that is stable.
        """
        trial = np.maximum(trial, 1)[..., None]
        taken_up = self.stress_ratios + self.openings / radius[..., None]
        # Interpolate between the two points of the law that enclose the trial stress.
        after = (taken_up > trial).argmax(axis=-1)[..., None]
        ends = np.concatenate([after - 1, after], axis=-1)
        trials = np.take_along_axis(taken_up, ends, axis=-1)
        every_stress = np.broadcast_to(self.stress_ratios, taken_up.shape)
        stresses = np.take_along_axis(every_stress, ends, axis=-1)
        share = (trial[..., 0] - trials[..., 0]) / (trials[..., 1] - trials[..., 0])
        return stresses[..., 0] + share * (stresses[..., 1] - stresses[..., 0])

    def _integrate(
        self, start: Array, end: Array, u: Array, radial: Array, law: HoopLaw, steps: int
    ) -> Iterator[Point]:
        """Runge-Kutta in ln r. Fixed steps keep a case's answer independent of its companions."""

        def slopes(log_radius: Array, state: Array) -> tuple[Array, Point]:
            radius = np.exp(log_radius)
            u, radial = state
            hoop = law(radius, u / radius + self.nu * radial)
            change = np.array([radius * (radial - self.nu * hoop), hoop - radial])
            return change, Point(radius=radius, displacement=u, radial=radial, hoop=hoop)

        state = np.array([u, radial])
        here = np.log(start) + np.zeros_like(u)
        span = np.log(end / start)
        # Closest at the start, where the stress behind a crack tip changes fastest.
        for share in np.diff(np.linspace(0, 1, steps + 1) ** 1.5):
            h = share * span
            k1, point = slopes(here, state)
            yield point
            k2, _ = slopes(here + h / 2, state + h / 2 * k1)
            k3, _ = slopes(here + h / 2, state + h / 2 * k2)
            k4, _ = slopes(here + h, state + h * k3)
            here = here + h
            state = state + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
        yield slopes(here, state)[1]


def _sound(_radius: Array, trial: Array) -> Array:
    return trial
