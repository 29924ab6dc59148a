import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, Concrete, ring


def test_husseins_eqs_2_1_and_2_2(bar, concrete):
    bounds = ring.tepfers_bounds(bar, concrete)
    assert bounds.partly_cracked == pytest.approx(0.6 * (0.5 + 60 / 16) * 3.3, rel=0.001)
    assert bounds.plastic == pytest.approx(24.750)
    assert bounds.elastic == pytest.approx(3.210, abs=0.0005)


@given(st.floats(6, 40), st.floats(1, 150))
def test_the_bounds_are_ordered_and_no_front_beats_the_best(diameter, cover):
    bar, concrete = Bar(diameter, cover), Concrete(30)
    bounds = ring.tepfers_bounds(bar, concrete)
    fronts = np.linspace(bar.radius, bar.outer_radius, 2001)
    assert bounds.elastic <= bounds.partly_cracked < bounds.plastic
    searched = ring.tepfers_pressure(bar, concrete, fronts).max()
    assert searched == pytest.approx(bounds.partly_cracked, rel=1e-6)


def test_every_field_takes_the_shape_of_all_inputs():
    bounds = ring.tepfers_bounds(Bar(16, [20, 40]), Concrete([[30], [40], [50]]))
    assert {np.shape(value) for value in vars(bounds).values()} == {(3, 2)}


def test_a_front_outside_the_cover_is_refused(bar, concrete):
    with pytest.raises(ValueError, match="crack_front must lie between"):
        ring.tepfers_pressure(bar, concrete, 69)
