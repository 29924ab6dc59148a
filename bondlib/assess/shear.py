"""Shear: its strength, its lower bound, and the force that it adds at an anchorage."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bondlib.assess.case import Case, Law
from bondlib.assess.laws import add_stirrup_share
from bondlib.working import Step, Working

_FRACTILE = 0.7


@dataclass(frozen=True)
class ArchAndTruss:
    """The shear law: Zsutty's concrete term with its arch action, and a truss on the stirrups."""

    def __call__(self, case: Case) -> Step:
        """The mean shear strength, N."""
        concrete = "2.17 * (f_cm * A_x / (b * a_v))**(1 / 3) * max(2.5 * d / a_v, 1) * b * d"
        case.step("V_c", "Shear in the concrete", concrete, "N", "Zsutty (unconfirmed)")
        case.step("V_s", "Shear in the stirrups", "A_v * (1 - X_v) * f_yv * d", "N", "Truss")
        return case.step("V", "Shear strength", "V_c + V_s", "N", "Equilibrium")


def add_inputs(inputs: Case) -> None:
    """Add ``A_v``, the area of the sound stirrups for each mm of beam, and their ``f_yv``."""
    beam = inputs.beam
    name = "Stirrup area for each mm of beam"
    if "d_st" not in inputs:
        inputs.given("A_v", name, 0, "mm²/mm", inputs.find("A_tr").source)
        inputs.use("f_yv", inputs.find("f_y"))
        return
    legs = "Given" if np.all(beam.gives("stirrup_legs")) else "Assumed"
    inputs.given("n_v", "Legs of a stirrup", beam.shear_legs, source=legs)
    is_stated = beam.gives("stirrup_fy") | bool(beam.stirrups and beam.stirrups.states_its_fy)
    origin = "Given" if np.all(is_stated) else "Assumed: mild steel"
    inputs.given("f_yv", "Yield strength of the stirrups", beam.shear_fy, "MPa", origin)
    inputs.step("A_v", name, "n_v * pi * d_st**2 / (4 * s_st)", "mm²/mm", "Geometry")
    is_used = beam.gives("shear_span") & (np.asarray(beam.shear_legs) > 0)
    inputs.note("stirrups assumed to be of mild steel", is_used & np.logical_not(is_stated))


def add_shift(work: Working, has_span: bool | np.ndarray) -> None:
    """Shorten the anchorage length ``l_b``: inclined cracks carry the bars' force towards it."""
    add_stirrup_share(work)
    work.step(
        "a_l",
        "Shift of the bars' force by inclined cracks",
        "min(d * (1 - t / 2), a_v)",
        unit="mm",
        source="After EN 1992-1-1:2004, 9.2.1.3: the depth without stirrups, and half with them",
        when=has_span,
    )
    length = work.step("l_e", "Anchorage length beyond the shift", "max(l_b - a_l, 1)", "mm")
    work.use("l_b", length)


def strength(best: Case, worst: Case, law: Law) -> list[Case]:
    """The stages of the check. The first holds ``V``, and the last ``V_lower``."""
    stages = [_at(best, "Shear", law)]
    if worst is not best:
        stages.append(_at(worst, "Shear at the worst corrosion", law))
    bound = best.branch("The lower bound of the shear")
    bound.use("V_low", stages[-1].find("V"))
    bound.given("k_v", "Fractile of the shear", _FRACTILE, source="Assumed")
    bound.step("V_lower", "Lower bound of the shear", "k_v * V_low", "N")
    return [*stages, bound]


def _at(state: Case, stage: str, law: Law) -> Case:
    case = state.branch(stage)
    _add_stirrup_loss(case)
    case.ask(law, "V", "Shear strength", "N", when=case.beam.gives("shear_span"))
    return case


def _add_stirrup_loss(case: Case) -> None:
    """Add ``X_v``: the measured loss ``X_st``, or else the main bars' depth of corrosion."""
    name = "Mass loss of the stirrups"
    if "d_st" not in case:
        case.given("X_v", name, 0, source="No stirrups")
        return
    is_measured = "X_st" in case and ~np.isnan(case["X_st"])
    case.step(
        "X_v",
        name,
        "X_st",
        source="Measured, or else inferred from the same depth of corrosion as the main bars",
        when=is_measured,
        otherwise="1 - max(1 - d_b * (1 - sqrt(1 - X)) / d_st, 0)**2",
    )
    is_used = case.beam.gives("shear_span") & (case["A_v"] > 0)
    case.note(
        "stirrup loss not measured: for shear it is inferred from the main bars, and may be more",
        when=is_used & np.logical_not(is_measured),
    )
