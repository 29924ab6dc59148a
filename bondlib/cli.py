"""The ``bondlib`` command."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import bondlib
from bondlib._length_command import add_length_command, print_length
from bondlib._messages import refusal
from bondlib.assess import Method
from bondlib.assess.method import NAMES
from bondlib.datasets import download_databases
from bondlib.sheets import assess_file, example_table
from bondlib.sheets.examples import EXAMPLES, write_example
from bondlib.sheets.files import TABLE_SUFFIXES
from bondlib.sheets.systems import SYSTEMS
from bondlib.sheets.writing import check_target, replacing, write_csv

# Exit statuses. A shell reports an interrupt as 128 plus the signal's number.
_SUCCESS = 0
_READER_GONE = 1
_BAD_INPUT = 2
_INTERRUPTED = 130

_COLUMNS = """\
The table has one member a row. A heading or a cell may name another unit,
as in "Cover (in)" or "4500 psi".
  required   id, width_mm, height_mm, cover_mm (clear, to the main bars),
             bar_diameter_mm, bar_count or bar_spacing_mm,
             fc_mpa (mean cylinder), fy_mpa (sound)
  corrosion  at least one of mass_loss_pct, crack_width_mm,
             residual_diameter_mm and pit_depth_mm;
             also stirrup_loss_pct, spalled (yes, no)
  section    flange_width_mm, flange_depth_mm, effective_depth_mm, bar_layers,
             top_bar_count, top_bar_diameter_mm
  bond       anchorage_length_mm (without it the anchorage is NOT checked),
             lap_length_mm, end_anchorage (straight, hook), side_cover_mm,
             bar_surface (ribbed, plain), bar_position (bottom, top)
  stirrups   stirrup_diameter_mm, stirrup_spacing_mm, stirrup_legs,
             stirrup_fy_mpa
  shear      shear_span_mm (without it shear is NOT checked)
  demand     moment_demand_knm, shear_demand_kn

No safety factor is included. "lower" aims at the 5 % fractile of tests, and
the utilisation is the demand over it. Read each row's not_checked and notes.
The limit is 1,000,000 rows. Exit status 2 means bad input; an exceeded demand
is a result, and leaves it at 0.

Try:
  bondlib example car-park --output beams.xlsx
  bondlib assess beams.xlsx --output results.xlsx --report sheet.html
"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="bondlib", description="Bond between steel and concrete.")
    parser.add_argument("--version", action="version", version=f"bondlib {bondlib.__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    summary = "residual moment and shear of corroded members, with lower bounds"
    assess = commands.add_parser(
        "assess",
        help=summary,
        description=f"The {summary}.",
        epilog=_COLUMNS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    assess.add_argument("file", metavar="FILE", help="a table: CSV, TSV, XLSX, XLS or ODS")
    assess.add_argument("-o", "--output", help="write a .csv or .xlsx file, not standard output")
    assess.add_argument("--report", help="also write an .html calculation sheet")
    assess.add_argument("--title", help="of the job, for the calculation sheet")
    assess.add_argument(
        "--units",
        choices=SYSTEMS,
        default="si",
        type=str.lower,
        help="of the results; 'us' gives in, kip and kip ft (default: %(default)s)",
    )
    assess.add_argument(
        "--excel",
        action="store_true",
        help="keep any semicolons and decimal commas of the input in the .csv file, for Excel",
    )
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
    example = commands.add_parser(
        "example",
        help="write a table to start from",
        description="Write a table of invented members, to start from.",
        epilog="\n".join(f"  {name:13}{shows}" for name, shows in EXAMPLES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    example.add_argument(
        "name",
        metavar="NAME",
        nargs="?",
        choices=EXAMPLES,
        default="starter",
        help="one of those below (default: %(default)s)",
    )
    example.add_argument(
        "-o", "--output", help="a new .csv file, or an .xlsx file with help and drop-down lists"
    )
    download = commands.add_parser("download", help="fetch the databases of tests, and check them")
    download.add_argument("--folder", help="in place of BONDLIB_DATA, or of the user's cache")
    add_length_command(commands)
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
        run = {
            "assess": _assess,
            "example": _example,
            "download": _download,
            "length": print_length,
        }[options.command]
        run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has gone, as after "| head"; Python would complain again on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _READER_GONE
    except (OSError, ValueError) as error:
        for line in refusal(error, getattr(options, "file", "")):
            _say(line)
        return _BAD_INPUT
    except KeyboardInterrupt:
        _say("interrupted")
        return _INTERRUPTED
    return _SUCCESS


def _assess(options: argparse.Namespace) -> None:
    if options.excel and options.output is None:
        raise ValueError("--excel needs --output, since standard output is always plain")
    if options.title is not None and options.report is None:
        raise ValueError("--title needs --report, since it heads the calculation sheet")
    table = assess_file(
        options.file,
        options.output,
        options.report,
        encoding=options.encoding,
        decimal=options.decimal,
        sheet=options.sheet,
        progress=_progress,
        method=Method.named(options.method),
        units=options.units,
        title=options.title,
        excel=options.excel,
    )
    for caution in table.cautions:
        _say(f"note: {caution}")
    if options.output is None:
        # On a terminal, a progress bar would be drawn among the rows.
        rows = table.rows() if sys.stdout.isatty() else _progress(table.rows(), "Writing")
        write_csv(sys.stdout, rows)
        sys.stdout.flush()
    for line in table.summary:
        _say(line)


def _example(options: argparse.Namespace) -> None:
    if options.output is None:
        write_csv(sys.stdout, example_table(options.name))
        return
    path = Path(options.output)
    if path.exists():
        raise ValueError(f"{path} exists, and may hold your beams; choose another name")
    check_target(path, TABLE_SUFFIXES, path)
    with replacing(path) as scratch:
        write_example(scratch, options.name)


def _download(options: argparse.Namespace) -> None:
    try:
        paths = download_databases(options.folder)
    except OSError as error:
        raise ValueError(f"cannot download the databases: {error}") from error
    for name, path in paths.items():
        print(f"{name}: {path}")


def _progress(rows: Iterable[Any], label: str) -> Iterable[Any]:
    # Only the assessment of a table shows progress, so the other commands need not load this.
    from tqdm import tqdm

    return tqdm(rows, label, unit=" rows", delay=0.5, mininterval=0.5)


def _say(message: str) -> None:
    print(f"bondlib: {message}", file=sys.stderr)
