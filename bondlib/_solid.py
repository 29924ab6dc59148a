"""Linear elastic finite elements: four-node quadrilaterals in plane stress, and bricks."""

from __future__ import annotations

from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from bondlib._checks import Array

_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
#: The natural coordinates of an element's nodes, by its number of dimensions.
CORNERS = {2: _SQUARE, 3: np.vstack([np.c_[_SQUARE, np.full(4, side)] for side in (-1, 1)])}
#: The pair of axes behind each strain: the normal ones, then the engineering shears.
STRAINS = {2: [(0, 0), (1, 1), (0, 1)], 3: [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)]}
#: The natural coordinate of the two-point Gauss rule, whose weights are 1.
GAUSS = 3**-0.5


def elasticity(nu: float, dimensions: int) -> Array:
    """Stress per strain for a modulus of 1."""
    shear = 1 / (2 * (1 + nu))
    lame = nu / (1 - nu**2) if dimensions == 2 else 2 * shear * nu / (1 - 2 * nu)
    is_normal = np.array([i == j for i, j in STRAINS[dimensions]], dtype=float)
    return lame * np.outer(is_normal, is_normal) + np.diag(shear * (1 + is_normal))


def gauss_points(dimensions: int) -> Array:
    """The natural coordinates of an element's integration points, one to a row."""
    return np.array(list(product([-GAUSS, GAUSS], repeat=dimensions)))


def strain_matrix(corners: Array, at: Array) -> tuple[Array, Array]:
    """Strain per nodal displacement at one natural point of each element, and the Jacobian."""
    count, nodes, dimensions = corners.shape
    signs = CORNERS[dimensions]
    # A shape function is a product of one factor for each axis; natural holds its derivatives.
    factors = (1 + signs * at) / 2
    natural = signs / 2 * factors.prod(axis=1, keepdims=True) / factors
    jacobian = np.einsum("ni,enj->eij", natural, corners)
    gradient = np.linalg.solve(jacobian, np.broadcast_to(natural.T, (count, dimensions, nodes)))
    matrix = np.zeros((count, len(STRAINS[dimensions]), nodes, dimensions))
    for row, (i, j) in enumerate(STRAINS[dimensions]):
        matrix[:, row, :, i] = gradient[:, j]
        matrix[:, row, :, j] = gradient[:, i]
    return matrix.reshape(count, -1, nodes * dimensions), np.linalg.det(jacobian)


def element_stiffness(corners: Array, nu: float) -> Array:
    """Each element's stiffness matrix, for a modulus and thickness of 1.

    ``corners`` holds the coordinates, by element, node and axis.
    """
    dimensions = corners.shape[-1]
    material = elasticity(nu, dimensions)
    stiffness = np.zeros(())
    for point in gauss_points(dimensions):
        matrix, volume = strain_matrix(corners, point)
        stiffness = stiffness + matrix.mT @ (material @ matrix) * volume[:, None, None]
    return stiffness


def element_unknowns(elements: NDArray[np.intp], dimensions: int) -> NDArray[np.intp]:
    """The numbers of each element's unknowns, which run node by node with the axes together."""
    return (elements[:, :, None] * dimensions + np.arange(dimensions)).reshape(len(elements), -1)


def assemble(stiffness: Array, unknowns: NDArray[np.intp]) -> sparse.csc_array:
    """Add the elements' stiffness matrices into that of the structure."""
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
    return sparse.csc_array((stiffness.ravel(), (rows.ravel(), columns.ravel())))
