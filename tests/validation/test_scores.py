from dataclasses import replace

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, datasets, validation
from bondlib.codes import mean as mean_rules


@pytest.fixture(scope="module")
def boards():
    tests = {"pull-outs": datasets.pull_out_tests(), "splices": datasets.splice_tests()}
    return {name: validation.scoreboard(one) for name, one in tests.items()}


# From a separate calculation, made before this library.
@pytest.mark.parametrize(
    ("tests", "model", "mean", "cov"),
    [
        ("pull-outs", "Wu, local", 1.711, 0.169),
        ("pull-outs", "Tepfers, plastic", 0.659, 0.136),
        ("pull-outs", "Orangun", 0.920, 0.448),
        ("pull-outs", "ACI 408", 0.754, 0.446),
        ("splices", "Wu, splice", 0.677, 0.241),
        ("splices", "Orangun", 1.043, 0.201),
        ("splices", "ACI 408", 1.016, 0.189),
        ("splices", "Model Code, length", 0.847, 0.168),
    ],
)
def test_scores_match_an_independent_calculation(boards, tests, model, mean, cov):
    score = boards[tests][model].score
    assert (score.mean, score.cov) == pytest.approx((mean, cov), abs=1e-3)


def test_the_strut_model_meets_its_target_on_covers_it_has_not_seen(boards):
    one, tests = boards["pull-outs"]["Strut model"], datasets.pull_out_tests()
    assert 0.95 <= one.score.mean <= 1.05
    assert one.score.cov <= 0.14
    thin = tests.cover_ratio == 1
    blind = validation.strut_model(tests[~thin])
    expected = tests[thin].predict(lambda t: blind.bond_strength(t.bar, t.concrete).total)
    np.testing.assert_allclose(one.bond_stress[thin], expected)


def test_only_the_fitted_score_is_marked_and_yielded_beams_are_not_scored(boards):
    marked = [(t, name) for t, board in boards.items() for name in board if board[name].fitted]
    assert marked == [("pull-outs", "Strut model")]
    assert {one.score.count for one in boards["splices"].values()} == {13}


def test_the_fit_recovers_known_constants():
    tests = datasets.pull_out_tests()
    bond = np.where(tests.coating == "enamel", 0.9, 0.4) * 2 * tests.cover_ratio * tests.ft
    model = validation.strut_model(replace(tests, steel_stress=4 * bond * 63.5 / tests.diameter))
    assert (model.uncoated, model.enamel) == pytest.approx((0.4, 0.9))


def test_the_strut_model_is_bounded_and_warns_where_untested():
    model = validation.strut_model()
    assert model.bond_strength(Bar(16, 1000), Concrete(30)).total == 15
    with pytest.warns(RangeWarning, match="epoxy"):
        model.bond_strength(Bar(16, 40, coating="epoxy"), Concrete(30))


def test_misuse_is_explained():
    with pytest.raises(ValueError, match="one coating"):
        _ = datasets.pull_out_tests().bar
    with pytest.raises(ValueError, match="equally long"):
        validation.Score([1, 2, 3], [1, 2])


def test_a_users_model_is_scored_by_the_boards_own_rules(boards):
    def aci(tests):
        stress = mean_rules.aci408(tests.bar, tests.concrete, tests.length, **tests.layout)
        return stress * tests.diameter / (4 * tests.length)

    (mine,) = validation.scoreboard(datasets.splice_tests(), {"Mine": aci}).values()
    assert (mine.score.count, mine.score.mean) == (13, pytest.approx(1.016, abs=1e-3))
    assert mine.below_lower_bound == boards["splices"]["ACI 408"].below_lower_bound
    with pytest.raises(ValueError, match="the bond stress from 'None' must be greater than 0"):
        validation.scoreboard(datasets.splice_tests(), {"None": lambda tests: 0})
    with pytest.raises(ValueError, match="dictionary of functions"):
        validation.scoreboard(datasets.splice_tests(), [aci])
