"""Load steps under displacement control, which can close in on a peak of the load."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from bondlib._checks import Array, flag, single, whole
from bondlib.meso._balance import Balancer, dot
from bondlib.meso._system import System, one_thread

# A step that ends below this share of the load before it was a jump.
_JUMP = 0.9
# The last step guides a new one that is up to this many times as long.
_FURTHEST_EXTRAPOLATION = 2.5
# A rising step that needs more iterations than this lies so near a peak that it could slip past.
_PATIENCE = 40
# These bring the last step before a peak to within a sixteenth of a whole step.
_HALVINGS = 4


class ConvergenceWarning(UserWarning):
    """Some load steps ended out of balance. The result's ``converged`` says which."""


@dataclass(frozen=True)
class Solver:
    """How a specimen is solved.

    Attributes:
        growth: The share by which the displacement grows from one step to the next.
        tolerance: The out-of-balance force allowed, as a share of the highest load so far.
        iterations: The number after which a step is reported as not converged.
        reuse_factor: Whether to precondition with an old factorisation while that pays. Otherwise
            every iteration factorises, which gives the same answer more slowly.
        memory_gb: A mesh that needs more is refused, GB. By default 80 % of the machine.
        progress: A function that gets a line of text for each step; try ``print``.
        find_peak: Whether to take shorter steps wherever the load is about to fall from its highest
            value. Otherwise only a step that is slow to converge is cut short, and a sudden peak
            can be too low by as much as the load rises in one step.

    >>> from bondlib.meso import Solver
    >>> Solver(progress=print).tolerance
    0.003
    """

    growth: float = 0.08
    tolerance: float = 0.003
    iterations: int = 400
    reuse_factor: bool = True
    memory_gb: float | None = None
    progress: Callable[[str], object] | None = None
    find_peak: bool = False

    def __post_init__(self) -> None:
        single("growth", self.growth, at_least=0.002, at_most=1)
        single("tolerance", self.tolerance, at_least=1e-8, at_most=0.1)
        whole("iterations", self.iterations, at_least=1)
        flag("find_peak", self.find_peak)
        flag("reuse_factor", self.reuse_factor)
        if self.memory_gb is not None:
            single("memory_gb", self.memory_gb, above=0)
        if self.progress is not None and not callable(self.progress):
            raise ValueError(f"progress must be a callable, such as print; got {self.progress!r}")


class Stepper:
    """Takes a system through rising displacements, and records the load at each.

    Args:
        system: The structure.
        pattern: The nodal forces at a load of 1 MPa, N. They also weight the mean displacement.
        area: The surface on which the load acts, mm².
        force_scale: The size of nodal forces at that load, against which balance is judged, N.
        solver: The settings.
    """

    def __init__(
        self, system: System, pattern: Array, *, area: float, force_scale: float, solver: Solver
    ) -> None:
        self._system = system
        self._pattern = pattern
        self._solver = solver
        self._area = area
        self._scale = force_scale
        self._highest = 0.0
        with one_thread():
            self._balancer = Balancer(system, pattern, solver.reuse_factor)
            self.moved = self._balancer.elastic()
        self.flexibility = self._mean(self.moved)
        self._before = np.zeros_like(pattern)
        self.displacements: list[float] = []
        self.loads: list[float] = []
        self.residuals: list[float] = []

    def steps(self, targets: Iterable[float]) -> Iterator[float]:
        """Step to each mean displacement in turn, and yield the displacement after every step.

        Shorter steps may come between two targets, to close in on a peak.
        """
        for target in targets:
            is_rising = bool(self.loads) and self.loads[-1] == self._highest
            if not self._step(target, give_up=self._is_near_peak if is_rising else None):
                yield from self._close_in(too_far=target)
                self._step(target, give_up=None)
            yield target

    def has_fallen_to(self, share: float) -> bool:
        """Whether the last load is below this share of the highest."""
        return bool(self.loads) and self.loads[-1] < share * self._highest

    def _is_near_peak(self, load: float, iteration: int) -> bool:
        if self._falls(load, iteration):
            return self._solver.find_peak
        return iteration >= _PATIENCE

    def _falls(self, load: float, iteration: int) -> bool:
        return load < self._highest

    def _close_in(self, too_far: float) -> Iterator[float]:
        """Bisect the way to ``too_far``, and take each step in which the load still rises."""
        for _ in range(_HALVINGS):
            middle = (self.displacements[-1] + too_far) / 2
            if self._step(middle, give_up=self._falls):
                yield middle
            else:
                too_far = middle

    def _step(self, target: float, give_up: Callable[[float, int], bool] | None) -> bool:
        """Find the balance at ``target``, and record it.

        Args:
            target: The mean displacement, mm.
            give_up: Is asked with the load and number of each iteration whether to stop trying.

        Returns:
            Whether the step was taken. If not, it has left no damage.
        """
        solver = self._solver
        with one_thread():
            for iteration, trial in enumerate(self._balancer.trials(self._first_guess(target))):
                if give_up and give_up(trial.load, iteration):
                    self._system.update(self.moved)
                    return False
                size = dot(trial.unbalanced, trial.unbalanced) ** 0.5
                residual = size / (self._scale * max(trial.load, self._highest))
                if residual < solver.tolerance or iteration == solver.iterations:
                    break
        for part in self._system.parts:
            part.material.commit()
        self._before = self.moved
        self.moved = trial.moved
        self._highest = max(trial.load, self._highest)
        self.displacements.append(target)
        self.loads.append(trial.load)
        self.residuals.append(residual)
        if solver.progress:
            state = "" if residual < solver.tolerance else ", NOT CONVERGED"
            line = f"{trial.load:.2f} MPa at {target:.4g} mm, {iteration} iterations"
            solver.progress(f"step {len(self.loads)}: {line}{state}")
        return True

    def _first_guess(self, target: float) -> Array:
        """Carry on as in the last step; or, if that is no guide, scale the present shape."""
        here = self._mean(self.moved)
        if len(self.loads) > 1 and self.loads[-1] > _JUMP * self.loads[-2]:
            ahead = (target - here) / (here - self._mean(self._before))
            if ahead < _FURTHEST_EXTRAPOLATION:
                return self.moved + ahead * (self.moved - self._before)
        return self.moved * target / here

    def _mean(self, moved: Array) -> float:
        return dot(self._pattern, moved) / self._area
