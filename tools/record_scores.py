"""Refit the assessment model to the corroded beams, and store its constants and scores."""

import json
from pathlib import Path

from bondlib import datasets, validation

TARGET = Path(__file__).parents[1] / "bondlib" / "datasets" / "records" / "corroded_beams.json"

if __name__ == "__main__":
    record = validation.validate(datasets.corroded_beams()).record()
    TARGET.write_text(json.dumps(record, indent=1) + "\n")
    print(record["constants"], record["all"], sep="\n")
