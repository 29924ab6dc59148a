"""A rectangular beam from the day that it starts to rust: its probability of failure."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib import corrosion
from bondlib._checks import Array, single, whole
from bondlib._results import Result
from bondlib.assess.assessment import assess_member
from bondlib.assess.bounds import Bounds
from bondlib.assess.chain import Chain
from bondlib.assess.links import Constants
from bondlib.assess.method import Method, chosen
from bondlib.assess.sampling import (
    MOMENT_ERRORS,
    SCATTER,
    Draws,
    checked_moment,
    checked_years,
    random_beams,
)
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam

_CAUTIONS = [
    "corrosion taken as uniform, with a steady current, from the day that it begins",
    "probabilities below about 0.01 rest on assumed distributions, which no test supports",
]


@dataclass(frozen=True, eq=False)
class ServiceLife(Result):
    """Many possible beams through time. A history has a row for each year, a column for each beam.

    Attributes:
        years: The times looked at, since corrosion began.
        cracking_time: When each beam's cover cracks through, years.
        mass_loss: Its history, as a fraction.
        crack_width: Its history, mm.
        moment: Its history, N mm.
        failure_probability: The share of the beams whose moment has fallen below their demand.
        sensitivity: The rank correlation of each input with moment over demand in the last year,
            the strongest first.
        notes: Each assumption, and each input outside the tested range, for the mean beam at the
            median mass loss of the last year. Read them.
    """

    years: Array
    cracking_time: Array
    mass_loss: Array
    crack_width: Array
    moment: Array
    failure_probability: Array
    sensitivity: dict[str, float]
    notes: str = ""

    @property
    def standard_error(self) -> Array:
        """The error of ``failure_probability`` that comes from the finite number of samples."""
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
    anchorage_length: float | None = None,
    hooked: bool = False,
    plain: bool = False,
    stirrups: Stirrups | None = None,
    method: Method | None = None,
    constants: Constants | None = None,
) -> ServiceLife:
    """Follow one beam through time, with independent lognormal inputs and a steady current.

    The beam is rectangular, and the clock starts when the rust does. For any other beam, for a
    start from an inspection or from casting, or for a reliability index, use :func:`member_life`.
    A drawn cover or strength that no beam could have is held at the limit of what one could.

    Args:
        bar: One sound tension bar, with its mean cover and yield strength.
        concrete: Its mean values.
        width: In mm.
        height: Overall, mm.
        bar_count: Tension bars.
        current_ua_cm2: The mean corrosion current, µA/cm².
        demand: The mean of the largest moment in the whole period, N mm. One that is out of all
            proportion to the beam is refused, as being in another unit.
        years: Rising times at which to look.
        scatter: Coefficients of variation that replace the assumed ones: ``current`` 0.5,
            ``cover`` 0.2, ``fc`` 0.15, ``fy`` 0.06 and ``demand`` 0.15. ``model``, 1 by default,
            scales the model's own error.
        samples: How many random beams to follow.
        seed: The same seed draws the same beams.
        anchorage_length: From the critical section to the bar's end, mm. Without it the anchorage
            is not checked.
        hooked: Whether the bars end in hooks.
        plain: Whether they have no ribs.
        stirrups: As for :func:`assess_beam`.
        method: In place of the default one.
        constants: In place of the method's own.

    Returns:
        A :class:`ServiceLife`.

    >>> from bondlib import Bar, Concrete
    >>> life = service_life(Bar(20, 35), Concrete(33), 300, 500, 4, current_ua_cm2=1,
    ...                     demand=130e6, years=[0, 50], samples=2000)
    >>> bool(life.failure_probability[0] < 0.01 < life.failure_probability[1] < 0.2)
    True
    """
    method = chosen(method, constants)
    count = whole("samples", samples, at_least=10)
    times = checked_years(years, count)
    draws = Draws(SCATTER, scatter or {}, count, seed)
    mean_beam = Beam(
        bar,
        concrete,
        width,
        height,
        bar_count,
        anchorage_length=anchorage_length,
        hooked=hooked,
        plain=plain,
        stirrups=stirrups,
    )
    if mean_beam.shape:
        raise ValueError("service_life follows one beam, so its inputs must be single numbers")
    current = single("current_ua_cm2", current_ua_cm2, above=0) * draws.factor("current")
    load = checked_moment("demand", demand, mean_beam) * draws.factor("demand")

    rate = np.asarray(corrosion.penetration_from_current(current, years=1))
    depth = np.minimum(times[:, None] * rate, bar.radius)
    loss = np.asarray(corrosion.mass_loss_from_penetration(depth, bar.diameter))
    chain = Chain(random_beams(mean_beam, draws), method)
    widths, moments = _histories(chain, method.bounds, loss, draws)
    cracking_depth = corrosion.penetration_from_mass_loss(chain.loss_at_onset(), bar.diameter)
    at_the_end = assess_member(mean_beam, mass_loss=np.median(loss[-1]), method=method)
    return ServiceLife(
        years=times,
        cracking_time=cracking_depth / rate,
        mass_loss=loss,
        crack_width=widths,
        moment=moments,
        failure_probability=np.mean(moments < load, axis=1),
        sensitivity=draws.sensitivity(moments[-1] / load),
        notes="; ".join([str(at_the_end.notes), *_CAUTIONS]),
    )


def _histories(chain: Chain, bounds: Bounds, loss: Array, draws: Draws) -> tuple[Array, Array]:
    """Each sample's crack width and moment in each year, with the model's three errors."""
    shortfalls = {name: draws.shortfall(name) for name in MOMENT_ERRORS}
    when_sound = bounds.random_moment(chain, chain.sound(), shortfalls)
    widths = np.empty_like(loss)
    moments = np.empty_like(loss)
    for year, losses in enumerate(loss):
        state = chain.at(losses)
        widths[year] = state.crack_width
        moments[year] = bounds.random_moment(chain, state, shortfalls)
    # A beam never gains or regains strength.
    return widths, np.minimum.accumulate(np.minimum(moments, when_sound))
