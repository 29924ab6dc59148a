from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import meshio
import numpy as np
import pytest
from distributed import Client

from bondlib import Concrete, _solid, datasets, meso
from bondlib.meso import _mesh
from bondlib.meso._system import Elastic, Part, System

MORTAR = Concrete(25, ft=3.5, Ec=25_000)
tolerant = pytest.mark.filterwarnings("ignore::bondlib.meso.ConvergenceWarning")


@pytest.mark.slow
def test_a_uniform_ring_is_lames_to_second_order_and_tends_to_the_plastic_bound():
    rings = [meso.split_ring(MORTAR, weibull_shape=None, elements_around=n) for n in (32, 64, 128)]
    errors = [one.expansion[0] / one.pressure[0] / 1.5557e-4 - 1 for one in rings]
    np.testing.assert_allclose(np.log2(np.divide(errors[:-1], errors[1:])), 2, atol=0.15)
    peaks = [one.peak_pressure for one in rings]
    assert 27.4 < peaks[0] < peaks[1] < peaks[2] < 28.03


@tolerant
@pytest.mark.slow
def test_only_the_crack_band_gives_a_strength_that_survives_refinement():
    def mean(around, seeds, **options):
        rings = meso.ensemble(
            meso.split_ring, range(seeds), concrete=MORTAR, elements_around=around, **options
        )
        return np.mean([one.peak_pressure for one in rings])

    assert mean(64, 4) == pytest.approx(mean(32, 4), rel=0.05)
    # A separate prototype, with a random strength alone, gave 20.7 and a deviation of 0.3.
    assert mean(32, 4, random_stiffness=False) == pytest.approx(20.7, abs=0.8)
    assert mean(64, 1, softening="strain") < 0.7 * mean(16, 1, softening="strain")


@pytest.mark.parametrize("heights", [None, np.linspace(0, 4, 3)])
def test_forces_and_factor_are_those_of_the_assembly_that_scikit_fem_checks(heights):
    mesh = _mesh.polar(np.array([2, 3, 5.0]), 8, heights)
    cells, size = mesh.cells(), mesh.points.shape[1]
    tangent = np.tile(_solid.elasticity(0.2, size), (len(cells), 1, 1))
    held = _solid.element_unknowns(cells[:1], size)[0]
    system = System([Part.solid(mesh.points, cells, Elastic(tangent))], mesh.points.size, held)
    stiffness = _solid.element_stiffness(mesh.points[cells], 0.2)
    moved = np.random.default_rng(0).normal(size=system.size) * system.free
    forces = _solid.assemble(stiffness, _solid.element_unknowns(cells, size)) @ moved * system.free
    np.testing.assert_allclose(system.times(moved), forces, atol=1e-12)
    system.factorise()
    np.testing.assert_allclose(system.precondition(forces), moved, atol=0.01)


def test_a_pin_in_rigid_mortar_follows_the_hyperbolic_solution():
    rigid = Concrete(900, ft=100, Ec=2e7)
    layer = meso.Interface(normal_stiffness=100, opening_energy=0.01)
    pin = meso.pull_pin(
        rigid, layer, weibull_shape=None, elements_around=24, layers=12, max_slip=0.005
    )
    qL = 38.1 * np.sqrt(100 * 2 / (200_000 * 3.175))
    assert pin.bond_stress[-1] / pin.slip[-1] == pytest.approx(100 * np.tanh(qL) / qL, rel=0.01)


@tolerant
@pytest.mark.slow
def test_the_failure_changes_as_the_interface_strengthens():
    pins = [meso.pull_pin(MORTAR, meso.Interface(interlock)) for interlock in (0, 12, 30)]
    assert [pin.mode for pin in pins] == ["pull-out", "partial splitting", "full splitting"]
    assert pins[0].peak_bond_stress < 2 < pins[1].peak_bond_stress < pins[2].peak_bond_stress < 28


@pytest.mark.slow
def test_reusing_the_factor_changes_the_work_but_not_the_peak():
    fast, slow = (
        meso.split_ring(MORTAR, elements_around=32, solver=meso.Solver(reuse_factor=reuse))
        for reuse in (True, False)
    )
    assert fast.peak_pressure == pytest.approx(slow.peak_pressure, rel=0.002)
    assert fast.factorisations < slow.factorisations / 5


def test_steps_out_of_balance_are_reported_also_from_an_ensemble():
    lines = []
    inputs = {"elements_around": 16, "solver": meso.Solver(iterations=1, progress=lines.append)}
    with pytest.warns(meso.ConvergenceWarning, match=r"Seed 5: \d+ of \d+ steps"):
        (ring,) = meso.ensemble(meso.split_ring, [5], concrete=MORTAR, **inputs)
    assert ["NOT CONVERGED" not in line for line in lines] == ring.converged.tolist()


def pressures(executor=None):
    inputs = {"concrete": MORTAR, "elements_around": 32}
    return [
        one.pressure.tolist()
        for one in meso.ensemble(meso.split_ring, range(3), executor, **inputs)
    ]


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.slow
def test_a_process_pool_gives_the_same_numbers(workers):
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        assert pressures(pool) == pressures()


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_numbers():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=2, threads_per_worker=1, **local) as client:
        assert pressures(client.get_executor()) == pressures()


@pytest.mark.parametrize("name", ["ring.vtu", "pin.vtk"])
def test_fields_come_back_from_vtk(tmp_path, name):
    if name == "ring.vtu":
        cracks = meso.split_ring(MORTAR, elements_around=12).cracks
    else:
        cracks = meso.pull_pin(MORTAR, meso.Interface(9), elements_around=8, max_slip=0.05).cracks
    cracks.write(tmp_path / name)
    read = meshio.read(tmp_path / name)
    np.testing.assert_array_equal(read.cells[0].data, cracks.cells)
    np.testing.assert_array_equal(read.cell_data["opening"][0].ravel(), cracks.opening[-1])
    assert cracks.opening[-1].max() > 0


def test_the_stored_run_is_as_large_as_wus_and_starts_as_a_coarse_one_does():
    stored = datasets.recorded("full_size_pin")
    assert stored["mortar_elements"] + stored["pin_elements"] + stored["interface_points"] >= 14_200
    coarse = meso.pull_pin(MORTAR, meso.Interface(stored["interlock"]), max_slip=0.02)
    expected = np.interp(0.02, stored["slip"], stored["bond_stress"])
    assert coarse.bond_stress[-1] == pytest.approx(expected, rel=0.06)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"elements_around": 100_000}, "needs about .* GB"),
        ({"solver": meso.Solver(memory_gb=1e-4)}, "limit is 0.0001 GB"),
        ({"elements_around": 16.5}, "whole number"),
        ({"outer_radius": 3}, "outer_radius"),
        ({"fracture_energy": 40}, "N/mm"),
        ({"fracture_energy": 1e-5}, "too large to soften"),
        ({"weibull_shape": 0}, "weibull_shape"),
        ({"softening": "linear"}, "softening"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_input_is_refused_before_the_run(inputs, cause):
    with pytest.raises(ValueError, match=cause):
        meso.split_ring(MORTAR, **inputs)
