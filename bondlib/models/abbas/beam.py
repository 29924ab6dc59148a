"""The anchorage beam of section 3.3.2 in two dimensions, with bond elements."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import splu

from bondlib import _solid
from bondlib._checks import Array, number, require, single
from bondlib._results import Result
from bondlib.models.abbas.specimen import Specimen
from bondlib.slip.laws import Law, stress_at
from bondlib.slip.surround import warn_if_yielding

# Below this slip, mm, a spring is linear: it cannot start infinitely stiff as the law does.
_LEAST_SLIP = 1e-8
# A step has converged when no slip is out by more than this share of the imposed one.
_TOLERANCE = 1e-8
_MOST_ITERATIONS = 2000


@dataclass(frozen=True, eq=False)
class BeamResult(Result):
    """The beam at each imposed slip. Loads, stresses and slips have one row for each.

    Attributes:
        load: Both loads together, N.
        steel_stress: At the loaded end, MPa.
        x: Of the bond elements, from the bar's free end, mm.
        slip: At each bond element, mm.
        bond_stress: At each bond element, MPa.
        grid_x: Mesh lines of the half beam, from its end, mm.
        grid_y: Mesh lines, from the bottom, mm.
        concrete_stress: Along the beam, in each cell of that grid (x, then y), MPa.
    """

    load: Array
    steel_stress: Array
    x: Array
    slip: Array
    bond_stress: Array
    grid_x: Array
    grid_y: Array
    concrete_stress: Array


class _Mesh(NamedTuple):
    """The half beam's grid, in mm from the support and from the bottom."""

    grid_x: Array
    grid_y: Array
    bond_x: Array  # the lines that have a bond element
    bar_y: float
    hinge_y: float


def anchorage_beam(
    law: Law,
    loaded_end_slips: ArrayLike,
    *,
    specimen: Specimen | None = None,
    mesh_size: float = 10,
) -> BeamResult:
    """Load half the beam until the loaded end of its anchorage reaches each slip in turn.

    The concrete is elastic, in plane stress, with one crack at midspan that leaves a hinge at the
    lever arm. The bars are a truss, tied to it by a spring at each node of the bonded length,
    which starts at the support.

    Args:
        law: Bond stress, MPa, as a function of slip, mm. Splitting and wrap enter only here.
        loaded_end_slips: One list of slips, mm.
        specimen: One beam, in place of the tested one.
        mesh_size: The longest side of an element, mm; at least 2.

    Returns:
        A :class:`BeamResult`.

    Raises:
        ValueError: If a step does not converge, as where a long anchorage snaps back.

    >>> from bondlib.slip import constant_law
    >>> round(float(anchorage_beam(constant_law(5), [1.0], mesh_size=50).steel_stress[0]))
    250
    """
    beam = specimen or Specimen()
    targets = np.atleast_1d(number("loaded_end_slips", loaded_end_slips, above=0))
    require(targets.size > 0, "loaded_end_slips must hold at least one slip", targets.size)
    size = single("mesh_size", mesh_size, at_least=2)
    _require_one_case(beam, law, targets)
    mesh = _mesh(beam, size)
    x = mesh.bond_x
    steel_area = beam.bar_count * beam.bar.area

    # Slip at each element per force in each, relative to the loaded end's.
    movement, stress_per_force = _concrete_response(beam, mesh)
    stretch = (beam.bonded_length - np.maximum.outer(x, x)) / (beam.bar.Es * steel_area)
    slip_per_force = -stretch - (movement - movement[-1])

    element_length = np.convolve(np.diff(x), [0.5, 0.5])  # half of the gap on either side
    surface = beam.bar_count * np.pi * beam.bar.diameter * element_length
    slips = _follow(law, slip_per_force * surface, targets)

    bond_stress = _secant(law, slips) * slips
    steel_force = bond_stress @ surface
    steel_stress = steel_force / steel_area
    warn_if_yielding(beam.bar, steel_stress)
    return BeamResult(
        load=2 * steel_force * beam.lever_arm / beam.shear_span,
        steel_stress=steel_stress,
        x=x,
        slip=slips,
        bond_stress=bond_stress,
        grid_x=mesh.grid_x + beam.overhang,
        grid_y=mesh.grid_y,
        concrete_stress=np.tensordot(bond_stress * surface, stress_per_force, axes=1),
    )


def _require_one_case(beam: Specimen, law: Law, targets: Array) -> None:
    any_slip = np.array(0.1)
    values = [
        beam.bonded_length,
        beam.lever_arm,
        beam.bar_count,
        beam.bar.outer_radius,
        beam.bar.Es,
        beam.concrete.Ec,
        beam.concrete.nu,
        stress_at(law, any_slip),
        targets[0],
    ]
    if any(np.ndim(value) for value in values):
        raise ValueError("law and specimen must describe one beam, and the slips be one list")


def _mesh(beam: Specimen, size: float) -> _Mesh:
    """Check the beam's proportions, and put a line through every point that is held or loaded."""
    length = float(beam.bonded_length)
    midspan = beam.span / 2
    bar_y = float(beam.bar.outer_radius)
    hinge_y = bar_y + float(beam.lever_arm)
    require(length < beam.shear_span, "bonded_length must be less than shear_span", length)
    require(beam.shear_span < midspan, "shear_span must be under half the span", beam.shear_span)
    require(hinge_y < beam.height, "lever_arm must end within the beam's height", beam.lever_arm)
    grid_x = _lines([-beam.overhang, 0, length, beam.shear_span, midspan], size)
    return _Mesh(
        grid_x=grid_x,
        grid_y=_lines([0, bar_y, hinge_y, beam.height], size),
        bond_x=grid_x[(grid_x >= 0) & (grid_x <= length)],
        bar_y=bar_y,
        hinge_y=hinge_y,
    )


def _lines(stations: list[float], size: float) -> Array:
    pieces = [np.linspace(a, b, int(np.ceil((b - a) / size)) + 1) for a, b in pairwise(stations)]
    return np.unique(np.concatenate(pieces))


def _concrete_response(beam: Specimen, mesh: _Mesh) -> tuple[Array, Array]:
    """Movement of the bond nodes, and stress in each cell, for a unit pull at each bond node."""
    nodes = np.arange(mesh.grid_x.size * mesh.grid_y.size).reshape(mesh.grid_x.size, -1)
    points = np.stack(np.meshgrid(mesh.grid_x, mesh.grid_y, indexing="ij"), axis=-1).reshape(-1, 2)
    corners = [nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]]
    elements = np.stack(corners, axis=-1).reshape(-1, 4)
    unknowns = _solid.element_unknowns(elements, 2)
    nu = float(beam.concrete.nu)
    stiffness = _solid.assemble(_solid.element_stiffness(points[elements], nu), unknowns)

    def horizontal(x: ArrayLike, y: float) -> Any:
        return 2 * nodes[np.searchsorted(mesh.grid_x, x), np.searchsorted(mesh.grid_y, y)]

    def vertical(x: ArrayLike, y: float) -> Any:
        return horizontal(x, y) + 1

    # Each pull comes with the load that balances it about the hinge, so holding the hinge
    # vertically only stops the half beam from turning, and draws no force.
    bonds = horizontal(mesh.bond_x, mesh.bar_y)
    pulls = np.zeros((points.size, bonds.size))
    pulls[bonds, np.arange(bonds.size)] = 1
    pulls[vertical(beam.shear_span, beam.height)] = -beam.lever_arm / beam.shear_span
    midspan = mesh.grid_x[-1]
    held = [vertical(0, 0), horizontal(midspan, mesh.hinge_y), vertical(midspan, mesh.hinge_y)]
    free = np.setdiff1d(np.arange(points.size), held)

    # The stiffness is that of a unit modulus, which the stresses do not depend on.
    movement = np.zeros_like(pulls)
    movement[free] = splu(stiffness[free][:, free]).solve(pulls[free]) / beam.width
    strain_at_centre, _ = _solid.strain_matrix(points[elements], np.zeros(2))
    stress_along_beam = _solid.elasticity(nu, 2)[0] @ strain_at_centre
    stress = np.einsum("eu,euf->fe", stress_along_beam, movement[unknowns])
    return movement[bonds] / beam.concrete.Ec, stress.reshape(bonds.size, mesh.grid_x.size - 1, -1)


def _follow(law: Law, slip_per_stress: Array, targets: Array) -> Array:
    """The slips at each imposed slip. Each step starts from the last one's, shifted."""
    slip = np.zeros(len(slip_per_stress))
    rows = []
    for target in targets:
        slip = _equilibrium(law, slip_per_stress, target, slip + target - slip[-1])
        rows.append(slip)
    return np.array(rows)


def _equilibrium(law: Law, slip_per_stress: Array, target: float, slip: Array) -> Array:
    """Iterate on the springs' secant stiffness, from a first guess at the slips."""
    for _ in range(_MOST_ITERATIONS):
        system = np.eye(slip.size) - slip_per_stress * _secant(law, slip)
        slip = np.linalg.solve(system, np.full_like(slip, target)).astype(float)
        misfit = slip - slip_per_stress @ (_secant(law, slip) * slip) - target
        if np.abs(misfit).max() < _TOLERANCE * target:
            return slip
    raise ValueError(f"the beam found no equilibrium at a loaded-end slip of {target:g} mm")


def _secant(law: Law, slip: Array) -> Array:
    size = np.maximum(np.abs(slip), _LEAST_SLIP)
    return stress_at(law, size) / size
