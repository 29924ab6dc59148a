"""Expected values come from the thesis's tables and from a separate implementation."""

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, datasets, slip
from bondlib.models import abbas
from bondlib.models.abbas import fits

BEAM = abbas.Specimen()
SURROUND = {
    "concrete": BEAM.concrete,
    "concrete_area": 19_304 / 2,
    "shear": 12_500,
    "lever_arm": 190,
}


@pytest.mark.parametrize("table", ["3_1", "3_2", "3_5", "3_6"])
def test_the_constants_are_those_printed(table):
    (name,) = [name for name in datasets.names() if name.startswith(f"abbas2010_table{table}")]
    printed = [datasets.load(name)[f"corrosion_{level}_pct"] for level in (0, 5, 9)]
    np.testing.assert_array_equal(getattr(fits, f"TABLE_{table}"), np.transpose(printed))


def test_the_slip_fits():
    np.testing.assert_allclose(
        abbas.free_end_slip([0, 0.95, 1], 45, False, 0), [0.03129, 2.01481, 3.17097], atol=6e-6
    )
    np.testing.assert_allclose(
        abbas.free_end_slip([0, 0.5, 1], 65, True, 0), [0.02681, 0.69901, 1.65277], atol=6e-6
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: abbas.free_end_slip(1, 30, False, 0.09), "no negative slip"),
        (lambda: abbas.free_end_slip(np.linspace(0, 1, 99), 60, True, 0.09), "no negative slip"),
        (lambda: abbas.cyclic_envelope(60, True, 0.09), "erratum A7"),
        (lambda: abbas.cyclic_envelope(45, False, 0.07), "one of the tested"),
        (lambda: abbas.cyclic_envelope(0.45, False, 0), "load_pct must be at least 1"),
        (lambda: abbas.static_envelope("yes"), "wrapped must be True or False"),
        (lambda: abbas.Specimen(lever_arm=0), "lever_arm must be greater than 0"),
    ],
)
def test_where_a_fit_breaks_down_it_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_doubtful_fits_warn():
    with pytest.warns(RangeWarning, match="falls for a time"):
        abbas.free_end_slip(1, 65, True, 0.05)
    with pytest.warns(RangeWarning, match="outside the range tested"):
        abbas.cyclic_envelope(60, False, 0)


@pytest.mark.parametrize(
    ("solve", "given"), [(abbas.hyperbolic_slip, 250), (abbas.hyperbolic_length, 2)]
)
def test_the_closed_form_warns_of_yield_as_the_solver_does(solve, given):
    with pytest.warns(RangeWarning, match="exceeds fy"):
        solve(50, Bar(16, 40, fy=500), given, steel_stress=501)


def test_the_printed_envelope_jumps():
    bare, wrapped = (abbas.static_envelope(flag, as_printed=True) for flag in (False, True))
    np.testing.assert_allclose(bare([0.20422, 0.20424]), [5.375, 4.475], atol=6e-4)
    np.testing.assert_allclose(wrapped([0.87051, 0.87053]), [4.225, 7.147], atol=6e-4)


def test_the_reference_case_with_both_boundary_conditions():
    case = (2.98758, BEAM.bar, 250, BEAM.steel_stress(50))
    assert abbas.hyperbolic_slip(*case, as_printed=True, **SURROUND) == pytest.approx(
        0.211614, abs=1e-6
    )
    assert abbas.hyperbolic_slip(*case, **SURROUND) == pytest.approx(0.800914, abs=2e-6)


def test_the_reference_case_with_the_full_envelope():
    # There the concrete has no stress at the loaded end; this pull gives the same slope of slip.
    pull = (6.28243e-4 + 2.40969e-7 * 250) / (1.23014e-6 * 20 / 4)
    result = slip.solve_anchorage(abbas.static_envelope(), BEAM.bar, 250, pull, **SURROUND)
    assert result.free_end_slip < 1e-6
    assert result.loaded_end_slip == pytest.approx(0.040335, rel=2e-4)


def test_the_closed_form_is_the_solver_with_a_linear_law():
    result = slip.solve_anchorage(slip.linear_law(40), BEAM.bar, 250, 200, **SURROUND)
    closed = abbas.hyperbolic_slip(
        40, BEAM.bar, 250, 200, concrete_stress=result.concrete_stress[-1], **SURROUND
    )
    assert closed == pytest.approx(result.loaded_end_slip, rel=1e-4)


@pytest.mark.parametrize("as_printed", [False, True])
def test_the_length_inverts_the_slip_or_says_that_none_does(as_printed):
    lengths, options = np.array([50, 250, 900]), {"as_printed": as_printed, **SURROUND}
    slips = abbas.hyperbolic_slip(40, BEAM.bar, lengths, 200, **options)
    np.testing.assert_allclose(
        abbas.hyperbolic_length(40, BEAM.bar, slips, 200, **options), lengths
    )
    with pytest.warns(RangeWarning, match="No length"):
        assert (
            abbas.hyperbolic_length(40, BEAM.bar, 5 if as_printed else 0.01, 200, **options)
            == np.inf
        )


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({}, 3.37),
        ({"corrections": "A14"}, 3.27),
        ({"corrections": "A12+A14"}, 2.67),
        ({"envelope": "static"}, 3.56),
    ],
)
def test_the_life_equations_miss_by_about_three_decades(options, error):
    tests = datasets.fatigue_tests()
    tests = tests if "envelope" in options else tests[tests.beam != "F60-W5-T9"]
    lives = abbas.life(tests.load_pct, tests.wrapped, tests.mass_loss, **options)
    assert round(np.sqrt(np.mean(np.log10(lives / tests.cycles) ** 2)), 2) == error


def test_their_trends_with_length():
    beams = abbas.Specimen(bonded_length=np.array([125, 250, 500]))
    assert abbas.life(50, False, 0, specimen=beams).round(1).tolist() == [16.8, 30.9, 83.0]
    repaired = abbas.life(50, False, 0, corrections="A12+A14", specimen=beams)
    np.testing.assert_allclose(repaired, [49_196, 1626, 328], rtol=1e-3)


@pytest.mark.parametrize("wrapped", [False, True])
def test_in_rigid_concrete_the_beam_is_the_one_dimensional_anchorage(wrapped):
    stiff, law = abbas.Specimen(concrete=Concrete(42, Ec=1e12)), abbas.static_envelope(wrapped)
    curve = slip.pull_out_curve(law, stiff.bar, 250, max_slip=5, points=2000)
    slips = [0.02, 0.1, 0.3, 0.6, 2, 4.9]
    beam = abbas.anchorage_beam(law, slips, specimen=stiff)
    expected = np.interp(slips, curve.loaded_end_slip, curve.steel_stress)
    np.testing.assert_allclose(beam.steel_stress, expected, rtol=3e-3)


def test_the_concrete_between_the_loads_follows_beam_theory():
    beam = abbas.anchorage_beam(abbas.static_envelope(), [0.2], specimen=abbas.Specimen(span=3000))
    force = beam.steel_stress[0] * 2 * BEAM.bar.area
    assert beam.load[0] / 2 * 600 == pytest.approx(force * 190)
    heights = (beam.grid_y[1:] + beam.grid_y[:-1]) / 2 - 127
    expected = -force / (152 * 254) - force * (232.5 - 127) * heights / (152 * 254**3 / 12)
    column = np.searchsorted(beam.grid_x, 1150)
    np.testing.assert_allclose(
        beam.concrete_stress[0, column], expected, atol=0.005 * abs(expected).max()
    )


@pytest.mark.parametrize(
    ("specimen", "message"),
    [
        (abbas.Specimen(bonded_length=700), "less than shear_span"),
        (abbas.Specimen(lever_arm=250), "within the beam's height"),
        (abbas.Specimen(bar=Bar([16, 20], 30)), "one beam"),
    ],
)
def test_an_impossible_beam_names_its_cause(specimen, message):
    with pytest.raises(ValueError, match=message):
        abbas.anchorage_beam(slip.linear_law(10), [0.1], specimen=specimen)
