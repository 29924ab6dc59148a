"""A structure's secant stiffness: applied without assembly, and factorised now and then."""

import os
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded

from bondlib import _solid
from bondlib._checks import Array
from bondlib.meso._mesh import Indices

_BATCH = 1000
# In single precision, the factor needs this share of the diagonal to hold loose pieces in place.
_SHIFTS = (3e-7, 3e-6, 3e-5, 3e-4)
_GIGABYTE = 1e9


class Material(Protocol):
    tangent: Array

    def update(self, strain: Array) -> None: ...
    def commit(self) -> None: ...


class Elastic:
    def __init__(self, tangent: Array) -> None:
        self.tangent = tangent

    def update(self, strain: Array) -> None:
        """Nothing depends on the strain."""

    def commit(self) -> None:
        """Nor is there any history."""


class Part(NamedTuple):
    """Elements of one material. ``strains`` is element by point by strain by unknown."""

    unknowns: Indices
    strains: Array
    weights: Array
    material: Material

    @classmethod
    def solid(cls, points: Array, cells: Indices, material: Material) -> "Part":
        size, corners = points.shape[1], points[cells]
        gauss = list(product([-(3**-0.5), 3**-0.5], repeat=size))
        shape = len(cells), len(gauss), len(_solid.STRAINS[size]), cells.shape[1] * size
        strains, weights = np.empty(shape), np.empty(shape[:2])
        for i, at in enumerate(gauss):
            strains[:, i], weights[:, i] = _solid.strain_matrix(corners, np.array(at))
        return cls(_solid.element_unknowns(cells, size), strains, weights, material)

    def strain(self, moved: Array) -> Array:
        count, points, size, unknowns = self.strains.shape
        flat = self.strains.reshape(count, -1, unknowns) @ moved[self.unknowns][..., None]
        return flat.reshape(count, points, size)

    def mean(self, strain: Array) -> Array:
        return np.einsum("epi,ep->ei", strain, self.weights) / self.weights.sum(axis=1)[:, None]

    def force(self, strain: Array, size: int) -> Array:
        count, unknowns = self.unknowns.shape
        stress = (strain @ self.material.tangent * self.weights[..., None]).reshape(count, 1, -1)
        nodal = stress @ self.strains.reshape(count, -1, unknowns)
        return np.asarray(np.bincount(self.unknowns.ravel(), nodal.ravel(), size), dtype=float)

    def stiffness(self, rows: slice) -> Array:
        strains = self.strains[rows]
        stresses = self.material.tangent[rows, None] @ strains * self.weights[rows, :, None, None]
        shape = len(strains), -1, strains.shape[-1]
        return strains.reshape(shape).mT @ stresses.reshape(shape)


class System:
    def __init__(self, parts: list[Part], size: int, held: Indices | None = None) -> None:
        self.parts, self.size, self.free = parts, size, np.ones(size)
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
        """Single precision halves time and memory, and a preconditioner need not be exact."""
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
        scale = np.abs(force).max() or 1
        single = (force / scale).astype(np.float32)
        return (
            scale * self.free * cho_solve_banded((self._factor, True), single, check_finite=False)
        )

    def _assemble(self) -> None:
        self._factor[:] = 0
        flat = self._factor.T.reshape(-1)
        for part in self.parts:
            for start in range(0, len(part.unknowns), _BATCH):
                batch = slice(start, start + _BATCH)
                row, column = part.unknowns[batch, :, None], part.unknowns[batch, None, :]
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
    """Threads gain little on a band, and slow it tenfold when workers share the cores."""
    pools = _thread_pools()
    return pools.limit(limits=1, user_api="blas") if pools else nullcontext()


def require_memory(rings: int, around: int, layers: int, limit_gb: float | None) -> None:
    """Refuse a mesh before anything is allocated. ``layers`` is zero in two dimensions."""
    size = 3 if layers else 2
    per_ring = size * around * (layers + 1)
    factor = 4.0 * per_ring * (rings + 1) * (per_ring + 3 * size * (layers + 2))
    needed = (factor + rings * around * max(layers, 1) * (17_000 if layers else 3500)) / _GIGABYTE
    limit = _available() if limit_gb is None else limit_gb
    if needed > limit:
        raise ValueError(
            f"this mesh needs about {needed:.3g} GB, and the limit is {limit:.3g} GB; "
            "use fewer elements, or raise Solver.memory_gb"
        )


def _available() -> float:
    """Four fifths of the machine, or of the container; 4 GB if neither can be read."""
    limits = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(ValueError, OSError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    return 0.8 * min(limits) / _GIGABYTE if limits else 4
