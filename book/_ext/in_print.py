"""What the PDF needs and the site does not."""

from pathlib import Path

import numbering
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_OPENING = r"""\chapter{About this book}
\emph{In print, a figure with controls shows its starting state, with the settings written under
it, and the folded code is left out. The website and the notebooks have both.}\par
"""


def _wrap_tables(tree: nodes.document) -> None:
    """LaTeX does not wrap a table that runs over pages, unless it is given the widths."""
    for table in tree.findall(nodes.table):
        rows = [[len(cell.astext()) for cell in row] for row in table.findall(nodes.row)]
        longest = [max(column) for column in zip(*rows, strict=True)]
        if sum(longest) > 80:
            table["classes"] = ["colwidths-given", *["longtable"] * (len(rows) > 12)]
            for column, length in zip(table.findall(nodes.colspec), longest, strict=True):
                column["colwidth"] = round(10 * (length + 2) ** 0.5)


def _drop_folded_code(tree: nodes.document) -> None:
    for cell in list(tree.findall(nodes.container)):
        if "tag_hide-input" in cell["classes"]:
            for part in list(cell.findall(nodes.container)):
                if "cell_input" in part["classes"]:
                    part.parent.remove(part)


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


def _unbroken_lines(block: nodes.Element) -> float:
    """About how many lines a table needs before it may run on to another page."""
    heights = [1.3 + len(row.astext()) // 70 for row in block.findall(nodes.row)]
    may_run_on = any("longtable" in table["classes"] for table in block.findall(nodes.table))
    return min(sum(heights[:3] if may_run_on else heights), 45)


def _keep_with_captions(tree: nodes.document) -> None:
    for block in tree.findall(nodes.container):
        if "numbered-figure" in block["classes"]:
            block.insert(0, _latex(r"\par\medskip\noindent\begin{minipage}{\linewidth}\small"))
            block += _latex(r"\end{minipage}\par\medskip")
        elif "numbered-table" in block["classes"]:
            lines = _unbroken_lines(block) + 5
            block.insert(0, _latex(rf"\par\Needspace{{{lines:.0f}\baselineskip}}{{\small"))
            block += _latex(r"\par}")


def _wrap_titles(tree: nodes.document) -> None:
    """Sphinx sets a box's title on one line, and lets a long one run off the page."""
    for box in tree.findall(nodes.admonition):
        title = box[0]
        if isinstance(title, nodes.title) and len(title.astext()) > 70:
            title.insert(0, _latex(r"\parbox[t]{0.95\linewidth}{\raggedright "))
            title += _latex(r"\strut}")


def _number_as_the_site(app: Sphinx, tree: nodes.document) -> None:
    """Otherwise the unnumbered pages count, and chapters disagree with their exercises."""
    unnumbered = r"\setcounter{secnumdepth}{-1}"
    tree.insert(0, _latex(unnumbered + _OPENING))
    prefixes = numbering.prefixes(Path(app.srcdir))
    for page in tree.findall(addnodes.start_of_file):
        prefix = prefixes[page["docname"]]
        counters = unnumbered
        if prefix.isdigit():
            counters = (
                rf"\setcounter{{secnumdepth}}{{0}}\setcounter{{chapter}}{{{int(prefix) - 1}}}"
            )
        equations = rf"\renewcommand{{\theequation}}{{{prefix}.\arabic{{equation}}}}"
        page.insert(0, _latex(counters + equations))


def _prepare(app: Sphinx, tree: nodes.document, _page: str) -> None:
    if app.builder.format == "latex":
        _wrap_tables(tree)
        _drop_folded_code(tree)
        _keep_with_captions(tree)
        _wrap_titles(tree)
        _number_as_the_site(app, tree)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", _prepare)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
