"""From the pressure that a cover can hold to the bond that a rib can give."""

from dataclasses import dataclass
from typing import Literal, TypedDict, Unpack, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Values, broadcast, number, one_of, plain, require, require_kind, warn_if
from bondlib.materials import Bar, Coating, Concrete, Ribs, require_bar_and_concrete
from bondlib.models.wu.cover import splitting_pressure

#: Shear over normal stress on the rib's face.
INTERFACE = {"epoxy": 0.52, "uncoated": 0.6, "enamel": 0.7}
_FLAT_FRICTION = {"epoxy": 0.46, "uncoated": 0.53, "enamel": 0.53}
_CONCRETE_SHEAR = 0.83
_KEY_FRICTION = np.tan(np.radians(30))
# Spacing over height, up to which ribs are close, and beyond which they are far apart.
_CLOSE, _FAR = 7, 10


class Reading(TypedDict, total=False):
    """The keywords of :func:`rib_bond` that choose a reading of the source."""

    interface: ArrayLike | None
    top_width: ArrayLike
    pressure_on: Literal["wedge", "key"]


@dataclass(frozen=True)
class BondStrength:
    """Bond stresses are means over the bar's surface."""

    total: Values  #: In MPa.
    bearing: Values  #: The ribs' part of it, MPa.
    friction: Values  #: The part of the flat between ribs that are far apart, MPa.
    pressure: Values  #: The confining pressure, MPa.
    bearing_angle: Values  #: Between the sliding surface and the bar's axis, degrees.
    #: ``"sliding"``, ``"crushing"``, ``"shear-off"`` or, for close ribs, ``"plough-through"``.
    mode: str | NDArray[np.str_]


def rib_bond(
    ribs: Ribs,
    concrete: Concrete,
    pressure: ArrayLike,
    coating: Coating = "uncoated",
    *,
    interface: ArrayLike | None = None,
    top_width: ArrayLike = 0,
    pressure_on: Literal["wedge", "key"] = "wedge",
) -> BondStrength:
    """Bond strength under a given confining pressure (eqs 2.32-2.50).

    Three gaps are closed by assumption. The wedge is no longer than the rib spacing; the flat that
    rubs is never of negative length (erratum W12); and close ribs that are too weakly confined to
    plough through behave as medium ones. The strength jumps where they start to (W11).

    Args:
        ribs: Their height, spacing and face angle.
        concrete: Its ``fc`` is used.
        pressure: In MPa.
        coating: Sets the friction of the flat, and the default ``interface``.
        interface: Shear over normal stress on the rib's face. The concrete's own 0.83 limits it.
        top_width: Of a rib's flat top, mm. The source suggests one to two rib heights.
        pressure_on: The ``"wedge"`` alone, as in eq. 2.39, or the whole concrete ``"key"`` between
            two ribs, as in eq. 2.27, which leaves none for the flat (erratum W10).

    >>> bond = rib_bond(Ribs(1, 9), Concrete(30), pressure=21)
    >>> round(bond.total, 2), round(bond.bearing_angle, 1), bond.mode
    (7.33, 26.6, 'crushing')
    """
    require_kind("ribs", ribs, Ribs)
    require_kind("concrete", concrete, Concrete)
    one_of("coating", coating, get_args(Coating))
    one_of("pressure_on", pressure_on, ["wedge", "key"])
    face = INTERFACE[coating] if interface is None else interface
    p, fc, face, top, height, spacing, beta = broadcast(
        pressure=number("pressure", pressure, at_least=0),
        fc=concrete.fc,
        interface=number("interface", face, above=0),
        top_width=number("top_width", top_width, at_least=0),
        **vars(ribs),
    )
    require(top < spacing, "top_width must be less than the ribs' spacing", top)
    c2, pitch, cot_face = (
        np.minimum(face, _CONCRETE_SHEAR),
        spacing / height,
        1 / np.tan(np.radians(beta)),
    )
    rule = "ribs.face_angle must be steep enough for the face to fit between two ribs"
    require(cot_face <= pitch, rule, beta)

    # The cotangent at which the concrete just crushes; a flatter rib slides first.
    if pressure_on == "wedge":
        cot_crush = c2 / np.maximum(1 - p / fc, 1e-12)
        normal_if_sliding = p / np.maximum(1 - c2 / cot_face, 1e-12)
    else:
        cot_crush = c2 + p / fc * pitch
        normal_if_sliding = p * pitch / np.maximum(cot_face - c2, 1e-12)
    slides = cot_crush <= cot_face
    cot = np.clip(cot_crush, cot_face, pitch)
    bearing = np.where(slides, normal_if_sliding, fc) * (1 + c2 * cot) / pitch

    ploughing = fc * (1 + c2 * cot_face) / pitch
    ploughs = (pitch <= _CLOSE) & (p * _KEY_FRICTION >= ploughing)
    bearing, cot = np.where(ploughs, ploughing, bearing), np.where(ploughs, cot_face, cot)
    flat = np.maximum(spacing - top - _FAR * height, 0) * (pressure_on == "wedge")
    friction = flat / spacing * _FLAT_FRICTION[coating] * p
    mode = np.select(
        [ploughs, slides, (face >= _CONCRETE_SHEAR) | (cot_crush >= pitch)],
        ["plough-through", "sliding", "shear-off"],
        "crushing",
    )
    angle = np.degrees(np.arctan2(1, cot))
    return BondStrength(*map(plain, [bearing + friction, bearing, friction, p.copy(), angle, mode]))


def bond_strength(bar: Bar, concrete: Concrete, **reading: Unpack[Reading]) -> BondStrength:
    """Mean local bond strength: :func:`rib_bond` at the cover's :func:`splitting_pressure`.

    **For study, not for design.** Tests are 1.2 to 2.3 times as strong, at covers of 1 to 3.5
    diameters.

    Args:
        bar: Without ``ribs`` we assume them 0.07 diameters high and 0.6 apart, at 45 degrees.
        concrete: Its ``fc`` and ``ft`` are used. Wu's tests give the splitting strength as ``ft``.
        reading: ``interface``, ``top_width`` or ``pressure_on``, as for :func:`rib_bond`.

    >>> round(bond_strength(Bar(16, 40, ribs=Ribs(1, 10)), Concrete(30, ft=3.3)).total, 2)
    5.25
    """
    require_bar_and_concrete(bar, concrete)
    pressure = splitting_pressure(bar, concrete).pressure
    warn_if(
        pressure > 0.8 * concrete.fc,
        "The cover is so thick that Wu's wedge nears its pole, and the bond may be far too high.",
    )
    return rib_bond(ribs_of(bar), concrete, pressure, bar.coating, **reading)


def ribs_of(bar: Bar) -> Ribs:
    return bar.ribs or Ribs(0.07 * bar.diameter, 0.6 * bar.diameter)
