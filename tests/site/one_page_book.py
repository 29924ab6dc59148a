"""A one-page book with the real configuration."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from browsing import ROOT

HEADER = (ROOT / "book/index.md").read_text("utf-8").partition("# ")[0]


def build(folder, code, prose=""):
    shutil.copy(ROOT / "_config.yml", folder)
    for part in ["_ext", "_static"]:
        shutil.copytree(ROOT / "book" / part, folder / "book" / part, dirs_exist_ok=True)
    shutil.copy(ROOT / "book/references.bib", folder / "book")
    (folder / "_toc.yml").write_text("format: jb-book\nroot: page\n")
    (folder / "page.md").write_text(f"{HEADER}# Page\n\n```{{code-cell}}\n{code}\n```\n\n{prose}\n")
    recipe = re.search(r"\$\(BIN\)/(jupyter-book build .*)", (ROOT / "Makefile").read_text())[1]
    program, *arguments = shlex.split(recipe)
    command = [Path(sys.executable).parent / program, *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
