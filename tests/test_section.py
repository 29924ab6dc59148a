import numpy as np
import pytest
from peer_section import peer_section

from bondlib import Bar, Concrete, RangeWarning
from bondlib.section import ultimate_moment


def by_structuralcodes(*beam):
    return -peer_section(*beam).section_calculator.calculate_bending_strength().m_y


@pytest.mark.parametrize(
    ("bar", "fc", "width", "height", "count", "top", "top_count"),
    [
        (Bar(16, 32), 30, 200, 400, 3, None, 0),
        (Bar(10, 20, fy=520, Es=206_000), 37.5, 100, 150, 2, None, 0),
        (Bar(32, 40), 20, 250, 400, 5, None, 0),
        (Bar(25, 40), 25, 250, 500, 5, Bar(16, 30, fy=400), 2),
        (Bar(16, 32), 30, 200, 400, 3, Bar(12, 30), 2),
        (Bar(8, 25), 50, 400, 200, 2, Bar(10, 40), 3),
        (Bar(32, 40), 20, 250, 400, 6, Bar(12, 30), 2),
    ],
    ids=["yield", "small", "crushing", "top yields", "top elastic", "top in tension", "both"],
)
def test_it_matches_structuralcodes(bar, fc, width, height, count, top, top_count):
    tops = {"top_bar": top, "top_count": top_count} if top else {}
    ours = ultimate_moment(bar, Concrete(fc), width, height, count, **tops)
    assert ours == pytest.approx(
        by_structuralcodes(bar, fc, width, height, count, top, top_count), 1e-4
    )


def test_it_broadcasts_across_failure_modes():
    counts = np.array([1, 3, 6])
    together = ultimate_moment(Bar(25, 30), Concrete([[20], [40]]), 200, 300, counts)
    singly = [
        [ultimate_moment(Bar(25, 30), Concrete(fc), 200, 300, n) for n in counts] for fc in (20, 40)
    ]
    np.testing.assert_allclose(together, singly)


def test_high_strength_concrete_warns():
    with pytest.warns(RangeWarning, match="up to class C50"):
        ultimate_moment(Bar(16, 32), Concrete(80), 200, 400, 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"height": 0.4}, "height must be in mm"),
        ({"width": 40}, "width must be in mm"),
        ({"bar_count": 0}, "bar_count must be greater than 0"),
        ({"top_count": 2}, "given together"),
        ({"top_bar": 12, "top_count": 2}, "top_bar must be a Bar"),
        ({"top_bar": Bar(12, 350), "top_count": 2}, "more than the covers and bars"),
    ],
)
def test_impossible_input_names_its_cause(arguments, message):
    section = {"width": 200, "height": 400, "bar_count": 3} | arguments
    with pytest.raises(ValueError, match=message):
        ultimate_moment(Bar(16, 32), Concrete(30), **section)
