"""The pressure of rust on the cover, from the first rust to an open crack."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, number, warn_if
from bondlib._results import Result
from bondlib.corrosion import (
    POROUS_ZONE,
    RUST_RATIO,
    checked_penetration,
    layer_from_surplus,
    penetration_from_surplus,
    surplus_from_layer,
    surplus_from_penetration,
)
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models._interface import require_cover_to_crack
from bondlib.models._switches import NO_CORRECTIONS, chosen_corrections
from bondlib.models.hussein._cover import Cover, checked_cover
from bondlib.ring.tepfers import checked_crack_front

Corrections = Literal["none", "H1", "H2", "H1+H2"]


@dataclass(frozen=True, eq=False)
class RustState(Result):
    """The cover around a rusting bar.

    Attributes:
        stage: ``"filling pores"``, ``"elastic"``, ``"partly cracked"`` or ``"fully cracked"``.
        penetration: Depth of steel lost, mm.
        crack_front: Radius that the cracks have reached, mm.
        stiffness_ratio: Hoop over radial stiffness of the cracked concrete.
        rust_layer: Outward displacement of the concrete at the bar, mm.
        pressure: Pressure of the rust, MPa.
    """

    stage: str | NDArray[np.str_]
    penetration: Values
    crack_front: Values
    stiffness_ratio: Values
    rust_layer: Values
    pressure: Values


@dataclass(frozen=True, eq=False)
class Thresholds(Result):
    """Where the stages change, as **penetrations in mm** (Chen and Nepal's are mass losses).

    One is infinite if the bar is gone before then.

    Attributes:
        pores_filled: Pressure starts, mm.
        first_crack: The hoop stress at the bar reaches the tensile strength, mm.
        x_cr: The front is at the surface, mm. Friction and cohesion are counted from here.
        through_crack: The cracks reach the surface, mm. Slightly above ``x_cr`` where a thick
            cover cracks through suddenly.
    """

    pores_filled: Values
    first_crack: Values
    x_cr: Values
    through_crack: Values


def thresholds(
    bar: Bar,
    concrete: Concrete,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    porous_zone: ArrayLike = POROUS_ZONE,
) -> Thresholds:
    """Return the **penetrations in mm** that separate the stages of :func:`rust_pressure`.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec``, ``nu`` and ``creep`` are used.
        rust_ratio: Volume of rust per volume of steel consumed.
        porous_zone: Thickness of the voids that rust fills first, mm.

    Returns:
        A :class:`Thresholds`.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> round(thresholds(Bar(16, 60), concrete, rust_ratio=3).x_cr, 4)
    0.1053
    """
    cover = checked_cover(bar, concrete, rust_ratio, porous_zone)

    def penetration(surplus: Array) -> Array:
        return penetration_from_surplus(surplus, cover.inner, cover.rust_ratio)

    return Thresholds(
        pores_filled=penetration(surplus_from_layer(0.0, cover.inner, cover.inner, cover.pores)),
        first_crack=penetration(cover.surplus(cover.inner)),
        x_cr=penetration(cover.surplus(cover.outer)),
        through_crack=penetration(cover.surplus(cover.last_stable_front())),
    )


def at_crack_front(
    bar: Bar,
    concrete: Concrete,
    crack_front: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    porous_zone: ArrayLike = POROUS_ZONE,
) -> RustState:
    """Return the partly cracked cover at a chosen crack front, as in Table 5.1 (eqs 4.19-4.57).

    Fronts just short of the surface of a thick cover are in equilibrium, but growing rust jumps
    over them; :func:`rust_pressure` never returns those.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec``, ``nu`` and ``creep`` are used.
        crack_front: Radius that the cracks have reached, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        porous_zone: Thickness of the voids that rust fills first, mm.

    Returns:
        A :class:`RustState`.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> state = at_crack_front(Bar(16, 60), concrete, crack_front=30, rust_ratio=3)
    >>> round(state.pressure, 3), round(state.penetration, 3)
    (19.764, 0.047)
    """
    require_bar_and_concrete(bar, concrete)
    front = checked_crack_front(bar, crack_front)
    cover = checked_cover(bar, concrete, rust_ratio, porous_zone, crack_front=front)
    at_bar = cover.at_bar(front)
    return _checked_state(
        cover,
        stage="partly cracked",
        penetration=reachable_penetration(cover, front),
        crack_front=front,
        stiffness_ratio=cover.stiffness_ratio(front),
        rust_layer=at_bar.displacement,
        pressure=-at_bar.radial_stress,
    )


def rust_pressure(
    bar: Bar,
    concrete: Concrete,
    penetration: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    porous_zone: ArrayLike = POROUS_ZONE,
    as_printed: bool | None = None,
    corrections: Corrections = NO_CORRECTIONS,
    open_stiffness_ratio: ArrayLike | None = None,
) -> RustState:
    """Return the state of the cover at a given penetration, in whichever stage that falls.

    The default is as printed in Table 5.3, because the corrected fully cracked stage is no
    sounder: its pressure rises as the cracks open.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec``, ``nu`` and ``creep`` are used.
        penetration: Depth of steel lost, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        porous_zone: Thickness of the voids that rust fills first, mm.
        as_printed: True makes none of the ``corrections``, and False makes both.
        corrections: Errata to correct in the fully cracked stage: ``"none"``, ``"H1"`` (a sign in
            eq. 4.48), ``"H2"`` (a creep factor in eq. 4.59) or ``"H1+H2"``. It may not contradict
            ``as_printed``.
        open_stiffness_ratio: Replaces eq. 4.54 in the fully cracked stage.

    Returns:
        A :class:`RustState`.

    Warns:
        RangeWarning: If the pressure exceeds what the cover can hold, or had to be floored at zero.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> state = rust_pressure(Bar(16, 60), concrete, penetration=0.4, rust_ratio=3)
    >>> state.stage, round(state.pressure, 3)
    ('fully cracked', 7.085)
    """
    require_bar_and_concrete(bar, concrete)
    corrected = chosen_corrections(corrections, as_printed, get_args(Corrections))
    depth, _ = checked_penetration(penetration, bar.diameter)
    given = {}
    if open_stiffness_ratio is not None:
        name = "open_stiffness_ratio"
        given[name] = number(name, open_stiffness_ratio, above=0, at_most=1)
    cover = checked_cover(bar, concrete, rust_ratio, porous_zone, penetration=depth, **given)

    # How far this much rust drives the cracks.
    surplus = surplus_from_penetration(depth, cover.inner, cover.rust_ratio)
    last_stable = cover.last_stable_front()
    is_open = surplus > cover.surplus(last_stable)
    is_sound = surplus < cover.surplus(cover.inner)
    front = np.where(is_open, cover.outer, cover.front_for(surplus, last_stable))
    layer = layer_from_surplus(surplus, cover.inner, front, cover.pores)  # eq. 4.19

    # Before the first crack the front stays at the bar, and the same ratio is Lamé's stiffness.
    at_bar = cover.at_bar(front)
    closed_pressure = -at_bar.radial_stress * layer / at_bar.displacement

    open_alpha = given.get("open_stiffness_ratio", _open_stiffness(cover, layer, corrected))
    open_pressure = _open_pressure(cover, layer, open_alpha, corrected)
    warn_if(
        is_open & (open_pressure < 0),
        "The fully cracked stage gives a negative rust pressure (erratum H1); zero is used.",
    )
    return _checked_state(
        cover,
        stage=np.select(
            [layer == 0, is_sound, is_open],
            ["filling pores", "elastic", "fully cracked"],
            "partly cracked",
        ),
        penetration=depth,
        crack_front=front,
        stiffness_ratio=np.select(
            [is_sound, is_open], [1.0, open_alpha], cover.stiffness_ratio(front)
        ),
        rust_layer=layer,
        pressure=np.where(is_open, np.maximum(open_pressure, 0), closed_pressure),
    )


def reachable_penetration(cover: Cover, front: Array) -> Array:
    """The penetration that holds the cracks at this front, if the bar has that much steel."""
    depth = penetration_from_surplus(cover.surplus(front), cover.inner, cover.rust_ratio)
    require_cover_to_crack(np.isfinite(depth), cover.rust_ratio)
    return depth


def _open_stiffness(cover: Cover, layer: Array, corrected: str) -> Array:
    """The stiffness ratio once fully cracked, with the constants that Table 5.3 implies (H3)."""
    radii = cover.outer / cover.inner
    surface_strain = 2 * layer / (cover.inner * (radii**2 + 1))  # eq. 4.58
    creep_factor = 1 if "H2" in corrected else 1 + cover.creep
    mean_strain = surface_strain * creep_factor * (radii + 1) / 2  # eq. 4.59
    stress = cover.ft * np.exp(surface_strain - mean_strain)
    return stress / np.maximum(cover.modulus * mean_strain, stress)  # eq. 4.54, and at most 1


def _open_pressure(cover: Cover, layer: Array, alpha: Array, corrected: str) -> Array:
    """Eq. 4.43 with the constants of eqs 4.47-4.48."""
    s = np.sqrt(alpha)
    nu = cover.nu
    sign_factor = 1 if "H1" in corrected else (1 - nu) / (1 + nu)
    decay = (cover.inner / cover.outer) ** (2 * s)
    shape = (sign_factor - decay) / ((1 - nu) * decay + 1 + nu)
    return s * cover.modulus * layer / cover.inner * shape


def _checked_state(cover: Cover, **fields: Any) -> RustState:
    """Give the fields one shape, and warn of a pressure that no cover could hold."""
    shape = np.broadcast_shapes(*map(np.shape, fields.values()))
    filled: dict[str, Any] = {
        name: np.broadcast_to(value, shape).copy() for name, value in fields.items()
    }
    state = RustState(**filled)
    warn_if(
        state.pressure > cover.ft * (cover.outer / cover.inner - 1),
        "The rust pressure exceeds the plastic capacity of the cover, which is not physical.",
    )
    return state
