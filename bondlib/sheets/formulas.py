"""Telling a formula that comes to 0 from one whose writer merely stored a 0.

XlsxWriter stores 0 for every formula, and LibreOffice keeps that 0 when it saves the file again.
So plain arithmetic is redone here. The result only ever decides whether to trust a cell.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Sequence
from statistics import fmean, median
from typing import Any

from bondlib.sheets.marks import Marks, Place
from bondlib.sheets.rows import UNCALCULATED, UNCHECKED_ZERO, column_place

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_FUNCTIONS: dict[str, Callable[[list[float]], float]] = {
    "SUM": sum,
    "AVERAGE": fmean,
    "MAX": max,
    "MIN": min,
    "MEDIAN": median,
    "PRODUCT": math.prod,
    "PI": lambda _: math.pi,
    "POWER": lambda numbers: math.pow(*numbers),
    "SQRT": lambda numbers: math.sqrt(numbers[0]),
    "ABS": lambda numbers: abs(numbers[0]),
    "ROUND": lambda numbers: round(numbers[0], int(numbers[1])),
}
_CELL = re.compile(r"([A-Z]{1,3})(\d+)")
_LONGEST_FORMULA = 200
_LARGEST_RANGE = 1000  # cells
# Spreadsheets round a difference this small to 0.
_ROUNDING = 1e-9


def doubtful_zeros(marks: Marks, grid: Sequence[Sequence[Any]]) -> dict[Place, str]:
    """The text that stands for each stored 0 that is wrong or unchecked. ``grid`` may be empty."""
    sheet = _Arithmetic(grid, marks.zeros)
    # In reading order, so that a formula usually follows those that it uses.
    redone = {place: sheet.redo(place) for place in sorted(marks.zeros)}
    wrong = [place for place, value in redone.items() if value and abs(value) > _ROUNDING]
    unchecked = [place for place, value in redone.items() if value is None]
    # One false 0 shows that the sheet was never calculated.
    if wrong or marks.doubts_zeros:
        return dict.fromkeys(wrong + unchecked, UNCALCULATED)
    return dict.fromkeys(unchecked, UNCHECKED_ZERO)


class _Arithmetic:
    def __init__(self, grid: Sequence[Sequence[Any]], zeros: dict[Place, str]) -> None:
        self._grid = grid
        self._redone: dict[Place, float | None] = {}
        self._zeros = zeros

    def redo(self, place: Place) -> float | None:
        """None if the formula is more than arithmetic on this sheet's numbers."""
        if place not in self._redone:
            # This ends a circular reference.
            self._redone[place] = None
            self._redone[place] = self._value_of(self._zeros[place])
        return self._redone[place]

    def _value_of(self, formula: str) -> float | None:
        # Python ranks a sign against a power differently, so those formulas are left alone.
        if len(formula) > _LONGEST_FORMULA or re.search(r"(^|[(,*/^])-.*\^|\^.*\^", formula):
            return None
        if not re.fullmatch(r"[\w$.,:+*/^() -]+", formula) or re.search(
            r"\b\d+[A-DF-Za-df-z]", formula
        ):
            return None
        # A range A1:B2 becomes A1@B2, which Python can parse.
        source = formula.upper().replace("$", "").replace("^", "**").replace(":", "@")
        try:
            return float(self._number(ast.parse(source, mode="eval").body))
        except (SyntaxError, ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
            return None

    def _number(self, node: ast.expr) -> float:
        match node:
            case ast.Constant(value=int() | float() as number):
                return float(number)
            case ast.Name(id=name):
                return float(self._cell(_place(name)) or 0)
            case ast.UnaryOp(op=sign, operand=operand):
                return _OPERATORS[type(sign)](self._number(operand))
            case ast.BinOp(left=left, op=sign, right=right):
                return _OPERATORS[type(sign)](self._number(left), self._number(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return _FUNCTIONS[name]([one for part in arguments for one in self._numbers(part)])
        raise ValueError("not arithmetic")

    def _numbers(self, node: ast.expr) -> list[float]:
        """A function passes over the empty cells and the words among its arguments."""
        match node:
            case ast.BinOp(left=ast.Name(id=first), op=ast.MatMult(), right=ast.Name(id=last)):
                top, left = _place(first)
                bottom, right = _place(last)
            case ast.Name(id=name):
                top, left = bottom, right = _place(name)
            case _:
                return [self._number(node)]
        rows = range(top, bottom + 1)
        columns = range(left, right + 1)
        if len(rows) * len(columns) > _LARGEST_RANGE:
            raise ValueError("too large a range")
        cells = (self._cell((row, column)) for row in rows for column in columns)
        return [float(cell) for cell in cells if type(cell) in (int, float)]

    def _cell(self, place: Place) -> Any:
        if place in self._zeros:
            value = self.redo(place)
            if value is None:
                raise ValueError("rests on a formula that cannot be redone")
            return value
        row, column = place
        return self._grid[row][column]


def _place(name: str) -> Place:
    found = _CELL.fullmatch(name)
    if not found:
        raise ValueError("not a cell")
    return int(found[2]) - 1, column_place(found[1])
