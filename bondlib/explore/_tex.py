"""SymPy expressions as an engineer would write them. Only the look changes, never the value."""

from itertools import combinations
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

# Ordinary sizes of the book's symbols. They decide which way round a bracket is written, so that
# it is positive: (1 - nu) rather than -(nu - 1).
_TYPICAL = {
    **{"nu": 0.2, "xi": 0.5, "lambda": 0.5, "alpha": 0.4, "kappa": 3},
    **{"R_i": 8, "r": 20, "R_c": 30, "R_o": 68, "x": 0.1, "d_c": 0.05, "u_c": 0.02},
    **{"l_0": 80, "a": 1, "U_b": 50},
}


def tex(expression: Any) -> str:
    return _Printer({"ln_notation": True}).doprint(sympy.sympify(expression))


def tidy_factors(product: Any) -> tuple[Any, list[Any]]:
    """A rational coefficient and factors: brackets positive, and (a - b)(a + b) merged."""
    coefficient, rest = product.as_coeff_Mul(rational=True)
    brackets = []
    others = []
    for factor in rest.as_ordered_factors():
        base, power = factor.as_base_exp()
        if not (base.is_Add and power.is_Integer):
            others.append(factor)
            continue
        if _is_typically_negative(base):
            coefficient = coefficient * sympy.S.NegativeOne**power
            base = -base
        brackets.append((_gather_poisson_terms(base), power))
    for one, other in combinations(list(brackets), 2):
        if one in brackets and other in brackets and one != other and one[1] == other[1]:
            merged = sympy.expand(one[0] * other[0])
            if merged.is_Add and len(one[0].args) == len(other[0].args) == len(merged.args) == 2:
                brackets.remove(one)
                brackets[brackets.index(other)] = (merged, one[1])
    return coefficient, [*others, *(base**power for base, power in brackets)]


def _is_typically_negative(bracket: Any) -> bool:
    sizes = {s: _TYPICAL[s.name] for s in bracket.free_symbols if s.name in _TYPICAL}
    return not bracket.has(AppliedUndef) and bracket.subs(sizes).is_negative is True


def _gather_poisson_terms(bracket: Any) -> Any:
    symbols = sorted(bracket.free_symbols, key=str)
    radii = [symbol for symbol in symbols if symbol.name.startswith("R_")]
    if not radii or "nu" not in map(str, symbols):
        return bracket
    gathered = sympy.collect(bracket, radii, sympy.factor)
    return gathered if gathered.is_Add else bracket


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Mul(self, product: Any) -> str:
        if not product.is_Mul:  # SymPy sends a lone reciprocal here too
            return super()._print_Mul(product)
        coefficient, factors = tidy_factors(product)
        above = [sympy.Integer(abs(coefficient.p))]
        below = [sympy.Integer(coefficient.q)]
        for factor in factors:
            if factor.is_Pow and factor.exp.is_Number and factor.exp < 0:
                below.append(factor.base**-factor.exp)
            else:
                above.append(factor)
        above = [factor for factor in above if factor != 1]
        below = [factor for factor in below if factor != 1]
        sign = "- " if coefficient < 0 else ""
        if not below:
            return sign + self._side_by_side(above, alone=False)
        return rf"{sign}\frac{{{self._side_by_side(above)}}}{{{self._side_by_side(below)}}}"

    def _side_by_side(self, factors: list[Any], alone: bool = True) -> str:
        text = ""
        for factor in factors:
            part = self._print(factor)
            if (factor.is_Add and not (alone and len(factors) == 1)) or (text and part[0] == "-"):
                part = rf"\left({part}\right)"
            text += (r" \cdot " if text and part[0].isdigit() else " ") + part
        return text.strip() or "1"

    def _print_Add(self, total: Any, order: Any = None) -> str:
        terms = [(self._print(term), term) for term in total.as_ordered_terms()]
        # The highest derivative leads, then a plain number, then a plain symbol; never a minus.
        terms.sort(key=lambda t: (-_order(t[1]), not t[1].is_Number, not _is_bare(t[1])))
        positive = [place for place, (text, _) in enumerate(terms) if not text.startswith("-")]
        terms.insert(0, terms.pop(min(positive, default=0)))
        return " ".join(" + ".join(text for text, _ in terms).replace("+ -", "- ").split())

    def _print_Function(self, function: Any, exp: str | None = None) -> str:
        if not (isinstance(function, AppliedUndef) and all(a.is_Symbol for a in function.args)):
            return super()._print_Function(function, exp)
        name = self._print(sympy.Symbol(function.func.__name__))
        return name if exp is None else f"{name}^{{{exp}}}"

    def _print_Derivative(self, derivative: Any) -> str:
        if isinstance(derivative.expr, AppliedUndef) and len(derivative.expr.args) == 1:
            return "{" + self._print(derivative.expr) + "'" * derivative.derivative_count + "}"
        return super()._print_Derivative(derivative)


def _is_bare(term: Any) -> bool:
    return bool(term.is_Symbol or (-term).is_Symbol)


def _order(term: Any) -> int:
    return max((int(d.derivative_count) for d in term.atoms(sympy.Derivative)), default=0)
