"""The rows of an XLSX, XLS or ODS workbook, as its user sees them.

python-calamine reads the values. It tells nothing of formats, errors or formulas, so a module for
each kind of file finds those, as ``Marks``.
"""

import datetime
import io
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import cache
from itertools import chain, islice
from typing import Any

from python_calamine import CalamineWorkbook

from bondlib.sheets import ods_marks, xls_marks, xlsx_marks
from bondlib.sheets.formulas import doubtful_zeros
from bondlib.sheets.marks import PERCENT, Marks, format_that_matters
from bondlib.sheets.rows import (
    EXACT,
    MOST_BYTES,
    MOST_ROWS,
    TITLE_ROWS,
    HeaderScore,
    Rows,
    Source,
    TableError,
    column_letters,
    require_few_rows,
)

_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_REMEMBERED = 200_000  # values


def open_workbook(data: bytes, score: HeaderScore, name: str | None) -> Source:
    """The sheet of that name, or else the one that holds the beams."""
    with _readable(), ExitStack() as opened:
        is_xlsx, sheets = _sheets(data)
        if name and name not in sheets:
            raise TableError(f"there is no sheet {name!r}; the sheets are {', '.join(sheets)}")
        titles = [name] if name else list(sheets)
        require_few_rows(min(sheets[title].filled_rows for title in titles) - TITLE_ROWS)
        if not is_xlsx:
            _require_compact(sheets)

        # Opening an XLS or ODS file reads every sheet, so it is done only once.
        @cache
        def book() -> CalamineWorkbook:
            return opened.enter_context(CalamineWorkbook.from_filelike(io.BytesIO(data)))

        def rows_of(title: str) -> Rows:
            marks = sheets[title]
            is_usual = marks.is_compact and marks.width > 0 and marks.filled_rows <= MOST_ROWS
            if not marks.filled_rows:
                return _gridded([], marks)
            if is_xlsx and not is_usual:
                return _streamed(data, title, marks)
            return _gridded(book().get_sheet_by_name(title).to_python(skip_empty_area=False), marks)

        title, rows = _choose(((title, rows_of(title)) for title in titles), score)
    return Source(rows=rows, filled_rows=sheets[title].filled_rows, delimiter=None, cautions=[])


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except (TableError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:
        # A damaged file can raise almost anything, and a panic in Rust is not even an Exception.
        reason = str(error) or type(error).__name__
        raise TableError(
            f"the file is not a readable .xlsx, .xls or .ods workbook ({reason}); save it as .xlsx"
        ) from None


def _sheets(data: bytes) -> tuple[bool, dict[str, Marks]]:
    """Whether the file is XLSX, and the marks of each sheet by its title."""
    if not data.startswith(b"PK"):
        return False, xls_marks.marks_by_sheet(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(entry.file_size for entry in archive.infolist())
    if unpacked > min(MOST_BYTES, max(20_000_000, 100 * len(data))):
        raise TableError(f"the workbook unpacks to {unpacked // 10**6} MB; save it as CSV")
    names = archive.namelist()
    if "mimetype" in names and archive.read("mimetype").startswith(_ODS):
        if "content.xml" not in names or b"encryption-data" in archive.read(
            "META-INF/manifest.xml"
        ):
            raise TableError("the workbook is protected by a password; save a copy without one")
        return False, ods_marks.marks_by_sheet(archive)
    if "xl/workbook.bin" in names:
        raise TableError("this is a binary .xlsb workbook; save it as .xlsx")
    return True, xlsx_marks.marks_by_sheet(archive)


def _require_compact(sheets: dict[str, Marks]) -> None:
    """python-calamine holds every sheet of an XLS or ODS file as a full grid."""
    for title, marks in sheets.items():
        if not marks.is_compact:
            corner = f"{column_letters(marks.width - 1)}{marks.height}"
            raise TableError(
                f"sheet {title!r} is mostly empty, but reaches {corner}; delete its stray cells, "
                "or save it as .xlsx"
            )


def _choose(sheets: Iterable[tuple[str, Rows]], score: HeaderScore) -> tuple[str, Rows]:
    best = -1
    tables: dict[str, Rows] = {}
    for title, rows in sheets:
        top = list(islice(rows, TITLE_ROWS))
        found = score(top)
        if found > best:
            best = found
            tables = {}
        if found == best:
            tables[title] = chain(top, rows)
    if len(tables) > 1 and best > 0:
        raise TableError(f"several sheets hold beams ({', '.join(tables)}); name one with --sheet")
    return next(iter(tables.items()))


def _gridded(grid: list[list[Any]], marks: Marks) -> Rows:
    with _readable():
        texts = marks.texts | doubtful_zeros(marks, grid)
        for (line, column), code in marks.formats.items():
            if line < len(grid) and column < len(grid[line]):
                grid[line][column] = _as_text(grid[line][column], code)
        grid += [[]] * (marks.height - len(grid))
        yield from _completed(_emptied(grid), texts, marks)


def _emptied(grid: list[list[Any]]) -> Iterator[list[str]]:
    """Each row as text, letting go of its values so that the two are never held at once."""
    text_of = _Texts().__getitem__
    grid.reverse()
    while grid:
        yield list(map(text_of, grid.pop()))


class _Texts(dict[Any, str]):
    """The text of each plain value. Most repeat, and to look one up is quicker than to write it."""

    def __missing__(self, value: Any) -> str:
        if len(self) > _REMEMBERED:
            self.clear()
        text = value if type(value) is str else _as_text(value, None)
        # As keys, TRUE and FALSE are the same as 1 and 0.
        if value not in (0, 1):
            self[value] = text
        return text


def _streamed(data: bytes, title: str, marks: Marks) -> Rows:
    """The slow way through an XLSX sheet, which needs no grid and no addresses."""
    import openpyxl

    with _readable():
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        with closing(book):
            # Some programs state the sheet's size wrongly, which would cut rows off.
            book[title].reset_dimensions()
            rows = (
                [
                    _as_text(cell.value, format_that_matters(cell.number_format or ""))
                    for cell in row
                ]
                for row in book[title].iter_rows()
            )
            texts = marks.texts | doubtful_zeros(marks, [])
            yield from _completed(rows, texts, marks)


def _completed(
    rows: Iterable[list[str]], texts: dict[tuple[int, int], str], marks: Marks
) -> Iterator[Sequence[str]]:
    """Put in the texts that stand for values, and fill each merged cell downwards."""
    if not texts and not marks.merges:
        yield from rows
        return
    edits: dict[int, dict[int, str]] = defaultdict(dict)
    for (line, column), text in texts.items():
        edits[line][column] = text
    starts = defaultdict(list)
    for merge in marks.merges:
        starts[merge.top].append(merge)
    carried: dict[int, tuple[int, str]] = {}
    for line, row in enumerate(rows):
        filled = {column: text for column, (bottom, text) in carried.items() if line <= bottom}
        for column, text in (edits.get(line, {}) | filled).items():
            row += [""] * (column + 1 - len(row))
            row[column] = text
        for merge in starts.get(line, []):
            if merge.column < len(row):
                carried[merge.column] = (merge.bottom, row[merge.column])
        yield row


def _as_text(value: Any, code: str | None) -> str:
    """``code`` is the cell's format, if that matters."""
    if type(value) not in (int, float):
        if type(value) is datetime.date:
            value = datetime.datetime.combine(value, datetime.time())
        return "" if value is None else str(value)
    if code == PERCENT:
        return f"{100 * value:.13g}%{EXACT}"
    if code and not code.isdigit():
        return f"{value:.15g} {code}{EXACT}"
    if code and value == round(value):
        return str(round(value)).zfill(len(code))
    return f"{value:.15g}{EXACT}"
