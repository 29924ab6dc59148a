"""What the mean and the design form of ACI 408R-03 share, in its own inches and psi."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number
from bondlib.codes._layout import Placed
from bondlib.units import INCH
from bondlib.working import Working

SOURCE = "ACI 408R-03"
# Both limits are recalled.
LEAST_DIAMETERS = 16
MOST_CONFINEMENT = 4


class Terms(NamedTuple):
    """The terms for cover and stirrups."""

    c: Values  # the least cover, to the bar's centre, in
    omega: Values  # the gain from more cover the other way
    stirrups: Values  # t_r t_d A_tr / (s n), in
    confinement: Values  # (c omega + K_tr) / d_b, before its cap


def checked_rib_area(rib_area: ArrayLike) -> Array:
    """The relative rib area, which is a fraction."""
    return number("rib_area", rib_area, above=0, below=1)


def add_terms(work: Working) -> None:
    """Add the steps to ``k_c``, the confinement before its cap.

    ``work`` must know, in inches and psi, ``d_b``, the covers ``c_y`` and ``c_x``, the clear
    spacing ``c_s``, the stirrups' area ``A_tr`` for each bar and inch, ``f_c`` and ``R_r``.
    """
    work.step("c_side", "Cover sideways", "min(c_x, c_s / 2 + 0.25)", "in", SOURCE)
    work.step("c_min", "Lesser cover", "min(c_y, c_side)", "in", SOURCE)
    work.step("c_max", "Greater cover", "max(c_y, c_side)", "in", SOURCE)
    work.step("c", "Lesser cover, to the bar's centre", "c_min + 0.5 * d_b", "in", SOURCE)
    omega = "min(0.1 * c_max / c_min + 0.9, 1.25)"
    work.step("omega", "Gain from the greater cover", omega, source=SOURCE)
    # Higher ribs and larger bars work the stirrups harder.
    work.step("t_r", "Factor for the ribs", "min(9.6 * R_r + 0.28, 1.72)", source=SOURCE)
    work.step("t_d", "Factor for the bar's size", "0.78 * d_b + 0.22", source=SOURCE)
    work.step("K_tr", "Stirrups, as cover", "0.52 * t_r * t_d * A_tr * sqrt(f_c)", "in", SOURCE)
    work.step("k_c", "Confinement", "(c * omega + K_tr) / d_b", source=SOURCE)


def terms(at: Placed, f_c: Values, R_r: Array) -> Terms:
    """The terms for a concrete strength ``f_c`` in psi, and a relative rib area ``R_r``."""
    work = Working()
    work.given("d_b", "Bar diameter", at.diameter / INCH)
    work.given("c_y", "Cover", at.cover / INCH)
    work.given("c_x", "Side cover", at.side_cover / INCH)
    work.given("c_s", "Clear spacing", 2 * at.half_spacing / INCH)
    work.given("A_tr", "Stirrup area for each bar and inch", at.stirrup_area / INCH)
    work.given("f_c", "Concrete strength", f_c)
    work.given("R_r", "Relative rib area", R_r)
    add_terms(work)
    return Terms(
        c=work["c"],
        omega=work["omega"],
        stirrups=work["t_r"] * work["t_d"] * work["A_tr"],
        confinement=work["k_c"],
    )
