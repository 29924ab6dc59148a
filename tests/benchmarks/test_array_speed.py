"""One array call against a loop of scalar calls. Run with `make bench`."""

from time import perf_counter

import numpy as np

from bondlib import Bar
from bondlib.models import hussein


def test_hussein(concrete, any_range):
    covers, depths = np.random.default_rng(0).uniform([32, 0], [100, 0.3], (100_000, 2)).T
    start = perf_counter()
    together = hussein.bond_strength(Bar(16, covers), concrete, depths, 3).total
    middle = perf_counter()
    singly = [hussein.bond_strength(Bar(16, covers[i]), concrete, depths[i], 3) for i in range(200)]
    ratio = (perf_counter() - middle) / 200 / ((middle - start) / covers.size)
    np.testing.assert_allclose(together[:200], [bond.total for bond in singly])
    print(f"\nHussein, 100,000 bars in {middle - start:.2f} s: {ratio:.0f} times faster per bar")
