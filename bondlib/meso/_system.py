"""A structure's secant stiffness: applied without assembly, and factorised now and then."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded

from bondlib import _solid
from bondlib._checks import Array
from bondlib.meso._mesh import Indices

# Elements assembled at once, which bounds the memory that their matrices take.
_BATCH = 1000
# In single precision, the factor needs this share of the diagonal to hold loose pieces in place.
_SHIFTS = (3e-7, 3e-6, 3e-5, 3e-4)


class Material(Protocol):
    """Has a secant stiffness, which ``update`` tries at a strain and ``commit`` keeps."""

    tangent: Array

    def update(self, strain: Array) -> None: ...
    def commit(self) -> None: ...


class Elastic:
    """A material whose stiffness never changes."""

    def __init__(self, tangent: Array) -> None:
        self.tangent = tangent

    def update(self, strain: Array) -> None:
        """Do nothing, as the stiffness does not depend on the strain."""

    def commit(self) -> None:
        """Do nothing, as there is no history to keep."""


class Part(NamedTuple):
    """Elements of one material. ``strains`` is element by point by strain by unknown."""

    unknowns: Indices
    strains: Array
    weights: Array
    material: Material

    @classmethod
    def solid(cls, points: Array, cells: Indices, material: Material) -> Part:
        """Quadrilaterals or bricks, integrated at their Gauss points."""
        dimensions = points.shape[1]
        corners = points[cells]
        gauss = _solid.gauss_points(dimensions)
        shape = len(cells), len(gauss), len(_solid.STRAINS[dimensions]), cells.shape[1] * dimensions
        strains = np.empty(shape)
        weights = np.empty(shape[:2])
        for i, at in enumerate(gauss):
            strains[:, i], weights[:, i] = _solid.strain_matrix(corners, at)
        unknowns = _solid.element_unknowns(cells, dimensions)
        return cls(unknowns=unknowns, strains=strains, weights=weights, material=material)

    def strain(self, moved: Array) -> Array:
        """The strain at each point of each element, for these nodal displacements."""
        count, points, size, unknowns = self.strains.shape
        flat = self.strains.reshape(count, -1, unknowns) @ moved[self.unknowns][..., None]
        return flat.reshape(count, points, size)

    def mean(self, strain: Array) -> Array:
        """The mean strain of each element."""
        return np.einsum("epi,ep->ei", strain, self.weights) / self.weights.sum(axis=1)[:, None]

    def force(self, strain: Array, size: int) -> Array:
        """The nodal forces that hold these strains, on all ``size`` unknowns of the structure."""
        count, unknowns = self.unknowns.shape
        stress = (strain @ self.material.tangent * self.weights[..., None]).reshape(count, 1, -1)
        nodal = stress @ self.strains.reshape(count, -1, unknowns)
        return np.asarray(np.bincount(self.unknowns.ravel(), nodal.ravel(), size), dtype=float)

    def stiffness(self, rows: slice) -> Array:
        """The stiffness matrix of each of these elements."""
        strains = self.strains[rows]
        stresses = self.material.tangent[rows, None] @ strains * self.weights[rows, :, None, None]
        shape = len(strains), -1, strains.shape[-1]
        return strains.reshape(shape).mT @ stresses.reshape(shape)


class System:
    """Parts that share ``size`` unknowns, of which those in ``held`` cannot move."""

    def __init__(self, parts: list[Part], size: int, held: Indices | None = None) -> None:
        self.parts = parts
        self.size = size
        self.free = np.ones(size)
        if held is not None:
            self.free[held] = 0
        self.band = 1 + max(int(np.ptp(part.unknowns, axis=1).max()) for part in parts)
        self._factor = np.empty((self.band, size), np.float32, order="F")
        self.factorisations = 0

    def times(self, moved: Array, update: bool = False) -> Array:
        """Nodal forces; with ``update``, the materials first respond to this movement."""
        force = np.zeros(self.size)
        for part in self.parts:
            strain = part.strain(moved)
            if update:
                part.material.update(part.mean(strain))
            force += part.force(strain, self.size)
        return force * self.free

    def factorise(self) -> None:
        """Factorise the present stiffness, for use as a preconditioner.

        Single precision halves time and memory, and a preconditioner need not be exact.
        """
        self.factorisations += 1
        for shift in _SHIFTS:
            self._assemble()
            diagonal = self._factor[0]
            diagonal += shift * (diagonal + np.median(diagonal)) + (1 - self.free)
            with suppress(LinAlgError), _one_thread():
                self._factor = cholesky_banded(
                    self._factor, overwrite_ab=True, lower=True, check_finite=False
                )
                return
        raise ValueError("the stiffness cannot be factorised; are the inputs in N, mm and MPa?")

    def precondition(self, force: Array) -> Array:
        """The displacements that the last factorisation gives for these forces."""
        scale = np.abs(force).max() or 1
        single = (force / scale).astype(np.float32)
        return (
            scale * self.free * cho_solve_banded((self._factor, True), single, check_finite=False)
        )

    def _assemble(self) -> None:
        """Write the lower band of the stiffness over the factor, as LAPACK stores it."""
        self._factor[:] = 0
        flat = self._factor.T.reshape(-1)
        for part in self.parts:
            for start in range(0, len(part.unknowns), _BATCH):
                batch = slice(start, start + _BATCH)
                row = part.unknowns[batch, :, None]
                column = part.unknowns[batch, None, :]
                keep = (row >= column) & (self.free[row] * self.free[column] > 0)
                places = (column * (self.band - 1) + row)[keep]
                np.add.at(flat, places, part.stiffness(batch)[keep].astype(np.float32))


@cache
def _thread_pools() -> Any:
    try:
        from threadpoolctl import ThreadpoolController
    except ImportError:
        return None
    return ThreadpoolController()


def _one_thread() -> AbstractContextManager[object]:
    """Limit BLAS to one thread. More gain little, and are ten times slower on shared cores."""
    pools = _thread_pools()
    return pools.limit(limits=1, user_api="blas") if pools else nullcontext()
