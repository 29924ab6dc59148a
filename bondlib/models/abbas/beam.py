"""The anchorage beam of section 3.3.2 in two dimensions, with bond elements."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import splu

from bondlib import _solid
from bondlib._checks import Array, number, require, single
from bondlib.models.abbas.specimen import Specimen
from bondlib.slip._bonded import warn_if_yielding
from bondlib.slip.laws import Law, stress_at

# Below this slip, mm, a spring is linear: it cannot start infinitely stiff as the law does.
_LEAST_SLIP = 1e-8
_MOST_ITERATIONS = 2000


@dataclass(frozen=True)
class BeamResult:
    """One row for each imposed slip."""

    load: Array  #: Both loads together, N.
    steel_stress: Array  #: At the loaded end, MPa.
    x: Array  #: Of the bond elements, from the bar's free end, mm.
    slip: Array  #: At each bond element, mm.
    bond_stress: Array  #: At each bond element, MPa.
    grid_x: Array  #: Mesh lines of the half beam, from its end, mm.
    grid_y: Array  #: Mesh lines, from the bottom, mm.
    concrete_stress: Array  #: Along the beam, in each cell of that grid (x, then y), MPa.


def anchorage_beam(
    law: Law,
    loaded_end_slips: ArrayLike,
    *,
    specimen: Specimen | None = None,
    mesh_size: float = 10,
) -> BeamResult:
    """Load half the beam until the loaded end of its anchorage reaches each slip in turn (mm).

    The concrete is elastic, in plane stress, with one crack at midspan that leaves a hinge at the
    lever arm. The bars are a truss, tied to it by a spring at each node of the bonded length,
    which starts at the support. Splitting and wrap enter only through ``law``.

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
    sizes = [beam.bonded_length, beam.lever_arm, beam.bar_count, beam.bar.outer_radius, beam.bar.Es]
    sizes += [beam.concrete.Ec, beam.concrete.nu, stress_at(law, np.array(0.1)), targets[0]]
    if any(np.ndim(value) for value in sizes):
        raise ValueError("law and specimen must describe one beam, and the slips be one list")
    length, arm, count, level, Es = np.array(sizes[:5], dtype=float)
    require(length < beam.shear_span, "bonded_length must be less than shear_span", length)
    require(
        beam.shear_span < beam.span / 2, "shear_span must be under half the span", beam.shear_span
    )
    require(level + arm < beam.height, "lever_arm must end within the beam's height", arm)

    grid_x = _lines([-beam.overhang, 0, length, beam.shear_span, beam.span / 2], size)
    grid_y = _lines([0, level, level + arm, beam.height], size)
    x = grid_x[(grid_x >= 0) & (grid_x <= length)]
    moved, stress_per_force = _concrete_response(beam, grid_x, grid_y, x, level, arm)

    # Slip at each element per force in each, relative to the loaded end's.
    stretch = (length - np.maximum.outer(x, x)) / (Es * count * beam.bar.area)
    influence = -stretch - (moved - moved[-1])
    surface = count * np.pi * beam.bar.diameter * np.convolve(np.diff(x), [0.5, 0.5])
    slips = np.empty((len(targets), len(x)))
    for row, target in enumerate(targets):
        guess = slips[row - 1] + target - slips[row - 1, -1] if row else np.full_like(x, target)
        slips[row] = _equilibrium(law, influence * surface, target, guess)

    bond = _secant(law, slips) * slips
    force = bond @ surface
    steel = force / (count * beam.bar.area)
    warn_if_yielding(beam.bar, steel)
    concrete = np.tensordot(bond * surface, stress_per_force, axes=1)
    load = 2 * force * arm / beam.shear_span
    return BeamResult(load, steel, x, slips, bond, grid_x + beam.overhang, grid_y, concrete)


def _lines(stations: list[float], size: float) -> Array:
    pieces = [np.linspace(a, b, int(np.ceil((b - a) / size)) + 1) for a, b in pairwise(stations)]
    return np.unique(np.concatenate(pieces))


def _concrete_response(
    beam: Specimen, grid_x: Array, grid_y: Array, x: Array, level: float, arm: float
) -> tuple[Array, Array]:
    """Movement of the bond nodes, and stress in each cell, for a unit pull at each bond node."""
    numbers = np.arange(grid_x.size * grid_y.size).reshape(grid_x.size, grid_y.size)
    points = np.stack(np.meshgrid(grid_x, grid_y, indexing="ij"), axis=-1).reshape(-1, 2)
    around = [numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]]
    elements = np.stack(around, axis=-1).reshape(-1, 4)
    unknowns, nu = _solid.element_unknowns(elements, 2), float(beam.concrete.nu)
    stiffness = _solid.assemble(_solid.element_stiffness(points[elements], nu), unknowns)

    def node(at_x: ArrayLike, at_y: float) -> Any:
        return numbers[np.searchsorted(grid_x, at_x), np.searchsorted(grid_y, at_y)]

    # Each pull comes with the load that balances it about the hinge, so holding the hinge
    # vertically only stops the half beam from turning, and draws no force.
    pulls, bonds = np.zeros((points.size, x.size)), 2 * node(x, level)
    pulls[bonds, np.arange(x.size)] = 1
    pulls[2 * node(beam.shear_span, beam.height) + 1] = -arm / beam.shear_span
    hinge = 2 * node(grid_x[-1], level + arm)
    free = np.setdiff1d(np.arange(points.size), [2 * node(0, 0) + 1, hinge, hinge + 1])
    unit = np.zeros_like(pulls)
    unit[free] = splu(stiffness[free][:, free]).solve(pulls[free]) / beam.width

    strain, _ = _solid.strain_matrix(points[elements], np.zeros(2))
    stress = np.einsum("eu,euf->fe", _solid.elasticity(nu, 2)[0] @ strain, unit[unknowns])
    return unit[bonds] / beam.concrete.Ec, stress.reshape(x.size, grid_x.size - 1, -1)


def _secant(law: Law, slip: Array) -> Array:
    size = np.maximum(np.abs(slip), _LEAST_SLIP)
    return stress_at(law, size) / size


def _equilibrium(law: Law, influence: Array, target: float, slip: Array) -> Array:
    for _ in range(_MOST_ITERATIONS):
        system = np.eye(slip.size) - influence * _secant(law, slip)
        slip = np.linalg.solve(system, np.full_like(slip, target)).astype(float)
        if np.abs(slip - influence @ (_secant(law, slip) * slip) - target).max() < 1e-8 * target:
            return slip
    raise ValueError(f"the beam found no equilibrium at a loaded-end slip of {target:g} mm")
