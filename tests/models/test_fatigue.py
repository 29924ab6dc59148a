import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from bondlib import Bar, Concrete, RangeWarning, Stirrups, datasets, slip, validation
from bondlib.models import abbas, fatigue

MECHANICAL = validation.slip_growth()


@given(st.floats(0.5, 6))
def test_rteils_life_is_the_integral_of_its_rate(m):
    cycles, _ = quad(lambda s: 1 / (1e-6 * (2.5 * s**0.5) ** m), 0.05, 5)
    assert fatigue.rteil_life(2.5, 0.05, 5, C=1e-6, m=m) == pytest.approx(cycles)


def test_at_oh_and_kims_life_the_slip_has_reached_the_peak():
    assert fatigue.oh_kim_slip(0.7**2.5, fatigue.oh_kim_life(0.7, 0.4)) == pytest.approx(1)


def test_the_tests_are_all_there():
    assert datasets.fatigue_tests(first_load_failures=True).cycles.sum() == 5_943_687


def test_the_regression_matches_a_separate_fit_and_meets_its_target():
    curve = validation.sn_curve()
    np.testing.assert_allclose(curve.constants, [27.1956, -13.6581, 1.7538, -12.31], rtol=4e-4)
    assert round(curve.score, 3) == 1.083
    assert round(validation.sn_curve(datasets.fatigue_tests(True)).score, 3) == 1.383


def test_leaving_out_is_a_true_refit(any_range):
    tests = datasets.fatigue_tests()
    for i in range(37):
        refit = validation.sn_curve(tests[np.arange(37) != i])
        life = refit.life(tests.load_pct[i], tests.wrapped[i], tests.mass_loss[i]).median
        assert life == pytest.approx(validation.sn_curve().left_out[i])


@pytest.mark.slow
def test_the_band_covers_its_share_of_simulated_beams():
    random, hits = np.random.default_rng(0), []
    loads, wrapped, loss = np.linspace(40, 60, 8), np.arange(8) % 2, [0, 0, 0.05, 0.09] * 2
    for _ in range(1500):
        lives = 10 ** (30 - 14 * np.log10([*loads, 40]) + random.normal(size=9))
        life = fatigue.SNCurve(loads, wrapped, loss, lives[:8]).life(40, False, 0)
        hits.append(life.lower < lives[8] < life.upper)
    assert np.mean(hits) == pytest.approx(0.9, abs=0.02)


@pytest.mark.slow
@given(st.floats(50, 2000), st.floats(30, 400))
def test_the_needed_strength_gives_the_peak_slip_in_the_slip_equation(length, stress):
    bar, surround = Bar(20, 40), {"concrete": Concrete(40)}
    strength = MECHANICAL.needed_strength(bar, length, stress, **surround)
    law = slip.PowerLaw(strength, MECHANICAL.peak_slip, MECHANICAL.exponent)
    result = slip.solve_anchorage(law, bar, length, stress, **surround)
    assert result.loaded_end_slip == pytest.approx(MECHANICAL.peak_slip, rel=5e-4)


@pytest.mark.slow
@given(st.floats(10, 32), st.floats(20, 60), st.floats(100, 400), st.floats(80, 200))
def test_life_falls_with_load_and_rises_with_length_and_confinement(
    any_range, diameter, cover, length, stress
):
    bar, more = Bar(diameter, cover), np.linspace(1, 2, 9)

    def life(length=length, stress=stress, legs=0, loss=0):
        law = slip.harajli_law(bar, Concrete(40), stirrups=Stirrups(8, 100, legs))
        return MECHANICAL.life(law.peak_stress, bar, length, stress, loss).median

    rising = [
        life(stress=stress / more),
        life(length=length * more),
        life(legs=more),
        life(loss=0.1 / more),
    ]
    assert np.all(np.diff(np.log(rising)) >= -1e-7)


def test_on_the_tested_beam_those_trends_are_strict(any_range):
    lives = MECHANICAL.life([[5.4], [7.7]], Bar(20, 32.5), [200, 250, 300], 125).median
    assert np.all(np.diff(lives) > 0)
    assert np.all(lives[1] > lives[0])


def test_beyond_the_tests_it_warns():
    with pytest.warns(RangeWarning, match="outside the range of the tests"):
        validation.sn_curve().life(65, wrapped=False)
    with pytest.warns(RangeWarning, match="bar or length"):
        MECHANICAL.life(5.4, Bar(20, 32.5), 260, 120)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: validation.sn_curve().life(0.45), "load_pct must be at least 1"),
        (lambda: validation.sn_curve().life(45, mass_loss=5), "a fraction"),
        (lambda: validation.sn_curve().life(45, band=90), "band must be"),
        (lambda: validation.sn_curve(datasets.fatigue_tests()[:15]), "every input varies"),
        (lambda: fatigue.SNCurve([40, 50], False, 0, [10]), "one entry for each test"),
        (lambda: fatigue.rteil_life(2, 1, 0.5, C=1, m=2), "last_slip must be at least"),
        (lambda: fatigue.oh_kim_life(1e-20, 0.1), "not to overflow"),
    ],
)
def test_impossible_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_fit_whose_life_rises_with_load_is_refused(any_range):
    with pytest.raises(ValueError, match="rises with load"):
        validation.slip_growth(specimen=abbas.Specimen(bar_count=1))
