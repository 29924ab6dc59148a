"""Fitting the law of shear strength, and scoring it on section sizes left out of the fit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.special import ndtri

from bondlib._checks import Array, flag, require_kind
from bondlib._results import Result
from bondlib.assess.shear import ArchAndTruss, add_strength, tested_quantities
from bondlib.datasets import ShearTests
from bondlib.datasets.shear import el_sayed_beams, joined
from bondlib.validation.scatter import Scatter, split_scatter
from bondlib.working import Working

Rows: TypeAlias = NDArray[np.bool_]

_FRACTILE = 0.05
# Hardening steel may carry a beam this far past the moment at which its bars yield.
_MOST_HARDENING = 1.25
# The search starts from Zsutty's factor. A stirrup cannot lose less strength than mass.
_START = (2.17, 2.0)
_LIMITS = ((0.1, 1.0), (10.0, 10.0))
_LOSS_EDGES_PCT = [0, 1, 10, 25, 50, 101]


@dataclass(frozen=True, eq=False)
class ShearValidation(Result):
    """Predictions for each beam, with all the beams of its section size left out.

    Attributes:
        law: The law, fitted to all the credible beams.
        scatter: That of the logarithm of test over prediction, about that fit.
        tests: The beams that were scored.
        is_credible: False for a series whose every beam is listed as far stronger than its bars
            allow in bending. Those are scored, but not fitted to.
        left_out_laws: The law that was fitted without each section size.
        shear: Each beam's predicted strength, N.
        shear_lower: The 5 % fractile of that strength, N.
    """

    law: ArchAndTruss
    scatter: Scatter
    tests: ShearTests
    is_credible: Rows
    left_out_laws: Mapping[str, ArchAndTruss]
    shear: Array
    shear_lower: Array

    def record(self) -> dict[str, Any]:
        """What may be published: constants, ranges and the scores of groups, but no test."""
        tests = self.tests
        credible = self.is_credible
        loss_pct = 100 * tests.stirrup_loss
        bands = {
            f"{low}-{min(high, 100)} %": credible & (loss_pct >= low) & (loss_pct < high)
            for low, high in pairwise(_LOSS_EDGES_PCT)
        }
        series = {name: tests.series == name for name in np.unique(tests.series).tolist()}
        ranges = tested_quantities(_working(tests))
        return {
            "command": "make scores",
            "constants": {name: round(value, 3) for name, value in vars(self.law).items()},
            "left-out constants": {
                name: _span(np.array([vars(law)[name] for law in self.left_out_laws.values()]))
                for name in vars(self.law)
            },
            "scatter": {
                "between": round(self.scatter.between, 3),
                "within": round(self.scatter.within, 3),
            },
            "tested": {name: _span(values[credible]) for name, values in ranges.items()},
            "all": self._scores(np.ones_like(credible)),
            "credible": self._scores(credible),
            "by stirrup loss": self._groups(bands),
            "series": self._groups(series),
        }

    def _groups(self, groups: Mapping[str, Rows]) -> dict[str, dict[str, float]]:
        return {name: self._scores(rows) for name, rows in groups.items() if rows.sum() > 1}

    def _scores(self, rows: Rows) -> dict[str, float]:
        tests = self.tests
        measured = tests.shear[rows]
        ratios = measured / self.shear[rows]
        by_baseline = measured / _baseline(tests)[rows]
        counts = {
            "beams": int(rows.sum()),
            "series": len(np.unique(tests.series[rows])),
            "fitted beams": int(self.is_credible[rows].sum()),
        }
        scores = {
            "span over depth": np.mean((tests.shear_span / tests.depth)[rows]),
            "stirrup loss": tests.stirrup_loss[rows].mean(),
            "test over bending": np.mean(measured / _shear_at_bending_failure(tests)[rows]),
            "test over model": ratios.mean(),
            "scatter": ratios.std(ddof=1) / ratios.mean(),
            "above lower": np.mean(measured >= self.shear_lower[rows]),
            "lower over measured": np.mean(self.shear_lower[rows] / measured),
            "test over baseline": by_baseline.mean(),
            "baseline scatter": by_baseline.std(ddof=1) / by_baseline.mean(),
        }
        return counts | {name: round(float(score), 3) for name, score in scores.items()}


def validate_shear(tests: ShearTests, *, with_el_sayed: bool = True) -> ShearValidation:
    """Refit the law of shear without each section size in turn, and predict that size.

    Args:
        tests: From :func:`bondlib.datasets.corroded_shear`, or your own.
        with_el_sayed: Whether to add El-Sayed's fourteen beams, as the recorded scores do. Their
            effective depth and the strength of their main bars are assumed.

    Returns:
        A :class:`ShearValidation`.
    """
    require_kind("tests", tests, ShearTests)
    if flag("with_el_sayed", with_el_sayed):
        tests = joined(tests, el_sayed_beams())
    is_credible = _is_credible(tests)
    if len(np.unique(tests.section[is_credible])) < 3:
        raise ValueError("tests must hold credible beams of three or more section sizes")

    shear = np.empty(len(tests.shear))
    shear_lower = np.empty(len(tests.shear))
    left_out_laws = {}
    for section in np.unique(tests.section).tolist():
        rows = tests.section == section
        law, _ = _fit(tests, is_used=is_credible & ~rows)
        left_out_laws[section] = law
        shear[rows] = predicted(tests, law)[rows]
        shear_lower[rows] = law.fractile * shear[rows]

    law, scatter = _fit(tests, is_used=is_credible)
    return ShearValidation(
        law=law,
        scatter=scatter,
        tests=tests,
        is_credible=is_credible,
        left_out_laws=left_out_laws,
        shear=shear,
        shear_lower=shear_lower,
    )


def predicted(tests: ShearTests, law: ArchAndTruss) -> Array:
    """Each beam's shear strength, N, by the very formulas that an assessment prints."""
    return np.asarray(add_strength(_working(tests), law).value)


def _working(tests: ShearTests) -> Working:
    work = Working("Tested beams")
    work.given("b", "Width", tests.width, "mm")
    work.given("d", "Effective depth", tests.depth, "mm")
    work.given("a_v", "Shear span", tests.shear_span, "mm")
    work.given("f_cm", "Cylinder strength", tests.fc, "MPa")
    work.given("A_s", "Sound steel area", tests.steel_ratio * tests.width * tests.depth, "mm²")
    work.given("X", "Mass loss", tests.mass_loss)
    work.given("A_v", "Stirrup area for each mm", tests.stirrup_ratio * tests.width, "mm²/mm")
    work.given("f_yv", "Yield strength of the stirrups", tests.stirrup_fy, "MPa")
    work.given("X_v", "Mass loss of the stirrups", tests.stirrup_loss)
    work.step("A_x", "Remaining steel area", "A_s * (1 - X)", "mm²")
    return work


def _fit(tests: ShearTests, is_used: Rows) -> tuple[ArchAndTruss, Scatter]:
    series = tests.series[is_used]
    _, which, sizes = np.unique(series, return_inverse=True, return_counts=True)
    # The beams of a series err together, so each series has the same weight in all.
    weights = 1 / np.sqrt(sizes[which])

    def law_with(constants: Array) -> ArchAndTruss:
        factor, exponent = constants.tolist()
        return ArchAndTruss(concrete_factor=factor, stirrup_exponent=exponent, fractile=1)

    def errors(constants: Array) -> Array:
        return np.log(tests.shear / predicted(tests, law_with(constants)))[is_used]

    best = least_squares(lambda constants: weights * errors(constants), _START, bounds=_LIMITS).x
    scatter = split_scatter(errors(best), series)
    fractile = float(np.exp(ndtri(_FRACTILE) * scatter.total))
    return replace(law_with(best), fractile=fractile), scatter


def _is_credible(tests: ShearTests) -> Rows:
    is_possible = tests.shear <= _MOST_HARDENING * _shear_at_bending_failure(tests)
    return np.isin(tests.series, tests.series[is_possible])


def _shear_at_bending_failure(tests: ShearTests) -> Array:
    """The shear, N, at which the remaining bars would yield under the load."""
    force = tests.steel_ratio * tests.width * tests.depth * (1 - tests.mass_loss) * tests.fy
    block_depth = np.minimum(force / (tests.width * tests.fc), tests.depth)
    return force * (tests.depth - block_depth / 2) / tests.shear_span


def _baseline(tests: ShearTests) -> Array:
    """Zsutty's formula and a 45 degree truss, on the remaining steel and with nothing fitted."""
    slenderness = tests.shear_span / tests.depth
    steel_ratio = tests.steel_ratio * (1 - tests.mass_loss)
    arch_factor = np.maximum(2.5 / slenderness, 1)
    concrete = 2.17 * (tests.fc * steel_ratio / slenderness) ** (1 / 3) * arch_factor
    stirrups = tests.stirrup_ratio * (1 - tests.stirrup_loss) * tests.stirrup_fy
    return (concrete + stirrups) * tests.width * tests.depth


def _span(values: Array) -> list[float]:
    return [round(float(values.min()), 2), round(float(values.max()), 2)]
