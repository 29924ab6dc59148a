"""The whole command, from start-up to the last byte: against the release, and as tables grow."""

import csv
from typing import NamedTuple

import numpy as np
import pytest
from beam_limits import ANCHORAGE, LOSS, SECTION
from released import ROOT, run_in

ROWS = 100_000
# Each column is drawn evenly between two limits.
BEAM = SECTION | ANCHORAGE
CRACK = {"crack_width_mm": (0, 2)}
FLANGE = {"flange_width_mm": (600, 2000), "flange_depth_mm": (80, 200)}
TOP_STEEL = {"top_bar_count": (2, 4), "top_bar_diameter_mm": (10, 20)}
SHEAR = {
    "stirrup_diameter_mm": (6, 12),
    "stirrup_spacing_mm": (100, 300),
    "shear_span_mm": (500, 2500),
}
DEMANDS = {"moment_demand_knm": (20, 300), "shear_demand_kn": (20, 200)}
# The release knows none of these columns, so these rows are set against plain ones.
RICH = {
    "flanges": BEAM | LOSS | FLANGE,
    "top steel": BEAM | LOSS | TOP_STEEL,
    "shear": BEAM | LOSS | SHEAR,
    "all, from cracks": BEAM | CRACK | FLANGE | TOP_STEEL | SHEAR | DEMANDS,
}


class Cost(NamedTuple):
    seconds: float
    gigabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s of CPU, {self.gigabytes:.2f} GB"

    def against(self, other):
        time = self.seconds / other.seconds
        memory = self.gigabytes / other.gigabytes
        return f"{self}: {time:.2f} times the time and {memory:.2f} times the memory"


def command(*arguments):
    """The command's CPU time and peak memory. This runs in a small process of its own."""
    import resource
    import subprocess
    import sys

    import bondlib

    words = [sys.executable, "-m", bondlib.__name__, *arguments]
    subprocess.run(words, check=True, capture_output=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return used.ru_utime + used.ru_stime, used.ru_maxrss * bytes_per_unit / 1e9


def write_table(folder, columns, count):
    least, most = np.transpose(list(columns.values()))
    values = np.random.default_rng(0).uniform(least, most, (count, len(columns)))
    path = folder / "in.csv"
    header = ",".join(["id", *columns])
    np.savetxt(path, np.c_[np.arange(count), values], "%.1f", ",", header=header, comments="")
    return path


def assess(library, table, output, *options):
    arguments = ["assess", str(table), "--output", str(table.with_name(output)), *options]
    return Cost(*run_in(library, command, *arguments))


def columns_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {name: cells for name, *cells in zip(*csv.reader(file), strict=True)}


def assert_same_answers(released, ours):
    """Every column that the release writes, but for its notes, to the last digit written."""
    ours = columns_of(ours)
    for name, cells in columns_of(released).items():
        if name in ("id", "mode"):
            assert ours[name] == cells, name
        elif name != "notes":
            last_digit = 1e-4 if "ratio" in name else 1e-3
            expected = np.array(cells, dtype=float)
            found = np.array(ours[name], dtype=float)
            np.testing.assert_allclose(found, expected, rtol=0, atol=1.5 * last_digit, err_msg=name)


@pytest.fixture(scope="module")
def compiled(release, tmp_path_factory):
    """The release, after a first run, so that neither library is timed while it compiles."""
    table = write_table(tmp_path_factory.mktemp("first"), BEAM | LOSS, 10)
    for library in (release, ROOT):
        assess(library, table, "out.csv")
    return release


@pytest.mark.parametrize("measure", [LOSS, CRACK], ids=["mass losses", "crack widths"])
def test_against_the_release(compiled, tmp_path, measure):
    table = write_table(tmp_path, BEAM | measure, ROWS)
    then = assess(compiled, table, "then.csv")
    same = assess(ROOT, table, "same.csv", "--method", "0.1")
    default = assess(ROOT, table, "default.csv")
    assert_same_answers(tmp_path / "then.csv", tmp_path / "same.csv")
    label = f"{ROWS:,} rows with {next(iter(measure))}"
    print(f"\n{label}, the release: {then}")
    print(f"{label}, method 0.1: {same.against(then)} of the release")
    print(f"{label}, default method: {default.against(then)} of the release")


def test_rich_rows(tmp_path):
    plain = assess(ROOT, write_table(tmp_path, BEAM | LOSS, ROWS), "out.csv")
    for name, columns in RICH.items():
        rich = assess(ROOT, write_table(tmp_path, columns, ROWS), "out.csv")
        print(f"\n{ROWS:,} rows with {name}: {rich.against(plain)} of plain rows", end="")
    print()


def test_rows(tmp_path):
    costs = []
    for count in (10_000, 100_000, 1_000_000):
        costs.append(assess(ROOT, write_table(tmp_path, BEAM | LOSS, count), "out.csv"))
        print(f"\n{count:,} rows: {costs[-1]}", end="")
    print(f"\nTen times the rows take {costs[2].seconds / costs[1].seconds:.1f} times as long")
