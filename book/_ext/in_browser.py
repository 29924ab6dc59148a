"""Add to a built site the parts that run Python in the reader's browser.

It is a Sphinx extension, and also a command that works on a site that is already built.
"""

import argparse
import os
import re
import shutil
import sys
from pathlib import Path

import browser_runtime
import colab
import lite
import numbering
from browser_runtime import ROOT, MissingRuntimeError
from docutils import nodes
from plain_notebooks import UnconvertedError
from running import ONE_PAGE
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

_TITLE = re.compile(r'(<article class="bd-article">.*?</h1>)(?:<p class="run-it">.*?</p>)?', re.S)


def chapters(site: Path) -> list[str]:
    """The built pages that run as notebooks, which the front page and the back matter do not."""
    sources = site / "_sources"
    pages = [file.relative_to(sources).with_suffix("") for file in sources.glob("book/*/*.ipynb")]
    return sorted(page.as_posix() for page in pages if page.parent.name != "back")


def _add_buttons(site: Path, page: str, colab_link: str | None) -> None:
    """Under the title. They are added with the notebooks, so that none can lead nowhere."""
    top = "../" * page.count("/")
    links = [f'<a class="run-button" href="{top}{lite.address(page)}">Run in your browser</a>']
    if colab_link:
        links.append(f'<a href="{colab_link}">Open in Colab</a>')
    links.append(f'<a href="{top}{lite.GUIDE}">About running a chapter</a>')
    file = site / f"{page}.html"
    row = f'<p class="run-it">{" ".join(links)}</p>'
    html = _TITLE.sub(lambda title: title[1] + row, file.read_text("utf-8"), count=1)
    file.write_text(html, "utf-8")


def add_to(site: Path, *, notebooks: bool = True) -> None:
    """Write the runtime and the assessment page, and JupyterLite unless `notebooks` is false."""
    runtime = browser_runtime.write(site)
    assess = ROOT / "book" / "_app" / "assess"
    if assess.is_dir():
        shutil.rmtree(site / "assess", ignore_errors=True)
        shutil.copytree(assess, site / "assess", ignore=shutil.ignore_patterns("__pycache__"))
    if notebooks:
        pages = chapters(site)
        lite.write(site, pages, runtime)
        colab_links = colab.write(site, pages, site / "colab")
        for page in pages:
            _add_buttons(site, page, colab_links.get(page))


class _StudentNotebooks(SphinxDirective):
    """A list of links that open each chapter without its solutions. Print leaves it out."""

    def run(self) -> list[nodes.Node]:
        root = Path(self.env.srcdir)
        top = "../" * self.env.docname.count("/")
        listing = nodes.bullet_list(classes=["student-notebooks"])
        for page, number in numbering.prefixes(root).items():
            text = (root / f"{page}.md").read_text("utf-8")
            if re.search(r"^```\{solution-start\}", text, re.M):
                title = re.findall(r"^# (.*)", text, re.M)[0]
                words = f"{number}. {title}" if number.isdigit() else title
                link = nodes.reference("", words, refuri=top + lite.address(page, solutions=False))
                listing += nodes.list_item("", nodes.paragraph("", "", link))
        return [addnodes.only("", listing, expr="html")]


def _is_wanted(app: Sphinx) -> bool:
    """Not for one page alone, nor for pages that lack the library's source to make a wheel of."""
    is_whole = not os.environ.get(ONE_PAGE) and (ROOT / "bondlib").is_dir()
    return app.builder.name == "html" and is_whole


def _check_first(app: Sphinx) -> None:
    """Fail at once, and not after every page has been run."""
    if _is_wanted(app):
        browser_runtime.shipped_wheels()
        if copy := os.environ.get(browser_runtime.SETTING):
            browser_runtime.pyodide_files(Path(copy))


def _finish(app: Sphinx, error: Exception | None) -> None:
    if not error and _is_wanted(app):
        add_to(Path(app.outdir))


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("student-notebooks", _StudentNotebooks)
    app.connect("builder-inited", _check_first)
    app.connect("build-finished", _finish)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", type=Path, help="the site's folder, such as _build/html")
    parser.add_argument("--no-lite", action="store_true", help="leave out JupyterLite")
    options = parser.parse_args()
    if not options.no_lite and not chapters(options.site):
        parser.error(f"{options.site} holds no built chapters; build the book, or add --no-lite")
    try:
        add_to(options.site, notebooks=not options.no_lite)
    except (MissingRuntimeError, UnconvertedError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    _main()
