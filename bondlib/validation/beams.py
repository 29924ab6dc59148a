"""Fitting the constants, and scoring them on programmes that the fit has not seen."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from bondlib._checks import Array, any_range, require_kind
from bondlib._results import Result
from bondlib.assess import Constants, Method, assess_member, lost_area
from bondlib.assess.chain import Chain
from bondlib.assess.first_bounds import CappedBounds, doubt
from bondlib.assess.method import chosen
from bondlib.assess.notes import tested_quantities
from bondlib.datasets import CorrodedBeams
from bondlib.member import Beam
from bondlib.models import chen_nepal
from bondlib.validation.scatter import Scatter, fit_without_bias

_UNFITTED = Constants(crack_loss=0, margin=0, sound_fractile=1)
_COVERAGE = 0.95
_LARGEST_SHARE = 0.95


@dataclass(frozen=True, eq=False)
class Validation(Result):
    """Predictions for each corroded beam that has a control, with its programme left out.

    Attributes:
        constants: Fitted to all the programmes, for the method that was validated.
        tested: The least and greatest value of each input in the tests.
        programme: The publication that each beam comes from.
        mass_loss: That of each beam, as a fraction.
        measured: Its moment over that of its controls.
        ratios: That ratio as predicted by ``"model"``, which is the method, and by two rivals:
            ``"reduced area"`` and ``"Chen and Nepal"``.
        ratio_lower: The method's lower bound of the ratio.
        measured_moment: In N mm.
        moment: The method's estimate, N mm.
        moment_lower: Its lower bound, N mm.
        mode: What limits the estimate.
        scatter: That of the fit to all programmes, at a mass loss of 10 %. The bounds of version
            0.1 have none.
    """

    constants: Constants
    tested: dict[str, list[float]]
    programme: NDArray[np.str_]
    mass_loss: Array
    measured: Array
    ratios: dict[str, Array]
    ratio_lower: Array
    measured_moment: Array
    moment: Array
    moment_lower: Array
    mode: NDArray[np.str_] | None = None
    scatter: Scatter | None = None

    def scores(self, programme: str | None = None) -> dict[str, float]:
        """Root-mean-square errors of the ratio, and the quality of the bounds."""
        rows = self.programme == programme if programme else np.ones(len(self.programme), bool)
        if not rows.any():
            raise ValueError(f"programme must be one that was scored; got {programme!r}")
        return self._scores(rows)

    def _scores(self, rows: NDArray[np.bool_]) -> dict[str, float]:
        measured = self.measured[rows]
        moments = (self.measured_moment / self.moment)[rows]
        errors = {
            name: np.mean((r[rows] - measured) ** 2) ** 0.5 for name, r in self.ratios.items()
        }
        scores = errors | {
            "test over model": np.mean(measured / self.ratios["model"][rows]),
            "above lower ratio": np.mean(measured >= self.ratio_lower[rows]),
            "above lower moment": np.mean((self.measured_moment >= self.moment_lower)[rows]),
            "lower over measured": np.mean(self.ratio_lower[rows] / measured),
            "moment over model": moments.mean(),
            "moment scatter": moments.std() / moments.mean(),
        }
        return {"beams": int(rows.sum())} | {k: round(float(v), 4) for k, v in scores.items()}

    def record(self) -> dict[str, Any]:
        """What may be published: constants, ranges and scores, but no test."""
        percent = 100 * self.mass_loss
        in_band = {
            f"{low}-{high} %": (percent > low) & (percent <= high)
            for low, high in pairwise([0, 5, 10, 20, 60])
        }
        bands = {band: self._scores(rows) for band, rows in in_band.items() if rows.any()}
        modes = [] if self.mode is None else np.unique(self.mode).tolist()
        scatter = asdict(self.scatter) if self.scatter else {}
        return {
            "command": "make scores",
            "constants": {name: round(v, 3) for name, v in asdict(self.constants).items()},
            "scatter": {name: round(v, 3) for name, v in scatter.items() if name != "mean"},
            "tested": self.tested,
            "all": self.scores(),
            "coverage by mass loss": {
                band: scores["above lower ratio"] for band, scores in bands.items()
            },
            "mass losses": bands,
            "modes": {mode: self._scores(self.mode == mode) for mode in modes},
            "programmes": {name: self.scores(name) for name in np.unique(self.programme).tolist()},
        }


def validate(tests: CorrodedBeams, method: Method | None = None) -> Validation:
    """Refit a method's three constants without each programme in turn, and predict that programme.

    Args:
        tests: From :func:`bondlib.datasets.corroded_beams`, or your own.
        method: In place of the default one. Its own constants play no part.

    Returns:
        A :class:`Validation`.
    """
    require_kind("tests", tests, CorrodedBeams)
    method = chosen(method, _UNFITTED)
    is_scored = (tests.mass_loss > 0) & ~np.isnan(tests.ratio)
    programme = tests.programme[is_scored]
    if len(np.unique(programme)) < 3:
        raise ValueError("tests must hold three or more programmes with controls")
    beams = tests.beam.take(is_scored)
    loss = tests.mass_loss[is_scored]
    # No constant changes these, so every fit picks its beams from them.
    sample = _sample(tests, is_scored, method)
    is_control = tests.mass_loss == 0
    controls = tests.moment[is_control] / Chain(tests.beam.take(is_control), method).sound()["M"]

    columns = ["ratio", "ratio_lower", "moment", "moment_lower"]
    predicted: dict[str, Any] = {column: np.empty(len(loss)) for column in columns}
    predicted["mode"] = np.empty(len(loss), dtype="U9")
    for left_out in np.unique(programme):
        rows = programme == left_out
        other_controls = controls[tests.programme[is_control] != left_out]
        constants, _ = _fit(sample.take(~rows), other_controls, method)
        refitted = replace(method, constants=constants)
        result = assess_member(beams.take(rows), mass_loss=loss[rows], method=refitted)
        for column, values in predicted.items():
            values[rows] = getattr(result, column)

    constants, scatter = _fit(sample, controls, method)
    return Validation(
        constants=constants,
        tested=_ranges(tests),
        programme=programme,
        mass_loss=loss,
        measured=tests.ratio[is_scored],
        ratios={
            "model": predicted["ratio"],
            "reduced area": _reduced_area(beams, loss),
            "Chen and Nepal": _chen_nepal(beams, loss),
        },
        ratio_lower=predicted["ratio_lower"],
        measured_moment=tests.moment[is_scored],
        moment=predicted["moment"],
        moment_lower=predicted["moment_lower"],
        mode=predicted["mode"],
        scatter=scatter,
    )


def _sample(tests: CorrodedBeams, rows: NDArray[np.bool_], unfitted: Method) -> _Sample:
    chain = Chain(tests.beam.take(rows), unfitted)
    loss = tests.mass_loss[rows]
    corroded = chain.at(loss)
    return _Sample(
        unfitted=np.asarray(corroded["M"] / chain.sound()["M"]),
        opening=np.broadcast_to(corroded["g"], loss.shape),
        measured=tests.ratio[rows],
        mass_loss=loss,
        programme=tests.programme[rows],
    )


def _fit(sample: _Sample, controls: Array, unfitted: Method) -> tuple[Constants, Scatter | None]:
    """The constants from corroded beams, and from the sound ones' test over prediction."""
    scatter = None
    if isinstance(unfitted.bounds, CappedBounds):
        crack_loss, margin = _fit_as_in_first_version(sample)
    else:
        crack_loss, scatter = fit_without_bias(
            sample.predicted,
            limits=(0, _LARGEST_SHARE),
            measured=sample.measured,
            mass_loss=sample.mass_loss,
            programme=sample.programme,
        )
        margin = ndtri(_COVERAGE) * scatter.total

    constants = Constants(
        crack_loss=crack_loss,
        margin=float(np.clip(margin, 0, _LARGEST_SHARE)),
        # Sound beams are stronger than calculated on average, and we take no credit for that.
        sound_fractile=min(float(np.quantile(controls, 1 - _COVERAGE)), 1),
    )
    return constants, scatter


class _Sample(NamedTuple):
    """The corroded beams of one fit. ``unfitted`` is their ratio with no loss to a crack."""

    unfitted: Array
    opening: Array
    measured: Array
    mass_loss: Array
    programme: NDArray[np.str_]

    def take(self, rows: NDArray[np.bool_]) -> _Sample:
        return _Sample._make(np.asarray(values)[rows] for values in self)

    def predicted(self, crack_loss: float) -> Array:
        # As in the assessment, rust never counts as a gain. A law may also leave no moment at all.
        return np.clip(self.unfitted * (1 - crack_loss * self.opening), 1e-9, 1)


def _fit_as_in_first_version(sample: _Sample) -> tuple[float, float]:
    """The loss to a crack by least squares, and the margin that covers 95 % of the beams."""
    slope = sample.unfitted * sample.opening
    # Beams of one programme err together, so a programme weighs only the root of its size.
    _, which, sizes = np.unique(sample.programme, return_inverse=True, return_counts=True)
    weighted = slope / np.sqrt(sizes[which])
    best = weighted @ (sample.unfitted - sample.measured) / (weighted @ slope) if slope.any() else 0
    crack_loss = float(np.clip(best, 0, _LARGEST_SHARE))
    needed_margin = (1 - sample.measured / sample.predicted(crack_loss)) / doubt(sample.mass_loss)
    return crack_loss, float(np.quantile(needed_margin, _COVERAGE))


def _ranges(tests: CorrodedBeams) -> dict[str, list[float]]:
    """Rounded outwards to a tenth."""
    return {
        name: [float(np.floor(10 * np.nanmin(v)) / 10), float(np.ceil(10 * np.nanmax(v)) / 10)]
        for name, v in tested_quantities(tests.beam, tests.mass_loss).items()
    }


def _reduced_area(beams: Beam, loss: Array) -> Array:
    """The plainest rival: a section with less steel, and nothing else."""
    section = replace(beams, anchorage_length=None)
    method = Method(steel_law=lost_area, constants=_UNFITTED)
    return np.asarray(assess_member(section, mass_loss=loss, method=method).ratio)


def _chen_nepal(beams: Beam, loss: Array) -> Array:
    """Their whole chain, with its own anchorage length."""
    with any_range():
        result = chen_nepal.residual_moment(
            beams.bar,
            beams.concrete,
            loss,
            width=beams.width,
            height=beams.height,
            bar_count=beams.bar_count,
            stirrups=beams.stirrups,
            beyond_pole=True,
        )
    return np.asarray(result.ratio)
