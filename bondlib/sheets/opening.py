"""Rows of text from a CSV, TSV or XLSX file, however it was saved."""

import codecs
import csv
import io
import re
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from bondlib.sheets.rows import (
    MOST_BYTES,
    MOST_ROWS,
    TITLE_ROWS,
    HeaderScore,
    Rows,
    TableError,
    too_many_rows,
)

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


class Source(NamedTuple):
    rows: Rows
    decimal: str | None  # if the kind of file settles it
    cautions: list[str]


def open_source(path: Path, score: HeaderScore, encoding: str | None, sheet: str | None) -> Source:
    """Open a file as rows of text. Its content decides its kind, since a name often misleads."""
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1) if path.stat().st_size <= MOST_BYTES else None
    if data is None or len(data) > MOST_BYTES:
        raise TableError(f"the file is larger than {MOST_BYTES // 10**6} MB; split it")
    if data.startswith(b"PK\x03\x04"):
        # openpyxl is slow to load, and most files are text.
        from bondlib.sheets.workbook import workbook_rows

        return Source(workbook_rows(data, score, sheet), None, [])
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
