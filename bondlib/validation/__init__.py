"""Scoring any model on a set of tests, and fitting the constants of our own."""

from bondlib.validation.bars import BarValidation, validate_bars
from bondlib.validation.beams import Validation, validate
from bondlib.validation.fits import slip_growth, sn_curve, strut_model
from bondlib.validation.pull_outs import score_outside_pull_outs
from bondlib.validation.scatter import Scatter, split_scatter
from bondlib.validation.scores import Prediction, Score, scoreboard
from bondlib.validation.shear import ShearValidation, validate_shear

__all__ = [
    "BarValidation",
    "Prediction",
    "Scatter",
    "Score",
    "ShearValidation",
    "Validation",
    "score_outside_pull_outs",
    "scoreboard",
    "slip_growth",
    "sn_curve",
    "split_scatter",
    "strut_model",
    "validate",
    "validate_bars",
    "validate_shear",
]
