"""From what an inspection found to the best estimate and its lower bound."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, measured, require, require_kind, warn_if
from bondlib._results import Result
from bondlib.assess import bounds, first_bounds, notes
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain, anchorage_force, has_measured_loss, mode
from bondlib.assess.method import Constants, Method, chosen
from bondlib.materials import Bar, Concrete, Stirrups
from bondlib.member import Beam
from bondlib.working import Step

#: By a method's ``bounds``: the module that holds its statistical model.
BOUNDS = {"0.2": bounds, "0.1": first_bounds}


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
        mode: What limits the estimate: ``"yield"``, ``"crushing"`` or ``"anchorage"``.
        notes: Each assumption, and each input outside the tested range, parted by semicolons.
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

    This describes a :class:`~bondlib.Beam`, and passes it to :func:`assess_member`. Input outside
    the tested range is named in the result's ``notes``; read them.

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
    method: Method | None = None,
) -> Assessment:
    """The residual moment of a beam, with its lower bound. Top bars are ignored.

    Each beam needs a mass loss, a crack width or both. In an array, NaN marks one that was not
    measured.

    Args:
        beam: The sound beam, or an array of them.
        mass_loss: The mean of the tension bars near the critical section, as a fraction.
        crack_width: Along the bars, mm. With a mass loss too, it can only lower the result.
        method: In place of the default one.

    Returns:
        An :class:`Assessment`.
    """
    require_kind("beam", beam, Beam)
    warn_if_coated(beam)
    loss, width = _inspected(beam, mass_loss, crack_width)
    chain = Chain(beam, chosen(method))

    sound = chain.sound()
    found = _inspection(chain, loss, width)
    best = _best_estimate(chain, found, sound)
    lower = BOUNDS[chain.method.bounds].lower_bound(chain, found, sound, best)

    def column(values: ArrayLike) -> Any:
        return np.array(np.broadcast_to(values, loss.shape))

    result = Assessment(
        mass_loss=column(best["X"]),
        crack_width=column(np.where(np.isnan(width), best["w_X"], width)),
        bond_ratio=column(best["r_b"]),
        steel_force=column(best["F_y"]),
        anchorage_force=column(anchorage_force(best)),
        moment_sound=column(sound["M"]),
        moment=column(best["M_est"]),
        moment_lower=column(lower[-1]["M_lower"]),
        ratio=column(best["r"]),
        ratio_lower=column(lower[-1]["r_lower"]),
        mode=column(mode(best)),
        notes=notes.worded(notes.cases(best, loss, width, chain.method), loss.shape),
    )
    if not loss.shape:
        stages = [chain.start, sound, found, best, *lower]
        object.__setattr__(result, "_steps", tuple(step for one in stages for step in one.steps))
    return result


def warn_if_coated(beam: Beam) -> None:
    """No law of the default method knows of coatings."""
    warn_if(beam.bar.coating != "uncoated", "The assessment takes every bar as uncoated.")


def _inspected(
    beam: Beam, mass_loss: ArrayLike | None, crack_width: ArrayLike | None
) -> tuple[Array, Array]:
    """Both measures, checked and in the result's shape, with NaN where one is missing."""
    if mass_loss is None and crack_width is None:
        raise ValueError("mass_loss or crack_width must be given")
    loss, width, _ = broadcast(
        mass_loss=measured("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        crack_width=measured("crack_width", crack_width, at_least=0),
        beam=np.empty(beam.shape),
    )
    is_measured = ~np.isnan(loss) | ~np.isnan(width)
    require(is_measured, "mass_loss or crack_width must be given for every beam", loss)
    return loss, width


def _inspection(chain: Chain, loss: Array, width: Array) -> Case:
    """The measurements ``X_m`` and ``w_m``, and the loss ``X_w`` that the crack implies."""
    case = chain.start.branch("The inspection")
    if not np.isnan(loss).all() or not loss.size:
        case.given("X_m", "Measured mass loss", loss)
    if not np.isnan(width).all() or not width.size:
        case.given("w_m", "Measured crack width", width, "mm")
        chain.add_loss_from_crack(case)
        no_crack = "No crack is no evidence of corrosion"
        case.step("X_w", "Mass loss inferred", "X_c", source=no_crack, when=width > 0)
    return case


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
