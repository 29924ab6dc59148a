"""Write the numbers of figures and tables into the pages named, or into all of them."""

import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "book" / "_ext"))

import numbering  # noqa: E402

if __name__ == "__main__":
    names = numbering.numbers(ROOT)
    for page in map(Path, sys.argv[1:] or (ROOT / "book").rglob("*.md")):
        text = page.read_text("utf-8")
        if (numbered := numbering.renumbered(text, names)) != text:
            page.write_text(numbered, "utf-8")
