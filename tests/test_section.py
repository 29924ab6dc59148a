import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, RangeWarning
from bondlib.section import sound_section, ultimate_moment


def by_structuralcodes(peer, *beam):
    return -peer.peer_section(*beam).section_calculator.calculate_bending_strength().m_y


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
def test_it_matches_structuralcodes(peer, bar, fc, width, height, count, top, top_count):
    tops = {"top_bar": top, "top_count": top_count} if top else {}
    ours = ultimate_moment(bar, Concrete(fc), width, height, count, **tops)
    assert ours == pytest.approx(
        by_structuralcodes(peer, bar, fc, width, height, count, top, top_count), 1e-4
    )


def test_it_broadcasts_across_failure_modes():
    counts = np.array([1, 3, 6])
    together = ultimate_moment(Bar(25, 30), Concrete([[20], [40]]), 200, 300, counts)
    singly = [
        [ultimate_moment(Bar(25, 30), Concrete(fc), 200, 300, n) for n in counts] for fc in (20, 40)
    ]
    np.testing.assert_allclose(together, singly)


def test_a_weaker_block_deepens_the_compression_zone():
    # F = 603.19 × 500 = 301.59 kN, and the block is F / (0.85 × 30 × 200) = 59.136 mm deep.
    moment = ultimate_moment(Bar(16, 32), Concrete(30), 200, 400, 3, block_stress=0.85)
    assert moment == pytest.approx(301_593 * (360 - 59.136 / 2), rel=1e-5)


# With the axis at 100 mm, bonded steel at 360 has a strain of 0.0035 × 2.6 = 0.0091. Steel with
# 0.4 of its bond follows by 0.4 + 0.6 × 100 / 400, or fully once the hinge spans the anchorage.
@pytest.mark.parametrize(("hinge_axis", "follows"), [(400, 0.55), (80, 1)])
def test_steel_that_slips_is_strained_less(hinge_axis, follows):
    sound = sound_section(Beam(Bar(16, 32), Concrete(30), 200, 400, 3), block_stress=1)
    slipping = sound._replace(bonded_share=0.4, hinge_axis=hinge_axis)
    assert slipping.strain_at(level=360, axis=100) == pytest.approx(0.0091 * follows)


def test_high_strength_concrete_warns():
    ultimate_moment(Bar(16, 32), Concrete(58), 200, 400, 3)
    with pytest.warns(RangeWarning, match="up to class C50"):
        ultimate_moment(Bar(16, 32), Concrete(58.5), 200, 400, 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"height": 0.4}, "height must be in mm"),
        ({"width": 40}, "width must be in mm"),
        ({"bar_count": 0}, "bar_count must be greater than 0"),
        ({"block_stress": 0}, "block_stress must be greater than 0"),
        ({"block_stress": 1.1}, "block_stress must be greater than 0 and at most 1"),
        ({"top_count": 2}, "given together"),
        ({"top_bar": 12, "top_count": 2}, "top_bar must be a Bar"),
        ({"top_bar": Bar(12, 350), "top_count": 2}, "more than the covers and bars"),
    ],
)
def test_impossible_input_names_its_cause(arguments, message):
    section = {"width": 200, "height": 400, "bar_count": 3} | arguments
    with pytest.raises(ValueError, match=message):
        ultimate_moment(Bar(16, 32), Concrete(30), **section)
