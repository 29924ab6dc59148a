"""The cohesive ring for many covers against a loop of scalar SciPy root finds."""

import tracemalloc
from time import perf_counter

import numpy as np
import pytest
import scalar_ring

from bondlib import Bar, Concrete
from bondlib.models import chen_nepal

CONCRETE = Concrete(37.5, ft=4.4, Ec=36_400)
LAW = {"w_cr": 0.04, "w_u": 0.37}
LOOPED = 2000


def best_time(run):
    times = []
    for _ in range(5):
        start = perf_counter()
        result = run()
        times.append(perf_counter() - start)
    return min(times), result


@pytest.mark.parametrize(
    ("name", "most_loss"), [("all four stages", 0.06), ("mostly partly cracked", 0.005)]
)
@pytest.mark.parametrize("count", [100_000, 1_000_000])
def test_cover_cracking(name, most_loss, count):
    covers, losses = np.random.default_rng(0).uniform([10, 0], [70, most_loss], (count, 2)).T

    def together():
        return chen_nepal.cover_cracking(Bar(10, covers), CONCRETE, losses, **LAW)

    def singly():
        cases = zip(covers[:LOOPED].tolist(), losses[:LOOPED].tolist(), strict=True)
        return [scalar_ring.cover_cracking(10, c, 4.4, 36_400 / 3, X, **LAW) for c, X in cases]

    (ours, state), (theirs, looped) = best_time(together), best_time(singly)
    np.testing.assert_allclose(state.pressure[:LOOPED], np.array(looped)[:, 0], atol=1e-6)
    tracemalloc.start()
    together()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    ratio = theirs / LOOPED / (ours / covers.size)
    print(
        f"\nChen and Nepal, {name}: {ours:.3f} s and {peak / 1e6:.0f} MB for {count:,} covers; "
        f"{ratio:.0f} times faster per case than the loop ({1e6 * theirs / LOOPED:.0f} µs)"
    )
