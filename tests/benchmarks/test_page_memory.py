"""Each page in a process of its own, as Binder would run it."""

import os
import subprocess
import sys
from time import perf_counter

import jupytext
from browsing import PAGES, ROOT


def test_pages():
    found = {}
    for name in PAGES:
        code = [c.source for c in jupytext.read(ROOT / f"{name}.md").cells if c.cell_type == "code"]
        start, static = perf_counter(), os.environ | {"BONDLIB_STATIC": "1"}
        with subprocess.Popen(
            [sys.executable, "-c", "\n".join(code)], env=static, stdout=subprocess.DEVNULL
        ) as page:
            _, status, usage = os.wait4(page.pid, 0)
        assert status == 0, name
        found[name] = perf_counter() - start, usage.ru_maxrss / 1e6
    for i, unit in enumerate(["s", "GB"]):
        worst = max(found, key=lambda name: found[name][i])
        print(f"\nMost: {found[worst][i]:.2f} {unit}, {worst}")
