"""The bound of version 0.1, and its random draws. They stay so that old results can be redone."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from bondlib._checks import Array, Values
from bondlib.assess.bounds import REFERENCE_LOSS
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain, has_measured_loss


def doubt(mass_loss: Values) -> Array:
    """The share of the full margin that applies at this mass loss."""
    return np.sqrt(np.minimum(mass_loss / REFERENCE_LOSS, 1))


@dataclass(frozen=True)
class CappedBounds:
    """The margin stops growing at a mass loss of 10 %, and the bond is not doubted."""

    def lower_bound(
        self, chain: Chain, found: Case, sound: Case, _best: Case
    ) -> tuple[Case, list[Case]]:
        """The worst state, and the bound's stages. The last holds ``r_lower`` and ``M_lower``."""
        method = chain.method
        worst = found.branch("The worst corrosion that the inspection allows", suffix="_low")
        worst.step(
            "X",
            "Mass loss",
            "max(X_m, X_w)" if "X_w" in found else "X_m",
            source=f"At least what any crack implies. Assumed: {method.crack_doubt:g} times that, "
            "if only the crack was measured",
            when=has_measured_loss(found),
            # Where no crack was found, X_c is the loss that the cover could still hide.
            otherwise=f"min({method.crack_doubt:g} * X_c, 1)",
        )
        chain.corroded(worst)

        weak = chain.start.branch("A weak anchorage")
        name = "Fractile of the anchorage"
        factor = weak.given("k_a", name, method.anchorage_fractile, source="Assumed")
        weak_sound = chain.poorly_anchored(sound, factor)
        weak_worst = chain.poorly_anchored(worst, factor)

        bound = chain.start.branch("The lower bound")
        bound.use("X_low", worst.find("X"))
        bound.use("M_0", sound.find("M"))
        bound.use("M_low", worst.find("M"))
        bound.use("M_0_weak", weak_sound.find("M"))
        bound.use("M_low_weak", weak_worst.find("M"))
        fitted = "Fitted to tested beams"
        bound.given("m", "Margin for corroded beams", method.constants.margin, source=fitted)
        bound.given(
            "k_0", "Fractile of sound beams", method.constants.sound_fractile, source=fitted
        )
        bound.step(
            "r_lower",
            "Lower bound of the ratio",
            f"min(M_low / M_0, 1) * (1 - m * sqrt(min(X_low / {REFERENCE_LOSS}, 1)))",
            source="The scatter of the tests grows with corrosion",
        )
        bound.step(
            "M_lower",
            "Lower bound of the moment",
            "k_0 * min(r_lower * M_0_weak, M_low_weak)",
            unit="N mm",
            source="With a weak anchorage, where that is checked",
        )
        anchorages = [weak, weak_sound, weak_worst] if chain.checks_anchorage else []
        return worst, [worst, *anchorages, bound]

    def random_moment(self, chain: Chain, state: Case, shortfalls: Mapping[str, Array]) -> Array:
        """The moments of random beams, N mm. A shortfall is normal, and 1 at its 5 % fractile."""
        method = chain.method
        sound_error = method.constants.sound_fractile ** shortfalls["sound beam"]
        anchorage_error = method.anchorage_fractile ** shortfalls["anchorage"]
        margin = method.constants.margin * doubt(state.mass_loss)
        corroded_error = np.maximum(1 - margin * shortfalls["model"], 0)
        factor = chain.start.branch("Random").given(
            "k_a", "Error of the anchorage", anchorage_error
        )
        return sound_error * corroded_error * chain.poorly_anchored(state, factor)["M"]
