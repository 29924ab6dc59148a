"""What every run through time shares: checks on its input, its random numbers and random beams."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, number, one_of, require, single, whole
from bondlib.assess.demand import LEAST_LIKELY_SHARE
from bondlib.materials import LEAST_MODULUS_OVER_STRENGTH, MOST_FC
from bondlib.member import Beam, layers_offset

#: Assumed coefficients of variation. That of the model is a multiple of its validated scatter.
SCATTER = {"current": 0.5, "cover": 0.2, "fc": 0.15, "fy": 0.06, "demand": 0.15, "model": 1.0}
#: The errors that a statistical model's ``random_moment`` takes.
MOMENT_ERRORS = ("model", "sound beam", "anchorage")
_MOST_VALUES = 20_000_000
_MOST_LIKELY_MULTIPLE = 50
_JUST_UNDER = 1 - 1e-9


class Draws:
    """A standard normal number for each sample and each source of doubt.

    Args:
        usual: The scatter of each input, by name.
        scatter: The caller's changes to it.
        samples: How many numbers of each kind.
        seed: The same seed draws the same numbers.
        errors: The model's errors besides ``"model"``, whose scatter they share.
    """

    def __init__(
        self,
        usual: Mapping[str, float],
        scatter: Mapping[str, float],
        samples: int,
        seed: int,
        errors: Sequence[str] = MOMENT_ERRORS[1:],
    ) -> None:
        for name in scatter:
            one_of("each name in scatter", name, usual)
        self.scatter = {
            name: single(f"scatter[{name!r}]", value, at_least=0, at_most=3)
            for name, value in {**usual, **scatter}.items()
        }
        self.samples = samples
        self.seed = whole("seed", seed, at_least=0)
        names = [*usual, *errors]
        normal = np.random.default_rng(self.seed).normal(size=(len(names), samples))
        self.normal = dict(zip(names, normal, strict=True))

    def factor(self, name: str) -> Array:
        """A lognormal factor with a mean of 1."""
        variance = np.log1p(self.scatter[name] ** 2)
        return np.exp(variance**0.5 * self.normal[name] - variance / 2)

    def shortfall(self, name: str) -> Array:
        """A model's error, scaled to be 1 at its 5 % fractile, where the lower bound lies."""
        return self.scatter["model"] * self.normal[name] / NormalDist().inv_cdf(0.05)

    def sensitivity(
        self, margin: Array, unused: Collection[str] = (), others: Mapping[str, Array] | None = None
    ) -> dict[str, float]:
        """The rank correlation of each varying input with the margin, the strongest first.

        The ``unused`` draws are left out, and ``others``, drawn elsewhere, are taken in.
        """
        # Slow to load, and the command line never needs it.
        from scipy.stats import rankdata

        # Normal draws have no ties, so one quick sort ranks them.
        varying = {
            name: _places(drawn)
            for name, drawn in self.normal.items()
            if self.scatter.get(name, self.scatter["model"]) > 0 and name not in unused
        }
        varying |= {name: rankdata(drawn) for name, drawn in (others or {}).items()}
        by_margin = rankdata(margin)
        correlations = {
            name: float(np.corrcoef(ranks, by_margin)[0, 1]) if np.ptp(margin) else 0.0
            for name, ranks in varying.items()
        }
        return dict(sorted(correlations.items(), key=lambda item: -abs(item[1])))


def _places(values: Array) -> Array:
    """Where each value would stand if they were sorted."""
    places = np.empty(len(values))
    places[np.argsort(values)] = np.arange(len(values))
    return places


def checked_years(years: ArrayLike, samples: int) -> Array:
    """The times to look at, which must rise, and be few enough for the histories to fit."""
    times = np.atleast_1d(number("years", years, at_least=0))
    if times.ndim != 1 or not times.size or (np.diff(times) <= 0).any():
        raise ValueError("years must be a rising list of one or more times")
    values = samples * times.size
    require(values <= _MOST_VALUES, f"samples times years must be at most {_MOST_VALUES:,}", values)
    return times


def checked_moment(name: str, demand: float, beam: Beam) -> float:
    """A moment demand in N mm, which must be in proportion to what the sound bars could resist."""
    strength = beam.steel_area * beam.bar.fy * beam.depth
    return _in_proportion(name, demand, float(strength), "N mm", "1 kN m is 1e6 N mm")


def checked_shear(name: str, demand: float, sound_shear: float) -> float:
    """A shear demand in N, which must be in proportion to the sound beam's strength."""
    return _in_proportion(name, demand, sound_shear, "N", "1 kN is 1000 N")


def _in_proportion(name: str, demand: float, strength: float, unit: str, hint: str) -> float:
    value = single(name, demand, above=0)
    if LEAST_LIKELY_SHARE <= value / strength <= _MOST_LIKELY_MULTIPLE:
        return value
    size = "small" if value < strength else "large"
    raise ValueError(
        f"{name} must be in {unit} ({hint}); got {value:g}, which is far too {size} for a beam "
        f"that holds about {strength:.2g} {unit} when sound"
    )


def random_beams(mean: Beam, draws: Draws) -> Beam:
    """The beam with a drawn cover and strengths, each held to what a beam could have."""
    bar = mean.bar
    concrete = mean.concrete
    cover = np.minimum(bar.cover * draws.factor("cover"), _JUST_UNDER * _most_cover(mean))
    # A bar that lies deeper in the concrete has that much less lever.
    depth = mean.depth - (cover - bar.cover) if mean.gives("effective_depth") else None
    most_fy = _JUST_UNDER * bar.Es / LEAST_MODULUS_OVER_STRENGTH
    # The tensile strength and modulus follow fc, by the powers of EN 1992-1-1:2004, Table 3.1.
    weakest = (concrete.ft / concrete.fc) ** 3 / _JUST_UNDER
    stiff_enough = (concrete.Ec / concrete.fc / LEAST_MODULUS_OVER_STRENGTH) ** (1 / 0.7)
    strongest = _JUST_UNDER * np.minimum(MOST_FC / concrete.fc, stiff_enough)
    strength = np.clip(draws.factor("fc"), weakest, strongest)
    return replace(
        mean,
        effective_depth=depth,
        bar=replace(bar, cover=cover, fy=np.minimum(bar.fy * draws.factor("fy"), most_fy)),
        concrete=replace(
            concrete,
            fc=concrete.fc * strength,
            ft=concrete.ft * strength ** (2 / 3),
            Ec=concrete.Ec * strength**0.3,
        ),
    )


def _most_cover(beam: Beam) -> float:
    """The cover at which the bars would break a rule of :func:`bondlib.member.misfits`."""
    bar = beam.bar
    top = beam.top_bar or bar
    top_depth = top.cover + top.diameter if beam.filled("top_count", 0) > 0 else 0
    stack = bar.diameter + 2 * layers_offset(bar.diameter, beam.filled("bar_layers", 1))
    most = float(beam.height - stack - top_depth)
    if not beam.gives("effective_depth"):
        return most
    least_depth = np.maximum(top_depth, beam.height / 3)
    return min(most, float(bar.cover + beam.depth - least_depth))
