"""Pull a pin from a mesh of Wu's size, and store what the meso-scale chapter shows of it."""

import json
import resource
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

from bondlib import Concrete, meso

TARGET = Path(__file__).parents[1] / "bondlib" / "datasets" / "records" / "full_size_pin.json"
AROUND, LAYERS, INTERLOCK = 48, 15, 30


def main() -> None:
    start = time.perf_counter()
    result = meso.pull_pin(
        Concrete(25, ft=3.5, Ec=25_000),
        meso.Interface(INTERLOCK),
        elements_around=AROUND,
        layers=LAYERS,
        solver=meso.Solver(progress=partial(print, file=sys.stderr)),
    )
    minutes = (time.perf_counter() - start) / 60
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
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
        "gigabytes": round(
            resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e9, 2
        ),
        "mode": result.mode,
        "slip": result.slip.round(5).tolist(),
        "bond_stress": result.bond_stress.round(3).tolist(),
        "converged": result.converged.tolist(),
        "cracks": {name: ends.round(2).tolist() for name, ends in strokes.items()},
    }
    TARGET.write_text(json.dumps(record, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
