"""The rows under the header: which are beams, and which are totals or remarks."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from sys import intern
from typing import NamedTuple, TypeAlias

from bondlib.sheets.cells import QUANTITIES, REQUIRED
from bondlib.sheets.header import ENOUGH_NAMES, count_names, count_numbers, is_units
from bondlib.sheets.layout import Layout
from bondlib.sheets.numerals import tidy
from bondlib.sheets.readings import is_blank
from bondlib.sheets.rows import UNCALCULATED, batches, require_few_rows

Fault: TypeAlias = tuple[int, str, str]  # row, column, reason

_TOTAL = re.compile(
    r"\W*(((sub|grand)\W?)?totals?\b|(sum|averages?|avg|mean|max(imum)?|min(imum)?|count)\W*$)",
    re.IGNORECASE,
)
_REMARK = re.compile(
    r"[*†‡¹²³]|#\s*\D|[(\[]\w[)\]]|\d[.)] \D|.*:( |$)|(foot)?notes?\b|n\.?b\b|remarks?\b|sources?\b"
    r"|(level|floor|storey|page|sheet) \S+( of \d+)?$",
    re.IGNORECASE,
)
_SENTENCE = 5  # words
#: A row with this many numbers is a beam, however it starts.
_FEWEST_NUMBERS = 3
#: The columns that show at a glance that a row is a beam.
_TELLTALES = ("id", "height_mm", "fc_mpa")


class Body(NamedTuple):
    """The beams' rows, before their cells are read.

    Attributes:
        lines: The number of each beam's row in the file.
        texts: The cells of each place that is used or suspect.
        faults: Of the rows that are neither beams nor harmless.
        skipped: The words of each total or remark, by its row.
        unheaded: The places that hold something, but have no heading.
        is_ragged: Whether the rows of a comma-separated file differ in length.
    """

    lines: list[int]
    texts: dict[int, list[str]]
    faults: list[Fault]
    skipped: dict[int, str]
    unheaded: set[int]
    is_ragged: bool


class _Batch(NamedTuple):
    """Some rows of the file, their numbers, and their cells under each heading."""

    rows: list[Sequence[str]]
    lines: range
    columns: list[Sequence[str]]


def collect(
    rows: Iterable[Sequence[str]],
    header_rows: list[Sequence[str]],
    layout: Layout,
    first: int,
    by_commas: bool,
) -> Body:
    """Gather the cells of the beams from the rows that start at line ``first``.

    With ``by_commas``, a row of the wrong length is suspect: a decimal comma may have split a cell.
    """
    texts: dict[int, list[str]] = {place: [] for place in [*layout.used, *layout.suspects]}
    body = Body(lines=[], texts=texts, faults=[], skipped={}, unheaded=set(), is_ragged=False)
    lengths: set[int] = set()

    def add(batch: _Batch, beams: slice) -> None:
        _add(batch, beams, layout, body)
        lengths.update(map(len, batch.rows[beams]))

    for batch in _batches(rows, first, width=len(layout.headings)):
        start = 0
        for index in sorted(_doubtful(batch, header_rows, layout, body)):
            # A total is known by the beams above it, so those are taken in first.
            if start < index:
                add(batch, slice(start, index))
            row = batch.rows[index]
            line = batch.lines[index]
            is_beam = row not in header_rows and _is_beam(row, line, layout, body, by_commas)
            start = index if is_beam else index + 1
        add(batch, slice(start, None))
    require_few_rows(len(body.lines))
    return body._replace(is_ragged=by_commas and len(lengths) > 1)


def is_total(name: str) -> bool:
    """Whether an id is a word such as "Total" or "Average"."""
    return bool(_TOTAL.fullmatch(name))


def _batches(rows: Iterable[Sequence[str]], first: int, width: int) -> Iterator[_Batch]:
    for batch in batches(rows):
        columns: list[Sequence[str]] = list(islice(zip_longest(*batch, fillvalue=""), width))
        columns += [[""] * len(batch)] * (width - len(columns))
        yield _Batch(rows=batch, lines=range(first, first + len(batch)), columns=columns)
        first += len(batch)


def _doubtful(
    batch: _Batch, header_rows: list[Sequence[str]], layout: Layout, body: Body
) -> set[int]:
    """The rows that need a closer look. The others, which are nearly all, are beams."""
    width = len(layout.headings)
    telltales = [batch.columns[layout.sources[name][0]] for name in _TELLTALES]
    doubtful = {index for index, usual in enumerate(map(_is_usual, *telltales)) if not usual}
    doubtful.update(
        index
        for index, row in enumerate(batch.rows)
        if row in header_rows or (len(row) > width and any(row[width:]))
    )
    if not body.lines:
        doubtful.update(index for index, row in enumerate(batch.rows) if _numbers_the_columns(row))
    for column in batch.columns:
        if "\n" in "".join(column):
            doubtful.update(index for index, cell in enumerate(column) if _swallows_rows(cell))
    return doubtful


def _is_usual(name: str, height: str, strength: str) -> bool:
    return height[:1].isdigit() and strength[:1].isdigit() and not _TOTAL.match(name)


def _add(batch: _Batch, beams: slice, layout: Layout, body: Body) -> None:
    body.lines.extend(batch.lines[beams])
    for place, texts in body.texts.items():
        # Most texts repeat, and are kept for the calculation sheet, so each is stored once.
        texts.extend(map(intern, batch.columns[place][beams]))
    for place, heading in enumerate(layout.headings):
        if not heading.text and "".join(batch.columns[place][beams]).strip():
            body.unheaded.add(place)


def _is_beam(row: Sequence[str], line: int, layout: Layout, body: Body, by_commas: bool) -> bool:
    """The closer look. It records any fault, and any cell that lies beyond the header."""
    whole = "".join(row).strip()
    if not whole or (not body.lines and _numbers_the_columns(row)):
        return False
    if "\n" in whole and any(map(_swallows_rows, row)):
        reason = "runs over further rows; is a quotation mark unclosed?"
        body.faults.append((line, "a quoted cell", reason))
        return False
    width = len(layout.headings)
    padded = row if len(row) >= width else [*row, *[""] * width]
    is_usual = _is_usual(*(padded[layout.sources[name][0]] for name in _TELLTALES))
    if not is_usual and _set_aside(padded, line, layout, body):
        return False
    beyond = [place for place in range(width, len(row)) if row[place].strip()]
    if beyond and by_commas:
        reason = "has more cells than the header; is a decimal comma unquoted?"
        body.faults.append((line, "its end", reason))
        return False
    body.unheaded.update(beyond)
    return True


def _set_aside(row: Sequence[str], line: int, layout: Layout, body: Body) -> bool:
    """Record a row that is no beam as skipped or faulty, and say whether it was one such."""
    filled = [tidy(cell) for cell in row if not is_blank(cell)]
    if not filled:
        return True
    name = tidy(row[layout.sources["id"][0]])
    numbers = count_numbers(
        [row[places[0]] for column, places in layout.sources.items() if column in QUANTITIES]
    )
    if _TOTAL.match(name or filled[0]) and (numbers == 0 or _is_total(row, layout, body)):
        body.skipped[line] = name or filled[0]
    elif numbers and not _REMARK.match(filled[0]) and all(_lacking(row, layout)):
        reason = (
            "the section and materials are empty; fill them in, or start the row with 'Total' to "
            "skip it"
        )
        body.faults.append((line, "id", reason))
    elif numbers >= _FEWEST_NUMBERS or UNCALCULATED in row:
        return False
    elif count_names(row) >= ENOUGH_NAMES or is_units(row):
        body.faults.append((line, "every cell", "is a second, different header; use one table"))
    elif _REMARK.match(filled[0]) or (numbers == 0 and not _may_be_an_id(name)):
        body.skipped[line] = filled[0]
    elif numbers == 0:
        reason = (
            f"{name[:40]!r} has no values; fill them in, or start the row with 'Note:' to skip it"
        )
        body.faults.append((line, "id", reason))
    else:
        return False
    return True


def _numbers_the_columns(row: Sequence[str]) -> bool:
    filled = [tidy(cell) for cell in row if cell]
    counted = [str(number) for number in range(1, len(filled) + 1)]
    return len(filled) >= ENOUGH_NAMES and filled == counted


def _lacking(row: Sequence[str], layout: Layout) -> list[bool]:
    """Whether each of the cells that every beam needs is blank."""
    needed = ["height_mm", "cover_mm", "bar_diameter_mm", "fc_mpa", "fy_mpa"]
    return [is_blank(row[layout.sources[column][0]]) for column in needed]


def _may_be_an_id(text: str) -> bool:
    words = text.split()
    return len(words) == 1 or (len(words) < _SENTENCE and any(map(str.isdigit, text)))


def _is_total(row: Sequence[str], layout: Layout, body: Body) -> bool:
    """A beam may be called "Total" or "Mean". A total has gaps, or adds up the rows above it."""
    if any(_lacking(row, layout)):
        return True
    place = layout.sources["fy_mpa"][0]
    stated = _roughly(row[place])
    total = 0.0
    for count, cell in enumerate(reversed(body.texts[place]), start=1):
        total += _roughly(cell)
        if count > 1 and math.isclose(total, stated, rel_tol=1e-3):
            return True
        if not total < stated:
            break
    return False


def _roughly(cell: str) -> float:
    try:
        return float(re.sub(r"[ ',.](?=\d{3}\b)", "", tidy(cell)).replace(",", "."))
    except ValueError:
        return math.nan


def _swallows_rows(cell: str) -> bool:
    later = cell.splitlines()[1:]
    return any(line.count(mark) >= len(REQUIRED) for line in later for mark in ",;\t|")
