"""The pressure of rust on the cover, from the first rust to an open crack."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, number, one_of, plain, warn_if
from bondlib.corrosion import (
    POROUS_ZONE,
    checked_penetration,
    layer_from_surplus,
    penetration_from_surplus,
    surplus_from_layer,
    surplus_from_penetration,
)
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models._interface import require_cover_to_crack
from bondlib.models.hussein._cover import Cover, describe
from bondlib.ring.tepfers import checked_crack_front

Corrections = Literal["none", "H1", "H2", "H1+H2"]


@dataclass(frozen=True)
class RustState:
    """The cover around a rusting bar."""

    #: ``"filling pores"``, ``"elastic"``, ``"partly cracked"`` or ``"fully cracked"``.
    stage: str | NDArray[np.str_]
    penetration: Values  #: Depth of steel lost, mm.
    crack_front: Values  #: Radius that the cracks have reached, mm.
    stiffness_ratio: Values  #: Hoop over radial stiffness of the cracked concrete.
    rust_layer: Values  #: Outward displacement of the concrete at the bar, mm.
    pressure: Values  #: Pressure of the rust, MPa.


@dataclass(frozen=True)
class Thresholds:
    """Penetrations at which the stages change, mm; infinite if the bar is gone before then."""

    pores_filled: Values  #: Pressure starts.
    first_crack: Values  #: The hoop stress at the bar reaches the tensile strength.
    x_cr: Values  #: The front is at the surface. Friction and cohesion are counted from here.
    #: The cracks reach the surface. Slightly above ``x_cr`` where a thick cover snaps through.
    through_crack: Values


def thresholds(
    bar: Bar, concrete: Concrete, rust_ratio: ArrayLike, *, porous_zone: ArrayLike = POROUS_ZONE
) -> Thresholds:
    """The penetrations that separate the stages of :func:`rust_pressure`.

    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> round(thresholds(Bar(16, 60), concrete, rust_ratio=3).x_cr, 4)
    0.1053
    """
    cover = describe(bar, concrete, rust_ratio, porous_zone)
    surpluses = [surplus_from_layer(0.0, cover.inner, cover.inner, cover.pores)]
    surpluses += map(cover.surplus, [cover.inner, cover.outer, cover.last_stable_front()])
    return Thresholds(
        *(plain(penetration_from_surplus(s, cover.inner, cover.rust_ratio)) for s in surpluses)
    )


def at_crack_front(
    bar: Bar,
    concrete: Concrete,
    crack_front: ArrayLike,
    rust_ratio: ArrayLike,
    *,
    porous_zone: ArrayLike = POROUS_ZONE,
) -> RustState:
    """The partly cracked cover for a chosen crack front, as Table 5.1 computes it (eqs 4.19-4.57).

    Fronts just short of the surface of a thick cover are in equilibrium, but growing rust jumps
    over them; :func:`rust_pressure` never returns those.

    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> state = at_crack_front(Bar(16, 60), concrete, crack_front=30, rust_ratio=3)
    >>> round(state.pressure, 3), round(state.penetration, 3)
    (19.764, 0.047)
    """
    require_bar_and_concrete(bar, concrete)
    front = checked_crack_front(bar, crack_front)
    cover = describe(bar, concrete, rust_ratio, porous_zone, crack_front=front)
    layer, radial_stress, _ = cover.at_bar(front)
    depth = reachable_penetration(cover, front)
    alpha = cover.stiffness_ratio(front)
    return _state(cover, "partly cracked", depth, front, alpha, layer, -radial_stress)


def rust_pressure(
    bar: Bar,
    concrete: Concrete,
    penetration: ArrayLike,
    rust_ratio: ArrayLike,
    *,
    porous_zone: ArrayLike = POROUS_ZONE,
    corrections: Corrections = "none",
    open_stiffness_ratio: ArrayLike | None = None,
) -> RustState:
    """The state of the cover at a given penetration, in whichever stage that falls.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec``, ``nu`` and ``creep`` are used.
        penetration: Depth of steel lost, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        porous_zone: Thickness of the voids that rust fills first, mm.
        corrections: Errata to correct in the fully cracked stage: ``"H1"`` (a sign in eq. 4.48),
            ``"H2"`` (a creep factor in eq. 4.59) or ``"H1+H2"``. The default follows Table 5.3,
            because the corrected stage is no sounder: its pressure rises as the cracks open.
        open_stiffness_ratio: Replaces eq. 4.54 in the fully cracked stage.

    Warns:
        RangeWarning: If the pressure exceeds what the cover can hold, or had to be floored at zero.

    >>> concrete = Concrete(30, ft=3.3, Ec=24_674)
    >>> state = rust_pressure(Bar(16, 60), concrete, penetration=0.4, rust_ratio=3)
    >>> state.stage, round(state.pressure, 3)
    ('fully cracked', 7.085)
    """
    require_bar_and_concrete(bar, concrete)
    one_of("corrections", corrections, get_args(Corrections))
    depth, _ = checked_penetration(penetration, bar.diameter)
    given = {}
    if open_stiffness_ratio is not None:
        name = "open_stiffness_ratio"
        given[name] = number(name, open_stiffness_ratio, above=0, at_most=1)
    cover = describe(bar, concrete, rust_ratio, porous_zone, penetration=depth, **given)

    surplus = surplus_from_penetration(depth, cover.inner, cover.rust_ratio)
    last_stable = cover.last_stable_front()
    is_open = surplus > cover.surplus(last_stable)
    is_sound = surplus < cover.surplus(cover.inner)
    front = np.where(is_open, cover.outer, cover.front_for(surplus, last_stable))
    layer = layer_from_surplus(surplus, cover.inner, front, cover.pores)

    # Before the first crack the front stays at the bar, and the same ratio is Lamé's stiffness.
    at_bar = cover.at_bar(front)
    closed_pressure = -at_bar.radial_stress * layer / at_bar.displacement
    open_alpha = given.get("open_stiffness_ratio", _open_stiffness(cover, layer, corrections))
    open_pressure = _open_pressure(cover, layer, open_alpha, corrections)
    warn_if(
        is_open & (open_pressure < 0),
        "The fully cracked stage gives a negative rust pressure (erratum H1); zero is used.",
    )
    stage = np.select(
        [layer == 0, is_sound, is_open],
        ["filling pores", "elastic", "fully cracked"],
        "partly cracked",
    )
    alpha = np.select([is_sound, is_open], [1.0, open_alpha], cover.stiffness_ratio(front))
    pressure = np.where(is_open, np.maximum(open_pressure, 0), closed_pressure)
    return _state(cover, stage, depth, front, alpha, layer, pressure)


def reachable_penetration(cover: Cover, front: Array) -> Array:
    """The penetration that holds the cracks at this front, if the bar has that much steel."""
    depth = penetration_from_surplus(cover.surplus(front), cover.inner, cover.rust_ratio)
    require_cover_to_crack(np.isfinite(depth), cover.rust_ratio)
    return depth


def _open_stiffness(cover: Cover, layer: Array, corrections: Corrections) -> Array:
    """Eqs 4.54 and 4.58-4.59, with the softening constants that Table 5.3 implies (H3)."""
    radii = cover.outer / cover.inner
    surface_strain = 2 * layer / (cover.inner * (radii**2 + 1))
    creep_factor = 1 if "H2" in corrections else 1 + cover.creep
    mean_strain = surface_strain * creep_factor * (radii + 1) / 2
    stress = cover.ft * np.exp(surface_strain - mean_strain)
    return stress / np.maximum(cover.modulus * mean_strain, stress)


def _open_pressure(cover: Cover, layer: Array, alpha: Array, corrections: Corrections) -> Array:
    """Eq. 4.43 with the constants of eqs 4.47-4.48."""
    s, nu = np.sqrt(alpha), cover.nu
    sign_factor = 1 if "H1" in corrections else (1 - nu) / (1 + nu)
    decay = (cover.inner / cover.outer) ** (2 * s)
    shape = (sign_factor - decay) / ((1 - nu) * decay + 1 + nu)
    return s * cover.modulus * layer / cover.inner * shape


def _state(cover: Cover, stage: ArrayLike, *values: Array) -> RustState:
    state = RustState(*(plain(v.copy()) for v in np.broadcast_arrays(stage, *values)))
    warn_if(
        state.pressure > cover.ft * (cover.outer / cover.inner - 1),
        "The rust pressure exceeds the plastic capacity of the cover, which is not physical.",
    )
    return state
