"""The steel pin: its elements, the layer that joins it to the mortar, and its load."""

from __future__ import annotations

import numpy as np

from bondlib import _solid
from bondlib._checks import Array
from bondlib.meso._mesh import Mesh
from bondlib.meso._system import Elastic, Part
from bondlib.meso.interface import Contact, Interface

_STEEL_MODULUS = 200_000
_STEEL_NU = 0.3
#: The pin's own rings of nodes, over its radius. The last lies on the mortar's first.
RINGS = (0, 0.6, 1)
#: The index of the mortar's first ring of nodes.
BORE = len(RINGS)


def steel(mesh: Mesh) -> Part:
    """The pin's elastic bricks."""
    cells = mesh.cells(0, BORE)
    tangent = np.tile(_STEEL_MODULUS * _solid.elasticity(_STEEL_NU, 3), (len(cells), 1, 1))
    return Part.solid(mesh.points, cells, Elastic(tangent), mesh.layers)


def contact_layer(mesh: Mesh, area: float, interface: Interface) -> Part:
    """One spring for each pair of nodes, with its share of the bonded ``area``."""
    pairs = np.c_[mesh.nodes[BORE - 1].ravel(), mesh.nodes[BORE].ravel()]
    outwards = mesh.points[pairs[:, 0]] * [1, 1, 0]
    outwards /= np.linalg.norm(outwards, axis=1, keepdims=True)
    down = np.broadcast_to([0.0, 0, -1], outwards.shape)
    axes = np.stack([outwards, np.cross(outwards, down), down], axis=1)
    shares = np.ones(mesh.nodes.shape[1:])
    shares[:, [0, -1]] = 0.5  # the top and bottom nodes have surface on one side only
    return Part(
        unknowns=_solid.element_unknowns(pairs, 3),
        strains=np.concatenate([-axes, axes], axis=2)[:, None],
        weights=area * shares.reshape(-1, 1) / shares.sum(),
        material=Contact(interface, len(pairs)),
    )


def pull(mesh: Mesh, force: float) -> Array:
    """The nodal forces of an even stress on the top of the pin, which add up to ``force``."""
    top_bricks = mesh.cells(0, BORE)[mesh.layers - 1 :: mesh.layers]
    faces = top_bricks[:, 4:]
    corners = _solid.CORNERS[2]
    shares = np.zeros(len(mesh.points))
    for at in _solid.GAUSS * corners:
        _, area = _solid.strain_matrix(mesh.points[faces, :2], at)
        shape = ((1 + at * corners) / 2).prod(axis=1)
        np.add.at(shares, faces, area[:, None] * shape)
    return np.outer(force * shares / shares.sum(), [0, 0, 1]).ravel()
