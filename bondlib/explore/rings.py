"""The cover in section, drawn alike in every chapter."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import broadcast, number
from bondlib.explore.picture import Picture, Scale

_HAIRLINE = 0.004  # of the outer radius


def ring_picture(
    title: str,
    radii: ArrayLike,
    hoop_stress: ArrayLike,
    scale: Scale,
    *,
    crack_front: float = 0,
    crack_width: ArrayLike = 0,
    cracks: int = 4,
    rust: float = 0,
    reach: float | None = None,
) -> Picture:
    """A ring around its bar, with the hoop stress in colour and its radial cracks.

    Args:
        title: A few words above the ring.
        radii: Rising from the bar's surface to the ring's, mm.
        hoop_stress: The hoop stress at those radii, in the unit of ``scale``.
        scale: The colours of the hoop stress.
        crack_front: The radius that the cracks have reached, mm.
        crack_width: The width to draw for one crack at each radius, mm. Magnify it, and say so.
        cracks: How many cracks to draw.
        rust: The thickness to draw for the rust, inside the bar's surface, mm.
        reach: Half the picture's width, mm. Fix it to keep the scale while the cover changes.

    Returns:
        A :class:`Picture`.
    """
    radii, stress, width = broadcast(
        radii=number("radii", radii, above=0),
        hoop_stress=number("hoop_stress", hoop_stress),
        crack_width=number("crack_width", crack_width, at_least=0),
    )
    inner = radii[0]
    outer = radii[-1]
    reach = 1.04 * (reach or outer)
    alt = f"{title}: the cover around a bar in section, coloured by {scale.label}, and its cracks."
    picture = Picture(alt, x=(-1.1 * reach, 1.1 * reach), y=(-reach, 1.18 * reach))
    picture.label((0, 1.09 * reach), title)
    picture.ring(inner, outer, "concrete")
    picture.ring_field(radii, (stress[1:] + stress[:-1]) / 2, scale)
    picture.ring(outer, outer, "concrete")  # an outline, where the colour is the page's own
    if crack_front > inner:
        along = np.linspace(inner, min(crack_front, outer), 6)
        half_width = np.interp(along, radii, width) / 2 + _HAIRLINE * outer
        outline = np.r_[along + 1j * half_width, (along - 1j * half_width)[::-1]]
        for turn in np.exp(2j * np.pi * (np.arange(cracks) + 0.5) / cracks):
            corners = outline * turn
            picture.shape(np.c_[corners.real, corners.imag], "crack")
    if rust > 0:
        picture.ring(0, inner, "rust")
    picture.ring(0, max(inner - rust, 0), "steel")
    return picture
