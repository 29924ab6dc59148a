"""Fills the formula sheet with the equations that the chapters' cells derived."""

from collections.abc import Iterator

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode
from sphinx_exercise.nodes import solution_node


def _ancestors(node: nodes.Element) -> Iterator[nodes.Element]:
    while node := node.parent:
        yield node


def _derived(tree: nodes.document) -> Iterator[tuple[nodes.section, str]]:
    for math in tree.findall(nodes.math_block):
        above = list(_ancestors(math))
        is_output = any("cell_output" in node["classes"] for node in above)
        if is_output and not any(isinstance(node, solution_node) for node in above):
            yield next(node for node in above if isinstance(node, nodes.section)), math.astext()


def _fill(app: Sphinx, tree: nodes.document, here: str) -> None:
    for sheet in tree.findall(
        lambda n: isinstance(n, nodes.container) and "formula-sheet" in n["classes"]
    ):
        for page in app.env.collect_relations():
            last = None
            for section, tex in _derived(app.env.get_doctree(page)):
                if last is None:
                    sheet += nodes.rubric(text=app.env.titles[page].astext())
                if section is not last:
                    title = nodes.Text(section[0].astext())
                    link = make_refnode(app.builder, here, page, section["ids"][0], title)
                    sheet += nodes.paragraph("", "", link)
                sheet += nodes.math_block(
                    tex, tex, docname=here, number=None, nowrap=False, label=None
                )
                last = section


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", _fill)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
