"""Each page in a process of its own, as Binder would run it."""

import os

import jupytext
from browsing import PAGES, ROOT
from child import seconds_and_gigabytes


def test_pages():
    found = {}
    for name in (n for n in PAGES if "{code-cell}" in (ROOT / f"{n}.md").read_text("utf-8")):
        code = [c.source for c in jupytext.read(ROOT / f"{name}.md").cells if c.cell_type == "code"]
        static = os.environ | {"BONDLIB_STATIC": "1"}
        found[name] = seconds_and_gigabytes(
            "-c", "\n".join(code), env=static, cwd=(ROOT / name).parent
        )
    for i, unit in enumerate(["s", "GB"]):
        worst = max(found, key=lambda name: found[name][i])
        print(f"\nMost: {found[worst][i]:.2f} {unit}, {worst}")
