"""Write each chapter as a notebook in which an empty cell takes the place of each solution."""

import re
import sys
from pathlib import Path

import jupytext

BOOK = Path(__file__).parents[1] / "book"
sys.path.append(str(BOOK / "_ext"))

import numbering  # noqa: E402
from standalone import BLANK_ANSWER, with_equation_numbers, with_own_equations  # noqa: E402

_SOLUTION = re.compile(r"^```\{solution-start\}.*?^```\{solution-end\}\n```$", re.S | re.M)
_BLANK = f"```{{code-cell}} ipython3\n{BLANK_ANSWER}\n```"


def write(folder: Path) -> None:
    names = numbering.numbers(BOOK.parent)
    for page in sorted(BOOK.glob("*/*.md")):
        text, solutions = _SOLUTION.subn(_BLANK, page.read_text("utf-8"))
        if solutions:
            target = folder / page.relative_to(BOOK).with_suffix(".ipynb")
            # A student's answers may be in it.
            if target.exists():
                print(f"kept {target}")
                continue
            target.parent.mkdir(parents=True, exist_ok=True)
            text = with_equation_numbers(with_own_equations(text, page), names)
            notebook = jupytext.reads(text.replace(".md)", ".ipynb)"), "md:myst")
            del notebook.metadata["jupytext"]
            jupytext.write(notebook, target)
    print(f"The notebooks are in {folder}.")


if __name__ == "__main__":
    write(Path(sys.argv[1]))
