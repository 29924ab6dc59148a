"""A softening pull-out in 100 elements and 200 steps, against OpenSees."""

from timeit import repeat

import numpy as np
import opensees_pull_out

from bondlib import Bar, slip

BAR, LAW = Bar(16, 40), slip.Envelope([0.1, 0.3, 2], [10, 10, 3])


def test_pull_out():
    table = slip.spring_table(LAW, BAR, length=2)
    slips, forces, theirs = opensees_pull_out.run(table, BAR, 200, 100, 3, 200, repeats=10)

    def ours():
        return slip.pull_out_curve(LAW, BAR, 200, max_slip=3, points=200, steps=100)

    # Neither side judges itself: the reference is OpenSees with ten times the elements and steps.
    fine = slip.spring_table(LAW, BAR, length=0.2)
    exact = opensees_pull_out.run(fine, BAR, 200, 1000, 3, 2000)[:2]
    curve, seconds = ours(), min(repeat(ours, number=1, repeat=10))
    errors = [
        abs(np.interp(s, [0, *exact[0]], [0, *exact[1]]) - f).max() / max(forces)
        for s, f in [(curve.loaded_end_slip, curve.force), (slips, forces)]
    ]
    assert max(errors) < 1e-3
    print(
        f"\nPull-out: {1000 * seconds:.1f} ms against OpenSees's {1000 * theirs:.1f} ms, "
        f"{theirs / seconds:.1f} times faster; errors {errors[0]:.0e} and {errors[1]:.0e}"
    )
