"""The default laws for the steel, the bond and the anchorage."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache

import numpy as np

from bondlib._checks import single
from bondlib.assess.case import Case
from bondlib.codes import model_code_2010
from bondlib.datasets import recorded
from bondlib.working import Step, Working

#: Stirrup area for each bar and mm, over the bar's diameter. This is a quarter of the bar's area
#: within 40 diameters, about the least that EN 1992-1-1:2004, Table 8.2, expects in a beam.
AMPLE_STIRRUPS = 0.005
#: From this mass loss a typical bar has lost a fifth of its stretch, and a few bars all of it.
BRITTLE_FROM = 0.05
_FINDINGS = "Assumed, beside a few published findings"


@cache
def _fitted_exponent() -> float:
    return recorded("corroded_bars")["constants"]["exponent"]


@dataclass(frozen=True)
class PittedSteel:
    """The steel law: a bar yields at its deepest pit, and so loses more than its mean area.

    Attributes:
        exponent: How many times faster than the mean area the yield force falls. By default it is
            fitted to tension tests on corroded bars.
    """

    exponent: float = field(default_factory=_fitted_exponent)

    def __post_init__(self) -> None:
        single("exponent", self.exponent, at_least=1)

    def __call__(self, case: Case) -> Step:
        """The force that yields all the bars, N."""
        case.note(
            "pitted bars may break with little warning: do not count on ductility",
            when=case.mass_loss >= BRITTLE_FROM,
        )
        force = f"A_s * f_y * (1 - X)**{self.exponent:g}"
        return case.step("F_y", "Yield force", force, "N", "Fitted to tension tests on bars")


@dataclass(frozen=True)
class DelayedBond:
    """The bond law: bond survives the first rust, and then falls to a share that is kept.

    Stirrups both delay the fall and raise that share. A measured crack counts as the mass loss that
    it implies, and a spalled cover leaves only the share.

    **The constants are assumed,** set beside a few second-hand findings.

    Attributes:
        kept_bare: The share of the bond that survives without stirrups.
        kept_tied: The share that survives with ample stirrups.
        delay_bare: The mass loss up to which nothing is lost, without stirrups.
        delay_tied: The same with ample stirrups.
        decay: The further mass loss over which the rest falls by a factor of e.
    """

    kept_bare: float = 0.2
    kept_tied: float = 0.6
    delay_bare: float = 0.015
    delay_tied: float = 0.04
    decay: float = 0.06

    def __post_init__(self) -> None:
        single("kept_bare", self.kept_bare, at_least=0, at_most=1)
        single("kept_tied", self.kept_tied, at_least=self.kept_bare, at_most=1)
        single("delay_bare", self.delay_bare, at_least=0, at_most=1)
        single("delay_tied", self.delay_tied, at_least=self.delay_bare, at_most=1)
        single("decay", self.decay, above=0)

    def __call__(self, case: Case) -> Step:
        """The bond strength over that of the sound bar."""
        if "X_d" not in case:
            self._add_constants(case.shared)
        loss = "max(X, X_w)" if "X_w" in case else "X"
        ratio = f"k + (1 - k) * exp(-max({loss} - X_d, 0) / {self.decay:g})"
        is_covered = np.logical_not(case.spalled)
        return case.step("r_b", "Bond ratio", ratio, "", _FINDINGS, when=is_covered, otherwise="k")

    def _add_constants(self, work: Working) -> None:
        add_stirrup_share(work)
        kept = f"{self.kept_bare:g} * (1 - t) + {self.kept_tied:g} * t"
        delay = f"{self.delay_bare:g} * (1 - t) + {self.delay_tied:g} * t"
        work.step("k", "Share of the bond that survives", kept, source=_FINDINGS)
        work.step("X_d", "Mass loss at which bond starts to fall", delay, source=_FINDINGS)


@dataclass(frozen=True)
class CoveredAnchorage:
    """The anchorage rule: ribs or friction, and any hook, all of which need the cover.

    Sound ribs hold the Model Code's mean stress. **The other constants are assumed.**

    Attributes:
        plain_friction: The bond stress of a sound plain bar over the root of ``fc``, both in MPa.
        ribbed_friction: The same for a ribbed bar that slides in a split cover. It is set to what
            long bars without stirrups held in the tested beams.
        hook_bond: A hook holds the bar stress that this factor, in MPa, gives for each diameter of
            its credit. The default is the Model Code's mean over a length of 30 diameters.
        half_held_width: The crack width at which the cover has lost half its hold, mm.
        held_by_stirrups: The share of that hold which ample stirrups keep when the cover is gone.
        k_m: The Model Code's efficiency of stirrups: 12 for a bar near a corner, else 6 or 0.
    """

    plain_friction: float = 0.3
    ribbed_friction: float = 0.45
    hook_bond: float = 12.0
    half_held_width: float = 2.0
    held_by_stirrups: float = 0.6
    k_m: float = 12.0

    def __post_init__(self) -> None:
        single("plain_friction", self.plain_friction, above=0)
        single("ribbed_friction", self.ribbed_friction, at_least=self.plain_friction)
        single("hook_bond", self.hook_bond, at_least=0)
        single("half_held_width", self.half_held_width, above=0)
        single("held_by_stirrups", self.held_by_stirrups, at_least=0, at_most=1)
        single("k_m", self.k_m, at_least=0, at_most=12)

    def __call__(self, case: Case) -> Step:
        """The force that the ends of all the bars can hold, N."""
        beam = case.beam
        if "f_rub" not in case:
            self._add_sound_stresses(case)
            self._add_notes(case)
        rubbing = "f_rub * (1 + r_b) / 2"
        case.step(
            "f_held",
            "Bar stress that the corroded surface anchors",
            rubbing,
            unit="MPa",
            source="Assumed: ribs or friction, which loses half as much",
            when=beam.plain,
            otherwise=f"max(r_b * f_stm, {rubbing})",
        )
        by_stirrups = f"{self.held_by_stirrups:g} * t"
        case.step(
            "k_h",
            "Hold of the cracked cover",
            f"{by_stirrups} + (1 - {by_stirrups}) / (1 + (w / {self.half_held_width:g})**4)",
            source="Assumed: a spalling cover lets go, and stirrups keep a share",
        )
        steel = "eta * A_s" if "eta" in case else "A_s"
        return case.step(
            "F_a",
            "Anchorage force",
            f"{steel} * k_h * (f_held + r_b * f_hook)",
            unit="N",
            source="Equilibrium of the bars",
            when=beam.hooked,
            otherwise=f"{steel} * k_h * f_held",
        )

    def _add_sound_stresses(self, case: Case) -> None:
        work = case.shared
        beam = case.beam
        add_stirrup_share(work)
        if np.any(beam.hooked) or not np.all(beam.plain):
            _add_covers(work)
            work.given("k_m", "Efficiency of the stirrups", self.k_m, source="Assumed")
            model_code_2010.bar_stress(work)
        cover = "min(c, c_side)" if "c_side" in work else "c"
        for_each_unit = f"sqrt(f_cm) * min({cover} / d_b, 1) * l_b / d_b"
        work.step(
            "f_rub",
            "Bar stress that friction anchors",
            f"4 * {self.plain_friction:g} * {for_each_unit}",
            unit="MPa",
            source="Assumed: it fades in a cover thinner than the bar",
            when=beam.plain,
            otherwise=f"4 * {self.ribbed_friction:g} * {for_each_unit}",
        )
        if np.any(beam.hooked):
            self._add_hook(work)
        if np.any(beam.top_cast):
            factor = np.where(beam.top_cast, np.where(beam.plain, 0.5, 0.7), 1)
            source = "Assumed: 0.7 for poor bond as in EN 1992-1-1, and 0.5 if plain (recalled)"
            work.given("eta", "Factor for top-cast bars", factor, source=source)

    def _add_hook(self, work: Working) -> None:
        work.step(
            "n_h",
            "Credit for a hook, in diameters",
            "min(max(l_b / d_b - 5, 0), 15)",
            source="15 as in EN 1992-1-1:2023 (second-hand). Assumed: less near the section",
        )
        work.step(
            "f_hook",
            "Bar stress that a sound hook anchors",
            f"{self.hook_bond:g} * (f_cm / 25)**0.25 * min(25 / d_b, 2)**0.2 * k_c * n_h",
            unit="MPa",
            source="Assumed: that length of straight ribbed bar",
        )

    def _add_notes(self, case: Case) -> None:
        beam = case.beam
        is_checked = beam.has_anchorage_length
        case.note("the force of a hook is assumed, not tested", is_checked & beam.hooked)
        friction = f"plain bars: anchorage by a friction of {self.plain_friction:g} sqrt(fc)"
        case.note(friction, is_checked & beam.plain)


def add_stirrup_share(work: Working) -> None:
    """Add ``t``, the stirrups as a share of ample ones, unless it is there."""
    if "t" not in work:
        share = f"min(A_tr / ({AMPLE_STIRRUPS} * d_b), 1)"
        work.step("t", "Stirrups, as a share of ample ones", share, source="Assumed")


def _add_covers(work: Working) -> None:
    # A split along the layer cuts the side covers and the gaps alike. Taking their mean also
    # keeps a thicker cover from counting against the beam, by crowding its bars.
    share = "b * n_L / n_b" if "n_L" in work else "b / n_b"
    bars = "n_l * d_b" if "n_l" in work else "d_b"
    work.step(
        "c_max",
        "Concrete at each side of a bar, on average",
        f"max({share} - {bars}, d_b) / 2",
        unit="mm",
        source="Within a layer, with gaps of at least a diameter",
    )
    covers = "c, c_side" if "c_side" in work else "c"
    least = f"min({covers}, c_max, 3.5 * d_b)"
    work.step("c_min", "Least cover", least, "mm", "Model Code 2010 (recalled)")
