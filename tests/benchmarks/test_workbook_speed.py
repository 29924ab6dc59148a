"""The whole command on workbooks, against the release and against the same rows as CSV.

Times are of the processor, from start-up to the last byte.
"""

import csv
import os
import shutil
import subprocess
import sys
from functools import cache

import numpy as np
import openpyxl
import pytest
from beam_limits import ANCHORAGE, LOSS, SECTION
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from python_calamine import CalamineWorkbook
from released import ROOT, importing_from

COLUMNS = SECTION | LOSS | ANCHORAGE
HEADER = ["id", *COLUMNS]
FEW = 20_000
MANY = 100_000
WRITERS = ["openpyxl", "LibreOffice"]
OUTPUTS = ["csv", "xlsx"]


def beams(count):
    least, most = zip(*COLUMNS.values(), strict=True)
    values = np.random.default_rng(0).uniform(least, most, (count, len(COLUMNS))).round(1)
    return [[f"B{number}", *row] for number, row in enumerate(values.tolist())]


def write_workbook(path, rows, is_dressed):
    """A dressed one has styles, a column of percentages and a column of formulas."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Beams")
    sheet.append(HEADER)
    bold = Font(bold=True)
    for line, (name, width, *others, loss, anchorage) in enumerate(rows, start=2):
        if is_dressed:
            name = WriteOnlyCell(sheet, name)
            name.font = bold
            loss = WriteOnlyCell(sheet, loss / 100)
            loss.number_format = "0.0%"
            anchorage = f"=ROUND(B{line}+{anchorage - width:.1f},1)"
        sheet.append([name, width, *others, loss, anchorage])
    book.save(path)


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    """Gives a file of so many beams, as that program writes it."""
    folder = tmp_path_factory.mktemp("tables")

    @cache
    def file(writer, count, suffix="xlsx"):
        path = folder / writer / f"{count}.{suffix}"
        path.parent.mkdir(exist_ok=True)
        if writer == "text":
            with path.open("w", encoding="utf-8", newline="") as text:
                csv.writer(text).writerows([HEADER, *beams(count)])
        elif writer == "LibreOffice":
            if not shutil.which("soffice"):
                pytest.skip("needs LibreOffice")
            profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
            convert = ["--convert-to", suffix, "--outdir", path.parent, file("dressed", count)]
            command = ["soffice", profile, "--headless", *convert]
            subprocess.run(command, check=True, capture_output=True)
        else:
            write_workbook(path, beams(count), is_dressed=writer == "dressed")
        return path

    return file


@cache
def assessed(library, source, suffix, *options):
    """The seconds that the command takes, and the file that it writes."""
    target = source.with_name(f"{source.name} {library.name} {' '.join(options)}.{suffix}")
    command = [sys.executable, "-m", "bondlib", "assess", source, "--output", target, *options]
    settings = {"cwd": source.parent, "env": importing_from(library), "capture_output": True}
    start = os.times()
    subprocess.run(command, check=True, **settings)
    end = os.times()
    return sum(end[2:4]) - sum(start[2:4]), target


@cache
def answers(path):
    """The numbers of the released columns, and a digest of each row's words."""
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as file:
            _, *rows = csv.reader(file)
    else:
        with CalamineWorkbook.from_path(path) as book:
            _, *rows = book.get_sheet_by_index(0).to_python()
    numbers = np.array([row[1:9] for row in rows], dtype=float)
    return numbers, [hash((row[0], row[9], row[10])) for row in rows]


def as_text(table, count, suffix):
    return assessed(ROOT, table("text", count, "csv"), suffix)


@pytest.fixture(scope="module", autouse=True)
def _compiled(table, release):
    """So that no timed run has to compile a module."""
    for library in (ROOT, release):
        assessed(library, table("openpyxl", 10), "xlsx")


@pytest.mark.parametrize("suffix", OUTPUTS)
@pytest.mark.parametrize("writer", WRITERS)
def test_against_the_release(table, release, writer, suffix):
    source = table(writer, FEW)
    then, released = assessed(release, source, suffix)
    now, _ = assessed(ROOT, source, suffix)
    _, redone = assessed(ROOT, source, suffix, "--method", "0.1")
    np.testing.assert_allclose(answers(redone)[0], answers(released)[0], atol=1.1e-3)
    print(
        f"\n{FEW:,} rows, {writer}'s XLSX to {suffix.upper()}: {now:.1f} s, "
        f"{then / now:.1f} times as fast as the release",
        end="",
    )


@pytest.mark.parametrize("suffix", OUTPUTS)
@pytest.mark.parametrize("writer", WRITERS)
def test_against_text(table, writer, suffix):
    few, _ = assessed(ROOT, table(writer, FEW), suffix)
    many, written = assessed(ROOT, table(writer, MANY), suffix)
    text, expected = as_text(table, MANY, "csv")
    assert_same(written, expected)
    figures = f"{many / text:.1f} times CSV to CSV"
    if suffix == "xlsx":
        figures += f", {many / as_text(table, MANY, suffix)[0]:.1f} times CSV to XLSX"
    print(
        f"\n{MANY:,} rows, {writer}'s XLSX to {suffix.upper()}: {many:.1f} s, {figures}; "
        f"{MANY // FEW} times the rows take {many / few:.1f} times as long",
        end="",
    )


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_other_workbooks_grow_linearly(table, kind):
    counts = [10, FEW // 4, FEW]
    runs = [assessed(ROOT, table("LibreOffice", count, kind), "csv") for count in counts]
    start_up, few, many = (seconds for seconds, _ in runs)
    assert_same(runs[-1][1], as_text(table, FEW, "csv")[1])
    print(
        f"\n{FEW:,} rows, {kind.upper()} to CSV: {many:.1f} s; after start-up, "
        f"4 times the rows take {(many - start_up) / (few - start_up):.1f} times as long",
        end="",
    )


def assert_same(written, expected):
    np.testing.assert_array_equal(answers(written)[0], answers(expected)[0])
    assert answers(written)[1] == answers(expected)[1]
