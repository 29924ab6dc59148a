"""A formula written once, as text, which is both worked out and printed."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Mapping
from functools import cache, reduce
from types import CodeType
from typing import Any

import numpy as np

_BUILT_IN = {
    "pi": np.pi,
    "inf": np.inf,
    "nan": np.nan,
    "acos": np.arccos,
    "asin": np.arcsin,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}
_GLOBALS = {"__builtins__": {}, **_BUILT_IN}
_ARITHMETIC = (
    *(ast.Expression, ast.Constant, ast.Name, ast.Load, ast.Call, ast.BinOp, ast.UnaryOp),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub),
)
_NAME = re.compile(r"\b[A-Za-z]\w*")


@cache
def _compiled(formula: str) -> CodeType:
    try:
        tree = ast.parse(formula, mode="eval")
    except SyntaxError:
        raise ValueError(f"formula must be arithmetic, as in Python; got {formula!r}") from None
    if not all(isinstance(node, _ARITHMETIC) for node in ast.walk(tree)):
        allowed = f"+ - * / **, symbols and {', '.join(_BUILT_IN)}"
        raise ValueError(f"formula may hold only {allowed}; got {formula!r}")
    return compile(tree, formula, "eval")


@cache
def symbols_in(formula: str) -> tuple[str, ...]:
    """The symbols that a formula needs."""
    return tuple(name for name in _compiled(formula).co_names if name not in _BUILT_IN)


def worked_out(formula: str, values: Mapping[str, Any]) -> Any:
    """The formula's value, case by case."""
    return eval(_compiled(formula), _GLOBALS, values)


def printed(formula: str, spell: Callable[[str], str]) -> str:
    """The formula as an engineer writes it, with ``spell`` giving the text for each symbol."""
    text = formula.replace("**", "^").replace("*", "×").replace(" - ", " − ")
    text = re.sub(r"(?<=[( ])-", "−", text)
    text = _NAME.sub(lambda name: name[0] if name[0] in _BUILT_IN else spell(name[0]), text)
    return re.sub(r"\bpi\b", "π", text)
