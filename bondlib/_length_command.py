"""``bondlib length``: one design length with its working, or a table over bar sizes."""

from __future__ import annotations

import argparse
import inspect
import math
import textwrap
from collections.abc import Callable
from typing import Any

import numpy as np

from bondlib._checks import any_range
from bondlib.codes import design
from bondlib.materials import Bar, Stirrups

_RULES: dict[str, Callable[..., design.Lengths | design.Anchorage]] = {
    "en1992_2004": design.en1992_2004,
    "en1992_2023": design.en1992_2023,
    "aci318": design.aci318,
    "aci408": design.aci408,
    "as3600": design.as3600,
    "csa_a23_3": design.csa_a23_3,
    "is456": design.is456,
    "aashto": design.aashto,
}
# The rules' keywords, each of which becomes an option of the same name.
_SWITCHES = {
    "compression": "the bar is in compression",
    "lightweight": "the concrete is lightweight",
    "confined": "stirrups or ties meet the code's condition for its credit",
    "in_column_core": "the hook or head ends inside a column's core",
}
_NUMBERS = {
    "side_cover": "clear, mm; by default the cover",
    "clear_spacing": "between bars or lapped pairs, mm; by default twice the cover",
    "end_cover": "to a free face beyond a hook in compression, mm",
    "bundle": "the number of bars in contact",
    "lapped_pct": "the share of the bars lapped at one section; by default 100",
    "required_over_provided": "the ratio of the areas of steel",
    "pressure": "across the splitting plane, MPa",
    "K": "0.1 in a stirrup's corner (the default), 0.05 along its leg, 0 outside it",
    "rib_area": "the relative rib area",
    "gamma_c": "the partial factor of concrete",
    "gamma_s": "the partial factor of steel",
    "alpha_ct": "the factor for long-term effects",
    "k_lb": "the factor on an anchorage",
    "n_sigma": "the power of the stress",
    "k_ls": "the factor on a lap",
}
_KEYWORDS = [*_SWITCHES, *_NUMBERS, "edition", "transverse_bars"]
_PAGE_WIDTH = 100
_EXAMPLES = """\
No formula was checked against a printed standard. Design from the standard itself.

Try:
  bondlib length en1992_2004 --diameter 20 --cover 30 --fck 30 --stress 435
  bondlib length aci318 --diameter 16 20 25 --cover 50 --fck 28 --stress 420 --end hook
"""


def add_length_command(commands: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Add ``length`` and its options to the command's parser."""
    summary = "anchorage and lap lengths by a design code, with the working"
    parser = commands.add_parser(
        "length",
        help=summary,
        description=f"The {summary}.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("code", choices=_RULES, metavar="CODE", help=", ".join(_RULES))

    def add_number(flag: str, meaning: str, **settings: Any) -> None:
        parser.add_argument(flag, type=float, help=meaning, **{"metavar": "N", **settings})

    add_number("--diameter", "mm; several give a table", nargs="+", required=True)
    add_number("--cover", "clear, mm", required=True)
    add_number("--fck", "characteristic cylinder strength, MPa; cube for is456", required=True)
    add_number(
        "--stress",
        "MPa: the design stress for the Eurocodes and is456, and else the yield strength",
        required=True,
    )
    add_number("--fy", "the bar's yield strength, MPa, to check the stress and set the grade")
    parser.add_argument("--end", choices=["straight", "hook", "head"], default="straight")
    parser.add_argument("--poor-bond", action="store_true", help="a bar near the top of a pour")
    parser.add_argument("--epoxy", action="store_true", help="the bar is coated with epoxy")
    pair = {"nargs": 2, "metavar": ("DIAMETER", "SPACING")}
    add_number("--stirrups", "mm", **pair)
    add_number("--legs-per-bar", "the stirrups' legs over the number of bars; by default 1")
    for keyword, meaning in _SWITCHES.items():
        parser.add_argument(
            _flag(keyword), action="store_const", const=True, help=_help(keyword, meaning)
        )
    for keyword, meaning in _NUMBERS.items():
        add_number(_flag(keyword), _help(keyword, meaning))
    add_number("--transverse-bars", _help("transverse_bars", "within the cover, mm"), **pair)
    parser.add_argument("--edition", type=int, help=_help("edition", "2020, or by default 2024"))


def print_length(options: argparse.Namespace) -> None:
    """Print the working for one diameter, or a table for several."""
    rule = _RULES[options.code]
    keywords = _keywords(options)
    grade = {} if options.fy is None else {"fy": options.fy}
    results = {}
    for diameter in options.diameter:
        bar = Bar(
            diameter, options.cover, coating="epoxy" if options.epoxy else "uncoated", **grade
        )
        # The working repeats each warning, and both forms of the output print them.
        with any_range():
            results[diameter] = rule(bar, options.fck, options.stress, **keywords)
    first, *others = results.values()
    print(_table(results, _inputs(options)) if others else first.working)


def _flag(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def _codes_with(keyword: str) -> list[str]:
    return [code for code, rule in _RULES.items() if keyword in inspect.signature(rule).parameters]


def _help(keyword: str, meaning: str) -> str:
    codes = _codes_with(keyword)
    return meaning if len(codes) == len(_RULES) else f"{meaning} ({', '.join(codes)})"


def _keywords(options: argparse.Namespace) -> dict[str, Any]:
    """The rule's keywords. An option that it lacks is refused, so that none is lost unseen."""
    values = vars(options)
    keywords = {keyword: values[keyword] for keyword in _KEYWORDS if values[keyword] is not None}
    for keyword in keywords:
        if options.code not in (codes := _codes_with(keyword)):
            raise ValueError(f"{_flag(keyword)} is only for {', '.join(codes)}")
    if options.legs_per_bar is not None and options.stirrups is None:
        raise ValueError("--legs-per-bar needs --stirrups")
    if options.stirrups is not None:
        legs = {} if options.legs_per_bar is None else {"legs_per_bar": options.legs_per_bar}
        keywords["stirrups"] = Stirrups(*options.stirrups, **legs)
    if options.transverse_bars is not None:
        keywords["transverse_bars"] = Stirrups(*options.transverse_bars)
    return keywords | {"end": options.end, "good_bond": not options.poor_bond}


def _inputs(options: argparse.Namespace) -> str:
    """The options that a table was made with, so that a printed copy can be checked."""
    names = ["cover", "fck", "stress", "fy", "end", "poor_bond", "epoxy", "stirrups"]
    words = []
    for name in [*names, "legs_per_bar", *_KEYWORDS]:
        value = getattr(options, name)
        if value is None or value is False:
            continue
        words.append(_flag(name))
        if isinstance(value, str):
            words.append(value)
        elif value is not True:
            words += [f"{number:g}" for number in np.atleast_1d(value)]
    return " ".join(words)


def _table(results: dict[float, design.Lengths | design.Anchorage], inputs: str) -> str:
    """One row for each diameter, with each warning numbered beside the rows that have it."""
    workings = [result.working for result in results.values()]
    warnings = list(dict.fromkeys(text for working in workings for text in working.warnings))
    notes = list(dict.fromkeys(text for working in workings for text in working.notes))

    lines = [workings[0].title, "", "Diameter (mm)  Anchorage (mm)  Lap (mm)"]
    for diameter, result in results.items():
        lap = _rounded_up(result.lap) if isinstance(result, design.Lengths) else "-"
        marks = [f"  [{warnings.index(text) + 1}]" for text in result.working.warnings]
        lines.append(
            f"{diameter:13g}  {_rounded_up(result.anchorage):>14}  {lap:>8}{''.join(marks)}"
        )
    lines.append("")
    remarks = [f"[{number}] {text}" for number, text in enumerate(warnings, start=1)]
    notes = [f"Inputs, in mm and MPa: {inputs}", "Lengths are rounded up to a millimetre.", *notes]
    remarks += [f"- {text}" for text in notes]
    page = textwrap.TextWrapper(_PAGE_WIDTH, subsequent_indent="  ", break_on_hyphens=False)
    lines += map(page.fill, remarks)
    return "\n".join(lines)


def _rounded_up(length: Any) -> str:
    # Rounding error must not turn 300 mm into 301.
    return str(math.ceil(round(length, 6)))
