"""The marks of an XLSX workbook, found by searching its XML, which is quicker than parsing it."""

import posixpath
import re
from html import unescape
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring

from bondlib.sheets.marks import PERCENT, Marks, Merge, Place, format_that_matters
from bondlib.sheets.rows import UNCALCULATED, column_place

# Excel's built-in formats 0% and 0.00%.
_PERCENT_IDS = ("9", "10")
_PREFIX = re.compile(rb"<(\w+:)worksheet")
_ADDRESS = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_FIRST_VALUE = re.compile(rb"<row\b[^>]*>(?:<c\b[^>]*(?:/>|></c>)|\s+)*+<c\b[^>]*>\s*<(?:v|is|f)\b")
_COLUMN = re.compile(rb'<c r="([A-Z]+)\d+"[^>]*(?<!/)>')
_UNUSUAL_CELL = re.compile(rb'<c(?! r=")[\s>/]')
_FORMULA = re.compile(
    rb"<c\b([^>]*)>\s*<f\b[^>]*?(?:/>|>([^<]*)</f>)\s*(?:<v\b[^>]*?(?:/>|>([^<]*)</v>))?\s*</c>"
)
_ERROR = re.compile(
    rb'<c\b([^>]*\bt="e"[^>]*)>\s*(?:<f\b[^>]*?(?:/>|>[^<]*</f>))?\s*<v>([^<]+)</v>'
)
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
# Excel and LibreOffice drop these settings once they have calculated and saved a workbook.
_YET_TO_CALCULATE = re.compile(rb'fullCalcOnLoad="(1|true)"|calcOnSave="(0|false)"')


def sheet_parts(archive: ZipFile) -> dict[str, str]:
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


def marks_of(archive: ZipFile, part: str) -> Marks:
    """Those of one worksheet. Its width is 0 if its cells are not addressed in the usual way."""
    xml = archive.read(part)
    if prefix := _PREFIX.search(xml, 0, 2000):
        xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    marks = Marks(doubts_zeros=bool(_YET_TO_CALCULATE.search(archive.read(_book_part(archive)))))
    marks.filled_rows = sum(1 for _ in _FIRST_VALUE.finditer(xml))
    for column, top, bottom in _MERGED.findall(xml):
        marks.merges.append(Merge(int(top) - 1, column_place(column.decode()), int(bottom) - 1))
    if b"<f" in xml:
        _mark_formulas(xml, marks)
    if not _UNUSUAL_CELL.search(xml):
        _measure(xml, marks)
        _mark_formats(xml, _formats(archive), marks)
    if b't="e"' in xml:
        marks.texts |= {
            _place(cell): error.decode()
            for cell, error in _ERROR.findall(xml)
            if _ADDRESS.search(cell)
        }
    return marks


def _measure(xml: bytes, marks: Marks) -> None:
    columns = {found[1] for found in _COLUMN.finditer(xml)}
    if not columns:
        return
    marks.width = 1 + max(column_place(letters.decode()) for letters in columns)
    last = xml.rfind(b"<c ", 0, xml.rfind(b"</c>"))
    marks.height = 1 + _place(xml[last : last + 30])[0]


def _mark_formulas(xml: bytes, marks: Marks) -> None:
    for found in _FORMULA.finditer(xml):
        cell, formula, value = found.groups(b"")
        if not _ADDRESS.search(cell):
            continue
        # A formula may rightly come to an empty text.
        may_be_empty = not marks.doubts_zeros or b'""' in formula.replace(b"&quot;", b'"')
        if not value.strip() and not (b't="str"' in cell and may_be_empty):
            marks.texts[_place(cell)] = UNCALCULATED
        elif value in (b"0", b"0.0"):
            marks.zeros[_place(cell)] = unescape(formula.decode())


def _mark_formats(xml: bytes, formats: dict[int, str], marks: Marks) -> None:
    if not formats:
        return
    styles = "|".join(map(str, formats)).encode()
    for found in re.finditer(rb'<c (r="\w+")[^>]*? s="(%b)"[^>]*(?<!/)>' % styles, xml):
        marks.formats[_place(found[1])] = formats[int(found[2])]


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


def _place(attributes: bytes) -> Place:
    ((letters, row),) = _ADDRESS.findall(attributes)[:1]
    return int(row) - 1, column_place(letters.decode())
