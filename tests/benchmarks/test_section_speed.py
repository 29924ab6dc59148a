"""Our rectangle with one layer of bars is a special case of structuralcodes' general section."""

from time import perf_counter

import numpy as np
import pytest

from bondlib import Bar, Concrete
from bondlib.section import ultimate_moment


@pytest.mark.parametrize("count", [100_000, 1_000_000])
def test_section(peer, count):
    sizes, fc, heights = (
        np.random.default_rng(0).uniform([10, 20, 300], [28, 58, 800], (count, 3)).T
    )
    start = perf_counter()
    ours = ultimate_moment(Bar(sizes, 30), Concrete(fc), 250, heights, 3)
    middle = perf_counter()
    sections = [
        peer.peer_section(Bar(sizes[i], 30), fc[i], 250, heights[i], 3, integrator="fiber")
        for i in range(40)
    ]
    built = perf_counter()
    theirs = [-one.section_calculator.calculate_bending_strength().m_y for one in sections]
    each = (perf_counter() - built) / len(sections)
    np.testing.assert_allclose(ours[:40], theirs, rtol=0.03)
    print(
        f"\nSection, {count:,} beams: {middle - start:.2f} s, "
        f"{each * count / (middle - start):,.0f} times faster"
    )
