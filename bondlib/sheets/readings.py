"""What one cell means: a number, a limit, a range, a bar size or a word."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from bondlib.sheets import numerals
from bondlib.sheets.cells import BAR_SIZES, CHOICES, MAY_BE_ABSENT, QUANTITIES, ZERO_IS_EMPTY
from bondlib.sheets.measures import BAR_NUMBER, OWN_UNITS, Unit, bar_size
from bondlib.sheets.numerals import Measure, split_unit, tidy
from bondlib.sheets.rows import EXACT, UNCALCULATED, UNCHECKED_ZERO

#: The width taken for a hairline crack, mm.
HAIRLINE = 0.1
_LONGEST_CELL = 100

_PLAIN = re.compile(rf"[0-9]{{1,9}}(?:\.[0-9]{{1,30}})?{EXACT}?")
# Unless a point is known to be the decimal mark, a typed 1.500 may be 1500.
_PLAIN_BY_ANY_MARK = re.compile(rf"(?![1-9][0-9]{{0,2}}\.[0-9]{{3}}\Z){_PLAIN.pattern}")
_BLANKS = {"", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "n.a", "n. a.", "nan", "null"}
_UNKNOWN = re.compile(
    r"\?+|#n/a|<na>|n[/.]?[mkd]\.?|n/?r|tb[acd]|unknown|no data|no access|inaccessible"
    r"|not (measured|known|recorded|available|applicable|inspected|accessible|checked|tested)"
)
_NOTHING = re.compile(
    r"nil|zero|no|uncracked|(none|not) (visible|seen|observed|found)"
    r"|no (visible )?(cracks?|cracking|loss|corrosion|pits?|pitting|stirrups|links|laps?|flange)"
)
_AT_MOST = re.compile(
    r"(?:<=?|=<|≤|⩽|less than|under|below|up to|at most|max(?:imum|\.)?) ?(.+)"
    r"|(.+?) ?(?:max(?:imum|\.)?|or less)"
)
_AT_LEAST = re.compile(
    r"(?:>=?|=>|≥|⩾|more than|greater than|over|above|at least|min(?:imum|\.)?) ?(.+)"
    r"|(.+?) ?(?:min(?:imum|\.)?|or more|\+)"
)
_ABOUT = re.compile(
    r"(?:[~≈∼]|about|around|approx(?:imately|\.)?|circa|ca?\.|ca|est\.?) ?(.+)"
    r"|(.+?) ?(?:\(?(?:approx|est|estimated|assumed|typ|nominal)\.?\)?|[?*†‡]+)"
    r"|(.+?) ?(?:[¹²³⁴]|\[\w\]|\([a-d]\))"
)
_RANGE_SIGN = re.compile(r" ?(?:[-–—~…÷]|\.{2,3}|to) ?")
_BETWEEN = re.compile(r"^between (.+) and |^from (.+) to ")
_HAIRLINE = r"(?:hair[ -]?line(?: cracks?)?|h/?l)"
_TOLERANCE = re.compile(r"(.+?) ?(?:±|\+/?-) ?(.+)")
_CENTRES = re.compile(r"^@ ?| ?(?:c/c|o\.?c\.?|crs|ctrs|centres|centers)$")
_COUNTED = re.compile(r" ?(?:nos?\.?|nr\.?|bars?|legs?|layers?|rows?)$")
_STEEL_GRADE = re.compile(r"(?:grade|gr\.?|fe|[bs]|(?=\d00[rw])) ?(\d{2,3}) ?[abcdrw]?")
_AMERICAN_GRADES = (33, 40, 50, 60, 75, 80, 100)

_WORDS = {
    "end_anchorage": (
        re.compile(r"straight( ends?| bars?)?|no hooks?|no|n|false"),
        re.compile(r"((90|135|180) ?(°|deg)? ?|standard )?hook(s|ed)?|yes|y|true"),
    ),
    "bar_surface": (
        re.compile(r"(ribbed|deformed)( bars?)?"),
        re.compile(r"(plain|smooth|round|plain round)( bars?)?"),
    ),
    "bar_position": (
        re.compile(r"(bottom|bot\.?|btm)([ -]cast| bars?)?|soffit|good"),
        re.compile(r"top([ -]cast| bars?)?|poor"),
    ),
    "spalled": (
        re.compile(r"no|n|false|0|nil|intact|sound|not spalled"),
        re.compile(r"yes|y|true|1|x|✓|✔|spalled|spalling|delaminated|hollow|drummy"),
    ),
}
_PARTLY = re.compile(
    r"(yes|part(ly|ial(ly)?)|local(ly|i[sz]ed)?|minor|slight|some|moderate|severe|extensive"
    r"|light|heavy)\b.*"
)


class Reading(NamedTuple):
    """A cell's value in its column's own unit, or NaN if it is empty.

    ``note`` says what was taken, if that took judgement. ``unit`` is the one that the value was
    in, or None if nothing stated it.
    """

    value: float
    note: str = ""
    unit: Unit | None = None


class _Reader(NamedTuple):
    """Reads the numbers of one column. ``unit`` is that of its heading."""

    name: str
    unit: Unit | None
    decimal: str | None

    def read(self, text: str) -> Reading:
        """The note of the result is only the reason for the value."""
        if single := self._single(text):
            return single
        for pattern, end in [(_AT_MOST, "upper"), (_AT_LEAST, "lower")]:
            if limit := self._qualified(pattern, text):
                self._require_cautious(end)
                return limit._replace(note="its cautious end")
        if rough := self._qualified(_ABOUT, text):
            return rough._replace(note="though it is not exact")
        if ends := self._range(text) or self._tolerance(text):
            cautious = QUANTITIES[self.name].cautious
            self._require_cautious(cautious)
            return ends[cautious == "upper"]._replace(note="its cautious end")
        raise ValueError(_why_unreadable(self.name, text))

    def _single(self, text: str) -> Reading | None:
        if self.name in BAR_SIZES:
            is_number = self.unit == BAR_NUMBER and text.isdecimal()
            if size := bar_size("#" + text if is_number else text):
                note = "the US bar, not the metric No. 10" if size == bar_size("#10") else ""
                return Reading(value=size, note=note, unit=OWN_UNITS["length"])
        if self.name.endswith("fy_mpa") and (grade := _STEEL_GRADE.fullmatch(text)):
            text = grade[1] + ("ksi" if int(grade[1]) in _AMERICAN_GRADES else "mpa")
            stress = self._single(text)
            return stress and stress._replace(note="the least that its grade allows")
        if self.name.endswith("spacing_mm"):
            text = _CENTRES.sub("", text)
        if QUANTITIES[self.name].kind == "count":
            text = _COUNTED.sub("", text)
        measure = split_unit(text)
        return self._converted(measure) if measure else None

    def _converted(self, measure: Measure) -> Reading:
        unit = measure.unit or self.unit
        if unit == BAR_NUMBER:
            raise ValueError("is not a US bar size")
        if unit and unit.kind != QUANTITIES[self.name].kind:
            raise ValueError(f"is in {unit.name}, which does not suit this column")
        if "/" in measure.digits and not (unit and unit.name in ("in", "ft")):
            raise ValueError("is not a number; a fraction is read only in inches or feet")
        factor = unit.factor if unit else 1
        number = numerals.value_of(
            measure.digits, self.decimal, lambda one: _is_possible(self.name, one * factor)
        )
        return Reading(value=_scaled(number, factor), unit=unit)

    def _qualified(self, pattern: re.Pattern[str], text: str) -> Reading | None:
        found = pattern.fullmatch(text)
        return self._single(found[found.lastindex or 0]) if found else None

    def _range(self, text: str) -> tuple[Reading, Reading] | None:
        text = _BETWEEN.sub(r"\1\2 to ", text)
        if self.name == "crack_width_mm":
            text = re.sub(f"^{_HAIRLINE}", "0", text)
        for sign in _RANGE_SIGN.finditer(text):
            pair = self._pair(text[: sign.start()], text[sign.end() :])
            # 6-0 is more likely feet and inches, and 4-20 in a count is four bars of 20 mm.
            if pair and 0 <= pair[0].value <= pair[1].value:
                is_callout = self.name in BAR_SIZES or QUANTITIES[self.name].kind == "count"
                return None if is_callout and pair[1].value > 1.5 * pair[0].value else pair
        return None

    def _tolerance(self, text: str) -> tuple[Reading, Reading] | None:
        found = _TOLERANCE.fullmatch(text)
        pair = self._pair(found[1], found[2]) if found else None
        if not pair:
            return None
        middle = pair[0]
        half = abs(pair[1].value)
        low = middle._replace(value=middle.value - half)
        high = middle._replace(value=middle.value + half)
        return low, high

    def _pair(self, left: str, right: str) -> tuple[Reading, Reading] | None:
        """Two numbers in one unit, which either may state."""
        first = split_unit(left)
        second = split_unit(right)
        if not first or not second or len({first.unit, second.unit} - {None}) > 1:
            return None
        return (
            self._converted(first._replace(unit=first.unit or second.unit)),
            self._converted(second._replace(unit=second.unit or first.unit)),
        )

    def _require_cautious(self, end: str | None) -> None:
        cautious = QUANTITIES[self.name].cautious
        if cautious is None:
            raise ValueError(
                "has no cautious end, since more and less may both weaken; give one value"
            )
        if end != cautious:
            extreme = "most" if cautious == "upper" else "least"
            raise ValueError(f"has no cautious end; give the {extreme} that it may be")


def read_cell(name: str, cell: str, unit: Unit | None, decimal: str | None) -> Reading:
    """Read a cell of a column whose heading gives ``unit``, or raise ``ValueError`` saying why."""
    typed = tidy(cell)
    text = typed.lower()
    if text in _BLANKS:
        return Reading(math.nan)
    if text == UNCALCULATED:
        raise ValueError(
            f"is {UNCALCULATED}, or a false 0; recalculate the workbook (Ctrl+Alt+F9 in Excel, "
            "Ctrl+Shift+F9 in LibreOffice) and save it, or type the value"
        )
    if text == UNCHECKED_ZERO:
        note = f"{name} is a formula whose stored 0 could NOT be checked: recalculate the workbook"
        return read_cell(name, "0", unit, decimal)._replace(note=note)
    if _UNKNOWN.fullmatch(text):
        return Reading(math.nan, note=f"{name} {typed!r} taken as not known")
    try:
        if len(text) > _LONGEST_CELL:
            raise ValueError("is too long for this column")
        if name in CHOICES:
            found = _choice(name, text)
        else:
            reader = _Reader(name, unit, "." if cell.endswith(EXACT) else decimal)
            found = _word(name, text) or reader.read(text)
    except ValueError as error:
        raise ValueError(f"{typed[:40]!r} {error}") from None
    if name in ZERO_IS_EMPTY and found.value == 0:
        return Reading(math.nan, note=f"{name} {typed!r} taken as not given")
    if name in QUANTITIES and not math.isnan(found.value):
        _require_possible(name, typed, found)
    if found.note:
        return found._replace(
            note=f"{name} {typed!r} taken as {shown(name, found.value)}, {found.note}"
        )
    return found


def plain_numbers(
    name: str, cells: Iterable[str], unit: Unit | None, decimal: str | None
) -> dict[str, float]:
    """A short cut past :func:`read_cell` for nearly every cell: a bare number that is possible."""
    if name in CHOICES or (unit and unit.kind != QUANTITIES[name].kind) or unit == BAR_NUMBER:
        return {}
    pattern = _PLAIN if decimal == "." else _PLAIN_BY_ANY_MARK
    texts = list(filter(pattern.fullmatch, cells))
    numbers = [float(text.removesuffix(EXACT)) for text in texts]
    if unit and unit.factor != 1:
        numbers = [_scaled(number, unit.factor) for number in numbers]
    _, least, most, _ = QUANTITIES[name]
    pairs = zip(texts, numbers, strict=True)
    return {text: number for text, number in pairs if least <= number <= most}


def is_blank(cell: str) -> bool:
    """Whether the cell is empty, or says only that it has no value."""
    return tidy(cell).lower() in _BLANKS


def shown(name: str, value: float) -> str:
    """A value of that column, with its unit."""
    if math.isnan(value):
        return "not measured"
    if name in CHOICES:
        return CHOICES[name][int(value)]
    unit = OWN_UNITS.get(QUANTITIES[name].kind)
    return f"{value:.5g} {unit.name}" if unit else f"{value:.5g}"


def _scaled(number: float, factor: float) -> float:
    # Rounding keeps 0.07 m from becoming 70.00000000000001 mm.
    return number if factor == 1 else round(number * factor, 9)


def _choice(name: str, text: str) -> Reading:
    """1 for the second of the column's words, and 0 for the first."""
    if text == "none":
        return Reading(math.nan)
    for index, pattern in enumerate(_WORDS[name]):
        if pattern.fullmatch(text.removesuffix(".")):
            return Reading(index)
    if name == "spalled" and _PARTLY.fullmatch(text):
        return Reading(1, note="the cautious reading")
    raise ValueError(f"must be {' or '.join(CHOICES[name])}")


def _word(name: str, text: str) -> Reading | None:
    if name == "crack_width_mm" and re.fullmatch(_HAIRLINE, text):
        return Reading(HAIRLINE, note="an assumed width", unit=OWN_UNITS["length"])
    if text != "none" and not _NOTHING.fullmatch(text):
        return None
    if name == "anchorage_length_mm":
        raise ValueError(
            "may mean that the bars are not anchored at all; give the length, or leave the cell "
            "empty if the anchorage is not to be checked"
        )
    if name in MAY_BE_ABSENT or name == "top_bar_count":
        return Reading(0)
    if name in ("moment_demand_knm", "shear_demand_kn") and text in ("nil", "zero"):
        return Reading(0)
    is_damage = name in ("mass_loss_pct", "crack_width_mm", "pit_depth_mm", "stirrup_loss_pct")
    if text == "none" and name == "residual_diameter_mm":
        raise ValueError("may mean that no steel is left; type 0, or leave the cell empty")
    if text == "none":
        # Programs write None for a missing value, so it cannot be trusted to mean no damage.
        return Reading(math.nan, note="so type 0 if none was found" if is_damage else "")
    return Reading(0, note="meaning that none was found") if is_damage else None


def _is_possible(name: str, value: float) -> bool:
    quantity = QUANTITIES[name]
    return quantity.least <= value <= quantity.most or (value == 0 and name in MAY_BE_ABSENT)


def _require_possible(name: str, typed: str, found: Reading) -> None:
    if _is_possible(name, found.value):
        return
    kind, least, most, _ = QUANTITIES[name]
    value = f"{found.value:g}"
    hint = ""
    if found.unit and found.unit != OWN_UNITS[kind]:
        value = f"{typed!r}, or {shown(name, found.value)},"
        hint = f"; is it really in {found.unit.name}?"
    elif found.value > 0:
        hint = _HINTS.get(kind, "; is it in another unit? State the unit in the heading")
    elif found.value < 0 and kind in ("moment", "force"):
        hint = "; give its size, and describe the bars that it puts in tension"
    raise ValueError(f"{value} is outside {least:g} to {most:g}{hint}")


_HINTS = {
    "length": "; is it in mm? If not, state its unit in the heading",
    "stress": "; is it in MPa? If it is in psi or ksi, say so in the heading",
    "percent": "; is it in per cent?",
    "count": "; is it a count? A spacing goes in bar_spacing_mm",
}


def _why_unreadable(name: str, text: str) -> str:
    if re.match(r"\d{4}-\d\d-\d\d|\d\d?[- ][a-z]{3}$", text):
        return "is a date; did the spreadsheet make it from a range? Type it as '1 to 2'"
    if text in ('"', "〃", "do", "do.", "ditto", "same", "as above"):
        return "is not read from the row above; repeat the value"
    if text.startswith(("#", "err:")) and not text[1:2].isdigit():
        return "is a spreadsheet's error; mend its formula"
    if name == "fc_mpa" and re.search(r"^[cmb] ?\d|cube|fck", text):
        return "is a class or a cube strength; give the mean cylinder strength"
    if name in [*BAR_SIZES, "bar_count"] and len(re.findall(r"\d+", text)) > 1:
        return "is not one number; give the size and the count or spacing in their own columns"
    return "is not a number"
