"""The default crack law: a band that holds the published tests, with one line through it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bondlib._checks import single
from bondlib.assess.case import Case
from bondlib.corrosion import ONSET_FORMULA, mass_loss_formula, penetration_formula
from bondlib.working import Step

_ONSET = "Alonso and others (1998), second-hand"
_ESTIMATE = "Assumed, after Malumbela and others (2010), second-hand"
_NARROW = "Assumed: the narrow edge of the published tests"
_WIDE = "Assumed: the wide edge of the published laws (recalled)"


@dataclass(frozen=True)
class CrackBand:
    """The crack law: once the cover has cracked, the width grows with the depth of corrosion.

    That depth is the penetration ``x``, in mm. For the same ``x``, published widths differ by a
    factor of more than ten, so the law has two edges as well as an estimate. **Its constants are
    assumed,** set beside a few findings that we know only second-hand.

    A measured crack is read without regard to the cover or the concrete. Otherwise a thinner
    cover, which cracks sooner, would imply less corrosion and so a stronger beam.

    Attributes:
        opening: The estimate's width for each mm of penetration. It is the rate that Malumbela
            and others (2010) measured, on bars that we assume were of 12 mm.
        slowest_opening: The same for the narrow edge: about the mean for the widest cracks of
            El-Sayed and others (2016).
        fastest_opening: The same for the wide edge, from Rodriguez and others (1996), recalled.
        earliest_onset: The least published penetration at a first crack, mm.
        latest_onset: The greatest, mm. Both are from Torres-Acosta and Sagüés (2004).
        first_width: The width at which the wide edge starts, mm.
        spalled_width: At this width the cover counts as spalled, and no wider crack is given, mm.
    """

    opening: float = 1.3
    slowest_opening: float = 0.8
    fastest_opening: float = 12.5
    earliest_onset: float = 0.003
    latest_onset: float = 0.272
    first_width: float = 0.05
    spalled_width: float = 3.0

    def __post_init__(self) -> None:
        single("slowest_opening", self.slowest_opening, above=0)
        single("opening", self.opening, at_least=self.slowest_opening)
        single("fastest_opening", self.fastest_opening, at_least=self.opening)
        single("earliest_onset", self.earliest_onset, at_least=0)
        single("latest_onset", self.latest_onset, at_least=self.earliest_onset)
        single("first_width", self.first_width, at_least=0)
        single("spalled_width", self.spalled_width, above=self.first_width)

    def __call__(self, case: Case) -> Step:
        """The estimated width of the crack at the case's mass loss, mm."""
        _add_onset(case)
        case.step("x", "Penetration", penetration_formula("X", "d_b"), "mm", "Geometry")
        width = case.step(
            "w_X",
            "Crack width from the mass loss",
            f"min({self.opening:g} * x, {self.spalled_width:g})",
            unit="mm",
            source=f"{_ESTIMATE}. None before the onset; spalled at {self.spalled_width:g} mm",
            when=case["x"] > case["x_cr"],
        )
        self._add_notes(case, width)
        return width

    def edges(self, case: Case) -> tuple[Step, Step]:
        """The narrowest and the widest crack, mm, once the law has been called on this case."""
        spalled = f"{self.spalled_width:g}"
        narrow = case.step(
            "w_narrow",
            "Narrowest crack",
            f"min({self.slowest_opening:g} * max(x - {self.latest_onset:g}, 0), {spalled})",
            unit="mm",
            source=_NARROW,
        )
        wide = case.step(
            "w_wide",
            "Widest crack",
            f"min({self.first_width:g} + {self.fastest_opening:g} * x, {spalled})",
            unit="mm",
            source=_WIDE,
            when=case["x"] >= self.earliest_onset,
        )
        return narrow, wide

    def inverse(self, case: Case) -> Step:
        """The estimated mass loss behind the measured crack ``w_m``; for none, that at onset."""
        _add_onset(case)
        case.step(
            "x_c",
            "Penetration that opens this crack",
            f"min(w_m, {self.spalled_width:g}) / {self.opening:g}",
            unit="mm",
            source=_ESTIMATE,
            when=case["w_m"] != 0,
            otherwise="x_cr",
        )
        return _add_loss(case, "c", "Mass loss that opens this crack")

    def loss_range(self, case: Case) -> tuple[Step, Step]:
        """The least and the greatest mass loss that the measured crack ``w_m`` allows."""
        least = f"max(w_m - {self.first_width:g}, 0) / {self.fastest_opening:g}"
        most = f"{self.latest_onset:g} + w_m / {self.slowest_opening:g}"
        case.step("x_min", "Least penetration behind this crack", least, "mm", _WIDE)
        case.step("x_max", "Greatest penetration behind this crack", most, "mm", _NARROW)
        return _add_loss(case, "min", "Least mass loss"), _add_loss(
            case, "max", "Greatest mass loss"
        )

    def _add_notes(self, case: Case, width: Step) -> None:
        measured = case["w_m"] if "w_m" in case else np.nan  # noqa: SIM401
        case.note(
            "a computed crack is no prediction: real ones range from none to ten times as wide",
            when=np.isnan(measured) & (width.value > 0),
        )
        case.note(
            "crack narrower than this mass loss suggests: the computed width is used",
            when=("X_m" in case and ~np.isnan(case["X_m"])) & (measured < width.value),
        )
        case.note(
            f"cover taken as SPALLED: the crack reaches {self.spalled_width:g} mm",
            when=np.fmax(measured, width.value) >= self.spalled_width,
        )


def _add_onset(case: Case) -> None:
    if "x_cr" not in case:
        case.shared.step("x_cr", "Penetration at the first crack", ONSET_FORMULA, "mm", _ONSET)


def _add_loss(case: Case, suffix: str, name: str) -> Step:
    """Turn the penetration ``x_<suffix>`` into the mass loss ``X_<suffix>``."""
    formula = mass_loss_formula(f"x_{suffix}", "d_b")
    return case.step(f"X_{suffix}", name, formula, source="Geometry")
