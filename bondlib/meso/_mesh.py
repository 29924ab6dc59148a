"""Polar meshes, numbered ring by ring."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array

Indices: TypeAlias = NDArray[np.intp]


class Mesh(NamedTuple):
    """The nodes' coordinates, and their numbers by radius, angle and, for a cylinder, height."""

    points: Array
    nodes: Indices

    @property
    def layers(self) -> int:
        """The number of elements along the axis, all of one height. A ring has one."""
        return 1 if self.nodes.ndim == 2 else self.nodes.shape[2] - 1

    def cells(self, first: int = 0, last: int | None = None) -> Indices:
        """The elements between two rings of nodes, in the same order as ``nodes``."""
        rings = self.nodes[first:last]
        ahead = np.roll(rings, -1, axis=1)
        face = np.stack([rings[:-1], rings[1:], ahead[1:], ahead[:-1]], axis=-1)
        if self.nodes.ndim == 2:
            return face.reshape(-1, 4)
        return np.concatenate([face[:, :, :-1], face[:, :, 1:]], axis=-1).reshape(-1, 8)


def ring_count(inner: float, outer: float, around: int) -> int:
    """The number of elements through the wall that makes each of them nearly square."""
    return max(round(np.log(outer / inner) / np.log1p(2 * np.pi / around) - 0.5), 2)


def polar(radii: Array, around: int, heights: Array | None = None) -> Mesh:
    """Mesh a ring, or with ``heights`` a cylinder. A radius of zero gives one line of nodes."""
    levels = np.zeros(1) if heights is None else heights
    ring, angle, level = np.indices((len(radii), around, len(levels)))
    # Nodes on the axis share a key at each height, and so become one.
    key = (ring * around + angle * (radii[ring] > 0)) * len(levels) + level
    _, first, nodes = np.unique(key, return_index=True, return_inverse=True)
    turn = 2 * np.pi * angle / around
    points = np.stack([radii[ring] * np.cos(turn), radii[ring] * np.sin(turn), levels[level]], -1)
    points = points.reshape(-1, 3)[first]
    nodes = nodes.reshape(key.shape)
    if heights is None:
        return Mesh(points=points[:, :2], nodes=nodes[..., 0])
    return Mesh(points=points, nodes=nodes)


def edges(corners: Array) -> Array:
    """The mean edge of each element in each natural direction."""
    face = corners.reshape(len(corners), -1, 4, corners.shape[-1])
    mean = face.mean(axis=1)
    found = [(mean[:, 1] + mean[:, 2] - mean[:, 0] - mean[:, 3]) / 2]
    found.append((mean[:, 2] + mean[:, 3] - mean[:, 0] - mean[:, 1]) / 2)
    if face.shape[1] == 2:
        found.append((face[:, 1] - face[:, 0]).mean(axis=1))
    return np.stack(found, axis=1)
