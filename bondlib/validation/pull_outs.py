"""The local bond models on other laboratories' pull-outs. Nothing here is fitted to them."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.datasets import BondTests, outside_pull_outs, pull_out_tests
from bondlib.datasets.outside_bond import LONGEST_SHORT, selection_counts
from bondlib.materials import Concrete
from bondlib.validation.fits import strut_model
from bondlib.validation.scatter import split_scatter
from bondlib.validation.scores import ROOT_RULE, STRUT_MODEL, Score, root_rule, scoreboard

# Each band of cover over diameter leaves out its lower end, and includes its upper one.
_COVER_BANDS = {
    "up to 2": (0, 2),
    "2 to 3": (2, 3),
    "3 to 5": (3, 5),
    "over 5": (5, np.inf),
    "over 3": (3, np.inf),
}
_CYLINDER_OVER_CUBE = 0.8
# EN 1992-1-1:2004, as we recall it.
_DIRECT_OVER_SPLITTING = 0.9
_RESAMPLES = 2000
_DECIMALS = 4


def score_outside_pull_outs(path: str | os.PathLike[str] | None = None) -> dict[str, Any]:
    """Score every local bond model on :func:`bondlib.datasets.outside_pull_outs`.

    ``datasets.recorded("bond_tests")`` holds the same result, for those without the database.

    Args:
        path: The database's file, as for :func:`bondlib.datasets.outside_pull_outs`.

    Returns:
        A dictionary of plain values. A score in it has the fields of a :class:`Score`, and the
        ``"fractile"`` below which 5 % of its ratios lie. The two rivals are the strut model and
        2.5 sqrt(fc).

        - ``"selection"``: the tests and programmes left after each step of the selection.
        - ``"ranges"``: the least, median and greatest ``fc``, diameter and cover over diameter.
        - ``"models"``: each model's score, with the scatter of the logarithm of test over
          prediction ``"between"`` and ``"within"`` programmes.
        - ``"programmes"``: each one's size, mean cover over diameter and mean ratio by model.
        - ``"covers"``: the rivals' scores in each band of cover over diameter that has tests.
        - ``"assumptions"``: their scores when one of our assumptions is changed.
        - ``"lesser"``: the score of the lesser of their two predictions.
        - ``"crushing"``: the number of tests in which the strut model's crushing limit governs.
        - ``"scatter gain"``: the 5 % and 95 % points of the rule's scatter minus the strut
          model's, when whole programmes are drawn at random, with replacement.
    """
    tests = outside_pull_outs(path)
    board = scoreboard(tests)
    ratios = {name: tests.bond_stress / one.bond_stress for name, one in board.items()}
    lesser = np.minimum(board[STRUT_MODEL].bond_stress, board[ROOT_RULE].bond_stress)
    model = strut_model()
    crushes = tests.predict(lambda t: model.bond_strength(t.bar, t.concrete).mode == "pull-out")
    record = {
        "command": "make scores",
        "selection": selection_counts(path),
        "ranges": {
            name: np.quantile(getattr(tests, name), [0, 0.5, 1]).tolist()
            for name in ("fc", "diameter", "cover_ratio")
        },
        "models": {name: _split_score(ratio, tests.programme) for name, ratio in ratios.items()},
        "programmes": _by_programme(tests, ratios),
        "covers": _by_cover(tests),
        "assumptions": {
            name: _rivals(changed) for name, changed in _other_assumptions(tests, path).items()
        },
        "lesser": _score(tests.bond_stress / lesser),
        "crushing": int(crushes.sum()),
        "scatter gain": _scatter_gain(ratios[ROOT_RULE], ratios[STRUT_MODEL], tests.programme),
    }
    return {name: _rounded(part) for name, part in record.items()}


def _score(ratio: Array) -> dict[str, float]:
    score = Score(measured=ratio, predicted=np.ones_like(ratio))
    return vars(score) | {"fractile": float(np.quantile(ratio, 0.05))}


def _split_score(ratio: Array, programme: NDArray[np.str_]) -> dict[str, float]:
    # In logarithms, a model's bias does not change its scatter.
    scatter = split_scatter(np.log(ratio), programme)
    return _score(ratio) | {"between": scatter.between, "within": scatter.within}


def _rivals(tests: BondTests) -> dict[str, dict[str, float]]:
    model = strut_model()
    strut = tests.predict(lambda t: model.bond_strength(t.bar, t.concrete).total)
    return {
        STRUT_MODEL: _score(tests.bond_stress / strut),
        ROOT_RULE: _score(tests.bond_stress / root_rule(tests)),
    }


def _by_programme(tests: BondTests, ratios: dict[str, Array]) -> dict[str, Any]:
    names, which, sizes = np.unique(tests.programme, return_inverse=True, return_counts=True)

    def means(values: Array) -> list[float]:
        return list(np.bincount(which, values) / sizes)

    return {
        "name": names.tolist(),
        "count": sizes.tolist(),
        "cover_ratio": means(tests.cover_ratio),
        "mean": {name: means(ratio) for name, ratio in ratios.items()},
    }


def _by_cover(tests: BondTests) -> dict[str, Any]:
    bands = {}
    for name, (low, high) in _COVER_BANDS.items():
        band = tests[(tests.cover_ratio > low) & (tests.cover_ratio <= high)]
        if len(band) > 1:  # one test has no scatter
            bands[name] = {"programmes": len(set(band.programme))} | _rivals(band)
    return bands


def _other_assumptions(
    tests: BondTests, path: str | os.PathLike[str] | None
) -> dict[str, BondTests]:
    """The tests as they would be if one of our guesses about the database were different."""
    direct = np.asarray(Concrete(tests.fc).ft)
    wu = pull_out_tests()
    as_wu = np.mean(wu.ft / np.sqrt(wu.fc)) * np.sqrt(tests.fc)
    from_cubes = _CYLINDER_OVER_CUBE * tests.fc
    ft_from_cubes = np.asarray(Concrete(from_cubes).splitting_tensile_strength)
    every = outside_pull_outs(path, long_or_yielded=True)
    return {
        "direct tension": replace(tests, ft=direct),
        "direct over 0.9": replace(tests, ft=direct / _DIRECT_OVER_SPLITTING),
        "as Wu's concretes": replace(tests, ft=as_wu),
        "cubes": replace(tests, fc=from_cubes, ft=ft_from_cubes),
        "with yielded": every[every.length <= LONGEST_SHORT * every.diameter],
    }


def _scatter_gain(rival: Array, ours: Array, programme: NDArray[np.str_]) -> list[float]:
    """An interval for the rival's scatter minus ours. A programme's tests are drawn together."""
    members = [np.flatnonzero(programme == name) for name in np.unique(programme)]
    draws = np.random.default_rng(0).integers(len(members), size=(_RESAMPLES, len(members)))
    gains = []
    for draw in draws:
        rows = np.concatenate([members[place] for place in draw])
        gains.append(_scatter(rival[rows]) - _scatter(ours[rows]))
    return list(np.quantile(gains, [0.05, 0.95]))


def _scatter(ratio: Array) -> float:
    return float(ratio.std(ddof=1) / ratio.mean())


def _rounded(value: Any) -> Any:
    """Without the last digits, which would differ from one machine to another."""
    if isinstance(value, dict):
        return {name: _rounded(part) for name, part in value.items()}
    if isinstance(value, list):
        return [_rounded(part) for part in value]
    return round(float(value), _DECIMALS) if isinstance(value, float) else value
