"""Fitting the constants, and scoring them on programmes that the fit has not seen."""

from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, any_range, require_kind
from bondlib.assess.capacity import Chain, Constants, assess, doubt
from bondlib.assess.members import Members
from bondlib.assess.notes import tested_quantities
from bondlib.datasets.corroded import CorrodedBeams
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.models import chen_nepal

_AREA_ONLY = Constants(crack_loss=0, margin=0, sound_fractile=1)
_COVERAGE, _LARGEST_SHARE = 0.95, 0.95


@dataclass(frozen=True)
class Validation:
    """Predictions for each corroded beam that has a control, with its programme left out."""

    constants: Constants  #: Fitted to all programmes.
    tested: dict[str, list[float]]  #: The range of each input in the tests.
    programme: NDArray[np.str_]  #: Of each beam.
    mass_loss: Array  #: A fraction.
    measured: Array  #: Residual ratio.
    ratios: dict[
        str, Array
    ]  #: Predicted by ``"model"``, ``"reduced area"`` and ``"Chen and Nepal"``.
    ratio_lower: Array  #: The model's.
    measured_moment: Array  #: In N mm.
    moment: Array  #: The model's, N mm.
    moment_lower: Array  #: Its lower bound, N mm.

    def scores(self, programme: str | None = None) -> dict[str, float]:
        """Root-mean-square errors of the ratio, and the quality of the bounds."""
        rows = self.programme == programme if programme else np.ones(len(self.programme), bool)
        if not rows.any():
            raise ValueError(f"programme must be one that was scored; got {programme!r}")
        measured, moments = self.measured[rows], (self.measured_moment / self.moment)[rows]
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
        percent, is_above = 100 * self.mass_loss, self.measured >= self.ratio_lower
        return {
            "command": "make scores",
            "constants": {name: round(v, 3) for name, v in asdict(self.constants).items()},
            "tested": self.tested,
            "all": self.scores(),
            "coverage by mass loss": {
                f"{low}-{high} %": round(
                    float(is_above[(percent > low) & (percent <= high)].mean()), 4
                )
                for low, high in pairwise([0, 5, 10, 20, 60])
            },
            "programmes": {name: self.scores(name) for name in np.unique(self.programme).tolist()},
        }


def validate(tests: CorrodedBeams) -> Validation:
    """Refit all three constants without each programme in turn, and predict that programme."""
    require_kind("tests", tests, CorrodedBeams)
    names = ["width", "height", "bar_count", "anchorage_length", "stirrup_area", "hooked", "plain"]
    members = Members.of(
        Bar(tests.diameter, tests.cover, tests.fy),
        Concrete(tests.fc),
        mass_loss=tests.mass_loss,
        crack_width=np.nan,
        **{name: getattr(tests, name) for name in names},
    )
    scored = (tests.mass_loss > 0) & ~np.isnan(tests.ratio)
    if len(programmes := np.unique(tests.programme[scored])) < 3:
        raise ValueError("tests must hold three or more programmes with controls")
    predicted = np.empty((4, len(scored)))
    for programme in programmes:
        own = tests.programme == programme
        one = assess(members.take(own), _fit(members, tests, ~own))
        predicted[:, own] = one.ratio, one.ratio_lower, one.moment, one.moment_lower
    ratio, *bounds = predicted[:, scored]

    beams = members.take(scored)
    bare = Chain(beams._replace(anchorage_length=np.full_like(beams.fc, np.nan)))
    ratios = {
        "model": ratio,
        "reduced area": bare.state(beams.mass_loss, 0, _AREA_ONLY).moment / bare.sound(_AREA_ONLY),
        "Chen and Nepal": _chen_nepal(beams),
    }
    tested = {
        name: [float(np.floor(10 * v.min()) / 10), float(np.ceil(10 * v.max()) / 10)]
        for name, v in tested_quantities(members, tests.mass_loss).items()
    }
    constants = _fit(members, tests, np.ones_like(scored))
    measured = tests.programme[scored], beams.mass_loss, tests.ratio[scored]
    return Validation(
        constants, tested, *measured, ratios, bounds[0], tests.moment[scored], *bounds[1:]
    )


def _fit(members: Members, tests: CorrodedBeams, used: NDArray[np.bool_]) -> Constants:
    rows = used & (tests.mass_loss > 0) & ~np.isnan(tests.ratio)
    chain, loss, measured = Chain(members.take(rows)), tests.mass_loss[rows], tests.ratio[rows]
    width = chain.width_at(loss)
    # The ratio is linear in the constant, so two trials give its least-squares value.
    without, with_half = (
        chain.state(loss, width, Constants(share, 0, 1)).moment / chain.sound(_AREA_ONLY)
        for share in (0, 0.5)
    )
    slope = 2 * (without - with_half)
    # Beams of one programme err together, so a programme weighs only the root of its size.
    _, which, sizes = np.unique(tests.programme[rows], return_inverse=True, return_counts=True)
    weighted = slope / np.sqrt(sizes[which])
    crack_loss = np.clip(weighted @ (without - measured) / (weighted @ slope), 0, _LARGEST_SHARE)
    needed = (1 - measured / (without - crack_loss * slope)) / doubt(loss)
    controls = used & (tests.mass_loss == 0)
    sound_ratios = tests.moment[controls] / Chain(members.take(controls)).sound(_AREA_ONLY)
    return Constants(
        crack_loss=float(crack_loss),
        margin=float(np.clip(np.quantile(needed, _COVERAGE), 0, _LARGEST_SHARE)),
        sound_fractile=min(float(np.quantile(sound_ratios, 1 - _COVERAGE)), 1),
    )


def _chen_nepal(beams: Members) -> Array:
    """With its own anchorage length, and stirrups of the same area assumed 100 mm apart."""
    present = beams.stirrup_area > 0
    legs = np.where(present, 2 / beams.bar_count, 0)
    size = np.where(present, np.sqrt(200 * beams.stirrup_area * beams.bar_count / np.pi), 1)
    with any_range():
        result = chen_nepal.residual_moment(
            beams.bar,
            beams.concrete,
            beams.mass_loss,
            width=beams.width,
            height=beams.height,
            bar_count=beams.bar_count,
            stirrups=Stirrups(size, 100, legs),
            beyond_pole=True,
        )
    return np.asarray(result.ratio)
