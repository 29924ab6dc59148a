"""Every strength model on every set of tests."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib import ring, slip
from bondlib._checks import Array, Values, number, require_kind
from bondlib._results import Result
from bondlib.codes import mean
from bondlib.datasets import BondTests, pull_out_tests
from bondlib.datasets.outside_bond import LONGEST_SHORT
from bondlib.models import chen_nepal, hussein, wu
from bondlib.validation.fits import strut_model

#: The names of two models on the scoreboard.
STRUT_MODEL = "Strut model"
ROOT_RULE = "2.5 sqrt(fc)"


@dataclass(init=False, repr=False, unsafe_hash=True)
class Score:
    """Statistics of measured over predicted strength.

    Args:
        measured: The strengths of two or more tests.
        predicted: A model's strength for each, in the same unit.

    Attributes:
        count: The number of tests.
        mean: The mean of measured over predicted.
        cov: The coefficient of variation of that ratio.
        unsafe: The share of the tests whose strength was overestimated.

    >>> from bondlib.validation import Score
    >>> Score(measured=[9, 11, 13], predicted=[10, 10, 10])
    Score(count=3, mean=1.100, cov=0.182, unsafe=0.33)
    """

    count: int
    mean: float
    cov: float
    unsafe: float

    def __init__(self, measured: ArrayLike, predicted: ArrayLike) -> None:
        tests = number("measured", measured, above=0)
        model = number("predicted", predicted, above=0)
        if tests.ndim != 1 or tests.size < 2 or tests.shape != model.shape:
            raise ValueError(
                "measured and predicted must be equally long lists of two or more; "
                f"got shapes {tests.shape} and {model.shape}"
            )
        ratios = tests / model
        self.count = ratios.size
        self.mean = float(ratios.mean())
        self.cov = float(ratios.std(ddof=1)) / self.mean
        self.unsafe = float(np.mean(ratios < 1))

    def __repr__(self) -> str:
        values = f"mean={self.mean:.3f}, cov={self.cov:.3f}, unsafe={self.unsafe:.2f}"
        return f"Score(count={self.count}, {values})"


@dataclass(frozen=True, eq=False)
class Prediction(Result):
    """One model's prediction of one set of tests.

    Attributes:
        bond_stress: For each test, the mean over the length at failure, with no limit at yield,
            MPa.
        score: The :class:`Score` on the tests that did not yield.
        below_lower_bound: Of the tests that yielded, how many the model expects to fail at a lower
            stress than they held.
        fitted: Whether the model was fitted to these tests, and so scored by leaving some out.
    """

    bond_stress: Array
    score: Score
    below_lower_bound: int
    fitted: bool


def root_rule(t: BondTests) -> Array:
    """The Model Code's strength in pull-out: the rival that a model with a cover must beat."""
    return 2.5 * np.sqrt(t.fc)


def _cohesive_ring(t: BondTests) -> Values:
    cover = ring.NumericalRing(
        inner_radius=t.diameter / 2,
        outer_radius=t.diameter / 2 + t.cover,
        ft=t.ft,
        modulus=t.concrete.Ec,
        nu=t.concrete.nu,
        softening=ring.Softening.bilinear(t.concrete),
    )
    return cover.peak().pressure


def _mean_bond(t: BondTests, steel_stress: Values) -> Values:
    return steel_stress * t.diameter / (4 * t.length)


def _brittle_lap(t: BondTests) -> Values:
    """The mean bond stress of a lap whose local law is the Model Code's for splitting."""
    peak = mean.model_code_splitting(t.bar, t.concrete, **t.layout)
    bare_law = slip.model_code_law(t.bar, t.concrete, "splitting", splitting_stress=peak)
    tied_law = slip.model_code_law(
        t.bar, t.concrete, "splitting with stirrups", splitting_stress=peak
    )
    bare = slip.lap_strength(bare_law, t.bar, t.length)
    tied = slip.lap_strength(tied_law, t.bar, t.length)
    return _mean_bond(t, np.where(t.stirrup_diameter > 0, tied, bare))


Model = Callable[[BondTests], Values]
_ANY_LENGTH: dict[str, Model] = {
    "Tepfers, elastic": lambda t: ring.tepfers_bounds(t.bar, t.concrete).elastic,
    "Tepfers, partly cracked": lambda t: ring.tepfers_bounds(t.bar, t.concrete).partly_cracked,
    "Tepfers, plastic": lambda t: ring.tepfers_bounds(t.bar, t.concrete).plastic,
    "Cohesive ring": _cohesive_ring,
    "Hussein": lambda t: hussein.bond_strength(t.bar, t.concrete, 0, rust_ratio=3).total,
    "Chen and Nepal": lambda t: (
        chen_nepal.bond_strength(t.bar, t.concrete, 0, stirrups=t.stirrups, beyond_pole=True).total
    ),
    "Harajli": lambda t: slip.harajli_law(t.bar, t.concrete, stirrups=t.stirrups).peak_stress,
    "Wu, local": lambda t: wu.bond_strength(t.bar, t.concrete).total,
    "Model Code, local": lambda t: mean.model_code_splitting(t.bar, t.concrete, **t.layout),
    "Orangun": lambda t: _mean_bond(t, mean.orangun(t.bar, t.concrete, t.length, **t.layout)),
    "ACI 408": lambda t: _mean_bond(t, mean.aci408(t.bar, t.concrete, t.length, **t.layout)),
    "Model Code, length": lambda t: _mean_bond(
        t, mean.model_code(t.bar, t.concrete, t.length, **t.layout)
    ),
    ROOT_RULE: root_rule,
}
_LAPS_ONLY: dict[str, Model] = {
    "Wu, splice": lambda t: (
        wu.splice_strength(t.bar, t.concrete, t.length, t.stirrups).bond_strength
    ),
    "Lap with the Model Code law": _brittle_lap,
}


def scoreboard(
    tests: BondTests, models: Mapping[str, Model] | None = None
) -> dict[str, Prediction]:
    """Each model's prediction of these tests, by name.

    A local strength is taken as uniform along the length, and a ring's pressure as its bond stress.
    Laps are tests longer than five diameters. On the tests that it was fitted to, the strut model
    is refitted without each cover ratio in turn. The simplest rival is named ``"2.5 sqrt(fc)"``.

    Args:
        tests: Such as :func:`bondlib.datasets.pull_out_tests` or
            :func:`bondlib.datasets.outside_pull_outs`.
        models: Your own, by name, to be scored in place of the library's. Each is called with the
            tests of one coating, and returns their mean bond stress at failure, MPa. For both
            boards together, join the two results with ``|``.

    Returns:
        A :class:`Prediction` for each name.

    >>> from bondlib.datasets import pull_out_tests
    >>> from bondlib.validation import scoreboard
    >>> mine = {"Root rule": lambda tests: 2.5 * tests.fc**0.5}
    >>> list(scoreboard(pull_out_tests(), mine))
    ['Root rule']
    >>> scoreboard(pull_out_tests())["Wu, local"].score
    Score(count=48, mean=1.711, cov=0.169, unsafe=0.00)
    """
    require_kind("tests", tests, BondTests)
    if models is not None:
        return _scored(tests, models)
    are_laps = (tests.length > LONGEST_SHORT * tests.diameter).all()
    board = _scored(tests, _ANY_LENGTH | _LAPS_ONLY if are_laps else _ANY_LENGTH)
    return board | {STRUT_MODEL: _strut_on_unseen_covers(tests)}


def _strut_on_unseen_covers(tests: BondTests) -> Prediction:
    """The strut model's prediction, refitted so that it has never seen the test in hand."""
    training = pull_out_tests()
    is_seen = np.isin(tests.name, training.name)
    predicted = np.empty(len(tests))
    for ratio in np.unique(tests.cover_ratio):
        rows = tests.cover_ratio == ratio
        kept = training[training.cover_ratio != ratio] if is_seen[rows].any() else training
        predicted[rows] = tests[rows].predict(_strut_fitted_to(kept))
    return _judge(tests, predicted, fitted=bool(is_seen.any()))


def _scored(tests: BondTests, models: Mapping[str, Model]) -> dict[str, Prediction]:
    if not isinstance(models, Mapping) or not all(map(callable, models.values())):
        raise ValueError("models must be a dictionary of functions, by name")
    board = {}
    for name, model in models.items():
        predicted = number(f"the bond stress from {name!r}", tests.predict(model), above=0)
        board[name] = _judge(tests, predicted)
    return board


def _strut_fitted_to(training: BondTests) -> Model:
    model = strut_model(training)
    return lambda t: model.bond_strength(t.bar, t.concrete, t.stirrups).total


def _judge(tests: BondTests, predicted: Array, fitted: bool = False) -> Prediction:
    split = ~tests.yielded
    too_low = int(np.sum(tests.yielded & (predicted < tests.bond_stress)))
    score = Score(measured=tests.bond_stress[split], predicted=predicted[split])
    return Prediction(bond_stress=predicted, score=score, below_lower_bound=too_low, fitted=fitted)
