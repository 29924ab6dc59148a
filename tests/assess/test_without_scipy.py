"""The command must run where SciPy is missing, as it is in the book's page for a browser."""

import subprocess
import sys

from bondlib.sheets.examples import EXAMPLES

# A None among the modules makes every import of that name fail.
SCRIPT = """
import sys
sys.modules["scipy"] = None
from bondlib.cli import main

def assess(name, *options):
    assert main(["assess", f"{name}.csv", "--report", f"{name}.html", *options]) == 0, name

for name in sys.argv[1:]:
    assert main(["example", name, "--output", f"{name}.csv"]) == 0, name
    assess(name, "--output", f"{name}_results.csv", "--excel")
assess("starter", "--method", "0.1", "--output", "first_method.xlsx")
assert main(["example", "--output", "starter.xlsx"]) == 0
assert main(["assess", "starter.xlsx"]) == 0
"""


def test_every_example_is_written_and_assessed_without_scipy(tmp_path):
    command = [sys.executable, "-c", SCRIPT, *EXAMPLES]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    assert len(list(tmp_path.glob("*.html"))) == len(EXAMPLES)
