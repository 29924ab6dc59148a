"""One side of an equation, read from TeX into SymPy.

SymPy's own readers guess: they take ``f_t (a + b)`` for a function call, and pass over what they
do not know. A proof needs a reader that refuses whatever a person could read in two ways.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from bondlib.explore._statements import words_in

_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta kappa lambda mu nu xi
    rho sigma tau phi varphi chi psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega ell"""
_LETTERS = {f"\\{name}" for name in _GREEK.split()}
_ACCENTS = {r"\bar": "bar", r"\overline": "bar", r"\hat": "hat", r"\tilde": "tilde"}
_FUNCTIONS = {
    **{f"\\{name}": getattr(sp, name) for name in ("sin", "cos", "tan", "cot", "sec", "exp")},
    **{f"\\{name}": getattr(sp, name) for name in ("sinh", "cosh", "tanh", "coth")},
    **{r"\arcsin": sp.asin, r"\arccos": sp.acos, r"\arctan": sp.atan, r"\ln": sp.log},
    **{r"\min": sp.Min, r"\max": sp.Max, r"\log": lambda x: sp.log(x, 10)},
    **{r"\operatorname{erf}": sp.erf, r"\operatorname{erfc}": sp.erfc},
    **{r"\operatorname{arsinh}": sp.asinh, r"\operatorname{arcosh}": sp.acosh},
    r"\operatorname{artanh}": sp.atanh,
}
_CONSTANTS = {r"\pi": sp.pi, r"\infty": sp.oo, r"\mathrm{e}": sp.E}
_COMPARISONS = {"<": sp.Lt, r"\le": sp.Le, ">": sp.Gt, r"\ge": sp.Ge}
_BRACKETS = {"(": ")", "[": "]", "{": "}", r"\lvert": r"\rvert"}
_DIFFERENTIALS = {r"\mathrm{d}", r"\partial"}
_ENDINGS = {*_BRACKETS.values(), *_COMPARISONS, *_DIFFERENTIALS, "", "+", "-", ",", ".", "&", r"\\"}
_ENDINGS |= {r"\end{cases}"}


def plain_name(name: str) -> str:
    r"""One spelling for a symbol: ``p_\text{cr}`` and ``p_{cr}`` are both ``p_cr``."""
    name = re.sub(r"\\(?:text|mathrm)|[\\{}\s,]", "", name)
    return {"lamda": "lambda"}.get(name, name)


def read(tokens: list[str], meaning: Callable[[str], Any]) -> Any:
    """The expression that the tokens spell. ``meaning`` looks up each symbol by its name."""
    reader = _Reader(tokens, meaning)
    expression = reader.sum()
    reader.expect("")
    return expression


def meanings(known: Mapping[str, Any]) -> Callable[[str], Any]:
    """Look a name up, and name the alternatives if it is not there."""

    def meaning(name: str) -> Any:
        if name not in known:
            raise ValueError(
                f"the equation shows {name}, which is none of {', '.join(sorted(known))}; "
                "rename the symbol, or say what it stands for"
            )
        return known[name]

    return meaning


class _Reader:
    """Recursive descent: a sum of products of powers of atoms."""

    def __init__(self, tokens: list[str], meaning: Callable[[str], Any]) -> None:
        self.whole = " ".join(tokens)
        self.left = list(tokens)
        self.meaning = meaning

    def peek(self) -> str:
        return self.left[0] if self.left else ""

    def take(self) -> str:
        return self.left.pop(0) if self.left else ""

    def accept(self, token: str) -> bool:
        found = self.peek() == token
        if found:
            self.take()
        return found

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.refusal(f"expected {token or 'the end'}")

    def refusal(self, reason: str) -> ValueError:
        place = " ".join(self.left[:6]) or "its end"
        return ValueError(f"cannot read {self.whole}: {reason}, at {place}")

    def sum(self) -> Any:
        total = sp.S.Zero if self.peek() in ("+", "-") else self.product()
        while self.peek() in ("+", "-"):
            sign = -1 if self.take() == "-" else 1
            total += sign * self.product()
        return total

    def product(self) -> Any:
        value = self.power()
        has_divided = False
        while self.peek() not in _ENDINGS:
            if self.accept("/"):
                value /= self.power()
                has_divided = True
            elif self.accept(r"\times"):
                value *= self.power()
                has_divided = False
            elif has_divided:
                raise self.refusal("a/b c can be read in two ways, so add brackets")
            elif self.peek()[0].isdigit():
                raise self.refusal(r"a number that follows a factor needs \times")
            else:
                value *= self.power()
        return value

    def power(self) -> Any:
        base = self.atom()
        if not self.accept("^"):
            return base
        return base * sp.pi / 180 if self.accept(r"\circ") else base ** self.argument()

    def argument(self) -> Any:
        """As in TeX: a braced group, or else a single character or command."""
        self.split_digits()
        if self.peek() == "{" or not self.at_symbol():
            return self.atom()
        return self.meaning(plain_name(self.take()))

    def split_digits(self) -> None:
        if len(self.peek()) > 1 and self.peek()[0].isdigit():
            digits = self.take()
            self.left[:0] = [digits[0], digits[1:]]

    def at_symbol(self) -> bool:
        token = self.peek()
        return token in _LETTERS or token in _ACCENTS or (len(token) == 1 and token.isalpha())

    def atom(self) -> Any:
        if self.at_symbol():
            return self.symbol()
        if self.peek()[:1].isdigit():
            return sp.Rational(self.take())
        if self.peek() in _CONSTANTS:
            return _CONSTANTS[self.take()]
        if self.peek() in _BRACKETS:
            opening = self.take()
            inside = self.sum()
            self.expect(_BRACKETS[opening])
            return sp.Abs(inside) if opening == r"\lvert" else inside
        if self.peek() in _FUNCTIONS:
            return self.function()
        constructs = {
            r"\frac": self.fraction,
            r"\sqrt": self.root,
            r"\int": self.integral,
            r"\begin{cases}": self.cases,
        }
        if self.peek() not in constructs:
            raise self.refusal("this notation is not known")
        return constructs[self.take()]()

    def symbol(self) -> Any:
        name = self.take()
        if name in _ACCENTS:
            name = f"{self.spelling()}{_ACCENTS[name]}"
        primes = self.count_primes()
        if self.accept("_"):
            name = f"{name}_{self.spelling()}"
        primes += self.count_primes()
        value = self.meaning(plain_name(name))
        if not primes:
            return value
        if len(value.args) != 1:
            raise self.refusal(f"{name} has a prime, but is not a function of one variable")
        return value.diff(value.args[0], primes)

    def count_primes(self) -> int:
        primes = 0
        while self.accept("'"):
            primes += 1
        return primes

    def spelling(self) -> str:
        self.split_digits()
        if not self.accept("{"):
            return self.take()
        letters = ""
        while self.peek() not in ("}", ""):
            letters += self.spelling()
        self.expect("}")
        return letters

    def function(self) -> Any:
        name = self.take()
        if name == r"\log" and not (self.accept("_") and self.spelling() == "10"):
            raise self.refusal(r"write \ln or \log_{10}")
        exponent = self.argument() if self.accept("^") else 1
        if self.peek() in ("(", "["):
            closing = _BRACKETS[self.take()]
            arguments = [self.sum()]
            while self.accept(","):
                arguments.append(self.sum())
            self.expect(closing)
        else:
            arguments = [self.bare_argument()]
        return _FUNCTIONS[name](*arguments) ** exponent

    def bare_argument(self) -> Any:
        """Without brackets, a function takes all the plain symbols that follow it."""
        value = self.power()
        while self.at_symbol():
            value *= self.power()
        return value

    def fraction(self) -> Any:
        if self.peek() == "{" and self.left[1] in _DIFFERENTIALS:
            return self.derivative()
        return self.argument() / self.argument()

    def derivative(self) -> Any:
        del self.left[:2]
        order = self.argument() if self.accept("^") else 1
        operand = None if self.peek() == "}" else self.product()
        for token in ("}", "{"):
            self.expect(token)
        if self.take() not in _DIFFERENTIALS:
            raise self.refusal("a derivative needs a differential below the line")
        variable = self.symbol()
        if order != (self.argument() if self.accept("^") else 1):
            raise self.refusal("the orders above and below the line differ")
        self.expect("}")
        return sp.diff(self.power() if operand is None else operand, variable, order)

    def root(self) -> Any:
        degree = self.atom() if self.peek() == "[" else 2
        return sp.root(self.argument(), degree)

    def integral(self) -> Any:
        self.expect("_")
        lower = self.argument()
        self.expect("^")
        upper = self.argument()
        integrand = self.product()
        self.expect(r"\mathrm{d}")
        return sp.Integral(integrand, (self.symbol(), lower, upper))

    def cases(self) -> Any:
        branches = []
        while not self.accept(r"\end{cases}"):
            value = self.sum()
            self.accept(",")
            self.expect("&")
            branches.append((value, self.condition()))
            while self.peek() in (",", ".", r"\\"):
                self.take()
        return sp.Piecewise(*branches)

    def condition(self) -> Any:
        if words_in(self.peek()) == "otherwise":
            self.take()
            return sp.true
        if words_in(self.peek()) in ("if", "for"):
            self.take()
        comparisons = []
        left = self.sum()
        while self.peek() in _COMPARISONS:
            compare = _COMPARISONS[self.take()]
            right = self.sum()
            comparisons.append(compare(left, right))
            left = right
        if not comparisons:
            raise self.refusal("a case needs a condition")
        return sp.And(*comparisons)
