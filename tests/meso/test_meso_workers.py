"""Ensembles and the storing tool on other processes, which must give this one's numbers."""

import json
import runpy
import shutil
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest

from bondlib import Concrete, meso

pytestmark = pytest.mark.slow

TOOL = Path(__file__).parents[2] / "tools" / "store_meso_runs.py"


def pressures(executor=None):
    inputs = {"concrete": Concrete(25, ft=3.5, Ec=25_000), "elements_around": 24}
    rings = meso.ensemble(meso.split_ring, range(3), executor, **inputs)
    return [ring.pressure.tolist() for ring in rings]


def test_a_process_pool_gives_the_same_numbers():
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert pressures(pool) == pressures()


def test_a_dask_cluster_gives_the_same_numbers_and_stores_the_same_part(tmp_path, capsys):
    from distributed import Client

    tool = runpy.run_path(str(TOOL))
    tiny = [tool["splitting_pin"](8, seed) for seed in (0, 1)]
    tool["PARTS"]["full-size pins"] = tiny
    record = Path(shutil.copy(tool["RECORDS"] / "meso_runs.json", tmp_path))
    before = json.loads(record.read_text("utf-8"))["series"]

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=1, threads_per_worker=1, **local) as client:
        assert pressures(client.get_executor()) == pressures()
        where = ["--scheduler", client.scheduler.address, "--folder", str(tmp_path)]
        tool["main"](["--part", "full-size-pins", *where])

    after = json.loads(record.read_text("utf-8"))["series"]
    for stored, inputs in zip(after.pop("full-size pins"), tiny, strict=True):
        assert stored | {"seconds": 0} == tool["run"](inputs) | {"seconds": 0}
    del before["full-size pins"]
    assert after == before
    assert "2/2" in capsys.readouterr().err
