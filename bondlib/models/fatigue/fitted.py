"""Two life models whose constants come from tests: a plain regression and a mechanical one."""

from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import hyp2f1

from bondlib import _path as path
from bondlib._checks import Array, Values, broadcast, number, plain, single, warn_if
from bondlib.materials import Bar
from bondlib.models.abbas.fits import checked_flag
from bondlib.models.fatigue._regression import Life, Regression
from bondlib.slip._bonded import Surround, flexibility, warn_if_yielding


class _Fitted:
    _fit: Regression

    @property
    def score(self) -> float:
        """Root-mean-square error in decades of life, with each test left out of its own fit."""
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
    """log N = a + b log(load_pct) + c wrapped + d mass_loss, fitted to the tests given.

    It knows nothing of geometry, so it holds only for members like those tested.

    Args:
        load_pct: Load range of each test, in per cent of one static capacity.
        wrapped: Whether each was wrapped.
        mass_loss: Of each, as a fraction.
        cycles: The life of each.
    """

    def __init__(
        self, load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike, cycles: ArrayLike
    ) -> None:
        self._tested, lives = _as_tests(self._terms(load_pct, wrapped, mass_loss), cycles)
        self._fit = Regression(self._tested, lives)

    def life(
        self,
        load_pct: ArrayLike,
        wrapped: ArrayLike = False,
        mass_loss: ArrayLike = 0,
        *,
        band: ArrayLike = 0.9,
    ) -> Life:
        """The life of a new beam, with a ``band`` for the scatter and the fit's own error."""
        terms = self._terms(load_pct, wrapped, mass_loss)
        for kind in (0, 1):
            _warn_outside(terms[terms[..., 2] == kind], self._tested[self._tested[:, 2] == kind])
        return self._fit.life(terms, band)

    @staticmethod
    def _terms(load_pct: ArrayLike, wrapped: ArrayLike, mass_loss: ArrayLike) -> Array:
        load, is_wrapped, loss = broadcast(
            load_pct=number("load_pct", load_pct, at_least=1, at_most=100),
            wrapped=checked_flag(wrapped),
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
        cycles: The life of each.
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
        terms = self._terms(strength, bar, length, steel_stress, mass_loss, {})
        self._tested, lives = _as_tests(terms, cycles)
        self._sizes = np.stack(np.broadcast_arrays(bar.diameter, length), axis=-1).reshape(-1, 2)
        self._fit = Regression(self._tested, lives)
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
        **surround: Unpack[Surround],
    ) -> Life:
        """The life of a new anchorage. The ``band`` covers scatter, not a change of geometry."""
        terms = self._terms(strength, bar, length, steel_stress, mass_loss, surround)
        _warn_outside(terms, self._tested)
        sizes = np.stack(np.broadcast_arrays(bar.diameter, length), axis=-1)
        _warn_outside(sizes, self._sizes, "bar or length")
        return self._fit.life(terms, band)

    def needed_strength(
        self, bar: Bar, length: ArrayLike, steel_stress: ArrayLike, **surround: Unpack[Surround]
    ) -> Values:
        """The peak bond stress for which this load slips the loaded end by ``peak_slip``, MPa."""
        flex = flexibility(bar, surround)
        span, load, total = broadcast(
            length=number("length", length, above=0),
            steel_stress=number("steel_stress", steel_stress, above=0),
            bar=flex.total,
        )
        warn_if_yielding(bar, load)
        power, slope = 1 + self.exponent, total * load

        # The exact solution for a power law, by the share of the law's area that lies between the
        # slips of the two ends. That share is 1 once the free end stays put.
        def relative_length(share: Array, _case: path.Cases) -> Array:
            return 2 * share / power * hyp2f1(1, 1 - 1 / power, 1.5, share)

        target = np.minimum(slope * span / self.peak_slip, 2 / (2 - power)).ravel()
        share = path.solve(
            relative_length, 0 * target, 0 * target + 1, target, np.arange(target.size)
        )
        return plain(power * slope**2 / (2 * flex.k1 * self.peak_slip * share.reshape(span.shape)))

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


def _as_tests(terms: Array, cycles: ArrayLike) -> tuple[Array, Array]:
    lives = number("cycles", cycles, above=0)
    if lives.ndim != 1 or terms.shape[:-1] != lives.shape:
        raise ValueError("cycles and the other inputs must be lists with one entry for each test")
    return terms, lives


def _warn_outside(terms: Array, tested: Array, what: str = "load or corrosion") -> None:
    outside = (terms < tested.min(axis=0) - 1e-9) | (terms > tested.max(axis=0) + 1e-9)
    warn_if(outside, f"This {what} is outside the range of the tests that were fitted.")
