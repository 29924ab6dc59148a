"""The ``bondlib`` command."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from tqdm import tqdm

import bondlib
from bondlib.assess import Method
from bondlib.assess.method import NAMES
from bondlib.datasets import download_databases
from bondlib.sheets import TableError, assess_file, example_table
from bondlib.sheets.files import TABLE_SUFFIXES
from bondlib.sheets.writing import check_target, replacing, write_csv, write_rows

# Exit statuses. A shell reports an interrupt as 128 plus the signal's number.
_SUCCESS = 0
_READER_GONE = 1
_BAD_INPUT = 2
_INTERRUPTED = 130

_MOST_PROBLEMS = 1000
_COLUMNS = """\
The table has one beam a row, in mm and MPa:
  required  id, width_mm, height_mm, cover_mm (clear, to the main bars),
            bar_diameter_mm, bar_count, fc_mpa (mean cylinder), fy_mpa (sound),
            and mass_loss_pct or crack_width_mm
  optional  anchorage_length_mm (critical section to bar end; without it the
            anchorage is not checked), end_anchorage (straight, hook),
            bar_surface (ribbed, plain), stirrup_diameter_mm, stirrup_spacing_mm

Results are for bending only, with no safety factor. "lower" aims at the 5 % fractile.
Read each beam's notes. The limit is 1,000,000 rows. Exit status 2 means bad input.

Try:
  bondlib example --output beams.csv
  bondlib assess beams.csv --report sheet.html
"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="bondlib", description="Bond between steel and concrete.")
    parser.add_argument("--version", action="version", version=f"bondlib {bondlib.__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    summary = "residual moment of corroded beams, with a lower bound"
    assess = commands.add_parser(
        "assess",
        help=summary,
        description=f"The {summary}.",
        epilog=_COLUMNS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    assess.add_argument("file", metavar="FILE", help="a CSV, TSV or XLSX table of beams")
    assess.add_argument("-o", "--output", help="write a .csv or .xlsx file, not standard output")
    assess.add_argument("--report", help="also write an .html calculation sheet")
    assess.add_argument("--sheet", help="the sheet to read, if several hold beams")
    assess.add_argument(
        "--decimal",
        choices=[".", ","],
        metavar="MARK",
        help="'.' or ',', if the file leaves it in doubt",
    )
    assess.add_argument("--encoding", help="of a text file, such as cp1250; usually detected")
    assess.add_argument(
        "--method",
        choices=NAMES,
        default=NAMES[0],
        help="that of an earlier version, to redo an old result (default: %(default)s)",
    )
    example = commands.add_parser("example", help="write a starter table")
    example.add_argument("-o", "--output", help="a new .csv or .xlsx file, not standard output")
    download = commands.add_parser("download", help="fetch the databases of tests, and check them")
    download.add_argument("--folder", help="in place of BONDLIB_DATA, or of the user's cache")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status.

    Args:
        arguments: The words after ``bondlib``. By default those of the command line.
    """
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        run = {"assess": _assess, "example": _example, "download": _download}[options.command]
        run(options)
        sys.stdout.flush()
    except TableError as error:
        _list_problems(options.file, error)
        return _BAD_INPUT
    except BrokenPipeError:
        # The reader has gone, as after "| head"; Python would complain again on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _READER_GONE
    except OSError as error:
        _say(f"{error.filename or 'cannot write'}: {error.strerror or error}")
        return _BAD_INPUT
    except ValueError as error:
        _say(str(error))
        return _BAD_INPUT
    except KeyboardInterrupt:
        _say("interrupted")
        return _INTERRUPTED
    return _SUCCESS


def _assess(options: argparse.Namespace) -> None:
    table = assess_file(
        options.file,
        options.output,
        options.report,
        encoding=options.encoding,
        decimal=options.decimal,
        sheet=options.sheet,
        progress=_progress,
        method=Method.named(options.method),
    )
    for caution in table.cautions:
        _say(f"note: {caution}")
    if options.output is None:
        # On a terminal, a progress bar would be drawn among the rows.
        rows = table.rows() if sys.stdout.isatty() else _progress(table.rows(), "Writing")
        write_csv(sys.stdout, rows)


def _example(options: argparse.Namespace) -> None:
    if options.output is None:
        write_csv(sys.stdout, example_table())
        return
    path = Path(options.output)
    if path.exists():
        raise ValueError(f"{path} exists, and may hold your beams; choose another name")
    check_target(path, TABLE_SUFFIXES, path)
    with replacing(path) as scratch:
        write_rows(scratch, example_table())


def _download(options: argparse.Namespace) -> None:
    try:
        paths = download_databases(options.folder)
    except OSError as error:
        raise ValueError(f"cannot download the databases: {error}") from error
    for name, path in paths.items():
        print(f"{name}: {path}")


def _list_problems(file: str, error: TableError) -> None:
    for problem in error.problems[:_MOST_PROBLEMS]:
        _say(f"{file}: {problem}")
    unlisted = len(error.problems) - _MOST_PROBLEMS
    if unlisted > 0:
        _say(f"and {unlisted:,} more problems")


def _progress(rows: Iterable[Any], label: str) -> Iterable[Any]:
    return tqdm(rows, label, unit=" rows", delay=0.5, mininterval=0.5)


def _say(message: str) -> None:
    print(f"bondlib: {message}", file=sys.stderr)
