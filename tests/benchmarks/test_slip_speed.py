"""A softening pull-out in 200 steps, against OpenSees."""

from timeit import repeat

import numpy as np
import opensees_pull_out
import pytest

from bondlib import Bar, slip

BAR, LAW = Bar(16, 40), slip.Envelope([0.1, 0.3, 2], [10, 10, 3])


@pytest.mark.parametrize("times", [1, 10])
def test_pull_out(times):
    table = slip.spring_table(LAW, BAR, length=2 / times)
    slips, forces, theirs = opensees_pull_out.run(table, BAR, 200, 100 * times, 3, 200, repeats=10)

    def ours():
        return slip.pull_out_curve(LAW, BAR, 200, max_slip=3, points=200, steps=100 * times)

    # Neither side judges itself: the reference is OpenSees with 4,000 elements and 2,000 steps.
    fine = slip.spring_table(LAW, BAR, length=0.05)
    exact = opensees_pull_out.run(fine, BAR, 200, 4000, 3, 2000)[:2]
    curve, seconds = ours(), min(repeat(ours, number=1, repeat=10))
    errors = [
        abs(np.interp(s, [0, *exact[0]], [0, *exact[1]]) - f).max() / max(forces)
        for s, f in [(curve.loaded_end_slip, curve.force), (slips, forces)]
    ]
    assert max(errors) < 1e-3
    print(
        f"\nPull-out, {100 * times} elements: "
        f"{1000 * seconds:.1f} ms against OpenSees's {1000 * theirs:.1f} ms, "
        f"{theirs / seconds:.1f} times faster; errors {errors[0]:.0e} and {errors[1]:.0e}"
    )
