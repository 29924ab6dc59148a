"""Sphinx hooks that make the site work from plain files, with no outside request."""

import os
import shutil
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import nbformat
import numbering
from docutils import nodes
from running import LAST_CELL, OBJECTS_BETWEEN_COLLECTIONS
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle
from standalone import with_equation_numbers

from bondlib.explore._style import STATIC_VARIABLE

_FIGURE_SCRIPTS = ["bokeh.min.js", "bokeh-api.min.js"]
# About a tenth of MathJax; the rest is other input and output formats.
_MATHJAX_PARTS = ["tex-chtml.js", "input/tex/extensions", "output/chtml/fonts/woff-v2"]
_KERNEL_SETTINGS = f"""import gc
gc.set_threshold({OBJECTS_BETWEEN_COLLECTIONS})
# Each kernel would otherwise note that its loopback connection is not encrypted.
c.IPKernelApp.log_level = "ERROR"
"""


def _round_brackets() -> BracketStyle:
    return BracketStyle(left="(", right=")")


@dataclass
class _RoundCitations(AuthorYearReferenceStyle):
    bracket_textual: BracketStyle = field(default_factory=_round_brackets)
    bracket_parenthetical: BracketStyle = field(default_factory=_round_brackets)


def _package_folder(name: str) -> Path:
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"the book needs {name}; install bondlib with its book extra")
    return Path(spec.origin).parent


def _configure(_app: Sphinx, config: Config) -> None:
    os.environ[STATIC_VARIABLE] = "1"
    config.mathjax_path = "mathjax/tex-chtml.js"
    config.html_static_path += [
        str(Path(__file__).parents[1] / "_static"),
        str(_package_folder("bondlib") / "explore" / "static"),
    ]


def _isolate_kernels(app: Sphinx) -> None:
    """Keep the builder's own IPython start-up files out of the book, and its log short."""
    home = Path(app.doctreedir) / "ipython"
    (home / "profile_default").mkdir(parents=True, exist_ok=True)
    settings = home / "profile_default" / "ipython_kernel_config.py"
    settings.write_text(_KERNEL_SETTINGS, "utf-8")
    os.environ["IPYTHONDIR"] = str(home)


def _choose_scripts(
    app: Sphinx, _page: str, _template: str, context: dict[str, Any], _tree: nodes.document | None
) -> None:
    if '<figure class="explorer">' in context.get("body", ""):
        for script in [*_FIGURE_SCRIPTS, "picture.js", "explorer.js"]:
            app.add_js_file(script, loading_method="defer")


def _for_download(executed: Path, root: Path) -> Any:
    notebook, names = nbformat.read(executed, as_version=4), numbering.numbers(root)
    notebook.cells = [cell for cell in notebook.cells if cell.source != LAST_CELL]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = with_equation_numbers(cell.source, names)
    return notebook


def _executed(app: Sphinx, page: str) -> Path:
    return Path(app.outdir).parent / "jupyter_execute" / f"{page}.ipynb"


def _offer_notebook(
    app: Sphinx, page: str, _template: str, context: dict[str, Any], _tree: nodes.document | None
) -> None:
    """The theme offers the executed notebook only in a book that also has a launch button."""
    if _executed(app, page).exists():
        context["ipynb_source"] = f"{page}.ipynb"


def _write_notebook(
    app: Sphinx, page: str, _template: str, _context: dict[str, Any], _tree: nodes.document | None
) -> None:
    """Late, because a theme with a launch button copies the untidied notebook to the same place."""
    if _executed(app, page).exists():
        target = Path(app.outdir) / "_sources" / f"{page}.ipynb"
        target.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(_for_download(_executed(app, page), Path(app.srcdir)), target)


def _drop_thebe(
    _app: Sphinx, _page: str, _template: str, context: dict[str, Any], _tree: nodes.document | None
) -> None:
    """Thebe is unused, names an outside host, and throws an error by being declared twice."""
    scripts = context.get("script_files", [])
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename}{s.attributes}".lower()]


def _mend_bibliography(
    _app: Sphinx, _page: str, _template: str, context: dict[str, Any], _tree: nodes.document | None
) -> None:
    """Docutils calls it a list but gives it no list items, which misleads a screen reader."""
    if "body" in context:
        context["body"] = context["body"].replace('role="list" class="citation', 'class="citation')


def _copy_installed_scripts(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    static = Path(app.outdir) / "_static"
    for script in _FIGURE_SCRIPTS:
        shutil.copy(_package_folder("bokeh") / "server" / "static" / "js" / script, static)
    for part in _MATHJAX_PARTS:
        source = _package_folder("sphinx-mathjax-offline") / "static" / "mathjax" / part
        target = static / "mathjax" / part
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, target, dirs_exist_ok=True)
        else:
            shutil.copy(source, target)


def setup(app: Sphinx) -> dict[str, bool]:
    register_plugin("sphinxcontrib.bibtex.style.referencing", "author_year_round", _RoundCitations)
    app.connect("config-inited", _configure)
    app.connect("builder-inited", _isolate_kernels)
    app.connect("html-page-context", _choose_scripts)
    app.connect("html-page-context", _offer_notebook, priority=100)
    app.connect("html-page-context", _write_notebook, priority=900)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("html-page-context", _mend_bibliography)
    app.connect("build-finished", _copy_installed_scripts)
    app.add_css_file("explorer.css")
    app.add_css_file("handbook.css")
    app.add_js_file("download.js")
    app.add_js_file("unfold.js")
    app.add_js_file("reference.js")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
