import numpy as np
import pytest
from scipy.integrate import solve_ivp

from bondlib import Bar, Concrete, RangeWarning, slip

BAR = Bar(20, 100, fy=500)
STEEL = slip.Hardening(fu=600, ultimate_strain=0.0525)  # a slope of 2000 MPa
LAW = slip.model_code_law(BAR, Concrete(38))


def test_the_yield_factor_by_hand():
    # A strain of 0.0125 is a fifth of the way, so the factor is 0.15 + 0.85 / e.
    assert slip.yield_factor(BAR, STEEL, [0, 500, 520]) == pytest.approx([1, 1, 0.462698], abs=1e-6)
    assert slip.yield_factor(BAR, STEEL, 504, exponent=0.5) == pytest.approx(0.462698, abs=1e-6)


def test_constant_bond_gives_the_area_under_the_strains():
    # 500 mm at a mean strain of 0.00125, then 40 mm at 0.0025 + 0.01.
    found = slip.strain_penetration(
        slip.constant_law(5), BAR, [0, 500, 540], hardening=STEEL, bond_loss=False
    )
    assert found == pytest.approx([0, 0.625, 1.125], rel=1e-4, abs=1e-9)


def test_without_hardening_the_bar_stays_elastic():
    # 500 mm at a mean strain of 0.00125, and a thinner bar that needs half that length.
    law = slip.constant_law(5)
    found = slip.strain_penetration(law, Bar([20, 10], 100, fy=500), 500)
    assert found == pytest.approx([0.625, 0.3125], rel=1e-4)
    # 540 mm at a mean strain of 0.00135.
    with pytest.warns(RangeWarning, match="taken as elastic"):
        assert slip.strain_penetration(law, BAR, 540) == pytest.approx(0.729, rel=1e-4)


@pytest.mark.parametrize("law", [LAW, slip.Envelope([1, 5], [12, 12], 0.4, slack=0.2)])
def test_an_elastic_bar_slips_as_in_a_long_anchorage(law):
    long = slip.solve_anchorage(law, BAR, 3000, 400).loaded_end_slip
    assert slip.strain_penetration(law, BAR, 400, hardening=STEEL) == pytest.approx(long, rel=1e-4)


@pytest.mark.parametrize("exponent", [1, 0.64])
def test_a_yielded_bar_agrees_with_a_march_along_it(exponent):
    def rates(_, state):
        s, stress = state
        strain = max(stress / 200_000, 0.0025 + (stress - 500) / 2000)
        a = max(strain - 0.0025, 0) / 0.05
        return strain, 4 / 20 * LAW(s) * (0.15 + 0.85 * np.exp(-5 * a**exponent))

    marched = solve_ivp(
        rates, (0, 2000), [1e-9, 0], events=lambda _, state: state[1] - 570, rtol=1e-7, atol=1e-11
    )
    found = slip.strain_penetration(LAW, BAR, 570, hardening=STEEL, exponent=exponent)
    assert found == pytest.approx(marched.y_events[0][0, 0], rel=3e-4)


def test_bars_laws_and_steels_broadcast():
    laws = slip.model_code_law(BAR, Concrete([[30], [38]]))
    steels = slip.Hardening([580, 600, 650], 0.0525)
    together = slip.strain_penetration(laws, BAR, 550, hardening=steels)
    assert together.shape == (2, 3)
    assert together[1, 1] == pytest.approx(slip.strain_penetration(LAW, BAR, 550, hardening=STEEL))


def test_impossible_input_is_refused():
    with pytest.raises(ValueError, match="at most fu"):
        slip.yield_factor(BAR, STEEL, 601)
    with pytest.raises(ValueError, match="fu must be greater"):
        slip.yield_factor(BAR, slip.Hardening(500, 0.05), 400)
    with pytest.raises(ValueError, match="greater than fu / Es"):
        slip.yield_factor(BAR, slip.Hardening(600, 0.002), 400)
    with pytest.raises(ValueError, match="a fraction"):
        slip.Hardening(600, 5)
    with pytest.raises(ValueError, match="some length"):
        slip.strain_penetration(slip.Envelope([0.1, 0.2], [5, 0]), BAR, 550, hardening=STEEL)
