"""The columns of the beam table, format 1, and what a cell of each may hold."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from bondlib.sheets.rows import EXACT, UNCALCULATED


class Quantity(NamedTuple):
    """The limits are wide of any real beam, and catch the wrong unit."""

    least: float
    most: float
    hint: str


_LENGTH = "is it in mm?"
_STRESS = "is it in MPa, not psi or ksi?"
QUANTITIES = {
    "width_mm": Quantity(40, 20_000, _LENGTH),
    "height_mm": Quantity(50, 5000, _LENGTH),
    "cover_mm": Quantity(5, 300, _LENGTH),
    "bar_diameter_mm": Quantity(3, 60, _LENGTH),
    "bar_count": Quantity(0.1, 500, "is it the number of tension bars?"),
    "fc_mpa": Quantity(8, 200, _STRESS),
    "fy_mpa": Quantity(150, 1200, _STRESS),
    "mass_loss_pct": Quantity(0, 100, "is it in per cent?"),
    "crack_width_mm": Quantity(0, 25, _LENGTH),
    "anchorage_length_mm": Quantity(30, 50_000, _LENGTH),
    "stirrup_diameter_mm": Quantity(2, 40, _LENGTH),
    "stirrup_spacing_mm": Quantity(20, 5000, _LENGTH),
}
#: The first word is the default.
CHOICES = {"end_anchorage": ("straight", "hook"), "bar_surface": ("ribbed", "plain")}
REQUIRED = [
    "id",
    "width_mm",
    "height_mm",
    "cover_mm",
    "bar_diameter_mm",
    "bar_count",
    "fc_mpa",
    "fy_mpa",
]
CORROSION = ["mass_loss_pct", "crack_width_mm"]
STIRRUPS = ["stirrup_diameter_mm", "stirrup_spacing_mm"]
COLUMNS = ["id", *QUANTITIES, *CHOICES]

_BLANKS = {"", "-", "–", "—", "n/a", "na", "nan", "none", "null"}
_SYNONYMS = {"hooked": "hook", "hooks": "hook", "deformed": "ribbed", "smooth": "plain"}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_ONE_MARK = re.compile(r"[+-]?\d*([.,])\d+([eE][+-]?\d+)?")
_MAY_BE_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")


def column_name(heading: str) -> str:
    """``Width (mm)`` and `` WIDTH_MM`` are both ``width_mm``."""
    return re.sub(r"[\W_]+", "_", heading.lower().replace("%", " pct")).strip("_")


def tidy(cell: str) -> str:
    """Without odd spaces, a typographic minus, or a spreadsheet's marks for text."""
    cell = " ".join(cell.replace(EXACT, "").replace("−", "-").split())
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Those that these cells use beyond doubt."""
    numbers = (tidy(cell).rstrip("% ") for cell in cells if not cell.endswith(EXACT))
    return {
        found[1]
        for text in numbers
        if (found := _ONE_MARK.fullmatch(text)) and not _MAY_BE_GROUPED.fullmatch(text)
    }


def read_number(name: str, cell: str, decimal: str | None) -> float:
    """NaN if blank. Raises ``ValueError`` with the reason."""
    text = tidy(cell)
    if text.lower() in _BLANKS:
        return float("nan")
    if text == UNCALCULATED:
        raise ValueError(f"is {UNCALCULATED}; open the workbook and save it again")
    if name == "mass_loss_pct":
        text = text.removesuffix("%").rstrip()
    if cell.endswith(EXACT):
        decimal = "."
    if doubtful := _MAY_BE_GROUPED.fullmatch(text):
        readings = [text.replace(",", "."), text.replace(doubtful[1], "")]
        possible = [one for one in readings if _is_possible(name, float(one))]
        if decimal is None and len(possible) == 2:
            raise ValueError(
                f"{cell!r} may be {readings[0]} or {readings[1]}; name the mark with --decimal"
            )
        text = readings[doubtful[1] != decimal] if decimal else (possible or readings)[0]
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    if not _NUMBER.fullmatch(text := text.replace(",", ".")):
        raise ValueError(f"{cell[:40]!r} is not a number")
    if not _is_possible(name, value := float(text)):
        least, most, hint = QUANTITIES[name]
        raise ValueError(f"{value:g} is outside {least:g} to {most:g}" + f"; {hint}" * (value > 0))
    return value


def read_choice(name: str, cell: str) -> float:
    """1 for the second word, otherwise 0."""
    word = tidy(cell).lower()
    if word in _BLANKS:
        return 0
    if (word := _SYNONYMS.get(word, word)) not in CHOICES[name]:
        raise ValueError(f"{cell[:40]!r} must be {' or '.join(CHOICES[name])}")
    return CHOICES[name].index(word)


def _is_possible(name: str, value: float) -> bool:
    least, most, _ = QUANTITIES[name]
    return least <= value <= most or (value == 0 and name in STIRRUPS)
