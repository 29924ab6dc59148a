"""Write each chapter as a notebook in which an empty cell takes the place of each solution."""

import re
import sys
from pathlib import Path

import jupytext

BOOK = Path(__file__).parents[1] / "book"
_SOLUTION = re.compile(r"^```\{solution-start\}.*?^```\{solution-end\}\n```$", re.S | re.M)
_BLANK = "```{code-cell} ipython3\n# Your answer\n```"


def write(folder: Path) -> None:
    for page in sorted(BOOK.glob("*/*.md")):
        text, solutions = _SOLUTION.subn(_BLANK, page.read_text("utf-8"))
        if solutions:
            target = folder / page.relative_to(BOOK).with_suffix(".ipynb")
            # A student's answers may be in it.
            if target.exists():
                print(f"kept {target}")
                continue
            target.parent.mkdir(parents=True, exist_ok=True)
            notebook = jupytext.reads(text.replace(".md)", ".ipynb)"), "md:myst")
            del notebook.metadata["jupytext"]
            jupytext.write(notebook, target)
    print(f"The notebooks are in {folder}.")


if __name__ == "__main__":
    write(Path(sys.argv[1]))
