"""Save the opening page's figure for the README."""

from pathlib import Path
from typing import Any

import jupytext

BOOK = Path(__file__).parents[1] / "book"

if __name__ == "__main__":
    cells = jupytext.read(BOOK / "index.md").cells
    names: dict[str, Any] = {}
    exec(next(cell.source for cell in cells if cell.cell_type == "code"), names)
    (BOOK / "opening.png").write_bytes(names["opening"].still())
