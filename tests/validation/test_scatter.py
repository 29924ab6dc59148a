import numpy as np
import pytest

from bondlib.validation import split_scatter
from bondlib.validation.scatter import fit_without_bias


def test_the_dyestuff_yields_of_davies():
    """Six batches of five, the usual first example of a random effect, as given with R's lme4."""
    yields = [
        [1545, 1440, 1440, 1520, 1580],
        [1540, 1555, 1490, 1560, 1495],
        [1595, 1550, 1605, 1510, 1560],
        [1445, 1440, 1595, 1465, 1545],
        [1595, 1630, 1515, 1635, 1625],
        [1520, 1455, 1450, 1480, 1445],
    ]
    found = split_scatter(np.ravel(yields), np.repeat(list("ABCDEF"), 5))
    assert (found.mean, found.between, found.within) == pytest.approx((1527.5, 42.0, 49.51), 1e-4)


def test_a_large_programme_counts_for_little_more_than_a_small_one():
    errors = [*np.tile([0.9, 1.1], 500), -0.9, -1.1]
    assert split_scatter(errors, ["large"] * 1000 + ["small"] * 2).mean == pytest.approx(
        0, abs=0.01
    )


def test_programmes_that_differ_only_by_chance_have_no_scatter_between_them():
    assert split_scatter([0, 4, 1, 5], list("AABB")).between == 0


def test_the_fit_recovers_what_made_the_tests():
    random = np.random.default_rng(0)
    programme = np.repeat(np.arange(400), 10)
    loss = random.uniform(0, 0.3, 4000)
    error = random.normal(0, 0.12, 400)[programme] + random.normal(0, 0.07, 4000)
    measured = (1 - loss) ** 1.5 * (1 + np.sqrt(loss / 0.1) * error)
    tests = {"measured": measured, "mass_loss": loss, "programme": programme}
    exponent, scatter = fit_without_bias(lambda a: (1 - loss) ** a, (1, 3), **tests)
    assert (exponent, scatter.between, scatter.within) == pytest.approx((1.5, 0.12, 0.07), rel=0.06)
    assert fit_without_bias(lambda a: (1 - loss) ** a, (2, 3), **tests)[0] == 2
    assert fit_without_bias(lambda a: (1 - loss) ** a, (0, 1), **tests)[0] == 1


@pytest.mark.parametrize("programme", ["AAA", "ABC", "AB"])
def test_too_few_programmes_are_refused(programme):
    with pytest.raises(ValueError, match="programme"):
        split_scatter([1, 2, 3], list(programme))
