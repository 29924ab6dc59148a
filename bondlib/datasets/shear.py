"""Shear tests on corroded beams: the database of Fu and Feng (2021), and El-Sayed's beams.

See doi:10.1016/j.jobe.2020.102118. Its repository states no licence, so the file is not part of
this library.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, flag, single
from bondlib._results import Result
from bondlib.datasets import databases
from bondlib.datasets.printed import load

#: The widths and heights, mm, of the beams behind our recorded scores. The file has others too.
SCORED_SECTIONS = ((120, 200), (120, 240), (140, 220), (150, 180), (150, 200), (200, 350))

# The file's headings, with what each may hold. Ratios and losses are in per cent, and y is in kN.
_LIMITS: dict[str, dict[str, float]] = {
    "b": {"above": 0},
    "h": {"above": 0},
    "h0": {"above": 0},
    "lambda_s": {"above": 0},
    "fc": {"above": 0},
    "rho_l": {"above": 0},
    "fy": {"above": 0},
    "rho_v": {"at_least": 0},
    "fyv": {"at_least": 0},
    "eta_l": {"at_least": 0, "below": 100},
    "eta_w": {"at_least": 0, "at_most": 100},
    "y": {"above": 0},
}


@dataclass(frozen=True, eq=False)
class ShearTests(Result):
    """Beams that failed in shear, with one entry for each beam in every array.

    Attributes:
        section: Its width and height, as in ``"200 x 350"``.
        series: A name shared by the beams that we take to come from one programme.
        width: mm.
        depth: The effective depth, mm.
        shear_span: From the support to the load, mm.
        fc: The concrete's strength, taken as a cylinder's, MPa.
        steel_ratio: The sound area of the main bars, over width times depth.
        fy: Their yield strength, MPa.
        stirrup_ratio: The sound area of a stirrup's legs, over width times spacing.
        stirrup_fy: Their yield strength, MPa.
        mass_loss: That of the main bars, as a fraction.
        stirrup_loss: That of the stirrups, as a fraction.
        shear: The shear force at failure, N.
    """

    section: NDArray[np.str_]
    series: NDArray[np.str_]
    width: Array
    depth: Array
    shear_span: Array
    fc: Array
    steel_ratio: Array
    fy: Array
    stirrup_ratio: Array
    stirrup_fy: Array
    mass_loss: Array
    stirrup_loss: Array
    shear: Array


def corroded_shear(
    path: databases.FilePath | None = None, *, every_section: bool = False
) -> ShearTests:
    """Read the database's ``corr_beam.xlsx``, as published.

    The file states no units, and we infer mm, MPa, per cent and kN. Nor does it name programmes,
    so we call the beams of one section and one steel ratio a series. We take its losses as
    losses of mass. No row was checked against its paper.

    Args:
        path: The file. By default the one that the environment variable ``BONDLIB_CORRODED_SHEAR``
            names, or else the one that :func:`download_databases` fetched.
        every_section: Whether to keep all the beams. By default we keep only the six section
            sizes to which the model was fitted, so that the others can test it.

    Returns:
        A :class:`ShearTests`.

    Raises:
        FileNotFoundError: If there is no such file. Nothing is downloaded unasked.
        ValueError: If a column is missing, a cell is impossible or no beam is left.
    """
    path = databases.locate("corroded_shear", path)
    rows = _read_rows(path, flag("every_section", every_section))
    if not rows:
        raise ValueError(f"{path} holds no tests of the section sizes that were asked for")

    columns = {name: np.array([row[name] for row in rows]) for name in _LIMITS}
    sections = [f"{row['b']:g} x {row['h']:g}" for row in rows]
    series = [
        f"{section}, {ratio:.2f} %"
        for section, ratio in zip(sections, columns["rho_l"], strict=True)
    ]
    return ShearTests(
        section=np.array(sections),
        series=np.array(series),
        width=columns["b"],
        depth=columns["h0"],
        shear_span=columns["lambda_s"] * columns["h0"],
        fc=columns["fc"],
        steel_ratio=columns["rho_l"] / 100,
        fy=columns["fy"],
        stirrup_ratio=columns["rho_v"] / 100,
        stirrup_fy=columns["fyv"],
        mass_loss=columns["eta_l"] / 100,
        stirrup_loss=columns["eta_w"] / 100,
        shear=1e3 * columns["y"],
    )


def el_sayed_beams() -> ShearTests:
    """The short beams of El-Sayed, Hussain and Shuraim (2016), which we know second-hand."""
    listed = load("published_elsayed2016_beams")
    each = np.ones(len(listed))
    width = 200
    # Assumed: this depth, this strength of the main bars, two legs, and no rust on the main bars.
    depth = 300
    fy = 480
    leg_count = 2
    bar_area = 4 * np.pi * 25**2 / 4
    stirrup_area = leg_count * np.pi * 8**2 / 4
    return ShearTests(
        section=np.full(len(listed), "200 x 350"),
        series=np.full(len(listed), "200 x 350, El-Sayed"),
        width=width * each,
        depth=depth * each,
        shear_span=depth * listed["span_over_depth"],
        fc=listed["fc_mpa"] * each,
        steel_ratio=bar_area / (width * depth) * each,
        fy=fy * each,
        stirrup_ratio=stirrup_area / (width * listed["stirrup_spacing_mm"]),
        stirrup_fy=495 * each,
        mass_loss=0 * each,
        stirrup_loss=np.nan_to_num(listed["stirrup_mass_loss_pct"]) / 100,  # a control lists none
        shear=1e3 * listed["total_load_kn"] / 2,
    )


def joined(first: ShearTests, second: ShearTests) -> ShearTests:
    """Two sets of tests as one."""
    others = vars(second)
    return ShearTests(
        **{name: np.concatenate([column, others[name]]) for name, column in vars(first).items()}
    )


def _read_rows(path: Path, every_section: bool) -> list[dict[str, float]]:
    headings, *lines = _read_sheet(path) or [()]
    if missing := [name for name in _LIMITS if name not in headings]:
        raise ValueError(
            f"{path} is not the published corr_beam.xlsx: it has no column {missing[0]!r}"
        )

    rows = []
    for place, line in enumerate(lines, start=2):
        if all(cell is None for cell in line):
            continue
        cells = dict(zip(headings, line, strict=False))  # a line may stop short of empty cells
        try:
            section = (_number(cells, "b"), _number(cells, "h"))
            if every_section or section in SCORED_SECTIONS:
                rows.append({name: _number(cells, name) for name in _LIMITS})
        except ValueError as problem:
            raise ValueError(f"{path}, row {place}: {problem}") from None
    return rows


def _read_sheet(path: Path) -> list[tuple[object, ...]]:
    import openpyxl  # slow to load, and no model needs it

    with path.open("rb") as file:
        try:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            return list(book.worksheets[0].iter_rows(values_only=True))
        except (BadZipFile, KeyError, ParseError) as error:
            raise ValueError(f"{path} is not an Excel workbook, or is damaged") from error


def _number(cells: Mapping[object, object], name: str) -> float:
    cell = cells.get(name)
    if not isinstance(cell, int | float):
        raise ValueError(f"{name} is {cell!r}, not a number")
    return single(name, cell, **_LIMITS[name])
