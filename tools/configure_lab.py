"""Have this environment's JupyterLab open a chapter as a notebook, and not as plain text."""

import shutil
import sys
from pathlib import Path

OVERRIDES = Path(__file__).parents[1] / "book" / "_ext" / "lab_overrides.json"

if __name__ == "__main__":
    settings = Path(sys.prefix) / "share" / "jupyter" / "lab" / "settings"
    settings.mkdir(parents=True, exist_ok=True)
    shutil.copy(OVERRIDES, settings / "overrides.json")
