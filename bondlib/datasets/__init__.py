"""Cited data, its comparison with computed values, and the errata of the sources."""

from bondlib import _moved
from bondlib.datasets.bars import CorrodedBars, corroded_bars
from bondlib.datasets.bond_tests import BondTests, pull_out_tests, splice_tests
from bondlib.datasets.comparison import Check, Comparison, compare
from bondlib.datasets.corroded import CorrodedBeams, corroded_beams, download_corroded_beams
from bondlib.datasets.databases import at_hand, download_databases
from bondlib.datasets.errata_records import Erratum, errata, erratum
from bondlib.datasets.lives import FatigueTests, fatigue_tests
from bondlib.datasets.outside_bond import outside_pull_outs
from bondlib.datasets.printed import Dataset, load, names
from bondlib.datasets.shear import ShearTests, corroded_shear
from bondlib.datasets.stored import recorded

__all__ = [
    "BondTests",
    "Check",
    "Comparison",
    "CorrodedBars",
    "CorrodedBeams",
    "Dataset",
    "Erratum",
    "FatigueTests",
    "ShearTests",
    "at_hand",
    "compare",
    "corroded_bars",
    "corroded_beams",
    "corroded_shear",
    "download_corroded_beams",
    "download_databases",
    "errata",
    "erratum",
    "fatigue_tests",
    "load",
    "names",
    "outside_pull_outs",
    "pull_out_tests",
    "recorded",
    "splice_tests",
]
__all__ += _moved.MOVED[__name__]
__getattr__ = _moved.forwarder(__name__)
