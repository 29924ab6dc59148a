"""Refit our own models to the databases, and store their constants and scores.

Name the databases to redo, or none for all.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from bondlib import datasets, validation
from bondlib.validation.beam_variants import full_record

RECORDS = Path(__file__).parents[1] / "bondlib" / "datasets" / "records"
# The bars come before the beams, whose method uses their fit.
RECIPES: dict[str, Callable[[], dict[str, Any]]] = {
    "bond_tests": validation.score_outside_pull_outs,
    "corroded_bars": lambda: validation.validate_bars(datasets.corroded_bars()).record(),
    "corroded_beams": lambda: full_record(datasets.corroded_beams()),
    "corroded_shear": lambda: validation.validate_shear(datasets.corroded_shear()).record(),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or RECIPES:
        record = RECIPES[name]()
        (RECORDS / f"{name}.json").write_text(json.dumps(record, indent=1) + "\n")
        print(name, record.get("constants", ""))
