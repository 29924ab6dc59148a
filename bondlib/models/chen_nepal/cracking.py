"""Rust pressure and crack widths in a cover with cohesive cracks."""

from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib import _path as path
from bondlib._checks import Array, Values, number, plain, require, warn_if
from bondlib.materials import Bar, Concrete
from bondlib.models.chen_nepal._cover import CoverOptions, describe
from bondlib.models.chen_nepal._march import Ring, State

_STAGES = np.array(["elastic", "partly cracked", "cracked through", "open"])
_ELASTIC, _PARTLY, _THROUGH, _OPEN = range(4)


@dataclass(frozen=True)
class Cracking:
    """The cover around a rusting bar."""

    #: ``"elastic"``, ``"partly cracked"``, ``"cracked through"`` or ``"open"``.
    stage: str | NDArray[np.str_]
    pressure: Values  #: Pressure of the rust, MPa.
    expansion: Values  #: Outward displacement of the concrete at the bar, mm.
    crack_front: Values  #: Radius that the cracks have reached, mm.
    bar_width: Values  #: Width of one crack at the bar, mm.
    surface_width: Values  #: Sum of the crack widths at the surface, mm.


@dataclass(frozen=True)
class Thresholds:
    """Mass losses at which the stages change. One above 1 is never reached."""

    first_crack: Values  #: Cracks start at the bar.
    through_crack: Values  #: They reach the surface. For thin covers this is eq. 13.
    open_crack: Values  #: They carry nothing anywhere (eq. 14, if that comes after the last).
    #: The sum of the widths that the cracks jump to as they reach the surface, mm. It is zero
    #: unless the cover snaps through.
    first_surface_width: Values


def cover_cracking(
    bar: Bar,
    concrete: Concrete,
    mass_loss: ArrayLike,
    rust_ratio: ArrayLike = 3,
    *,
    single_branch: bool = False,
    **options: Unpack[CoverOptions],
) -> Cracking:
    """The state of the cover at a given mass loss, in whichever stage that falls (eqs 3-14).

    All rust is taken to stay at the bar, and there are no stirrups.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec`` and ``creep`` are used, and ``fc`` and ``aggregate`` for the
            default softening law.
        mass_loss: A fraction.
        rust_ratio: Volume of rust per volume of steel consumed.
        single_branch: Follow eq. 11 as printed, which gives the whole wall the softening branch
            that holds at the bar (erratum C4).
        options: See :class:`CoverOptions`.

    Raises:
        ValueError: For impossible input, or a cover that reaches the pole of eq. 8.

    >>> concrete = Concrete(37.5, ft=4.4, Ec=36_400)
    >>> state = cover_cracking(Bar(10, 20), concrete, 0.01, w_cr=0.04, w_u=0.37)
    >>> state.stage, round(state.pressure, 4), round(state.surface_width, 4)
    ('cracked through', 2.3501, 0.3004)
    """
    loss = number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1)
    cover = describe(bar, concrete, rust_ratio, options, mass_loss=loss)
    ring = cover.ring
    U = ring.inner * np.broadcast_to(loss, cover.shape).ravel() / cover.first_crack
    stage, front, surface_U, (_, s, q) = _follow(ring, U, single_branch)

    is_closed = stage <= _PARTLY
    nu = np.where(is_closed, ring.nu, 0)
    pressure = -cover.ft * (q + nu * np.sqrt(s * U / ring.inner)) / (1 - nu**2)
    warn_if(pressure < -1e-9, "The printed form gives a negative rust pressure; zero is used.")
    surface_opening = surface_U - ring.outer * ring.surface_stress(surface_U)
    fields = [
        _STAGES[stage],
        np.maximum(pressure, 0) + 0.0,
        U * cover.width_per_U / (2 * np.pi),
        front,
        np.where(stage == _ELASTIC, 0, (U - ring.inner * s).clip(0))
        * cover.width_per_U
        / cover.cracks,
        np.where(is_closed, 0, surface_opening.clip(0)) * cover.width_per_U,
    ]
    return Cracking(*(plain(field.reshape(cover.shape)) for field in fields))


def thresholds(
    bar: Bar, concrete: Concrete, rust_ratio: ArrayLike = 3, **options: Unpack[CoverOptions]
) -> Thresholds:
    """The mass losses that separate the stages of :func:`cover_cracking`.

    >>> limits = thresholds(Bar(10, 20), Concrete(37.5, 4.4, 36_400), w_cr=0.04, w_u=0.37)
    >>> round(100 * limits.through_crack, 5), round(100 * limits.open_crack, 4)
    (0.30675, 4.711)
    """
    cover = describe(bar, concrete, rust_ratio, options)
    ring = cover.ring
    through = ring.scan_fronts()[1].max(axis=1)
    # Judged from the surface's side, where Poisson's ratio has been dropped.
    snaps = through > ring.from_surface(ring.outer).U * (1 + 1e-13)
    surface_U = ring.outer.copy()
    surface_U[snaps] = _after_through(ring.take(snaps), through[snaps], single_branch=False)[0]
    opening = surface_U - ring.outer * ring.surface_stress(surface_U)
    fields = [
        cover.first_crack,
        cover.mass_loss(through),
        cover.mass_loss(np.maximum(ring.open_at, through)),
        opening.clip(0) * cover.width_per_U,
    ]
    return Thresholds(*(plain(field.reshape(cover.shape)) for field in fields))


def mass_loss_from_crack_width(
    bar: Bar,
    concrete: Concrete,
    surface_width: ArrayLike,
    rust_ratio: ArrayLike = 3,
    **options: Unpack[CoverOptions],
) -> Values:
    """The mass loss that opens the surface by ``surface_width`` mm, summed over all cracks.

    The inverse of :func:`cover_cracking`. The model lets no rust escape, so this is the *least*
    corrosion that explains the crack; a real bar has usually lost more. The answer hardly depends
    on ``cracks``, but bond does: if you see only one crack, do not leave that at 4.

    Warns:
        RangeWarning: For a width that a thick cover jumps over as it snaps through. The mass loss
            at the jump is returned.

    >>> concrete = Concrete(37.5, ft=4.4, Ec=36_400)
    >>> round(mass_loss_from_crack_width(Bar(10, 20), concrete, 0.3004, w_cr=0.04, w_u=0.37), 4)
    0.01
    """
    width = number("surface_width", surface_width, at_least=0)
    require(
        width > 0,
        "surface_width must be greater than 0, since an uncracked cover does not reveal the loss",
        width,
    )
    cover = describe(bar, concrete, rust_ratio, options, surface_width=width)
    ring = cover.ring
    opening = np.broadcast_to(width, cover.shape).ravel() / cover.width_per_U
    stress = np.maximum.reduce(
        [1 - opening / ring.pole, (ring.open_at - opening) / ring.far_pole, np.zeros_like(opening)]
    )
    needed = ring.from_surface(np.maximum(opening + ring.outer * stress, ring.outer)).U
    limits = thresholds(bar, concrete, rust_ratio, **options)
    is_skipped = width < limits.first_surface_width * (1 - 1e-9)
    warn_if(is_skipped, "This cover snaps through to a wider crack than the one measured.")
    loss = np.where(is_skipped, limits.through_crack, cover.mass_loss(needed).reshape(cover.shape))
    rule = "surface_width must be in mm, and no more than the whole bar's rust can open"
    require(loss <= 1, rule, width)
    return plain(loss)


def _follow(
    ring: Ring, U: Array, single_branch: bool
) -> tuple[NDArray[np.intp], Array, Array, State]:
    """The stage, the front, the surface's U, and the state at the bar."""
    stage = np.where(ring.inner >= U, _ELASTIC, np.where(ring.open_at > U, _THROUGH, _OPEN))
    front = np.where(stage == _ELASTIC, ring.inner, ring.outer)
    surface_U = np.maximum(U, ring.outer)
    s = np.where(stage == _ELASTIC, U / ring.inner, 0)
    q = s * ring.elastic_slope(ring.inner)

    # Only cases below a cheap bound can still be partly cracked, and need the search for a summit.
    (near,) = np.nonzero((stage != _ELASTIC) & (ring.most_before_through() >= U))
    fronts, loads = ring.take(near).scan_fronts(enough=U[near])
    most = loads.max(axis=1)
    # The threshold itself belongs to the stage before it, whichever way it was rounded.
    holds = most >= U[near] * (1 - 1e-12)
    partly = near[holds]
    stage[partly] = _PARTLY
    front[partly] = path.first_reach(
        ring.along_front, fronts[holds], loads[holds], np.minimum(U[near], most)[holds], partly
    )
    _, s[partly], q[partly] = ring.take(partly).from_front(front[partly])

    on = stage == _THROUGH
    surface_U[on], (_, s[on], q[on]) = _after_through(ring.take(on), U[on], single_branch)
    return stage, front, surface_U, State(U, s, q)


def _after_through(ring: Ring, U: Array, single_branch: bool) -> tuple[Array, State]:
    """The surface's U and the state at the bar, once the cracks have reached the surface."""
    surface_U, s, q = U.copy(), np.zeros_like(U), np.zeros_like(U)
    (cohesive,) = np.nonzero(ring.open_at > U)
    surface_U[cohesive], (_, s[cohesive], q[cohesive]), is_enough = ring.take(
        cohesive
    ).on_one_branch(U[cohesive])
    if not single_branch:
        mixed = cohesive[~is_enough]
        low, high = ring.outer[mixed], ring.open_at[mixed]
        surface_U[mixed] = path.solve(ring.along_surface, low, high, U[mixed], mixed)
        _, s[mixed], q[mixed] = ring.take(mixed).from_surface(surface_U[mixed])
    return np.maximum(surface_U, ring.outer), State(U, s, q)
