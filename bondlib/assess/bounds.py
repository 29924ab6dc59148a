"""The default statistical model: its 5 % fractile, and random draws from it.

A beam holds ``M * (1 + e_0 + sqrt(X / 0.1) * e)``. The error ``e_0`` is that of a sound beam, and
``e`` is the sum of a programme's error and a specimen's; all are normal. Few tested beams were
short of anchorage, so a beam is also limited by an anchorage with an assumed doubt of its own.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np

from bondlib._checks import Array
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain, force, has_measured_loss

#: The mass loss at which a margin or a scatter is quoted.
REFERENCE_LOSS = 0.1
_FITTED = "Fitted to tested beams"


@runtime_checkable
class Bounds(Protocol):
    """A statistical model, which is a part of a method as its laws are."""

    def lower_bound(
        self, chain: Chain, found: Case, sound: Case, best: Case, /
    ) -> tuple[Case, list[Case]]:
        """The worst state, and the bound's stages. The last holds ``r_lower`` and ``M_lower``."""

    def random_moment(self, chain: Chain, state: Case, shortfalls: Mapping[str, Array]) -> Array:
        """The moments of random beams, N mm. Each shortfall is normal, and 1 at its fractile."""


@dataclass(frozen=True)
class NormalBounds:
    """The default: normal errors that grow with the root of the mass loss."""

    def lower_bound(
        self, chain: Chain, found: Case, sound: Case, best: Case
    ) -> tuple[Case, list[Case]]:
        """The worst state, and the bound's stages. The last holds ``r_lower`` and ``M_lower``."""
        constants = chain.method.constants
        # With no measured crack, the corrosion is that of the best estimate.
        corrosion = _worst_corrosion(chain, found) if "w_m" in found else []
        worst = corrosion[-1] if corrosion else best
        bound = chain.start.branch("The lower bound")
        bound.use("X_low", worst.find("X"))
        bound.use("M_0", sound.find("M"))
        bound.use("M_low", worst.find("M"))
        bound.given("m", "Margin at a mass loss of 10 %", constants.margin, source=_FITTED)
        bound.given("k_0", "Fractile of sound beams", constants.sound_fractile, source=_FITTED)
        bound.step(
            "m_X",
            "Margin for this corrosion",
            f"m * sqrt(X_low / {REFERENCE_LOSS})",
            source="The 5 % fractile of the scatter between and within test programmes",
        )
        bound.step(
            "r_t",
            "Ratio that the tests support",
            "min(M_low / M_0, 1) * max(1 - m_X, 0)",
            source="Rust never counts as a gain",
        )
        bound.step(
            "M_t",
            "Moment that the tests support",
            "min(M_low, M_0) * max(1 - sqrt((1 - k_0)**2 + m_X**2), 0)",
            unit="N mm",
            source="With the independent scatter of a sound beam",
        )
        anchorages = _doubtful_anchorage(chain, worst, bound) if chain.checks_anchorage else []
        _add_results(bound)
        return worst, [*corrosion, *anchorages, bound]

    def random_moment(self, chain: Chain, state: Case, shortfalls: Mapping[str, Array]) -> Array:
        """The moments of random beams, N mm. A shortfall is normal, and 1 at its 5 % fractile."""
        method = chain.method
        margin = method.constants.margin * np.sqrt(state.mass_loss / REFERENCE_LOSS)
        sound_margin = 1 - method.constants.sound_fractile
        factor = 1 - sound_margin * shortfalls["sound beam"] - margin * shortfalls["model"]
        moment = np.maximum(factor, 0) * state["M"]
        if not chain.checks_anchorage:
            return moment

        doubts = chain.start.branch("Random")
        shortfall = shortfalls["anchorage"]
        k_b = doubts.given("k_b", "How much sooner bond falls", method.bond_doubt**shortfall)
        k_a = doubts.given("k_a", "Error of the anchorage", method.anchorage_fractile**shortfall)
        _, slipping = chain.poorly_bonded(state, k_b)
        weak = chain.poorly_anchored(slipping, k_a)
        # That moment stops at the estimated yield. A strong beam may pass it, if its bond holds.
        held = k_a.value * np.minimum(force(weak, "F_a"), force(weak, "F_l"))
        spare = held / np.where(weak["F"] > 0, weak["F"], 1)
        return np.minimum(moment, spare * weak["M"])


def _worst_corrosion(chain: Chain, found: Case) -> list[Case]:
    stage = "The worst corrosion that the inspection allows"
    reading = found.what_if(stage)
    chain.add_loss_range(reading)
    worst = reading.what_if(stage, suffix="_low")
    if "X_m" in found:
        is_cracked = ~np.isnan(found["w_m"])
        worst.step("X_crack", "Loss that the crack demands", "X_min", when=is_cracked)
    worst.step(
        "X",
        "Mass loss",
        "max(X_m, X_crack)",
        source="As measured, unless the crack demands more. From a crack alone, the greatest",
        when=has_measured_loss(found),
        otherwise="X_max",
    )
    return [reading, chain.corroded(worst)]


def _doubtful_anchorage(chain: Chain, worst: Case, bound: Case) -> list[Case]:
    method = chain.method
    doubts = chain.start.branch("A doubtful anchorage")
    k_b = doubts.given("k_b", "How much sooner bond may fall", method.bond_doubt, source="Assumed")
    k_a = doubts.given(
        "k_a", "Fractile of an anchorage", method.anchorage_fractile, source="Assumed"
    )
    early, slipping = chain.poorly_bonded(worst, k_b)
    chain.add_moment(slipping)
    weak = chain.poorly_anchored(slipping, k_a)
    bound.use("M_b", slipping.find("M"))
    bound.use("M_weak", weak.find("M"))
    bound.note(
        "lower bound set by the anchorage or lap, whose doubt is assumed: few tests bear on it",
        when=weak["M"] < bound["M_t"],
    )
    return [doubts, early, slipping, weak]


def _add_results(bound: Case) -> None:
    is_checked = "M_weak" in bound
    source = "Or less, if a checked anchorage is in doubt"
    bound.step(
        "r_lower",
        "Lower bound of the ratio",
        "min(r_t, M_b / M_0)",
        source=source,
        when=is_checked,
        otherwise="r_t",
    )
    bound.step(
        "M_lower",
        "Lower bound of the moment",
        "min(M_t, M_weak)",
        unit="N mm",
        source=source,
        when=is_checked,
        otherwise="M_t",
    )
