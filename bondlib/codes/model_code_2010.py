"""The mean strength of an anchorage by fib Model Code 2010, clause by clause."""

from __future__ import annotations

from bondlib.working import Step, Working

_CLAUSE = "Model Code 2010, eq. 6.1-19"


def bar_stress(work: Working) -> Step:
    """Add the steps to ``f_stm``, the mean stress that a straight ribbed bar anchors, MPa.

    ``work`` must know ``f_cm``, ``d_b``, ``l_b``, ``c_min``, ``c_max``, ``k_m``, and ``A_tr``, the
    stirrups' area for each bar and mm. The ratios are held at the top of their range. The limits
    on bar size and on the mean bond stress are recalled, and so unconfirmed.
    """
    work.step("K_tr", "Stirrup ratio", "min(A_tr / d_b, 0.05)", source=_CLAUSE)
    work.step(
        "k_c",
        "Confinement by cover and stirrups",
        "min(c_min / d_b, 3.5)**0.25 * min(c_max / c_min, 5)**0.1 + k_m * K_tr",
        source=_CLAUSE,
    )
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
