"""Random material that belongs to the specimen, not to its mesh."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree
from scipy.special import gamma

from bondlib._checks import Array, number, require, single, whole

_MOST_CELLS = 3_000_000


def weibull_field(
    points: ArrayLike,
    shape: float | None,
    *,
    box: ArrayLike,
    cell_size: float = 1.5,
    seed: int = 0,
    stream: int = 0,
) -> Array:
    """A random factor at each point, with a Weibull distribution and a mean of 1 (eq. 6.1).

    The factor is constant within each cell of a random Voronoi pattern.

    Args:
        points: Where to read it: one row of coordinates each, mm.
        shape: Weibull's shape parameter. The coefficient of variation is about 1.2 / ``shape``.
            ``None`` gives a factor of 1 everywhere.
        box: The lowest and the highest corner of the specimen, which fix the pattern, mm.
        cell_size: Mean distance between cells, mm.
        seed: Chooses the specimen.
        stream: Chooses one of its independent properties, on the same cells.

    >>> from bondlib.meso import weibull_field
    >>> field = weibull_field([(1, 1), (1, 1.001), (8, 8)], shape=6, box=[(0, 0), (9, 9)])
    >>> bool(field[0] == field[1] != field[2])
    True
    """
    at = np.atleast_2d(number("points", points))
    corners = number("box", box)
    if corners.shape != (2, at.shape[-1]):
        raise ValueError(f"box must be two corners of {at.shape[-1]} coordinates each")
    require(corners[1] > corners[0], "box must give its lowest corner first", corners[1])
    size = single("cell_size", cell_size, above=0)
    seed = whole("seed", seed, at_least=0)
    if shape is None:
        return np.ones(at.shape[:-1])
    beta = single("weibull_shape", shape, at_least=1)
    sites = _voronoi_sites(corners, size, seed)
    draws = np.random.default_rng([seed, 1 + whole("stream", stream, at_least=0)])
    factors = draws.weibull(beta, len(sites)) / gamma(1 + 1 / beta)
    _, nearest_site = KDTree(sites).query(at)
    return factors[nearest_site]


def _voronoi_sites(corners: Array, size: float, seed: int) -> Array:
    """One random point in each square, or cube, of a grid that covers the box."""
    counts = np.ceil((corners[1] - corners[0]) / size)
    rule = f"cell_size must be large enough to give at most {_MOST_CELLS:,} cells"
    require(counts.prod() <= _MOST_CELLS, rule, size)
    grid = np.indices(counts.astype(int)).reshape(len(counts), -1).T
    return corners[0] + size * (grid + np.random.default_rng([seed, 0]).random(grid.shape))
