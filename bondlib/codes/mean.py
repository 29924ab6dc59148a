"""Mean bar stress that a straight anchorage or lap can hold, with no safety factor.

These are regressions on beam tests. None knows of coatings, and none is limited at yield here.
"""

from collections.abc import Callable
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, any_range, number, plain, require, warn_if
from bondlib.codes._layout import Layout, aci408_terms, place
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.units import INCH, PSI

__all__ = ["aci408", "model_code", "model_code_splitting", "orangun", "required_length"]

_ACI_408, _ZUO_DARWIN = (59.9, 2400, 30.88, 3), (59.8, 2350, 31.14, 4)
# In diameters.
_SHORTEST, _LONGEST = 1e-3, 1e4


def orangun(bar: Bar, concrete: Concrete, length: ArrayLike, **layout: Unpack[Layout]) -> Values:
    """Orangun, Jirsa and Breen (1977), MPa.

    The formula is confirmed by secondary sources. Its caps, 2.5 diameters of cover and a stirrup
    term of 3, are recalled.

    >>> round(orangun(Bar(25.4, 38.1), Concrete(27.58), length=762))
    385
    """
    require_bar_and_concrete(bar, concrete)
    lap = number("length", length, above=0)
    at = place(bar, layout, length=lap, fc=concrete.fc)
    warn_if(lap < 9.999 * at.diameter, "The Orangun rule is for laps, not for so short a length.")
    _warn_of_epoxy(bar)
    cover = np.minimum(at.least_cover / at.diameter, 2.5)
    stirrups = np.minimum(at.stirrup_area * at.stirrup_fy / (500 * PSI * at.diameter), 3)
    bond = np.sqrt(concrete.fc * PSI) * (1.2 + 3 * cover + 50 * at.diameter / lap + stirrups)
    return plain(4 * bond * lap / at.diameter)


def aci408(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    *,
    rib_area: ArrayLike = 0.0727,
    zuo_darwin: bool = False,
    **layout: Unpack[Layout],
) -> Values:
    """The descriptive equation of ACI 408R-03, MPa. Recalled; it agrees with the design form.

    ``rib_area`` is the relative rib area. ``zuo_darwin`` gives the constants of Zuo and Darwin
    (2000), from which it grew. The equation was fitted to laps of 16 diameters or more, with a
    confinement term up to 4, and warns outside that.

    >>> round(aci408(Bar(25.4, 38.1), Concrete(27.58), length=762))
    383
    """
    require_bar_and_concrete(bar, concrete)
    lap = number("length", length, above=0) / INCH
    at = place(bar, layout, length=lap, fc=concrete.fc, rib_area=rib_area)
    _warn_of_epoxy(bar)
    cover, omega, steel = aci408_terms(at, rib_area)
    along, end, across, any_stirrups = _ZUO_DARWIN if zuo_darwin else _ACI_408
    fc, diameter, area = concrete.fc / PSI, at.diameter / INCH, bar.area / INCH**2
    force = (along * lap * cover + end * area) * omega * fc**0.25
    force += (across * steel * lap + any_stirrups * (steel > 0)) * fc**0.75
    warn_if(
        (lap < 15.999 * diameter) | (cover * omega + 0.52 * steel * fc**0.5 > 4.001 * diameter),
        "ACI 408R-03 holds for lengths of 16 diameters or more, and confinement terms up to 4.",
    )
    return plain(force / area * PSI)


def model_code(
    bar: Bar,
    concrete: Concrete,
    length: ArrayLike,
    *,
    k_m: ArrayLike = 12,
    **layout: Unpack[Layout],
) -> Values:
    """Eq. 6.1-19 of fib Model Code 2010, MPa. Checked against structuralcodes.

    ``k_m`` is 12 for a bar near a stirrup's corner, otherwise 6 or 0. The cover ratios are held at
    the top of their range. The limits on bar size and on the mean bond stress are recalled.

    >>> round(model_code(Bar(16, 32), Concrete(38), 400, clear_spacing=96), 4)
    476.8176
    """
    require_bar_and_concrete(bar, concrete)
    lap = number("length", length, above=0)
    place(bar, layout, length=lap, fc=concrete.fc)
    slenderness = lap / bar.diameter
    warn_if(slenderness < 9.999, "Model Code 2010 was fitted to lengths of 10 diameters or more.")
    stress = 54 * slenderness**0.55 * _confinement(bar, concrete, 0.25, k_m, layout)
    return plain(np.minimum(stress, 10 * np.sqrt(concrete.fc) * slenderness))


def model_code_splitting(
    bar: Bar, concrete: Concrete, *, k_m: ArrayLike = 12, **layout: Unpack[Layout]
) -> Values:
    """The *local bond* strength of its eq. 6.1-5 in good conditions, at most pull-out, MPa.

    >>> round(model_code_splitting(Bar(16, 32), Concrete(38), clear_spacing=96), 4)
    10.3297
    """
    require_bar_and_concrete(bar, concrete)
    splitting = 6.5 * _confinement(bar, concrete, 0.33, k_m, layout)
    return plain(np.minimum(splitting, 2.5 * np.sqrt(concrete.fc)))


def required_length(
    rule: Callable[..., Values],
    bar: Bar,
    concrete: Concrete,
    steel_stress: ArrayLike,
    **options: Any,
) -> Values:
    """The length at which one of these rules gives ``steel_stress``, mm. Half such laps fail.

    >>> round(required_length(model_code, Bar(16, 32), Concrete(38), 476.8176, clear_spacing=96))
    400
    """
    target = number("steel_stress", steel_stress, above=0)
    require_bar_and_concrete(bar, concrete)
    low, high = _SHORTEST * bar.diameter, _LONGEST * bar.diameter
    with any_range():
        least, most = (rule(bar, concrete, end, **options) for end in (low, high))
        within = (least < target) & (target < most)
        require(within, "steel_stress must be one that this rule gives at some length", target)
        for _ in range(50):
            middle = np.sqrt(low * high)
            holds = rule(bar, concrete, middle, **options) >= target
            low, high = np.where(holds, low, middle), np.where(holds, middle, high)
    # Only the answer's own range is worth a warning.
    rule(bar, concrete, high, **options)
    return plain(high)


def _warn_of_epoxy(bar: Bar) -> None:
    warn_if(bar.coating == "epoxy", "This rule has no factor for epoxy, which weakens bond.")


def _confinement(
    bar: Bar, concrete: Concrete, power: float, k_m: ArrayLike, layout: Layout
) -> Values:
    efficiency = number("k_m", k_m, at_least=0, at_most=12)
    at = place(bar, layout, fc=concrete.fc, k_m=efficiency)
    _warn_of_epoxy(bar)
    cover = at.least_cover / at.diameter
    spread = np.maximum(at.half_spacing, at.side_cover) / at.least_cover
    warn_if(
        (concrete.fc < 15) | (concrete.fc > 110) | (cover < 0.5),
        "Model Code 2010 holds for fc of 15 to 110 MPa, and covers of 0.5 diameters or more.",
    )
    concrete_part = np.minimum(cover, 3.5) ** power * np.minimum(spread, 5) ** 0.1
    stirrup_part = efficiency * np.minimum(at.stirrup_area / at.diameter, 0.05)
    size = np.minimum(25 / at.diameter, 2) ** 0.2
    return (concrete.fc / 25) ** 0.25 * size * (concrete_part + stirrup_part)
