"""The fit of yield force to mass loss, on invented bars and on the database."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import datasets, validation
from bondlib.validation.scatter import fit_without_bias


def bars(programme, mass_loss, ratio):
    count = len(programme)
    return datasets.CorrodedBars(
        programme=np.array(list(programme)),
        diameter=np.full(count, 16.0),
        exposure=np.full(count, "natural"),
        embedded=np.ones(count, bool),
        mass_loss=np.full(count, mass_loss, float),
        yield_force=1e5 * np.array(ratio),
        ratio=np.array(ratio),
    )


@pytest.fixture
def by_hand():
    """Three pairs at a loss of 10 %, with mean ratios of 0.72, 0.81 and 0.90."""
    return validation.validate_bars(bars("AABBCC", 0.1, [0.71, 0.73, 0.80, 0.82, 0.89, 0.91]))


def test_the_fit_matches_a_hand_calculation(by_hand):
    # The mean is 0.81 = 0.9². A pair has the variance 0.0002, and the pairs' means 0.0081.
    assert by_hand.exponent == pytest.approx(2)
    assert by_hand.scatter.within == pytest.approx(0.0002**0.5 / 0.81)
    assert by_hand.scatter.between == pytest.approx((0.0081 - 0.0002 / 2) ** 0.5 / 0.81)


def test_a_programme_is_predicted_and_bounded_from_the_others_alone(by_hand):
    assert by_hand.ratio == pytest.approx(np.repeat([0.855, 0.81, 0.765], 2))
    # Without A, the means have the variance 0.00405, of which 0.0001 is chance.
    deviation = (0.00405 - 0.0001 + 0.0002) ** 0.5
    assert by_hand.ratio_lower[0] == pytest.approx(0.855 - 1.645 * deviation, abs=1e-4)


def test_the_scores_match_a_hand_calculation(by_hand):
    scores = by_hand.scores(by_hand.tests.programme == "A")
    assert scores["model"] == pytest.approx(np.hypot(0.135, 0.01), abs=1e-4)
    assert scores["lost area"] == pytest.approx(np.hypot(0.18, 0.01), abs=1e-4)
    assert (scores["bars"], scores["below lost area"], scores["above lower ratio"]) == (2, 1, 0)


def test_the_record_holds_summaries_of_the_groups_that_have_bars(by_hand):
    record = json.loads(json.dumps(by_hand.record(), allow_nan=False))
    assert list(record["by mass loss"]) == ["10-20 %"]
    assert list(record["by setting"]) == ["embedded"]
    assert record["programmes"]["A"]["mean error"] == pytest.approx(0.72 / 0.81 - 1, abs=1e-4)


def test_controls_and_bars_without_one_are_not_scored():
    losses = [0, 0.1, 0.2, 0.1, 0.2, 0.1, 0.2, 0.1]
    ratios = [1, 0.8, 0.7, 0.9, 0.6, 0.8, 0.8, np.nan]
    assert validation.validate_bars(bars("AAABBCCD", losses, ratios)).scores()["bars"] == 6


@given(st.floats(0.5, 4))
def test_bars_that_follow_the_law_return_its_exponent(exponent):
    losses = np.array([0.02, 0.3, 0.1, 0.5, 0.05, 0.2])
    found = validation.validate_bars(bars("AABBCC", losses, (1 - losses) ** exponent))
    assert found.exponent == pytest.approx(exponent)
    assert found.scatter.total == pytest.approx(0, abs=1e-8)


def test_simulated_programmes_return_their_scatter_and_the_bound_holds_for_95_per_cent():
    random = np.random.default_rng(0)
    programme = np.repeat(np.arange(150), 8)
    losses = random.uniform(0.02, 0.3, programme.size)
    errors = random.normal(0, 0.1, 150)[programme] + random.normal(0, 0.05, programme.size)
    ratios = (1 - losses) ** 1.5 * (1 + np.sqrt(losses / 0.1) * errors)
    found = validation.validate_bars(bars(programme.astype(str), losses, ratios))
    assert found.exponent == pytest.approx(1.5, abs=0.15)
    assert found.scatter.between == pytest.approx(0.1, rel=0.15)
    assert found.scatter.within == pytest.approx(0.05, rel=0.1)
    assert found.scores()["above lower ratio"] == pytest.approx(0.95, abs=0.025)


def test_bad_arguments_are_refused(by_hand):
    with pytest.raises(ValueError, match="tests must be a CorrodedBars"):
        validation.validate_bars("Data.csv")
    with pytest.raises(ValueError, match="three or more programmes"):
        validation.validate_bars(bars("AABB", 0.1, [0.8, 0.9, 0.7, 0.8]))
    for chosen in ([True], [False] * 6):
        with pytest.raises(ValueError, match="chosen must have one entry for each bar"):
            by_hand.scores(chosen)


@pytest.mark.database("corroded_bars")
def test_the_record_is_current():
    record = validation.validate_bars(datasets.corroded_bars()).record()
    assert record == datasets.recorded("corroded_bars"), "run: make scores"


@pytest.mark.database("corroded_bars")
def test_a_straight_line_scores_about_as_well_as_the_book_says():
    checked = validation.validate_bars(datasets.corroded_bars())
    tests = checked.tests
    predicted = np.empty(len(tests.ratio))
    for name in set(tests.programme):
        is_used = tests.programme != name
        loss = tests.mass_loss[is_used]
        slope, _ = fit_without_bias(
            lambda slope, loss=loss: np.maximum(1 - slope * loss, 0.05),
            (1, 2),
            measured=tests.ratio[is_used],
            mass_loss=loss,
            programme=tests.programme[is_used],
        )
        predicted[~is_used] = np.maximum(1 - slope * tests.mass_loss[~is_used], 0.05)
    error = np.sqrt(np.mean((predicted - tests.ratio) ** 2))
    assert error == pytest.approx(checked.scores()["model"], abs=0.003)
