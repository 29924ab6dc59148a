"""How the pages are run: side by side, or one alone, and each with a last look at its sliders."""

import gc
import importlib
import os
import pkgutil
import re
from pathlib import Path
from typing import Any

import numbering
import sphinx.builders
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ConfigError

import bondlib

ONE_PAGE = "BONDLIB_PAGE"
JOBS = "BONDLIB_JOBS"
# Sphinx and SymPy make many small objects that last, so frequent searches for garbage find little.
OBJECTS_BETWEEN_COLLECTIONS = 100_000

# In Jupyter a slider's function reads the notebook's variables long after its own cell has run.
LAST_CELL = """from bondlib.explore import Explorer as _Explorer
for _figure in Out.values():
    if isinstance(_figure, _Explorer) and _figure.sliders and _figure._has_drifted():
        raise RuntimeError(f"a later cell changed what {_figure.model.__name__} reads")"""

_FENCED = re.compile(r"^(`{3,})[^\n]*\n.*?^\1$", re.S | re.M)
_SIGNPOST = re.compile(r"^(#+ .*|\((?!fig-|tab-)[\w-]+\)=)$|^ *\$\$ \((eq-[\w-]+)\)$", re.M)


def _only_page() -> str | None:
    name = os.environ.get(ONE_PAGE)
    return f"book/{name.removeprefix('book/').removesuffix('.md')}" if name else None


def _import_library() -> None:
    """Here once, or else in the job of every page of the reference."""
    for module in pkgutil.walk_packages(bondlib.__path__, "bondlib."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)


def _run_side_by_side(app: Sphinx, _env: BuildEnvironment, pages: list[str]) -> None:
    if page := _only_page():
        if page not in numbering.prefixes(Path(app.srcdir)):
            raise ConfigError(f"{page} is not in _toc.yml; name a page as in PAGE=rust/lame")
    else:
        app.parallel = int(os.environ.get(JOBS) or min(os.cpu_count() or 1, 8))
        _import_library()
        numbering.numbers(Path(app.srcdir))  # the jobs inherit what this remembers
    # One thread for each kernel, or they would fight over the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # It only renumbers, after the pages are read, but does not declare that it is safe.
    if extension := app.extensions.get("sphinx_multitoc_numbering"):
        extension.parallel_read_safe = True
    # Sphinx deals pages out a dozen at a time, which leaves cores idle. The longest go first.
    sphinx.builders.make_chunks = lambda names, _jobs: [[name] for name in names]  # type: ignore
    pages.sort(key=lambda name: -Path(app.env.doc2path(name)).stat().st_size)


def _write_in_turn(app: Sphinx, _env: BuildEnvironment) -> None:
    app.parallel = 1


def _detach_exercises(app: Sphinx, _tree: nodes.document) -> None:
    """A stored exercise points to its whole page, figures and all, which every job would copy."""
    for entry in getattr(app.env, "sphinx_exercise_registry", {}).values():
        if entry["docname"] == app.env.docname:
            entry["node"] = entry["node"].deepcopy()
            for node in entry["node"].findall():
                node.document = None


def _outline(text: str) -> str:
    """A page's headings and labels alone, so that links to it still resolve."""
    lines = []
    for heading, equation in _SIGNPOST.findall(_FENCED.sub("", text)):
        lines.append(heading or f"$$\n0\n$$ ({equation})")
    for label in re.findall(r"^(?:\((?=fig-|tab-)|:label: )([\w-]+)", text, re.M):
        lines.append(f"```{{rubric}} {label}\n:name: {label}\n```")
    return "\n\n".join([*lines, "Only one page was built. `make book` builds them all.\n"])


def _prepare(_app: Sphinx, page: str, source: list[str]) -> None:
    # MyST-NB puts off running a removed cell, so the prose below could not quote from it.
    text = source[0] = source[0].replace("[remove-cell]", "[remove-input, remove-output]")
    if _only_page() not in (None, page):
        is_linked_into = "{glossary}" in text or "{bibliography}" in text
        source[0] = text if is_linked_into else _outline(text)
    elif "Explorer(" in text and "{code-cell}" in text:
        source[0] += f"\n```{{code-cell}} ipython3\n:tags: [remove-input]\n\n{LAST_CELL}\n```\n"


def _excuse_unbuilt_pages(_app: Sphinx, _env: BuildEnvironment, link: Any, words: Any) -> Any:
    """The library's reference and other chapters' errata are not there to link to."""
    if not _only_page():
        return None
    target = link["reftarget"]
    if link.get("refdomain") == "py":
        try:
            pkgutil.resolve_name(target)
        except (ImportError, AttributeError, ValueError):
            return None
        return words
    return nodes.inline("", "", words) if target.startswith("erratum-") else None


def setup(app: Sphinx) -> dict[str, bool]:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    app.connect("env-before-read-docs", _run_side_by_side)
    app.connect("doctree-read", _detach_exercises, priority=900)
    app.connect("env-updated", _write_in_turn)
    app.connect("source-read", _prepare, priority=100)
    app.connect("missing-reference", _excuse_unbuilt_pages)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
