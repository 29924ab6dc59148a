"""Rows of text from a text table or a workbook, however it was saved."""

import codecs
import csv
import io
import re
from itertools import islice
from pathlib import Path

from bondlib.sheets.rows import (
    MOST_BYTES,
    MOST_ROWS,
    TITLE_ROWS,
    HeaderScore,
    Rows,
    Source,
    TableError,
    require_few_rows,
)

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_FILLED_LINE = re.compile(r"[^\s,;|][^\r\n]*")
_CHUNK = 2**20  # bytes


def open_source(path: Path, score: HeaderScore, encoding: str | None, sheet: str | None) -> Source:
    """Open a file as rows of text. Its content decides its kind, since a name often misleads."""
    data = _content(path)
    if data.startswith((_ZIP, COMPOUND_FILE)):
        # Most files are text, and need none of the workbooks' readers.
        from bondlib.sheets.workbook import open_workbook

        return open_workbook(data, score, sheet)
    if sheet:
        raise TableError("a sheet was named, but the file is text and has none")
    text, cautions = _decoded(data, encoding)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise TableError("the file is HTML or XML; open it in a spreadsheet, and save it as .xlsx")
    filled = _filled_lines(text)
    require_few_rows(filled - TITLE_ROWS)
    top = text[:200_000].splitlines()[:TITLE_ROWS]
    marks = [mark for mark in ",;\t|" if any(mark in line for line in top)] or [","]
    delimiter = max(marks, key=lambda mark: score([_split(line, mark) for line in top]))
    return Source(
        rows=_text_rows(text, delimiter),
        filled_rows=filled,
        delimiter=delimiter,
        cautions=cautions,
    )


def _content(path: Path) -> bytes:
    """Read in pieces: a pipe has no size, and one large read reserves all that it asks for."""
    size = path.stat().st_size
    content = io.BytesIO()
    with path.open("rb") as file:
        while max(size, content.tell()) <= MOST_BYTES:
            if not content.write(file.read(_CHUNK)):
                return content.getvalue()
    raise TableError(f"the file is larger than {MOST_BYTES // 10**6} MB; split it")


def _filled_lines(text: str) -> int:
    """Counted only if there may be too many, and only until there surely are."""
    if max(text.count("\n"), text.count("\r")) <= MOST_ROWS:
        return 0
    return sum(1 for _ in islice(_FILLED_LINE.finditer(text), MOST_ROWS + TITLE_ROWS + 1))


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
        raise TableError("the file is not a text table or a workbook")
    return text.removesuffix("\x1a"), cautions


def _split(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []


def _text_rows(text: str, delimiter: str) -> Rows:
    # StringIO would hold four bytes for each character.
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error as error:
        raise TableError(
            f"line {reader.line_num}: {error}; is a quotation mark unclosed?"
        ) from None
