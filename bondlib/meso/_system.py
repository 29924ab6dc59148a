"""A structure's secant stiffness: applied without assembly, and factorised now and then."""

from __future__ import annotations

import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache
from typing import Any, Protocol

import numpy as np
from scipy.linalg import LinAlgError

from bondlib import _solid
from bondlib._checks import Array
from bondlib.meso._factor import Factor, Singles
from bondlib.meso._mesh import Indices

# In single precision, the factor needs this share of the diagonal to hold loose pieces in place.
_SHIFTS = (3e-7, 3e-6, 3e-5, 3e-4)


class Material(Protocol):
    """Has a secant stiffness, which ``update`` tries at a strain and ``commit`` keeps.

    Attributes:
        tangent: Each element's stiffness against its mean strain.
        bending: Its stiffness against the variation of the strain about that mean.
    """

    tangent: Array
    bending: Array

    def update(self, strain: Array) -> None: ...
    def commit(self) -> None: ...


class Elastic:
    """A material whose stiffness never changes."""

    def __init__(self, tangent: Array) -> None:
        self.tangent = tangent
        self.bending = tangent

    def update(self, strain: Array) -> None:
        """Do nothing, as the stiffness does not depend on the strain."""

    def commit(self) -> None:
        """Do nothing, as there is no history to keep."""


class Part:
    """Elements of one material, in stacks whose members have one shape.

    A stack shares its strain matrices, so they stay in the processor's cache and serve all its
    elements in one product.

    Args:
        unknowns: By element, stack after stack.
        strains: Strain per displacement, by stack, integration point, strain and unknown.
        weights: The volume or area of each integration point, by stack and point.
        material: Has one state for each element.
    """

    def __init__(
        self, *, unknowns: Indices, strains: Array, weights: Array, material: Material
    ) -> None:
        self.unknowns = unknowns
        self.weights = weights
        self.material = material
        stacks, _, self._components, size = strains.shape
        self._stacked = unknowns.reshape(stacks, -1, size)
        volumes = weights.sum(axis=1, keepdims=True)
        mean = np.einsum("sp,spiu->siu", weights / volumes, strains)[:, None]
        self._to_mean = np.ascontiguousarray(mean[:, 0].mT)
        # The mean strain comes first, and then each point's departure from it. With the root of
        # the weight in it, one matrix gives both the strains and the forces.
        rows = np.concatenate([mean, strains - mean], axis=1)
        rows *= np.sqrt(np.hstack([volumes, weights]))[..., None, None]
        self._to_forces = rows.reshape(stacks, -1, size)
        self._to_strains = np.ascontiguousarray(self._to_forces.mT)

    @classmethod
    def solid(cls, points: Array, cells: Indices, material: Material, layers: int = 1) -> Part:
        """Quadrilaterals, or bricks in stacks of ``layers``, integrated at their Gauss points."""
        dimensions = points.shape[1]
        corners = points[cells[::layers]]
        at_points = [_solid.strain_matrix(corners, at) for at in _solid.gauss_points(dimensions)]
        return cls(
            unknowns=_solid.element_unknowns(cells, dimensions),
            strains=np.stack([matrix for matrix, _ in at_points], axis=1),
            weights=np.stack([volume for _, volume in at_points], axis=1),
            material=material,
        )

    def mean_strain(self, moved: Array) -> Array:
        """The mean strain of each element, for these nodal displacements."""
        return (moved.take(self._stacked) @ self._to_mean).reshape(-1, self._components)

    def force(self, moved: Array) -> Array:
        """The nodal forces that hold these displacements, on all the structure's unknowns."""
        stacked = moved.take(self._stacked) @ self._to_strains
        strain = stacked.reshape(len(self.unknowns), -1, self._components)
        stress = strain @ self.material.bending
        stress[:, 0] = np.einsum("eij,ej->ei", self.material.tangent, strain[:, 0])
        nodal = stress.reshape(stacked.shape) @ self._to_forces
        return np.asarray(np.bincount(self.unknowns.ravel(), nodal.ravel(), len(moved)), float)

    def stiffness(self) -> Singles:
        """The stiffness matrix of each element."""
        stacks, layers, size = self._stacked.shape
        strains = self._to_forces.reshape(stacks, -1, self._components, size)
        stiffness = np.empty((stacks, layers, size, size), np.float32)
        for layer in range(layers):
            stresses = self.material.bending[layer::layers, None] @ strains
            stresses[:, 0] = self.material.tangent[layer::layers] @ strains[:, 0]
            stiffness[:, layer] = self._to_strains @ stresses.reshape(stacks, -1, size)
        return stiffness.reshape(-1, size, size)


class System:
    """Parts that share the nodes at ``points``. The unknowns in ``held`` cannot move."""

    def __init__(self, parts: list[Part], points: Array, held: Indices | None = None) -> None:
        self.parts = parts
        self.size = points.size
        self.free = np.ones(self.size, dtype=bool)
        if held is not None:
            self.free[held] = False
        unknowns = [part.unknowns for part in parts]
        places = [_polar_centres(points, one) for one in unknowns]
        self._factor = Factor(unknowns, places, self.free)
        self.factorisations = 0

    def update(self, moved: Array) -> None:
        """Let the materials respond to this movement."""
        for part in self.parts:
            part.material.update(part.mean_strain(moved))

    def times(self, moved: Array) -> Array:
        """The nodal forces that the present stiffness gives for this movement."""
        return sum(part.force(moved) for part in self.parts) * self.free

    def factorise(self) -> None:
        """Factorise the present stiffness, for use as a preconditioner."""
        self.factorisations += 1
        stiffnesses = [part.stiffness() for part in self.parts]
        diagonal = np.zeros(self.size)
        for part, stiffness in zip(self.parts, stiffnesses, strict=True):
            np.add.at(diagonal, part.unknowns, stiffness.diagonal(axis1=1, axis2=2).astype(float))
        for shift in _SHIFTS:
            with suppress(LinAlgError):
                self._factor.factorise(stiffnesses, shift * (diagonal + np.median(diagonal)))
                return
        raise ValueError("the stiffness cannot be factorised; are the inputs in N, mm and MPa?")

    def precondition(self, force: Array) -> Array:
        """The displacements that the last factorisation gives for these forces."""
        return self._factor.solve(force)


def _polar_centres(points: Array, unknowns: Indices) -> Array:
    """The radius, angle and height of each element, rounded so that a row of them agrees."""
    dimensions = points.shape[1]
    centres = points[unknowns[:, ::dimensions] // dimensions].mean(axis=1) / np.abs(points).max()
    x, y, *height = centres.T
    return np.column_stack([np.hypot(x, y), np.arctan2(y, x), *height]).round(9)


@cache
def _thread_pools() -> Any:
    if sys.platform == "emscripten":
        return None  # a browser has one thread anyway
    try:
        from threadpoolctl import ThreadpoolController
    except ImportError:
        return None
    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    """Limit BLAS to one thread. More gain little, and are ten times slower on shared cores."""
    pools = _thread_pools()
    return pools.limit(limits=1, user_api="blas") if pools else nullcontext()
