"""The pages that draw other people's tests are also whole without them.

The build has run each page with whatever is at hand. Where that was a database, this runs the other
way, prose included.
"""

import re

import jupytext
import nbformat
import pytest
from browsing import PAGES, ROOT
from nbclient import NotebookClient

from bondlib.datasets import at_hand, databases

USING = [name for name in PAGES if "at_hand(" in (ROOT / f"{name}.md").read_text("utf-8")]
pytestmark = pytest.mark.skipif(
    not any(map(at_hand, databases.DATABASES)), reason="the build itself had no database"
)


@pytest.mark.parametrize("name", USING)
def test_a_page_runs_on_the_recorded_scores(name, no_databases, monkeypatch):
    monkeypatch.setenv("BONDLIB_STATIC", "1")
    path = ROOT / f"{name}.md"
    notebook = jupytext.read(path)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            quoted = re.findall(r"\{eval\}`(.*?)`", cell.source)
            cell.update(nbformat.v4.new_code_cell("\n".join(quoted)))
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.outputs]
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
