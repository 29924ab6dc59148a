"""The rows of an XLSX workbook, as its user sees them."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable
from contextlib import closing
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils import coordinate_to_tuple, range_boundaries

from bondlib.sheets.rows import (
    EXACT,
    MOST_BYTES,
    TITLE_ROWS,
    UNCALCULATED,
    HeaderScore,
    Rows,
    TableError,
)

_BARE_FORMULA = re.compile(rb'<c r="([A-Z]+\d+)"[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


def workbook_rows(data: bytes, score: HeaderScore, name: str | None) -> Rows:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > min(MOST_BYTES, max(20_000_000, 100 * len(data))):
            raise TableError(f"the workbook unpacks to {unpacked // 10**6} MB; save it as CSV")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        with closing(book):
            sheet = _choose(book.worksheets, score, name)
            yield from _completed(_cells(sheet), archive.read(sheet._worksheet_path))
    except TableError:
        raise
    except Exception as error:
        # A damaged archive or XML part can raise almost anything.
        raise TableError(f"the file is not a readable .xlsx workbook ({error})") from None


def _completed(rows: Rows, xml: bytes) -> Rows:
    """Fill in merged cells, and mark formulas never calculated. Both are read as blanks."""
    edits: dict[int, list[int]] = defaultdict(list)
    for place in _BARE_FORMULA.findall(xml):
        line, column = coordinate_to_tuple(place.decode())
        edits[line].append(column - 1)
    merged = [range_boundaries(span.decode()) for span in _MERGED.findall(xml)]
    starts = defaultdict(list)
    for column, top, _, bottom in merged:
        starts[top].append((column - 1, bottom))
    carried: dict[int, tuple[int, str]] = {}
    for line, cells in enumerate(rows, start=1):
        row = list(cells)
        filled = {column: text for column, (last, text) in carried.items() if line <= last}
        for column, text in (filled | dict.fromkeys(edits.get(line, []), UNCALCULATED)).items():
            row += [""] * (column + 1 - len(row))
            row[column] = text
        carried |= {c: (last, row[c]) for c, last in starts.get(line, []) if c < len(row)}
        yield row


def _choose(sheets: Iterable[Any], score: HeaderScore, name: str | None) -> Any:
    titles = {sheet.title: sheet for sheet in sheets}
    if name:
        if name not in titles:
            raise TableError(f"there is no sheet {name!r}; the sheets are {', '.join(titles)}")
        return titles[name]
    scores = {
        title: max(map(score, islice(_cells(sheet), TITLE_ROWS)), default=0)
        for title, sheet in titles.items()
    }
    tables = [title for title, found in scores.items() if found >= min(6, max(scores.values())) > 0]
    if len(tables) > 1:
        raise TableError(f"several sheets hold beams ({', '.join(tables)}); name one with --sheet")
    return titles[(tables or list(titles))[0]]


def _cells(sheet: Any) -> Rows:
    # Some programs state the sheet's size wrongly, which would cut rows off.
    sheet.reset_dimensions()
    for row in sheet.iter_rows():
        yield [_as_text(cell) for cell in row]


def _as_text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{100 * value:.12f}%"
    if isinstance(value, int) and set(cell.number_format) == {"0"}:
        return str(value).zfill(len(cell.number_format))
    return f"{value:.15g}{EXACT}"
