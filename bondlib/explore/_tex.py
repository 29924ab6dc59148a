"""SymPy expressions as an engineer would write them. Only the look changes, never the value."""

from itertools import combinations
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

# Ordinary sizes of the book's symbols. They decide which way round a bracket is written, so that
# it is positive: (1 - nu) rather than -(nu - 1).
_TYPICAL = {
    **{"nu": 0.2, "xi": 0.5, "lambda": 0.5, "kappa": 3},
    **{"R_i": 8, "r": 20, "R_c": 30, "R_o": 68, "x": 0.1, "d_c": 0.05, "u_c": 0.02},
}


def tex(expression: Any) -> str:
    return _Printer({"ln_notation": True}).doprint(sympy.sympify(expression))


def tidy_product(product: Any) -> Any:
    """Make brackets positive, gather their Poisson terms, and merge (a - b)(a + b)."""
    coefficient, factors = product.as_coeff_mul()
    brackets, others = [], []
    for factor in factors:
        base, power = factor.as_base_exp()
        if not (base.is_Add and power.is_Integer):
            others.append(factor)
            continue
        if _is_typically_negative(base):
            coefficient, base = coefficient * (-1) ** power, -base
        if any(symbol.name == "nu" for symbol in base.free_symbols):
            radii = [symbol for symbol in base.free_symbols if symbol.name.startswith("R_")]
            base = sympy.collect(base, sorted(radii, key=str))
        brackets.append((base, power))
    for one, other in combinations(list(brackets), 2):
        if one in brackets and other in brackets and one[1] == other[1]:
            merged = sympy.expand(one[0] * other[0])
            if len(one[0].args) == len(other[0].args) == len(merged.args) == 2:
                brackets = [b for b in brackets if b not in (one, other)] + [(merged, one[1])]
    parts = [*others, *(base**power for base, power in brackets)]
    # Unevaluated, or SymPy would multiply the sign back into a lone bracket.
    return sympy.Mul._from_args(parts if coefficient == 1 else [coefficient, *parts])


def _is_typically_negative(bracket: Any) -> bool:
    sizes = {s: _TYPICAL[s.name] for s in bracket.free_symbols if s.name in _TYPICAL}
    if bracket.has(AppliedUndef):
        return False
    return bracket.subs(sizes).is_negative is True


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Mul(self, product: Any) -> str:
        tidy = tidy_product(product)
        if not tidy.is_Mul:
            return self._print(tidy)
        coefficient, rest = tidy.args[0], sympy.Mul._from_args(tidy.args[1:])
        if coefficient == -1 and rest.is_Add:
            return self._print(-rest)
        if coefficient == 1:
            return self._print(rest)
        return super()._print_Mul(tidy)

    def _print_Add(self, total: Any, order: Any = None) -> str:
        terms = [(self._print(term), term) for term in total.as_ordered_terms()]
        # Positive terms lead; among them a plain number, then the highest derivative.
        terms.sort(key=lambda t: (t[0].startswith("-"), not t[1].is_Number, -_order(t[1])))
        return " + ".join(text for text, _ in terms).replace("+ -", "- ")

    def _print_Function(self, function: Any, exp: str | None = None) -> str:
        if not (isinstance(function, AppliedUndef) and all(a.is_Symbol for a in function.args)):
            return super()._print_Function(function, exp)
        name = self._print(sympy.Symbol(function.func.__name__))
        return name if exp is None else f"{name}^{{{exp}}}"

    def _print_Derivative(self, derivative: Any) -> str:
        if isinstance(derivative.expr, AppliedUndef) and len(derivative.expr.args) == 1:
            return "{" + self._print(derivative.expr) + "'" * derivative.derivative_count + "}"
        return super()._print_Derivative(derivative)


def _order(term: Any) -> int:
    return max((int(d.derivative_count) for d in term.atoms(sympy.Derivative)), default=0)
