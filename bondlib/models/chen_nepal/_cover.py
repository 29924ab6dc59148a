"""From a bar and its concrete to the checked, scaled ring that the closed form works on."""

from typing import NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, broadcast, number, require, require_known, warn_if
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models.chen_nepal._march import Ring
from bondlib.ring.softening import KNEE, bilinear_widths


class CoverOptions(TypedDict, total=False):
    """Keywords that describe the cracking cover, in every function of this model."""

    cracks: ArrayLike  #: Number of radial cracks; 4 unless given.
    #: Width of one crack at the bend of the softening law, mm. It and ``w_u`` default from the
    #: concrete, as in :meth:`bondlib.ring.Softening.bilinear`.
    w_cr: ArrayLike | None
    w_u: ArrayLike | None  #: Width at which one crack carries nothing, mm.
    #: Use the concrete's Poisson's ratio until the surface cracks, as eq. 13 does. By default it
    #: is 0 throughout, the only value for which the stages join (erratum C5).
    poisson: bool
    #: Answer for covers that reach the pole of eq. 8, instead of refusing. Cracks out there then
    #: jump straight to the second branch of the law. This extension is ours, not the paper's.
    beyond_pole: bool


class Cover(NamedTuple):
    """Flat arrays, one entry for each case."""

    ring: Ring
    shape: tuple[int, ...]
    ft: Array
    cracks: Array
    first_crack: Array  # the mass loss that starts the cracks
    width_per_U: Array  # of all cracks together

    def mass_loss(self, U: Array) -> Array:
        return self.first_crack * U / self.ring.inner


def describe(
    bar: Bar, concrete: Concrete, rust_ratio: ArrayLike, options: CoverOptions, **others: ArrayLike
) -> Cover:
    """Check the inputs, and give them the shape that they make together with the ``others``."""
    require_bar_and_concrete(bar, concrete)
    require_known(options, CoverOptions.__annotations__)
    for flag, hint in [("poisson", " (its value comes from the concrete)"), ("beyond_pole", "")]:
        if not isinstance(options.get(flag, False), bool | np.bool_):
            raise ValueError(f"{flag} must be True or False{hint}; got {options.get(flag)!r}")
    warn_if((bar.diameter < 3) | (bar.diameter > 60), "The bar's diameter is unusual; is it in mm?")
    bend, end = bilinear_widths(concrete, options.get("w_cr"), options.get("w_u"))
    inputs = broadcast(
        diameter=bar.diameter,
        cover=bar.cover,
        ft=concrete.ft,
        Ec=concrete.effective_modulus,
        nu=np.multiply(concrete.nu, bool(options.get("poisson"))),
        rust_ratio=number("rust_ratio", rust_ratio, above=1),
        cracks=number("cracks", options.get("cracks", 4), at_least=1),
        w_cr=bend,
        w_u=end,
        **others,
    )
    diameter, cover, ft, modulus, nu, ratio, cracks, w_cr, w_u = (v.reshape(-1) for v in inputs[:9])
    width_per_U = 2 * np.pi * ft / modulus
    U_per_width = cracks / width_per_U
    ring = Ring(
        inner=diameter / 2,
        outer=diameter / 2 + cover,
        nu=nu,
        pole=U_per_width * w_cr / (1 - KNEE),
        far_pole=U_per_width * (w_u - w_cr) / KNEE,
        open_at=U_per_width * w_u,
    )
    shape = inputs[0].shape
    if not options.get("beyond_pole") and (reached := ring.outer >= ring.pole).any():
        most = (ring.pole - ring.inner)[reached][0]
        rule = (
            f"cover must be less than {most:.1f} mm here, where the closed form meets its pole "
            "(use bondlib.ring.NumericalRing, or pass beyond_pole=True)"
        )
        require(~reached.reshape(shape), rule, cover.reshape(shape))
    return Cover(ring, shape, ft, cracks, 2 * ft / (modulus * (ratio - 1)), width_per_U)
