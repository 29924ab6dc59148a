import os

import browsing
import pytest
from browser_fixtures import browser, site, visit

__all__ = ["browser", "site", "visit"]


def pytest_runtest_setup(item):
    has_copy = (browsing.SITE / "runtime" / "pyodide" / "pyodide.mjs").exists()
    if item.get_closest_marker("pyodide") and not has_copy:
        give_up = pytest.fail if os.environ.get("BONDLIB_REQUIRE_PYODIDE") else pytest.skip
        give_up(
            "The site has no copy of Pyodide. Run `python tools/browser_packages.py test-runtime`, "
            "and build the book with BONDLIB_PYODIDE=.venv/pyodide."
        )
