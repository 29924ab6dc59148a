"""Shear: its strength, its lower bound, and the force that it adds at an anchorage."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache, partial

import numpy as np

from bondlib._checks import Array, single
from bondlib.assess.case import Case, Law
from bondlib.corrosion import mass_loss_formula, penetration_formula
from bondlib.datasets import recorded
from bondlib.member import Flags
from bondlib.working import Step, Working

_FITTED = "Fitted to beams tested in shear"
# Assumed: stirrups lie outside the bars, so the bound lets them rust this many times as deeply.
_STIRRUP_DOUBT = 2
# Assumed, behind a support: the bond stress of a sound bar over sqrt(fc), and a hook in diameters.
_RIBBED_BOND = 1.0
_PLAIN_BOND = 0.3
_HOOK_DIAMETERS = 15
# Leaving the tests in one of these earns a caution of its own.
_MAIN_QUANTITIES = ("effective depth (mm)", "span over depth")


@cache
def _fitted(name: str) -> float:
    return float(recorded("corroded_shear")["constants"][name])


@dataclass(frozen=True)
class ArchAndTruss:
    """The shear law: the concrete as a beam or an arch, plus a truss on the stirrups.

    The concrete's share has the form of Zsutty's formula, with a size effect. Crushing of the web
    limits the sum. Its arch counts only as far as the bars are anchored behind the support, if
    the beam has an anchorage length. The defaults are fitted to beams with stirrups, none of them
    more than 350 mm high, by :func:`bondlib.validation.validate_shear`.

    Attributes:
        concrete_factor: The factor on the concrete's share, for N and mm.
        stirrup_exponent: The stirrups' share falls as their remaining mass to this power.
        fractile: The 5 % fractile of the strength, over its estimate.
    """

    concrete_factor: float = field(default_factory=partial(_fitted, "concrete_factor"))
    stirrup_exponent: float = field(default_factory=partial(_fitted, "stirrup_exponent"))
    fractile: float = field(default_factory=partial(_fitted, "fractile"))

    def __post_init__(self) -> None:
        single("concrete_factor", self.concrete_factor, above=0)
        single("stirrup_exponent", self.stirrup_exponent, at_least=1)
        single("fractile", self.fractile, above=0, at_most=1)

    def __call__(self, case: Case) -> Step:
        """The mean shear strength, N."""
        is_tied = case.beam.gives("shear_span") & case.beam.gives("anchorage_length")
        if np.any(is_tied):
            _add_tie(case)
        answer = add_strength(case, self, is_tied)
        _add_notes(case, is_tied)
        return answer


def add_strength(work: Working, law: ArchAndTruss, is_tied: Flags = False) -> Step:
    """Add the law's steps, up to ``V``. Where the arch ``is_tied``, ``F_tie`` limits it."""
    work.given("C_v", "Factor on the concrete's share", law.concrete_factor, source=_FITTED)
    work.given("m_v", "Exponent of the stirrups' loss", law.stirrup_exponent, source=_FITTED)
    work.step("z_v", "Lever arm for shear", "0.9 * d", "mm", "Assumed")
    work.step("a_e", "Shear span that counts", "max(a_v, d)", "mm", "No test had a shorter one")
    size = "sqrt(2 / (1 + d / 254))"
    work.step("k_d", "Size effect", size, source="After ACI 318-19 (recalled), with no cap")
    work.step(
        "V_b",
        "Shear by beam action",
        "C_v * k_d * (f_cm * A_x / (b * a_e))**(1 / 3) * b * d",
        unit="N",
        source="The form of Zsutty's formula (unconfirmed)",
    )
    work.step(
        "V_a",
        "Shear by arch action",
        "min(2.5 * d * V_b, F_tie * z_v) / a_e",
        unit="N",
        source="Zsutty's factor for short spans (recalled), as far as any checked tie holds",
        when=is_tied,
        otherwise="2.5 * d * V_b / a_e",
    )
    work.step("V_c", "Shear in the concrete", "max(V_b, V_a)", "N", "The stronger action")
    truss = "A_v * f_yv * z_v * (1 - X_v)**m_v"
    work.step("V_s", "Shear in the stirrups", truss, "N", "A truss with struts at 45 degrees")
    work.step(
        "V_max",
        "Shear that crushes the web",
        "0.65 * min((30 / f_cm)**(1 / 3), 1) * f_cm * b * z_v / 2",
        unit="N",
        source="The strongest strut of Model Code 2010, at 45 degrees",
    )
    return work.step("V", "Shear strength", "min(V_c + V_s, V_max)", "N", "The lesser limit")


def tested_quantities(work: Working) -> dict[str, Array]:
    """The inputs whose range in the shear tests is recorded."""
    quantities = {
        "effective depth (mm)": work["d"],
        "span over depth": work["a_v"] / work["d"],
        "fc (MPa)": work["f_cm"],
        "steel ratio (%)": 100 * work["A_s"] / (work["b"] * work["d"]),
        "stirrup ratio (%)": 100 * work["A_v"] / work["b"],
    }
    return {name: np.round(values, 2) for name, values in quantities.items()}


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


def add_shift(work: Working, has_span: Flags) -> None:
    """Shorten the anchorage length ``l_b``: inclined cracks carry the bars' force towards it."""
    work.step(
        "a_l",
        "Shift of the bars' force by inclined cracks",
        "min(d, a_v)",
        unit="mm",
        source="A crack at 45 degrees, with no credit for stirrups, which may have rusted",
        when=has_span,
    )
    length = work.step("l_e", "Anchorage length beyond the shift", "max(l_b - a_l, 1)", "mm")
    work.use("l_b", length)


def strength(best: Case, worst: Case, law: Law) -> list[Case]:
    """The stages of the check. The first holds ``V``, and the last ``V_lower``."""
    stages = [_at(best.branch("Shear"), law)]
    if worst is not best or np.any(_is_stirrup_loss_inferred(best)):
        suffix = "_low" if worst is best else ""
        cautious = worst.what_if("Shear at the worst corrosion", suffix)
        stages.append(_at(cautious, law, depth_factor=_STIRRUP_DOUBT))

    bound = best.branch("The lower bound of the shear")
    bound.use("V_low", stages[-1].find("V"))
    if isinstance(law, ArchAndTruss):
        bound.given("k_v", "Fractile of the shear", law.fractile, source=_FITTED)
    else:
        source = "Assumed: that of the default law"
        bound.given("k_v", "Fractile of the shear", _fitted("fractile"), source=source)
    bound.step("V_lower", "Lower bound of the shear", "k_v * V_low", "N", "The 5 % fractile")
    return [*stages, bound]


def _at(case: Case, law: Law, depth_factor: float = 1) -> Case:
    _add_stirrup_loss(case, depth_factor)
    case.ask(law, "V", "Shear strength", "N", when=case.beam.gives("shear_span"))
    return case


def _has_stirrup_loss(case: Case) -> Flags:
    return "X_st" in case and ~np.isnan(case["X_st"])


def _is_stirrup_loss_inferred(case: Case) -> Flags:
    is_used = case.beam.gives("shear_span") & (case["A_v"] > 0)
    return is_used & np.logical_not(_has_stirrup_loss(case))


def _add_stirrup_loss(case: Case, depth_factor: float) -> None:
    """Add ``X_v``: the measured ``X_st``, or else from a multiple of the bars' depth of rust."""
    name = "Mass loss of the stirrups"
    if "d_st" not in case:
        case.given("X_v", name, 0, source="No stirrups")
        return
    is_measured = _has_stirrup_loss(case)
    if not np.all(is_measured):
        depth = penetration_formula("X", "d_b")
        source = "Assumed: that of the main bars"
        if depth_factor != 1:
            depth = f"{depth_factor:g} * ({depth})"
            source = f"Assumed: {depth_factor:g} times that of the main bars"
        case.step("x_v", "Penetration of the stirrups", depth, "mm", source)
    case.step(
        "X_v",
        name,
        "X_st",
        source="Measured, or else inferred from the main bars' depth of corrosion",
        when=is_measured,
        otherwise=mass_loss_formula("x_v", "d_st"),
    )
    case.note(
        "stirrup loss not measured: for shear it is inferred from the main bars, and may be more",
        when=_is_stirrup_loss_inferred(case),
    )


def _add_tie(case: Case) -> None:
    """Add ``F_tie``, the force that the bars anchor behind the support, where an arch needs it."""
    beam = case.beam
    # The shift has replaced l_b, so the whole length is given again.
    case.given(
        "l_end", "Length of bar from the load to its end", beam.filled("anchorage_length"), "mm"
    )
    case.step("l_t", "Length of bar behind the support", "max(l_end - a_v, 0)", "mm", "Geometry")
    bond = np.where(beam.plain, _PLAIN_BOND, _RIBBED_BOND)
    case.given("mu_t", "Bond stress there, over the root of f_cm", bond, source="Assumed")
    hook = np.where(beam.hooked, _HOOK_DIAMETERS, 0)
    case.given("n_tie", "Diameters of bar that a hook there is worth", hook, source="Assumed")
    steel = "eta * A_s" if "eta" in case else "A_s"
    case.step(
        "F_tie",
        "Force in the arch's tie",
        f"4 * {steel} * r_b * mu_t * sqrt(f_cm) * (l_t / d_b + n_tie)",
        unit="N",
        source="Assumed: a uniform bond stress, and none under a spalled cover",
        when=np.logical_not(case.spalled),
    )


def _add_notes(case: Case, is_tied: Flags) -> None:
    has_span = case.beam.gives("shear_span")
    is_short = case["a_v"] < 2.5 * case["d"]
    case.note(
        "shear relies on an arch: load from above, and bars anchored behind the support",
        when=(case["V_a"] > case["V_b"]) & np.logical_not(is_tied),
    )
    if np.any(is_tied):
        slips = case["F_tie"] * case["z_v"] < 2.5 * case["d"] * case["V_b"]
        case.note(
            "shear reduced: the bars behind the support cannot anchor the whole arch",
            when=is_tied & is_short & slips,
        )
    case.note(
        "shear counts the whole web: if its sides have spalled, give the width that is left",
        when=has_span & np.asarray(case.spalled),
    )

    tested = recorded("corroded_shear")["tested"]
    for name, values in tested_quantities(case).items():
        low, high = tested[name]
        if name in _MAIN_QUANTITIES:
            text = f"for shear, {name} outside the tested range {low:g}-{high:g}"
        else:
            text = f"no tested beam in shear had this {name}: their range was {low:g}-{high:g}"
        case.note(text, when=has_span & ((values < low) | (values > high)))
