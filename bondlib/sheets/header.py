"""Finding the rows that head a table, and joining them into one heading for each column."""

import re
from collections.abc import Sequence
from itertools import chain, repeat, zip_longest
from typing import NamedTuple

from bondlib.sheets.cells import BAR_SIZES, QUANTITIES, REQUIRED
from bondlib.sheets.headings import Heading, read_heading, suits
from bondlib.sheets.measures import BAR_NUMBER, OWN_UNITS, Unit, find_unit
from bondlib.sheets.numerals import split_unit, tidy
from bondlib.sheets.rows import TableError

#: A row that names this many columns is a header, and not a title.
ENOUGH_NAMES = 6
_MOST_HEADER_ROWS = 3
_NO_UNIT = re.compile(
    r"[-–—#(\[ ]*(nos?|nr|number|count|ea|each|pcs|bars|qty|units?|n/a|size)?[-.:)\] ]*"
)
_NUMBER = re.compile(r"\s*(?!\d+[-/.]\d+[-/.]\d)[<>~#]?[+-]?[.,]?\d")
# Under one of these groups, "Width" or "Loss" is not that of the beam or its main bars.
_OTHER_PART = re.compile(r"\b(stirrup|link|tie|flange|crack|top|compression|pit)s?\b", re.I)


class Header(NamedTuple):
    """The headings, and the rows that hold them, from ``start`` up to ``end``, counted from 0."""

    headings: list[Heading]
    start: int
    end: int


def count_names(row: Sequence[str]) -> int:
    """How many of the table's columns the row names."""
    return _score([read_heading(cell) for cell in row])


def count_numbers(row: Sequence[str]) -> int:
    """How many of its cells start as a number does, and are not dates."""
    return sum(bool(_NUMBER.match(cell)) for cell in row)


def header_score(top: list[Sequence[str]]) -> int:
    """How well these rows head a table. One with the columns' own names beats any other."""
    if any(_count_exact(row) >= ENOUGH_NAMES for row in top):
        return ENOUGH_NAMES + 1
    return min(_score(_best_header(top).headings), ENOUGH_NAMES)


def find_header(top: list[Sequence[str]]) -> Header:
    """The first header that could be complete, or else the best attempt, with any row of units."""
    header = _best_header(top)
    if not _score(header.headings):
        raise TableError(
            f"no header row names the columns {', '.join(REQUIRED)}; "
            "run 'bondlib example' for a starter table"
        )
    below = next((line for line in range(header.end, len(top)) if "".join(top[line]).strip()), None)
    if below is None:
        return header
    if not is_units(top[below]):
        return header._replace(headings=_settled_by_cells(header.headings, top[below:]))
    units = chain(top[below], repeat(""))
    headings = [_with_unit(heading, tidy(next(units))) for heading in header.headings]
    return Header(headings=headings, start=header.start, end=below + 1)


def is_units(row: Sequence[str]) -> bool:
    """Whether it is a row of units."""
    units = sum(bool(find_unit(tidy(cell))) for cell in row)
    words = sum(not _NO_UNIT.fullmatch(cell.lower()) for cell in row) - units
    # A beam has several numbers, and a row of units has more units than a remark has by chance.
    return count_numbers(row) < 3 and units > 0 and (units > 1 or words == 0)


def _settled_by_cells(headings: list[Heading], rows: list[Sequence[str]]) -> list[Heading]:
    """A heading such as "Steel" names a column once its cells give the unit, as in "60 ksi"."""
    named = {heading.column for heading in headings}
    settled = []
    for place, heading in enumerate(headings):
        is_open = heading.text and not heading.column and not heading.unit
        for row in rows if is_open else []:
            cell = tidy(row[place]).lower() if place < len(row) else ""
            again = _by_cell(heading, cell)
            if again.column and again.column not in named:
                heading = Heading(heading.text, column=again.column, rank=max(again.rank, 2))
                break
        settled.append(heading)
    return settled


def _by_cell(heading: Heading, cell: str) -> Heading:
    measure = split_unit(cell.lstrip("<>≤≥~ "))
    if measure and measure.unit:
        return read_heading(f"{heading.text} ({measure.unit.name})")
    # A bare number may be a rating under "Corrosion", but under "Anchorage" it is a length.
    if measure and heading.text.lower() == "anchorage":
        return read_heading("anchorage length")
    return heading


def _score(headings: list[Heading]) -> int:
    return len({heading.column for heading in headings} - {None})


def _count_exact(row: Sequence[str]) -> int:
    if count_numbers(row) > len(row) / 2:
        return 0
    return len({one.column for one in map(read_heading, row) if one.is_exact})


def _best_header(top: list[Sequence[str]]) -> Header:
    for line, row in enumerate(top):
        if _count_exact(row) >= len(REQUIRED):
            return Header([read_heading(cell) for cell in row], start=line, end=line + 1)
    best = Header([], start=0, end=0)
    for line, row in enumerate(top):
        if _is_data(row) and _score(best.headings) >= ENOUGH_NAMES:
            break
        for start in range(line, max(line - _MOST_HEADER_ROWS, -1), -1):
            if _is_data(top[start]) or not "".join(top[start]).strip() or is_units(row):
                break
            found = Header(_joined(top[start : line + 1]), start=start, end=line + 1)
            # A row of groups counts even if it adds no name, as it may change what one means.
            has_groups = found.end == best.end and sum(map(bool, top[start])) > 1
            if _score(found.headings) + has_groups > _score(best.headings):
                best = found
    return best


def _is_data(row: Sequence[str]) -> bool:
    return count_numbers(row) >= max(3, sum(map(bool, row)) / 3)


def _joined(rows: list[Sequence[str]]) -> list[Heading]:
    """One heading for each column. A group covers the empty cells to its right, as if merged."""
    stacks = [[tidy(cell) for cell in stack] for stack in zip_longest(*rows, fillvalue="")]
    own = [_stacked(stack) for stack in stacks]
    named = [heading.column for heading in own]
    headings: list[Heading] = []
    groups = [""] * (len(rows) - 1)
    for place, (stack, alone) in enumerate(zip(stacks, own, strict=True)):
        first = next((level for level, cell in enumerate(stack) if cell), len(stack))
        covering = groups[:first]
        groups = [*covering, *stack[first:-1]]
        grouped = _stacked([*covering, *stack[first:]]) if alone.text else alone
        # Text does not show where a group ends, so a column is not given up to it lightly.
        elsewhere = [heading.column for heading in headings] + named[place + 1 :]
        stands_alone = alone.column and alone.column not in elsewhere
        if stands_alone and grouped.column != alone.column:
            if _OTHER_PART.search(" ".join(covering)) and grouped.column:
                alone = alone._replace(may_be=(grouped.column,))
            headings.append(alone)
        else:
            headings.append(grouped if grouped.column or alone.column or grouped.may_be else alone)
    return headings


def _stacked(stack: list[str]) -> Heading:
    """The heading that the cells above one another make. A mere group, "Section", is dropped."""
    # A cell that is merged downwards repeats.
    parts = list(dict.fromkeys(cell for cell in stack if cell))
    whole = read_heading(" ".join(parts))
    if whole.column or len(parts) < 2 or _OTHER_PART.search(parts[0]):
        return whole
    lower = _stacked(parts[1:])
    if not lower.column and not lower.is_ambiguous:
        return whole
    unit = read_heading(parts[0]).unit
    if lower.unit is None and suits(lower.column or lower.may_be[0], unit):
        return lower._replace(unit=unit)
    return lower


def _with_unit(heading: Heading, cell: str) -> Heading:
    """The heading, with the cell below it in the row of units."""
    column = heading.column
    if column in BAR_SIZES and heading.unit is None and cell.strip("()[]. ").lower() in ("#", "no"):
        return heading._replace(unit=BAR_NUMBER)
    if _NO_UNIT.fullmatch(cell.lower()):
        return heading
    if column is None:
        again = read_heading(f"{heading.text} ({cell})")
        if again.column or again.is_ambiguous:
            return again._replace(rank=max(again.rank, 1))
        return heading
    if column not in QUANTITIES or QUANTITIES[column].kind == "count":
        return heading
    return _checked(heading, column, find_unit(cell), cell)


def _checked(heading: Heading, column: str, unit: Unit | None, cell: str) -> Heading:
    # A row of units may have slipped sideways, which does no harm if they are the table's own.
    if heading.is_exact and unit in OWN_UNITS.values():
        return heading
    if unit is None or not suits(column, unit):
        if heading.rank > 1:
            return Heading(f"{heading.text} ({cell})", may_be=(column,))
        raise TableError(f"column {heading.text!r} cannot be in {cell!r}, as the row of units says")
    if heading.unit not in (None, unit):
        raise TableError(
            f"column {heading.text!r} is in {cell!r} by the row of units; which is it?"
        )
    text = heading.text if heading.unit else f"{heading.text} ({cell.strip('()[]')})"
    return heading._replace(text=text, unit=unit)
