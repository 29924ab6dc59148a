"""A directive that repeats a chapter's equation, so that the formula sheet retypes nothing."""

from pathlib import Path

import numbering
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from bondlib.explore import displayed


class Formula(SphinxDirective):
    """Takes the equation's label. Its content is a paragraph that says what the equation gives."""

    required_arguments = 1
    has_content = True

    def run(self) -> list[nodes.Node]:
        label, root = self.arguments[0], Path(self.env.srcdir)
        pages = (displayed(root / f"{page}.md") for page in numbering.prefixes(root))
        tex = next((equations[label] for equations in pages if label in equations), None)
        if tex is None:
            raise self.error(f"no page has an equation labelled {label}")
        link = addnodes.pending_xref(
            "",
            nodes.literal(text=label),
            refdoc=self.env.docname,
            refdomain="math",
            reftype="eq",
            reftarget=label,
            refwarn=True,
        )
        entry = nodes.container(classes=["formula"])
        self.state.nested_parse(self.content, self.content_offset, entry)
        entry[0] += [nodes.Text(" See "), link, nodes.Text(".")]
        # It ends no sentence here.
        tex = tex.rstrip(" .,;")
        entry += nodes.math_block(tex, tex, docname=self.env.docname, number=None, nowrap=False)
        return [entry]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("formula", Formula)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
