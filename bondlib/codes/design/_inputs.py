"""Checks on what every design rule takes."""

from __future__ import annotations

from typing import Literal, get_args

from numpy.typing import ArrayLike

from bondlib._checks import Array, flag, number, one_of, require, require_kind
from bondlib.materials import MOST_FC, Bar

End = Literal["straight", "hook", "head"]

# Beyond any reinforcing steel, so that it catches psi and Pa.
_MOST_STRESS = 3000
_MOST_IN_A_BUNDLE = 4


def checked_strengths(
    bar: Bar, fck: ArrayLike, steel_stress: ArrayLike, good_bond: bool, fck_name: str = "fck"
) -> tuple[Array, Array]:
    """Check the inputs that all the rules share, and return ``fck`` and ``steel_stress``."""
    require_kind("bar", bar, Bar)
    flag("good_bond", good_bond)
    return (
        number(fck_name, fck, above=0, below=MOST_FC),
        number("steel_stress", steel_stress, above=0, below=_MOST_STRESS),
    )


def checked_bundle(bundle: ArrayLike) -> Array:
    """The number of bars in a bundle."""
    count = number("bundle", bundle, at_least=1, at_most=_MOST_IN_A_BUNDLE)
    require(count % 1 == 0, "bundle must be a whole number", count)
    return count


def check_case(
    end: End, compression: bool, *, ends: tuple[End, ...], has_compression: bool, why: str
) -> None:
    """Refuse an end or a sense of stress that the rule does not offer, and say ``why``."""
    one_of("end", end, get_args(End))
    if end not in ends:
        raise ValueError(f"end must be {' or '.join(map(repr, ends))}, because {why}; got {end!r}")
    if flag("compression", compression) and not has_compression:
        raise ValueError(f"compression must be False, because {why}")
