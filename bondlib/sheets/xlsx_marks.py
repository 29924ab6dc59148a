"""The marks of an XLSX workbook, found by searching its XML, which is quicker than parsing it.

A long sheet has millions of cells. So each search starts from the rare thing that it wants, such as
a formula or a style, and only then looks back for its cell.
"""

import posixpath
import re
from collections.abc import Iterator
from html import unescape
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring

from bondlib.sheets.marks import PERCENT, Marks, Merge, Place, format_that_matters
from bondlib.sheets.rows import UNCALCULATED, column_place

# Excel's built-in formats 0% and 0.00%.
_PERCENT_IDS = ("9", "10")
_PREFIX = re.compile(rb"<(\w+:)worksheet")
_FIRST_VALUE = re.compile(rb"<row\b[^>]*>(?:<c\b[^>]*(?:/>|></c>)|\s+)*+<c\b[^>]*>\s*<(?:v|is|f)\b")
_CELL_BEYOND_Z = re.compile(rb'<c r="([A-Z]{2,})\d+"[^>]*(?<!/)>')
_UNUSUAL_CELL = re.compile(rb'<c(?! r=")[\s>/]')
_UNUSUAL_OR_BEYOND_Z = re.compile(rb'<c(?! r="[A-Z]\d)[\s>/]')
_FORMULA = re.compile(
    rb"<f\b[^>]*?(?:/>|>([^<]*)</f>)\s*"
    rb"(?:<v\b[^>]*?(?:/>|>(\s*|0|0\.0)</v>))?\s*</c>"  # with 0, or with no value
)
_ERROR = re.compile(
    rb't="e"(?<=\st="e")[^<>]*>\s*(?:<f\b[^>]*?(?:/>|>[^<]*</f>))?\s*<v>([^<]+)</v>'
)
_CELL = re.compile(rb"""<c\b[^>]*?\br=["']([A-Z]+)(\d+)[^>]*>""")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
# Excel and LibreOffice drop these settings once they have calculated and saved a workbook.
_YET_TO_CALCULATE = re.compile(rb'fullCalcOnLoad="(1|true)"|calcOnSave="(0|false)"')


def marks_by_sheet(archive: ZipFile) -> dict[str, Marks]:
    """Those of every worksheet, by its title.

    The width is at least 26, or 0 if the cells are not addressed in the usual way.
    """
    formats = _formats(archive)
    doubts_zeros = bool(_YET_TO_CALCULATE.search(archive.read(_book_part(archive))))
    return {
        title: _marks(archive.read(part), formats, doubts_zeros)
        for title, part in _sheet_parts(archive).items()
    }


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    """The name of each worksheet's part of the archive, by its title."""
    book = _book_part(archive)
    links = _links(archive, book)
    parts = {}
    for sheet in fromstring(archive.read(book)).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        kind, part = links.get(link, ("", ""))
        if kind == "worksheet":
            parts[sheet.attrib["name"]] = part
    return parts


def _marks(xml: bytes, formats: dict[int, str], doubts_zeros: bool) -> Marks:
    if prefix := _PREFIX.search(xml, 0, 2000):
        xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    marks = Marks(doubts_zeros=doubts_zeros)
    marks.filled_rows = sum(1 for _ in _FIRST_VALUE.finditer(xml))
    for column, top, bottom in _MERGED.findall(xml):
        marks.merges.append(Merge(int(top) - 1, column_place(column.decode()), int(bottom) - 1))
    _mark_formulas(xml, marks)
    _measure(xml, marks)
    if marks.width:
        _mark_formats(xml, formats, marks)
    for place, _, found in _in_cells(_ERROR, xml):
        marks.texts[place] = found[1].decode()
    return marks


def _measure(xml: bytes, marks: Marks) -> None:
    columns = {b"Z"}
    if first := _UNUSUAL_OR_BEYOND_Z.search(xml):
        if _UNUSUAL_CELL.search(xml, first.start()):
            return
        columns.update(found[1] for found in _CELL_BEYOND_Z.finditer(xml, first.start()))
    end = max(xml.rfind(b"</c>"), 0)
    if last := _CELL.match(xml, xml.rfind(b"<c ", 0, end)):
        marks.width = 1 + max(column_place(letters.decode()) for letters in columns)
        marks.height = 1 + _place(last)[0]


def _mark_formulas(xml: bytes, marks: Marks) -> None:
    for place, cell, found in _in_cells(_FORMULA, xml):
        formula, value = found.groups(b"")
        # A formula may rightly come to an empty text.
        may_be_empty = not marks.doubts_zeros or b'""' in formula.replace(b"&quot;", b'"')
        if value.strip():
            marks.zeros[place] = unescape(formula.decode())
        elif not (b't="str"' in cell and may_be_empty):
            marks.texts[place] = UNCALCULATED


def _mark_formats(xml: bytes, formats: dict[int, str], marks: Marks) -> None:
    if not formats:
        return
    styles = "|".join(map(str, formats)).encode()
    styled = re.compile(rb' s="(%b)"[^<>]*(?<!/)>' % styles)
    for place, _, found in _in_cells(styled, xml):
        marks.formats[place] = formats[int(found[1])]


def _in_cells(
    pattern: re.Pattern[bytes], xml: bytes
) -> Iterator[tuple[Place, bytes, re.Match[bytes]]]:
    """Each match in or just after the tag that opens a cell, with the cell's place and that tag."""
    for found in pattern.finditer(xml):
        tag = xml.rfind(b"<", 0, found.start())
        if cell := _CELL.match(xml, tag):
            yield _place(cell), cell[0], found


def _formats(archive: ZipFile) -> dict[int, str]:
    """The formats that matter, by the number of the style that has them."""
    links = _links(archive, _book_part(archive))
    part = next((part for kind, part in links.values() if kind == "styles"), "xl/styles.xml")
    if part not in archive.namelist():
        return {}
    styles = fromstring(archive.read(part))
    codes: dict[str, str | None] = dict.fromkeys(_PERCENT_IDS, PERCENT)
    for one in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[one.get("numFmtId")] = format_that_matters(one.get("formatCode", ""))
    used = [codes.get(style.get("numFmtId")) for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return {number: code for number, code in enumerate(used) if code}


def _book_part(archive: ZipFile) -> str:
    return next(part for kind, part in _links(archive, "").values() if kind == "officeDocument")


def _links(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that this one refers to, by the link's id."""
    folder, name = posixpath.split(part)
    links = {}
    for link in fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
        target = posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
        links[link.get("Id")] = (link.get("Type").rpartition("/")[2], target)
    return links


def _place(cell: re.Match[bytes]) -> Place:
    return int(cell[2]) - 1, column_place(cell[1].decode())
