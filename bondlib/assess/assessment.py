"""From what an inspection found to the best estimate and its lower bound."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Values, require, require_kind, warn_if
from bondlib._results import Result
from bondlib.assess import demand, notes, shear
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain, force, has_measured_loss, mode
from bondlib.assess.inspection import Inspection, add_inspection, inspected
from bondlib.assess.links import Constants
from bondlib.assess.method import Method, chosen, is_named
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam
from bondlib.working import Step

# A beam's working holds up to 200 numbers, so a long list is worked this many beams at a time.
_BATCH = 20_000


class Details(TypedDict, total=False):
    """Keywords of :func:`assess_beam`, for a program that keeps them in a dictionary.

    Attributes:
        anchorage_length: From the critical section to the bar's end, mm.
        hooked: Whether the bars end in hooks.
        plain: Whether they have no ribs.
        stirrups: The stirrups, if there are any.
    """

    anchorage_length: ArrayLike | None
    hooked: ArrayLike
    plain: ArrayLike
    stirrups: Stirrups | None


class _Worked:
    """Holds the steps outside the fields, so that ``vars(result)`` stays a table of columns."""

    __slots__ = ("_steps",)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The working, line by line, the lower bound's included. An array of beams keeps none."""
        return getattr(self, "_steps", ())

    def __setstate__(self, state: Any) -> None:
        # Unpickling would assign to the slot, which a frozen class forbids.
        columns, slots = state if isinstance(state, tuple) else (state, {})
        for name, value in (columns | slots).items():
            object.__setattr__(self, name, value)


@dataclass(frozen=True, eq=False)
class Assessment(Result, _Worked):
    """What a corroded beam can carry. "Lower" aims at the 5 % fractile of tests.

    Attributes:
        mass_loss: As given, or else from the crack width; a fraction.
        crack_width: As given, or else estimated from the mass loss, mm. An estimate of 3 mm means
            that the cover has spalled.
        bond_ratio: The bond strength over that of the sound bar.
        steel_force: The force that yields the corroded bars, N.
        anchorage_force: The force that their ends can hold, N; infinite if no length was given.
        moment_sound: The moment of the same beam and anchorage without corrosion, N mm.
        moment: The best estimate, N mm.
        moment_lower: Its lower bound, which includes the doubt about the sound beam, N mm.
        ratio: ``moment`` over ``moment_sound``.
        ratio_lower: The lower bound of that ratio.
        mode: What fails first, by the estimates: ``"yield"``, ``"crushing"``, ``"anchorage"`` or
            ``"lap"``; or ``"shear"``, if one load at the shear span would fail it before that.
        notes: Each assumption, and each input outside the tested range, parted by semicolons. The
            cautions that matter come first.
        shear: The best estimate of the shear strength, N; NaN without a shear span.
        shear_lower: Its lower bound, N.
        utilisation: A demand over its lower bound, the greater for moment and shear; NaN with no
            demand. Above 1, the beam is not shown to be adequate.
        governs: What gives that utilisation: ``"bending"``, ``"anchorage"``, ``"lap"`` or
            ``"shear"``; empty with no demand.
        not_checked: Those of shear, the anchorage and a pitted bar's ductility that may govern
            unseen, parted by semicolons. Fatigue and deflection are never checked.
    """

    mass_loss: Values
    crack_width: Values
    bond_ratio: Values
    steel_force: Values
    anchorage_force: Values
    moment_sound: Values
    moment: Values
    moment_lower: Values
    ratio: Values
    ratio_lower: Values
    mode: str | NDArray[np.str_]
    notes: str | NDArray[np.object_]
    shear: Values = np.nan
    shear_lower: Values = np.nan
    utilisation: Values = np.nan
    governs: str | NDArray[np.str_] = ""
    not_checked: str | NDArray[np.object_] = ""


def assess_beam(
    bar: Bar,
    concrete: Concrete,
    width: ArrayLike,
    height: ArrayLike,
    bar_count: ArrayLike,
    *,
    mass_loss: ArrayLike | None = None,
    crack_width: ArrayLike | None = None,
    anchorage_length: ArrayLike | None = None,
    hooked: ArrayLike = False,
    plain: ArrayLike = False,
    stirrups: Stirrups | None = None,
    method: Method | None = None,
    constants: Constants | None = None,
) -> Assessment:
    """The residual moment of a rectangular beam or slab strip, with its lower bound.

    This describes a :class:`~bondlib.Beam`, and passes it to :func:`assess_member`. Call that
    yourself for a flange, a lap, a pit, shear or a demand. Input outside the tested range is named
    in the result's ``notes``; read them.

    Args:
        bar: One sound tension bar, with its clear cover.
        concrete: Its mean values.
        width: In mm.
        height: Overall, mm.
        bar_count: Tension bars. It may be fractional, for a strip.
        mass_loss: The mean of the tension bars near the critical section, as a fraction.
        crack_width: Along the bars, mm. With a mass loss too, it can only lower the result.
        anchorage_length: From the critical section to the bar's end, mm. Without it the anchorage
            is not checked.
        hooked: Whether the bars end in hooks.
        plain: Whether they have no ribs.
        stirrups: One closed stirrup, whose two legs all the bars share, unless it states its own
            ``legs_per_bar``.
        method: In place of the default one.
        constants: In place of the method's own.

    Returns:
        An :class:`Assessment`.

    >>> from bondlib import Bar, Concrete
    >>> result = assess_beam(Bar(20, 35), Concrete(33), 300, 500, 4, mass_loss=0.1)
    >>> print(*(step for step in result.steps if step.symbol == "A_x"))
    A_x = A_s × (1 − X) = 1256.6 × (1 − 0.1) = 1131 mm²
    """
    beam = Beam(
        bar,
        concrete,
        width,
        height,
        bar_count,
        anchorage_length=anchorage_length,
        hooked=hooked,
        plain=plain,
        stirrups=stirrups,
    )
    method = chosen(method, constants)
    return assess_member(beam, mass_loss=mass_loss, crack_width=crack_width, method=method)


def assess_member(
    beam: Beam,
    *,
    mass_loss: ArrayLike | None = None,
    crack_width: ArrayLike | None = None,
    residual_diameter: ArrayLike | None = None,
    pit_depth: ArrayLike | None = None,
    stirrup_loss: ArrayLike | None = None,
    spalled: ArrayLike = False,
    moment_demand: ArrayLike | None = None,
    shear_demand: ArrayLike | None = None,
    method: Method | None = None,
) -> Assessment:
    """The residual moment and shear of a beam, with their lower bounds.

    Each beam needs at least one of the first four measures. In an array, NaN marks a number that
    was not measured.

    Args:
        beam: The sound beam, or an array of them.
        mass_loss: The mean of the tension bars near the critical section, as a fraction.
        crack_width: Along the bars, mm. Beside a mass loss, it can only lower the result.
        residual_diameter: The mean of the cleaned bars, mm. Beside a mass loss, the worse counts.
            Up to 5 % above the nominal diameter is read as no loss, with a note.
        pit_depth: Of the deepest pit, below the cleaned surface around it, mm. Every bar is taken
            to have one.
        stirrup_loss: The mass loss of the stirrups, as a fraction. Without it they confine the
            bars as if sound, and for shear they have the main bars' depth of corrosion, or twice
            that in the lower bound.
        spalled: Whether the cover has come off the bars, or sounds hollow, where they are anchored.
        moment_demand: At the critical section, N mm. Include your own load factors.
        shear_demand: At the support, N. It is checked only if the beam has a shear span.
        method: In place of the default one.

    Returns:
        An :class:`Assessment`.
    """
    require_kind("beam", beam, Beam)
    warn_if_coated(beam)
    site = inspected(
        beam,
        mass_loss=mass_loss,
        crack_width=crack_width,
        residual_diameter=residual_diameter,
        pit_depth=pit_depth,
        stirrup_loss=stirrup_loss,
        spalled=spalled,
        moment_demand=moment_demand,
        shear_demand=shear_demand,
    )
    method = chosen(method)
    shape = site.mass_loss.shape
    is_long_list = len(shape) == 1 and shape[0] > _BATCH and beam.shape == shape
    # A user's own law may hold a value for each beam, and so must see them all at once.
    if is_long_list and is_named(method):
        return _in_batches(beam, site, method)
    return _assessed(beam, site, method)


def _in_batches(beam: Beam, site: Inspection, method: Method) -> Assessment:
    parts = []
    for start in range(0, len(site.mass_loss), _BATCH):
        rows = slice(start, start + _BATCH)
        found = Inspection._make(measure[rows] for measure in site)
        parts.append(vars(_assessed(beam.take(rows), found, method)))
    columns = {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}
    return Assessment(**columns)


def _assessed(beam: Beam, site: Inspection, method: Method) -> Assessment:
    shape = site.mass_loss.shape
    chain = Chain(beam, method, stirrup_loss=site.stirrup_loss, spalled=site.spalled)

    sound = chain.sound()
    found = add_inspection(chain, site)
    best = _best_estimate(chain, found, sound)
    worst, lower = method.bounds.lower_bound(chain, found, sound, best)
    bound = lower[-1]
    in_shear = shear.strength(best, worst, chain.method.shear_law) if chain.checks_shear else []

    loaded = bound.branch("The demand")
    strength = strength_lower = np.array(np.nan)
    if in_shear:
        loaded.use("V_lower", in_shear[-1].find("V_lower"))
        strength = np.where(beam.gives("shear_span"), in_shear[0]["V"], np.nan)
        strength_lower = np.where(beam.gives("shear_span"), loaded["V_lower"], np.nan)
    utilisations = demand.add_utilisations(loaded, site)
    shears_first = strength * beam.filled("shear_span") < best["M_est"]
    best.note("SHEAR fails before this moment is reached, under a load at that span", shears_first)

    def column(values: ArrayLike) -> Any:
        return np.array(np.broadcast_to(values, shape))

    result = Assessment(
        mass_loss=column(best["X"]),
        crack_width=column(np.where(np.isnan(site.crack_width), best["w_X"], site.crack_width)),
        bond_ratio=column(best["r_b"]),
        steel_force=column(best["F_y"]),
        anchorage_force=column(force(best, "F_a")),
        moment_sound=column(sound["M"]),
        moment=column(best["M_est"]),
        moment_lower=column(bound["M_lower"]),
        ratio=column(best["r"]),
        ratio_lower=column(bound["r_lower"]),
        mode=column(np.where(shears_first, "shear", mode(best))),
        notes=notes.worded(notes.cases(best, site, method), shape),
        shear=column(strength),
        shear_lower=column(strength_lower),
        utilisation=column(np.fmax(*utilisations)),
        governs=column(demand.governing(*utilisations, _limit_of_the_bound(best, bound))),
        not_checked=notes.worded(notes.not_checked(best), shape),
    )
    if not shape:
        stages = [*chain.fixed, sound, found, best, *lower, *in_shear, loaded]
        object.__setattr__(result, "_steps", tuple(step for one in stages for step in one.steps))
    return result


def _limit_of_the_bound(best: Case, bound: Case) -> NDArray[np.str_]:
    """Bond, if it limits the estimate or if its doubt sets the lower moment; otherwise bending."""
    is_bond = np.minimum(force(best, "F_a"), force(best, "F_l")) <= best["F"]
    if "M_weak" in bound:
        is_bond = is_bond | (bound["M_weak"] < bound["M_t"])
    weaker_end = np.where(force(best, "F_l") < force(best, "F_a"), "lap", "anchorage")
    return np.where(is_bond, weaker_end, "bending")


def warn_if_coated(beam: Beam) -> None:
    """No law of the default method knows of coatings."""
    warn_if(beam.bar.coating != "uncoated", "The assessment takes every bar as uncoated.")


def _best_estimate(chain: Chain, found: Case, sound: Case) -> Case:
    case = found.branch("The best estimate")
    source = "Measured, or else inferred from the crack"
    is_measured = has_measured_loss(found)
    case.step("X", "Mass loss", "X_m", source=source, when=is_measured, otherwise="X_w")
    chain.corroded(case)
    case.use("M_0", sound.find("M"))
    require(sound["M"] > 0, "the method must give the sound beam a moment", sound["M"])
    case.step("r", "Residual ratio", "min(M / M_0, 1)", source="Rust never counts as a gain")
    case.step("M_est", "Best estimate", "r * M_0", "N mm")
    return case
