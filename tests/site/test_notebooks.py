"""The chapters as a reader runs them in Jupyter."""

import nbformat
import pytest
from browsing import PAGES, ROOT, SITE
from nbclient import NotebookClient

# A slider's function reads the notebook's variables when it is moved, long after its own cell.
REPLAY = """
from bondlib.explore import Explorer as _Explorer
for _old in [_o for _o in Out.values() if isinstance(_o, _Explorer) and _o.sliders]:
    _new = _Explorer(_old.model, _old.caption, **_old.sliders)
    assert _new.still() == _old.still(), f"a later cell changed: {_old.caption}"
"""


@pytest.mark.parametrize(
    "name", [name for name in PAGES if "Slider(" in (ROOT / f"{name}.md").read_text("utf-8")]
)
def test_a_download_runs_by_itself_and_its_sliders_stay_right(name, tmp_path):
    notebook = nbformat.read(SITE / "_sources" / f"{name}.ipynb", 4)
    declared = sum(cell.source.count("Slider(") for cell in notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(REPLAY))
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()

    (widgets,) = notebook.metadata.widgets.values()
    models = [widget["model_name"] for widget in widgets["state"].values()]
    assert models.count("SelectionSliderModel") == declared
