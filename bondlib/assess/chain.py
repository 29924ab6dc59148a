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
        self._add_crack(case)
        return self._with_moment(case)

    def poorly_bonded(self, state: Case, factor: Step) -> tuple[Case, Case]:
        """The bond at a multiple of the state's mass loss, and then the state with that bond."""
        early = state.what_if(factor.stage, suffix="_early")
        early.use("k_b", factor)
        loss = "max(X, X_w)" if "X_w" in state else "X"
        # Some laws refuse a bar that is wholly gone, so the multiple stops short of that.
        multiple = f"min(k_b * {loss}, max(X, 0.99))"
        early.step("X", "Mass loss at which the bond is taken", multiple)
        self._add_crack(early)
        # We may have taken a law beyond its range, so an answer below zero is not its fault.
        self._add_bond(early, at_least=None)
        ratio = early.find("r_b")
        if np.any(ratio.value < 0):
            ratio = early.step("r_kept", "Bond ratio, not below zero", "max(r_b, 0)")

        case = state.what_if(factor.stage, suffix="_early")
        case.use("r_b", ratio)
        self._add_anchorage(case)
        self._add_moment(case, forces="F_y, F_a, F_c")
        return early, case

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

    def add_loss_range(self, case: Case) -> None:
        """Add ``X_min`` and ``X_max``, the losses that the measured crack ``w_m`` allows."""
        law = self.method.crack_law
        if hasattr(law, "loss_range"):
            least, most = law.loss_range(case)
            case.use("X_min", least)
            case.use("X_max", most)
            return
        case.use("X_min", case.find("X_w"))
        most = f"min({self.method.crack_doubt:g} * X_c, 1)"
        case.step("X_max", "Greatest mass loss", most, source="Assumed")

    def loss_at_onset(self) -> Values:
        """The mass loss at which the cover cracks through."""
        case = self.start.what_if("Cracking")
        case.given("w_m", "Crack width", 0, "mm")
        return self.add_loss_from_crack(case).value

    def _width_at(self, mass_loss: Array) -> Values:
        case = self.start.what_if("Trial")
        case.given("X", "Mass loss", mass_loss)
        return case.ask(self.method.crack_law, "w_X", "Crack width", "mm").value

    def _add_crack(self, case: Case) -> None:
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

    def _add_bond(self, case: Case, at_least: float | None = 0) -> None:
        opening = f"w / (w + {self.method.half_open_width})"
        case.step("g", "How far the crack has opened", opening, source="Assumed")
        case.ask(self.method.bond_law, "r_b", "Bond ratio", at_least=at_least)

    def _add_anchorage(self, case: Case) -> None:
        is_checked = case.beam.has_anchorage_length
        case.ask(self.method.anchorage_rule, "F_a", "Anchorage force", "N", when=is_checked)

    def _with_moment(self, case: Case) -> Case:
        self._add_bond(case)
        case.ask(self.method.steel_law, "F_y", "Yield force", "N")
        if self.checks_anchorage:
            self._add_anchorage(case)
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


def has_measured_loss(inspection: Case) -> ArrayLike:
    """Whether each beam's mass loss was measured, and not only its crack."""
    return "X_m" in inspection and ~np.isnan(inspection["X_m"])
