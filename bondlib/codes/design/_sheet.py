"""The working of one design rule: its inputs, its steps, and what it assumes or warns of."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, warn_if
from bondlib.codes._layout import Placed
from bondlib.codes.design._inputs import End
from bondlib.codes.design._lengths import Anchorage, Lengths
from bondlib.materials import Bar
from bondlib.units import INCH, PSI
from bondlib.working import Calculation, Working

# Marks for a step's source. A step with neither was confirmed in a named secondary source.
RECALLED = "recalled"
UNATTRIBUTED = "seen only in unattributed code"

# Two values that should be equal may have been rounded apart, as 414 MPa is from 60 ksi.
ROUNDING = 1.001
# One grade has two nominal strengths, as Grade 60 has 414 and 420 MPa.
_SAME_GRADE = 1.02

# The lowest class of the Eurocodes, MPa. A strength in ksi is usually below it.
_WEAKEST_CONCRETE = 12

_AMERICAN_UNITS = {
    "in": (INCH, "mm"),
    "in²/in": (INCH, "mm²/mm"),
    "psi": (PSI, "MPa"),
    "ksi": (1000 * PSI, "MPa"),
}
_BARS = {"straight": "straight bar", "hook": "hooked bar", "head": "headed bar"}
_NOT_CHECKED = (
    "No formula was checked against the printed standard, and most clause numbers are recalled. "
    "Design from the standard itself."
)


class Sheet(Working):
    """A rule's steps so far, starting with the bar's diameter.

    Args:
        code: The name of the code.
        bar: The bar, for its grade and coating.
        at: Its checked layout.
        end: The shape of its end.
        compression: Whether it is in compression.
        unit: The code's unit of length, ``"mm"`` or ``"in"``.
    """

    def __init__(
        self, code: str, bar: Bar, at: Placed, end: End, compression: bool, unit: str = "mm"
    ) -> None:
        super().__init__("Inputs")
        self.code = code
        self.bar = bar
        self.at = at
        self.unit = unit
        self.title = f"{code}: a {_BARS[end]} in {'compression' if compression else 'tension'}"
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.metric("d_b", "Bar diameter", at.diameter, unit)
        self.note(
            "The hook is assumed to have the code's standard radius and tail. The bearing inside "
            "its bend is not checked.",
            when=end == "hook" and not compression,
        )

    def metric(
        self, symbol: str, name: str, value: Values, unit: str, source: str = "Given"
    ) -> None:
        """Record an input that is in mm and MPa, converted to the code's own ``unit``."""
        size, own_unit = _AMERICAN_UNITS.get(unit, (1, unit))
        if own_unit != unit and np.ndim(value) == 0:
            source += f": {value:.5g} {own_unit}"
        self.given(symbol, name, np.divide(value, size), unit, source)

    def option(self, symbol: str, name: str, value: Values, default: float, unit: str = "") -> None:
        """Record an optional input, and say whether it has its default value."""
        self.given(symbol, name, value, unit, "Default" if np.all(value == default) else "Given")

    def add_share_lapped(self, lapped_pct: Array) -> None:
        """Record ``rho_1``. A fraction given for it would shorten the lap, so that warns."""
        self.option("rho_1", "Share of the bars lapped at one section", lapped_pct, 100, "%")
        self.warn_if(lapped_pct <= 1, "lapped_pct is a percentage: give 50 for half of the bars.")

    def add_covers(self) -> None:
        """Record the covers ``c_y`` and ``c_x``, and the clear spacing ``c_s``."""
        self.metric("c_y", "Cover", self.at.cover, self.unit)
        for symbol, name, value, keyword, default in [
            ("c_x", "Side cover", self.at.side_cover, "side_cover", "the cover"),
            ("c_s", "Clear spacing", 2 * self.at.half_spacing, "clear_spacing", "twice the cover"),
        ]:
            is_assumed = keyword in self.at.left_out
            self.metric(symbol, name, value, self.unit, "Assumed" if is_assumed else "Given")
            self.note(
                f"The {name.lower()} is assumed to be {default}. "
                "If it is less, the bar may need to be longer.",
                when=is_assumed,
            )

    def add_stirrups(self) -> None:
        """Record ``A_tr``, the area of the stirrups' legs for each bar and unit of length."""
        unit = f"{self.unit}²/{self.unit}"
        name = "Stirrup area for each bar and unit of length"
        source = "Given" if np.any(self.at.stirrup_area) else "Default"
        self.metric("A_tr", name, self.at.stirrup_area, unit, source)
        self.note(
            "Each bar is assumed to have a stirrup leg to itself. "
            "If bars share the legs, they may need to be longer.",
            when="legs_per_bar" in self.at.left_out,
        )

    def add_casting_factor(self, symbol: str, good_bond: bool, poor: float, source: str) -> None:
        """Record the factor for casting position, which is 1 in good bond and else ``poor``."""
        name = f"Factor for {'good' if good_bond else 'poor'} bond"
        self.given(symbol, name, 1 if good_bond else poor, source=source)
        self.note(
            "Good bond is the default, and the most favourable case. "
            "A bar near the top of a deep pour must be longer.",
            when=good_bond,
        )

    def note(self, text: str, when: ArrayLike = True) -> None:
        """Tell the reader of the working something, if it holds for any case."""
        if np.any(when):
            self.notes.append(text)

    def warn_if(self, condition: ArrayLike, message: str) -> None:
        """Issue a ``RangeWarning``, and repeat it in the working."""
        warn_if(condition, message)
        if np.any(condition):
            self.warnings.append(message)

    def warn_if_above_yield(self, steel_stress: Array) -> None:
        """Warn of a stress that the bar cannot reach. A default ``fy`` says nothing of the bar."""
        self.warn_if(
            self.bar.states_its_fy and steel_stress > ROUNDING * self.bar.fy,
            "steel_stress is above the bar's fy, so the bar would yield before it reached that "
            "stress.",
        )

    def is_below_yield(self, steel_stress: Array) -> ArrayLike:
        """Whether the stress is less than a stated ``fy``."""
        return self.bar.states_its_fy and _SAME_GRADE * steel_stress < self.bar.fy

    def warn_if_crowded(self) -> None:
        """Warn of bars that are closer than the Eurocodes and ACI 318 allow, as we recall them."""
        self.warn_if(
            ROUNDING * 2 * self.at.half_spacing < self.at.diameter,
            f"{self.code} needs a clear spacing of at least one diameter.",
        )

    def warn_if_too_weak(self, strength: Array) -> None:
        """Warn of a strength that no code covers, in a rule whose own range we do not know."""
        self.warn_if(
            strength < _WEAKEST_CONCRETE,
            f"fck is under {_WEAKEST_CONCRETE} MPa, which is too weak for a structure. "
            "The inputs are in mm and MPa, whatever the code's own units.",
        )

    def note_normal_weight(self) -> None:
        """Say that the rule, as given here, has no factor for lightweight concrete."""
        self.note(
            "The concrete is assumed to be of normal weight. "
            "In lightweight concrete the bar must be longer."
        )

    def warn_if_epoxy(self) -> None:
        """Warn that the rule ignores the coating."""
        self.warn_if(
            self.bar.coating == "epoxy",
            "This rule, as given here, has no factor for epoxy, which weakens bond.",
        )

    def lengths(self, anchorage: str, lap: str) -> Lengths:
        """The result, from the symbols of its two lengths."""
        self._add_result("anchorage", anchorage)
        self._add_result("lap", lap)
        lengths = Lengths(anchorage=self["anchorage"], lap=self["lap"])
        return lengths._with_working(self._calculation())

    def anchorage(self, anchorage: str) -> Anchorage:
        """The result of a rule that gives no lap, from the symbol of its length."""
        self._add_result("anchorage", anchorage)
        self.note("No lap length is given, because we could not confirm this code's rule for it.")
        return Anchorage(anchorage=self["anchorage"])._with_working(self._calculation())

    def _add_result(self, name: str, symbol: str) -> None:
        self.stage = "Result"
        in_mm = symbol if self.unit == "mm" else f"{INCH} * {symbol}"
        self.step(name, f"Design {name} length", in_mm, "mm")

    def _calculation(self) -> Calculation:
        return Calculation(
            title=self.title,
            steps=tuple(self.steps),
            warnings=tuple(self.warnings),
            notes=(*self.notes, _NOT_CHECKED),
        )
