"""What a browser needs in order to run bondlib: Pyodide, and the wheels that go with the site.

`pyodide.json` pins Pyodide. It holds the entries of that release's own lock file for the
packages that we take from it, so a build can name and check them without a download.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from packaging.utils import canonicalize_name, parse_wheel_filename

ROOT = Path(__file__).parents[2]
SETTING = "BONDLIB_PYODIDE"
PINNED: dict[str, Any] = json.loads(Path(__file__).with_name("pyodide.json").read_text("utf-8"))
VERSION: str = PINNED["version"]
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
CORE = [
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
]

# In the environment, because they are installed with it and at the same versions.
WHEELS = Path(sys.prefix) / "browser-wheels"
FOR_FILES = ["defusedxml", "et-xmlfile", "openpyxl", "python-calamine", "tqdm"]
FOR_NOTEBOOKS = [
    "asttokens",
    "comm",
    "executing",
    "ipython",
    "ipython-pygments-lexers",
    "ipywidgets",
    "jedi",
    "matplotlib-inline",
    "parso",
    "platformdirs",
    "pooch",
    "prompt-toolkit",
    "pure-eval",
    "pygments",
    "stack-data",
    "traitlets",
    "wcwidth",
]
SHIPPED = FOR_FILES + FOR_NOTEBOOKS


class MissingRuntimeError(Exception):
    """A wheel, or a part of Pyodide, is absent or is not the pinned one."""


def sha256(file: Path) -> str:
    """The digest by which a lock file knows this file."""
    return hashlib.sha256(file.read_bytes()).hexdigest()


def _pins() -> dict[str, str]:
    lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    pairs = [line.split("==") for line in lines if "==" in line and not line.startswith("#")]
    return {canonicalize_name(name): version.split(";")[0].strip() for name, version in pairs}


def shipped_wheels(folder: Path = WHEELS) -> dict[str, Path]:
    """The downloaded wheel of each package that goes with the site, at its pinned version."""
    pins = _pins()
    found: dict[str, Path] = {}
    for wheel in folder.glob("*.whl"):
        name, version, _, _ = parse_wheel_filename(wheel.name)
        if str(version) == pins.get(name):
            found[name] = wheel
    if missing := [name for name in SHIPPED if name not in found]:
        raise MissingRuntimeError(
            f"{folder} lacks the pinned wheels of {', '.join(missing)}. "
            "Fetch them with: python tools/browser_packages.py wheels"
        )
    return {name: found[name] for name in SHIPPED}


def pyodide_files(folder: Path) -> list[Path]:
    """The files that the site needs from a copy of Pyodide, which must be the pinned release."""
    wanted = f"{SETTING} must name an unpacked copy of Pyodide {VERSION}, with its packages"
    if missing := [name for name in CORE if not (folder / name).is_file()]:
        raise MissingRuntimeError(f"{wanted}; there is no {folder / missing[0]}")
    if f'"{VERSION}"' not in (folder / "pyodide.mjs").read_text("utf-8"):
        raise MissingRuntimeError(f"{wanted}; {folder} holds another version")
    files = [folder / name for name in CORE]
    for package in PINNED["packages"].values():
        wheel = folder / package["file_name"]
        if not wheel.is_file():
            raise MissingRuntimeError(f"{wanted}; there is no {wheel}")
        if sha256(wheel) != package["sha256"]:
            raise MissingRuntimeError(f"{wanted}; {wheel} differs from that release's file")
        files.append(wheel)
    return files


def _build_bondlib(folder: Path) -> Path:
    """From a copy of the source, because setuptools would pack what an old build left behind."""
    with tempfile.TemporaryDirectory() as scratch:
        caches = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / "bondlib", Path(scratch) / "bondlib", ignore=caches)
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, scratch)
        build = "import sys, setuptools.build_meta as backend; backend.build_wheel(sys.argv[1])"
        done = subprocess.run(
            [sys.executable, "-c", build, str(folder.resolve())],
            cwd=scratch,
            capture_output=True,
            check=False,
        )
    if done.returncode:
        reason = done.stderr.decode(errors="replace")
        raise MissingRuntimeError(f"bondlib's wheel could not be built:\n{reason}")
    return next(folder.glob("bondlib-*.whl"))


def write(site: Path) -> dict[str, Any]:
    """Fill the site's `runtime` folder, and return what its `runtime.json` says.

    That file gives the address of Pyodide and of each wheel. A relative address starts from
    the folder. Pyodide is copied only if BONDLIB_PYODIDE names a copy, and then without the
    packages that the book does not use.
    """
    folder = site / "runtime"
    wheels = shipped_wheels()
    copy = os.environ.get(SETTING)
    if copy and Path(copy).resolve().is_relative_to(folder.resolve()):
        raise MissingRuntimeError(f"{SETTING} must lie outside {folder}, which each build replaces")
    files = pyodide_files(Path(copy)) if copy else []

    shutil.rmtree(folder, ignore_errors=True)
    (folder / "wheels").mkdir(parents=True)
    for wheel in wheels.values():
        shutil.copy(wheel, folder / "wheels")
    wheels = {"bondlib": _build_bondlib(folder / "wheels"), **wheels}
    for file in files:
        (folder / "pyodide").mkdir(exist_ok=True)
        shutil.copyfile(file, folder / "pyodide" / file.name)

    runtime = {
        "pyodide": "pyodide/" if copy else DISTRIBUTION,
        "wheels": {name: f"wheels/{wheel.name}" for name, wheel in wheels.items()},
    }
    (folder / "runtime.json").write_text(json.dumps(runtime, indent=1), "utf-8")
    return runtime
