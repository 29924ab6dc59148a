"""A Cholesky factor by nested dissection, in dense blocks of single precision.

The mesh is cut in two, each half is cut again, and so on. The unknowns inside a piece are
eliminated before those on the cut that made it, so the work is done in a few dense blocks. At Wu's
size they hold a third of the numbers of a banded factor. Single precision halves time and memory,
and a preconditioner need not be exact.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import LinAlgError, blas, lapack

from bondlib._checks import Array
from bondlib.meso._mesh import Indices

Singles: TypeAlias = NDArray[np.float32]
Mask: TypeAlias = NDArray[np.bool_]

# A piece with this many unknowns is not cut. Smaller ones cost more in calls than they save.
_SMALL_PIECE = 300


class _Block(NamedTuple):
    """One stage of the elimination.

    Attributes:
        unknowns: Those that it eliminates, then those on the border of its piece.
        own: How many it eliminates.
        elements: For a piece that is not cut, its elements in each part. Otherwise empty.
    """

    unknowns: Indices
    own: int
    elements: list[Indices]


class Factor:
    """Plans the elimination once, and carries it out for any stiffness of the same elements.

    Args:
        unknowns: For each part of the structure, the unknowns of each element.
        places: For each part, the coordinates of each element along which the mesh may be cut.
        is_free: Which unknowns can move. The others are left out.
    """

    def __init__(self, unknowns: Sequence[Indices], places: Sequence[Array], is_free: Mask) -> None:
        self._unknowns = unknowns
        self._places = places
        self._is_free = is_free
        self._blocks: list[_Block] = []  # both halves of a piece come before its cut
        self._inverses: list[Singles] = []
        self._dissect([np.arange(len(part)) for part in unknowns], np.arange(0))

    def factorise(self, stiffnesses: Sequence[Singles], springs: Array) -> None:
        """Factorise the sum of each part's element matrices and a spring on each unknown.

        Raises:
            LinAlgError: If rounding leaves the sum short of positive definite.
        """
        self._inverses.clear()
        waiting: list[tuple[Indices, Singles]] = []  # each piece's border, and its stiffness there
        for block in self._blocks:
            if block.elements:
                matrix = self._assemble(block, stiffnesses)
            else:
                matrix = self._spread(block, *waiting.pop())
                matrix += self._spread(block, *waiting.pop())
            own = np.arange(block.own)
            matrix[own, own] += springs[block.unknowns[own]]
            inverse, condensed = _eliminate(matrix, block.own)
            self._inverses.append(inverse)
            waiting.append((block.unknowns[block.own :], condensed))

    def solve(self, force: Array) -> Array:
        """The displacements under these forces."""
        scale = np.abs(force).max() or 1.0
        values = (force * self._is_free / scale).astype(np.float32)
        stages = list(zip(self._blocks, self._inverses, strict=True))
        for (unknowns, count, _), inverse in stages:
            local = values[unknowns]
            passed_on = inverse @ local[:count]
            passed_on[count:] += local[count:]
            values[unknowns] = passed_on
        for (unknowns, count, _), inverse in reversed(stages):
            values[unknowns[:count]] = values[unknowns] @ inverse
        return scale * values.astype(float)

    def _dissect(self, elements: list[Indices], around: Indices) -> None:
        """Add the blocks of a piece, given the unknowns of the block that it was cut from."""
        is_used = self._used_by(elements)
        halves = self._best_halves(elements) if is_used.sum() > _SMALL_PIECE else []
        # The border keeps its order, so a lower triangle here is one in the larger block too.
        border = around[is_used[around]]
        is_own = self._shared_by(halves) if halves else is_used
        is_own[border] = False
        own = np.flatnonzero(is_own)
        unknowns = np.concatenate([own, border])
        for half in halves:
            self._dissect(half, unknowns)
        block = _Block(unknowns=unknowns, own=len(own), elements=[] if halves else elements)
        self._blocks.append(block)

    def _best_halves(self, elements: list[Indices]) -> list[list[Indices]]:
        """Of the cuts through the middle of each coordinate, the one with fewest unknowns."""
        places = [place[chosen] for place, chosen in zip(self._places, elements, strict=True)]
        together = np.concatenate(places)
        middles = np.partition(together, len(together) // 2, axis=0)[len(together) // 2]
        options = []
        for axis in np.flatnonzero(middles > together.min(axis=0)):
            is_below = [place[:, axis] < middles[axis] for place in places]
            pairs = list(zip(elements, is_below, strict=True))
            below = [chosen[mask] for chosen, mask in pairs]
            above = [chosen[~mask] for chosen, mask in pairs]
            options.append([below, above])
        return min(options, key=lambda halves: self._shared_by(halves).sum(), default=[])

    def _used_by(self, elements: list[Indices]) -> Mask:
        is_used = np.zeros_like(self._is_free)
        for unknowns, chosen in zip(self._unknowns, elements, strict=True):
            is_used[unknowns[chosen]] = True
        return is_used & self._is_free

    def _shared_by(self, halves: list[list[Indices]]) -> Mask:
        return self._used_by(halves[0]) & self._used_by(halves[1])

    def _positions(self, unknowns: Indices) -> Indices:
        """Where each unknown of the structure is among these; one past their end if absent."""
        positions = np.full(len(self._is_free), len(unknowns))
        positions[unknowns] = np.arange(len(unknowns))
        return positions

    def _assemble(self, block: _Block, stiffnesses: Sequence[Singles]) -> Singles:
        """The stiffness of a piece that is not cut."""
        positions = self._positions(block.unknowns)
        size = len(block.unknowns) + 1  # the last row and column collect the held unknowns
        matrix = np.zeros(size * size, np.float32)
        for unknowns, stiffness, chosen in zip(
            self._unknowns, stiffnesses, block.elements, strict=True
        ):
            rows = positions[unknowns[chosen]]
            entries = rows[:, :, None] * size + rows[:, None, :]
            np.add.at(matrix, entries.ravel(), stiffness[chosen].ravel())
        return matrix.reshape(size, size)[:-1, :-1]

    def _spread(self, block: _Block, border: Indices, condensed: Singles) -> Singles:
        """The stiffness of one half on its border, among all the unknowns of the block."""
        padded = np.zeros((len(border) + 1, len(border) + 1), np.float32)
        padded[:-1, :-1] = condensed
        positions = self._positions(border)[block.unknowns]
        # Nothing is out of range, but "clip" spares the check.
        return padded.take(positions, axis=1, mode="clip").take(positions, axis=0)


def _eliminate(matrix: Singles, count: int) -> tuple[Singles, Singles]:
    """Eliminate the first unknowns of the matrix [[A, B'], [B, C]], where A = L L'.

    Only the lower triangle of a stiffness is read or kept up to date.

    Returns:
        The inverse of L stacked on -B / A, and the stiffness C - (B / A) B' of the rest.
    """
    if count == 0:
        return matrix[:, :0], matrix
    lower, failed_at = lapack.spotrf(matrix[:count, :count], lower=True)
    if failed_at:
        raise LinAlgError("the stiffness is not positive definite")
    inverse, _ = lapack.strtri(lower, lower=True, overwrite_c=True)
    if count == len(matrix):
        return inverse, matrix[count:, count:]
    # BLAS works on columns, so it is handed transposes, in which the triangle is the upper one.
    coupling = blas.strmm(1, inverse, matrix[count:, :count].T, lower=True)
    condensed = blas.ssyrk(-1, coupling, 1, matrix[count:, count:].T, trans=True, lower=False)
    passed_on = blas.strmm(-1, inverse, coupling, lower=True, trans_a=True, overwrite_b=True)
    return np.vstack([inverse, passed_on.T]), condensed.T
