"""Equilibrium and the material law, integrated inwards through a cracking wall.

Stresses are over ft, and a displacement is E u / ft (a length). Cases run along the first axis.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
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
        cracked = self._cracked_law()
        # The shell is linear, so any movement of its surface will do, scaled afterwards.
        shell_steps = max(steps // _CORE_STEPS_PER_SHELL_STEP, 1)
        shell = list(self._integrate(self.outer, front, zero + 1, zero, _sound, shell_steps))
        load = np.minimum(position, FIRST_CRACK) * np.exp(np.maximum(position - THROUGH, 0))
        scale = load / shell[-1].hoop
        is_through = position > THROUGH
        is_sound = position <= FIRST_CRACK
        for radius, u, radial, hoop in shell:
            hoop = np.where(is_through, cracked(radius, scale * hoop), scale * hoop)
            yield Point(radius=radius, displacement=scale * u, radial=scale * radial, hoop=hoop)

        u_at_front = scale * shell[-1].displacement
        radial_at_front = scale * shell[-1].radial
        core = self._integrate(front, self.inner, u_at_front, radial_at_front, cracked, steps)
        for point in core:
            yield point._replace(hoop=np.where(is_sound, load, point.hoop))

    def _cracked_law(self) -> HoopLaw:
        """The hoop stress once the cracks have opened far enough to take up the strain.

        ``trial`` is the stress that uncracked concrete would have. Where the law falls faster than
        the concrete can unload, the cracks jump to the next width that is stable.
        """
        # Each straight line of each law, in flat lists that one index can read.
        ratios = self.stress_ratios[..., :-1].ravel()
        openings = self.openings[..., :-1].ravel()
        falls = np.diff(self.stress_ratios).ravel()
        widenings = np.diff(self.openings).ravel()
        lines = self.openings.shape[-1] - 1
        first_line = lines * np.arange(self.inner.size).reshape(self.inner.shape)
        end_ratios = self.stress_ratios[..., 1:]
        end_openings = self.openings[..., 1:]

        def law(radius: Array, trial: Array) -> Array:
            trial = np.maximum(trial, 1)
            taken_up = end_ratios + end_openings / radius[..., None]
            line = first_line + (taken_up > trial[..., None]).argmax(axis=-1)
            ratio = ratios[line]
            fall = falls[line]
            share = ((trial - ratio) * radius - openings[line]) / (fall * radius + widenings[line])
            return ratio + share * fall

        return law

    def _integrate(
        self, start: Array, end: Array, u: Array, radial: Array, law: HoopLaw, steps: int
    ) -> Iterator[Point]:
        """Runge-Kutta in ln r. Fixed steps keep a case's answer independent of its companions."""

        def slopes(radius: Array, u: Array, radial: Array) -> tuple[Array, Array, Array]:
            """The rates of u and of the radial stress, and the hoop stress."""
            hoop = law(radius, u / radius + self.nu * radial)
            return radius * (radial - self.nu * hoop), hoop - radial, hoop

        radius = start + np.zeros_like(u)
        span = np.log(end / start)
        # Closest at the start, where the stress behind a crack tip changes fastest.
        for before, after in pairwise(np.linspace(0, 1, steps + 1) ** 1.5):
            h = (after - before) * span
            half = h / 2
            middle = radius * np.exp(half)
            du1, ds1, hoop = slopes(radius, u, radial)
            yield Point(radius=radius, displacement=u, radial=radial, hoop=hoop)
            radius = start * np.exp(after * span)
            du2, ds2, _ = slopes(middle, u + half * du1, radial + half * ds1)
            du3, ds3, _ = slopes(middle, u + half * du2, radial + half * ds2)
            du4, ds4, _ = slopes(radius, u + h * du3, radial + h * ds3)
            u = u + h / 6 * (du1 + 2 * (du2 + du3) + du4)
            radial = radial + h / 6 * (ds1 + 2 * (ds2 + ds3) + ds4)
        yield Point(radius=radius, displacement=u, radial=radial, hoop=slopes(radius, u, radial)[2])


def _sound(_radius: Array, trial: Array) -> Array:
    return trial
