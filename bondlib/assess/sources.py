"""Rows of text from a CSV, TSV or XLSX file, however it was saved."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

MOST_ROWS = 1_000_000
MOST_BYTES = 400_000_000
#: Rows above the header, for titles and notes.
TITLE_ROWS = 50
#: Stands for a workbook's formula that has never been calculated.
UNCALCULATED = "a formula with no stored value"
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_BARE_FORMULA = re.compile(rb'<c r="([A-Z]+\d+)"[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')

Rows = Iterator[Sequence[str]]
#: How many of the table's columns a row names.
HeaderScore = Callable[[Sequence[str]], int]


class TableError(ValueError):
    """A table cannot be assessed. ``problems`` lists every fault found."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


class Source(NamedTuple):
    rows: Rows
    decimal: str | None  # if the kind of file settles it
    cautions: list[str]


def too_many_rows() -> TableError:
    return TableError(f"the table has more than {MOST_ROWS:,} rows; split it into several files")


def open_source(path: Path, score: HeaderScore, encoding: str | None, sheet: str | None) -> Source:
    """The content decides the kind of file, since its name often misleads."""
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1) if path.stat().st_size <= MOST_BYTES else None
    if data is None or len(data) > MOST_BYTES:
        raise TableError(f"the file is larger than {MOST_BYTES // 10**6} MB; split it")
    if data.startswith(b"PK\x03\x04"):
        return Source(_workbook_rows(data, score, sheet), None, [])
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError("this is an old .xls or a password-protected workbook; save it as .xlsx")
    if sheet:
        raise TableError("a sheet was named, but the file is text and has none")
    text, cautions = _decoded(data, encoding)
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + 1:
        filled = re.finditer(r"[^\s,;|][^\r\n]*", text)
        if next(islice(filled, MOST_ROWS + TITLE_ROWS, None), None):
            raise too_many_rows()
    delimiter = max(",;\t|", key=lambda mark: _best_header(text[:200_000], mark, score))
    return Source(_text_rows(text, delimiter), "." if delimiter == "," else None, cautions)


def _decoded(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    unmarked = ("utf-16-be" if even > odd else "utf-16-le") if even + odd > 20 else None
    chosen, cautions = marked or encoding or unmarked, []
    try:
        text = data.decode(chosen or "utf-8")
    except LookupError:
        raise TableError(f"{encoding!r} is not a known encoding; try cp1252 or utf-8") from None
    except UnicodeError:
        if chosen:
            raise TableError(f"the file is not valid {chosen} text") from None
        mixed = data.decode("utf-8", "replace")
        if len(re.findall(r"[\xa0-\u017f]", mixed)) > mixed.count("\ufffd"):
            line = mixed.count("\n", 0, mixed.index("\ufffd")) + 1
            raise TableError(f"line {line} is not UTF-8, though the rest is; retype it") from None
        text = data.decode("cp1252", "replace")
        cautions = [
            "the file is not UTF-8, so it was read as Windows-1252; if ids look wrong, "
            "name its encoding"
        ]
    if "\0" in text:
        raise TableError("the file is not a text table or an .xlsx workbook")
    return text.removesuffix("\x1a"), cautions


def _best_header(text: str, delimiter: str, score: HeaderScore) -> int:
    lines = text.splitlines()[:TITLE_ROWS]
    return max((score(line.split(delimiter)) for line in lines), default=0)


def _text_rows(text: str, delimiter: str) -> Rows:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error as error:
        raise TableError(
            f"line {reader.line_num}: {error}; is a quotation mark unclosed?"
        ) from None


def _workbook_rows(data: bytes, score: HeaderScore, name: str | None) -> Rows:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > min(MOST_BYTES, max(20_000_000, 100 * len(data))):
            raise TableError(f"the workbook unpacks to {unpacked // 10**6} MB; save it as CSV")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        with closing(book):
            sheet = _choose(book.worksheets, score, name)
            found = _BARE_FORMULA.findall(archive.read(sheet._worksheet_path))
            bare = {openpyxl.utils.coordinate_to_tuple(place.decode()) for place in found}
            for line, row in enumerate(_cells(sheet), start=1):
                yield (
                    [UNCALCULATED if (line, i) in bare else cell for i, cell in enumerate(row, 1)]
                    if bare
                    else row
                )
    except TableError:
        raise
    except Exception as error:
        # A damaged archive or XML part can raise almost anything.
        raise TableError(f"the file is not a readable .xlsx workbook ({error})") from None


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
    """A fourth decimal keeps a point from being taken for a thousands separator."""
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{100 * value:.12f}%"
    text = f"{value:.15g}"
    return text + "0" if re.search(r"\.\d{3}$", text) else text
