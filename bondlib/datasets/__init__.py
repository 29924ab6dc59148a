"""Cited data, its comparison with computed values, and the errata of the sources."""

from bondlib.datasets.bond_tests import BondTests, pull_out_tests, splice_tests, strut_model
from bondlib.datasets.comparison import Check, Comparison, compare
from bondlib.datasets.corroded import CorrodedBeams, corroded_beams, download_corroded_beams
from bondlib.datasets.errata_records import Erratum, errata, erratum
from bondlib.datasets.lives import FatigueTests, fatigue_tests, slip_growth, sn_curve
from bondlib.datasets.printed import Dataset, load, names
from bondlib.datasets.scores import Prediction, Score, scoreboard
from bondlib.datasets.stored import recorded

__all__ = [
    "BondTests",
    "Check",
    "Comparison",
    "CorrodedBeams",
    "Dataset",
    "Erratum",
    "FatigueTests",
    "Prediction",
    "Score",
    "compare",
    "corroded_beams",
    "download_corroded_beams",
    "errata",
    "erratum",
    "fatigue_tests",
    "load",
    "names",
    "pull_out_tests",
    "recorded",
    "scoreboard",
    "slip_growth",
    "sn_curve",
    "splice_tests",
    "strut_model",
]
