import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_bvp, trapezoid
from scipy.optimize import brentq
from scipy.special import hyp2f1

from bondlib import Bar, Concrete, RangeWarning, slip
from bondlib.slip import Envelope, PowerLaw, required_length, solve_anchorage

BAR = Bar(16, 40, fy=600)
K1 = 4 / (16 * 200_000)
SOFTENING = Envelope([0.1, 1], [8, 2])


def exact_power_law(law, length, stress):
    """Both end slips, from the first integral; a hypergeometric function gives the length."""
    m, slope = 1 + law.exponent, stress / 200_000
    endless = (m * slope**2 * law.slip**law.exponent / (2 * K1 * law.stress)) ** (1 / m)

    def spare(share):
        needed = endless * share ** (1 - 1 / m) * 2 / m * hyp2f1(1, 1 - 1 / m, 1.5, share) / slope
        return length - needed

    share = 1 if spare(1) > 0 else brentq(spare, 1e-30, 1, xtol=1e-30)
    loaded = endless * share ** (-1 / m)
    return loaded * (1 - share) ** (1 / m), loaded


@given(st.floats(1, 2000), st.floats(1, 5.5), st.floats(1, 600))
@pytest.mark.slow
def test_linear_bond_matches_the_exact_solution_at_any_length(stiffness, log_length, stress):
    length, q = 10**log_length, (K1 * stiffness) ** 0.5
    result = solve_anchorage(lambda s: stiffness * s, BAR, length, stress)
    near, far = np.exp(q * (result.x - length)), np.exp(-q * (result.x + length))
    scale = stress / -np.expm1(-2 * q * length)
    exact = scale * (near + far) / (200_000 * q)
    assert result.loaded_end_slip == pytest.approx(exact[-1], rel=1e-4)
    np.testing.assert_allclose(result.slip, exact, atol=2e-4 * exact[-1])
    np.testing.assert_allclose(result.steel_stress, scale * (near - far), atol=2e-4 * stress)
    assert (result.x[0], result.x[-1]) == (0, length)
    assert np.all(np.diff(result.x) > 0)


@given(st.floats(0.1, 0.8), st.floats(1.7, 6), st.floats(10, 600))
def test_a_law_that_starts_vertically_matches_the_exact_solution(exponent, log_length, stress):
    law = PowerLaw(30, 1, exponent)
    free, loaded = exact_power_law(law, 10**log_length, stress)
    result = solve_anchorage(law, BAR, 10**log_length, stress)
    assert result.loaded_end_slip == pytest.approx(loaded, rel=2e-4)
    assert result.free_end_slip == pytest.approx(free, abs=2e-4 * loaded)
    assert np.all(np.diff(result.x) > 0)


def test_constant_bond_leaves_the_rest_of_the_bar_idle():
    result = solve_anchorage(lambda s: 5, BAR, 1000, 400)
    active = np.maximum(result.x - (1000 - 320), 0)
    np.testing.assert_allclose(result.steel_stress, 4 * 5 * active / 16, atol=1e-6)
    np.testing.assert_allclose(result.slip, K1 * 5 * active**2 / 2, atol=1e-9)
    assert (result.bond_stress[0], result.bond_stress[-1]) == (0, 5)
    assert 4 / 16 * trapezoid(result.bond_stress, result.x) == pytest.approx(400, rel=1e-4)


@pytest.mark.slow
def test_the_error_falls_with_the_square_of_the_steps():
    """The error wanders about its trend, so the slope needs a wide range of steps."""
    law = PowerLaw(12, 1, 0.4)
    lengths, steps = np.linspace(100, 500, 40), 50 * 2 ** np.arange(7)
    exact = [exact_power_law(law, length, 300)[1] for length in lengths]
    errors = [
        np.linalg.norm(solve_anchorage(law, BAR, lengths, 300, steps=n).loaded_end_slip - exact)
        for n in steps
    ]
    assert -np.polyfit(np.log(steps), np.log(errors), 1)[0] == pytest.approx(2, abs=0.15)


@pytest.mark.parametrize("stress", [300, 60, 5, 0])
def test_elastic_concrete_and_shear_match_a_collocation_of_the_free_body(stress):
    def law(s):
        return 9 * np.tanh(s / 0.05)

    def equations(x, y):
        concrete = (20_000 * x / 190 - BAR.area * y[1]) / 8000
        return [y[1] / 200_000 - concrete / 30_000, 4 * law(y[0]) / 16]

    mesh = np.linspace(0, 250, 50)
    exact = solve_bvp(
        equations,
        lambda a, b: [a[1], b[1] - stress],
        mesh,
        np.zeros((2, 50)),
        tol=1e-8,
        max_nodes=20_000,
    )
    beam = {"concrete": Concrete(30, Ec=30_000), "concrete_area": 8000, "lever_arm": 190}
    result = solve_anchorage(law, BAR, 250, stress, shear=20_000, **beam)
    slips, stresses = exact.sol(result.x)
    assert exact.success
    np.testing.assert_allclose(result.slip, slips, atol=2e-4 * abs(slips).max())
    np.testing.assert_allclose(result.steel_stress, stresses, atol=2e-4 * abs(stresses).max())
    assert result.concrete_stress[-1] == pytest.approx(
        (20_000 * 250 / 190 - BAR.area * stress) / 8000
    )


def test_concrete_alone_shares_the_load_over_the_ring_of_its_cover():
    q = (50 * K1 * (1 + 200_000 * 8**2 / (30_000 * (48**2 - 8**2)))) ** 0.5
    result = solve_anchorage(slip.linear_law(50), BAR, 250, 300, concrete=Concrete(30, Ec=30_000))
    assert result.loaded_end_slip == pytest.approx(300 * 16 / 4 * q / (50 * np.tanh(q * 250)), 1e-4)


def test_slack_only_shifts_the_bar():
    tight, loose = Envelope([1], [12], 0.4), Envelope([1.3], [12], 0.4, slack=0.3)
    for length in (150, 3000):
        expected = solve_anchorage(tight, BAR, length, 300).slip[[0, -1]] + 0.3
        assert solve_anchorage(loose, BAR, length, 300).slip[[0, -1]] == pytest.approx(
            expected, 1e-4
        )


def test_a_law_written_for_single_numbers_works():
    def scalar(s):
        return 12 * math.pow(s, 0.4) if s < 1 else 12

    expected = solve_anchorage(Envelope([1], [12], 0.4), BAR, 200, 300).slip
    np.testing.assert_allclose(solve_anchorage(scalar, BAR, 200, 300).slip, expected)


def test_no_load_gives_no_slip():
    result = solve_anchorage(SOFTENING, BAR, 200, 0)
    assert not np.any([result.slip, result.bond_stress, result.steel_stress])


def test_up_to_the_capacity_it_takes_the_rising_branch_and_beyond_it_refuses():
    peak = slip.capacity(SOFTENING, BAR, 200)
    slips = solve_anchorage(SOFTENING, BAR, 200, peak.bond_limit * np.array([0.5, 0.99, 1])).slip[
        :, -1
    ]
    assert slips[0] < slips[1] < peak.loaded_end_slip
    assert slips[2] == pytest.approx(peak.loaded_end_slip, rel=0.01)
    with pytest.raises(
        ValueError, match=f"exceeds the capacity.*{peak.bond_limit:.4g} MPa.* index 1"
    ):
        solve_anchorage(SOFTENING, BAR, 200, [100, 1.002 * peak.bond_limit])


def test_laws_bars_and_loads_broadcast():
    laws = slip.harajli_law(Bar(16, [[25], [60]]), Concrete(30))
    together = solve_anchorage(laws, BAR, [150, 300, 4000], [120, 200, 300])
    for row, column in np.ndindex(2, 3):
        law = slip.harajli_law(Bar(16, [25, 60][row]), Concrete(30))
        alone = solve_anchorage(law, BAR, [150, 300, 4000][column], [120, 200, 300][column])
        for name, values in vars(alone).items():
            np.testing.assert_allclose(getattr(together, name)[row, column], values, 1e-6, 1e-12)


@given(st.floats(20, 590))
@pytest.mark.slow
def test_the_required_length_has_just_that_capacity(stress):
    length = required_length(SOFTENING, BAR, stress)
    assert slip.capacity(SOFTENING, BAR, length).bond_limit == pytest.approx(stress, rel=3e-4)


def test_a_slip_limit_gives_the_hyperbolic_length_or_none():
    q = (50 * K1) ** 0.5
    endless = 300 / 200_000 / q
    with pytest.warns(RangeWarning, match="No length is enough"):
        lengths = required_length(
            slip.linear_law(50), BAR, 300, max_slip=endless * np.array([2, 1.1, 0.99])
        )
    np.testing.assert_allclose(lengths, [*np.arctanh([1 / 2, 1 / 1.1]) / q, np.inf], rtol=2e-4)


def test_a_brittle_law_limits_the_load_at_any_length():
    brittle = Envelope([0.05, 0.3], [6, 0])
    most = 200_000 * (2 * K1 * 6 * 0.3 / 2) ** 0.5
    assert slip.capacity(brittle, BAR, 1e5).bond_limit == pytest.approx(most, rel=2e-4)
    assert solve_anchorage(brittle, BAR, 1e5, 0.999 * most).loaded_end_slip < 0.3
    with pytest.warns(RangeWarning, match="No length is enough"):
        assert required_length(brittle, BAR, 1.01 * most) == np.inf


def test_a_load_beyond_yield_warns():
    with pytest.warns(RangeWarning, match="exceeds fy"):
        solve_anchorage(slip.linear_law(50), BAR, 250, 700)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"length": 0}, "length must be greater than 0"),
        ({"steel_stress": -1}, "steel_stress must be at least 0"),
        ({"law": 5}, "law must be a callable"),
        ({"law": lambda s: -s}, "law must return a finite stress of 0 or more"),
        ({"law": lambda s: np.nan * s}, "law must return a finite stress"),
        ({"law": lambda s: 0 * s}, "law must give some bond"),
        ({"shear": 1000}, "shear needs lever_arm and concrete"),
        ({"concrete_area": 5000}, "concrete_area needs concrete"),
        ({"concrete": 30}, "concrete must be a Concrete"),
        ({"bar": 16}, "bar must be a Bar"),
        ({"length": [100, 200], "steel_stress": [1, 2, 3]}, r"length \(2,\), steel_stress \(3,\)"),
    ],
)
def test_impossible_input_names_its_cause(arguments, message):
    with pytest.raises(ValueError, match=message):
        solve_anchorage(
            **{"law": SOFTENING, "bar": BAR, "length": 200, "steel_stress": 100} | arguments
        )
