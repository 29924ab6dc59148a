"""One beam, or an array of them, from Python."""

from typing import TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, number, require, require_kind, require_known, warn_if
from bondlib.assess.capacity import Assessment, Constants, assess
from bondlib.assess.members import Members
from bondlib.materials import Bar, Concrete, Stirrups, require_bar_and_concrete


class Details(TypedDict, total=False):
    """Keywords for what may be known of a beam besides its section."""

    #: From the critical section to the bar's end, mm. Without it the anchorage is not checked.
    anchorage_length: ArrayLike | None
    hooked: ArrayLike  #: Whether the bars end in hooks. By default they are straight.
    plain: ArrayLike  #: Whether they are plain. By default they are ribbed.
    stirrups: Stirrups | None  #: By default there are none.


def assess_beam(
    bar: Bar,
    concrete: Concrete,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    *,
    mass_loss: ArrayLike | None = None,
    crack_width: ArrayLike | None = None,
    constants: Constants | None = None,
    **details: Unpack[Details],
) -> Assessment:
    """Residual moment of a rectangular beam or slab strip, with its lower bound.

    Input outside the tested range is named in the result's ``notes``; read them.

    Args:
        bar: One sound tension bar, with its clear cover.
        concrete: Mean values.
        width: In mm.
        height: Overall, mm.
        bar_count: Tension bars. It may be fractional, for a strip.
        mass_loss: Mean of the tension bars near the critical section, as a fraction.
        crack_width: Along the bars, mm. With a mass loss too, it can only lower the result.
        constants: In place of the fitted ones.
        details: See :class:`Details`.

    >>> beam = assess_beam(Bar(20, 35), Concrete(33), 300, 500, 4, mass_loss=[0, 0.1])
    >>> bool(beam.ratio[0] == 1 > 0.9 > beam.ratio[1] > beam.ratio_lower[1])
    True
    """
    if mass_loss is None and crack_width is None:
        raise ValueError("mass_loss or crack_width must be given")
    require_kind("constants", constants, Constants, optional=True)
    corrosion = {
        "mass_loss": _optional("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        "crack_width": _optional("crack_width", crack_width, at_least=0),
    }
    members = describe(bar, concrete, width, height, bar_count, corrosion, details)
    return assess(members, constants or Constants.fitted())


def describe(
    bar: Bar,
    concrete: Concrete,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    corrosion: dict[str, Array],
    details: Details,
) -> Members:
    require_bar_and_concrete(bar, concrete)
    require_known(details, Details.__annotations__)
    stirrups = details.get("stirrups")
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    warn_if(bar.coating != "uncoated", "The assessment takes every bar as uncoated.")
    members = Members.of(
        bar,
        concrete,
        width=number("width", width, above=0),
        height=number("height", height, above=0),
        bar_count=number("bar_count", bar_count, above=0),
        anchorage_length=_optional("anchorage_length", details.get("anchorage_length"), above=0),
        stirrup_area=stirrups.area_per_length if stirrups else np.nan,
        hooked=_flag("hooked", details.get("hooked", False)),
        plain=_flag("plain", details.get("plain", False)),
        **corrosion,
    )
    rule = "height must exceed the cover and the bar's diameter together"
    require(members.height > members.cover + members.diameter, rule, members.height)
    require(members.width > members.diameter, "width must exceed the bar's diameter", members.width)
    return members


def _optional(name: str, value: ArrayLike | None, **limits: float) -> Array:
    return np.array(np.nan) if value is None else number(name, value, **limits)


def _flag(name: str, value: ArrayLike) -> ArrayLike:
    if np.asarray(value).dtype != bool:
        raise ValueError(f"{name} must be True or False; got {value!r}")
    return value
