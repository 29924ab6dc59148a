import csv
import math
import statistics
from dataclasses import replace
from importlib.resources import files
from types import SimpleNamespace

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, datasets, validation
from bondlib.codes import mean as mean_rules


@pytest.fixture(scope="module")
def boards():
    tests = {"pull-outs": datasets.pull_out_tests(), "splices": datasets.splice_tests()}
    return {name: validation.scoreboard(one) for name, one in tests.items()}


# The scores are redone here from the printed tables, in psi and inches, without the library.
PSI = 0.00689476  # MPa


def rows_of(name):
    text = (files("bondlib.datasets") / "tables" / f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def pull_outs():
    for row in rows_of("wu2014_pullouts"):
        if row["confinement"] == "none":
            d = float(row["db_in"])
            cover = float(row["c_over_db"]) * d
            yield SimpleNamespace(
                d=d,
                cover=cover,
                half_spacing=cover,
                length=2.5,
                fc=1000 * float(row["fc_ksi"]),
                ft=float(row["ft_split_psi"]),
                stirrups=0,
                bond=float(row["fb_psi"]),
            )


def splices():
    """Those that split before yield: two splices in 305 mm, each with one leg every 100 mm."""
    for row in rows_of("wu2014_splice_beams"):
        if row["failure_mode"] == "S":
            d = float(row["db_mm"]) / 25.4
            cover = float(row["c_over_db"]) * d
            length = float(row["ls_mm"]) / 25.4
            leg_area = math.pi / 4 * (float(row["stirrup_dia_mm"] or 0) / 25.4) ** 2
            yield SimpleNamespace(
                d=d,
                cover=cover,
                half_spacing=(305 / 25.4 - 2 * cover - 4 * d) / 2,
                length=length,
                fc=float(row["fc_MPa"]) / PSI,
                stirrups=leg_area / (100 / 25.4),  # A_tr / (s n)
                bond=float(row["fs_MPa"]) / PSI * d / (4 * length),
            )


def plastic_ring(t):
    return 2 * t.cover / t.d * t.ft


def orangun(t):
    cover = min(min(t.cover, t.half_spacing) / t.d, 2.5)
    stirrups = min(t.stirrups * (280 / PSI) / (500 * t.d), 3)
    return (1.2 + 3 * cover + 50 * t.d / t.length + stirrups) * t.fc**0.5


def aci408(t):
    """For the mean relative rib area of 0.0727."""
    sideways = min(t.cover, t.half_spacing + 0.25)
    omega = min(0.1 * t.cover / sideways + 0.9, 1.25)
    area = math.pi / 4 * t.d**2
    force = (59.9 * t.length * (sideways + t.d / 2) + 2400 * area) * omega * t.fc**0.25
    if t.stirrups:
        t_r = 9.6 * 0.0727 + 0.28
        t_d = 0.78 * t.d + 0.22
        force += (30.88 * t_r * t_d * t.stirrups * t.length + 3) * t.fc**0.75
    return force / (math.pi * t.d * t.length)


@pytest.mark.parametrize(
    ("tests", "specimens", "model", "formula"),
    [
        ("pull-outs", pull_outs, "Tepfers, plastic", plastic_ring),
        ("pull-outs", pull_outs, "Orangun", orangun),
        ("splices", splices, "Orangun", orangun),
        ("pull-outs", pull_outs, "ACI 408", aci408),
        ("splices", splices, "ACI 408", aci408),
    ],
)
def test_scores_match_plain_arithmetic_on_the_printed_tables(
    boards, tests, specimens, model, formula
):
    ratios = [one.bond / formula(one) for one in specimens()]
    mean = statistics.mean(ratios)
    score = boards[tests][model].score
    assert score.count == len(ratios)
    assert score.mean == pytest.approx(mean, rel=1e-5)
    assert score.cov == pytest.approx(statistics.stdev(ratios) / mean, rel=1e-5)
    assert score.unsafe == pytest.approx(sum(ratio < 1 for ratio in ratios) / len(ratios))


# From a calculation made before this library, whose script was not kept.
@pytest.mark.parametrize(
    ("tests", "model", "mean", "cov"),
    [
        ("pull-outs", "Wu, local", 1.711, 0.169),
        ("splices", "Wu, splice", 0.677, 0.241),
        ("splices", "Model Code, length", 0.847, 0.168),
    ],
)
def test_scores_match_an_earlier_calculation(boards, tests, model, mean, cov):
    score = boards[tests][model].score
    assert (score.mean, score.cov) == pytest.approx((mean, cov), abs=1e-3)


def test_predictions_are_compared_by_value():
    tests = datasets.pull_out_tests()
    models = {"one": lambda t: t.ft, "same": lambda t: t.ft, "other": lambda t: 2 * t.ft}
    board = validation.scoreboard(tests, models)
    assert board["one"] == board["same"] != board["other"]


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
