import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.special import gamma

from bondlib import meso
from bondlib._solid import CORNERS, STRAINS
from bondlib.meso._mortar import FailureLaw, Mortar
from bondlib.meso._system import Part
from bondlib.meso.interface import Contact

BOX = [(0, 0), (300, 300)]


def test_the_field_is_weibull_with_a_mean_of_one_and_independent_streams():
    points = np.indices((60, 60)).reshape(2, -1).T * 5.0
    one, other = (meso.weibull_field(points, 6, box=BOX, stream=n) for n in (0, 1))
    assert stats.kstest(one, stats.weibull_min(6, scale=1 / gamma(7 / 6)).cdf).pvalue > 0.01
    assert abs(np.corrcoef(one, other)[0, 1]) < 0.05


def test_the_field_depends_on_the_seed_but_not_on_the_other_points():
    points = np.random.default_rng(0).uniform(0, 300, (50, 2))
    every = meso.weibull_field(points, 6, box=BOX, seed=3)
    np.testing.assert_array_equal(meso.weibull_field(points[7:9], 6, box=BOX, seed=3), every[7:9])
    assert (meso.weibull_field(points, 6, box=BOX, seed=4) != every).all()


def element(sides, axes, nu=0.2, **options):
    edges = (np.array(sides)[:, None] * axes)[None]
    law = FailureLaw(fracture_energy=0.04, **options)
    return Mortar(edges, np.array([25_000.0]), nu, np.array([[3.5], [25]]), law)


def stretch(mortar, direction, strains):
    """Uniaxial stress, with the other strains found from the secant stiffness."""
    pattern = np.array([direction[i] * direction[j] for i, j in STRAINS[len(direction)]])
    stresses = []
    for strain in strains:
        for _ in range(2):
            per_stress = np.linalg.solve(mortar.tangent[0], pattern)
            mortar.update((per_stress * strain / (per_stress @ pattern))[None])
        mortar.commit()
        stresses.append(strain / (np.linalg.solve(mortar.tangent[0], pattern) @ pattern))
    return np.array(stresses)


@pytest.mark.parametrize("damage", ["directional", "scalar"])
@pytest.mark.parametrize("sides", [(0.5, 2), (4, 1), (2, 1, 3)])
def test_one_element_spends_its_fracture_energy_whatever_its_size_and_direction(sides, damage):
    axes = stats.special_ortho_group.rvs(len(sides), random_state=0)
    strains = np.geomspace(1e-5, 0.03 / sides[0], 500)
    stresses = stretch(element(sides, axes, damage=damage), axes[0], strains)
    assert sides[0] * np.trapezoid(stresses, strains) == pytest.approx(0.04, rel=0.005)
    assert stresses.max() == pytest.approx(3.5, rel=0.005)


def test_wus_law_spends_a_fixed_energy_per_volume():
    strains = np.linspace(1e-9, 0.0015, 900)
    stresses = stretch(element((2, 2), np.eye(2), softening="strain"), np.eye(2)[0], strains)
    assert np.trapezoid(stresses, strains) == pytest.approx(1.127e-3, rel=0.002)


def test_crushing_spends_its_own_energy_or_drops_to_a_fifth():
    strains, axes = -np.geomspace(1e-5, 0.25, 600), np.eye(2)
    banded = stretch(element((2, 2), axes, crushing=True, crushing_energy=5), axes[0], strains)
    assert 2 * np.trapezoid(banded, strains) == pytest.approx(5, rel=0.005)
    as_given = element((2, 2), axes, crushing=True, softening="strain")
    stresses = stretch(as_given, axes[0], [-0.0009, -0.002, -0.004])
    np.testing.assert_allclose(stresses, [-22.5, -5, 0], atol=1e-3)


def test_a_crack_spares_the_other_direction_closes_and_does_not_heal():
    mortar, axes = element((2, 2), np.eye(2)), np.eye(2)
    (open_stress,) = stretch(mortar, axes[0], [0.005])
    assert stretch(mortar, axes[1], [1e-5]) == pytest.approx(0.25)
    assert stretch(mortar, axes[0], [-1e-4]) == pytest.approx(-2.5)
    assert stretch(mortar, axes[0], [0.001, 0.001])[1] == pytest.approx(open_stress / 5, rel=0.01)


def test_the_forces_of_a_bent_element_do_not_jump_as_its_crack_closes():
    mortar = element((2, 2), np.eye(2))
    stretch(mortar, np.eye(2)[0], [0.05])
    corners = CORNERS[2].astype(float)
    part = Part.solid(corners, np.arange(4)[None], mortar)
    x, y = corners.T
    forces = []
    for mean_strain in (1e-12, -1e-12):
        moved = np.c_[(mean_strain + 0.001 * y) * x, 0 * y].ravel()
        mortar.update(part.mean_strain(moved))
        forces.append(part.force(moved))
    assert mortar.tangent[0, 0, 0] > 25_000  # it has closed
    np.testing.assert_allclose(*forces, atol=1e-6)


@pytest.mark.parametrize("crushing", [False, True])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_just_those_elements_fail_whose_principal_stress_passes_a_strength(dimensions, crushing):
    count = 500
    law = FailureLaw(fracture_energy=0.04, crushing=crushing)
    edges = np.tile(np.eye(dimensions), (count, 1, 1))
    mortar = Mortar(edges, np.full(count, 25_000.0), 0.2, np.tile([[3.5], [5]], count), law)
    elastic = mortar.tangent.copy()
    strain = np.random.default_rng(0).normal(0, 1e-4, (count, len(STRAINS[dimensions])))
    mortar.update(strain)
    has_failed = ~np.isclose(mortar.tangent, elastic, rtol=1e-9).all(axis=(1, 2))
    np.testing.assert_array_equal(has_failed, mortar.usage(strain) > 1)
    assert 50 < has_failed.sum() < 450


def test_a_trial_that_is_given_up_does_not_fix_the_direction_of_a_crack():
    tried, fresh = element((2, 2), np.eye(2)), element((2, 2), np.eye(2))
    tried.update(np.array([[0.001, 0.001, 0.004]]))
    tried.update(np.zeros((1, 3)))
    for mortar in (tried, fresh):
        mortar.update(np.array([[0.001, 0, 0]]))
    np.testing.assert_allclose(tried.tangent, fresh.tangent)


def traction(contact, jump):
    contact.update(np.array([jump], dtype=float))
    contact.commit()
    return contact.tangent[0] @ jump


@given(st.floats(0, 90))
def test_a_cohesive_point_spends_its_mixed_toughness(degrees):
    law = meso.Interface(shear_stiffness=10_000)
    direction = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    travel = np.geomspace(1e-8, 0.1, 4000)
    stresses = 10_000 * travel * (1 - law.damage(*np.outer(direction, travel)))
    toughness = 0.005 + 0.045 * direction[1] ** (2 * 2.28)
    assert np.trapezoid(stresses, travel) == pytest.approx(toughness, rel=1e-3)


def test_pressure_does_no_damage_and_leaves_friction_once_adhesion_is_gone():
    contact = Contact(meso.Interface(), 1)
    np.testing.assert_allclose(traction(contact, [-0.01, 0, 0.001]), [-100, 0, 0.1])
    np.testing.assert_allclose(traction(contact, [-0.001, 0.3, 0.4]), [-10, 3.18, 4.24])
    np.testing.assert_allclose(traction(contact, [0.001, 0.3, 0.4]), 0)


def test_teeth_press_outwards_and_let_go_when_the_mortar_rides_over_them():
    contact = Contact(meso.Interface(interlock=50, dilatancy=30), 1)
    normal, _, shear = traction(contact, [0.05, 0, 0.1])
    assert -normal / shear == pytest.approx(3**0.5)
    np.testing.assert_allclose(traction(contact, [0.06, 0, 0.1]), 0)
