"""Run the meso-scale chapter's series of specimens, and store the load path of each."""

import json
import sys
import warnings
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from bondlib import Concrete, meso

RECORDS = Path(__file__).parents[1] / "bondlib" / "datasets" / "records"
MORTAR = Concrete(25, ft=3.5, Ec=25_000)
MESHES = (24, 48, 96)
VARIATIONS: tuple[dict[str, Any], ...] = (
    {"fracture_energy": 0.02},
    {"fracture_energy": 0.08},
    {"weibull_shape": 3},
    {"weibull_shape": 12},
    {"crushing": True},
)


def cases() -> Iterator[tuple[str, dict[str, Any]]]:
    """The series that each run belongs to, and its inputs."""
    for around in MESHES:
        yield "uniform", {"elements_around": around, "weibull_shape": None}
    for softening, around, seed in product(("crack band", "strain"), MESHES, range(4)):
        yield "meshes", {"elements_around": around, "softening": softening, "seed": seed}
    for seed in range(16):
        yield "scatter", {"elements_around": 48, "seed": seed}
    for change, seed in product(VARIATIONS, range(4)):
        yield "variations", {"elements_around": 24, "seed": seed, **change}
    for adhesion in (2, 6, 12):
        # The energies keep the traction-separation law's shape.
        interface = {
            "shear_strength": adhesion,
            "normal_strength": adhesion / 2,
            "sliding_energy": adhesion**2 / 80,
            "opening_energy": adhesion**2 / 800,
        }
        yield "smooth pins", {"elements_around": 16, "interface": interface}
    for interlock in (2, 6, 10, 13, 30):
        yield "rough pins", {"elements_around": 24, "interface": {"interlock": interlock}}


def solve(inputs: dict[str, Any]) -> meso.RingResult | meso.PinResult:
    """A pin if the inputs have an interface, and otherwise a ring."""
    with warnings.catch_warnings(action="ignore", category=meso.ConvergenceWarning):
        if "interface" not in inputs:
            return meso.split_ring(MORTAR, **inputs)
        interface = meso.Interface(**inputs["interface"])
        return meso.pull_pin(MORTAR, **{**inputs, "interface": interface})


def summary(result: meso.RingResult | meso.PinResult) -> dict[str, Any]:
    if isinstance(result, meso.RingResult):
        path = {"expansion": _rounded(result.expansion), "pressure": _rounded(result.pressure)}
        return {**path, "unconverged": _unconverged(result)}
    return {
        "slip": _rounded(result.slip),
        "bond_stress": _rounded(result.bond_stress),
        "unconverged": _unconverged(result),
        "mode": result.mode,
        "crack_reach": round(result.crack_reach, 3),
        "widest_radial_crack": _rounded(result.cracks.radial_opening.max(axis=1)),
    }


def _rounded(values: Any) -> list[float]:
    return [float(f"{value:.5g}") for value in values]


def _unconverged(result: meso.RingResult | meso.PinResult) -> list[int]:
    return [step for step, converged in enumerate(result.converged) if not converged]


def main() -> None:
    series: dict[str, list[dict[str, Any]]] = {}
    for name, inputs in cases():
        print(name, inputs, file=sys.stderr)
        series.setdefault(name, []).append({"inputs": inputs, **summary(solve(inputs))})
    record = {"command": "make meso", "series": series}
    (RECORDS / "meso_runs.json").write_text(json.dumps(record, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
