import numpy as np
import pytest

from bondlib.working import Working


@pytest.fixture
def work():
    work = Working()
    work.given("a", "First", -2)
    work.given("b", "Second", [1, 4])
    return work


def test_a_branch_sees_its_parent_and_prints_its_own_suffix(work):
    low = work.branch("Low", suffix="_low")
    low.step("x", "Square", "a**2", unit="mm")
    assert str(low.step("y", "Sum", "x - a")) == "y_low = x_low − a = 4 − (−2) = 6"
    assert "x" not in work
    assert [step.symbol for step in work.steps] == ["a", "b"]


def test_each_case_takes_its_own_formula_and_a_single_case_prints_only_that(work):
    mixed = work.step("x", "Root", "sqrt(b - 3)", when=work["b"] > 3, otherwise="a")
    np.testing.assert_array_equal(mixed.value, [-2, 1])
    assert work.step("y", "Either", "unknown", when=False, otherwise="2 * a").formula == "2 × a"


@pytest.mark.parametrize(
    ("symbol", "formula", "message"),
    [
        ("x", "a + c", "c is not known yet; the symbols are a, b"),
        ("a", "b", "a is already First"),
        ("x", "a +", "must be arithmetic"),
        ("x", "a.real", "may hold only"),
        ("x", "a ^ 2", "may hold only"),
    ],
)
def test_a_faulty_step_names_its_cause(work, symbol, formula, message):
    with pytest.raises(ValueError, match=message):
        work.step(symbol, "Faulty", formula)
