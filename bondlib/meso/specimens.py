"""A ring under pressure, and a pin pulled out of a cylinder."""

from typing import Unpack

import numpy as np

from bondlib import _solid
from bondlib._checks import Array, require_kind, single, whole
from bondlib.materials import Concrete
from bondlib.meso import _mesh
from bondlib.meso._mesh import Indices, Mesh
from bondlib.meso._specimen import RandomMortar
from bondlib.meso._system import Elastic, Part, System, require_memory
from bondlib.meso.damage import MortarOptions
from bondlib.meso.interface import Contact, Interface
from bondlib.meso.results import PinResult, RingResult, report
from bondlib.meso.stepping import Solver, Stepper, dot

_STEEL_MODULUS, _STEEL_NU = 200_000, 0.3
# The pin's own rings of nodes, over its radius. The last lies on the mortar's first.
_PIN_RINGS = (0, 0.6, 1)
_FIRST_SLIP = 0.002


def split_ring(
    concrete: Concrete,
    inner_radius: float = 3.175,
    outer_radius: float = 28.6,
    fracture_energy: float = 0.04,
    weibull_shape: float | None = 6,
    elements_around: int = 64,
    seed: int = 0,
    *,
    solver: Solver | None = None,
    **mortar: Unpack[MortarOptions],
) -> RingResult:
    """Burst a ring in plane stress by a uniform pressure, led by the bore's mean expansion.

    Args:
        concrete: The means of ``ft``, ``Ec`` and ``fc``, and the fixed ``nu``.
        inner_radius: In mm.
        outer_radius: In mm.
        fracture_energy: In N/mm. The default is assumed, for a mortar.
        weibull_shape: Lower is more scattered. ``None`` makes the ring homogeneous.
        elements_around: Those through the wall follow, so that all are nearly square.
        seed: Chooses the specimen, which is the same on every mesh.
        solver: Steps, tolerance, memory and progress.
        mortar: See :class:`MortarOptions`.

    Warns:
        ConvergenceWarning: If any step ends out of balance.

    >>> ring = split_ring(Concrete(25, ft=3.5, Ec=25_000), elements_around=32)
    >>> 15 < ring.peak_pressure < 25
    True
    """
    inner, outer, around = _checked("inner_radius", inner_radius, outer_radius, elements_around)
    solver, rings = _solver(solver), _mesh.ring_count(inner, outer, around)
    require_memory(rings, around, 0, solver.memory_gb)
    mesh = _mesh.polar(np.geomspace(inner, outer, rings + 1), around)
    body = RandomMortar(
        mesh.points, mesh.cells(), outer, concrete, fracture_energy, weibull_shape, seed, mortar
    )

    bore, area = mesh.nodes[0], around * inner * np.sin(2 * np.pi / around)
    pattern = np.zeros_like(mesh.points)
    pattern[bore] = mesh.points[bore] / inner * area / around
    system = System([body.part], pattern.size)
    path = Stepper(system, pattern.ravel(), area, area / around**0.5, solver)

    target = 0.999 * path.flexibility / body.usage(path.moved)
    while not path.has_fallen_to(0.75):
        if target > inner:
            raise ValueError("the ring did not split; is fracture_energy in N/mm?")
        path.step(target)
        body.record()
        target *= 1 + solver.growth
    residual = np.array(path.residuals)
    common = residual < solver.tolerance, residual, body.cracks(), system.factorisations
    result = RingResult(*common, np.array(path.displacements), np.array(path.loads))
    report(result)
    return result


def pull_pin(
    concrete: Concrete,
    interface: Interface,
    *,
    pin_radius: float = 3.175,
    outer_radius: float = 28.6,
    height: float = 38.1,
    fracture_energy: float = 0.04,
    weibull_shape: float | None = 6,
    elements_around: int = 16,
    layers: int = 4,
    max_slip: float = 0.3,
    seed: int = 0,
    solver: Solver | None = None,
    **mortar: Unpack[MortarOptions],
) -> PinResult:
    """Pull a steel pin out of a whole mortar cylinder, whose top face is held along the pin.

    The cylinder is the dissertation's; the pin's size is assumed. The default mesh is coarse;
    48 elements around and 15 ``layers`` give the dissertation's number of elements. The run ends
    at ``max_slip`` mm, or once the load has fallen to a quarter of its peak, or to half with the
    mortar in pieces. Other arguments are
    those of :func:`split_ring`.

    >>> pull_pin(Concrete(25, ft=3.5, Ec=25_000), Interface(), elements_around=8, layers=2).mode
    'pull-out'
    """
    require_kind("interface", interface, Interface)
    inner, outer, around = _checked("pin_radius", pin_radius, outer_radius, elements_around)
    height, layers = single("height", height, above=0), whole("layers", layers, at_least=1)
    last = single("max_slip", max_slip, above=0, at_most=inner)
    solver, rings = _solver(solver), _mesh.ring_count(inner, outer, around)
    require_memory(rings + len(_PIN_RINGS), around, layers, solver.memory_gb)
    radii = np.r_[inner * np.array(_PIN_RINGS), np.geomspace(inner, outer, rings + 1)]
    mesh, split = _mesh.polar(radii, around, np.linspace(0, height, layers + 1)), len(_PIN_RINGS)
    body = RandomMortar(
        mesh.points,
        mesh.cells(split),
        outer,
        concrete,
        fracture_energy,
        weibull_shape,
        seed,
        mortar,
    )

    pin = mesh.cells(0, split)
    steel = np.broadcast_to(_STEEL_MODULUS * _solid.elasticity(_STEEL_NU, 3), (len(pin), 6, 6))
    area = 2 * np.pi * inner * height
    layer = _layer(mesh, split, area, interface)
    parts = [body.part, Part.solid(mesh.points, pin, Elastic(steel)), layer]
    system = System(parts, mesh.points.size, held=3 * mesh.nodes[split:, :, -1].ravel() + 2)
    pattern = _pull(mesh, pin[layers - 1 :: layers, 4:], area)
    path = Stepper(
        system, pattern, area, dot(layer.weights[:, 0], layer.weights[:, 0]) ** 0.5, solver
    )

    open_width = 2 * fracture_energy / float(concrete.ft)
    first = min(_FIRST_SLIP, last / 10)
    for target in np.geomspace(
        first, last, 1 + int(np.ceil(np.log(last / first) / np.log1p(solver.growth)))
    ):
        path.step(target)
        body.record()
        if path.has_fallen_to(0.5 if body.widest > 10 * open_width else 0.25):
            break
    cracks, residual = body.cracks(), np.array(path.residuals)
    is_open = cracks.radial_opening.max(axis=0) > 0.05 * open_width
    reached = np.flatnonzero(is_open.reshape(rings, -1).any(axis=1))
    front = radii[split + 1 + reached.max(initial=-1)]
    common = residual < solver.tolerance, residual, cracks, system.factorisations
    reach = float((front - inner) / (outer - inner))
    result = PinResult(*common, np.array(path.displacements), np.array(path.loads), reach)
    report(result)
    return result


def _checked(name: str, inner: float, outer: float, around: int) -> tuple[float, float, int]:
    inner = single(name, inner, above=0)
    return (
        inner,
        single("outer_radius", outer, above=inner),
        whole("elements_around", around, at_least=8),
    )


def _solver(solver: Solver | None) -> Solver:
    require_kind("solver", solver, Solver, optional=True)
    return solver or Solver()


def _layer(mesh: Mesh, split: int, area: float, interface: Interface) -> Part:
    """One spring for each pair of nodes, with its share of the surface."""
    pairs = np.c_[mesh.nodes[split - 1].ravel(), mesh.nodes[split].ravel()]
    outwards = mesh.points[pairs[:, 0]] * [1, 1, 0]
    outwards /= np.linalg.norm(outwards, axis=1, keepdims=True)
    down = np.broadcast_to([0.0, 0, -1], outwards.shape)
    axes = np.stack([outwards, np.cross(outwards, down), down], axis=1)
    shares = np.ones(mesh.nodes.shape[1:])
    shares[:, [0, -1]] = 0.5
    return Part(
        _solid.element_unknowns(pairs, 3),
        np.concatenate([-axes, axes], axis=2)[:, None],
        area * shares.reshape(-1, 1) / shares.sum(),
        Contact(interface, len(pairs)),
    )


def _pull(mesh: Mesh, faces: Indices, force: float) -> Array:
    """An even stress on the top of the pin."""
    shares = np.zeros(len(mesh.points))
    for at in 3**-0.5 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]):
        area = _solid.strain_matrix(mesh.points[faces, :2], at)[1]
        shape = ((1 + at * [(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2).prod(axis=1)
        np.add.at(shares, faces, area[:, None] * shape)
    return np.outer(force * shares / shares.sum(), [0, 0, 1]).ravel()
