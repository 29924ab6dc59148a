"""Monte Carlo over the inputs: from a corrosion current to a probability of failure."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from bondlib import corrosion
from bondlib._checks import Array, number, one_of, require, single, whole
from bondlib.assess import cracks
from bondlib.assess.beam import Details, describe
from bondlib.assess.capacity import ANCHORAGE_FRACTILE, Chain, Constants, doubt
from bondlib.materials import Bar, Concrete

#: Assumed coefficients of variation. That of the model is a multiple of its validated scatter.
SCATTER = {"current": 0.5, "cover": 0.2, "fc": 0.15, "fy": 0.06, "demand": 0.15, "model": 1.0}
_MOST_VALUES = 20_000_000


@dataclass(frozen=True)
class ServiceLife:
    """Histories have a row for each year and a column for each sample."""

    years: Array  #: Since corrosion began.
    cracking_time: Array  #: Of each sample, years.
    mass_loss: Array  #: History, as a fraction.
    crack_width: Array  #: History, mm.
    moment: Array  #: History, N mm.
    failure_probability: Array  #: The share of samples whose moment has fallen below their demand.
    #: Rank correlation of each input with moment over demand in the last year, strongest first.
    sensitivity: dict[str, float]

    @property
    def standard_error(self) -> Array:
        """Of ``failure_probability``, from the finite number of samples."""
        p = self.failure_probability
        return np.sqrt(p * (1 - p) / len(self.cracking_time))


def service_life(
    bar: Bar,
    concrete: Concrete,
    width: float,
    height: float,
    bar_count: float,
    *,
    current_ua_cm2: float,
    demand: float,
    years: ArrayLike,
    scatter: Mapping[str, float] | None = None,
    samples: int = 10_000,
    seed: int = 0,
    **details: Unpack[Details],
) -> ServiceLife:
    """Follow one beam through time, with independent lognormal inputs and a steady current.

    The time before corrosion begins is not included. Other arguments are those of
    :func:`assess_beam`, as single numbers.

    Args:
        current_ua_cm2: Mean corrosion current, µA/cm².
        demand: Mean of the largest moment in the whole period, N mm.
        years: Rising times at which to look.
        scatter: Coefficients of variation that replace the assumed ones: ``current`` 0.5,
            ``cover`` 0.2, ``fc`` 0.15, ``fy`` 0.06 and ``demand`` 0.15. ``model``, 1 by default,
            scales the model's own error.
        samples: Random beams.
        seed: The same seed draws the same beams.

    >>> life = service_life(Bar(20, 35), Concrete(33), 300, 500, 4, current_ua_cm2=1,
    ...                     demand=130e6, years=[0, 50], samples=2000)
    >>> bool(life.failure_probability[0] < 0.01 < life.failure_probability[1] < 0.2)
    True
    """
    for name in scatter or {}:
        one_of("each name in scatter", name, SCATTER)
    spread = {
        name: single(f"scatter[{name!r}]", value, at_least=0, at_most=3)
        for name, value in (SCATTER | dict(scatter or {})).items()
    }
    times, count = (
        np.atleast_1d(number("years", years, at_least=0)),
        whole("samples", samples, at_least=10),
    )
    if times.ndim != 1 or not times.size or (np.diff(times) <= 0).any():
        raise ValueError("years must be a rising list of one or more times")
    require(
        count * times.size <= _MOST_VALUES,
        f"samples times years must be at most {_MOST_VALUES:,}",
        count * times.size,
    )
    unknown = dict.fromkeys(["mass_loss", "crack_width"], np.array(np.nan))
    mean = describe(bar, concrete, width, height, bar_count, unknown, details)
    if mean.fc.ndim:
        raise ValueError("service_life follows one beam, so its inputs must be single numbers")

    normal = np.random.default_rng(whole("seed", seed, at_least=0)).normal(
        size=(len(SCATTER) + 2, count)
    )
    draws = dict(zip([*SCATTER, "sound beam", "anchorage"], normal, strict=True))

    def factor(name: str) -> Array:
        variance = np.log1p(spread[name] ** 2)
        return np.exp(variance**0.5 * draws[name] - variance / 2)

    current = single("current_ua_cm2", current_ua_cm2, above=0) * factor("current")
    load, strength = single("demand", demand, above=0) * factor("demand"), factor("fc")
    beams = mean.repeated(count)._replace(
        cover=np.minimum(mean.cover * factor("cover"), mean.height - mean.diameter),
        fy=mean.fy * factor("fy"),
        fc=mean.fc * strength,
        ft=mean.ft * strength ** (2 / 3),
        Ec=mean.Ec * strength**0.3,
    )
    chain, constants = Chain(beams), Constants.fitted()
    rate = corrosion.penetration_from_current(current, years=1)
    depth = np.minimum(times[:, None] * rate, beams.diameter / 2)
    loss = np.asarray(corrosion.mass_loss_from_penetration(depth, beams.diameter))
    at_cracking = cracks.mass_loss_from_crack_width(chain.bar, chain.concrete, 0)
    widths = chain.width_at(loss)

    # Each error is scaled so that its 5 % fractile is its own factor in the lower bound.
    fractiles = spread["model"] / ndtri(0.05)
    sound = constants.sound_fractile ** (fractiles * draws["sound beam"])
    held = ANCHORAGE_FRACTILE ** (fractiles * draws["anchorage"])
    corroded = np.maximum(1 - constants.margin * doubt(loss) * fractiles * draws["model"], 0)
    moments = np.array(
        [chain.state(*row, constants, held).moment for row in zip(loss, widths, strict=True)]
    )
    moments = np.minimum.accumulate(
        sound * np.minimum(corroded * moments, chain.sound(constants, held))
    )

    varying = [name for name in draws if spread.get(name, spread["model"]) > 0]
    ranks = {name: _rank_correlation(draws[name], moments[-1] / load) for name in varying}
    return ServiceLife(
        times,
        np.divide(corrosion.penetration_from_mass_loss(at_cracking, beams.diameter), rate),
        loss,
        widths,
        moments,
        np.mean(moments < load, axis=1),
        dict(sorted(ranks.items(), key=lambda item: -abs(item[1]))),
    )


def _rank_correlation(a: Array, b: Array) -> float:
    # Slow to load, and the command line never needs it.
    from scipy.stats import spearmanr

    return float(spearmanr(a, b).statistic) if np.ptp(b) else 0.0
