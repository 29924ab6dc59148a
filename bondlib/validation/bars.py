"""Fitting the yield force of a corroded bar, and scoring it on programmes left out of the fit.

The law is ``F_y = A_s f_y (1 - X)**exponent``, where ``X`` is the mean mass loss.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from bondlib._checks import Array, flags, require_kind
from bondlib._results import Result
from bondlib.assess.bounds import REFERENCE_LOSS
from bondlib.datasets import CorrodedBars
from bondlib.validation.scatter import (
    LEAST_FITTED_LOSS,
    Scatter,
    fit_without_bias,
)

# Far wider than any fit needs, so that the tests alone decide.
_EXPONENT_LIMITS = (0.0, 10.0)
_FRACTILE = 0.05
_BAND_EDGES_PCT = [0, 1, 5, 10, 20, 30, 50, 100]


@dataclass(frozen=True, eq=False)
class BarValidation(Result):
    """Predictions for each corroded bar that has a control, with its programme left out.

    Attributes:
        exponent: That of the law, fitted to all the programmes.
        scatter: The scatter about that fit, at a mass loss of 10 %.
        tests: The bars that were scored. Their ``ratio`` is what the law predicts.
        left_out_exponent: For each bar, the exponent fitted without its programme.
        ratio: Its predicted yield force over that of a sound bar.
        ratio_lower: The 5 % fractile of that ratio.
    """

    exponent: float
    scatter: Scatter
    tests: CorrodedBars
    left_out_exponent: Array
    ratio: Array
    ratio_lower: Array

    def scores(self, chosen: ArrayLike | None = None) -> dict[str, float]:
        """Root-mean-square errors of the ratio, and the quality of the bound.

        Args:
            chosen: True for each of ``tests`` that is to be scored. By default all are.
        """
        rows = np.ones(len(self.ratio), bool) if chosen is None else flags("chosen", chosen)
        if rows.shape != self.ratio.shape or not rows.any():
            raise ValueError("chosen must have one entry for each bar, and choose at least one")
        loss = self.tests.mass_loss[rows]
        measured = self.tests.ratio[rows]
        counts = {
            "bars": int(rows.sum()),
            "programmes": len(np.unique(self.tests.programme[rows])),
        }
        scores = {
            "mean loss": loss.mean(),
            "mean ratio": measured.mean(),
            "model": np.sqrt(np.mean((self.ratio[rows] - measured) ** 2)),
            "lost area": np.sqrt(np.mean((1 - loss - measured) ** 2)),
            "below lost area": np.mean(measured < 1 - loss),
            "test over model": np.mean(measured / self.ratio[rows]),
            "above lower ratio": np.mean(measured >= self.ratio_lower[rows]),
            "lower over measured": np.mean(self.ratio_lower[rows] / measured),
        }
        return counts | {name: round(float(score), 5) for name, score in scores.items()}

    def record(self) -> dict[str, Any]:
        """What may be published: constants, ranges and the scores of groups, but no test."""
        tests = self.tests
        constants = {
            "exponent": self.exponent,
            "between": self.scatter.between,
            "within": self.scatter.within,
        }
        bands = {
            f"{low}-{high} %": (tests.mass_loss >= low / 100) & (tests.mass_loss < high / 100)
            for low, high in pairwise(_BAND_EDGES_PCT)
        }
        settings = {"bare": ~tests.embedded, "embedded": tests.embedded}
        return {
            "command": "make scores",
            "constants": {name: round(value, 3) for name, value in constants.items()},
            "left-out exponents": _span(self.left_out_exponent),
            "tested": {"diameter": _span(tests.diameter), "mass_loss": _span(tests.mass_loss)},
            "all": self.scores(),
            "by mass loss": self._groups(bands),
            "by exposure": self._groups(_by_label(tests.exposure)),
            "by setting": self._groups(settings),
            "programmes": self._groups(_by_label(tests.programme)),
        }

    def _groups(self, groups: dict[str, NDArray[np.bool_]]) -> dict[str, dict[str, float]]:
        return {
            name: self.scores(rows) | self._errors(rows)
            for name, rows in groups.items()
            if rows.any()
        }

    def _errors(self, rows: NDArray[np.bool_]) -> dict[str, float]:
        """A group's errors about the fit to all programmes, scaled to the reference loss."""
        is_fitted = rows & (self.tests.mass_loss >= LEAST_FITTED_LOSS)
        if is_fitted.sum() < 2:
            return {}
        loss = self.tests.mass_loss[is_fitted]
        errors = (self.tests.ratio[is_fitted] / (1 - loss) ** self.exponent - 1) / _growth(loss)
        return {
            "fitted bars": len(errors),
            "mean error": round(float(errors.mean()), 4),
            "deviation": round(float(errors.std(ddof=1)), 4),
        }


def validate_bars(tests: CorrodedBars) -> BarValidation:
    """Refit the law of yield force without each programme in turn, and predict that programme.

    Args:
        tests: From :func:`bondlib.datasets.corroded_bars`, or your own.

    Returns:
        A :class:`BarValidation`.
    """
    require_kind("tests", tests, CorrodedBars)
    is_scored = (tests.mass_loss > 0) & ~np.isnan(tests.ratio)
    scored = CorrodedBars(**{name: column[is_scored] for name, column in vars(tests).items()})
    loss = scored.mass_loss
    if len(np.unique(scored.programme[loss >= LEAST_FITTED_LOSS])) < 3:
        raise ValueError(
            "tests must hold three or more programmes with controls and a mass loss of at least "
            f"{LEAST_FITTED_LOSS}"
        )

    left_out_exponent = np.empty(len(loss))
    left_out_scatter = np.empty(len(loss))
    for rows in _by_label(scored.programme).values():
        exponent, scatter = _fit(scored, is_used=~rows)
        left_out_exponent[rows] = exponent
        left_out_scatter[rows] = scatter.total
    ratio = (1 - loss) ** left_out_exponent
    share_at_fractile = 1 + ndtri(_FRACTILE) * left_out_scatter * _growth(loss)

    exponent, scatter = _fit(scored, is_used=np.ones(len(loss), bool))
    return BarValidation(
        exponent=exponent,
        scatter=scatter,
        tests=scored,
        left_out_exponent=left_out_exponent,
        ratio=ratio,
        ratio_lower=ratio * np.maximum(share_at_fractile, 0),
    )


def _fit(tests: CorrodedBars, is_used: NDArray[np.bool_]) -> tuple[float, Scatter]:
    loss = tests.mass_loss[is_used]
    return fit_without_bias(
        lambda exponent: (1 - loss) ** exponent,
        _EXPONENT_LIMITS,
        measured=tests.ratio[is_used],
        mass_loss=loss,
        programme=tests.programme[is_used],
    )


def _growth(loss: Array) -> Array:
    """The scatter at this loss, over that at the reference loss."""
    return np.sqrt(loss / REFERENCE_LOSS)


def _by_label(labels: NDArray[np.str_]) -> dict[str, NDArray[np.bool_]]:
    return {label: labels == label for label in np.unique(labels).tolist()}


def _span(values: Array) -> list[float]:
    return [round(float(values.min()), 3), round(float(values.max()), 3)]
