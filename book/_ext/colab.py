"""Notebooks for Colab, which opens only files that are in a GitHub repository.

The build writes them to the site's `colab` folder. Whoever publishes the site pushes that folder
to a branch of the repository, and names the branch in BONDLIB_COLAB_BRANCH.
"""

import os
import shutil
from pathlib import Path

import nbformat
import repository
from browser_runtime import ROOT
from nbformat.v4 import new_code_cell, new_markdown_cell
from plain_notebooks import Chapter

SETTING = "BONDLIB_COLAB_BRANCH"
_GITHUB = "https://github.com/"
_NOTE = """\
**To start, choose Runtime ▸ Run all.** The first cell installs `bondlib`. The numbers in the \
prose are the book's, and do not follow your changes."""


def write(site: Path, pages: list[str], folder: Path) -> dict[str, str]:
    """Write the notebooks and give each page's link, if there is a branch on GitHub for them."""
    shutil.rmtree(folder, ignore_errors=True)
    url = repository.address(str(ROOT))
    branch = os.environ.get(SETTING)
    if not (branch and url and url.startswith(_GITHUB)):
        return {}
    # The very commit, so that the library agrees with the notebook however the repository moves.
    install = f'%pip install --quiet "bondlib[notebook] @ git+{url}@{repository.commit(str(ROOT))}"'
    top = f"https://colab.research.google.com/github/{url.removeprefix(_GITHUB)}/blob/{branch}"
    links = {}
    for page in pages:
        file = f"{page.removeprefix('book/')}.ipynb"
        opening = [new_markdown_cell(_NOTE), new_code_cell(install)]
        target = folder / file
        target.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(Chapter(site, page, links=None).notebook(opening, "python3"), target)
        links[page] = f"{top}/{file}"
    return links
