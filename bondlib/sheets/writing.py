"""Rows as CSV or XLSX, in files that are whole or absent."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from bondlib.sheets.csv_rows import csv_text


class Dialect(NamedTuple):
    """How a CSV file is written. The default is what other programs may count on."""

    delimiter: str = ","
    decimal: str = "."
    encoding: str = "utf-8"

    @classmethod
    def for_excel(cls, delimiter: str | None, decimal: str | None) -> Dialect:
        """What suits the Excel that saved a table with these marks.

        Excel reads a file as UTF-8 only after a byte-order mark. Where its decimal mark is a comma,
        it parts the cells by semicolons.
        """
        has_semicolons = delimiter == ";" or decimal == ","
        # A table of whole numbers shows no mark, and most who use semicolons use the comma.
        usual = "," if has_semicolons else "."
        return cls(";" if has_semicolons else ",", decimal or usual, "utf-8-sig")


PLAIN = Dialect()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of ``path`` only if all goes well."""
    suffix = path.suffix
    path = path.resolve()
    # On Windows, a file from a temporary folder would stay private to its writer after the move.
    scratch = path.with_name(f".bondlib-{os.urandom(6).hex()}{suffix}")
    with _blaming(path, "cannot be written"):
        scratch.touch(exist_ok=False)
    try:
        if path.exists():
            scratch.chmod(path.stat().st_mode)
        yield scratch
        with _blaming(path, "cannot be replaced; close it, if another program has it open"):
            scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def _blaming(path: Path, reason: str) -> Iterator[None]:
    """Name the user's file in a refusal, and not the scratch file."""
    try:
        yield
    except PermissionError as error:
        raise PermissionError(error.errno, f"{reason} ({error.strerror})", str(path)) from error


def check_target(path: Path, suffixes: Sequence[str], source: Path) -> None:
    if path.exists() and source.exists() and path.samefile(source):
        raise ValueError(f"{path} is the input, which is never overwritten; choose another name")
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"{path} must end in {' or '.join(suffixes)}")
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise ValueError(f"{path} exists, and is not a file that may be written")
    if not path.resolve().parent.is_dir():
        raise ValueError(f"the folder {path.parent} does not exist")


def is_csv(path: Path) -> bool:
    return path.suffix.lower() == ".csv"


def write_csv(file: TextIO, rows: Iterable[Sequence[Any]], dialect: Dialect = PLAIN) -> None:
    """Write the rows as CSV. An id that a spreadsheet would run as a formula gets an apostrophe."""
    file.writelines(csv_text(rows, dialect.delimiter, dialect.decimal))


def write_rows(path: Path, rows: Iterable[Sequence[Any]], dialect: Dialect = PLAIN) -> None:
    """Write a header and its rows, as CSV or as a workbook, by the file's suffix."""
    if is_csv(path):
        with path.open("w", encoding=dialect.encoding, newline="") as file:
            write_csv(file, rows, dialect)
        return
    # openpyxl is slow to load, and most files are text.
    from bondlib.sheets.xlsx import write_results

    write_results(path, rows)
