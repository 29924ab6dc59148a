"""The marks of an Excel 97 workbook, which python-calamine reads without its formats and errors.

The layouts are those of Microsoft's [MS-CFB], for the file, and [MS-XLS], for its records.
"""

from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

from bondlib.sheets.marks import PERCENT, Marks, Merge, Place, format_that_matters
from bondlib.sheets.rows import UNCALCULATED, TableError, column_letters

# The kinds of record.
_FORMULA = 0x0006
_END = 0x000A
_PASSWORD = 0x002F
_SHEET = 0x0085
_NUMBERS = 0x00BD
_STYLE = 0x00E0
_MERGED = 0x00E5
_FLAG_OR_ERROR = 0x0205
_FORMAT = 0x041E
_START = 0x0809
_ONE_VALUE = {_FORMULA, _FLAG_OR_ERROR, 0x0203, 0x027E, 0x00FD, 0x0204}

_EXCEL_97 = 0x0600
_PERCENT_IDS = (9, 10)
_NOT_AVAILABLE = 0x2A
_SIGNS = {0x03: "+", 0x04: "-", 0x05: "*", 0x06: "/", 0x07: "^"}
# The number of each function, with its name and, where that is fixed, its count of arguments.
_FUNCTIONS = {
    4: ("SUM", 0),
    5: ("AVERAGE", 0),
    6: ("MIN", 0),
    7: ("MAX", 0),
    19: ("PI", 0),
    20: ("SQRT", 1),
    24: ("ABS", 1),
    27: ("ROUND", 2),
    183: ("PRODUCT", 0),
    227: ("MEDIAN", 0),
    337: ("POWER", 2),
}
_SMALL_STREAM = 4096  # bytes
_LAST_SECTOR = 0xFFFFFFFA
_PROTECTED = "the workbook is protected by a password; save a copy without one"


def marks_by_sheet(data: bytes) -> dict[str, Marks]:
    """Those of every worksheet, by its title."""
    stream = _workbook_stream(data)
    codes: dict[int, str | None] = dict.fromkeys(_PERCENT_IDS, PERCENT)
    styles = []
    starts = {}
    for kind, record in _records(stream, 0):
        if kind == _START and unpack_from("<H", record)[0] != _EXCEL_97:
            raise TableError("the workbook is older than Excel 97; save it as .xlsx")
        if kind == _PASSWORD:
            raise TableError(_PROTECTED)
        if kind == _FORMAT:
            number, length = unpack_from("<HH", record)
            codes[number] = format_that_matters(_text(record[4:], length))
        elif kind == _STYLE:
            styles.append(unpack_from("<H", record, 2)[0])
        elif kind == _SHEET and record[5] == 0:
            starts[_text(record[7:], record[6])] = unpack_from("<I", record)[0]
    formats = {style: code for style, number in enumerate(styles) if (code := codes.get(number))}
    return {title: _marks(stream, start, formats) for title, start in starts.items()}


def _marks(stream: bytes, start: int, formats: dict[int, str]) -> Marks:
    marks = Marks()
    lines = set()
    for kind, record in _records(stream, start):
        for (line, column), style in _cells(kind, record):
            lines.add(line)
            marks.width = max(marks.width, column + 1)
            if style in formats:
                marks.formats[line, column] = formats[style]
            if kind == _FORMULA:
                _mark_formula(record, (line, column), marks)
            elif kind == _FLAG_OR_ERROR and record[7]:
                marks.texts[line, column] = _error(record[6])
        if kind == _MERGED:
            for top, bottom, column, _ in iter_unpack("<4H", record[2:]):
                marks.merges.append(Merge(top=top, column=column, bottom=bottom))
    marks.filled_rows = len(lines)
    marks.height = max(lines, default=-1) + 1
    return marks


def _cells(kind: int, record: bytes) -> Iterator[tuple[Place, int]]:
    """The place and the style of each value in the record."""
    if kind in _ONE_VALUE:
        line, column, style = unpack_from("<3H", record)
        yield (line, column), style
    elif kind == _NUMBERS:
        line, first = unpack_from("<2H", record)
        for column, (style, _) in enumerate(iter_unpack("<HI", record[4:-2]), start=first):
            yield (line, column), style


def _mark_formula(record: bytes, place: Place, marks: Marks) -> None:
    result = record[6:14]
    formula = _arithmetic(record[22 : 22 + unpack_from("<H", record, 20)[0]])
    is_number = result[6:] != b"\xff\xff"
    if is_number and unpack_from("<d", result)[0] == 0:
        marks.zeros[place] = formula
    elif not is_number and result[0] == 2:
        marks.texts[place] = _error(result[2])
    elif not is_number and result[0] == 3 and _cannot_be_empty(formula, record[22:]):
        # The library xlwt stores an empty text for every formula.
        marks.texts[place] = UNCALCULATED


def _cannot_be_empty(formula: str, tokens: bytes) -> bool:
    """An empty text comes only from "" within the formula, or from another cell or a shared one."""
    is_one_cell = formula.isalnum() and not formula.isdigit()
    is_shared_or_remote = tokens[0] in (0x01, 0x3A, 0x5A)
    return not is_one_cell and not is_shared_or_remote and b"\x17\x00" not in tokens


def _arithmetic(tokens: bytes) -> str:
    """A formula as text, from its reverse Polish tokens. Empty unless it is plain arithmetic."""
    stack: list[str] = []
    at = 0
    while at < len(tokens):
        token = tokens[at]
        at += 1
        if token in _SIGNS and len(stack) > 1:
            stack[-2:] = [f"({stack[-2]}{_SIGNS[token]}{stack[-1]})"]
        elif token == 0x1E:
            stack.append(str(unpack_from("<H", tokens, at)[0]))
            at += 2
        elif token == 0x1F:
            stack.append(repr(unpack_from("<d", tokens, at)[0]))
            at += 8
        elif token in (0x24, 0x44):
            line, column = unpack_from("<HB", tokens, at)
            stack.append(f"{column_letters(column)}{line + 1}")
            at += 4
        elif token in (0x25, 0x45):
            top, bottom, left, right = unpack_from("<HHBxB", tokens, at)
            stack.append(f"{column_letters(left)}{top + 1}:{column_letters(right)}{bottom + 1}")
            at += 8
        elif token in (0x21, 0x41):
            _call(stack, number=unpack_from("<H", tokens, at)[0], count=None)
            at += 2
        elif token in (0x22, 0x42):
            _call(stack, number=unpack_from("<H", tokens, at + 1)[0], count=tokens[at])
            at += 3
        elif token == 0x19 and tokens[at] in (0x10, 0x40):  # a sum of one range, or only a space
            if tokens[at] == 0x10:
                _call(stack, number=4, count=1)
            at += 3
        elif token != 0x15:  # which only shows brackets
            return ""
    return stack[0] if len(stack) == 1 else ""


def _call(stack: list[str], number: int, count: int | None) -> None:
    """Replace a function's arguments by its call. An unknown one cannot be redone later."""
    name, fixed = _FUNCTIONS.get(number, ("UNKNOWN", 0))
    first = len(stack) - (fixed if count is None else count)
    stack[first:] = [f"{name}({','.join(stack[first:])})"]


def _error(code: int) -> str:
    return "#N/A" if code == _NOT_AVAILABLE else "#ERROR"


def _text(data: bytes, length: int) -> str:
    """Its first byte says whether a character takes one byte or two."""
    if data[0] & 1:
        return data[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return data[1 : 1 + length].decode("latin-1")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The kind and the content of each, to the end of the sheet. A chart within it is passed."""
    depth = 0
    while True:
        kind, length = unpack_from("<HH", stream, at)
        depth += (kind == _START) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _workbook_stream(data: bytes) -> bytes:
    """The file is a small file system, whose table gives the sector that follows each one."""
    size = 2 ** unpack_from("<H", data, 30)[0]
    directory, _, _, small_table, _, more, extra_sectors = unpack_from("<7I", data, 48)
    sectors = data[size:]
    listed = _integers(data[76:512])
    for _ in range(min(extra_sectors, len(sectors) // size)):
        *others, more = _integers(sectors[more * size : (more + 1) * size])
        listed += others
    used = [one for one in dict.fromkeys(listed) if one < _LAST_SECTOR]
    table = _integers(b"".join(sectors[one * size : (one + 1) * size] for one in used))

    entries = {}
    listing = _chain(sectors, size, table, directory)
    for name, length, start, extent in iter_unpack("<64sH50xII4x", listing):
        entries[name[: max(length - 2, 0)].decode("utf-16-le", "replace").lower()] = start, extent
    if "encryptedpackage" in entries:
        raise TableError(_PROTECTED)
    start, extent = entries.get("workbook") or entries["book"]
    if extent >= _SMALL_STREAM:
        return _chain(sectors, size, table, start)
    # Small streams share the first entry's stream, in sectors of 64 bytes.
    shared = _chain(sectors, size, table, next(iter(entries.values()))[0])
    return _chain(shared, 64, _integers(_chain(sectors, size, table, small_table)), start)


def _chain(sectors: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    pieces: list[bytes] = []
    while sector < _LAST_SECTOR:
        if len(pieces) * size > len(sectors):
            raise ValueError("its sectors run in a circle")
        pieces.append(sectors[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)


def _integers(data: bytes) -> list[int]:
    return list(unpack_from(f"<{len(data) // 4}I", data))
