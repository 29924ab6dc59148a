"""JupyterLite, with the chapters as its files and bondlib ready in its kernel."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import browser_runtime
import nbformat
from browser_runtime import MissingRuntimeError
from nbformat.v4 import new_markdown_cell
from packaging.utils import parse_wheel_filename
from plain_notebooks import Chapter

GUIDE = "book/start/tour.html#run-a-chapter"
LOCK = "notebook-lock.json"
# The page for one notebook, and those that its menus open.
_APPS = ["notebooks", "tree", "edit", "consoles"]
# Named, so that whatever else is installed beside them stays out of the site.
_EXTENSIONS = ["@jupyterlite/pyodide-kernel-extension", "@jupyter-widgets/jupyterlab-manager"]
# Each asks for something that the site leaves out: an app, or icons that JupyterLite lacks.
_DISABLED = [
    "@jupyter-notebook/lab-extension:interface-switcher",
    "@jupyter-notebook/notebook-extension:tab-icon",
]
_LINK_SCRIPT = '<script src="../../_static/notebook_links.js"></script>'

_NOTE = f"""\
**To start, choose Run ▸ Run All Cells.** Python runs in this tab, and takes a while to load. \
Click a grey line of code to unfold it. The numbers in the prose are the book's, and do not \
follow your changes.

Your edits are kept in this browser alone; File ▸ Download saves a copy. For a fresh notebook, \
choose File ▸ Open…, close this tab, delete the notebook from the list, and open it again. \
[More about running a chapter](/{GUIDE})."""
_WITHOUT_DATABASES = """

This chapter draws on a [database of tests](/book/back/data.html) that \
cannot be fetched here. It uses the recorded scores, and its figures lack the single tests."""


def address(page: str, *, solutions: bool = True) -> str:
    """The address, from the top of the site, that opens a page's notebook."""
    return f"lite/notebooks/index.html?path={_file(page, solutions)}"


def _file(page: str, solutions: bool) -> str:
    return f"{'' if solutions else 'students/'}{page.removeprefix('book/')}.ipynb"


def _write_notebooks(site: Path, pages: list[str], folder: Path) -> None:
    for page in pages:
        chapter = Chapter(site, page, links="/")
        note = _NOTE + _WITHOUT_DATABASES if chapter.uses_databases else _NOTE
        for solutions in [True, False] if chapter.has_exercises else [True]:
            notebook = chapter.notebook([new_markdown_cell(note)], "python", solutions=solutions)
            target = folder / _file(page, solutions)
            target.parent.mkdir(parents=True, exist_ok=True)
            nbformat.write(notebook, target)


def lock(folder: Path, runtime: dict[str, Any]) -> dict[str, Any]:
    """A Pyodide lock file for the `runtime` folder, with Pyodide's packages and the site's."""
    packages = {
        name: {**entry, "file_name": runtime["pyodide"] + entry["file_name"]}
        for name, entry in browser_runtime.PINNED["packages"].items()
    }
    for name, wheel in runtime["wheels"].items():
        packages[name] = {
            "name": name,
            "version": str(parse_wheel_filename(Path(wheel).name)[1]),
            "file_name": wheel,
            "sha256": browser_runtime.sha256(folder / wheel),
            "package_type": "package",
            "install_dir": "site",
            # The kernel loads every package as it starts, so it need not look any up.
            "depends": [],
            "imports": [],
        }
    return {"info": browser_runtime.PINNED["info"], "packages": packages}


def settings(runtime: dict[str, Any], packages: list[str]) -> dict[str, Any]:
    """What goes into `jupyter-lite.json`."""
    pyodide = runtime["pyodide"]
    # JupyterLite takes an address to be relative only if it starts with "./".
    base = pyodide if "://" in pyodide else f"./../runtime/{pyodide}"
    kernel = {
        "pyodideUrl": f"{base}pyodide.mjs",
        "loadPyodideOptions": {"lockFileURL": f"../runtime/{LOCK}", "packages": packages},
    }
    return {
        "appUrl": "./tree",
        "faviconUrl": "./../_static/logo.svg",
        "exposeAppInBrowser": True,
        "disabledExtensions": _DISABLED,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }


def _run_builder(source: Path, target: Path) -> None:
    installed = Path(sys.prefix) / "share" / "jupyter" / "labextensions"
    options = {
        "apps": _APPS,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "federated_extensions": [str(installed / name) for name in _EXTENSIONS],
        "output_dir": str(target.resolve()),
    }
    config = json.dumps({"LiteBuildConfig": options})
    (source / "jupyter_lite_config.json").write_text(config, "utf-8")
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=source, capture_output=True, check=False)
    if done.returncode:
        said = (done.stdout + done.stderr).decode(errors="replace")
        raise MissingRuntimeError(f"JupyterLite could not be built:\n{said}")


def write(site: Path, pages: list[str], runtime: dict[str, Any]) -> None:
    """Build the site's `lite` folder, with a notebook for each of these pages."""
    locked = lock(site / "runtime", runtime)
    (site / "runtime" / LOCK).write_text(json.dumps(locked), "utf-8")
    shutil.rmtree(site / "lite", ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        _write_notebooks(site, pages, source / "files")
        config = {"jupyter-config-data": settings(runtime, list(locked["packages"]))}
        (source / "jupyter-lite.json").write_text(json.dumps(config), "utf-8")
        _run_builder(source, site / "lite")

    page = site / "lite" / "notebooks" / "index.html"
    html = page.read_text("utf-8").replace("</head>", f"{_LINK_SCRIPT}</head>")
    page.write_text(html, "utf-8")
