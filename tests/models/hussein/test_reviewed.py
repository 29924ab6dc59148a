import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import trapezoid

from bondlib import Bar, Concrete, RangeWarning, datasets, ring
from bondlib.models.hussein import reviewed, stiffness


@given(st.floats(8, 32), st.floats(10, 100), st.floats(0, 2))
def test_wang_and_liu_is_the_integral_of_their_softening_curve(diameter, cover, depth):
    bar, concrete = Bar(diameter, cover), Concrete(30, ft=3, Ec=30_000)
    Ri, Ro = bar.radius, bar.outer_radius
    state = reviewed.wang_liu_pressure(bar, concrete, depth, 3)
    movement = 2 * (2 * Ri * depth - depth**2) / (state.crack_front + Ri)
    radii = np.geomspace(Ri, Ro, 20_001)
    strain = movement / Ri * ((Ro / radii) ** 2 + 1) / ((Ro / Ri) ** 2 + 1)
    stress = np.interp(strain, [0, 1e-4, 0.0003, 0.002], [0, 3, 0.45, 0])
    assert state.pressure == pytest.approx(trapezoid(stress, radii) / Ri, rel=1e-5, abs=1e-7)
    assert 0 <= state.pressure <= 3 * cover / Ri
    if Ri < state.crack_front < Ro:
        assert np.interp(state.crack_front, radii, strain) == pytest.approx(1e-4)


def test_as_printed_wang_and_liu_equate_eqs_3_21_and_3_22(bar, concrete):
    front = reviewed.wang_liu_pressure(bar, concrete, 0.012, 3, as_printed=True).crack_front
    thickness = (3 * (16 * 0.012 - 0.012**2) + 0.012 * (front - 8 + 0.012)) / (front + 8)
    assert thickness == pytest.approx(3.3 / 24_674 * 8 * (8.5**2 + 1) / ((68 / front) ** 2 + 1))


def test_bhargavas_ring_satisfies_eq_3_38(bar, concrete):
    Ri, Rc, E, nu = 8, 30, concrete.effective_modulus, 0.2
    state = reviewed.bhargava_ring(bar, concrete, Rc, modulus_ratio=0.3)
    dc, uc = state.rust_layer, 3.3 * Rc * 6268.8 / (E * (Rc**2 + 68**2))
    bracket = (1 - nu) * Rc / Ri * (dc * Rc - uc * Ri) - (1 + nu) * (uc * Rc - dc * Ri)
    assert state.pressure == pytest.approx(0.3 * E * bracket / ((1 - nu**2) * (Rc**2 - Ri**2)))


def test_bhargavas_ring_warns_above_the_plastic_bound(bar, concrete):
    with pytest.warns(RangeWarning, match="plastic capacity"):
        reviewed.bhargava_ring(bar, concrete, 60, modulus_ratio=0.5)


def test_ghosh_and_amlehs_friction_runs_from_static_to_kinetic():
    friction = reviewed.ghosh_amleh_friction(0.1, [0, 1, 1000], kinetic=0.4)
    static = np.exp(-0.035 * 10)
    moving = 0.4 + (static - 0.4) * np.exp(-(0.0261 * 10 + 0.45))
    np.testing.assert_allclose(friction, [static, moving, 0.4])


def test_bhargavas_interface_gives_table_5_4(bar):
    printed = datasets.load("hussein2011_table5_4")
    surface = reviewed.interface(bar, printed["x_mm"], x_cr=0.15, author="bhargava")
    np.testing.assert_allclose(surface.adhesion, printed["tau_ad_MPa"], atol=0.001)


def test_coronellis_laws_fall_to_zero_and_stay_there(bar):
    surface = reviewed.interface(bar, [0, 0.1, 0.3, 3], x_cr=0.1, author="coronelli")
    np.testing.assert_allclose(surface.friction, [0.32, 0.3, 0.26, 0])
    np.testing.assert_allclose(surface.cohesion, [3, 2, 0, 0], atol=1e-12)
    assert surface.adhesion[0] == pytest.approx(0.07 / 0.6 * 3 * 2.57)


def test_coronellis_width_conserves_the_rust(bar):
    width = reviewed.coronelli_crack_width(bar, 0.2, 3)
    assert width * 8 + width * 60 == pytest.approx(2 * 2 * np.pi * 8 * 0.2)
    kept = reviewed.coronelli_crack_width(bar, 0.2, 3, rust_fills_cracks=False)
    assert kept == pytest.approx(2 * np.pi * 0.4)


@given(st.floats(0, 30), st.floats(0, 2))
def test_lundgrens_limit_lies_on_one_yield_line_and_inside_the_other(pressure, friction):
    tau = reviewed.lundgren_bond_limit(pressure, friction=friction, strut_strength=30)
    lines = [tau - friction * pressure, tau**2 + pressure**2 - 30 * pressure]
    assert max(lines) == pytest.approx(0, abs=1e-9)


def test_unrestrained_rust_has_no_strain(bar):
    free = -8 + np.sqrt(8**2 + 2 * (2 * 8 * 0.1 - 0.1**2))
    assert reviewed.lundgren_rust_strain(bar, 0.1, 3, expansion=free) == pytest.approx(0)


@given(st.floats(8.5, 68), st.floats(0, 3000))
def test_lis_ratio_is_the_secant_at_the_strain_it_causes(bar, concrete, front, gamma):
    E = concrete.effective_modulus
    alpha = stiffness.li(bar, concrete, front, gamma=gamma, cracking_strain=3.3 / E)
    radii = np.geomspace(8, front, 5001)
    u = ring.partly_cracked(
        radii, crack_front=front, outer_radius=68, ft=3.3, modulus=E, nu=0.2, stiffness_ratio=alpha
    ).displacement
    strain = trapezoid(u / radii, radii) / (front - 8)
    secant = 3.3 * np.exp(-gamma * (strain - 3.3 / E)) / (E * strain)
    assert alpha == pytest.approx(secant, rel=1e-5)


def test_lis_ratio_starts_at_one_without_poisson_and_broadcasts():
    concrete = Concrete(30, ft=3, Ec=30_000, nu=0, creep=0)
    alpha = stiffness.li(Bar(16, [40, 60]), concrete, 8, gamma=[[0], [900]], cracking_strain=1e-4)
    np.testing.assert_allclose(alpha, np.ones((2, 2)))


def test_chernins_two_exponents_meet_and_sound_concrete_is_whole():
    below, above = stiffness.chernin(Concrete(30, ft=[3.07, 3.0701]), 10, 40)
    assert below == 0.25**1.5
    assert above == pytest.approx(below, rel=0.01)
    assert stiffness.chernin(Concrete(30), 50, 40) == 1


def test_zhongs_laws():
    assert stiffness.zhong_secant([3, 0], [0, 1e-3], 30_000).tolist() == [1, 0]
    assert stiffness.zhong_trend(Bar(16, 24), 16) == pytest.approx(1.2896 * np.exp(-1.1335), 1e-3)
    assert stiffness.zhong_trend(Bar(16, 150), 8) == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda b, c: reviewed.wang_liu_pressure(b, Concrete(30, 4, 9000), 0, 3), "ft / Ec must"),
        (lambda b, c: reviewed.interface(b, 0, x_cr=0.1, author="li"), "author must be one of"),
        (lambda b, c: reviewed.bhargava_ring(b, c, 30, modulus_ratio=0), "modulus_ratio must"),
        (lambda b, c: reviewed.lundgren_bond_limit(40, friction=1, strut_strength=30), "pressure"),
        (lambda b, c: reviewed.lundgren_rust_strain(b, 0, 3, expansion=0), "penetration must"),
        (lambda b, c: stiffness.li(b, c, 30, gamma=1e6, cracking_strain=0), "gamma must be small"),
        (lambda b, c: stiffness.zhong_secant(0, 0, 30_000), "stress must be greater than 0"),
    ],
)
def test_impossible_input_names_its_cause(bar, concrete, call, message):
    with pytest.raises(ValueError, match=message):
        call(bar, concrete)
