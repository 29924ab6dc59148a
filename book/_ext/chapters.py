"""What a chapter needs beyond Markdown: captions, the folded audit, and unnumbered working."""

import re
from pathlib import Path

import numbering
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from standalone import with_own_equations

AUDIT = "Checking the source"
CHECK = re.compile(r"\bassert|\b(?:prove|check_working|compare)\(")
_LOG = logging.getLogger(__name__)


def _check_text(app: Sphinx, page: str, source: list[str]) -> None:
    root, text = Path(app.srcdir), source[0]
    if numbering.renumbered(text, numbering.numbers(root)) != text:
        _LOG.warning("a figure's or table's number is out of date; run make tidy", location=page)
    for label in numbering.uncited(text):
        _LOG.warning(f"the prose never cites {label}", location=page)
    for label in re.findall(r"\$\$ \((work-[\w-]+)\)", text):
        if f'"{label}"' not in text:
            _LOG.warning(f"no cell checks {label}", location=page)
    if "{code-cell}" in text:
        source[0] = with_own_equations(text, root / f"{page}.md")


def _output_of(neighbour: nodes.Node | None) -> nodes.Element | None:
    if isinstance(neighbour, nodes.table):
        return neighbour
    if isinstance(neighbour, nodes.container) and neighbour.children:
        last = neighbour[-1]
        return last if last.get("nb_element") == "cell_code_output" else None
    return None


def _attach_captions(_app: Sphinx, tree: nodes.document) -> None:
    """Join a caption to the figure above it or the table below it, and put the anchor on top."""
    for target in list(tree.findall(nodes.target)):
        label = target.get("refid", "")
        if not label.startswith(("fig-", "tab-")):
            continue
        siblings, place = target.parent.children, target.parent.index(target)
        caption, is_figure = siblings[place + 1], label.startswith("fig-")
        neighbours = siblings[place - 1 : place] if is_figure else siblings[place + 2 : place + 3]
        shown = _output_of(next(iter(neighbours), None))
        if shown is None:
            _LOG.warning(f"{label} must follow its figure, or precede its table", location=caption)
            continue
        target.parent.remove(caption)
        target.parent.remove(target)
        caption["ids"].remove(label)
        caption["classes"].append("numbered-caption")
        block = nodes.container(classes=["numbered-figure" if is_figure else "numbered-table"])
        shown.parent.replace(shown, block)
        block += nodes.target(ids=[label])
        block += [shown, caption] if is_figure else [caption, shown]


def _name_folded_checks(_app: Sphinx, tree: nodes.document) -> None:
    for cell in tree.findall(nodes.container):
        if cell.get("hide_mode") and len(cell) == 1 and CHECK.search(cell.astext()):
            cell["prompt_show"], cell["prompt_hide"] = "Show the checks", "Hide the checks"


def _fold_audit(_app: Sphinx, tree: nodes.document) -> None:
    """Its first paragraph, which gives the outcome, stays in view. Print uses smaller type."""
    for section in tree.findall(nodes.section):
        if section[0].astext() == AUDIT:
            summary = "<summary>Show the comparison and the errata</summary>"
            section.insert(2, nodes.raw("", f'<details class="audit">{summary}', format="html"))
            section.insert(2, nodes.raw("", r"\begingroup\small", format="latex"))
            section += nodes.raw("", "</details>", format="html")
            section += nodes.raw("", r"\par\endgroup", format="latex")


def _letter_equations(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Outside the chapters, an equation takes its part's initial, as a figure does."""
    names = numbering.numbers(Path(app.srcdir))
    for kinds in env.toc_fignumbers.values():
        equations = kinds.get("displaymath", {})
        for anchor, number in equations.items():
            if len(number) == 1 and (name := names.get(anchor.removeprefix("equation-"))):
                equations[anchor] = (name,)  # type: ignore[assignment]
    return []


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _check_text)
    app.connect("doctree-read", _attach_captions)
    app.connect("doctree-read", _name_folded_checks)
    app.connect("doctree-read", _fold_audit, priority=900)
    app.connect("env-get-updated", _letter_equations, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
