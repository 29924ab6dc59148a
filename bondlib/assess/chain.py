"""The chain from corrosion to moment, for any method. Each link records its steps."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values
from bondlib._roots import bracket_root_together
from bondlib.assess import section_steps, shear
from bondlib.assess.case import Case, law_name
from bondlib.assess.links import Links
from bondlib.corrosion import PIT_FORMULA
from bondlib.member import Beam, Flags, is_known
from bondlib.working import Step, Working

# Some laws refuse a bar that is wholly gone, so a search stops at this mass loss.
_NEARLY_ALL = 1 - 1e-15
# Assumed: a spalled cover holds no better than one with a crack this wide, mm.
_SPALLED_AS_WIDTH = 10


class Chain:
    """One method applied to one beam, or to an array of them.

    Each state is a :class:`Case` that holds the forces ``F_y`` and ``F_c``, and ``F_a`` and ``F_l``
    if any anchorage or lap is checked; their least, ``F``; and the moment ``M``. The loss of the
    stirrups and any spalling hold for every state but the sound one.
    """

    def __init__(
        self, beam: Beam, method: Links, stirrup_loss: Values = np.nan, spalled: Flags = False
    ) -> None:
        self.method = method
        self.checks_shear = bool(np.any(beam.gives("shear_span")))
        lengths = {"F_a": "anchorage_length", "F_l": "lap_length"}
        self._bond_forces = [force for force, name in lengths.items() if np.any(beam.gives(name))]
        self.checks_anchorage = bool(self._bond_forces)

        inputs = Case(beam)
        fitted = "Fitted to tested beams"
        inputs.given("c_g", "Moment lost to a wide crack", method.constants.crack_loss, "", fitted)
        if self.checks_shear:
            shear.add_inputs(inputs)
        #: The workings that hold for several states, in the order of a sheet.
        self.fixed: list[Working] = [inputs]

        has_rusty_stirrups = is_known(stirrup_loss)
        self._when_sound = self._setting(inputs, suffix="_sound" if has_rusty_stirrups else "")
        corroded = self._when_sound
        if has_rusty_stirrups:
            corroded = self._setting(self._with_rusty_stirrups(inputs, stirrup_loss), suffix="")
        self.start = corroded.branch(corroded.stage)
        self.start.spalled = spalled

    def _with_rusty_stirrups(self, inputs: Case, stirrup_loss: Values) -> Case:
        case = inputs.branch("With the stirrups as found")
        case.given("X_st", "Measured loss of the stirrups", stirrup_loss)
        name = "Remaining stirrup area for each bar and mm"
        is_measured = ~np.isnan(stirrup_loss)
        left = "A_tr * (1 - X_st)"
        area = case.step("A_trx", name, left, "mm²/mm", when=is_measured, otherwise="A_tr")
        case.use("A_tr", area)
        self.fixed.append(case)
        return case

    def _setting(self, inputs: Case, suffix: str) -> Case:
        """Where the laws keep what follows from these stirrups, for the anchorage and the lap."""
        beam = inputs.beam
        case = inputs.setting(inputs.stage, suffix)
        self.fixed.append(case.shared)
        if self.checks_shear and "F_a" in self._bond_forces:
            shear.add_shift(case.shared, beam.gives("shear_span"))
        if "F_l" in self._bond_forces:
            lap = inputs.setting(f"{inputs.stage}: the lap", f"{suffix}_lap")
            lap.beam = replace(beam, anchorage_length=beam.lap_length, hooked=False)
            lap.shared.use("l_b", inputs.find("l_0"))
            lap.shared.given("n_l", "Bars side by side", 2, source="Assumed: all are lapped here")
            self.fixed.append(lap.shared)
            case.lap = lap
        return case

    def sound(self) -> Case:
        """The state without corrosion."""
        case = self._when_sound.branch("The sound beam", suffix="_0")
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
        """The bond at a multiple of the state's mass loss, and then its ends with that bond.

        The second lacks its own moment; :meth:`add_moment` adds it.
        """
        early = state.what_if(factor.stage, suffix="_early")
        early.use("k_b", factor)
        loss = "max(X, X_w)" if "X_w" in state else "X"
        # Some laws refuse a bar that is wholly gone, so the multiple stops short of that.
        multiple = f"min(k_b * {loss}, max(X, 0.99))"
        only_bond = "For the bond ratio alone: the steel and the crack stay as they are"
        early.step("X", "Mass loss at which the bond is taken", multiple, source=only_bond)
        self._add_crack(early)
        # We may have taken a law beyond its range, so an answer below zero is not its fault.
        self._add_bond(early, at_least=None)
        ratio = early.find("r_b")
        if np.any(ratio.value < 0):
            ratio = early.step("r_kept", "Bond ratio, not below zero", "max(r_b, 0)")
        # A law with a formula shows whether it needed the crack at that loss.
        if early.find("r_b").expression:
            early.steps = [step for step in early.steps if _leads_to(step, ratio)]

        case = state.what_if(factor.stage, suffix="_early")
        case.use("r_b", ratio)
        self._add_anchorage(case)
        return early, case

    def poorly_anchored(self, state: Case, factor: Step) -> Case:
        """The same state, with the force of its anchorage and lap multiplied by a factor."""
        case = state.branch(factor.stage, suffix="_weak")
        if self.checks_anchorage:
            case.use("k_a", factor)
            self.add_moment(case, factor="k_a * ")
        return case

    def add_loss_from_crack(self, case: Case) -> Step:
        """Add ``X_c``, the greatest mass loss whose crack is no wider than ``w_m``."""
        law = self.method.crack_law
        name = "Mass loss that opens this crack"
        if hasattr(law, "inverse"):
            return case.ask(law.inverse, "X_c", name, when=~np.isnan(case["w_m"]))

        def too_wide_by(mass_loss: Array) -> Values:
            return self.width_at(mass_loss) - case["w_m"]

        loss = bracket_root_together(too_wide_by, 0, _NEARLY_ALL, case.shape).low
        return case.given("X_c", name, loss, source=f"The law {law_name(law)}, read backwards")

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

    def width_at(self, mass_loss: Array) -> Values:
        """The crack law's width at a mass loss, mm."""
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
        if np.any(case.spalled):
            width = case.step(
                "w_s",
                "Crack width that a spalled cover counts as",
                f"max(w, {_SPALLED_AS_WIDTH})",
                unit="mm",
                source="Assumed",
                when=case.spalled,
                otherwise="w",
            )
            case.use("w", width)

    def _add_bond(self, case: Case, at_least: float | None = 0) -> None:
        opening = f"w / (w + {self.method.half_open_width})"
        case.step("g", "How far the crack has opened", opening, source="Assumed")
        case.ask(self.method.bond_law, "r_b", "Bond ratio", at_least=at_least)

    def _add_anchorage(self, case: Case) -> None:
        if "F_a" in self._bond_forces:
            case.use("F_a", self._held(case))
        if "F_l" in self._bond_forces:
            case.use("F_l", self._held(case.at_the_lap()))

    def _held(self, case: Case) -> Step:
        """The anchorage rule's force, which is no limit for a beam without a length."""
        is_checked = case.beam.has_anchorage_length
        step = case.ask(self.method.anchorage_rule, "F_a", "Anchorage force", "N", when=is_checked)
        if np.all(is_checked):
            return step
        return replace(step, value=np.where(is_checked, step.value, np.inf))

    def _with_moment(self, case: Case) -> Case:
        self._add_bond(case)
        case.ask(self.method.steel_law, "F_y", "Yield force", "N")
        case.step("A_x", "Remaining steel area", "A_s * (1 - X)", "mm²", "Geometry")
        if "p" in case:
            _add_pit(case)
        self._add_anchorage(case)
        section_steps.add_crushing_force(case)
        self.add_moment(case)
        return case

    def add_moment(self, case: Case, factor: str = "") -> None:
        """Add the force ``F`` and the moment ``M``. The factor stands before each force of bond."""
        forces = ", ".join(["F_y", *(factor + force for force in self._bond_forces), "F_c"])
        source = "The least of the limits that are checked"
        case.step("F", "Force in the bars", f"min({forces})", "N", source)
        section_steps.add_moment(case)
        case.step("M", "Moment", "M_s * (1 - c_g * g)", "N mm", "Fitted to tested beams")


def _leads_to(step: Step, result: Step) -> bool:
    return step is result or any(_leads_to(step, one) for one in result.inputs.values())


def _add_pit(case: Case) -> None:
    """A measured pit stands in for the steel law's own allowance, if it takes more."""
    depth = "p / max(d_b * sqrt(1 - X), p)"
    case.step("q", "Pit depth over the residual diameter", depth, when=case["p"] > 0)
    name = "Share of the residual section in the pit"
    case.step("X_q", name, PIT_FORMULA, source="A round pit, after Val and Melchers")
    force = "min(F_y, A_x * (1 - X_q) * f_y)"
    source = "Assumed: every bar has such a pit at the critical section"
    case.use("F_y", case.step("F_p", "Yield force at the pit", force, "N", source))


def force(state: Case, symbol: str) -> Values:
    """A limit on the force in the bars, N; infinite where it is not checked."""
    return state[symbol] if symbol in state else np.inf  # noqa: SIM401


def mode(state: Case) -> NDArray[np.str_]:
    """The name of the least force."""
    symbols = {"yield": "F_y", "anchorage": "F_a", "lap": "F_l", "crushing": "F_c"}
    forces = np.broadcast_arrays(*(force(state, symbol) for symbol in symbols.values()))
    return np.array(list(symbols))[np.argmin(forces, axis=0)]


def has_measured_loss(inspection: Case) -> ArrayLike:
    """Whether each beam's mass loss was measured, and not only its crack."""
    return "X_m" in inspection and ~np.isnan(inspection["X_m"])
