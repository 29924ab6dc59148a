"""Rust pressure and crack widths in a cover with cohesive cracks."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Values, number, plain, require, warn_if
from bondlib._results import Result
from bondlib.corrosion import RUST_RATIO
from bondlib.materials import Bar, Concrete
from bondlib.models._switches import OFF, printed_switch
from bondlib.models.chen_nepal._cover import CoverOptions, checked_cover
from bondlib.models.chen_nepal._stages import ELASTIC, PARTLY, STAGES, cracked_through, follow

# Margins that keep rounding from giving a warning, and from counting as a snap through the cover.
_ROUNDING = 1e-9
_LEAST_SNAP = 1e-13


@dataclass(frozen=True, eq=False)
class Cracking(Result):
    """The cover around a rusting bar.

    Attributes:
        stage: ``"elastic"``, ``"partly cracked"``, ``"cracked through"`` or ``"open"``.
        pressure: Pressure of the rust, MPa.
        expansion: Outward displacement of the concrete at the bar, mm.
        crack_front: Radius that the cracks have reached, mm.
        bar_width: Width of one crack at the bar, mm.
        surface_width: Sum of the crack widths at the surface, mm.
    """

    stage: str | NDArray[np.str_]
    pressure: Values
    expansion: Values
    crack_front: Values
    bar_width: Values
    surface_width: Values


@dataclass(frozen=True, eq=False)
class Thresholds(Result):
    """Where the stages change, as **fractions of mass lost** (Hussein's are penetrations in mm).

    One above 1 is never reached.

    Attributes:
        first_crack: Cracks start at the bar.
        through_crack: They reach the surface. For thin covers this is eq. 13.
        open_crack: They carry nothing anywhere (eq. 14, if that comes after the last).
        first_surface_width: The sum of the widths that the cracks jump to as they reach the
            surface, mm. It is zero unless the cover cracks through suddenly.
    """

    first_crack: Values
    through_crack: Values
    open_crack: Values
    first_surface_width: Values


def cover_cracking(
    bar: Bar,
    concrete: Concrete,
    mass_loss: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    cracks: ArrayLike = 4,
    w_cr: ArrayLike | None = None,
    w_u: ArrayLike | None = None,
    beyond_pole: bool = False,
    as_printed: bool | None = None,
    single_branch: bool = OFF,
    poisson: bool = OFF,
) -> Cracking:
    """Return the state of the cover at a mass loss, in whichever stage that falls (eqs 3-14).

    All rust is taken to stay at the bar, and there are no stirrups.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft``, ``Ec`` and ``creep`` are used, and ``fc`` and ``aggregate`` for the
            default softening law.
        mass_loss: A fraction.
        rust_ratio: Volume of rust per volume of steel consumed.
        cracks: Number of radial cracks.
        w_cr: Width of one crack at the bend of the softening law, mm. It and ``w_u`` default from
            the concrete, as in :meth:`bondlib.ring.Softening.bilinear`.
        w_u: Width at which one crack carries nothing, mm.
        beyond_pole: Answer for covers that reach the pole of eq. 8, instead of refusing. Cracks
            out there then jump straight to the second branch of the law. This extension is ours,
            not the paper's.
        as_printed: True turns both of the next two on, and False leaves them off. Neither may
            contradict it.
        single_branch: Follow eq. 11 as printed, which gives the whole wall the softening branch
            that holds at the bar (erratum C4).
        poisson: True uses the concrete's Poisson's ratio until the surface cracks, as eq. 13 does.
            Otherwise it is 0 throughout, the only value for which the stages join (erratum C5).

    Returns:
        A :class:`Cracking`.

    Raises:
        ValueError: For impossible input, or a cover that reaches the pole of eq. 8.

    >>> from bondlib import Bar, Concrete
    >>> concrete = Concrete(37.5, ft=4.4, Ec=36_400)
    >>> state = cover_cracking(Bar(10, 20), concrete, 0.01, w_cr=0.04, w_u=0.37)
    >>> state.stage, round(state.pressure, 4), round(state.surface_width, 4)
    ('cracked through', 2.3501, 0.3004)
    """
    loss = number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1)
    single_branch = printed_switch("single_branch", single_branch, as_printed)
    options = CoverOptions(
        cracks=cracks, w_cr=w_cr, w_u=w_u, poisson=poisson, beyond_pole=beyond_pole
    )
    cover = checked_cover(bar, concrete, rust_ratio, options, as_printed, mass_loss=loss)
    ring = cover.ring
    U = ring.inner * cover.flat(loss) / cover.first_crack  # eq. 3
    stage, front, surface_U, at_bar = follow(ring, U, single_branch)

    is_closed = stage <= PARTLY
    nu = np.where(is_closed, ring.nu, 0)
    poisson_term = nu * np.sqrt(at_bar.s * U / ring.inner)
    pressure = -cover.ft * (at_bar.q + poisson_term) / (1 - nu**2)  # eqs 9-10
    warn_if(pressure < -_ROUNDING, "The printed form gives a negative rust pressure; zero is used.")

    opening_at_bar = np.where(stage == ELASTIC, 0, (U - ring.inner * at_bar.s).clip(0))  # eq. 6
    return Cracking(
        stage=cover.shaped(STAGES[stage]),
        pressure=cover.shaped(np.maximum(pressure, 0) + 0.0),  # adding zero turns -0.0 into 0.0
        expansion=cover.shaped(U * cover.width_per_U / (2 * np.pi)),
        crack_front=cover.shaped(front),
        bar_width=cover.shaped(opening_at_bar * cover.width_per_U / cover.cracks),
        surface_width=cover.shaped(np.where(is_closed, 0, cover.surface_width(surface_U))),
    )


def thresholds(
    bar: Bar,
    concrete: Concrete,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    cracks: ArrayLike = 4,
    w_cr: ArrayLike | None = None,
    w_u: ArrayLike | None = None,
    beyond_pole: bool = False,
    as_printed: bool | None = None,
    poisson: bool = OFF,
) -> Thresholds:
    """Return the **fractions of mass lost** that separate the stages of :func:`cover_cracking`.

    Args:
        bar: Its diameter and cover are used.
        concrete: As for :func:`cover_cracking`, which also explains the keywords.
        rust_ratio: Volume of rust per volume of steel consumed.
        cracks: Number of radial cracks.
        w_cr: Width of one crack at the bend of the softening law, mm.
        w_u: Width at which one crack carries nothing, mm.
        beyond_pole: Answer for covers that reach the pole of eq. 8.
        as_printed: The same as ``poisson``, which may not contradict it.
        poisson: Use the concrete's Poisson's ratio until the surface cracks (erratum C5).

    Returns:
        A :class:`Thresholds`.

    >>> from bondlib import Bar, Concrete
    >>> limits = thresholds(Bar(10, 20), Concrete(37.5, 4.4, 36_400), w_cr=0.04, w_u=0.37)
    >>> round(100 * limits.through_crack, 5), round(100 * limits.open_crack, 4)
    (0.30675, 4.711)
    """
    options = CoverOptions(
        cracks=cracks, w_cr=w_cr, w_u=w_u, poisson=poisson, beyond_pole=beyond_pole
    )
    cover = checked_cover(bar, concrete, rust_ratio, options, as_printed)
    ring = cover.ring
    _, loads = ring.scan_fronts()
    through_U = loads.max(axis=1)

    # Judged from the surface's side, where Poisson's ratio has been dropped.
    snaps = through_U > ring.from_surface(ring.outer).U * (1 + _LEAST_SNAP)
    surface_U = ring.outer.copy()
    surface_U[snaps], _ = cracked_through(ring.take(snaps), through_U[snaps], single_branch=False)
    return Thresholds(
        first_crack=cover.shaped(cover.first_crack),
        through_crack=cover.shaped(cover.mass_loss(through_U)),
        open_crack=cover.shaped(cover.mass_loss(np.maximum(ring.open_at, through_U))),
        first_surface_width=cover.shaped(cover.surface_width(surface_U)),
    )


def mass_loss_from_crack_width(
    bar: Bar,
    concrete: Concrete,
    surface_width: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    cracks: ArrayLike = 4,
    w_cr: ArrayLike | None = None,
    w_u: ArrayLike | None = None,
    beyond_pole: bool = False,
    as_printed: bool | None = None,
    poisson: bool = OFF,
) -> Values:
    """Return the mass loss that opens the surface by a given width, summed over all cracks.

    This is the inverse of :func:`cover_cracking`. The model lets no rust escape, so it is the
    *least* corrosion that explains the crack; a real bar has usually lost more.

    Args:
        bar: Its diameter and cover are used.
        concrete: As for :func:`cover_cracking`, which also explains the keywords.
        surface_width: Sum of the crack widths at the surface, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        cracks: Number of radial cracks. The answer hardly depends on it, but bond does: if you
            see only one crack, do not leave it at 4.
        w_cr: Width of one crack at the bend of the softening law, mm.
        w_u: Width at which one crack carries nothing, mm.
        beyond_pole: Answer for covers that reach the pole of eq. 8.
        as_printed: The same as ``poisson``, which may not contradict it. Both branches of the law
            are always used, since with a single one the width jumps and has no inverse.
        poisson: Use the concrete's Poisson's ratio until the surface cracks (erratum C5).

    Returns:
        The mass loss, as a fraction.

    Warns:
        RangeWarning: For a width that a thick cover jumps over as it cracks. The mass loss
            at the jump is returned.

    >>> from bondlib import Bar, Concrete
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
    options = CoverOptions(
        cracks=cracks, w_cr=w_cr, w_u=w_u, poisson=poisson, beyond_pole=beyond_pole
    )
    cover = checked_cover(bar, concrete, rust_ratio, options, as_printed, surface_width=width)
    ring = cover.ring

    # The width gives the stress at the surface, and so its U, from which the march starts.
    opening = cover.flat(width) / cover.width_per_U
    on_first_branch = 1 - opening / ring.pole
    on_second_branch = (ring.open_at - opening) / ring.far_pole
    surface_s = np.maximum(on_first_branch, on_second_branch).clip(0)  # eqs 4-5
    surface_U = np.maximum(opening + ring.outer * surface_s, ring.outer)  # eq. 6
    loss = cover.shaped(cover.mass_loss(ring.from_surface(surface_U).U))

    limits = thresholds(bar, concrete, rust_ratio, as_printed=as_printed, **options)
    is_skipped = width < limits.first_surface_width * (1 - _ROUNDING)
    warn_if(is_skipped, "This cover snaps through to a wider crack than the one measured.")
    loss = np.where(is_skipped, limits.through_crack, loss)
    rule = "surface_width must be in mm, and no more than the whole bar's rust can open"
    require(loss <= 1, rule, width)
    return plain(loss)
