"""From the pressure that a cover can hold to the bond that a rib can give."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypedDict, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, number, one_of, require, require_kind, warn_if
from bondlib._results import Result
from bondlib.materials import Bar, Coating, Concrete, Ribs
from bondlib.models._constants import RIB_FACE_SHEAR, RIB_HEIGHT, RIB_SPACING
from bondlib.models.wu.cover import splitting_pressure

# Friction of concrete on the flat between ribs, and on itself.
_FLAT_FRICTION = {"epoxy": 0.46, "uncoated": 0.53, "enamel": 0.53}
_KEY_FRICTION = np.tan(np.radians(30))
# Shear over normal stress at which the concrete itself shears.
_CONCRETE_SHEAR = 0.83
# Spacing over height, up to which ribs are close, and beyond which they are far apart.
_CLOSE = 7
_FAR = 10
# The wedge's length has a pole at a pressure of fc. From this share of it, the bond soars.
_NEAR_POLE = 0.8
# Keeps a divisor positive on a branch that is then not chosen.
_TINY = 1e-12


class Reading(TypedDict, total=False):
    """The keywords of :func:`rib_bond` that choose a reading of the source, as a dictionary.

    Attributes:
        interface: Shear over normal stress on the rib's face.
        top_width: Of a rib's flat top, mm.
        pressure_on: ``"wedge"`` or ``"key"``.
    """

    interface: ArrayLike | None
    top_width: ArrayLike
    pressure_on: Literal["wedge", "key"]


@dataclass(frozen=True, eq=False)
class BondStrength(Result):
    """Wu's bond strength and what it is made of, as means over the bar's surface.

    Attributes:
        total: The sum of the next two, MPa.
        bearing: The ribs' part, MPa.
        friction: The part of the flat between ribs that are far apart, MPa.
        pressure: The confining pressure, MPa.
        bearing_angle: Between the sliding surface and the bar's axis, degrees.
        mode: ``"sliding"``, ``"crushing"``, ``"shear-off"`` or, for close ribs,
            ``"plough-through"``.
    """

    total: Values
    bearing: Values
    friction: Values
    pressure: Values
    bearing_angle: Values
    mode: str | NDArray[np.str_]


class _Bearing(NamedTuple):
    """How the concrete bears on one rib."""

    stress: Array  # the bond stress that it gives, MPa
    cot_alpha: Array  # of the surface on which it slides
    mode: NDArray[np.str_]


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
    """Return the bond strength under a given confining pressure (eqs 2.32-2.50).

    Three gaps are closed by assumption. The wedge is no longer than the rib spacing; the flat that
    rubs is never of negative length (erratum W12); and close ribs that are too weakly confined to
    plough through behave as medium ones. The strength jumps where they start to (W11).

    Args:
        ribs: Their height, spacing and face angle.
        concrete: Its ``fc`` is used.
        pressure: In MPa.
        coating: ``"uncoated"``, ``"epoxy"`` or ``"enamel"``. It sets the friction of the flat, and
            the default ``interface``.
        interface: Shear over normal stress on the rib's face. The concrete's own 0.83 limits it.
        top_width: Of a rib's flat top, mm. The source suggests one to two rib heights.
        pressure_on: The ``"wedge"`` alone, as in eq. 2.39, or the whole concrete ``"key"`` between
            two ribs, as in eq. 2.27, which leaves none for the flat (erratum W10).

    Returns:
        A :class:`BondStrength`.

    Warns:
        RangeWarning: Above a pressure of 0.8 ``fc``, where the wedge nears its pole.

    >>> from bondlib import Concrete, Ribs
    >>> bond = rib_bond(Ribs(1, 9), Concrete(30), pressure=21)
    >>> round(bond.total, 2), round(bond.bearing_angle, 1), bond.mode
    (7.33, 26.6, 'crushing')
    """
    require_kind("ribs", ribs, Ribs)
    require_kind("concrete", concrete, Concrete)
    one_of("coating", coating, get_args(Coating))
    one_of("pressure_on", pressure_on, ["wedge", "key"])
    if interface is None:
        interface = RIB_FACE_SHEAR[coating]
    p_n, f_c, face_shear, s_flat, h_r, s_r, beta = broadcast(
        pressure=number("pressure", pressure, at_least=0),
        fc=concrete.fc,
        interface=number("interface", interface, above=0),
        top_width=number("top_width", top_width, at_least=0),
        height=ribs.height,
        spacing=ribs.spacing,
        face_angle=ribs.face_angle,
    )
    require(s_flat < s_r, "top_width must be less than the ribs' spacing", s_flat)
    pitch = s_r / h_r
    cot_beta = 1 / np.tan(np.radians(beta))
    rule = "ribs.face_angle must be steep enough for the face to fit between two ribs"
    require(cot_beta <= pitch, rule, beta)
    warn_if(
        p_n > _NEAR_POLE * f_c,
        "The pressure is so high that Wu's wedge nears its pole, and the bond may be far too high.",
    )

    bearing = _sliding_or_crushing(p_n, f_c, face_shear, pitch, cot_beta, pressure_on)
    bearing = _or_ploughing(bearing, p_n, f_c, face_shear, pitch, cot_beta)
    flat_length = np.maximum(s_r - s_flat - _FAR * h_r, 0)  # eq. 2.45
    pressure_on_flat = p_n if pressure_on == "wedge" else 0
    friction = flat_length / s_r * _FLAT_FRICTION[coating] * pressure_on_flat
    return BondStrength(
        total=bearing.stress + friction,
        bearing=bearing.stress,
        friction=friction,
        pressure=p_n.copy(),
        bearing_angle=np.degrees(np.arctan2(1, bearing.cot_alpha)),
        mode=bearing.mode,
    )


def _sliding_or_crushing(
    p_n: Array, f_c: Array, face_shear: Array, pitch: Array, cot_beta: Array, pressure_on: str
) -> _Bearing:
    """The concrete slides up the rib's face, or crushes to a flatter wedge and slides on that."""
    c_2 = np.minimum(face_shear, _CONCRETE_SHEAR)
    # At cot_crushing the concrete just crushes; on a flatter rib it slides first.
    if pressure_on == "wedge":  # eq. 2.39
        cot_crushing = c_2 / np.maximum(1 - p_n / f_c, _TINY)
        f_n_sliding = p_n / np.maximum(1 - c_2 / cot_beta, _TINY)
    else:  # eq. 2.27
        cot_crushing = c_2 + p_n / f_c * pitch
        f_n_sliding = p_n * pitch / np.maximum(cot_beta - c_2, _TINY)
    slides = cot_crushing <= cot_beta
    shears_off = (face_shear >= _CONCRETE_SHEAR) | (cot_crushing >= pitch)
    cot_alpha = np.clip(cot_crushing, cot_beta, pitch)
    f_n = np.where(slides, f_n_sliding, f_c)  # normal to the sliding surface, MPa
    return _Bearing(
        stress=f_n * (1 + c_2 * cot_alpha) / pitch,
        cot_alpha=cot_alpha,
        mode=np.select([slides, shears_off], ["sliding", "shear-off"], "crushing"),
    )


def _or_ploughing(
    otherwise: _Bearing, p_n: Array, f_c: Array, face_shear: Array, pitch: Array, cot_beta: Array
) -> _Bearing:
    """Close ribs plough through the keys between them, if the pressure holds those in place."""
    c_2 = np.minimum(face_shear, _CONCRETE_SHEAR)
    f_b = f_c * (1 + c_2 * cot_beta) / pitch  # eq. 2.32
    ploughs = (pitch <= _CLOSE) & (p_n * _KEY_FRICTION >= f_b)
    return _Bearing(
        stress=np.where(ploughs, f_b, otherwise.stress),
        cot_alpha=np.where(ploughs, cot_beta, otherwise.cot_alpha),
        mode=np.where(ploughs, "plough-through", otherwise.mode),
    )


def bond_strength(
    bar: Bar,
    concrete: Concrete,
    *,
    interface: ArrayLike | None = None,
    top_width: ArrayLike = 0,
    pressure_on: Literal["wedge", "key"] = "wedge",
    as_printed: bool = False,
) -> BondStrength:
    """Return the mean local bond: :func:`rib_bond` at the cover's :func:`splitting_pressure`.

    **For study, not for design.** Tests are 1.2 to 2.3 times as strong, at covers of 1 to 3.5
    diameters.

    Args:
        bar: Without ``ribs`` we assume them 0.07 diameters high and 0.6 apart, at 45 degrees.
        concrete: Its ``fc`` and ``ft`` are used. Give the split-cylinder strength as ``ft``,
            as Wu does. A default ``ft`` is used as it is, although it is the lower strength in
            direct tension; :attr:`bondlib.Concrete.splitting_tensile_strength` is an estimate.
        interface: Shear over normal stress on the rib's face. By default it follows the coating.
        top_width: Of a rib's flat top, mm.
        pressure_on: ``"wedge"`` or ``"key"``, as for :func:`rib_bond`.
        as_printed: Take the cover's pressure from eq. 2.55 as printed (erratum W14).

    Returns:
        A :class:`BondStrength`.

    Warns:
        RangeWarning: If the cover is so thick that the wedge nears its pole.

    >>> from bondlib import Bar, Concrete, Ribs
    >>> round(bond_strength(Bar(16, 40, ribs=Ribs(1, 10)), Concrete(30, ft=3.3)).total, 2)
    5.25
    """
    pressure = splitting_pressure(bar, concrete, as_printed=as_printed).pressure
    return rib_bond(
        ribs_of(bar),
        concrete,
        pressure,
        bar.coating,
        interface=interface,
        top_width=top_width,
        pressure_on=pressure_on,
    )


def ribs_of(bar: Bar) -> Ribs:
    """Return the bar's own ribs, or typical ones if it states none."""
    return bar.ribs or Ribs(height=RIB_HEIGHT * bar.diameter, spacing=RIB_SPACING * bar.diameter)
