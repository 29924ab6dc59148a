"""Load steps under displacement control, each solved by secant iterations."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bondlib._checks import Array, flag, single, whole
from bondlib.meso._system import System

# Each linear solve need only do this much better than the iteration that it serves.
_INNER_GAIN = 0.25
_MOST_INNER = 200
# The first, elastic solution sets the first step's size, and so is solved closely.
_ELASTIC_TOLERANCE = 1e-6
# A step that ends below this share of the load before it was a jump.
_JUMP = 0.9
# A factorisation costs about as much as one preconditioned iteration for each 30 of its band.
_BAND_PER_ITERATION = 30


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

    def __post_init__(self) -> None:
        single("growth", self.growth, at_least=0.002, at_most=1)
        single("tolerance", self.tolerance, at_least=1e-8, at_most=0.1)
        whole("iterations", self.iterations, at_least=1)
        flag("reuse_factor", self.reuse_factor)
        if self.memory_gb is not None:
            single("memory_gb", self.memory_gb, above=0)
        if self.progress is not None and not callable(self.progress):
            raise ValueError(f"progress must be a callable, such as print; got {self.progress!r}")


def dot(a: Array, b: Array) -> float:
    """The dot product, added in a fixed order.

    BLAS would add in an order that depends on its threads, and cracking magnifies rounding.
    """
    return float(np.einsum("i,i->", a, b))


class _Balance(NamedTuple):
    """Where the iterations of one step ended."""

    moved: Array
    load: float
    residual: float
    iterations: int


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
        self._wasted = 0  # iterations that a fresh factorisation would have spared
        self._highest = 0.0
        system.factorise()
        self.moved = self._relax(np.zeros_like(pattern), pattern, _ELASTIC_TOLERANCE * force_scale)
        self.flexibility = self._mean(self.moved)
        self._before = np.zeros_like(pattern)
        self.displacements: list[float] = []
        self.loads: list[float] = []
        self.residuals: list[float] = []

    def step(self, target: float) -> None:
        """Move to the mean displacement ``target``, find the balance there, and record it."""
        balance = self._balance(self._first_guess(target), target)
        for part in self._system.parts:
            part.material.commit()
        self._before = self.moved
        self.moved = balance.moved
        self._highest = max(balance.load, self._highest)
        self.displacements.append(target)
        self.loads.append(balance.load)
        self.residuals.append(balance.residual)
        if self._solver.progress:
            state = "" if balance.residual < self._solver.tolerance else ", NOT CONVERGED"
            line = f"{balance.load:.2f} MPa at {target:.4g} mm, {balance.iterations} iterations"
            self._solver.progress(f"step {len(self.loads)}: {line}{state}")

    def has_fallen_to(self, share: float) -> bool:
        """Whether the last load is below this share of the highest."""
        return bool(self.loads) and self.loads[-1] < share * self._highest

    def _first_guess(self, target: float) -> Array:
        """Carry on as in the last step; or, if that was a jump, scale the present shape."""
        here = self._mean(self.moved)
        if len(self.loads) > 1 and self.loads[-1] > _JUMP * self.loads[-2]:
            before = self._mean(self._before)
            return self.moved + (self.moved - self._before) * (target - here) / (here - before)
        return self.moved * target / here

    def _balance(self, moved: Array, target: float) -> _Balance:
        """Secant iterations, each of which keeps the mean displacement at ``target``."""
        system = self._system
        solver = self._solver
        for iteration in range(int(solver.iterations) + 1):
            force = system.times(moved, update=True)
            load = dot(force, moved) / (target * self._area)  # does the same work as the forces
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
        return _Balance(moved=moved, load=load, residual=residual, iterations=iteration)

    def _mean(self, moved: Array) -> float:
        return dot(self._pattern, moved) / self._area

    def _relax(self, moved: Array, unbalanced: Array, goal: float) -> Array:
        """Move by conjugate gradients until the unbalanced force is less than ``goal``.

        SciPy's would add with BLAS, and cannot stop on this measure.
        """
        direction = np.zeros_like(moved)
        last_work = 1.0
        for count in range(_MOST_INNER):
            eased = self._system.precondition(unbalanced)
            work = dot(unbalanced, eased)
            direction = eased + work / last_work * direction
            last_work = work
            force = self._system.times(direction)
            length = work / dot(direction, force)
            moved = moved + length * direction
            unbalanced = unbalanced - length * force
            self._wasted += count > 0
            if dot(unbalanced, unbalanced) < goal**2:
                break
        return moved
