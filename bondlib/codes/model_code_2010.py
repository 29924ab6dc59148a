"""Mean bond and anchorage strengths by fib Model Code 2010, clause by clause."""

from __future__ import annotations

from bondlib.working import Step, Working

_CLAUSE = "Model Code 2010, eq. 6.1-19"
_LOCAL_CLAUSE = "Model Code 2010, eq. 6.1-5"


def bar_stress(work: Working) -> Step:
    """Add the steps to ``f_stm``, the mean stress that a straight ribbed bar anchors, MPa.

    ``work`` must know ``f_cm``, ``d_b``, ``l_b``, ``c_min``, ``c_max``, ``k_m``, and ``A_tr``, the
    stirrups' area for each bar and mm. The ratios are held at the top of their range. The limits
    on bar size and on the mean bond stress are recalled, and so unconfirmed.
    """
    _add_confinement(work, cover_power=0.25, source=_CLAUSE)
    work.step(
        "f_split",
        "Bar stress at splitting",
        "54 * (f_cm / 25)**0.25 * min(25 / d_b, 2)**0.2 * (l_b / d_b)**0.55 * k_c",
        unit="MPa",
        source=_CLAUSE,
    )
    return work.step(
        "f_stm",
        "Bar stress that sound ribs anchor",
        "min(f_split, 10 * sqrt(f_cm) * l_b / d_b)",
        unit="MPa",
        source="Model Code 2010, its limit for pull-out (recalled)",
    )


def local_bond_strength(work: Working) -> Step:
    """Add the steps to ``tau_bu``, the mean peak of the bond stress in good conditions, MPa.

    ``work`` must know the symbols of :func:`bar_stress`, apart from ``l_b``.
    """
    _add_confinement(work, cover_power=0.33, source=_LOCAL_CLAUSE)
    work.step(
        "tau_split",
        "Bond stress at splitting",
        "6.5 * (f_cm / 25)**0.25 * min(25 / d_b, 2)**0.2 * k_c",
        unit="MPa",
        source=_LOCAL_CLAUSE,
    )
    return work.step(
        "tau_bu",
        "Local bond strength",
        "min(tau_split, 2.5 * sqrt(f_cm))",
        unit="MPa",
        source="Model Code 2010, Table 6.1-1, for pull-out",
    )


def _add_confinement(work: Working, cover_power: float, source: str) -> None:
    work.step("K_tr", "Stirrup ratio", "min(A_tr / d_b, 0.05)", source=source)
    work.step(
        "k_c",
        "Confinement by cover and stirrups",
        f"min(c_min / d_b, 3.5)**{cover_power} * min(c_max / c_min, 5)**0.1 + k_m * K_tr",
        source=source,
    )
