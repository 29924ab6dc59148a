"""Results as CSV or XLSX, in files that are whole or absent."""

import csv
import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

_FORMULA_STARTS = ("=", "+", "-", "@")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of ``path`` only if all goes well."""
    path = path.resolve()
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".bondlib-") as folder:
        scratch = Path(folder, path.name)
        yield scratch
        if path.exists():
            scratch.chmod(path.stat().st_mode)
        scratch.replace(path)


def check_target(path: Path, suffixes: Sequence[str], source: Path) -> None:
    if path.exists() and source.exists() and path.samefile(source):
        raise ValueError(f"{path} is the input, which is never overwritten; choose another name")
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"{path} must end in {' or '.join(suffixes)}")
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise ValueError(f"{path} exists, and is not a file that may be written")
    if not path.resolve().parent.is_dir():
        raise ValueError(f"the folder {path.parent} does not exist")


def write_csv(file: TextIO, rows: Iterable[Sequence[Any]]) -> None:
    """Write the rows as CSV. An id that a spreadsheet would run as a formula gets an apostrophe."""
    csv.writer(file, lineterminator="\n").writerows(
        ("'" + row[0], *row[1:]) if row[0].startswith(_FORMULA_STARTS) else row for row in rows
    )


def write_rows(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    if path.suffix.lower() == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            write_csv(file, rows)
        return

    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Beams")
    sheet.freeze_panes = "B2"
    for letter in "ABCDEFGHIJKLMNO":
        sheet.column_dimensions[letter].width = 20
    for name, *values in rows:
        cell = WriteOnlyCell(sheet, name)
        cell.data_type, cell.number_format = "s", "@"
        sheet.append([cell, *values])
    book.save(path)
