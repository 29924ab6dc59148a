"""Mean bar stress that a straight anchorage or lap can hold, with no safety factor.

These are regressions on beam tests. None knows of coatings, and none is limited at yield here.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, any_range, flag, number, plain, require, warn_if
from bondlib._roots import bracket_root_together
from bondlib.codes import _aci408, model_code_2010
from bondlib.codes._layout import Placed, checked_layout
from bondlib.materials import Bar, Concrete, Stirrups, require_bar_and_concrete
from bondlib.units import INCH, PSI
from bondlib.working import Working

__all__ = ["aci408", "model_code", "model_code_splitting", "orangun", "required_length"]

# A case that lies on a limit of a rule's range must not warn through rounding.
_ROUNDING = 1e-3
# The search for a length: its ends, in diameters.
_SHORTEST = 1e-3
_LONGEST = 1e4


class _Fit(NamedTuple):
    """The coefficient of each term of ACI 408's descriptive equation, for lb, in and psi."""

    cover: float
    bar_area: float
    stirrups: float
    any_stirrups: float


_ACI_408 = _Fit(cover=59.9, bar_area=2400, stirrups=30.88, any_stirrups=3)
_ZUO_DARWIN = _Fit(cover=59.8, bar_area=2350, stirrups=31.14, any_stirrups=4)


def orangun(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    *,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Values:
    """The mean bar stress that a lap holds, by Orangun, Jirsa and Breen (1977).

    The formula is confirmed by secondary sources. Its caps, 2.5 diameters of cover and a stirrup
    term of 3, are recalled.

    Args:
        bar: The bar and its cover.
        concrete: Its mean ``fc`` is used.
        length: Of the lap or anchorage, mm. Under 10 diameters it warns.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair. Their ``fy`` is used.

    Returns:
        The stress in the bar, MPa.

    >>> from bondlib import Bar, Concrete
    >>> from bondlib.codes import mean
    >>> round(mean.orangun(Bar(25.4, 38.1), Concrete(27.58), length=762))
    385
    """
    require_bar_and_concrete(bar, concrete)
    lap = number("length", length, above=0)
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, concrete=concrete, length=lap)
    warn_if(_is_under(10, lap, at), "The Orangun rule is for laps, not for so short a length.")
    _warn_if_epoxy(bar)

    # The paper works in inches and psi.
    d_b = at.diameter / INCH
    l_s = lap / INCH
    c = at.least_cover / INCH
    f_c = concrete.fc / PSI
    f_yt = at.stirrup_fy / PSI
    A_tr_over_s = at.stirrup_area / INCH
    cover_term = 3 * np.minimum(c / d_b, 2.5)
    length_term = 50 * d_b / l_s
    stirrup_term = np.minimum(A_tr_over_s * f_yt / (500 * d_b), 3)
    u = (1.2 + cover_term + length_term + stirrup_term) * np.sqrt(f_c)  # the mean bond stress
    f_s = 4 * u * l_s / d_b  # equilibrium of the bar
    return plain(f_s * PSI)


def aci408(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    *,
    rib_area: ArrayLike = 0.0727,
    zuo_darwin: bool = False,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Values:
    """The mean bar stress that a lap holds, by the descriptive equation of ACI 408R-03.

    It is recalled, and agrees with the design form. The equation was fitted to laps of 16
    diameters or more, with a confinement term up to 4, and warns outside that.

    Args:
        bar: The bar and its cover.
        concrete: Its mean ``fc`` is used.
        length: Of the lap or anchorage, mm.
        rib_area: The relative rib area. The default is that of ordinary bars.
        zuo_darwin: Whether to take the constants of Zuo and Darwin (2000), from which it grew.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair.

    Returns:
        The stress in the bar, MPa.

    >>> from bondlib import Bar, Concrete
    >>> from bondlib.codes import mean
    >>> round(mean.aci408(Bar(25.4, 38.1), Concrete(27.58), length=762))
    383
    """
    require_bar_and_concrete(bar, concrete)
    lap = number("length", length, above=0)
    R_r = _aci408.checked_rib_area(rib_area)
    fit = _ZUO_DARWIN if flag("zuo_darwin", zuo_darwin) else _ACI_408
    at = checked_layout(
        bar, side_cover, clear_spacing, stirrups, concrete=concrete, length=lap, rib_area=R_r
    )
    _warn_if_epoxy(bar)

    # The report works in pounds, inches and psi.
    l_d = lap / INCH
    A_b = bar.area / INCH**2
    f_c = concrete.fc / PSI
    terms = _aci408.terms(at, f_c, R_r)
    has_stirrups = terms.stirrups > 0
    T_c = (fit.cover * l_d * terms.c + fit.bar_area * A_b) * terms.omega * f_c**0.25
    T_s = (fit.stirrups * l_d * terms.stirrups + fit.any_stirrups) * f_c**0.75
    T_b = T_c + np.where(has_stirrups, T_s, 0)  # the bar's force: by concrete, and by stirrups

    is_short = _is_under(_aci408.LEAST_DIAMETERS, lap, at)
    warn_if(
        is_short | (terms.confinement > _aci408.MOST_CONFINEMENT + _ROUNDING),
        "ACI 408R-03 holds for lengths of 16 diameters or more, and confinement terms up to 4.",
    )
    return plain(T_b / A_b * PSI)


def model_code(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    *,
    k_m: ArrayLike = 12,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Values:
    """The mean bar stress that an anchorage or lap holds, by fib Model Code 2010, eq. 6.1-19.

    It is checked against structuralcodes. The cover ratios are held at the top of their range.
    The covers that count, the values of ``k_m``, and the limits on bar size and on the mean bond
    stress are recalled.

    Args:
        bar: The bar and its cover.
        concrete: Its mean ``fc`` is used.
        length: Of the lap or anchorage, mm. Under 10 diameters it warns.
        k_m: The efficiency of the stirrups: 12 for a bar near a corner, otherwise 6 or 0.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair.

    Returns:
        The stress in the bar, MPa.

    >>> from bondlib import Bar, Concrete
    >>> from bondlib.codes import mean
    >>> round(mean.model_code(Bar(16, 32), Concrete(38), 400, clear_spacing=96), 4)
    476.8176
    """
    require_bar_and_concrete(bar, concrete)
    l_b = number("length", length, above=0)
    k_m = number("k_m", k_m, at_least=0, at_most=12)
    at = checked_layout(
        bar, side_cover, clear_spacing, stirrups, concrete=concrete, length=l_b, k_m=k_m
    )
    warn_if(
        _is_under(10, l_b, at), "Model Code 2010 was fitted to lengths of 10 diameters or more."
    )
    _warn_if_epoxy(bar)
    work = _model_code_inputs(at, concrete, k_m)
    work.given("l_b", "Bonded length", l_b)
    return model_code_2010.bar_stress(work).value


def model_code_splitting(
    bar: Bar,
    concrete: Concrete,
    *,
    k_m: ArrayLike = 12,
    side_cover: ArrayLike | None = None,
    clear_spacing: ArrayLike | None = None,
    stirrups: Stirrups | None = None,
) -> Values:
    """The mean *local bond* strength in good conditions, by fib Model Code 2010, eq. 6.1-5.

    It is checked against structuralcodes, and is never more than the strength in pull-out. The
    ratios are held within the same limits as in :func:`model_code`.

    Args:
        bar: The bar and its cover.
        concrete: Its mean ``fc`` is used.
        k_m: The efficiency of the stirrups: 12 for a bar near a corner, otherwise 6 or 0.
        side_cover: Clear, mm. By default the bar's cover.
        clear_spacing: To the next bar or lapped pair, mm. By default twice the cover.
        stirrups: With ``legs_per_bar`` counted for each bar or lapped pair.

    Returns:
        The bond stress on the bar's surface, MPa.

    >>> from bondlib import Bar, Concrete
    >>> from bondlib.codes import mean
    >>> round(mean.model_code_splitting(Bar(16, 32), Concrete(38), clear_spacing=96), 4)
    10.3297
    """
    require_bar_and_concrete(bar, concrete)
    k_m = number("k_m", k_m, at_least=0, at_most=12)
    at = checked_layout(bar, side_cover, clear_spacing, stirrups, concrete=concrete, k_m=k_m)
    _warn_if_epoxy(bar)
    return model_code_2010.local_bond_strength(_model_code_inputs(at, concrete, k_m)).value


def required_length(
    rule: Callable[..., Values],
    bar: Bar,
    concrete: Concrete,
    steel_stress: ArrayLike,
    **options: Any,
) -> Values:
    """The length at which a mean rule gives ``steel_stress``. Half of such laps fail.

    Args:
        rule: :func:`orangun`, :func:`aci408` or :func:`model_code`.
        bar: The bar and its cover.
        concrete: Its mean values.
        steel_stress: The stress to hold, MPa.
        options: The rule's own keywords, such as ``stirrups``.

    Returns:
        The length, mm.

    >>> from bondlib import Bar, Concrete
    >>> from bondlib.codes import mean
    >>> round(mean.required_length(mean.orangun, Bar(25.4, 38.1), Concrete(27.58), 385.5))
    762
    """
    target = number("steel_stress", steel_stress, above=0)
    require_bar_and_concrete(bar, concrete)

    def stress_at(length: Values) -> Values:
        return rule(bar, concrete, length, **options)

    # The rules are near to powers of the length, so in logarithms they are nearly straight.
    def excess(log_length: Array) -> Array:
        return np.log1p(np.maximum(stress_at(np.exp(log_length)), 0)) - np.log1p(target)

    low = _SHORTEST * bar.diameter
    high = _LONGEST * bar.diameter
    with any_range():
        is_reached = (stress_at(low) < target) & (target < stress_at(high))
        require(is_reached, "steel_stress must be one that this rule gives at some length", target)
        found = bracket_root_together(excess, np.log(low), np.log(high), np.shape(is_reached))
    length = np.exp(found.high)
    # Only the answer's own range is worth a warning.
    stress_at(length)
    return plain(length)


def _is_under(diameters: float, length: Array, at: Placed) -> NDArray[np.bool_]:
    return length / at.diameter < diameters - _ROUNDING


def _warn_if_epoxy(bar: Bar) -> None:
    warn_if(bar.coating == "epoxy", "This rule has no factor for epoxy, which weakens bond.")


def _model_code_inputs(at: Placed, concrete: Concrete, k_m: Array) -> Working:
    """The symbols that both of the Model Code's formulas need. It warns outside their range."""
    warn_if(
        (concrete.fc < 15) | (concrete.fc > 110) | (at.least_cover < 0.5 * at.diameter),
        "Model Code 2010 holds for fc of 15 to 110 MPa, and covers of 0.5 diameters or more.",
    )
    work = Working()
    work.given("f_cm", "Mean cylinder strength", concrete.fc)
    work.given("d_b", "Bar diameter", at.diameter)
    work.given("c_min", "Least cover", at.least_cover)
    work.given("c_max", "Greater cover sideways", np.maximum(at.half_spacing, at.side_cover))
    work.given("k_m", "Efficiency of the stirrups", k_m)
    work.given("A_tr", "Stirrup area for each bar and mm", at.stirrup_area)
    return work
