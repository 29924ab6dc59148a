"""The project's recipes, for any system: ``python tasks.py book``. The Makefile calls these.

Each recipe makes ``.venv`` and installs what it needs there, so this file uses nothing but Python.
"""

import argparse
import hashlib
import inspect
import os
import shlex
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("BONDLIB_VENV") or ROOT / ".venv").resolve()
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
# With one of these extras of pyproject.toml come those others.
INCLUDED = {"test": ["book", "notebook"], "book": ["notebook"], "lab": ["notebook"]}

BUILD = ["jupyter-book", "build", ".", "--warningiserror", "--nitpick", "--keep-going", "--all"]
PYTEST = ["pytest", "--numprocesses=2", "--dist=worksteal"]
LIBRARY_ALONE = ["--quiet", "--ignore=tests/site", "--ignore=tests/publish"]

RECIPES: dict[str, Callable[..., None]] = {}


def recipe(function: Callable[..., None]) -> Callable[..., None]:
    RECIPES[function.__name__.replace("_", "-")] = function
    return function


def run(program: str, *arguments: str, **settings: str) -> None:
    """Run one of the environment's programs, and stop if it fails."""
    print(shlex.join([program, *arguments]), flush=True)
    path = f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"
    # Windows would otherwise read and print in its local code page.
    environment = os.environ | {"PATH": path, "PYTHONUTF8": "1"} | settings
    done = subprocess.run([PROGRAMS / program, *arguments], cwd=ROOT, env=environment, check=False)
    if done.returncode:
        sys.exit(done.returncode)


def remove(*folders: str) -> None:
    for folder in folders:
        if (ROOT / folder).exists():
            shutil.rmtree(ROOT / folder)


def stamp(extra: str) -> Path:
    """The file that records the packages and pins with which an extra was last installed."""
    return ENVIRONMENT / f".has-{extra}"


@recipe
def install(*extras: str) -> None:
    """Install the named extras of pyproject.toml, such as opensees."""
    if not (ENVIRONMENT / "pyvenv.cfg").exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    lists = [(ROOT / file).read_bytes() for file in ("pyproject.toml", "constraints.txt")]
    state = hashlib.sha256(b"".join(lists)).digest()
    wanted = extras or ("test",)
    if all(stamp(extra).exists() and stamp(extra).read_bytes() == state for extra in wanted):
        return
    pip = ["python", "-m", "pip", "install", "--quiet", "--constraint", "constraints.txt"]
    if not sys.dont_write_bytecode:
        pip.append("--no-compile")  # most modules are never imported, and Python keeps the rest
    run(*pip, "--editable", f".[{','.join(wanted)}]")
    for extra in wanted:
        for installed in [extra, *INCLUDED.get(extra, [])]:
            stamp(installed).write_bytes(state)


@recipe
def book() -> None:
    """Run every page afresh, and write the site to _build/html."""
    install("book")
    run("python", "tools/browser_packages.py", "wheels")
    # Sphinx would otherwise keep old pages and forget old warnings.
    remove("_build/html", "_build/.doctrees", "_build/jupyter_execute")
    run(*BUILD)


@recipe
def page(name: str = "") -> None:
    """Build one page, such as rust/lame. The others are outlines, for its links to land on."""
    if not name:
        sys.exit("Name the page, as in: python tasks.py page rust/lame")
    tidy(name)
    folder = f"_build/pages/{name}"
    remove(folder)
    run(*BUILD, "--path-output", folder, "-q", BONDLIB_PAGE=name)
    print(f"Open {folder}/_build/html/book/{name}.html")


@recipe
def tidy(*names: str) -> None:
    """Number the figures and tables, and format the code cells, of these pages or of all."""
    install("test")
    pages = [f"book/{name}.md" for name in names]
    run("python", "tools/number_pages.py", *pages)
    run("python", "tools/lint_pages.py", "--fix", *pages)


@recipe
def pdf() -> None:
    """Build the book, and then _build/latex/handbook.pdf."""
    book()
    typeset()


@recipe
def typeset() -> None:
    """Make the PDF from the pages as last built. It needs tools/pdf_packages.txt."""
    remove("_build/latex")
    # With -xelatex the figures are converted once, and not on every pass.
    options = "-xelatex -silent -halt-on-error"
    run("jupyter-book", "build", ".", "--builder=pdflatex", "--warningiserror", LATEXMKOPTS=options)


@recipe
def students() -> None:
    """Write the chapters to students/, without their solutions."""
    install("lab")
    run("python", "tools/student_notebooks.py", "students")


@recipe
def lab(*options: str) -> None:
    """Open the chapters as notebooks in JupyterLab."""
    install("lab")
    run("python", "tools/configure_lab.py")
    run("jupyter", "lab", "book/start/tour.md", "--ServerApp.root_dir=.", *options)


@recipe
def lint() -> None:
    """Check the style, the types and the layers of imports."""
    install("test")
    run("ruff", "check", ".")
    run("ruff", "format", "--check", ".")
    run("python", "tools/lint_pages.py")
    run("mypy")
    run("lint-imports")


@recipe
def quick() -> None:
    """The lint, and the library's tests without the slow ones."""
    lint()
    run(*PYTEST, *LIBRARY_ALONE, "-m", "not slow")


@recipe
def test_library(*options: str) -> None:
    """All of the library's tests. They need no book, browser or TeX."""
    install("test")
    run(*PYTEST, *LIBRARY_ALONE, *options)


@recipe
def test(*options: str) -> None:
    """The lint, the book and the tests."""
    lint()
    book()
    run(*PYTEST, *options)


@recipe
def test_all(*options: str) -> None:
    """As `test`, with the PDF, and with every page tried on a phone and for accessibility."""
    os.environ["BONDLIB_THOROUGH"] = "1"
    test(*options)


@recipe
def test_in_browser(*options: str) -> None:
    """Run every chapter and the assessment page in Chromium, on a local copy of Pyodide."""
    install("test")
    run("python", "tools/browser_packages.py", "test-runtime")
    os.environ["BONDLIB_PYODIDE"] = str(ENVIRONMENT / "pyodide")
    book()
    settings = {"BONDLIB_ALL_CHAPTERS": "1", "BONDLIB_REQUIRE_PYODIDE": "1"}
    run(*PYTEST, "tests/site", "-m", "pyodide", *options, **settings)


@recipe
def bench(*options: str) -> None:
    """Measure everything on the speed page."""
    install("test")
    book()
    run("pytest", "tests/benchmarks", "--capture=no", "--quiet", *options)


@recipe
def meso(*options: str) -> None:
    """Rerun and store the long runs of the meso-scale chapter."""
    install("notebook")
    run("python", "tools/store_meso_runs.py", *options)


@recipe
def data() -> None:
    """Fetch other people's tests, for the book to draw and for `scores` to fit to."""
    install("book")
    run("bondlib", "download")


@recipe
def scores() -> None:
    """Refit our own models, and store their constants and scores."""
    install("lab")
    run("python", "tools/record_scores.py")
    run("python", "tools/readme_picture.py")


@recipe
def clean() -> None:
    """Remove all that was built."""
    remove("_build")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Python 3.11 or newer is needed, and this is {sys.version.split()[0]}.")
    summaries = [f"  {name:17}{function.__doc__}" for name, function in RECIPES.items()]
    parser = argparse.ArgumentParser(
        description="\n".join(["The project's recipes:", *summaries]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("recipe", choices=RECIPES, metavar="recipe")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed to the recipe")
    chosen = parser.parse_args()
    function = RECIPES[chosen.recipe]
    try:
        inspect.signature(function).bind(*chosen.arguments)
    except TypeError:
        parser.error(f"{chosen.recipe} does not take: {shlex.join(chosen.arguments)}")
    function(*chosen.arguments)


if __name__ == "__main__":
    main()
