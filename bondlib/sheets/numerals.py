"""One number and its unit, as people type them: 1.500, 0,3 mm, 1 1/2 in or 1'-6"."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from bondlib.sheets.measures import Unit, find_unit
from bondlib.sheets.rows import EXACT

# East Asian keyboards type a wide form of each ASCII sign.
_WIDE = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_SIGNS = _WIDE | str.maketrans(
    {
        EXACT: "",
        "\ufeff": "",
        "−": "-",
        "″": '"',
        "”": '"',
        "“": '"',
        "′": "'",
        "’": "'",
        "⁄": "/",
        "½": " 1/2",
        "¼": " 1/4",
        "¾": " 3/4",
        "⅛": " 1/8",
        "⅜": " 3/8",
        "⅝": " 5/8",
        "⅞": " 7/8",
    }
)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_ONE_MARK = re.compile(r"\d*[.,]\d+")
_DIGITS = re.compile(r"[.,]?\d[\d.,]*")
_MAY_BE_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_WITH_UNIT = re.compile(r"([+-]?[\d.,](?:[\d.,' /-]*[\d.,])?(?:e[+-]?\d+)?) ?(\D.*)?")
_FRACTION = re.compile(r"(?:(\d{1,3})(?: |-|- ))?(\d\d?)/(2|4|8|16|32|64)")
_FEET_AND_INCHES = re.compile(
    r"""(\d{1,3}) ?(?:'|ft\.?|feet|foot) ?[-–]? ?"""
    r"""(\d\d?(?:[.,]\d+)?|(?:\d\d?[ -])?\d\d?/\d\d?) ?(?:"|in\.?|inch|inches)?"""
)


class Measure(NamedTuple):
    """The digits of a number, and the unit typed after them, if any."""

    digits: str
    unit: Unit | None


def tidy(cell: str) -> str:
    """Without odd spaces, typographic signs, or a spreadsheet's marks for text."""
    cell = " ".join(cell.translate(_SIGNS).split())
    cell = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")
    return cell.replace("''", '"')


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Those that these cells use beyond doubt."""
    typed = " ".join(cell for cell in cells if not cell.endswith(EXACT))
    return {mark for mark in ".," if mark in typed and _has_decimals(typed, mark)}


def _has_decimals(typed: str, mark: str) -> bool:
    numbers = (found[0] for found in _DIGITS.finditer(typed))
    return any(
        mark in digits and _ONE_MARK.fullmatch(digits) and not _MAY_BE_GROUPED.fullmatch(digits)
        for digits in numbers
    )


def split_unit(text: str) -> Measure | None:
    """None unless the text, tidied and in lower case, is one number with or without a unit."""
    if (found := _FEET_AND_INCHES.fullmatch(text)) and _is_number(found[2]):
        inches = _fraction(found[2]) or float(found[2].replace(",", "."))
        if inches >= 12:
            return None
        return Measure(digits=f"{12 * int(found[1]) + inches:.6f}", unit=find_unit("in"))
    found = _WITH_UNIT.fullmatch(text)
    if not found or not _is_number(found[1]):
        return None
    unit = find_unit(found[2]) if found[2] else None
    if found[2] and not unit:
        return None
    return Measure(digits=found[1], unit=unit)


def value_of(digits: str, decimal: str | None, is_possible: Callable[[float], bool]) -> float:
    """With no ``decimal`` mark, 1,200 is whichever of its two readings ``is_possible``."""
    if fraction := _fraction(digits):
        return fraction
    if doubtful := _MAY_BE_GROUPED.fullmatch(digits):
        as_decimal = float(digits.replace(",", "."))
        as_thousands = float(digits.replace(doubtful[1], ""))
        if decimal:
            return as_decimal if doubtful[1] == decimal else as_thousands
        if is_possible(as_decimal) and is_possible(as_thousands):
            raise ValueError(
                f"may be {as_decimal:g} or {as_thousands:g}; name the mark with --decimal"
            )
        return as_thousands if is_possible(as_thousands) else as_decimal
    if grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    return float(digits.replace(",", "."))


def _is_number(digits: str) -> bool:
    plain = _NUMBER.fullmatch(digits.replace(",", "."))
    return bool(plain or _GROUPED.fullmatch(digits) or _fraction(digits))


def _fraction(digits: str) -> float | None:
    """Only a proper fraction of a ruler: 8/200 is more likely a stirrup and its spacing."""
    found = _FRACTION.fullmatch(digits)
    if not found or not 0 < int(found[2]) < int(found[3]):
        return None
    return int(found[1] or 0) + int(found[2]) / int(found[3])
