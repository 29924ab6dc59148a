"""Add to a built site the parts that run Python in the reader's browser.

It is a Sphinx extension, and also a command that works on a site that is already built.
"""

import argparse
import os
import shutil
import sys
from pathlib import Path

import browser_runtime
from browser_runtime import ROOT, MissingRuntimeError
from running import ONE_PAGE
from sphinx.application import Sphinx


def add_to(site: Path, *, notebooks: bool = True) -> None:
    """Write the runtime and the assessment page, and JupyterLite unless `notebooks` is false."""
    browser_runtime.write(site)
    page = ROOT / "book" / "_app" / "assess"
    if page.is_dir():
        shutil.rmtree(site / "assess", ignore_errors=True)
        shutil.copytree(page, site / "assess", ignore=shutil.ignore_patterns("__pycache__"))


def _is_wanted(app: Sphinx) -> bool:
    """Not for one page alone, nor for pages that lack the library's source to make a wheel of."""
    is_whole = not os.environ.get(ONE_PAGE) and (ROOT / "bondlib").is_dir()
    return app.builder.name == "html" and is_whole


def _finish(app: Sphinx, error: Exception | None) -> None:
    if not error and _is_wanted(app):
        add_to(Path(app.outdir))


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("build-finished", _finish)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", type=Path, help="the site's folder, such as _build/html")
    parser.add_argument("--no-lite", action="store_true", help="leave out JupyterLite")
    options = parser.parse_args()
    try:
        add_to(options.site, notebooks=not options.no_lite)
    except MissingRuntimeError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    _main()
