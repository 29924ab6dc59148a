"""Cited data, its comparison with computed values, and the errata of the sources."""

from bondlib.datasets.comparison import Check, Comparison, compare
from bondlib.datasets.errata_records import Erratum, errata, erratum
from bondlib.datasets.lives import FatigueTests, fatigue_tests, slip_growth, sn_curve
from bondlib.datasets.printed import Dataset, load, names

__all__ = [
    "Check",
    "Comparison",
    "Dataset",
    "Erratum",
    "FatigueTests",
    "compare",
    "errata",
    "erratum",
    "fatigue_tests",
    "load",
    "names",
    "slip_growth",
    "sn_curve",
]
