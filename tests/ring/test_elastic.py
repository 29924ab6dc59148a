import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import simpson

from bondlib import ring

MATERIAL = {"modulus": 8000, "nu": 0.2}
WALL = {"inner_radius": 8, "outer_radius": 68, **MATERIAL}
CRACKED = {"crack_front": 30, "outer_radius": 68, "ft": 3.3, **MATERIAL}
ratios = st.floats(1e-4, 1)


def test_a_thin_ring_follows_the_boiler_formula():
    field = ring.lame(1000, inner_radius=1000, outer_radius=1001, pressure=2, **MATERIAL)
    assert field.hoop_stress == pytest.approx(2 * 1000 / 1, rel=1e-3)


def test_a_huge_ring_is_a_hole_in_an_infinite_plate():
    field = ring.lame(20, inner_radius=10, outer_radius=1e7, pressure=4, **MATERIAL)
    assert (field.radial_stress, field.hoop_stress) == pytest.approx((-1, 1))
    assert field.displacement == pytest.approx(4 * 10**2 * 1.2 / (8000 * 20))


@given(ratios)
def test_a_cracked_wall_meets_its_conditions_and_is_in_equilibrium(alpha):
    radii = np.geomspace(8, 68, 401)
    field = ring.fully_cracked(radii, expansion=0.1, stiffness_ratio=alpha, **WALL)
    assert field.displacement[0] == pytest.approx(0.1)
    assert field.radial_stress[-1] == pytest.approx(0, abs=1e-12)
    assert simpson(field.hoop_stress, x=radii) == pytest.approx(-8 * field.radial_stress[0])


@given(ratios)
def test_the_rust_does_the_work_that_the_wall_stores(alpha):
    radii = np.geomspace(8, 68, 4001)
    field = ring.fully_cracked(radii, expansion=0.1, stiffness_ratio=alpha, **WALL)
    stretch = np.gradient(field.displacement, radii, edge_order=2)
    stored = field.radial_stress * stretch * radii + field.hoop_stress * field.displacement
    assert simpson(stored, x=radii) == pytest.approx(-8 * field.radial_stress[0] * 0.1, rel=1e-5)


@given(ratios)
def test_core_and_shell_join_at_the_front(alpha):
    field = ring.partly_cracked([30 - 1e-9, 30, 68], stiffness_ratio=alpha, **CRACKED)
    assert field.displacement[0] == pytest.approx(field.displacement[1])
    assert field.radial_stress[0] == pytest.approx(field.radial_stress[1])
    assert (field.hoop_stress[1], field.radial_stress[2]) == pytest.approx((3.3, 0))


def test_an_unsoftened_core_is_lame():
    radii = np.linspace(8, 68, 13)
    cracked = ring.partly_cracked(radii, stiffness_ratio=1, **CRACKED)
    sound = ring.lame(radii, pressure=-cracked.radial_stress[0], **WALL)
    for name, values in vars(sound).items():
        np.testing.assert_allclose(getattr(cracked, name), values, atol=1e-12)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ring.lame(5, pressure=1, **WALL), "radius must lie between"),
        (lambda: ring.lame(8, pressure=1, **WALL | {"outer_radius": 8}), "outer_radius must be"),
        (lambda: ring.partly_cracked(8, stiffness_ratio=0, **CRACKED), "stiffness_ratio must be"),
        (lambda: ring.partly_cracked(70, stiffness_ratio=1, **CRACKED), "radius must be at most"),
        (
            lambda: ring.partly_cracked(8, stiffness_ratio=1, **CRACKED | {"crack_front": 70}),
            "crack_front must be at most",
        ),
        (lambda: ring.fully_cracked(8, expansion=-1, stiffness_ratio=1, **WALL), "expansion must"),
    ],
)
def test_impossible_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
