"""The bracketed search, on functions whose roots are known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib._roots import bracket_root, bracket_root_together

# Each is not above zero up to the root, and above zero beyond it.
SHAPES = {
    "smooth": lambda x, root: x**3 - root**3,
    "with a pole": lambda x, root: 1 - root / x,
    "with a kink at the root": lambda x, root: np.maximum(x - root, 1000 * (x - root)),
    "level up to the root": lambda x, root: np.maximum(x - root, 0),
    "with a jump": lambda x, root: np.where(x > root, x, -1),
    "infinite": lambda x, root: np.where(x > root, np.inf, -np.inf),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_each_root_is_bracketed_closely(shape):
    roots = np.geomspace(0.01, 9.9, 60).reshape(3, 20)
    found = bracket_root(SHAPES[shape], 1e-15, 10, inputs=[roots])
    assert (SHAPES[shape](found.low, roots) <= 0).all()
    assert (SHAPES[shape](found.high, roots) > 0).all()
    np.testing.assert_allclose(found, [roots, roots], rtol=1e-12)


def test_a_smooth_function_takes_far_fewer_trials_than_halving():
    trials = []

    def excess(x):
        trials.append(x)
        return x**2 - 2

    assert bracket_root(excess, 0, 10).low == pytest.approx(2**0.5, rel=1e-12)
    assert len(trials) < 15


def test_without_a_crossing_it_gives_the_nearer_end_and_for_nan_the_lower():
    found = bracket_root(np.subtract, 0, 1, inputs=[[-1, 0, 1, 2, np.nan]])
    np.testing.assert_allclose(found, [[0, 0, 1, 1, 0]] * 2, atol=1e-15)
    assert bracket_root(np.subtract, 0, 1, inputs=[np.empty(0)]).low.shape == (0,)


@given(st.lists(st.floats(-1, 11), min_size=1, max_size=4))
def test_a_case_has_the_same_answer_alone_and_among_others(roots):
    def excess(x, root):
        return x * np.abs(x) - root

    alone = [float(bracket_root(excess, 0, 3, inputs=[root]).low) for root in roots]
    together = bracket_root_together(lambda x: excess(x, np.array(roots)), 0, 3, (len(roots),))
    assert together.low.tolist() == alone
