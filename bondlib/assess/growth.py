"""How the corrosion of many possible beams grows, from an inspection or from casting."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bondlib import corrosion, datasets
from bondlib._checks import Array, Values, one_of, single
from bondlib.assess.chain import Chain, has_measured_loss
from bondlib.assess.inspection import Inspection, add_inspection
from bondlib.assess.sampling import SCATTER, Draws
from bondlib.initiation import Carbonation, Chlorides
from bondlib.member import Beam

#: Assumed: a pit deepens this many times as fast as the mean. The usual range is 4 to 8.
PITTING_FACTOR = 6
#: Assumed: its coefficient of variation, which is that of an even spread over that range.
PITTING_SCATTER = 0.2


def mean_rate(exposure: str | None, current_ua_cm2: float | None) -> tuple[float, float]:
    """The mean rate of penetration, mm a year, and its usual coefficient of variation."""
    if current_ua_cm2 is not None and exposure is None:
        current = single("current_ua_cm2", current_ua_cm2, at_least=0)
        return float(corrosion.penetration_from_current(current, years=1)), SCATTER["current"]
    if exposure is None or current_ua_cm2 is not None:
        raise ValueError("either exposure or current_ua_cm2 must be given, and not both")
    rates = datasets.load("jcss_corrosion_rates")
    one_of("exposure", exposure, rates.cells["exposure"])
    row = rates.where(exposure=exposure)
    return row["mean_um_per_year"].item() / 1000, row["scatter_pct"].item() / 100


@dataclass(frozen=True, eq=False)
class Growth:
    """Where each beam's corrosion starts from, and how fast it goes.

    Attributes:
        chain: That of the random beams.
        site: What was found at the time zero, with NaN for what was not measured.
        mass_loss: Of each beam's main bars at that time.
        rate: Of the mean penetration, mm a year.
        pitting: How many times as fast a measured pit deepens.
        start: When the main bars start to rust, years.
        stirrup_start: When the stirrups do.
    """

    chain: Chain
    site: Inspection
    mass_loss: Array
    rate: Array
    pitting: Array
    start: Array
    stirrup_start: Array

    @property
    def has_unmeasured_stirrups(self) -> bool:
        """Whether there are stirrups, and the inspection gave no loss for them."""
        return self.chain.start.beam.stirrups is not None and bool(np.isnan(self.site.stirrup_loss))

    def at(self, year: float) -> Inspection:
        """What an inspection of each beam would find in that year."""
        beam = self.chain.start.beam
        further = self.rate * np.maximum(year - self.start, 0)
        loss = _grown(self.mass_loss, further, beam.bar.diameter)
        # A pit is measured from the surface around it, which is sinking too.
        pit = self.site.pit_depth
        deepening = np.where(pit > 0, np.maximum(self.pitting - 1, 0) * further, 0)
        grown = self.site._replace(
            mass_loss=loss,
            residual_diameter=np.array(np.nan),
            crack_width=self._crack_width(loss),
            pit_depth=np.minimum(pit + deepening, beam.bar.diameter),
            stirrup_loss=self._stirrup_loss(beam, year),
        )
        return Inspection._make(np.broadcast_to(measure, loss.shape) for measure in grown)

    def _crack_width(self, loss: Array) -> Array:
        """A measured crack widens by as much as the crack law's own does."""
        measured = self.site.crack_width
        if np.isnan(measured) or measured == 0:
            return measured
        return np.asarray(measured + self.chain.width_at(loss) - self._first_width)

    @cached_property
    def _first_width(self) -> Values:
        return self.chain.width_at(self.mass_loss)

    def _stirrup_loss(self, beam: Beam, year: float) -> Array:
        """Stirrups that were not measured start sound, and rust from then on."""
        if beam.stirrups is None:
            return np.array(np.nan)
        found = np.nan_to_num(self.site.stirrup_loss)
        further = self.rate * np.maximum(year - self.stirrup_start, 0)
        return _grown(found, further, beam.stirrups.diameter)


def _grown(mass_loss: ArrayLike, further: Array, diameter: Values) -> Array:
    """The mass loss after a further penetration, mm."""
    depth = corrosion.penetration_from_mass_loss(mass_loss, diameter) + further
    grown = corrosion.mass_loss_from_penetration(np.minimum(depth, diameter / 2), diameter)
    # Without growth, keep the measured value free of rounding.
    return np.where(further > 0, grown, mass_loss)


def starting_loss(chain: Chain, site: Inspection, draws: Draws) -> Array:
    """Each beam's mass loss on the day of the inspection.

    A measured loss is taken as exact, unless the crack demands more. From a crack alone, the
    penetration is spread evenly over the crack law's band.
    """
    from scipy.special import ndtr

    found = add_inspection(chain, site)
    if np.isnan(site.crack_width):
        return np.full(draws.samples, found["X_m"])
    band = found.what_if("The band")
    chain.add_loss_range(band)
    if has_measured_loss(found):
        return np.full(draws.samples, np.maximum(found["X_m"], band["X_min"]))

    diameter = found.beam.bar.diameter
    least, estimate, most = (
        corrosion.penetration_from_mass_loss(band[name], diameter)
        for name in ("X_min", "X_w", "X_max")
    )
    drawn = least + (most - least) * ndtr(draws.normal["crack"])
    # The band is an error of the model, so it closes on the estimate as that scatter falls to 0.
    depth = estimate + min(draws.scatter["model"], 1) * (drawn - estimate)
    return np.asarray(corrosion.mass_loss_from_penetration(depth.clip(0, diameter / 2), diameter))


def starting_times(
    initiation: Chlorides | Carbonation | float, beams: Beam, draws: Draws
) -> tuple[Array, Array]:
    """When each beam's main bars start to rust, and its stirrups, which lie nearer the surface."""
    if not isinstance(initiation, Chlorides | Carbonation):
        start = np.full(draws.samples, single("initiation (years)", initiation, at_least=0))
        return start, start
    attack = initiation.drawn(draws.samples, draws.seed)
    stirrup = beams.stirrups.diameter if beams.stirrups else 0
    cover = beams.bar.cover
    at_the_bars = attack.years_to_reach(cover)
    at_the_stirrups = attack.years_to_reach(np.maximum(cover - stirrup, 0))
    return np.asarray(at_the_bars), np.asarray(at_the_stirrups)
