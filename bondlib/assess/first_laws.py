"""The four laws of version 0.1. They stay so that old results can be redone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bondlib._checks import single
from bondlib.assess.case import Case
from bondlib.codes import model_code_2010
from bondlib.corrosion import POROUS_ZONE
from bondlib.working import Step, Working

_RECALLED = "Assumed, after Model Code 2010's table for corroded bars (recalled)"


@dataclass(frozen=True)
class OpenRing:
    """The crack law of version 0.1: the crack takes up all the growth of the rusting bar.

    **It is unsafe for reading a crack:** tested bars had lost up to seven times what it infers.

    Attributes:
        rust_ratio: Volume of rust over that of the steel it came from. It is below the usual 3,
            because some rust escapes into the cracks.
    """

    rust_ratio: float = 2.0

    def __post_init__(self) -> None:
        single("rust_ratio", self.rust_ratio, above=1)

    def __call__(self, case: Case) -> Step:
        """The width of the crack at the case's mass loss, mm."""
        self._prepare(case.shared)
        return case.step(
            "w_X",
            "Crack width from the mass loss",
            "2 * pi * max(d_b / 2 * (sqrt(1 + (kappa - 1) * X) - 1) - u_0, 0)",
            unit="mm",
            source="Volume of rust",
        )

    def inverse(self, case: Case) -> Step:
        """The mass loss that opens the measured crack ``w_m``."""
        self._prepare(case.shared)
        return case.step(
            "X_c",
            "Mass loss that opens this crack",
            "min(((1 + (w_m / pi + 2 * u_0) / d_b)**2 - 1) / (kappa - 1), 1)",
            source="Volume of rust",
        )

    def _prepare(self, work: Working) -> None:
        if "u_0" in work:
            return
        work.given("kappa", "Rust ratio", self.rust_ratio, source="Assumed")
        work.given("d_0", "Porous zone", POROUS_ZONE, "mm", "Assumed, after Liu and Weyers (1998)")
        work.step(
            "u_0",
            "Growth of the bar's radius before a crack opens",
            "d_0 + (d_b / 2 + c) * f_t * (1 + phi) / E_c",
            unit="mm",
            source="The pores fill, and the surface stretches to cracking",
        )


@dataclass(frozen=True)
class FadingBond:
    """The bond law of version 0.1: bond fades as the crack opens, to a share that stirrups keep.

    Attributes:
        kept_bare: The share of the bond that survives without stirrups.
        kept_tied: The share that survives with ample stirrups.
        full_stirrups: The stirrups' area for each bar and mm, over the bar's diameter, that counts
            as ample.
    """

    kept_bare: float = 0.2
    kept_tied: float = 0.65
    full_stirrups: float = 0.02

    def __post_init__(self) -> None:
        single("kept_bare", self.kept_bare, at_least=0, at_most=1)
        single("kept_tied", self.kept_tied, at_least=self.kept_bare, at_most=1)
        single("full_stirrups", self.full_stirrups, above=0)

    def __call__(self, case: Case) -> Step:
        """The bond strength over that of the sound bar."""
        if "k" not in case:
            gain = f"({self.kept_tied} - {self.kept_bare})"
            kept = f"{self.kept_bare} + {gain} * min(A_tr / ({self.full_stirrups} * d_b), 1)"
            case.shared.step("k", "Share of the bond that survives", kept, source=_RECALLED)
        return case.step("r_b", "Bond ratio", "1 - (1 - k) * g", source=_RECALLED)


@dataclass(frozen=True)
class ModelCodeAnchorage:
    """The anchorage rule of version 0.1: the Model Code's mean strength times the bond ratio.

    **It is unsafe for a thin or shattered cover,** in which it leaves a hook and friction whole.

    Attributes:
        friction: The bond stress of a plain bar over the root of ``fc``, both in MPa.
        hook_stress: The bar stress that a hook anchors, MPa.
        hook_length: A hook nearer than this many diameters holds less, in proportion.
        k_m: The Model Code's efficiency of stirrups: 12 for a bar near a corner, else 6 or 0.
    """

    friction: float = 0.3
    hook_stress: float = 250.0
    hook_length: float = 10.0
    k_m: float = 12.0

    def __post_init__(self) -> None:
        single("friction", self.friction, above=0)
        single("hook_stress", self.hook_stress, at_least=0)
        single("hook_length", self.hook_length, above=0)
        single("k_m", self.k_m, at_least=0, at_most=12)

    def __call__(self, case: Case) -> Step:
        """The force that the ends of all the bars can hold, N."""
        if "f_bond" not in case:
            self._add_sound_stresses(case)
            self._add_notes(case)
        case.step(
            "f_held",
            "Bar stress that the corroded surface anchors",
            "max(r_b * f_bond, min(f_rub, f_bond) * sqrt(1 - X))",
            unit="MPa",
            source="Assumed: never less than friction on the remaining surface",
        )
        return case.step(
            "F_a",
            "Anchorage force",
            "A_s * (f_held + (1 - X) * f_hook)",
            unit="N",
            source="Equilibrium of the bars",
            when=case.beam.hooked,
            otherwise="A_s * f_held",
        )

    def _add_sound_stresses(self, case: Case) -> None:
        work = case.shared
        is_ribbed = np.logical_not(case.beam.plain)
        if is_ribbed.any():
            _add_covers(work)
            work.given("k_m", "Efficiency of the stirrups", self.k_m, source="Assumed")
            model_code_2010.bar_stress(work)
        rubbing = f"4 * {self.friction} * sqrt(f_cm) * l_b / d_b"
        work.step("f_rub", "Bar stress that friction anchors", rubbing, "MPa", "Assumed")
        work.step(
            "f_bond",
            "Bar stress that the sound surface anchors",
            "f_stm",
            unit="MPa",
            source="Ribs, or else friction",
            when=is_ribbed,
            otherwise="f_rub",
        )
        if np.any(case.beam.hooked):
            hook = f"{self.hook_stress:g} * min(l_b / ({self.hook_length:g} * d_b), 1)"
            work.step("f_hook", "Bar stress that a hook anchors", hook, "MPa", "Assumed")

    def _add_notes(self, case: Case) -> None:
        beam = case.beam
        friction = f"a friction of {self.friction:g} sqrt(fc)"
        is_checked = beam.has_anchorage_length
        case.note(f"hooks assumed to anchor {self.hook_stress:g} MPa", is_checked & beam.hooked)
        case.note(f"anchorage assumed to keep {friction}", is_checked & np.logical_not(beam.plain))
        case.note(
            "the anchorage of version 0.1 IGNORES casting position, side cover and layers",
            when=is_checked & (beam.top_cast | beam.gives("side_cover") | beam.gives("bar_layers")),
        )
        case.note(f"plain bars: anchorage by {friction}", is_checked & beam.plain)


def _add_covers(work: Working) -> None:
    work.step(
        "a",
        "Clear spacing of the bars, at least a diameter",
        "max((b - n_b * d_b - 2 * c) / max(n_b - 1, 1), d_b)",
        unit="mm",
        source="One layer, with the same cover at the sides",
        when=work["n_b"] > 1,
        otherwise="max(b - n_b * d_b, d_b)",
    )
    work.step("c_min", "Least cover", "min(c, a / 2)", "mm", "Model Code 2010 (recalled)")
    work.step(
        "c_max", "Greater cover sideways", "max(c, a / 2)", "mm", "Model Code 2010 (recalled)"
    )


def lost_area(case: Case) -> Step:
    """The steel law of version 0.1: the yield force of all the bars falls with their area, N."""
    return case.step("F_y", "Yield force", "A_s * (1 - X) * f_y", "N", "The remaining area")
