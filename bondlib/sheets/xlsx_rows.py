"""Many rows, written as XML into a workbook that openpyxl has laid out.

Libraries in pure Python take some ten times as long over each cell, and a compiled one would have
to run in a browser too. The XML is that of ECMA-376, part 1, sections 18.3 and 18.4.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, count
from pathlib import Path
from types import NoneType
from typing import IO, Any
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

from bondlib.sheets.rows import batches, column_letters

_SHEET = "xl/worksheets/sheet1.xml"
_STRINGS = "xl/sharedStrings.xml"
_SCHEMAS = "http://schemas.openxmlformats.org"
# What declares the shared strings, in each part that lists the others.
_DECLARATIONS = {
    "[Content_Types].xml": (
        f'<Override PartName="/{_STRINGS}" ContentType='
        '"application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/>'
    ),
    "xl/_rels/workbook.xml.rels": (
        f'<Relationship Id="strings" Target="sharedStrings.xml" '
        f'Type="{_SCHEMAS}/officeDocument/2006/relationships/sharedStrings"/>'
    ),
}
_FIRST_STYLES = re.compile(r'<c r="A[12]"[^>]*?( s="\d+")')
# XML cannot hold the first kind, which is written as _x0007_; so text of that form is escaped too.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TEXT = 32_767  # characters, in Excel
_LONGEST_CHARACTER = len("_x0007_")
_STRING = '<si><t xml:space="preserve">', "</t></si>"


def fill(
    path: Path,
    layout: Callable[[int], IO[bytes]],
    headings: Sequence[str],
    rows: Iterable[Sequence[Any]],
) -> None:
    """Write a workbook of one sheet. A text is never a formula, and None is an empty cell.

    Args:
        path: Of the new workbook.
        layout: Given the number of the last row, returns the workbook without its rows. Its cells
            A1 and A2 show the styles of the headings and of the first column.
        headings: The first row.
        rows: The others, of texts and numbers.
    """
    with ZipFile(layout(2)) as laid_out:
        start, samples, _ = _around_the_rows(laid_out)
    heading_style, id_style = _FIRST_STYLES.findall(samples)
    styles = [id_style, *[""] * (len(headings) - 1)]
    cells = _Cells()
    # The least compression makes the file a third larger, in a third of the time.
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as book:
        with book.open(_SHEET, "w") as sheet:
            sheet.write(start.encode())
            sheet.write(cells.xml([headings], [heading_style] * len(headings)))
            for batch in batches(rows):
                sheet.write(cells.xml(batch, styles))
            # Only here is it known how far the filter reaches.
            with ZipFile(layout(cells.last_row)) as laid_out:
                sheet.write(_around_the_rows(laid_out)[2].encode())
                parts = {name: laid_out.read(name) for name in laid_out.namelist()}
        _write_strings(book, list(cells.strings))
        for name, content in parts.items():
            if name not in (_SHEET, _STRINGS):
                book.writestr(name, _declaring_strings(name, content))


class _Cells:
    """Turns rows into XML. Each distinct text is kept once, and a cell holds only its number."""

    def __init__(self) -> None:
        self.last_row = 0
        self.strings: dict[str, str] = defaultdict(map(str, count()).__next__)

    def xml(self, rows: Sequence[Sequence[Any]], styles: Sequence[str]) -> bytes:
        """The next rows, given the attribute that sets each column's style."""
        lines = list(map(str, range(self.last_row + 1, self.last_row + 1 + len(rows))))
        self.last_row += len(rows)
        columns = [[f'<row r="{line}">' for line in lines]]
        for place, (style, values) in enumerate(zip(styles, zip(*rows, strict=True), strict=True)):
            columns.append(self._column(column_letters(place), lines, style, values))
        columns.append(["</row>"] * len(rows))
        return "".join(chain.from_iterable(zip(*columns, strict=True))).encode()

    def _column(
        self, letter: str, lines: Sequence[str], style: str, values: Sequence[Any]
    ) -> list[str]:
        kinds = set(map(type, values))
        cells = zip(lines, values, strict=True)
        start = f'<c r="{letter}'
        if kinds == {NoneType}:
            return [""] * len(values)
        if all(issubclass(kind, str) for kind in kinds):
            middle = f'"{style} t="s"><v>'
            strings = self.strings
            return [
                f"{start}{line}{middle}{strings[text]}</v></c>" if text else ""
                for line, text in cells
            ]
        if not any(issubclass(kind, str) for kind in kinds):
            middle = f'"{style}><v>'
            return [
                f"{start}{line}{middle}{number!s}</v></c>"
                if number is not None and math.isfinite(number)
                else ""
                for line, number in cells
            ]
        return [self._column(letter, [line], style, [value])[0] for line, value in cells]


def _around_the_rows(book: ZipFile) -> tuple[str, str, str]:
    """The sheet's XML before its rows, that of the rows, and that after them."""
    xml = book.read(_SHEET).decode()
    start = xml.index("<row ")
    end = xml.index("</sheetData>")
    return xml[:start], xml[start:end], xml[end:]


def _write_strings(book: ZipFile, texts: list[str]) -> None:
    most = _LONGEST_CHARACTER * sum(map(len, texts)) + len("".join(_STRING)) * len(texts)
    # Older spreadsheets cannot open the form of ZIP that holds over 2 GB.
    with book.open(_STRINGS, "w", force_zip64=most > ZIP64_LIMIT) as part:
        for xml in _strings_xml(texts):
            part.write(xml.encode())


def _strings_xml(texts: list[str]) -> Iterator[str]:
    opening, closing = _STRING
    yield f'<sst xmlns="{_SCHEMAS}/spreadsheetml/2006/main">'
    for batch in batches(texts):
        whole = "".join(batch)
        if len(whole) > _LONGEST_TEXT or _escaped(whole) != whole:
            batch = [_escaped(text[:_LONGEST_TEXT]) for text in batch]
        yield opening + (closing + opening).join(batch) + closing
    yield "</sst>"


def _escaped(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _declaring_strings(name: str, content: bytes) -> bytes:
    """Only some versions of openpyxl declare the shared strings themselves."""
    if name not in _DECLARATIONS or b"sharedStrings" in content:
        return content
    end = content.rindex(b"</")
    return content[:end] + _DECLARATIONS[name].encode() + content[end:]
