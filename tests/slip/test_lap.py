import numpy as np
import pytest

from bondlib import Bar, slip


def test_a_cracked_lap_with_linear_bond_is_a_catenary():
    lengths, q = np.array([200, 600]), np.sqrt(4 * 50 / (200_000 * 16))
    lap = slip.solve_lap(slip.linear_law(50), Bar(16, 40), lengths, 300)
    middle = lengths[:, None] / 2
    exact = 0.0015 / (2 * q) * np.cosh(q * (lap.x - middle)) / np.sinh(q * middle)
    np.testing.assert_allclose(lap.slip, exact, rtol=2e-4)
    np.testing.assert_allclose(lap.steel_stress + lap.steel_stress[:, ::-1], 300)


@pytest.mark.parametrize("concrete", ["cracked", "rigid"])
def test_bond_adds_up_to_the_force(concrete):
    lap = slip.solve_lap(slip.Envelope([0.2, 2], [7, 2], 0.4), Bar(16, 40), 500, 450, concrete)
    assert 4 / 16 * np.trapezoid(lap.bond_stress, lap.x) == pytest.approx(450, rel=1e-3)
    np.testing.assert_allclose(lap.steel_stress[[0, -1]], [0, 450], atol=1e-9)


def test_a_long_brittle_lap_holds_what_its_fracture_energy_allows():
    law = slip.Envelope([0.1, 0.3], [6, 0])
    anchorage = np.sqrt(8 * 200_000 * (6 * 0.3 / 2) / 16)
    held = [slip.lap_strength(law, Bar(16, 40), 6000, kind) for kind in ("rigid", "cracked")]
    np.testing.assert_allclose(held, [anchorage, 2 * anchorage], rtol=1e-3)


def test_an_overloaded_lap_is_refused():
    with pytest.raises(ValueError, match="lap_strength"):
        slip.solve_lap(slip.constant_law(5), Bar(16, 40), 100, 300)
