"""Two life models whose constants come from tests: a plain regression and a mechanical one."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import hyp2f1

from bondlib import _path as path
from bondlib._checks import Array, Values, broadcast, number, plain, single, warn_if
from bondlib.materials import Bar, Concrete
from bondlib.models._switches import checked_wrapped
from bondlib.models.fatigue._regression import Life, Regression
from bondlib.slip.surround import Surround, flexibility, warn_if_yielding

# Where the terms of an S-N curve say whether a beam is wrapped.
_WRAPPED_COLUMN = 2
# A test's own inputs must count as within the tested range, however they were rounded.
_ROUNDING = 1e-9


class _Fitted:
    """What both models report of their fit."""

    _fit: Regression

    @property
    def score(self) -> float:
        """Root-mean-square error in log10 of life, with each test left out of its own fit."""
        return self._fit.score

    @property
    def left_out(self) -> Array:
        """The life predicted for each test by a fit to all the others."""
        return 10**self._fit.left_out

    @property
    def constants(self) -> Array:
        """The fitted constants, in the order in which the class's formula gives them."""
        return self._fit.constants.astype(float)


class SNCurve(_Fitted):
    """A plain regression of life on load, wrap and corrosion, fitted to the tests given.

    log N = a + b log(load_pct) + c wrapped + d mass_loss.

    It knows nothing of geometry, so it holds only for members like those tested.

    Args:
        load_pct: Load range of each test, in per cent of one static capacity.
        wrapped: Whether each was wrapped.
        mass_loss: Of each, as a fraction.
        cycles: The life of each, in cycles.
    """

    def __init__(
        self, load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike, cycles: ArrayLike
    ) -> None:
        self._tested = self._terms(load_pct, wrapped, mass_loss)
        self._fit = Regression(self._tested, _checked_lives(cycles, self._tested))

    def life(
        self,
        load_pct: ArrayLike,
        wrapped: ArrayLike = False,
        mass_loss: ArrayLike = 0,
        *,
        band: ArrayLike = 0.9,
    ) -> Life:
        """Return the life of a new beam, with a band for the scatter and the fit's own error.

        Args:
            load_pct: Load range, in per cent of the same static capacity as in the tests.
            wrapped: Whether it is wrapped.
            mass_loss: A fraction.
            band: The share of beams that should fail between ``lower`` and ``upper``.

        Returns:
            A :class:`Life`.
        """
        terms = self._terms(load_pct, wrapped, mass_loss)
        # Wrapped and unwrapped beams were tested over different ranges of load.
        for is_wrapped in (False, True):
            asked = terms[terms[..., _WRAPPED_COLUMN] == is_wrapped]
            tested = self._tested[self._tested[:, _WRAPPED_COLUMN] == is_wrapped]
            _warn_outside(asked, tested)
        return self._fit.life(terms, band)

    @staticmethod
    def _terms(load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike) -> Array:
        load, is_wrapped, loss = broadcast(
            load_pct=number("load_pct", load_pct, at_least=1, at_most=100),
            wrapped=checked_wrapped(wrapped),
            mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, below=1),
        )
        return np.stack([np.ones_like(load), np.log10(load), is_wrapped, loss], axis=-1)


class SlipGrowth(_Fitted):
    """Life as the time that creeping slip takes to reach the peak of the bond-slip law.

    The law rises as a power of slip to ``strength`` at ``peak_slip``. After N cycles every slip in
    it has grown by N^b, and the anchorage fails when the slip equation gives ``peak_slip`` at the
    loaded end. Corrosion multiplies the strength by exp(-c mass_loss). Then

    log N = k log(strength / needed) + d mass_loss,

    where ``needed`` is the strength that would fail at once, k = 1 / (exponent b) and
    d = -k c / ln 10. Life falls with load, and rises with strength and, until the free end no
    longer slips, with length. Only k and d are fitted.

    Args:
        strength: Peak bond stress of each tested bar before corrosion, MPa.
        bar: The bars tested.
        length: Their bonded length, mm.
        steel_stress: Their stress range at the loaded end, from zero, MPa.
        mass_loss: Of each, as a fraction.
        cycles: The life of each, in cycles.
        peak_slip: Of the law, mm.
        exponent: Of the law; less than 1.
    """

    def __init__(
        self,
        strength: ArrayLike,
        bar: Bar,
        length: ArrayLike,
        steel_stress: ArrayLike,
        mass_loss: ArrayLike,
        cycles: ArrayLike,
        *,
        peak_slip: float,
        exponent: float,
    ) -> None:
        self.peak_slip = single("peak_slip", peak_slip, above=0)
        self.exponent = single("exponent", exponent, above=0, below=1)
        self._tested = self._terms(strength, bar, length, steel_stress, mass_loss, Surround())
        self._tested_sizes = _sizes(bar, length).reshape(-1, 2)
        self._fit = Regression(self._tested, _checked_lives(cycles, self._tested))
        if self.constants[0] <= 0:
            raise ValueError(
                "these tests fit a life that rises with load; check their strengths and stresses"
            )

    @property
    def growth(self) -> float:
        """The exponent b of the slip's growth with cycles."""
        return float(1 / (self.exponent * self.constants[0]))

    def life(
        self,
        strength: ArrayLike,
        bar: Bar,
        length: ArrayLike,
        steel_stress: ArrayLike,
        mass_loss: ArrayLike = 0,
        *,
        band: ArrayLike = 0.9,
        concrete: Concrete | None = None,
        concrete_area: ArrayLike | None = None,
    ) -> Life:
        """Return the life of a new anchorage. The band covers scatter, not a change of geometry.

        Args:
            strength: Peak bond stress before corrosion, MPa.
            bar: Its diameter and ``Es`` are used.
            length: Bonded length, mm.
            steel_stress: Stress range at the loaded end, from zero, MPa.
            mass_loss: A fraction.
            band: The share of anchorages that should fail between ``lower`` and ``upper``.
            concrete: Its short-term modulus is used. Without it the concrete is rigid.
            concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

        Returns:
            A :class:`Life`.
        """
        surround = Surround(concrete=concrete, concrete_area=concrete_area)
        terms = self._terms(strength, bar, length, steel_stress, mass_loss, surround)
        _warn_outside(terms, self._tested)
        _warn_outside(_sizes(bar, length), self._tested_sizes, "bar or length")
        return self._fit.life(terms, band)

    def needed_strength(
        self,
        bar: Bar,
        length: ArrayLike,
        steel_stress: ArrayLike,
        *,
        concrete: Concrete | None = None,
        concrete_area: ArrayLike | None = None,
    ) -> Values:
        """Return the peak bond stress for which this load slips the loaded end by ``peak_slip``.

        Args:
            bar: Its diameter and ``Es`` are used.
            length: Bonded length, mm.
            steel_stress: At the loaded end, MPa.
            concrete: Its short-term modulus is used. Without it the concrete is rigid.
            concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

        Returns:
            The bond stress, MPa.
        """
        flex = flexibility(bar, Surround(concrete=concrete, concrete_area=concrete_area))
        span, load, slope_per_stress = broadcast(
            length=number("length", length, above=0),
            steel_stress=number("steel_stress", steel_stress, above=0),
            bar=flex.total,
        )
        warn_if_yielding(bar, load)
        slope = slope_per_stress * load  # of the slip, at the loaded end
        power = 1 + self.exponent  # of the slip, in the area under the law
        share = _share_of_area_used(slope * span / self.peak_slip, power)
        # The slip equation's first integral: slope² is 2 k1 times the area between the two ends.
        return plain(power * slope**2 / (2 * flex.k1 * self.peak_slip * share))

    def _terms(
        self,
        strength: ArrayLike,
        bar: Bar,
        length: ArrayLike,
        steel_stress: ArrayLike,
        mass_loss: ArrayLike,
        surround: Surround,
    ) -> Array:
        peak, needed, loss = broadcast(
            strength=number("strength", strength, above=0),
            anchorage=self.needed_strength(bar, length, steel_stress, **surround),
            mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, below=1),
        )
        return np.stack([np.log10(peak / needed), loss], axis=-1)


def _share_of_area_used(relative_length: Array, power: float) -> Array:
    """The share of a power law's area that lies between the slips of the bar's two ends.

    ``relative_length`` is the length times the loaded end's slope, over its slip. The solution is
    exact, and the share is 1 once the free end stays put.
    """

    def length_for(share: Array, _case: path.Cases) -> Array:
        return 2 * share / power * hyp2f1(1, 1 - 1 / power, 1.5, share)

    longest_that_slips = 2 / (2 - power)
    target = np.minimum(relative_length, longest_that_slips).ravel()
    cases = np.arange(target.size)
    share = path.solve(length_for, np.zeros_like(target), np.ones_like(target), target, cases)
    return share.reshape(relative_length.shape)


def _sizes(bar: Bar, length: ArrayLike) -> Array:
    return np.stack(np.broadcast_arrays(bar.diameter, length), axis=-1)


def _checked_lives(cycles: ArrayLike, terms: Array) -> Array:
    lives = number("cycles", cycles, above=0)
    if lives.ndim != 1 or terms.shape[:-1] != lives.shape:
        raise ValueError("cycles and the other inputs must be lists with one entry for each test")
    return lives


def _warn_outside(terms: Array, tested: Array, what: str = "load or corrosion") -> None:
    below = terms < tested.min(axis=0) - _ROUNDING
    above = terms > tested.max(axis=0) + _ROUNDING
    warn_if(below | above, f"This {what} is outside the range of the tests that were fitted.")
