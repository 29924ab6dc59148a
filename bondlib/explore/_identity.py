"""Whether two SymPy expressions are the same function."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

_POINTS = 6
_DIGITS = 40
_EXACT = 1e-25


def difference(shown: Any, derived: Any, near: Mapping[Any, float], rtol: float | None) -> str:
    """Why the two are not known to be equal, or an empty text if they are.

    Numbers go first, because they refute a wrong form at once, where algebra may search for
    minutes. With ``near`` or ``rtol``, they also have the last word.
    """
    shown, derived = _as_algebra(shown, derived)
    for point in _points(shown.free_symbols | derived.free_symbols, near):
        ours = shown.xreplace(point).evalf(_DIGITS)
        theirs = derived.xreplace(point).evalf(_DIGITS)
        is_finite = ours.is_finite and theirs.is_finite
        if not is_finite or abs(ours - theirs) > (rtol or _EXACT) * abs(theirs) + _EXACT:
            place = ", ".join(f"{symbol} = {float(value):.4g}" for symbol, value in point.items())
            return f"it gives {ours.evalf(6)} where SymPy's gives {theirs.evalf(6)}, at {place}"
    if near or rtol or any(form == 0 for form in _forms(shown - derived)):
        return ""
    return "the numbers agree, but SymPy cannot reduce the difference to zero; give near="


def _as_algebra(*expressions: Any) -> list[Any]:
    """Decimals become fractions. An unknown function, slope or integral becomes a free symbol."""
    done = [sp.sympify(expression).doit() for expression in expressions]
    fractions = {
        value: sp.Rational(f"{float(value):.13g}") for value in sp.Tuple(*done).atoms(sp.Float)
    }
    done = [one.xreplace(fractions) for one in done]
    unknowns = sp.Tuple(*done).atoms(sp.Integral, sp.Derivative, AppliedUndef)
    stand_ins = {unknown: sp.Symbol(str(unknown), real=True) for unknown in unknowns}
    return [one.xreplace(stand_ins) for one in done]


def _points(symbols: set[Any], near: Mapping[Any, float]) -> Iterator[dict[Any, Any]]:
    generator = np.random.default_rng(0)
    for _ in range(_POINTS):
        point = {}
        for symbol in sorted(symbols, key=str):
            if symbol in near:
                value = near[symbol] * generator.uniform(0.95, 1.05)
            else:
                value = generator.uniform(0.2, 1.4) * (-1 if symbol.is_negative else 1)
            point[symbol] = sp.Float(value, 2 * _DIGITS)
        yield point


def _forms(gap: Any) -> Iterator[Any]:
    """Rewritings of a difference, the cheapest first."""
    yield gap
    yield sp.expand(sp.numer(sp.together(gap)))
    yield sp.simplify(gap)
    yield sp.simplify(gap.rewrite(sp.exp))
