"""A chapter as a reader runs it in Jupyter.

The build already runs every chapter in an empty folder, and checks that no later cell changes what
a slider reads. What is left to show is that a download holds the code that was run.
"""

import jupytext
import nbformat
import pytest
from browsing import PAGES, ROOT, SITE
from nbclient import NotebookClient
from running import LAST_CELL

NOTEBOOKS = [name for name in PAGES if "Explorer(" in (ROOT / f"{name}.md").read_text("utf-8")]


def code_of(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_download_is_what_the_build_ran_and_checked(name):
    executed = nbformat.read(SITE.parent / "jupyter_execute" / f"{name}.ipynb", 4)
    download = nbformat.read(SITE / "_sources" / f"{name}.ipynb", 4)
    assert code_of(executed) == [*code_of(download), LAST_CELL]
    assert executed.cells[-1].execution_count == len(code_of(executed))


def test_a_page_runs_live_from_its_own_folder_as_on_binder():
    path = ROOT / "book/rust/lame.md"
    notebook = jupytext.read(path)
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}).execute()

    (widgets,) = notebook.metadata.widgets.values()
    models = [widget["model_name"] for widget in widgets["state"].values()]
    assert models.count("SelectionSliderModel") == path.read_text("utf-8").count("Slider(")
