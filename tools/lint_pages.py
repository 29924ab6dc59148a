"""Run ruff on the code cells of the pages named, or of all. With --fix, rewrite the cells."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]
CELL = re.compile(r"(^```\{code-cell\}[^\n]*\n(?::[^\n]*\n\n?)*)(.*?)(\n```$)", re.S | re.M)
SETTINGS = [
    f"--config={ROOT / 'pyproject.toml'}",
    # Longer lines are cut off in the site's column.
    "--line-length=88",
    "--config=lint.isort.known-first-party = ['bondlib']",
    "--config=lint.isort.split-on-trailing-comma = false",
    "--config=format.skip-magic-trailing-comma = true",
]
# A lesson is not an interface, and ends a cell with the expression to show.
LESSON_RULES = "--ignore=ANN,B018,B905"


def ruff(*arguments: str) -> int:
    return subprocess.run(
        [sys.executable, "-m", "ruff", *arguments, "--quiet", *SETTINGS]
    ).returncode


def write_back(page: Path, notebook: Path) -> None:
    cells = iter(nbformat.read(notebook, as_version=4).cells)
    text = CELL.sub(lambda cell: cell[1] + next(cells).source + cell[3], page.read_text("utf-8"))
    page.write_text(text, "utf-8")


def main(pages: list[Path], fix: bool) -> int:
    with tempfile.TemporaryDirectory() as folder:
        notebooks = {}
        for page in pages or sorted((ROOT / "book").rglob("*.md")):
            sources = [cell[2] for cell in CELL.finditer(page.read_text("utf-8"))]
            if sources:
                notebooks[page] = Path(folder) / f"{page.parent.name}-{page.stem}.ipynb"
                cells = [nbformat.v4.new_code_cell(source) for source in sources]
                nbformat.write(nbformat.v4.new_notebook(cells=cells), notebooks[page])
        if not notebooks:
            return 0
        if fix:
            ruff("check", folder, LESSON_RULES, "--fix-only")
            ruff("format", folder)
            for page, notebook in notebooks.items():
                write_back(page, notebook)
        faults = ruff("check", folder, LESSON_RULES, "--output-format=concise")
        return ruff("format", folder, "--check") or faults


if __name__ == "__main__":
    named = [Path(argument) for argument in sys.argv[1:] if argument != "--fix"]
    sys.exit(main(named, fix="--fix" in sys.argv))
