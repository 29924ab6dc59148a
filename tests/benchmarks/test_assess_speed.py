"""The whole command, from start-up to the last byte, on tables of growing size."""

import numpy as np
from child import seconds_and_gigabytes

HEADER = (
    "id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct,"
    "anchorage_length_mm"
)
LEAST, MOST = [200, 300, 10, 8, 2, 20, 300, 0, 300], [500, 900, 80, 32, 6, 60, 600, 50, 3000]


def test_rows(tmp_path):
    seconds = []
    for count in (10_000, 100_000, 1_000_000):
        values = np.random.default_rng(0).uniform(LEAST, MOST, (count, len(LEAST)))
        rows = np.c_[np.arange(count), values]
        np.savetxt(tmp_path / "in.csv", rows, "%.1f", ",", header=HEADER, comments="")
        command = "-m bondlib assess in.csv --output out.csv"
        taken, memory = seconds_and_gigabytes(*command.split(), cwd=tmp_path)
        seconds.append(taken)
        print(f"\n{count:,} rows: {taken:.1f} s, {memory:.2f} GB", end="")
    print(f"\nTen times the rows take {seconds[2] / seconds[1]:.1f} times as long")
