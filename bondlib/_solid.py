"""Linear elastic finite elements: four-node quadrilaterals in plane stress, and bricks."""

from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from bondlib._checks import Array

_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_CORNERS = {2: _SQUARE, 3: np.vstack([np.c_[_SQUARE, np.full(4, side)] for side in (-1, 1)])}
#: The pair of axes behind each strain: the normal ones, then the engineering shears.
STRAINS = {2: [(0, 0), (1, 1), (0, 1)], 3: [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)]}


def elasticity(nu: float, dimensions: int) -> Array:
    """Stress per strain for a modulus of 1."""
    shear = 1 / (2 * (1 + nu))
    lame = nu / (1 - nu**2) if dimensions == 2 else 2 * shear * nu / (1 - 2 * nu)
    is_normal = np.array([i == j for i, j in STRAINS[dimensions]], dtype=float)
    return lame * np.outer(is_normal, is_normal) + np.diag(shear * (1 + is_normal))


def strain_matrix(corners: Array, at: Array) -> tuple[Array, Array]:
    """Strain per nodal displacement at one natural point of each element, and the Jacobian."""
    count, nodes, dimensions = corners.shape
    signs = _CORNERS[dimensions]
    factors = (1 + signs * at) / 2
    natural = signs / 2 * factors.prod(axis=1, keepdims=True) / factors
    jacobian = np.einsum("ni,enj->eij", natural, corners)
    gradient = np.linalg.solve(jacobian, np.broadcast_to(natural.T, (count, dimensions, nodes)))
    matrix = np.zeros((count, len(STRAINS[dimensions]), nodes, dimensions))
    for row, (i, j) in enumerate(STRAINS[dimensions]):
        matrix[:, row, :, i], matrix[:, row, :, j] = gradient[:, j], gradient[:, i]
    return matrix.reshape(count, -1, nodes * dimensions), np.linalg.det(jacobian)


def element_stiffness(corners: Array, nu: float) -> Array:
    """For a modulus and thickness of 1. ``corners`` is element by node by axis."""
    dimensions = corners.shape[-1]
    material, stiffness = elasticity(nu, dimensions), np.zeros(())
    for point in product([-(3**-0.5), 3**-0.5], repeat=dimensions):
        matrix, volume = strain_matrix(corners, np.array(point))
        stiffness = stiffness + matrix.mT @ (material @ matrix) * volume[:, None, None]
    return stiffness


def element_unknowns(elements: NDArray[np.intp], dimensions: int) -> NDArray[np.intp]:
    """Unknowns are numbered node by node, with the axes together."""
    return (elements[:, :, None] * dimensions + np.arange(dimensions)).reshape(len(elements), -1)


def assemble(stiffness: Array, unknowns: NDArray[np.intp]) -> sparse.csc_array:
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
    return sparse.csc_array((stiffness.ravel(), (rows.ravel(), columns.ravel())))
