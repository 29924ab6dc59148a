"""The cohesive ring for many covers against a loop of scalar SciPy root finds, and the release."""

import tracemalloc
from time import process_time

import numpy as np
import pytest
import scalar_ring
from released import then_and_now

from bondlib import Bar, Concrete
from bondlib.models import chen_nepal

CONCRETE = Concrete(37.5, ft=4.4, Ec=36_400)
LAW = {"w_cr": 0.04, "w_u": 0.37}
LOOPED = 2000


def best_time(run):
    times = []
    for _ in range(5):
        start = process_time()
        result = run()
        times.append(process_time() - start)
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


def timed_cracking(most_loss, counts):
    """For each number of covers, the best time and the states of a sample that spans them all."""
    from time import process_time

    import numpy as np

    from bondlib import Bar, Concrete
    from bondlib.models import chen_nepal

    concrete = Concrete(37.5, ft=4.4, Ec=36_400)
    times = {count: [] for count in counts}
    samples = {}
    # The sizes take turns, so that a busy spell on the machine slows them alike.
    for count in 3 * [counts[0], *counts]:
        covers, losses = np.random.default_rng(0).uniform([10, 0], [70, most_loss], (count, 2)).T
        start = process_time()
        state = chen_nepal.cover_cracking(Bar(10, covers), concrete, losses, w_cr=0.04, w_u=0.37)
        times[count].append(process_time() - start)
        samples[count] = {name: values[::7] for name, values in vars(state).items()}
    return {count: (min(times[count]), samples[count]) for count in counts}


@pytest.mark.parametrize(
    ("name", "most_loss"), [("mostly partly cracked", 0.005), ("all four stages", 0.06)]
)
def test_against_the_release(release, name, most_loss):
    then, now = then_and_now(release, timed_cracking, most_loss, [100_000, 1_000_000])
    for count, (seconds, state) in now.items():
        old_seconds, old_state = then[count]
        np.testing.assert_array_equal(state.pop("stage"), old_state.pop("stage"))
        for field, values in old_state.items():
            np.testing.assert_allclose(state[field], values, rtol=1e-8, atol=1e-9)
        print(
            f"\nChen and Nepal, {name}, {count:,} covers: {1e6 * seconds / count:.2f} µs each, "
            f"{old_seconds / seconds:.1f} times faster than the release"
        )
