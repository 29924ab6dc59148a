import pickle
from dataclasses import fields, replace

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, Stirrups, assess
from bondlib.assess import Method
from bondlib.models import chen_nepal

BEAM = Beam(Bar(20, 35), Concrete(33), 300, 500, 4, anchorage_length=900, stirrups=Stirrups(8, 200))
POSITIONAL = BEAM.bar, BEAM.concrete, 300, 500, 4


def exponential(case):
    return np.minimum(1, 1.2 * np.exp(-12 * case.mass_loss))


def by_chen_and_nepal(case):
    beam = case.beam
    return chen_nepal.bond_strength(
        beam.bar, beam.concrete, case.mass_loss, stirrups=beam.confining_stirrups
    ).ratio


def run(method=None, **known):
    return assess.assess_member(BEAM, method=method, **known or {"mass_loss": 0.04})


def test_a_users_law_drives_the_chain_and_is_named_in_the_result():
    result = run(Method(bond_law=exponential))
    assert result.bond_ratio == pytest.approx(1.2 * np.exp(-0.48))
    sound_force = run(mass_loss=0).anchorage_force
    assert result.anchorage_force == pytest.approx(result.bond_ratio * sound_force, rel=1e-3)
    assert "not the default method" in result.notes
    assert "bond_law = exponential" in result.notes
    assert "default method" not in run(Method()).notes


def test_chen_and_nepals_bond_goes_through_the_same_chain():
    theirs = chen_nepal.bond_strength(BEAM.bar, BEAM.concrete, 0.01, stirrups=Stirrups(8, 200, 0.5))
    result = run(Method(bond_law=by_chen_and_nepal), mass_loss=0.01)
    assert result.bond_ratio == pytest.approx(theirs.ratio)


def test_a_laws_range_warning_reaches_the_notes():
    notes = run(Method(bond_law=by_chen_and_nepal), mass_loss=0.3).notes
    assert "by_chen_and_nepal warns" in notes
    assert "only up to a mass loss of 20 %" in notes


def test_a_straight_line_stops_at_zero_where_the_bound_takes_it_beyond_its_range():
    result = run(Method(bond_law=lambda case: 1 - 10 * case.mass_loss))
    assert {step.symbol: step.value for step in result.steps}["r_kept_early"] == 0
    assert 0 < result.moment_lower < result.moment


def test_a_law_written_as_a_step_shows_its_formula():
    def pitted(case):
        return case.step("F_pit", "Pitted", "A_s * max(1 - 1.5 * X, 0) * f_y", "N")

    lines = [str(step) for step in run(Method(steel_law=pitted)).steps]
    assert any(
        line.endswith("= 1256.6 × max(1 − 1.5 × 0.04, 0) × 500 = 590620 N") for line in lines
    )
    assert "F_y = F_pit = 590620 N" in lines


def test_a_law_may_build_on_a_default_one():
    method = Method(bond_law=lambda case: assess.DelayedBond()(case).value ** 2)
    assert run(method).bond_ratio == pytest.approx(run().bond_ratio ** 2)


def test_a_crack_law_without_an_inverse_is_read_backwards():
    method = Method(crack_law=lambda case: np.maximum(4 * case.mass_loss - 0.1, 0))
    found = run(method, crack_width=[0, 0.3, 9]).mass_loss
    np.testing.assert_allclose(found, [0, 0.1, 1], atol=1e-12)
    values = {step.symbol: step.value for step in run(method, crack_width=0.3).steps}
    assert values["X_low"] == pytest.approx(0.3)


def test_the_anchorage_rule_is_not_asked_about_a_beam_without_a_length():
    method = Method(anchorage_rule=lambda case: 400 * case["l_b"] * case.bond_ratio)
    beams = replace(BEAM, anchorage_length=[500, np.nan])
    result = assess.assess_member(beams, mass_loss=0, method=method)
    assert result.anchorage_force.tolist() == [200_000, np.inf]
    assert result.mode.tolist() == ["anchorage", "yield"]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Method(bond_law=0.5), "bond_law must be a function"),
        (lambda: Method(bond_law=assess.FadingBond), "bond_law must be a function"),
        (lambda: Method(crack_doubt=0.5), "crack_doubt must be at least 1"),
        (lambda: Method.named("old"), "method must be one of"),
        (lambda: run("default"), "method must be a Method"),
        (
            lambda: run(Method(bond_law=lambda case: -1)),
            "bond ratio from <lambda> must be at least",
        ),
        (lambda: run(Method(bond_law=lambda case: None)), "must be a real number"),
        (lambda: run(Method(bond_law=lambda case: [1, 2])), "a value for each beam"),
        (
            lambda: run(Method(steel_law=lambda case: np.nan)),
            "yield force from <lambda> must be fin",
        ),
        (lambda: run(Method(steel_law=lambda case: 0)), "give the sound beam a moment"),
        (lambda: run(Method(crack_law=lambda case: case.crack_width)), "w is not known yet"),
        (lambda: run(mass_loss=np.nan), "must be finite"),
        (lambda: run(mass_loss=[0.1, np.nan]), "must be given for every beam"),
    ],
)
def test_a_faulty_method_or_inspection_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_an_array_may_mix_measurements_and_agrees_with_its_single_beams():
    beams = replace(BEAM, anchorage_length=[400, np.nan, 700], plain=[False, False, True])
    known = [{"mass_loss": 0.05}, {"crack_width": 0.4}, {"mass_loss": 0.02, "crack_width": 3}]
    together = assess.assess_member(
        beams, mass_loss=[0.05, np.nan, 0.02], crack_width=[np.nan, 0.4, 3]
    )
    for row, measures in enumerate(known):
        alone = assess.assess_member(beams.take(row), **measures)
        expected = {name: column[row] for name, column in vars(together).items()}
        assert vars(alone) == pytest.approx(expected, nan_ok=True)


def test_a_result_compares_by_value_stays_a_table_and_survives_pickling():
    assert run(mass_loss=[0, 0.1]) == run(mass_loss=[0, 0.1]) != run(mass_loss=[0, 0.2])
    result = run()
    assert list(vars(result)) == [field.name for field in fields(result)]
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    assert list(map(str, copy.steps)) == list(map(str, result.steps)) != []


def life(*beam, **options):
    inputs = {"current_ua_cm2": 10, "demand": 1e8, "years": [100], "samples": 500}
    return assess.service_life(*beam or POSITIONAL, **inputs | options)


def test_service_life_keeps_every_caution_of_the_assessment():
    beam = Bar(40, 70), Concrete(90), 1500, 2500, 8
    result = life(*beam)
    today = assess.assess_beam(*beam, mass_loss=np.median(result.mass_loss))
    assert set(today.notes.split("; ")) < set(result.notes.split("; "))
    assert result.notes.count("outside the tested range") >= 6
    assert "NOT checked" in result.notes


def test_service_life_takes_a_method_and_constants():
    fixed = dict.fromkeys(["cover", "fc", "fy", "demand", "current", "model"], 0)
    options = {"method": Method(bond_law=exponential), "constants": assess.Constants(0.3, 0, 1)}
    result = life(years=[3], scatter=fixed, anchorage_length=600, **options)
    loss = result.mass_loss[0, 0]
    expected = assess.assess_beam(*POSITIONAL, mass_loss=loss, anchorage_length=600, **options)
    np.testing.assert_allclose(result.moment, expected.moment)


@pytest.mark.parametrize("name", ["current", "cover", "fc", "fy", "demand", "model"])
def test_service_life_runs_at_the_largest_scatter_that_it_allows(name):
    result = life(scatter={name: 3}, samples=20_000, anchorage_length=900)
    assert np.isfinite(result.moment).all()
    assert (result.moment >= 0).all()
