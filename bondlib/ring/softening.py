"""The stress that a crack in concrete still carries as it opens."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import (
    Array,
    Values,
    broadcast,
    number,
    plain,
    require,
    require_kind,
    single,
    warn_if,
)
from bondlib.materials import Concrete, Description

#: Share of the tensile strength left at the bend of the bilinear law.
KNEE = 0.15
# A sampled law should end below this share of the tensile strength.
_NEGLIGIBLE_STRESS_RATIO = 0.001
# No concrete carries stress across a wider crack, mm. It catches a width given in micrometres.
_WIDEST_BRIDGED_CRACK = 5


@dataclass(frozen=True, init=False, eq=False)
class Softening(Description):
    """A softening law: straight lines between points, and level beyond the last.

    Call it with a crack width to get the stress over the tensile strength. Tepfers' stress-free
    crack is ``Softening([0], [0])``, and his plastic one ``Softening([0], [1])``.

    Args:
        widths: Widths of one crack, rising from 0, mm. The points run along the last axis; any
            other axes are cases.
        stress_ratios: Stress over tensile strength at each width, never rising.

    >>> from bondlib.ring import Softening
    >>> Softening([0, 0.1], [1, 0])([0.025, 0.2])
    array([0.75, 0.  ])
    """

    widths: Array
    stress_ratios: Array

    def __init__(self, widths: ArrayLike, stress_ratios: ArrayLike) -> None:
        w, s = broadcast(
            widths=np.atleast_1d(number("widths", widths)),
            stress_ratios=np.atleast_1d(
                number("stress_ratios", stress_ratios, at_least=0, at_most=1)
            ),
        )
        if w.shape[-1] == 0:
            raise ValueError("widths must hold at least one point")
        require(w[..., 0] == 0, "widths must start at 0", w[..., 0])
        require(np.diff(w) > 0, "widths must rise", w[..., 1:])
        require(np.diff(s) <= 0, "stress_ratios must never rise", s[..., 1:])
        object.__setattr__(self, "widths", w)
        object.__setattr__(self, "stress_ratios", s)

    @classmethod
    def bilinear(
        cls, concrete: Concrete, w_cr: ArrayLike | None = None, w_u: ArrayLike | None = None
    ) -> Softening:
        """The law that falls in two straight lines: to 0.15 ``ft``, and then to nothing.

        The defaults follow CEB-FIP Model Code 1990, as reported by Chen and Nepal (2018), Table 1,
        and enclose the concrete's fracture energy. If one width is given, the other keeps its
        default proportion to it.

        Args:
            concrete: Its ``ft``, fracture energy and aggregate size set the default widths.
            w_cr: Crack width at the bend, mm.
            w_u: Crack width at which no stress is left, mm.

        >>> from bondlib import Concrete
        >>> from bondlib.ring import Softening
        >>> Softening.bilinear(Concrete(38)).widths.round(3)
        array([0.   , 0.046, 0.34 ])
        """
        bend, end = np.broadcast_arrays(*bilinear_widths(concrete, w_cr, w_u))
        return cls(np.stack([np.zeros_like(end), bend, end], axis=-1), [1, KNEE, 0])

    @classmethod
    def from_function(
        cls, law: Callable[[float], float], last_width: float, points: int = 200
    ) -> Softening:
        """Sample any law of crack width up to ``last_width``, most closely near zero.

        The stress at ``last_width`` holds for all wider cracks, so it should be next to nothing.

        Args:
            law: Takes one crack width in mm, and returns the stress over the tensile strength.
            last_width: The widest crack to sample, mm.
            points: The number of samples.

        >>> import numpy as np
        >>> from bondlib.ring import Softening
        >>> round(Softening.from_function(lambda w: np.exp(-w / 0.05), 0.6)(0.05), 3)
        0.368
        """
        count = int(single("points", points, at_least=2))
        widths = single("last_width", last_width, above=0) * np.linspace(0, 1, count) ** 2
        sampled = cls(widths, [law(width) for width in widths])
        last = sampled.stress_ratios[-1]
        warn_if(
            last > _NEGLIGIBLE_STRESS_RATIO,
            "The law still has stress at last_width, and keeps it at any width.",
        )
        return sampled

    def __call__(self, width: ArrayLike) -> Values:
        """The stress over the tensile strength, across a crack of this width in mm."""
        w = number("width", width, at_least=0)[..., None]
        opened = np.clip((w - self.widths[..., :-1]) / np.diff(self.widths), 0, 1)
        lost = (opened * np.diff(self.stress_ratios)).sum(axis=-1)
        return plain(np.maximum(self.stress_ratios[..., 0] + lost, 0))


def bilinear_widths(
    concrete: Concrete, w_cr: ArrayLike | None, w_u: ArrayLike | None
) -> tuple[Array, Array]:
    """The checked widths of :meth:`Softening.bilinear`."""
    require_kind("concrete", concrete, Concrete)
    # The code's factors are recalled, not checked. The paper's widths imply 7.77 at 10 mm.
    end_factor = np.interp(concrete.aggregate, [8, 16, 32], [8, 7, 5])
    # This share makes the area under the law equal to the fracture energy.
    bend_share = 2 / end_factor - KNEE
    bend = None if w_cr is None else number("w_cr", w_cr, above=0)
    if w_u is not None:
        end = number("w_u", w_u, above=0)
    elif bend is not None:
        end = bend / bend_share
    else:
        end = np.asarray(end_factor * concrete.fracture_energy / concrete.ft)
    bend, end = broadcast(w_cr=bend_share * end if bend is None else bend, w_u=end)
    require(bend <= end / 2, "w_cr must be at most half of w_u", bend)
    warn_if(
        end > _WIDEST_BRIDGED_CRACK,
        "No concrete carries stress across a crack as wide as w_u; is it in mm?",
    )
    return bend, end
