import sys

import meshio
import numpy as np
import pytest

from bondlib import Concrete, _solid, datasets, meso
from bondlib.meso import _mesh, _system
from bondlib.meso._system import Elastic, Part, System

MORTAR = Concrete(25, ft=3.5, Ec=25_000)


@pytest.mark.slow
def test_a_uniform_ring_is_lames_to_second_order_and_tends_to_the_plastic_bound():
    rings = [meso.split_ring(MORTAR, weibull_shape=None, elements_around=n) for n in (32, 64, 128)]
    errors = [one.expansion[0] / one.pressure[0] / 1.5557e-4 - 1 for one in rings]
    np.testing.assert_allclose(np.log2(np.divide(errors[:-1], errors[1:])), 2, atol=0.15)
    peaks = [one.peak_pressure for one in rings]
    assert 27.4 < peaks[0] < peaks[1] < peaks[2] < 28.03


@pytest.mark.slow
def test_only_the_crack_band_gives_a_strength_that_survives_refinement():
    def mean(around, seeds, **options):
        rings = meso.ensemble(
            meso.split_ring, range(seeds), concrete=MORTAR, elements_around=around, **options
        )
        return np.mean([one.peak_pressure for one in rings])

    assert mean(48, 2) == pytest.approx(mean(24, 2), rel=0.05)
    # A separate prototype, with a random strength alone, gave 20.7 and a deviation of 0.3.
    assert mean(32, 2, random_stiffness=False) == pytest.approx(20.7, abs=0.8)
    assert mean(64, 1, softening="strain") < 0.7 * mean(16, 1, softening="strain")


@pytest.mark.parametrize(("around", "heights"), [(8, None), (64, None), (12, np.linspace(0, 4, 4))])
def test_forces_and_factor_are_those_of_the_assembly_that_scikit_fem_checks(around, heights):
    # The first mesh is factorised whole, and the others are cut into pieces.
    mesh = _mesh.polar(np.geomspace(2, 5, 7), around, heights)
    cells, size = mesh.cells(), mesh.points.shape[1]
    moduli = np.random.default_rng(1).uniform(0.5, 2, (len(cells), 1, 1))
    tangent = moduli * _solid.elasticity(0.2, size)
    held = _solid.element_unknowns(cells[:1], size)[0]
    system = System(
        [Part.solid(mesh.points, cells, Elastic(tangent), mesh.layers)], mesh.points, held
    )
    stiffness = moduli * _solid.element_stiffness(mesh.points[cells], 0.2)
    moved = np.random.default_rng(0).normal(size=system.size) * system.free
    forces = _solid.assemble(stiffness, _solid.element_unknowns(cells, size)) @ moved * system.free
    np.testing.assert_allclose(system.times(moved), forces, atol=1e-12)
    system.factorise()
    balanced = system.times(system.precondition(forces))
    np.testing.assert_allclose(balanced, forces, atol=1e-4 * np.abs(forces).max())


def test_a_pin_in_rigid_mortar_follows_the_hyperbolic_solution():
    rigid = Concrete(900, ft=100, Ec=2e7)
    layer = meso.Interface(normal_stiffness=100, opening_energy=0.01)
    pin = meso.pull_pin(
        rigid, layer, weibull_shape=None, elements_around=24, layers=12, max_slip=0.005
    )
    qL = 38.1 * np.sqrt(100 * 2 / (200_000 * 3.175))
    assert pin.bond_stress[-1] / pin.slip[-1] == pytest.approx(100 * np.tanh(qL) / qL, rel=0.01)


@pytest.mark.slow
def test_the_failure_changes_as_the_interface_strengthens():
    pins = [meso.pull_pin(MORTAR, meso.Interface(interlock)) for interlock in (0, 12, 30)]
    assert [pin.mode for pin in pins] == ["pull-out", "partial splitting", "full splitting"]
    assert pins[0].peak_bond_stress < 2 < pins[1].peak_bond_stress < pins[2].peak_bond_stress < 28


def test_reusing_the_factor_changes_the_work_but_not_the_peak():
    fast, slow = (
        meso.split_ring(MORTAR, elements_around=16, solver=meso.Solver(reuse_factor=reuse))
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


def test_a_ring_whose_cracks_close_as_it_splits_is_in_balance_at_every_step():
    assert meso.split_ring(MORTAR, elements_around=24, seed=1).converged.all()


def test_closing_in_on_a_peak_finds_what_short_steps_find():
    def pull(**settings):
        solver = meso.Solver(**settings)
        return meso.pull_pin(
            MORTAR, meso.Interface(30), elements_around=10, layers=2, solver=solver
        )

    long_steps = pull(growth=0.3)
    closing_in = pull(growth=0.3, find_peak=True)
    short_steps = pull(growth=0.02)
    assert long_steps.peak_bond_stress < 0.97 * short_steps.peak_bond_stress
    assert closing_in.peak_bond_stress == pytest.approx(short_steps.peak_bond_stress, rel=0.015)
    assert (np.diff(closing_in.slip) > 0).all()
    assert len(closing_in.cracks.opening) == len(closing_in.slip)


def test_an_ensemble_tells_its_progress_only_if_asked(capsys):
    lines = []
    inputs = {"concrete": MORTAR, "elements_around": 8}
    meso.ensemble(meso.split_ring, [4, 2], progress=lines.append, **inputs)
    assert lines == ["specimen 1 of 2: seed 4", "specimen 2 of 2: seed 2"]
    assert capsys.readouterr() == ("", "")
    with pytest.raises(ValueError, match="progress must be a callable"):
        meso.ensemble(meso.split_ring, [0], progress=True, **inputs)


def test_a_ring_splits_alike_without_threadpoolctl(monkeypatch):
    usual = meso.split_ring(MORTAR, elements_around=8).peak_pressure
    monkeypatch.setitem(sys.modules, "threadpoolctl", None)
    monkeypatch.setattr(_system, "_thread_pools", _system._thread_pools.__wrapped__)
    assert meso.split_ring(MORTAR, elements_around=8).peak_pressure == pytest.approx(usual, 1e-3)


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
