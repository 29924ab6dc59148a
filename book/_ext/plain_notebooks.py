"""A built chapter as a notebook in plain Markdown, which needs no extension to be read.

Whatever Sphinx had to work out, such as a computed number or a citation, is read from the page.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from sphinx.util.inventory import InventoryFile
from standalone import BLANK_ANSWER

_EVAL = re.compile(r"\{eval\}`[^`]+`")
_CITATION = re.compile(r"\{cite:[tp]\}`[^`]+`")
_ROLES = {"eval": _EVAL, "cite": _CITATION}
_REFERENCE = re.compile(
    r"\{(ref|func|class|meth|mod|attr|data|exc|obj)\}`(?:([^`]+?) <)?([^`]+?)>?`"
)
_LINK = re.compile(r"\[((?:[^\[\]]|\[[^\]]*\])+)\]\((?=[\w./-]+\.md|#)([\w./-]*)#?([\w.-]*)\)")
_TARGET = re.compile(r"^\([\w-]+\)=\n", re.M)
_DEFINITION = re.compile(r"^(.+)\n: ", re.M)
_DIRECTIVE = re.compile(
    r"^(?P<fence>`{3,}|:{3,})\{(?P<name>[\w-]+)\} *(?P<title>[^\n]*)\n"
    r"(?P<options>(?::\w+:[^\n]*\n)*)(?P<body>.*?)^(?P=fence)$",
    re.S | re.M,
)
_LEFT_OVER = re.compile(r"\{[a-z][\w:-]*\}`|^(?:`{3,}|:{3,})\{[\w-]+\}", re.M)
# Most of a page, on which the parser would spend its time.
_NOT_PROSE = re.compile(r'<(figure|pre)\b.*?</\1>|<span class="math[^<]*</span>', re.S)
_SOLUTION_START = "#### Solution"
_SOLUTION_END = "<!-- end of solution -->"
_SOLUTION_EDGE = re.compile(f"^({_SOLUTION_START}|{_SOLUTION_END})$", re.M)
_ABOUT_SHOWN = "# The chapter's equations, as the checks read them.\n"
_FOLDED_TAGS = {"hide-input", "remove-input", "remove-cell"}


class UnconvertedError(Exception):
    """A page has markup that a plain notebook would show raw, or would show wrongly."""


class _Cell(NamedTuple):
    is_code: bool
    source: str
    is_folded: bool = False


@cache
def _addresses(site: Path) -> dict[str, str]:
    """Where on the site each label and each documented name is."""
    with (site / "objects.inv").open("rb") as file:
        kinds = InventoryFile.load(file, "", posixpath.join)
    return {name: entry[2] for kind in kinds.values() for name, entry in kind.items()}


def _escaped(text: str) -> str:
    return re.sub(r"([*_|<\[\]])", r"\\\1", text)


class Chapter:
    """One page of a built site, such as "book/rust/lame".

    `links` is put before the address of any other page. If it is None, links become plain words.
    """

    def __init__(self, site: Path, page: str, links: str | None) -> None:
        self.page = page
        self._links = links
        self._addresses = _addresses(site)
        html = (site / f"{page}.html").read_text("utf-8")
        article = html[html.index("<article") : html.rindex("</article>")]
        self._built = BeautifulSoup(_NOT_PROSE.sub("", article), "html.parser")
        cells = nbformat.read(site / "_sources" / f"{page}.ipynb", as_version=4).cells
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        self._values = self._shown_for("eval", prose, "span.output")
        self._citations = self._shown_for("cite", prose, "span.bibtex-citation")
        self._plain = [self._plain_cell(cell) for cell in cells]

    def _shown_for(self, name: str, prose: str, selector: str) -> Iterator[str]:
        """What the page shows for each use of a role, in order."""
        shown = [_escaped(span.get_text()) for span in self._built.select(selector)]
        used = len(_ROLES[name].findall(prose))
        if used != len(shown):
            raise UnconvertedError(
                f"{self.page} uses the {name} role {used} times, but its page shows {len(shown)}"
            )
        return iter(shown)

    def _link(self, words: str, address: str | None) -> str:
        """A Markdown link to an address on the site. A place on this page needs no link."""
        if self._links is None or address is None or address.startswith(f"{self.page}.html#"):
            return words
        return f"[{words}]({self._links}{address})"

    def _page_link(self, found: re.Match[str]) -> str:
        words, file, anchor = found.groups()
        if not file:
            return self._link(words, self._addresses.get(anchor))
        page = posixpath.normpath(f"{posixpath.dirname(self.page)}/{file}").removesuffix(".md")
        return self._link(words, f"{page}.html#{self._id_of(anchor)}" if anchor else f"{page}.html")

    def _id_of(self, anchor: str) -> str:
        """A heading's id, which has a hyphen for an apostrophe where Markdown's has nothing."""
        linked = [str(link["href"]).partition("#")[2] for link in self._built("a", href=True)]
        same = [one for one in linked if one.replace("-", "") == anchor.replace("-", "")]
        return same[0] if same else anchor

    def _reference(self, found: re.Match[str]) -> str:
        role, words, target = found.groups()
        address = self._addresses.get(target.lstrip("~"))
        if role == "ref":
            return self._link(words or self._name_of(target), address)
        name = target.rpartition(".")[2] if target.startswith("~") else target
        return self._link(f"`{words or name}`", address)

    def _name_of(self, label: str) -> str:
        """An exercise's number, or else the words by which the page links to the label."""
        name = self._built.select_one(f'[id="{label}"].exercise .caption-number')
        name = name or self._built.select_one(f'a[href$="#{label}"]')
        if name is None:
            raise UnconvertedError(f"{self.page} shows no name for {label}")
        return name.get_text().strip()

    def _directive(self, found: re.Match[str]) -> str:
        title = found["title"]
        body = found["body"].strip()
        options = dict(re.findall(r":(\w+): *(.*)", found["options"]))
        classes = options.get("class", "").split()
        match found["name"]:
            case "exercise":
                return f"### {self._name_of(options['label'])} ({title})\n\n{body}"
            case "solution-start":
                return _SOLUTION_START
            case "solution-end":
                return _SOLUTION_END
            case "admonition" if "dropdown" in classes:
                answer = f"<details><summary>Answer</summary>\n\n{body}\n\n</details>"
                return f"**{title}**\n\n{answer}<br>"
            case "admonition":
                tint = "warning" if "warning" in classes else "info"
                return f'<div class="alert alert-{tint}">\n\n**{title}**\n\n{body}\n\n</div>'
        return found[0]

    def _markdown(self, text: str) -> str:
        text = _EVAL.sub(lambda _: next(self._values), text)
        text = _CITATION.sub(lambda _: next(self._citations), text)
        text = _LINK.sub(self._page_link, text)
        text = _REFERENCE.sub(self._reference, text)
        text = _TARGET.sub("", text)
        text = _DEFINITION.sub(lambda term: f"**{term[1].replace('**', '')}**<br>\n", text)
        text = _DIRECTIVE.sub(self._directive, text)
        if raw := _LEFT_OVER.search(text):
            raise UnconvertedError(f"{self.page} uses {raw[0]}, which {__name__}.py cannot convert")
        return text

    def _plain_cell(self, cell: Any) -> _Cell:
        if cell.cell_type == "markdown":
            return _Cell(is_code=False, source=self._markdown(cell.source))
        # A folded cell shows its first line, and this one's is a page of TeX.
        source = re.sub(r"\A(?=shown = \{)", _ABOUT_SHOWN, cell.source)
        is_folded = not _FOLDED_TAGS.isdisjoint(cell.metadata.get("tags", []))
        return _Cell(is_code=True, source=source, is_folded=is_folded)

    def _works_cited(self) -> list[Any]:
        links = self._built.select("span.bibtex-citation a[title]")
        works = sorted({f"- {_escaped(str(link['title']))}" for link in links}, key=str.lower)
        return [new_markdown_cell("\n".join(["## References", "", *works]))] if works else []

    def _body(self, solutions: bool) -> Iterator[Any]:
        is_left_out = False
        for is_code, source, is_folded in self._plain:
            if is_code:
                folding = {"jupyter": {"source_hidden": True}} if is_folded else {}
                if not is_left_out:
                    yield new_code_cell(source, metadata=folding)
                continue
            for part in map(str.strip, _SOLUTION_EDGE.split(source)):
                if part == _SOLUTION_END:
                    is_left_out = False
                elif part == _SOLUTION_START and solutions:
                    yield new_markdown_cell(part, metadata={"jp-MarkdownHeadingCollapsed": True})
                elif part == _SOLUTION_START:
                    is_left_out = True
                    yield new_code_cell(BLANK_ANSWER)
                elif part and not is_left_out:
                    # Jupyter folds whole cells, so each heading must start one.
                    sections = re.split(r"\n+(?=#{2,3} )", part)
                    yield from map(new_markdown_cell, sections)

    @property
    def has_exercises(self) -> bool:
        """Whether a student's notebook would differ from the reader's."""
        return any(_SOLUTION_START in cell.source for cell in self._plain)

    @property
    def uses_databases(self) -> bool:
        """Whether it shows more where other people's databases of tests are at hand."""
        return any("datasets.at_hand(" in cell.source for cell in self._plain)

    def notebook(self, opening: list[Any], kernel: str, *, solutions: bool = True) -> Any:
        """The chapter without outputs, after the `opening` cells, for the kernel of that name."""
        cells = [*opening, *self._body(solutions), *self._works_cited()]
        for place, cell in enumerate(cells):
            cell["id"] = f"cell-{place}"
        named = {"name": kernel, "display_name": "Python", "language": "python"}
        return new_notebook(cells=cells, metadata={"kernelspec": named})
