"""The chain from corrosion to moment, for any method. Each link records its steps."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib import section
from bondlib._checks import Array, Values
from bondlib.assess.case import Case, law_name
from bondlib.assess.method import Method
from bondlib.member import Beam
from bondlib.working import Step

_HALVINGS = 50


class Chain:
    """One method applied to one beam, or to an array of them.

    Each state is a :class:`Case` that holds the forces ``F_y``, ``F_c`` and, if any anchorage is
    checked, ``F_a``; their least, ``F``; and the moment ``M``.
    """

    def __init__(self, beam: Beam, method: Method) -> None:
        self.method = method
        self.start = Case(beam)
        self.checks_anchorage = bool(np.any(beam.has_anchorage_length))
        fitted = "Fitted to tested beams"
        self.start.given(
            "c_g", "Moment lost to a wide crack", method.constants.crack_loss, source=fitted
        )

    def sound(self) -> Case:
        """The state without corrosion."""
        case = self.start.branch("The sound beam", suffix="_0")
        case.given("X", "Mass loss", 0, source="No corrosion")
        case.given("w", "Crack width", 0, "mm", source="No corrosion")
        return self._with_moment(case)

    def at(self, mass_loss: ArrayLike) -> Case:
        """The state at a mass loss, with no measured crack."""
        case = self.start.branch("Corroded")
        case.given("X", "Mass loss", mass_loss)
        return self.corroded(case)

    def corroded(self, case: Case) -> Case:
        """Carry on from the case's mass loss ``X``, and from any measured crack ``w_m``."""
        case.ask(self.method.crack_law, "w_X", "Crack width from the mass loss", "mm")
        case.step(
            "w",
            "Crack width",
            "max(w_X, w_m)",
            unit="mm",
            source="The greater of the computed and any measured one",
            when="w_m" in case and ~np.isnan(case["w_m"]),
            otherwise="w_X",
        )
        return self._with_moment(case)

    def poorly_anchored(self, state: Case, factor: Step) -> Case:
        """The same state, with its anchorage force multiplied by a factor."""
        case = state.branch(factor.stage, suffix="_weak")
        if self.checks_anchorage:
            case.use("k_a", factor)
            self._add_moment(case, forces="F_y, k_a * F_a, F_c")
        return case

    def add_loss_from_crack(self, case: Case) -> Step:
        """Add ``X_c``, the greatest mass loss whose crack is no wider than ``w_m``."""
        law = self.method.crack_law
        name = "Mass loss that opens this crack"
        if hasattr(law, "inverse"):
            return case.ask(law.inverse, "X_c", name, when=~np.isnan(case["w_m"]))
        low = np.zeros(case.shape)
        for halving in range(1, _HALVINGS + 1):
            trial = low + 0.5**halving
            low = np.where(self._width_at(trial) <= case["w_m"], trial, low)
        return case.given("X_c", name, low, source=f"The law {law_name(law)}, read backwards")

    def _width_at(self, mass_loss: Array) -> Values:
        case = self.start.branch("Trial")
        case.notes = {}  # a trial value is no state of the beam
        case.given("X", "Mass loss", mass_loss)
        return case.ask(self.method.crack_law, "w_X", "Crack width", "mm").value

    def _with_moment(self, case: Case) -> Case:
        method = self.method
        opening = f"w / (w + {method.half_open_width})"
        case.step("g", "How far the cover has let go", opening, source="Assumed")
        case.ask(method.bond_law, "r_b", "Bond ratio")
        case.ask(method.steel_law, "F_y", "Yield force", "N")
        if self.checks_anchorage:
            is_checked = case.beam.has_anchorage_length
            case.ask(method.anchorage_rule, "F_a", "Anchorage force", "N", when=is_checked)
        case.step("A_x", "Remaining steel area", "A_s * (1 - X)", "mm²", "Geometry")
        section.add_crushing_force(case)
        self._add_moment(case, forces="F_y, F_a, F_c")
        return case

    def _add_moment(self, case: Case, forces: str) -> None:
        case.step(
            "F",
            "Force in the bars",
            f"min({forces})",
            unit="N",
            source="The least of the limits that are checked",
            when=case.beam.has_anchorage_length,
            otherwise="min(F_y, F_c)",
        )
        section.add_moment(case)
        case.step("M", "Moment", "M_s * (1 - c_g * g)", "N mm", "Fitted to tested beams")


def anchorage_force(state: Case) -> Array:
    """The force that the bars' ends hold, N; infinite where that is not checked."""
    held = state["F_a"] if "F_a" in state else np.inf  # noqa: SIM401
    return np.where(state.beam.has_anchorage_length, held, np.inf)


def mode(state: Case) -> NDArray[np.str_]:
    """The name of the least force."""
    held = anchorage_force(state)
    crushes = state["F_c"] < np.minimum(state["F_y"], held)
    return np.select(
        np.broadcast_arrays(crushes, held < state["F_y"]), ["crushing", "anchorage"], "yield"
    )


def doubt(mass_loss: Values, method: Method) -> Array:
    """The share of the full margin that applies at this mass loss."""
    return np.sqrt(np.minimum(mass_loss / method.full_doubt_loss, 1))
