"""A book of a few pages, built with the real configuration and the real recipe."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml
from browsing import ROOT

import tasks

HEADER = (ROOT / "book/index.md").read_text("utf-8").partition("# ")[0]


def page(code, prose=""):
    return f"{HEADER}# Page\n\n```{{code-cell}}\n{code}\n```\n\n{prose}\n"


def build(folder, pages, **environment):
    """The pages become numbered chapters, in order."""
    shutil.copy(ROOT / "_config.yml", folder)
    for part in ["_ext", "_static"]:
        shutil.copytree(ROOT / "book" / part, folder / "book" / part, dirs_exist_ok=True)
    for references in (ROOT / "book").glob("*.bib"):
        shutil.copy(references, folder / "book")
    chapters = [{"file": f"book/{name}"} for name in pages]
    part = {"caption": "All", "numbered": 1, "chapters": chapters}
    contents = {"format": "jb-book", "root": "book/index", "parts": [part]}
    (folder / "_toc.yml").write_text(yaml.safe_dump(contents))
    for name, text in {"index": "# Book\n", **pages}.items():
        (folder / "book" / f"{name}.md").write_text(text, "utf-8")
    program, *arguments = tasks.BUILD
    return subprocess.run(
        [Path(sys.executable).parent / program, *arguments],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=False,
    )
