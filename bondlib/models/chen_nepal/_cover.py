"""From a bar and its concrete to the checked, scaled ring that the closed form works on."""

from __future__ import annotations

from typing import Any, NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, flag, number, require, warn_if
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models._switches import printed_switch
from bondlib.models.chen_nepal._march import Ring
from bondlib.ring.softening import KNEE, bilinear_widths


class CoverOptions(TypedDict, total=False):
    """The keywords that describe the cracking cover, for a program that keeps them in a dictionary.

    Every function of this model that cracks a cover takes them; see :func:`cover_cracking`.

    Attributes:
        cracks: Number of radial cracks.
        w_cr: Width of one crack at the bend of the softening law, mm.
        w_u: Width at which one crack carries nothing, mm.
        poisson: Whether to use the concrete's Poisson's ratio until the surface cracks.
        beyond_pole: Whether to answer for covers that reach the pole of eq. 8.
    """

    cracks: ArrayLike
    w_cr: ArrayLike | None
    w_u: ArrayLike | None
    poisson: bool
    beyond_pole: bool


class Cover(NamedTuple):
    """Flat arrays, one entry for each case. ``U`` is the scaled displacement of :class:`Ring`."""

    ring: Ring
    shape: tuple[int, ...]  # of the inputs, before they were flattened
    ft: Array
    cracks: Array
    first_crack: Array  # the mass loss that starts the cracks
    width_per_U: Array  # of all cracks together

    def mass_loss(self, U: Array) -> Array:
        """The mass loss whose rust gives this U at the bar (eq. 3)."""
        return self.first_crack * U / self.ring.inner

    def surface_width(self, surface_U: Array) -> Array:
        """The sum of the crack widths, mm: the surface's stretch less its elastic part (eq. 6)."""
        opening = surface_U - self.ring.outer * self.ring.surface_stress(surface_U)
        return opening.clip(0) * self.width_per_U

    def flat(self, values: Array) -> Array:
        """An input, with one entry for each case."""
        return np.broadcast_to(values, self.shape).ravel()

    def shaped(self, values: Any) -> Any:
        """A result, back in the shape of the inputs."""
        return values.reshape(self.shape)


def checked_cover(
    bar: Bar,
    concrete: Concrete,
    rust_ratio: ArrayLike,
    options: CoverOptions,
    as_printed: bool | None,
    **others: ArrayLike,
) -> Cover:
    """Check the inputs, and build their cover in the shape that they make with the ``others``."""
    require_bar_and_concrete(bar, concrete)
    keeps_poisson = printed_switch("poisson", options["poisson"], as_printed)
    may_pass_pole = flag("beyond_pole", options["beyond_pole"])
    warn_if((bar.diameter < 3) | (bar.diameter > 60), "The bar's diameter is unusual; is it in mm?")
    bend, end = bilinear_widths(concrete, options["w_cr"], options["w_u"])
    inputs = broadcast(
        diameter=bar.diameter,
        cover=bar.cover,
        ft=concrete.ft,
        Ec=concrete.effective_modulus,
        nu=np.multiply(concrete.nu, keeps_poisson),
        rust_ratio=number("rust_ratio", rust_ratio, above=1),
        cracks=number("cracks", options["cracks"], at_least=1),
        w_cr=bend,
        w_u=end,
        **others,
    )
    shape = inputs[0].shape
    diameter, cover, ft, E, nu, ratio, cracks, w_cr, w_u, *_ = map(np.ravel, inputs)

    width_per_U = 2 * np.pi * ft / E
    U_per_width = cracks / width_per_U
    ring = Ring(
        inner=diameter / 2,
        outer=diameter / 2 + cover,
        nu=nu,
        pole=U_per_width * w_cr / (1 - KNEE),
        far_pole=U_per_width * (w_u - w_cr) / KNEE,
        open_at=U_per_width * w_u,
    )
    if not may_pass_pole:
        _require_short_of_pole(ring, cover.reshape(shape))
    return Cover(
        ring=ring,
        shape=shape,
        ft=ft,
        cracks=cracks,
        first_crack=2 * ft / (E * (ratio - 1)),
        width_per_U=width_per_U,
    )


def _require_short_of_pole(ring: Ring, cover: Array) -> None:
    reached = ring.outer >= ring.pole
    if reached.any():
        most = (ring.pole - ring.inner)[reached][0]
        rule = (
            f"cover must be less than {most:.1f} mm here, where the closed form meets its pole "
            "(use bondlib.ring.NumericalRing, or pass beyond_pole=True)"
        )
        require(~reached.reshape(cover.shape), rule, cover)
