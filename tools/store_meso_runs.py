"""Run the long series of the meso-scale chapter, and store what it shows of them.

Each part is stored as soon as it is complete. A part with a step out of balance is not stored.
"""

import argparse
import json
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import product
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
from tqdm import tqdm

from bondlib import Concrete, meso

Record = dict[str, Any]

RECORDS = Path(__file__).parents[1] / "bondlib" / "datasets" / "records"
COMMAND = "make meso"
MORTAR = Concrete(25, ft=3.5, Ec=25_000)

RING_MESHES = (24, 48, 96)
VARIATIONS: tuple[Record, ...] = (
    {"fracture_energy": 0.02},
    {"fracture_energy": 0.08},
    {"weibull_shape": 3},
    {"weibull_shape": 12},
    {"crushing": True},
)
PIN_SEEDS = range(8)
# The full-size pin is drawn at the last step below each share of its peak, and at its very last.
FRAME_SHARES = (0.3, 0.5, 0.65, 0.8, 0.92, 1)
CUT_LAYER = 11


def smooth_pin(adhesion: int) -> Record:
    """The inputs of a pin without teeth. The energies keep the shape of the interface's law."""
    interface = {
        "shear_strength": adhesion,
        "normal_strength": adhesion / 2,
        "sliding_energy": adhesion**2 / 80,
        "opening_energy": adhesion**2 / 800,
    }
    return {"elements_around": 16, "interface": interface}


def splitting_pin(around: int, seed: int) -> Record:
    """The inputs of a pin that splits its cylinder, in bricks of the same shape on every mesh."""
    return {
        "elements_around": around,
        "layers": around * 5 // 16,
        "seed": seed,
        "interface": {"interlock": 30},
        "find_peak": True,
    }


#: The inputs of every run, by part.
PARTS: dict[str, list[Record]] = {
    "uniform": [{"elements_around": around, "weibull_shape": None} for around in RING_MESHES],
    "meshes": [
        {"elements_around": around, "softening": softening, "seed": seed}
        for softening, around, seed in product(("crack band", "strain"), RING_MESHES, range(4))
    ],
    "scatter": [{"elements_around": 48, "seed": seed} for seed in range(16)],
    "variations": [
        {"elements_around": 24, "seed": seed, **change}
        for change, seed in product(VARIATIONS, range(4))
    ],
    "smooth pins": [smooth_pin(adhesion) for adhesion in (2, 6, 12)],
    "rough pins": [
        {"elements_around": 24, "interface": {"interlock": interlock}}
        for interlock in (2, 6, 10, 13, 30)
    ],
    "pin meshes": [splitting_pin(around, seed) for around, seed in product((16, 32), PIN_SEEDS)],
    "full-size pins": [splitting_pin(48, seed) for seed in PIN_SEEDS],
}
#: The run that is also stored with its cracks, as ``full_size_pin``.
DRAWN = PARTS["full-size pins"][0]


def solve(
    inputs: Record, progress: Callable[[str], object] | None = None
) -> meso.RingResult | meso.PinResult:
    """A pin if the inputs have an interface, and otherwise a ring."""
    options = dict(inputs)
    find_peak = options.pop("find_peak", False)
    solver = meso.Solver(find_peak=find_peak, progress=progress)
    # The summary lists any such steps, and the part is then refused.
    with warnings.catch_warnings(action="ignore", category=meso.ConvergenceWarning):
        if "interface" not in options:
            return meso.split_ring(MORTAR, solver=solver, **options)
        interface = meso.Interface(**options.pop("interface"))
        return meso.pull_pin(MORTAR, interface, solver=solver, **options)


def run(inputs: Record, progress: Callable[[str], object] | None = None) -> Record:
    """What is stored of one run. Only this travels back from a worker."""
    if inputs == DRAWN:
        tracemalloc.start()
    start = time.thread_time()
    result = solve(inputs, progress)
    seconds = round(time.thread_time() - start, 1)
    record = {"inputs": inputs, **summary(result), "seconds": seconds}
    if inputs == DRAWN and isinstance(result, meso.PinResult):
        _, most_bytes = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        cost = {"minutes": round(seconds / 60, 1), "gigabytes": round(most_bytes / 1e9, 2)}
        record["drawing"] = drawing(result, inputs) | cost
    return record


def summary(result: meso.RingResult | meso.PinResult) -> Record:
    """The load path of a run, and how a pin failed."""
    balance = {
        "unconverged": np.flatnonzero(~result.converged).tolist(),
        "largest_residual": float(result.residual.max()),
    }
    if isinstance(result, meso.RingResult):
        path = {"expansion": _rounded(result.expansion), "pressure": _rounded(result.pressure)}
        return path | balance
    return {
        "slip": _rounded(result.slip),
        "bond_stress": _rounded(result.bond_stress),
        **balance,
        "mode": result.mode,
        "crack_reach": round(result.crack_reach, 3),
        "widest_radial_crack": _rounded(result.cracks.radial_opening.max(axis=1)),
    }


def drawing(result: meso.PinResult, inputs: Record) -> Record:
    """A pin with its mesh and its cracks."""
    around = inputs["elements_around"]
    layers = inputs["layers"]
    strokes = {
        name: np.reshape(result.cracks.lines(-1, 0.005, height=height), (2, -1, 3))[..., :2]
        for name, height in [("bottom", 0), ("middle", 19), ("top", 38)]
    }
    return {
        "command": COMMAND,
        "interlock": inputs["interface"]["interlock"],
        "mortar_elements": len(result.cracks.cells),
        "pin_elements": 2 * around * layers,
        "interface_points": around * (layers + 1),
        "mode": result.mode,
        "slip": result.slip.round(5).tolist(),
        "bond_stress": result.bond_stress.round(3).tolist(),
        "converged": result.converged.tolist(),
        "cracks": {name: ends.round(2).tolist() for name, ends in strokes.items()},
        "sections": sections(result, around, layers),
    }


def sections(result: meso.PinResult, around: int, layers: int) -> Record:
    """Two cuts through the mortar: along the widest radial crack, and across the pin.

    Elements run from the pin outwards. ``along`` has a row for each layer from the bottom, first
    on the crack's side and then opposite; ``across`` goes round from the crack.
    """
    cracks = result.cracks
    shape = (-1, around, layers)
    widest_ray = cracks.radial_opening[-1].reshape(shape).sum(axis=(0, 2)).argmax()

    def cuts(values: np.ndarray) -> Record:
        # Two digits are as many as a colour can show.
        rounded = np.array([float(f"{value:.2g}") or 0 for value in values], dtype=object)
        turned = np.roll(rounded.reshape(shape), -widest_ray, axis=1)
        along = turned[:, [0, around // 2]].transpose(1, 2, 0)
        return {"along": along.tolist(), "across": turned[..., CUT_LAYER].tolist()}

    rising = result.bond_stress[: result.bond_stress.argmax() + 1] / result.peak_bond_stress
    steps = {int(np.flatnonzero(rising <= share)[-1]) for share in FRAME_SHARES}
    steps.add(len(result.slip) - 1)
    return {
        "cut_height": round(cracks.centres[CUT_LAYER, 2], 2),
        "strength": cuts(cracks.strength),
        "frames": [
            {"step": step, "width_um": cuts(1000 * cracks.opening[step])} for step in sorted(steps)
        ],
    }


def _rounded(values: Any) -> list[float]:
    return [float(f"{value:.5g}") for value in values]


def run_part(name: str, executor: Executor | None) -> list[Record]:
    """The runs of one part, under a progress bar. Without workers, the bar also shows each step."""
    runs = []
    with tqdm(desc=name, total=len(PARTS[name]), unit="run", mininterval=1) as bar:
        if executor:
            arriving = executor.map(run, PARTS[name])
        else:
            arriving = (run(inputs, bar.set_postfix_str) for inputs in PARTS[name])
        for one in arriving:
            runs.append(one)
            bar.update()
    return runs


def store(name: str, runs: list[Record], folder: Path) -> None:
    """Replace one part in the folder's records, and keep the others."""
    for one in runs:
        if one["unconverged"]:
            raise SystemExit(
                f"{name!r} was not stored: the steps at index {one['unconverged']} of the run "
                f"{one['inputs']} did not converge"
            )
    for one in runs:
        if "drawing" in one:
            _write(folder / "full_size_pin.json", one.pop("drawing"))
    path = folder / "meso_runs.json"
    series = json.loads(path.read_text("utf-8"))["series"] if path.exists() else {}
    series[name] = runs
    in_order = {part: series[part] for part in PARTS if part in series}
    _write(path, {"command": COMMAND, "series": in_order})


def _write(path: Path, record: Record) -> None:
    path.write_text(json.dumps(record, separators=(",", ":")) + "\n", "utf-8", newline="\n")


@contextmanager
def workers(processes: int, scheduler: str | None) -> Iterator[Executor | None]:
    """A Dask cluster's workers, a pool of processes, or none if this process is to do the work."""
    if scheduler:
        try:
            from distributed import Client
            from distributed.comm.addressing import get_address_host
        except ImportError:
            raise SystemExit("--scheduler needs Dask: install bondlib[cluster]") from None
        dask_client: Any = Client  # Dask's methods have no types
        try:
            get_address_host(scheduler)  # refuses a malformed address at once
            client = dask_client(scheduler, set_as_default=False)
        except (OSError, ValueError) as error:
            raise SystemExit(f"no Dask scheduler answers at {scheduler}: {error}") from None
        with client:
            yield client.get_executor(pure=False)
    elif processes > 1:
        with ProcessPoolExecutor(processes, get_context("spawn")) as pool:
            yield pool
    else:
        yield None


def main(arguments: Sequence[str] | None = None) -> None:
    """Run and store the parts that the command line names."""
    by_option = {name.replace(" ", "-"): name for name in PARTS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--part", action="append", choices=by_option, help="redo only this part; may be repeated"
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--processes", type=int, default=1, help="run this many specimens at once")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run them on this Dask scheduler")
    parser.add_argument("--folder", type=Path, default=RECORDS, help="store the records here")
    options = parser.parse_args(arguments)
    if options.processes < 1:
        parser.error(f"--processes must be at least 1; got {options.processes}")
    if not options.folder.is_dir():
        parser.error(f"--folder must be a folder that exists; got {options.folder}")

    with workers(options.processes, options.scheduler) as executor:
        for part in options.part or by_option:
            name = by_option[part]
            store(name, run_part(name, executor), options.folder)


if __name__ == "__main__":
    main()
