import numpy as np
import pytest

from bondlib.datasets import Check, compare


def test_an_unexplained_miss_fails():
    with pytest.raises(AssertionError, match=r"p differs by 0.002 \(tolerance 0.001\)"):
        compare(Check("p", ["1.000", "2.000"], [1, 2.002], 0.001))


def test_an_erratum_that_explains_nothing_fails():
    with pytest.raises(AssertionError, match="erratum H4 says that it should miss"):
        compare(Check("p", "1.000", 1, 0.001, erratum="H4"))


def test_the_summary_shows_the_worst_row_with_the_printed_digits():
    shown = compare(Check("p", ["1.000", "", "2.50"], [1, np.nan, 2.6], 0.01, "H4"))
    assert "| p | 2.50 | 2.600 | 0.1 | 0.01 | **differs** (H4) |" in shown._repr_markdown_()


def test_the_full_table_marks_only_the_misses():
    shown = compare(Check("p", ["1.0", "2.0"], [1, 3], 0.1, "H4")).in_full("x", ["a", "b"])
    assert "| a | 1.00 (1.0) |\n| b | **3.00 (2.0)** |" in shown._repr_markdown_()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Check("p", ["1", "2"], 1, 0.1), "one value for each of the 2"),
        (lambda: Check("p", "1", np.nan, 0.1), "computed must be finite"),
        (lambda: Check("p", "", 1, 0.1), "at least one number"),
        (lambda: Check("p", "1", 2, 0.1, erratum="Z9"), "erratum_id must be one of"),
        (lambda: compare(), "at least one check"),
        (lambda: compare(Check("p", "1", 1, 0)).in_full("x", ["a", "b"]), "labels must have"),
    ],
)
def test_a_comparison_that_could_not_fail_is_refused(make, message):
    with pytest.raises(ValueError, match=message):
        make()
