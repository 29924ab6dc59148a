"""A real member through time: its reliability index against a target."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, require_kind, single
from bondlib._results import Result
from bondlib.assess import forecast_notes, growth, reliability, sampling, shear
from bondlib.assess.assessment import assess_member
from bondlib.assess.bounds import Bounds
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain, has_measured_loss
from bondlib.assess.inspection import Inspection, add_inspection, inspected
from bondlib.assess.method import Method, chosen
from bondlib.initiation import Carbonation, Chlorides
from bondlib.member import Beam, is_known

_ERRORS = ("sound beam", "anchorage", "shear", "crack")


@dataclass(frozen=True, eq=False)
class MemberLife(Result):
    """Many possible members through time. A history has a row for each year, a column for each.

    Every probability and index is for a reference period of **one year**. It is that of the year's
    greatest load exceeding the strength, and takes no credit for the loads already survived.

    Attributes:
        years: The times looked at, since the inspection or since casting. The first is 0.
        reliability_index: In each of those years. It is held within ``greatest_index`` of zero, so
            read that value as "at least this".
        greatest_index: The most that the samples can show, at which ten of them fail.
        target: The least acceptable index.
        target_year: When the index falls to the target. It is 0 if the index starts below it, and
            None if it stays above it through all the ``years``.
        verdict: The same in a sentence.
        failure_probability: The share of the members that fail in each year, in either way.
        by_action: That share for ``"moment"``, which includes the anchorage and the lap, and for
            ``"shear"`` if it is checked. One member may fail in both.
        start_time: When each member's main bars start to rust, years; infinite if they never do.
        mass_loss: The history of the main bars, as a fraction.
        moment: The history of the moment that each can carry, N mm.
        shear: The same for shear, N; None if it is not checked.
        sensitivity: The rank correlation of each input with strength over demand in the last year,
            the strongest first. It describes the typical member, and not the weakest few.
        not_checked: What may govern unseen, parted by semicolons.
        notes: Each caution and assumption, parted by semicolons. Read them.
    """

    years: Array
    reliability_index: Array
    greatest_index: float
    target: float
    target_year: float | None
    verdict: str
    failure_probability: Array
    by_action: dict[str, Array]
    start_time: Array
    mass_loss: Array
    moment: Array
    shear: Array | None
    sensitivity: dict[str, float]
    not_checked: str
    notes: str

    @property
    def index_error(self) -> Array:
        """The standard error of the index, from counting alone. The model's is far greater."""
        from scipy.stats import norm

        index = self.reliability_index
        variance = norm.cdf(index) * norm.sf(index) / len(self.start_time)
        return np.asarray(np.sqrt(variance) / norm.pdf(index))


def member_life(
    beam: Beam,
    *,
    yearly_moment: float,
    yearly_shear: float | None = None,
    exposure: str | None = None,
    current_ua_cm2: float | None = None,
    mass_loss: float | None = None,
    crack_width: float | None = None,
    residual_diameter: float | None = None,
    pit_depth: float | None = None,
    stirrup_loss: float | None = None,
    spalled: bool = False,
    initiation: Chlorides | Carbonation | float | None = None,
    years: ArrayLike = (0, 2, 5, 10, 15, 20, 30, 40, 50),
    target: float = 3.3,
    scatter: Mapping[str, float] | None = None,
    samples: int | None = None,
    seed: int = 0,
    method: Method | None = None,
) -> MemberLife:
    """Follow one member from today's measured state, or from casting, by Monte Carlo.

    Give the measures of :func:`assess_member` to start from today, or ``initiation`` to start from
    casting. Each possible member draws its inputs, and the errors that lie behind the assessment's
    lower bounds. Tests support those errors only to an index of about 1.6, so an index of 3 or 4
    is **notional**: use it to compare members and remedies.

    Args:
        beam: The sound member, with its mean cover and strengths.
        yearly_moment: The mean of the greatest moment in one year, N mm. It includes the member's
            own weight, and **no load factor**. One that is out of all proportion to the beam is
            refused, as being in another unit, and one under 2 % of its strength is questioned.
        yearly_shear: The same for shear, N; it needs a shear span. Without it, shear is not
            checked. The two demands come from one load, and vary together.
        exposure: A class from ``"XC1"`` to ``"XS3"``, which sets the rate and its scatter by the
            table ``jcss_corrosion_rates`` of :mod:`bondlib.datasets`.
        current_ua_cm2: In place of that, the mean corrosion current over the years to come.
        mass_loss: Of the tension bars today, as a fraction.
        crack_width: Along the bars today, mm. If it is the only measure, each member draws its
            loss from the crack law's band.
        residual_diameter: The mean of the cleaned bars today, mm.
        pit_depth: Of the deepest pit today, mm. It deepens about six times as fast as the mean.
        stirrup_loss: Today's, as a fraction. The stirrups then rust at the rate of the bars.
            Without it they start sound, but shear is never more than :func:`assess_member` gives
            with unmeasured stirrups.
        spalled: Whether the cover has come off already.
        initiation: What starts the rust in a new member: a description from
            :mod:`bondlib.initiation`, which is drawn from, or a fixed number of years.
        years: Rising times at which to look. The time 0 is added if it is missing.
        target: The least acceptable index for **one year**; a target for 50 years does not belong
            here. The default is the JCSS's for moderate consequences where safety is costly, as it
            is in an existing structure.
        scatter: Coefficients of variation that replace the assumed ones: ``current`` 0.5 or that of
            the exposure, ``cover`` 0.2, ``fc`` 0.15, ``fy`` 0.06, ``demand`` 0.15 and ``pitting``
            0.2. ``model``, 1 by default, scales the model's own errors.
        samples: How many members to follow. By default, enough for 20 to fail at the target, up
            to a million. Too few for 10 to fail there are refused, as is a target above 4.26.
        seed: The same seed draws the same members.
        method: In place of the default one.

    Returns:
        A :class:`MemberLife`.

    >>> from bondlib import Bar, Beam, Concrete
    >>> beam = Beam(Bar(20, 35), Concrete(33), 300, 500, 4)
    >>> life = member_life(beam, mass_loss=0.02, exposure="XC4", yearly_moment=110e6, years=[50])
    >>> bool(life.reliability_index[0] > life.target > life.reliability_index[-1])
    True
    """
    require_kind("beam", beam, Beam)
    measures = {
        "mass_loss": mass_loss,
        "crack_width": crack_width,
        "residual_diameter": residual_diameter,
        "pit_depth": pit_depth,
        "stirrup_loss": stirrup_loss,
    }
    site = _first_state(beam, measures, spalled, is_new=initiation is not None)
    method = chosen(method)
    demands = _checked_demands(beam, yearly_moment, yearly_shear, method)
    target = single("target", target, above=0, at_most=6)
    count = reliability.samples_for(target, samples)
    times = np.union1d(0, sampling.checked_years(years, count))
    rate, rate_scatter = growth.mean_rate(exposure, current_ua_cm2)
    usual = sampling.SCATTER | {"current": rate_scatter, "pitting": growth.PITTING_SCATTER}
    draws = sampling.Draws(usual, scatter or {}, count, seed, _ERRORS)

    chain = Chain(sampling.random_beams(beam, draws), method, spalled=site.spalled)
    start, stirrup_start = growth.starting_times(
        0 if initiation is None else initiation, chain.start.beam, draws
    )
    rust = growth.Growth(
        chain=chain,
        site=site,
        mass_loss=growth.starting_loss(chain, site, draws),
        rate=rate * draws.factor("current"),
        pitting=growth.PITTING_FACTOR * draws.factor("pitting"),
        start=start,
        stirrup_start=stirrup_start,
    )
    members = _Members(rust, method.bounds, draws, demands)
    history = members.through(times)
    probability = np.mean(history.reserve < 1, axis=1)
    target_year = members.year_of(target, times, history)
    index = reliability.index_of(probability, count)
    greatest = float(reliability.index_of(0, count))
    not_checked, notes = forecast_notes.worded(
        beam,
        first=site,
        last=rust.at(times[-1]),
        strengths=history.strengths,
        demands=demands,
        method=method,
        exposure=exposure,
        is_new=initiation is not None,
        is_capped=bool(np.any(np.abs(index) >= greatest - 1e-9)),
    )
    return MemberLife(
        years=times,
        reliability_index=index,
        greatest_index=greatest,
        target=target,
        target_year=target_year,
        verdict=forecast_notes.verdict(target, target_year, index[0], greatest, times[-1]),
        failure_probability=probability,
        by_action={
            action: np.mean(strength < members.loads[action], axis=1)
            for action, strength in history.strengths.items()
        },
        start_time=start,
        mass_loss=history.mass_loss,
        moment=history.strengths["moment"],
        shear=history.strengths.get("shear"),
        sensitivity=members.sensitivity(history.reserve[-1]),
        not_checked=not_checked,
        notes=notes,
    )


def _first_state(
    beam: Beam, measures: Mapping[str, float | None], spalled: bool, is_new: bool
) -> Inspection:
    """The checked state at the time zero."""
    given = [name for name, value in measures.items() if value is not None]
    if is_new and (given or np.any(spalled)):
        name = given[0] if given else "spalled"
        raise ValueError(f"initiation starts from casting, so {name}, found today, cannot be given")
    if not is_new and not given:
        raise ValueError("give today's mass_loss or another measure, or initiation for a new beam")
    if is_new:
        measures = {**measures, "mass_loss": 0, "stirrup_loss": 0 if beam.stirrups else None}
    site = inspected(beam, **measures, spalled=spalled, moment_demand=None, shear_demand=None)
    if site.mass_loss.shape:
        raise ValueError("member_life follows one beam, so its inputs must be single numbers")
    return site


def _checked_demands(
    beam: Beam, moment: float, shear_force: float | None, method: Method
) -> dict[str, float]:
    demands = {"moment": sampling.checked_moment("yearly_moment", moment, beam)}
    if shear_force is None:
        return demands
    if not beam.gives("shear_span"):
        raise ValueError("yearly_shear can be checked only if the beam has a shear_span")
    sound = float(assess_member(beam, mass_loss=0, method=method).shear)
    return demands | {"shear": sampling.checked_shear("yearly_shear", shear_force, sound)}


class _History(NamedTuple):
    """A row for each year. The reserve is strength over demand, the lesser for the two actions."""

    mass_loss: Array
    strengths: dict[str, Array]
    reserve: Array


class _Members:
    """The possible members, each with its own corrosion, errors and load."""

    def __init__(
        self,
        rust: growth.Growth,
        bounds: Bounds,
        draws: sampling.Draws,
        demands: Mapping[str, float],
    ) -> None:
        self.rust = rust
        self.bounds = bounds
        self.draws = draws
        self.loads = {action: mean * draws.factor("demand") for action, mean in demands.items()}
        errors = (*sampling.MOMENT_ERRORS, "shear")
        self._shortfalls = {name: draws.shortfall(name) for name in errors}
        self._when_sound = self._strengths(rust.chain, rust.chain.sound())

    def through(self, years: Array) -> _History:
        """Every member in each of these years."""
        shape = (len(years), self.draws.samples)
        losses = np.empty(shape)
        strengths = {action: np.empty(shape) for action in self.loads}
        before = self._when_sound
        for row, year in enumerate(years):
            losses[row], now = self._at(year)
            # A member never gains or regains strength.
            before = {action: np.minimum(now[action], before[action]) for action in now}
            for action, strength in before.items():
                strengths[action][row] = strength
        return _History(mass_loss=losses, strengths=strengths, reserve=self._reserve(strengths))

    def year_of(self, target: float, years: Array, history: _History) -> float | None:
        """When the index falls below the target, if it does within these years."""
        allowed = reliability.probability_of(target)
        has_failed = history.reserve < 1
        is_below = has_failed.mean(axis=1) > allowed
        if not is_below.any():
            return None

        def is_below_at(year: float) -> bool:
            earlier = has_failed[np.searchsorted(years, year) - 1]
            _, strengths = self._at(year)
            return bool(np.mean(earlier | (self._reserve(strengths) < 1)) > allowed)

        return reliability.first_year(years, is_below, is_below_at)

    def sensitivity(self, reserve: Array) -> dict[str, float]:
        """The rank correlation with the reserve, of each draw that this member uses."""
        rust = self.rust
        is_used = {
            "anchorage": rust.chain.checks_anchorage,
            "shear": "shear" in self.loads,
            "crack": not has_measured_loss(add_inspection(rust.chain, rust.site)),
            "pitting": rust.site.pit_depth > 0,
        }
        unused = [name for name, used in is_used.items() if not used]
        others = {"initiation": rust.start} if np.any(rust.start != rust.start[0]) else {}
        return self.draws.sensitivity(reserve, unused, others)

    def _reserve(self, strengths: Mapping[str, Array]) -> Array:
        return np.min([strengths[action] / load for action, load in self.loads.items()], axis=0)

    def _at(self, year: float) -> tuple[Array, dict[str, Array]]:
        """The mass losses and the strengths in one year."""
        site = self.rust.at(year)
        strengths = self._strengths(*self._as_found(site))
        if "shear" in self.loads and self.rust.has_unmeasured_stirrups:
            # For shear, the assessment infers their loss from the main bars, and doubts it.
            unmeasured = site._replace(stirrup_loss=np.full(self.draws.samples, np.nan))
            inferred = _random_shear(*self._as_found(unmeasured), self._shortfalls["shear"])
            strengths["shear"] = np.minimum(strengths["shear"], inferred)
        return site.mass_loss, strengths

    def _as_found(self, site: Inspection) -> tuple[Chain, Case]:
        chain = self.rust.chain
        if is_known(site.stirrup_loss):
            chain = Chain(chain.start.beam, chain.method, site.stirrup_loss, site.spalled)
        state = add_inspection(chain, site).branch("Corroded")
        state.given("X", "Mass loss", site.mass_loss)
        return chain, chain.corroded(state)

    def _strengths(self, chain: Chain, state: Case) -> dict[str, Array]:
        strengths = {"moment": self.bounds.random_moment(chain, state, self._shortfalls)}
        if "shear" in self.loads:
            strengths["shear"] = _random_shear(chain, state, self._shortfalls["shear"])
        return strengths


def _random_shear(chain: Chain, state: Case, shortfall: Array) -> Array:
    """Each member's shear. Doubt about unmeasured stirrups can cost no more than losing them."""
    drawn = _lognormal_shear(chain, state, shortfall)
    if "X_st" in state or "d_st" not in state:
        return drawn
    bare = state.what_if("Without the stirrups")
    bare.given("X_st", "Loss of the stirrups", 1)
    return np.maximum(drawn, _lognormal_shear(chain, bare, shortfall))


def _lognormal_shear(chain: Chain, state: Case, shortfall: Array) -> Array:
    """Lognormal, with the estimate as its median and the lower bound as its 5 % fractile."""
    stages = shear.strength(state, state, chain.method.shear_law)
    estimate = np.asarray(stages[0]["V"])
    lower = np.asarray(stages[-1]["V_lower"])
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(lower > 0, estimate * (lower / estimate) ** shortfall, 0)
