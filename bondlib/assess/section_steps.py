"""The section at failure, step by step: a stress block, with any flange and top bars."""

from __future__ import annotations

from bondlib.assess.laws import BRITTLE_FROM
from bondlib.section import BLOCK_DEPTH, CRUSHING_STRAIN
from bondlib.working import Step, Working

_PLANE = "Plane sections, and a rectangular stress block"


def add_crushing_force(work: Working) -> Step:
    """Add ``F_c``, the force in elastic bars of area ``A_x`` when the top fibre crushes, N."""
    at_crushing = f"{CRUSHING_STRAIN} * E_s * A_x"
    work.step("F_e", "Force in the bars at the crushing strain", at_crushing, "N", "Hooke's law")
    if "A_t" in work:
        _add_top_tension(work)
        tension = "F_e * (d - x_u) / x_u"
        compression = f"{_concrete_force(work, 'x_u')} + {_top_force('x_u')}"
        work.solve("x_u", "Neutral axis at crushing", f"{compression} - {tension}", "d", "mm")
        work.step("F_u", "Compression there, which must equal F_c", compression, "N", _PLANE)
        return work.step("F_c", "Crushing force", tension, "N", _PLANE)
    if "b_f" in work:
        in_flange = f"(sqrt(F_e**2 + 4 * F_e * {BLOCK_DEPTH} * b_f * d * f_cm) - F_e) / 2"
        in_web = f"(sqrt((F_e + F_f)**2 + 4 * F_e * {BLOCK_DEPTH} * b * d * f_cm) + F_f - F_e) / 2"
        source = f"{_PLANE}, in the flange or reaching the web"
        return work.step("F_c", "Crushing force", f"min({in_flange}, {in_web})", "N", source)
    force = f"(sqrt(F_e**2 + 4 * F_e * {BLOCK_DEPTH} * b * d * f_cm) - F_e) / 2"
    return work.step("F_c", "Crushing force", force, "N", _PLANE)


def add_moment(work: Working) -> Step:
    """Add ``M_s``, the moment of the bars' force ``F`` and the compression that balances it."""
    if "A_t" not in work and "b_f" not in work:
        moment = "F * (d - F / (2 * b * f_cm))"
        return work.step("M_s", "Section moment", moment, "N mm", "Equilibrium")

    of_steel = "F * d"
    in_concrete = "F"
    if "A_t" in work:
        balance = f"{_concrete_force(work, 'x_n')} + {_top_force('x_n')} - F"
        work.solve("x_n", "Neutral axis", balance, "d", "mm")
        work.step("F_t", "Compression in the top bars", _top_force("x_n"), "N", _PLANE)
        of_steel = "F * d - F_t * d_t"
        in_concrete = "(F - F_t)"

    block = f"{in_concrete} / (b * f_cm)"
    of_concrete = "f_cm * b * a_c**2 / 2"
    if "b_f" in work:
        block = f"max({in_concrete} / (b_f * f_cm), ({in_concrete} - F_f) / (b * f_cm))"
        of_concrete = "f_cm * (b * a_c**2 + (b_f - b) * min(a_c, h_f)**2) / 2"
    check = f", which must be {BLOCK_DEPTH} of the neutral axis" if "A_t" in work else ""
    work.step("a_c", f"Depth of the stress block{check}", block, "mm", "Equilibrium")
    moment = f"{of_steel} - {of_concrete}"
    return work.step("M_s", "Section moment", moment, "N mm", "Moments about the top face")


def _add_top_tension(work: Working) -> None:
    """Top bars are stretched only by a great rotation, which brittle main bars do not allow."""
    work.step(
        "f_tt",
        "Greatest tension in the top bars",
        f"f_yt * max(1 - X / {BRITTLE_FROM}, 0)",
        unit="MPa",
        source="Assumed: none once the main bars are pitted or may be brittle",
        when="p" not in work or work["p"] == 0,
    )


def _concrete_force(work: Working, axis: str) -> str:
    in_web = f"{BLOCK_DEPTH} * {axis} * b * f_cm"
    if "b_f" not in work:
        return in_web
    return f"min({BLOCK_DEPTH} * {axis} * b_f * f_cm, {in_web} + F_f)"


def _top_force(axis: str) -> str:
    """Top bars below the neutral axis are in tension, and their force is then negative."""
    return f"A_t * max(min({CRUSHING_STRAIN} * E_s * (1 - d_t / {axis}), f_yt), -f_tt)"
