"""A calculation that shows its working.

Each formula is written once, as text. That text is what is worked out and what is printed, so a
calculation sheet cannot drift from its result.
"""

from __future__ import annotations

import re
import textwrap
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from itertools import groupby
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values
from bondlib._formula import printed, symbols_in, worked_out
from bondlib._markdown import markdown_table
from bondlib._results import Result
from bondlib._roots import bracket_root

__all__ = ["Calculation", "Step", "Working"]

_PAGE_WIDTH = 100
_GREEK = {"alpha", "gamma", "eta", "lambda", "rho", "sigma", "tau", "phi", "psi", "omega"}
_SYMBOL = re.compile(rf"\b(?:[A-Za-z]+(?:_[A-Za-z0-9]+)+|{'|'.join(sorted(_GREEK))}|[a-zA-Z])\b")

# A search starts from this share of its upper end, since a formula may divide by the value.
_NEARLY_ZERO = 1e-15


@dataclass(frozen=True, eq=False)
class Step(Result):
    """One line of a calculation.

    Attributes:
        symbol: What later lines call it, such as ``"F_y"``.
        name: What it is, in words.
        value: In N, mm and MPa, unless a design code works in other units.
        unit: Such as ``"N mm"``; empty for a ratio.
        source: The clause or the reason behind it, or whether it is given, assumed or fitted.
        stage: The part of the calculation that it belongs to.
        expression: The formula as it was written; empty for a value that is given.
        inputs: The earlier step behind each symbol of that expression.
    """

    symbol: str
    name: str
    value: Values
    unit: str
    source: str
    stage: str
    expression: str = ""
    inputs: Mapping[str, Step] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        # Steps are made by the thousand, and only this field can be an array.
        if isinstance(self.value, np.ndarray | np.generic) and self.value.ndim == 0:
            object.__setattr__(self, "value", self.value.item())

    @property
    def formula(self) -> str:
        """The formula, in the symbols of earlier lines."""
        return printed(self.expression, lambda name: self.inputs[name].symbol)

    @property
    def substituted(self) -> str:
        """The formula with the numbers put in."""
        return printed(self.expression, lambda name: _operand(self.inputs[name].value))

    @property
    def result(self) -> str:
        """The value to five digits, with its unit."""
        return f"{_digits(self.value)} {self.unit}".strip()

    def __str__(self) -> str:
        has_arithmetic = self.expression and not self.expression.isidentifier()
        sides = [self.symbol, self.formula, self.substituted * bool(has_arithmetic), self.result]
        return " = ".join(dict.fromkeys(side for side in sides if side))


@dataclass(frozen=True, eq=False, repr=False)
class Calculation(Result):
    """A finished calculation, which a notebook shows as a table and ``print`` as text.

    Look a symbol's value up with ``calculation["f_bd"]``.

    Attributes:
        title: What was calculated.
        steps: Each :class:`Step`, in order.
        warnings: Where the case lies outside what the method allows.
        notes: What was assumed or left out.

    >>> work = Working("Bar")
    >>> _ = work.given("d_b", "Diameter", 20, unit="mm")
    >>> print(Calculation("One bar", tuple(work.steps)))
    One bar
    <BLANKLINE>
    Bar
      Diameter (Given)
          d_b = 20 mm
    """

    title: str
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __getitem__(self, symbol: str) -> Values:
        return self.find(symbol).value

    def find(self, symbol: str) -> Step:
        """The latest step with this symbol."""
        steps = {step.symbol: step for step in self.steps}
        if symbol not in steps:
            raise ValueError(f"symbol must be one of {', '.join(steps)}; got {symbol!r}")
        return steps[symbol]

    def __repr__(self) -> str:
        lines = [self.title]
        for stage, steps in groupby(self.steps, lambda step: step.stage):
            lines += ["", stage]
            for step in steps:
                lines.append(_wrapped(_heading(step), "  "))
                lines += _equation_lines(step, "      ")
        for heading, items in self._remarks().items():
            lines += ["", heading, *(_wrapped(f"- {item}", "  ") for item in items)]
        return "\n".join(lines)

    def _repr_markdown_(self) -> str:
        rows = []
        for stage, steps in groupby(self.steps, lambda step: step.stage):
            rows.append([f"**{stage}**" if stage else "", ""])
            rows += [[_heading(step), _with_symbols_typeset(step)] for step in steps]
        parts = [f"**{self.title}**", markdown_table(["Step", "Working"], rows)]
        for heading, items in self._remarks().items():
            parts += [f"**{heading}**", "\n".join(f"- {item}" for item in items)]
        return "\n\n".join(parts)

    def _remarks(self) -> dict[str, tuple[str, ...]]:
        remarks = {"Warnings": self.warnings, "Notes": self.notes}
        return {heading: items for heading, items in remarks.items() if items}


class Working:
    """The steps of a calculation so far. Look a symbol's value up with ``work["A_s"]``.

    Args:
        stage: A heading for these steps.

    >>> work = Working()
    >>> _ = work.given("d_b", "Bar diameter", 20, unit="mm")
    >>> print(work.step("A_b", "Bar area", "pi * d_b**2 / 4", unit="mm²"))
    A_b = π × d_b^2 / 4 = π × 20^2 / 4 = 314.16 mm²
    """

    def __init__(self, stage: str = "") -> None:
        self.stage = stage
        self.steps: list[Step] = []
        self._suffix = ""
        # By symbol: this branch's own steps, and then those of each branch that it grew from.
        self._scopes: list[dict[str, Step]] = [{}]

    def __getitem__(self, symbol: str) -> Values:
        return self.find(symbol).value

    def __contains__(self, symbol: str) -> bool:
        return self._latest(symbol) is not None

    def find(self, symbol: str) -> Step:
        """The latest step with this symbol."""
        step = self._latest(symbol)
        if step is None:
            known = dict.fromkeys(one for scope in reversed(self._scopes) for one in scope)
            raise ValueError(f"{symbol} is not known yet; the symbols are {', '.join(known)}")
        return step

    def branch(self, stage: str, suffix: str = "") -> Self:
        """A further calculation that sees these steps, and prints a suffix on its own symbols."""
        branch = copy(self)
        branch.stage = stage
        branch.steps = []
        branch._suffix = self._suffix + suffix
        branch._scopes = [{}, *self._scopes]
        return branch

    def use(self, symbol: str, step: Step) -> None:
        """Let formulas refer, by this symbol, to a step of another branch."""
        self._scopes[0][symbol] = step

    def given(
        self, symbol: str, name: str, value: ArrayLike, unit: str = "", source: str = "Given"
    ) -> Step:
        """Record a value that no formula gives, and return its step."""
        step = Step(
            symbol=symbol + self._suffix,
            name=name,
            value=np.asarray(value, dtype=float),
            unit=unit,
            source=source,
            stage=self.stage,
        )
        return self._record(symbol, step)

    def step(
        self,
        symbol: str,
        name: str,
        formula: str,
        unit: str = "",
        source: str = "",
        *,
        when: ArrayLike = True,
        otherwise: str = "0",
    ) -> Step:
        """Work a formula out, record it, and return its step.

        Args:
            symbol: What later formulas call the result.
            name: What it is, in words.
            formula: Python's arithmetic on earlier symbols, with ``pi``, ``sqrt``, ``exp``, ``ln``,
                ``acos``, ``asin``, ``min`` and ``max``. It is program text: never take it from a
                user's file.
            unit: That of the result.
            source: The clause or the reason behind the formula.
            when: The cases to which the formula applies.
            otherwise: The formula for the other cases. A single case prints only its own.
        """
        applies = np.asarray(when)
        count = np.count_nonzero(applies)
        if count == applies.size:
            formulas = [formula]
        else:
            formulas = [formula, otherwise] if count else [otherwise]
        inputs = {one: self.find(one) for text in formulas for one in symbols_in(text)}
        numbers = {one: np.asarray(step.value) for one, step in inputs.items()}
        if len(formulas) == 1:
            value = worked_out(formulas[0], numbers)
        else:
            # Each formula is also tried on the other's cases, where it may have no value.
            with np.errstate(all="ignore"):
                value = np.where(applies, *(worked_out(text, numbers) for text in formulas))
        step = Step(
            symbol=symbol + self._suffix,
            name=name,
            value=np.asarray(value, dtype=float),
            unit=unit,
            source=source,
            stage=self.stage,
            expression=" | ".join(formulas),
            inputs=inputs,
        )
        return self._record(symbol, step)

    def solve(self, symbol: str, name: str, excess: str, upper: str, unit: str = "") -> Step:
        """Find a value by trial, record it, and return its step.

        Args:
            symbol: What the formula ``excess``, and later ones, call the value.
            name: What it is, in words.
            excess: A formula that rises with the value, and is to be zero.
            upper: The symbol of the greatest value that is tried. The least is zero.
            unit: That of the value.
        """
        others = [one for one in symbols_in(excess) if one != symbol]

        def excess_at(*values: Array) -> Array:
            return np.asarray(worked_out(excess, dict(zip([symbol, *others], values, strict=True))))

        most = self[upper]
        inputs = [np.asarray(self[one]) for one in others]
        value = bracket_root(excess_at, _NEARLY_ZERO * most, most, inputs).low
        return self.given(symbol, name, value, unit, "Found by trial; the next lines check it")

    def _latest(self, symbol: str) -> Step | None:
        for scope in self._scopes:
            if symbol in scope:
                return scope[symbol]
        return None

    def _record(self, symbol: str, step: Step) -> Step:
        if symbol in self._scopes[0]:
            raise ValueError(f"symbol must be new; {symbol} is already {self.find(symbol).name}")
        self._scopes[0][symbol] = step
        self.steps.append(step)
        return step


def _heading(step: Step) -> str:
    return f"{step.name} ({step.source})" if step.source else step.name


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, _PAGE_WIDTH, initial_indent=indent, subsequent_indent=indent + "  ")


def _equation_lines(step: Step, indent: str) -> list[str]:
    """A step on one line, or if that is too long, with each side on a line of its own."""
    if len(indent + str(step)) <= _PAGE_WIDTH:
        return [indent + str(step)]
    symbol, first, *others = str(step).split(" = ")
    under_the_sign = indent + " " * len(f"{symbol} ")
    lines = [_wrapped(f"{symbol} = {first}", indent)]
    return lines + [_wrapped(f"= {side}", under_the_sign) for side in others]


def _with_symbols_typeset(step: Step) -> str:
    """A step's line as Markdown. Only the symbols are TeX, so that a long line can wrap."""

    def as_tex(found: re.Match[str]) -> str:
        letter, *subscripts = found[0].split("_")
        letter = "\\" + letter if letter in _GREEK else letter
        return rf"${letter}_\mathrm{{{','.join(subscripts)}}}$" if subscripts else f"${letter}$"

    working = str(step).removesuffix(step.result)
    return f"{_SYMBOL.sub(as_tex, working)}**{step.result}**"


def _digits(value: Values) -> str:
    if np.ndim(value):
        return np.array2string(np.asarray(value), precision=4, threshold=6)
    # Adding zero turns a negative zero into a plain one.
    return np.format_float_positional(float(value) + 0.0, precision=5, fractional=False, trim="-")


def _operand(value: Values) -> str:
    text = _digits(value)
    return f"({text.replace('-', '−')})" if text.startswith("-") else text
