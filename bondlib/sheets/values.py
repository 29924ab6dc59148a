"""The cells of the beams as columns of numbers, with a note wherever that took judgement."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array
from bondlib.sheets.body import Body
from bondlib.sheets.cells import BAR_SIZES, CHOICES, NEVER_SET_ASIDE, PARTS, QUANTITIES
from bondlib.sheets.headings import Heading
from bondlib.sheets.layout import Layout, looks_like
from bondlib.sheets.measures import OWN_UNITS, Unit, find_unit
from bondlib.sheets.numerals import decimal_marks, tidy
from bondlib.sheets.readings import Reading, plain_numbers, read_cell, shown
from bondlib.sheets.rows import UNCALCULATED

Flags = NDArray[np.bool_]
_SLAB_STRIP = 1000  # mm
_AMERICAN_STRIP = 304.8  # mm
# Such as "TP3" or "see photo 4", which measures nothing.
_REFERENCE = re.compile(r"([a-z]{1,2}|(see )?(photo|fig|figure|note|sketch|sheet)\.? ?)\d+", re.I)
_GENERAL_UNIT = re.compile(
    r"\b(?:dimensions?|dims|lengths|measurements|sizes|units?)\b\W+(?:(?:are|given|in) )*(\w+)",
    re.I,
)


class _Column(NamedTuple):
    """One column of the file. Most texts repeat, so each distinct one is read once.

    Attributes:
        heading: Its heading.
        cells: Its texts, by row.
        values: Their values, by row.
        plain: The values of the distinct texts that are bare numbers, in no order.
        readings: Of the other texts.
        reasons: Why some of those cannot be read.
    """

    heading: Heading
    cells: list[str]
    values: Array
    plain: Array
    readings: dict[str, Reading]
    reasons: dict[str, str]

    def rows_of(self, texts: dict[str, str]) -> dict[int, str]:
        """What ``texts`` says of each cell that it holds, by row."""
        if not texts:
            return {}
        return {row: texts[cell] for row, cell in enumerate(self.cells) if cell in texts}

    def units(self) -> set[Unit]:
        units = {reading.unit for reading in self.readings.values()}
        if self.plain.size:
            units.add(self.heading.unit)
        return {unit for unit in units if unit}

    def most_without_a_unit(self) -> float:
        """The greatest value that has no unit in its cell or its heading; 0 if there is none."""
        bare = [one.value for one in self.readings.values() if one.value > 0 and not one.unit]
        plain = 0 if self.heading.unit else self.plain.max(initial=0)
        return max([plain, *bare])


class Values:
    """Reads every column.

    Attributes:
        columns: Each of the table's, in its own unit, with NaN in an empty or a bad cell.
        bad_cells: By column, the reason for each bad cell, by row.
        faults: Of whole columns.
        common_notes: Those that apply to every row.
        notes: The others, by row.
    """

    def __init__(self, body: Body, layout: Layout, decimal: str | None, titles: list[str]) -> None:
        count = len(body.lines)
        self.columns: dict[str, Array] = {}
        self.bad_cells: dict[str, dict[int, str]] = defaultdict(dict)
        self.faults: list[str] = []
        self.common_notes: list[str] = []
        self.notes: dict[int, list[str]] = defaultdict(list)
        self._read = {
            name: [_read(name, layout.headings[one], body.texts[one], decimal) for one in places]
            for name, places in layout.sources.items()
            if name != "id"
        }
        self._layout = layout
        self._units = {unit for one in chain(*self._read.values()) for unit in one.units()}
        self._units |= _general_units([*titles, *body.skipped.values()])

        for name in [*QUANTITIES, *CHOICES]:
            self.columns[name] = np.full(count, np.nan)
            for column in self._read.get(name, []):
                if name in ("moment_demand_knm", "shear_demand_kn"):
                    self._add(name, column, self._over_the_width(column))
                else:
                    self._add(name, column, column.values)
            if name == "bar_spacing_mm":
                self._take_strips()
        self._check_unstated_units()
        self._take_round_bars_as_plain()
        self._drop_flanges_no_wider_than_the_web()
        for place, name in layout.suspects.items():
            self._check_suspect(name, layout.headings[place], body.texts[place])

    def note(self, text: str, rows: ArrayLike) -> None:
        """Add a note to the rows that are true."""
        for row in np.flatnonzero(rows).tolist():
            self.notes[row].append(text)

    def is_empty(self, name: str) -> Flags:
        """Which cells of the column are empty, and not merely bad."""
        is_empty = np.isnan(self.columns[name])
        is_empty[list(self.bad_cells[name])] = False
        return is_empty

    def set_aside(self, name: str, rows: ArrayLike) -> None:
        """Empty those rows of the part that this column describes, if it is the user's own."""
        for one in next((part for part in PARTS if name in part), [name]):
            columns = self._read.get(one, [])
            if columns and all(self._is_users_own(one, column.heading) for column in columns):
                is_filled = np.asarray(rows, dtype=bool) & ~np.isnan(self.columns[one])
                self.columns[one][is_filled] = np.nan
                label = columns[0].heading.text
                self.note(f"column {label!r} NOT used, as it does not fit the others", is_filled)

    def _is_users_own(self, name: str, heading: Heading) -> bool:
        """A table of version 0.1 may hold any other column, which must not stop it being read."""
        is_loose = not heading.is_exact and name not in NEVER_SET_ASIDE
        return self._layout.is_first_version and is_loose

    def _add(self, name: str, column: _Column, new: Array) -> None:
        """Take in one column of the file. Where two give a value, the more cautious one stands."""
        old = self.columns[name]
        label = column.heading.text
        for row, reason in column.rows_of(column.reasons).items():
            if math.isnan(old[row]) and not self._may_pass_over(name, column, row):
                self.bad_cells[name].setdefault(row, reason)
            else:
                self.notes[row].append(f"column {label!r} NOT used, as it cannot be read")
        notes = {text: reading.note for text, reading in column.readings.items() if reading.note}
        for row, note in column.rows_of(notes).items():
            self.notes[row].append(note)

        is_lower = name in QUANTITIES and QUANTITIES[name].cautious == "lower"
        taken = np.fmin(old, new) if is_lower else np.fmax(old, new)
        for row in np.flatnonzero(np.abs(new - old) > 1e-3 * np.abs(old)).tolist():
            self.notes[row].append(
                f"{name} is {shown(name, old[row])} but column {label!r} gives "
                f"{shown(name, new[row])}: the more cautious was taken"
            )
        self.columns[name] = taken

    def _may_pass_over(self, name: str, column: _Column, row: int) -> bool:
        """Beside a complete table, a column such as "Crack" may just hold words of the user's."""
        cell = column.cells[row]
        if cell == UNCALCULATED:
            return False
        may_be_a_lap = name == "lap_length_mm" and re.search(r"\d\d(?![\d %]*%)", cell)
        if self._is_users_own(name, column.heading) and not may_be_a_lap:
            return True
        is_extra = self._layout.is_complete and column.heading.rank > 1
        if not is_extra or name in ("anchorage_length_mm", "bar_surface", "spalled"):
            return False
        if _REFERENCE.fullmatch(tidy(cell)):
            return True
        return not any(map(str.isdigit, cell)) and not cell.startswith("#")

    def _take_strips(self) -> None:
        """A slab with a bar spacing and no width is a strip of a metre, or of a foot."""
        spacings = self._read.get("bar_spacing_mm", [])
        is_american = any(unit.is_american for column in spacings for unit in column.units())
        is_strip = self.is_empty("width_mm") & self.is_empty("bar_count")
        is_strip &= ~self.is_empty("bar_spacing_mm")
        self.columns["width_mm"][is_strip] = _AMERICAN_STRIP if is_american else _SLAB_STRIP
        strip = "12 in" if is_american else "1 m"
        self.note(f"no width: results and demands are for a strip {strip} wide", is_strip)

    def _over_the_width(self, column: _Column) -> Array:
        """A demand for each metre of width becomes one for the whole strip."""
        if not any(unit.per_metre for unit in column.units()):
            return column.values
        own = {text: reading.unit for text, reading in column.readings.items()}
        units = (own.get(cell, column.heading.unit) for cell in column.cells)
        per_metre = [bool(unit and unit.per_metre) for unit in units]
        return column.values * np.where(per_metre, self.columns["width_mm"] / 1000, 1)

    def _check_unstated_units(self) -> None:
        """A number with no unit is in the table's own, unless the file gives cause for doubt."""
        assumed = defaultdict(list)
        for name, columns in self._read.items():
            own = OWN_UNITS.get(QUANTITIES[name].kind) if name in QUANTITIES else None
            for column in columns if own else []:
                most = column.most_without_a_unit()
                if not own or not most:
                    continue
                label = column.heading.text
                if doubt := self._doubt(name, own, column, most):
                    self.faults.append(f"column {label!r} states no unit, and {doubt}")
                assumed[own.name].append(repr(label))
        for unit, labels in assumed.items():
            self.common_notes.append(f"no unit stated, so {unit} assumed: {', '.join(labels)}")

    def _doubt(self, name: str, own: Unit, column: _Column, most: float) -> str | None:
        if own.kind == "percent":
            return "may hold fractions; head it with (%) or (fraction)" if most <= 1 else None
        others = {unit.name for unit in self._units if unit.is_american or unit.name == "cm"}
        if own.kind != "length":
            others -= {"cm"}
        others |= {unit.name for unit in column.units()} - {own.name}
        # The limits of a strength leave no doubt between MPa and psi, or for steel, ksi.
        if not others or own.kind == "stress":
            return None
        remedy = "write sizes as #5 or 16 mm" if name in BAR_SIZES else "add one to its heading"
        return f"the table uses {', '.join(sorted(others))}; {remedy}"

    def _take_round_bars_as_plain(self) -> None:
        """On a drawing, R20 is a plain round bar."""
        (sizes,) = self._read["bar_diameter_mm"]
        round_bars = {text for text in sizes.readings if tidy(text)[:1] in ("R", "r")}
        if round_bars:
            is_round = self.is_empty("bar_surface") & [cell in round_bars for cell in sizes.cells]
            self.columns["bar_surface"][is_round] = CHOICES["bar_surface"].index("plain")
            self.note("a bar size that starts with R taken as a plain round bar", is_round)

    def _drop_flanges_no_wider_than_the_web(self) -> None:
        """In a list of T-beams, a rectangular beam may repeat its width as that of the flange."""
        flange = self.columns["flange_width_mm"]
        has_no_depth = self.is_empty("flange_depth_mm") | (self.columns["flange_depth_mm"] == 0)
        flange[has_no_depth & (flange == self.columns["width_mm"])] = 0

    def _check_suspect(self, name: str, heading: Heading, cells: list[str]) -> None:
        """A look-alike may be passed over only where it is silent, or its column is filled."""
        telling = {cell for cell in set(cells) if _tells(name, cell)}
        is_unanswered = self.is_empty(name)
        if name in ("mass_loss_pct", "residual_diameter_mm"):
            is_unanswered = self.is_empty("mass_loss_pct") & self.is_empty("residual_diameter_mm")
        is_lost = is_unanswered & [cell in telling for cell in cells]
        if self._is_users_own(name, heading):
            self.note(f"column {heading.text!r} looks like {name}, but was NOT used", is_lost)
        elif is_lost.any():
            self.faults.append(looks_like(heading, name))


def decimal_mark(body: Body, layout: Layout, by_default: str | None) -> str | None:
    """The one that the cells use. None if they use both."""
    places = [layout.sources[name][0] for name in QUANTITIES if name in layout.sources]
    marks = decimal_marks(chain(*(set(body.texts[place]) for place in places)))
    if not marks:
        return by_default
    return marks.pop() if len(marks) == 1 else None


def _general_units(remarks: Iterable[str]) -> set[Unit]:
    """Those that a title or a footnote states, as in "All dimensions in cm"."""
    stated = (find_unit(word) for text in remarks for word in _GENERAL_UNIT.findall(text))
    return {unit for unit in stated if unit}


def _read(name: str, heading: Heading, cells: list[str], decimal: str | None) -> _Column:
    distinct = set(cells)
    known = plain_numbers(name, distinct, heading.unit, decimal)
    plain = np.fromiter(known.values(), float)
    readings = {}
    reasons = {}
    for text in distinct.difference(known):
        try:
            readings[text] = read_cell(name, text, heading.unit, decimal)
        except ValueError as error:
            readings[text] = Reading(math.nan)
            reasons[text] = str(error)
        known[text] = readings[text].value
    return _Column(
        heading=heading,
        cells=cells,
        values=np.fromiter(map(known.__getitem__, cells), float, len(cells)),
        plain=plain,
        readings=readings,
        reasons=reasons,
    )


def _tells(name: str, cell: str) -> bool:
    """Whether a look-alike's cell might matter, if it were of that column."""
    if cell == UNCALCULATED:
        return True
    if name == "anchorage_length_mm" and tidy(cell).lower() in ("0", "no", "nil", "none"):
        return True
    if name != "spalled" and _REFERENCE.fullmatch(tidy(cell)):
        return False
    try:
        return read_cell(name, cell, None, ".").value > 0
    except ValueError:
        if name in CHOICES:
            has_amount = name == "spalled" and any(digit in cell for digit in "123456789")
            return has_amount or tidy(cell).lower() in ("yes", "y", "true", "x")
        return any(digit in cell for digit in "123456789")
