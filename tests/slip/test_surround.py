"""What every solver checks about the concrete around its bar."""

import pytest

from bondlib import Bar, Concrete, RangeWarning, slip
from bondlib.slip.surround import flexibility


def test_a_ratio_given_as_the_concrete_area_is_questioned():
    law = slip.linear_law(80)
    with pytest.warns(RangeWarning, match="in mm², not a ratio"):
        slip.tension_tie(law, Bar(16, 40), Concrete(30), 100, concrete_area=0.02)


def test_the_ring_of_a_thin_cover_is_not_questioned():
    bar = Bar(32, cover=3)
    assert flexibility(bar, {"concrete": Concrete(30)}).area < bar.area
