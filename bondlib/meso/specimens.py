"""A ring under pressure, and a pin pulled out of a cylinder."""

from __future__ import annotations

from itertools import count

import numpy as np

from bondlib._checks import Array, require_kind, single, whole
from bondlib.materials import Concrete
from bondlib.meso import _mesh, _pin
from bondlib.meso._balance import dot
from bondlib.meso._memory import require_memory
from bondlib.meso._mesh import Mesh
from bondlib.meso._mortar import FailureLaw
from bondlib.meso._specimen import RandomMortar
from bondlib.meso._system import System
from bondlib.meso.damage import DamageKind, SofteningKind
from bondlib.meso.interface import Interface
from bondlib.meso.results import Cracks, PinResult, RingResult, warn_if_unconverged
from bondlib.meso.stepping import Solver, Stepper

_LEAST_ELEMENTS_AROUND = 8
# A ring's first step is this share of the expansion that first damages it.
_JUST_ELASTIC = 0.999
# A pin's first step, mm, unless a tenth of its last slip is less.
_FIRST_SLIP = 0.002
# A run ends once its load is below this share of the peak.
_RING_END = 0.75
_PIN_END = 0.25
_PIN_END_IN_PIECES = 0.5
# Crack widths, over the width at which a crack band carries no more stress.
_COUNTS_AS_CRACKED = 0.05
_IN_PIECES = 10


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
    softening: SofteningKind = "crack band",
    damage: DamageKind = "directional",
    crushing: bool = False,
    crushing_energy: float | None = None,
    cell_size: float = 1.5,
    random_stiffness: bool = True,
) -> RingResult:
    """Burst a ring in plane stress by a uniform pressure, and return its load path and cracks.

    The steps control the bore's mean expansion, so that the path goes on past the peak.

    Args:
        concrete: The means of ``ft``, ``Ec`` and ``fc``, and the fixed ``nu``.
        inner_radius: Radius of the bore, mm.
        outer_radius: Radius of the free surface, mm.
        fracture_energy: Work to open a unit area of crack, N/mm. The default is assumed, for a
            mortar.
        weibull_shape: Lower is more scattered. ``None`` makes the mortar homogeneous.
        elements_around: The number of elements around the axis, at least 8. The number through
            the wall follows, so that all are nearly square.
        seed: Chooses the specimen, which is the same on every mesh.
        solver: A :class:`Solver`, for the steps, tolerance, memory and progress.
        softening: ``"crack band"`` spends the fracture energy in an element of any size.
            ``"strain"`` is Wu's law, whose answer depends on the mesh (erratum M16).
        damage: ``"directional"`` weakens an element only across its cracks. ``"scalar"`` weakens
            it in every direction, as in eq. 6.4.
        crushing: Whether the mortar also fails at ``fc``, with no gain from confinement.
        crushing_energy: Work to crush a unit area of a band, N/mm. By default 250 times
            ``fracture_energy``.
        cell_size: Mean size of a cell of the random pattern, mm.
        random_stiffness: Whether the modulus varies too, independently of the strength.

    Returns:
        A :class:`RingResult`.

    Warns:
        ConvergenceWarning: If any step ends out of balance.

    >>> from bondlib import Concrete
    >>> from bondlib.meso import split_ring
    >>> ring = split_ring(Concrete(25, ft=3.5, Ec=25_000), elements_around=32)
    >>> 15 < ring.peak_pressure < 25
    True
    """
    inner = single("inner_radius", inner_radius, above=0)
    outer = single("outer_radius", outer_radius, above=inner)
    around = whole("elements_around", elements_around, at_least=_LEAST_ELEMENTS_AROUND)
    solver = _solver_or_default(solver)
    law = FailureLaw(
        fracture_energy=fracture_energy,
        softening=softening,
        damage=damage,
        crushing=crushing,
        crushing_energy=crushing_energy,
    )

    rings = _mesh.ring_count(inner, outer, around)
    require_memory(rings, around, 0, solver.memory_gb)
    mesh = _mesh.polar(np.geomspace(inner, outer, rings + 1), around)
    body = RandomMortar(
        mesh,
        mesh.cells(),
        radius=outer,
        concrete=concrete,
        law=law,
        weibull_shape=weibull_shape,
        cell_size=cell_size,
        random_stiffness=random_stiffness,
        seed=seed,
    )
    system = System([body.part], mesh.points)
    path = _pressing(system, mesh, inner, solver)

    first = _JUST_ELASTIC * path.flexibility / body.usage(path.moved)
    for expansion in path.steps(first * (1 + solver.growth) ** step for step in count()):
        body.record()
        if path.has_fallen_to(_RING_END):
            break
        if expansion > inner:
            raise ValueError("the ring did not split; is fracture_energy in N/mm?")

    residual = np.array(path.residuals)
    result = RingResult(
        converged=residual < solver.tolerance,
        residual=residual,
        cracks=body.cracks(),
        factorisations=system.factorisations,
        expansion=np.array(path.displacements),
        pressure=np.array(path.loads),
    )
    warn_if_unconverged(result)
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
    softening: SofteningKind = "crack band",
    damage: DamageKind = "directional",
    crushing: bool = False,
    crushing_energy: float | None = None,
    cell_size: float = 1.5,
    random_stiffness: bool = True,
) -> PinResult:
    """Pull a steel pin out of a whole mortar cylinder, whose top face is held along the pin.

    The cylinder is the dissertation's; the pin's size is assumed. The default mesh is coarse;
    48 elements around and 15 layers give the dissertation's number of elements. The run ends at
    ``max_slip``, or once the load has fallen to a quarter of its peak, or to half with the mortar
    in pieces.

    Args:
        concrete: The means of ``ft``, ``Ec`` and ``fc``, and the fixed ``nu``.
        interface: The :class:`Interface` between pin and mortar.
        pin_radius: Radius of the pin, mm.
        outer_radius: Radius of the cylinder, mm.
        height: Height of the cylinder, which is the bonded length, mm.
        fracture_energy: Work to open a unit area of crack, N/mm. The default is assumed, for a
            mortar.
        weibull_shape: Lower is more scattered. ``None`` makes the mortar homogeneous.
        elements_around: The number of elements around the axis, at least 8. The number through
            the wall follows, so that all are nearly square.
        layers: The number of elements along the pin.
        max_slip: The slip at which to stop, at most the pin's radius, mm.
        seed: Chooses the specimen, which is the same on every mesh.
        solver: A :class:`Solver`, for the steps, tolerance, memory and progress.
        softening: ``"crack band"`` spends the fracture energy in an element of any size.
            ``"strain"`` is Wu's law, whose answer depends on the mesh (erratum M16).
        damage: ``"directional"`` weakens an element only across its cracks. ``"scalar"`` weakens
            it in every direction, as in eq. 6.4.
        crushing: Whether the mortar also fails at ``fc``, with no gain from confinement.
        crushing_energy: Work to crush a unit area of a band, N/mm. By default 250 times
            ``fracture_energy``.
        cell_size: Mean size of a cell of the random pattern, mm.
        random_stiffness: Whether the modulus varies too, independently of the strength.

    Returns:
        A :class:`PinResult`.

    Warns:
        ConvergenceWarning: If any step ends out of balance.

    >>> from bondlib import Concrete
    >>> from bondlib.meso import Interface, pull_pin
    >>> pull_pin(Concrete(25, ft=3.5, Ec=25_000), Interface(), elements_around=8, layers=2).mode
    'pull-out'
    """
    require_kind("interface", interface, Interface)
    inner = single("pin_radius", pin_radius, above=0)
    outer = single("outer_radius", outer_radius, above=inner)
    around = whole("elements_around", elements_around, at_least=_LEAST_ELEMENTS_AROUND)
    height = single("height", height, above=0)
    layers = whole("layers", layers, at_least=1)
    max_slip = single("max_slip", max_slip, above=0, at_most=inner)
    solver = _solver_or_default(solver)
    law = FailureLaw(
        fracture_energy=fracture_energy,
        softening=softening,
        damage=damage,
        crushing=crushing,
        crushing_energy=crushing_energy,
    )

    rings = _mesh.ring_count(inner, outer, around)
    require_memory(rings + len(_pin.RINGS), around, layers, solver.memory_gb)
    mortar_radii = np.geomspace(inner, outer, rings + 1)
    radii = np.r_[inner * np.array(_pin.RINGS), mortar_radii]
    mesh = _mesh.polar(radii, around, np.linspace(0, height, layers + 1))
    body = RandomMortar(
        mesh,
        mesh.cells(_pin.BORE),
        radius=outer,
        concrete=concrete,
        law=law,
        weibull_shape=weibull_shape,
        cell_size=cell_size,
        random_stiffness=random_stiffness,
        seed=seed,
    )

    area = 2 * np.pi * inner * height
    contact = _pin.contact_layer(mesh, area, interface)
    top_face = mesh.nodes[_pin.BORE :, :, -1].ravel()
    along_pin = 3 * top_face + 2  # the third unknown of each node
    system = System([body.part, _pin.steel(mesh), contact], mesh.points, held=along_pin)
    spring_areas = contact.weights[:, 0]
    force_scale = dot(spring_areas, spring_areas) ** 0.5
    path = Stepper(system, _pin.pull(mesh, area), area=area, force_scale=force_scale, solver=solver)

    stress_free_width = 2 * fracture_energy / float(concrete.ft)
    for _ in path.steps(_slips(max_slip, solver.growth)):
        body.record()
        is_in_pieces = body.widest > _IN_PIECES * stress_free_width
        if path.has_fallen_to(_PIN_END_IN_PIECES if is_in_pieces else _PIN_END):
            break

    cracks = body.cracks()
    front = _crack_front(cracks, mortar_radii, _COUNTS_AS_CRACKED * stress_free_width)
    residual = np.array(path.residuals)
    result = PinResult(
        converged=residual < solver.tolerance,
        residual=residual,
        cracks=cracks,
        factorisations=system.factorisations,
        slip=np.array(path.displacements),
        bond_stress=np.array(path.loads),
        crack_reach=(front - inner) / (outer - inner),
    )
    warn_if_unconverged(result)
    return result


def _solver_or_default(solver: Solver | None) -> Solver:
    require_kind("solver", solver, Solver, optional=True)
    return solver or Solver()


def _pressing(system: System, mesh: Mesh, inner: float, solver: Solver) -> Stepper:
    """A stepper for an even pressure on the bore, which is a polygon of radius ``inner``."""
    bore = mesh.nodes[0]
    around = len(bore)
    area = around * inner * np.sin(2 * np.pi / around)
    pattern = np.zeros_like(mesh.points)
    pattern[bore] = mesh.points[bore] / inner * area / around
    return Stepper(
        system, pattern.ravel(), area=area, force_scale=area / around**0.5, solver=solver
    )


def _slips(last: float, growth: float) -> Array:
    """The slip at each step, each at most ``growth`` more than the one before."""
    first = min(_FIRST_SLIP, last / 10)
    intervals = int(np.ceil(np.log(last / first) / np.log1p(growth)))
    return np.geomspace(first, last, 1 + intervals)


def _crack_front(cracks: Cracks, radii: Array, least_width: float) -> float:
    """The outer radius of the last ring of elements that has had a wider radial crack."""
    is_open = cracks.radial_opening.max(axis=0) > least_width
    cracked_rings = np.flatnonzero(is_open.reshape(len(radii) - 1, -1).any(axis=1))
    return float(radii[1 + cracked_rings.max(initial=-1)])
