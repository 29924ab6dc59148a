"""Load steps under displacement control, each solved by secant iterations."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bondlib._checks import Array, single, whole
from bondlib.meso._system import System

# Each linear solve need only do this much better than the iteration that it serves.
_INNER_GAIN, _MOST_INNER = 0.25, 200
# A factorisation costs about as much as one preconditioned iteration for each 30 of its band.
_BAND_PER_ITERATION = 30


class ConvergenceWarning(UserWarning):
    """Some load steps ended out of balance. The result's ``converged`` says which."""


@dataclass(frozen=True)
class Solver:
    """How a specimen is solved.

    >>> Solver(progress=print).tolerance
    0.003
    """

    growth: float = 0.08  #: Of the displacement from one step to the next, as a share.
    tolerance: float = 0.003  #: Out-of-balance force over the highest load so far.
    iterations: int = 400  #: After which a step is reported as not converged.
    #: Precondition with an old factorisation while that pays. Otherwise factorise at every
    #: iteration, which gives the same answer more slowly.
    reuse_factor: bool = True
    memory_gb: float | None = None  #: Refuse a larger mesh. By default 80 % of the machine.
    progress: Callable[[str], object] | None = None  #: Gets a line for each step; try ``print``.

    def __post_init__(self) -> None:
        single("growth", self.growth, at_least=0.002, at_most=1)
        single("tolerance", self.tolerance, at_least=1e-8, at_most=0.1)
        whole("iterations", self.iterations, at_least=1)
        if self.memory_gb is not None:
            single("memory_gb", self.memory_gb, above=0)
        if self.progress is not None and not callable(self.progress):
            raise ValueError(f"progress must be a callable, such as print; got {self.progress!r}")


def dot(a: Array, b: Array) -> float:
    """BLAS would add in an order that depends on its threads, and cracking magnifies rounding."""
    return float(np.einsum("i,i->", a, b))


class Stepper:
    """``pattern`` is the nodal force at a load of 1, and the displacement is its weighted mean.

    ``force_scale`` is the size of nodal forces at that load, against which balance is judged.
    """

    def __init__(
        self, system: System, pattern: Array, area: float, force_scale: float, solver: Solver
    ) -> None:
        self._system, self._pattern, self._solver = system, pattern, solver
        self._area, self._scale = area, force_scale
        self._wasted, self._highest = 0, 0.0
        system.factorise()
        self.moved = self._relax(np.zeros_like(pattern), pattern, 1e-6 * force_scale)
        self.flexibility = self._mean(self.moved)
        self._before = np.zeros_like(pattern)
        self.displacements: list[float] = []
        self.loads: list[float] = []
        self.residuals: list[float] = []

    def step(self, target: float) -> None:
        system, solver = self._system, self._solver
        here, before = self._mean(self.moved), self._mean(self._before)
        moved = self.moved * target / here
        # Carrying on as in the last step is the better guess, unless that step was a jump.
        if len(self.loads) > 1 and self.loads[-1] > 0.9 * self.loads[-2]:
            moved = self.moved + (self.moved - self._before) * (target - here) / (here - before)
        for iteration in range(int(solver.iterations) + 1):
            force = system.times(moved, update=True)
            load = dot(force, moved) / (target * self._area)
            unbalanced = load * self._pattern - force
            size = dot(unbalanced, unbalanced) ** 0.5
            residual = size / (self._scale * max(load, self._highest))
            if residual < solver.tolerance or iteration == solver.iterations:
                break
            if not solver.reuse_factor or self._wasted * _BAND_PER_ITERATION > system.band:
                system.factorise()
                self._wasted = 0
            moved = self._relax(moved, unbalanced, _INNER_GAIN * size)
            moved *= target / self._mean(moved)
        for part in system.parts:
            part.material.commit()
        self._before, self.moved, self._highest = self.moved, moved, max(load, self._highest)
        self.displacements.append(target)
        self.loads.append(load)
        self.residuals.append(residual)
        if solver.progress:
            state = "" if residual < solver.tolerance else ", NOT CONVERGED"
            line = f"{load:.2f} MPa at {target:.4g} mm, {iteration} iterations{state}"
            solver.progress(f"step {len(self.loads)}: {line}")

    def has_fallen_to(self, share: float) -> bool:
        return bool(self.loads) and self.loads[-1] < share * self._highest

    def _mean(self, moved: Array) -> float:
        return dot(self._pattern, moved) / self._area

    def _relax(self, moved: Array, unbalanced: Array, goal: float) -> Array:
        """Conjugate gradients. SciPy's would add with BLAS, and cannot stop on this measure."""
        direction, last = np.zeros_like(moved), 1.0
        for count in range(_MOST_INNER):
            eased = self._system.precondition(unbalanced)
            work = dot(unbalanced, eased)
            direction, last = eased + work / last * direction, work
            force = self._system.times(direction)
            length = work / dot(direction, force)
            moved, unbalanced = moved + length * direction, unbalanced - length * force
            self._wasted += count > 0
            if dot(unbalanced, unbalanced) < goal**2:
                break
        return moved
