"""A method's crack law by itself, in both directions, for a bar without its beam."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, number, plain, warn_if
from bondlib._results import Result
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain
from bondlib.assess.crack_law import CrackBand
from bondlib.assess.method import Method, chosen
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.member import Beam

# The band does not depend on the concrete, but a beam needs one.
_ANY_CONCRETE = Concrete(30)


@dataclass(frozen=True, eq=False)
class CrackWidths(Result):
    """The widths that a crack may have. Each stops where the cover counts as spalled.

    Attributes:
        narrow: The narrow edge of the published tests, mm.
        estimate: The width that the assessment uses, mm.
        wide: The wide edge of the published laws, mm.
    """

    narrow: Values
    estimate: Values
    wide: Values


def crack_band(bar: Bar, mass_loss: ArrayLike) -> CrackWidths:
    """The range of widths of the crack along a corroded bar, by :class:`CrackBand`.

    Args:
        bar: Its diameter and cover are used.
        mass_loss: A fraction.

    Returns:
        The :class:`CrackWidths`. A width of 3 mm means that the cover has spalled.

    >>> from bondlib import Bar
    >>> widths = crack_band(Bar(20, 35), mass_loss=0.19)  # a penetration of 1 mm
    >>> round(widths.narrow, 2), round(widths.estimate, 2), widths.wide
    (0.58, 1.3, 3.0)
    """
    law = CrackBand()
    case = _corroded(_in_a_prism(bar, _ANY_CONCRETE, Method()), mass_loss)
    estimate = law(case)
    narrow, wide = law.edges(case)
    return CrackWidths(
        narrow=_filled(narrow.value, case),
        estimate=_filled(estimate.value, case),
        wide=_filled(wide.value, case),
    )


def crack_width(
    bar: Bar, concrete: Concrete, mass_loss: ArrayLike, *, method: Method | None = None
) -> Values:
    """The estimated width of the crack along a corroded bar. :func:`crack_band` gives its range.

    Args:
        bar: Its diameter and cover are used.
        concrete: The default law makes no use of it.
        mass_loss: A fraction.
        method: Its crack law is used in place of the default one.

    Returns:
        The width in mm, which is zero until the cover has cracked through.

    Warns:
        RangeWarning: If the cover counts as spalled. The width at which it does is returned.

    >>> from bondlib import Bar, Concrete
    >>> round(crack_width(Bar(20, 35), Concrete(30), mass_loss=0.19), 2)
    1.3
    """
    chain = _in_a_prism(bar, concrete, method)
    law = chain.method.crack_law
    case = _corroded(chain, mass_loss)
    width = case.ask(law, "w_X", "Crack width", "mm").value
    warn_if(width >= _spalled_width(law), "The cover has spalled, so no wider crack is given.")
    return _filled(width, case)


def mass_loss_from_crack_width(
    bar: Bar, concrete: Concrete, crack_width: ArrayLike, *, method: Method | None = None
) -> Values:
    """The estimated mass loss behind a crack of this width.

    **This is a weak measure.** Rust that washes out leaves a narrow crack over a thin bar, and the
    lower bound of :func:`assess_beam` allows for that.

    Args:
        bar: Its diameter and cover are used.
        concrete: The default law makes no use of it.
        crack_width: In mm. Zero gives the loss at which the cover cracks through.
        method: Its crack law is used in place of the default one.

    Returns:
        A fraction, at most 1.

    Warns:
        RangeWarning: If the cover counts as spalled. The loss at which it does is returned.

    >>> from bondlib import Bar, Concrete
    >>> round(mass_loss_from_crack_width(Bar(20, 35), Concrete(30), crack_width=1.3), 3)
    0.19
    """
    width = number("crack_width", crack_width, at_least=0)
    chain = _in_a_prism(bar, concrete, method)
    broadcast(**{"bar and concrete": np.empty(chain.start.shape)}, crack_width=width)
    case = chain.start.branch("Cracked")
    case.given("w_m", "Crack width", width, "mm")
    is_spalled = width > _spalled_width(chain.method.crack_law)
    warn_if(is_spalled, "The cover has spalled, and the bar may have lost more than this.")
    return _filled(np.maximum(chain.add_loss_from_crack(case).value, chain.loss_at_onset()), case)


def _in_a_prism(bar: Bar, concrete: Concrete, method: Method | None) -> Chain:
    """A law is told about a beam, so the bar gets a square one with its cover all round."""
    require_bar_and_concrete(bar, concrete)
    side = 2 * bar.outer_radius
    return Chain(Beam(bar, concrete, width=side, height=side, bar_count=1), chosen(method))


def _corroded(chain: Chain, mass_loss: ArrayLike) -> Case:
    loss = number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1)
    broadcast(**{"bar and concrete": np.empty(chain.start.shape)}, mass_loss=loss)
    case = chain.start.branch("Corroded")
    case.given("X", "Mass loss", loss)
    return case


def _filled(values: Values, case: Case) -> Values:
    return plain(np.array(np.broadcast_to(values, case.shape)))


def _spalled_width(law: object) -> float:
    return getattr(law, "spalled_width", np.inf)
