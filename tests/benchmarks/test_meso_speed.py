"""Reusing a factorisation, against making one at every iteration."""

from time import perf_counter

import pytest

from bondlib import Concrete, meso

MORTAR = Concrete(25, ft=3.5, Ec=25_000)
CASES = {
    "Ring, 1,472 elements": lambda solver: meso.split_ring(MORTAR, solver=solver).peak_pressure,
    "Ring, 14,000 elements": lambda solver: (
        meso.split_ring(MORTAR, elements_around=200, solver=solver).peak_pressure
    ),
    "Pin, 1,440 bricks": lambda solver: (
        meso.pull_pin(
            MORTAR, meso.Interface(30), elements_around=24, layers=6, solver=solver
        ).peak_bond_stress
    ),
}


@pytest.mark.filterwarnings("ignore::bondlib.meso.ConvergenceWarning")
@pytest.mark.parametrize("name", CASES)
def test_reuse(name):
    peaks, seconds = [], []
    for reuse in (True, False):
        start = perf_counter()
        peaks.append(CASES[name](meso.Solver(reuse_factor=reuse)))
        seconds.append(perf_counter() - start)
    assert peaks[0] == pytest.approx(peaks[1], rel=0.005)
    print(
        f"\n{name}: {seconds[0]:.1f} s, {seconds[1] / seconds[0]:.1f} times faster; peaks {peaks}"
    )
