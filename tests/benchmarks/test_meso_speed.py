"""The pin against the release, and reusing a factorisation against making one at every iteration.

The release takes minutes over the pin of Wu's size. Leave that out with `-k "not wus_size"`.
"""

from time import process_time

import pytest
from released import then_and_now

from bondlib import Concrete, meso

MORTAR = Concrete(25, ft=3.5, Ec=25_000)
CASES = {
    "Ring, 1,472 elements": lambda solver: meso.split_ring(MORTAR, solver=solver).peak_pressure,
    "Pin, 1,296 bricks of mortar": lambda solver: (
        meso.pull_pin(
            MORTAR, meso.Interface(30), elements_around=24, layers=6, solver=solver
        ).peak_bond_stress
    ),
}


def split_a_cylinder(around, layers):
    import time
    import warnings

    from threadpoolctl import threadpool_limits

    from bondlib import Concrete, meso

    # Idle threads would add to the time of the release, which limits them only as it factorises.
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        start = time.process_time()
        pin = meso.pull_pin(
            Concrete(25, ft=3.5, Ec=25_000),
            meso.Interface(30),
            elements_around=around,
            layers=layers,
        )
        seconds = time.process_time() - start
    return {
        "seconds": seconds,
        "peak": pin.peak_bond_stress,
        "mode": pin.mode,
        "unconverged": int((~pin.converged).sum()),
        "bricks": len(pin.cracks.cells),
    }


def compare(release, around, layers):
    then, now = then_and_now(release, split_a_cylinder, around, layers)
    print(
        f"\nPin, {now['bricks']:,} bricks of mortar: {now['seconds']:.1f} s of CPU, "
        f"{then['seconds'] / now['seconds']:.1f} times faster than the release; "
        f"peak {now['peak']:.2f} MPa against {then['peak']:.2f}; "
        f"{now['unconverged']} unconverged steps against {then['unconverged']}"
    )
    assert now["peak"] == pytest.approx(then["peak"], rel=0.01)
    assert now["mode"] == then["mode"]
    assert now["unconverged"] == 0


def test_a_small_pin(release):
    compare(release, around=24, layers=6)


def test_a_pin_of_wus_size(release):
    compare(release, around=48, layers=15)


@pytest.mark.parametrize("name", CASES)
def test_reuse(name):
    peaks, seconds = [], []
    for reuse in (True, False):
        start = process_time()
        peaks.append(CASES[name](meso.Solver(reuse_factor=reuse)))
        seconds.append(process_time() - start)
    print(
        f"\n{name}: {seconds[0]:.1f} s of CPU, {seconds[1] / seconds[0]:.1f} times faster than "
        f"factorising at every iteration; peak {peaks[0]:.2f} MPa against {peaks[1]:.2f}"
    )
    assert peaks[0] == pytest.approx(peaks[1], rel=0.005)
