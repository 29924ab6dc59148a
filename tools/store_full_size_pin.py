"""Pull a pin from a mesh of Wu's size, and store what the meso-scale chapter shows of it."""

import json
import resource
import sys
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from bondlib import Concrete, meso

TARGET = Path(__file__).parents[1] / "bondlib" / "datasets" / "records" / "full_size_pin.json"
AROUND, LAYERS, INTERLOCK = 48, 15, 30
STEPS_FROM_PEAK = (-16, -12, -9, -6, -4, -3, -2, -1, 0, 1)
CUT_LAYER = 11


def sections(result: meso.PinResult) -> dict[str, Any]:
    """Two cuts through the mortar: along the widest radial crack, and across the pin.

    Elements run from the pin outwards. ``along`` has a row for each layer from the bottom, first
    on the crack's side and then opposite; ``across`` goes round from the crack.
    """
    cracks = result.cracks
    shape = (-1, AROUND, LAYERS)
    widest_ray = cracks.radial_opening[-1].reshape(shape).sum(axis=(0, 2)).argmax()

    def cuts(values: np.ndarray) -> dict[str, Any]:
        # Two digits are as many as a colour can show.
        rounded = np.array([float(f"{value:.2g}") or 0 for value in values], dtype=object)
        turned = np.roll(rounded.reshape(shape), -widest_ray, axis=1)
        along = turned[:, [0, AROUND // 2]].transpose(1, 2, 0)
        return {"along": along.tolist(), "across": turned[..., CUT_LAYER].tolist()}

    steps = result.bond_stress.argmax() + np.array(STEPS_FROM_PEAK)
    return {
        "cut_height": round(cracks.centres[CUT_LAYER, 2], 2),
        "strength": cuts(cracks.strength),
        "frames": [
            {"step": step, "width_um": cuts(1000 * cracks.opening[step])}
            for step in steps[steps < len(result.slip)].tolist()
        ],
    }


def store(result: meso.PinResult, minutes: float, gigabytes: float) -> None:
    strokes = {
        name: np.reshape(result.cracks.lines(-1, 0.005, height=height), (2, -1, 3))[..., :2]
        for name, height in [("bottom", 0), ("middle", 19), ("top", 38)]
    }
    record = {
        "command": "make meso",
        "interlock": INTERLOCK,
        "mortar_elements": len(result.cracks.cells),
        "pin_elements": 2 * AROUND * LAYERS,
        "interface_points": AROUND * (LAYERS + 1),
        "minutes": round(minutes, 1),
        "gigabytes": round(gigabytes, 2),
        "mode": result.mode,
        "slip": result.slip.round(5).tolist(),
        "bond_stress": result.bond_stress.round(3).tolist(),
        "converged": result.converged.tolist(),
        "cracks": {name: ends.round(2).tolist() for name, ends in strokes.items()},
        "sections": sections(result),
    }
    TARGET.write_text(json.dumps(record, separators=(",", ":")) + "\n")


def main() -> None:
    start = time.process_time()
    result = meso.pull_pin(
        Concrete(25, ft=3.5, Ec=25_000),
        meso.Interface(INTERLOCK),
        elements_around=AROUND,
        layers=LAYERS,
        solver=meso.Solver(progress=partial(print, file=sys.stderr)),
    )
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e9
    store(result, (time.process_time() - start) / 60, gigabytes)


if __name__ == "__main__":
    main()
