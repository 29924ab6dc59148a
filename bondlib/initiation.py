"""How long the cover protects a bar, against chlorides and against carbonation.

The formulas and constants are those of one public program, ``ganglix/rational-rc``. We recall that
they come from fib Bulletin 34, which we have not seen, and we have found no published worked value
to test them on. They are for uncracked concrete. Times are in years since casting.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require, warn_if, whole
from bondlib.materials import Description

__all__ = ["Carbonation", "Chlorides"]

#: The age at which a concrete is tested, 28 days, in years.
TEST_AGE = 0.0767
#: From m²/s to mm²/year.
MM2_PER_YEAR = 1e6 * 365.25 * 86_400
_ACTIVATION = 4800  # K
_TEST_TEMPERATURE = 293.15  # K
# From the accelerated test of carbonation to natural air: a factor, and a term to add.
_NATURAL_FACTOR = 1.25
_NATURAL_TERM = 315.5  # mm²/year for each kg/m³


@dataclass(frozen=True, init=False, eq=False)
class Chlorides(Description):
    """Salt that diffuses into a concrete from its surface. Any number may be an array.

    Contents are in per cent of the mass of the **cement**. A laboratory may report them by mass of
    concrete, which gives figures several times smaller.

    Args:
        surface_pct: The content at the surface, which is taken as steady.
        diffusivity_m2_s: From a migration test at 28 days. Portland cement has about 8.9e-12 at a
            water-cement ratio of 0.4, 15.8e-12 at 0.5 and 25e-12 at 0.6.
        ageing: The power of the age by which the diffusivity falls: 0.3 for Portland cement, 0.45
            with slag and 0.6 with fly ash. With 0 it stays constant.
        threshold_pct: The content at which the steel starts to rust.
        initial_pct: The content that was cast in.
        temperature_c: The concrete's mean, °C.
        washed_depth: The outer layer that wetting and drying keep at the surface content, mm. Our
            source's mean for splashed concrete, 5.6, is suspect; we recall 8.9.

    >>> from bondlib.initiation import Chlorides
    >>> salt = Chlorides(surface_pct=3, diffusivity_m2_s=8.9e-12)
    >>> round(salt.content(depth=50, years=50), 2), round(salt.years_to_reach(50), 1)
    (1.29, 12.5)
    """

    surface_pct: Values
    diffusivity_m2_s: Values
    ageing: Values
    threshold_pct: Values
    initial_pct: Values
    temperature_c: Values
    washed_depth: Values

    def __init__(
        self,
        surface_pct: ArrayLike,
        diffusivity_m2_s: ArrayLike,
        *,
        ageing: ArrayLike = 0.3,
        threshold_pct: ArrayLike = 0.6,
        initial_pct: ArrayLike = 0,
        temperature_c: ArrayLike = 20,
        washed_depth: ArrayLike = 0,
    ) -> None:
        self._store(
            surface_pct=number("surface_pct", surface_pct, at_least=0, at_most=100),
            diffusivity_m2_s=_test_result("diffusivity_m2_s", diffusivity_m2_s, "8.9e-12"),
            ageing=number("ageing", ageing, at_least=0, below=1),
            threshold_pct=number("threshold_pct", threshold_pct, above=0, at_most=100),
            initial_pct=number("initial_pct", initial_pct, at_least=0, at_most=100),
            temperature_c=number("temperature_c", temperature_c, at_least=-30, at_most=60),
            washed_depth=number("washed_depth", washed_depth, at_least=0),
        )

    @property
    def _at_test_age(self) -> Array:
        """The diffusivity at 28 days and at the concrete's own temperature, mm²/year."""
        kelvin = self.temperature_c + 273.15
        warmth = np.exp(_ACTIVATION * (1 / _TEST_TEMPERATURE - 1 / kelvin))
        return np.asarray(self.diffusivity_m2_s * MM2_PER_YEAR * warmth)

    def content(self, depth: ArrayLike, years: ArrayLike) -> Values:
        """The chloride content at a depth in mm, in per cent of the cement's mass."""
        from scipy.special import erfc

        depth, time = _checked(self, depth=depth, years=years)
        inside = np.maximum(depth - self.washed_depth, 0)
        # The apparent diffusivity times the time, written so that it holds at the time zero.
        spread = self._at_test_age * TEST_AGE**self.ageing * time ** (1 - self.ageing)
        with np.errstate(divide="ignore", invalid="ignore"):
            share = np.where(inside > 0, erfc(inside / (2 * np.sqrt(spread))), 1)
        return plain(self.initial_pct + (self.surface_pct - self.initial_pct) * share)

    def years_to_reach(self, cover: ArrayLike) -> Values:
        """When the threshold reaches a depth in mm; infinite if the surface stays below it."""
        from scipy.special import erfcinv

        (depth,) = _checked(self, cover=cover)
        inside = np.maximum(depth - self.washed_depth, 0)
        needed = np.subtract(self.threshold_pct, self.initial_pct)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            share = needed / (self.surface_pct - self.initial_pct)
            spread = (inside / (2 * erfcinv(share))) ** 2
            time = TEST_AGE * (spread / (self._at_test_age * TEST_AGE)) ** (1 / (1 - self.ageing))
        time = np.where(self.surface_pct > self.threshold_pct, time, np.inf)
        return plain(np.where(needed > 0, time, 0.0))

    def drawn(self, samples: int, seed: int = 0) -> Chlorides:
        """An array of possible concretes, whose means are this one's values.

        The diffusivity is lognormal with a scatter of 0.2, and the surface content with an
        **assumed** 0.3. The threshold has a beta distribution from 0.2 to 2 %, with a standard
        deviation of 0.15, all scaled if its mean is not 0.6. The ageing has one from 0 to 1, with a
        deviation of 0.12 at a mean of 0.3, 0.2 at 0.45 and 0.15 at 0.6, interpolated between.
        """
        rng, count = _generator(self, samples, seed)
        diffusivity = self.diffusivity_m2_s * _lognormal(rng, 0.2, count)
        surface = self.surface_pct * _lognormal(rng, 0.3, count)
        least, span = 0.2, 1.8
        usual = least + span * _beta(rng, (0.6 - least) / span, 0.15 / span, count)
        deviation = np.interp(self.ageing, [0, 0.3, 0.45, 0.6, 1], [0, 0.12, 0.2, 0.15, 0])
        ageing = _beta(rng, self.ageing, deviation, count) if self.ageing else 0
        return replace(
            self,
            surface_pct=np.minimum(surface, 100),
            diffusivity_m2_s=diffusivity,
            ageing=np.minimum(ageing, 0.999),
            threshold_pct=np.minimum(usual * self.threshold_pct / 0.6, 100),
        )


@dataclass(frozen=True, init=False, eq=False)
class Carbonation(Description):
    """The front behind which the air has neutralised a concrete. Any number may be an array.

    Args:
        inverse_resistance: From an accelerated test, in m²/s for each kg/m³. Portland cement has
            about 3.1e-11 at a water-cement ratio of 0.4, 6.8e-11 at 0.5 and 13.4e-11 at 0.6.
        humidity: The air's mean relative humidity, as a fraction.
        curing_days: How long the young concrete was kept wet. The formula's credit for this has no
            end, so we warn beyond 28 days. That limit is our own.
        wet_share: The share of days with rain, times the chance that it strikes this face. It is 0
            under shelter. We recall that only days with 2.5 mm of rain or more count.
        co2_kg_m3: The carbon dioxide in the air.

    >>> from bondlib.initiation import Carbonation
    >>> air = Carbonation(inverse_resistance=6.8e-11)
    >>> round(air.depth(years=50), 1), round(air.years_to_reach(20))
    (15.7, 81)
    """

    inverse_resistance: Values
    humidity: Values
    curing_days: Values
    wet_share: Values
    co2_kg_m3: Values

    def __init__(
        self,
        inverse_resistance: ArrayLike,
        *,
        humidity: ArrayLike = 0.65,
        curing_days: ArrayLike = 7,
        wet_share: ArrayLike = 0,
        co2_kg_m3: ArrayLike = 0.00082,
    ) -> None:
        self._store(
            inverse_resistance=_test_result("inverse_resistance", inverse_resistance, "6.8e-11"),
            humidity=number("humidity (a fraction)", humidity, at_least=0, at_most=1),
            curing_days=number("curing_days", curing_days, above=0),
            wet_share=number("wet_share (a fraction)", wet_share, at_least=0, below=1),
            co2_kg_m3=number("co2_kg_m3", co2_kg_m3, above=0, at_most=2),
        )
        warn_if(
            np.less(self.humidity, 0.4),
            "Very dry concrete carbonates slowly, which this formula does not know.",
        )
        warn_if(
            np.greater(self.curing_days, 28),
            "The formula credits curing without limit, so beyond 28 days it may be unsafe.",
        )

    @property
    def _sheltered_rate(self) -> Array:
        """The depth over the root of the time, without rain; mm for each root of a year."""
        dryness = ((1 - self.humidity**5) / (1 - 0.65**5)) ** 2.5
        curing = (self.curing_days / 7) ** -0.567
        natural = _NATURAL_FACTOR * self.inverse_resistance * MM2_PER_YEAR + _NATURAL_TERM
        return np.asarray(np.sqrt(2 * dryness * curing * natural * self.co2_kg_m3))

    @property
    def _rain_exponent(self) -> Values:
        return self.wet_share**0.446 / 2

    def depth(self, years: ArrayLike) -> Values:
        """The depth of the front, mm."""
        (time,) = _checked(self, years=years)
        rain = self._rain_exponent
        return plain(self._sheltered_rate * TEST_AGE**rain * time ** (0.5 - rain))

    def years_to_reach(self, cover: ArrayLike) -> Values:
        """When the front reaches a depth in mm; infinite in saturated air."""
        (depth,) = _checked(self, cover=cover)
        rain = self._rain_exponent
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            time = (depth / (self._sheltered_rate * TEST_AGE**rain)) ** (1 / (0.5 - rain))
        return plain(np.where(depth > 0, time, 0.0))

    def drawn(self, samples: int, seed: int = 0) -> Carbonation:
        """An array of possible concretes, whose means are this one's values.

        The carbon dioxide is lognormal, with a scatter of 0.12. So is the inverse resistance, with
        0.35: that joins the 0.28 of the step from the test to natural air with an **assumed** 0.2
        for the test itself. The weather and the curing are not varied.
        """
        rng, count = _generator(self, samples, seed)
        return replace(
            self,
            inverse_resistance=self.inverse_resistance * _lognormal(rng, 0.35, count),
            co2_kg_m3=np.minimum(self.co2_kg_m3 * _lognormal(rng, 0.12, count), 2),
        )


def _test_result(name: str, value: ArrayLike, example: str) -> Array:
    """Tables print these without their power of ten, which is then easily left out."""
    result = number(name, value, above=0)
    require(result < 1e-7, f"{name} must be in m²/s with its power of ten, as in {example}", result)
    return result


def _numbers(attack: Description) -> dict[str, Values]:
    return {field.name: getattr(attack, field.name) for field in fields(attack)}


def _checked(attack: Description, **named: ArrayLike) -> list[Array]:
    """Depths and times, which must not be negative and must broadcast with the description."""
    checked = {name: number(name, value, at_least=0) for name, value in named.items()}
    return list(broadcast(**checked, **_numbers(attack))[: len(checked)])


def _generator(attack: Description, samples: int, seed: int) -> tuple[np.random.Generator, int]:
    if any(np.ndim(value) for value in _numbers(attack).values()):
        raise ValueError(f"to be drawn from, {type(attack).__name__} must hold single numbers")
    # A stream of its own, so that a caller may use the same seed for the covers.
    rng = np.random.default_rng([whole("seed", seed, at_least=0), 1])
    return rng, whole("samples", samples, at_least=1)


def _lognormal(rng: np.random.Generator, scatter: float, count: int) -> Array:
    """Factors with a mean of 1."""
    variance = np.log1p(scatter**2)
    return rng.lognormal(-variance / 2, variance**0.5, count)


def _beta(rng: np.random.Generator, mean: Values, deviation: Values, count: int) -> Array:
    """Numbers from 0 to 1, with this mean and standard deviation."""
    size = mean * (1 - mean) / deviation**2 - 1
    return rng.beta(mean * size, (1 - mean) * size, count)
