"""The numbers of figures, tables and equations, worked out from the pages' own text.

A figure's or a table's number is written into its page, so that a notebook shows it with no
help from Sphinx. ``make tidy`` writes them, and the build refuses any that is out of date.
"""

import functools
import re
from collections import Counter
from pathlib import Path
from typing import Any

import yaml

_CAPTION = re.compile(r"^\(((fig|tab)-[\w-]+)\)=\n\*\*(?:Figure|Table)[^*\n]*\*\*", re.M)
_CITATION = re.compile(r"\[(?:Figure|Table)[^\]\n]*\]\(#((?:fig|tab)-[\w-]+)\)")
EQUATION_LABEL = re.compile(r"^ *\$\$ \(((eq)-[\w-]+)\)$", re.M)
_EXAMPLE = re.compile(r"^```markdown$.*?^```$", re.S | re.M)
_WORDS = {"fig": "Figure ", "tab": "Table ", "eq": ""}


@functools.cache
def _parsed(contents: str) -> Any:
    return yaml.safe_load(contents)


def prefixes(root: Path) -> dict[str, str]:
    """Each page in order, with its chapter's number or else the initial of its part."""
    contents = _parsed((root / "_toc.yml").read_text("utf-8"))
    found = {contents["root"]: ""}
    chapter = 0
    for part in contents.get("parts", []):
        for page in part["chapters"]:
            chapter += "numbered" in part
            found[page["file"]] = str(chapter) if "numbered" in part else part["caption"][0]
            found |= {section["file"]: found[page["file"]] for section in page.get("sections", [])}
    return found


@functools.cache
def _labels(source: str) -> list[tuple[str, str]]:
    """Each label and its kind. Kept, since every page asks for the numbers of all the others."""
    text = _EXAMPLE.sub("", source)
    return _CAPTION.findall(text) + EQUATION_LABEL.findall(text)


def numbers(root: Path) -> dict[str, str]:
    """What each label is called: "Figure 2.1", "Table S.1" or, for an equation, "2.3"."""
    counts: Counter[tuple[str, str]] = Counter()
    found = {}
    for page, prefix in prefixes(root).items():
        for label, kind in _labels((root / f"{page}.md").read_text("utf-8")):
            counts[prefix, kind] += 1
            found[label] = _WORDS[kind] + f"{prefix}.{counts[prefix, kind]}".lstrip(".")
    return found


def renumbered(text: str, names: dict[str, str]) -> str:
    """An unknown label is left alone, for Sphinx to report."""

    def citation(link: re.Match[str]) -> str:
        return f"[{names[link[1]]}](#{link[1]})" if link[1] in names else link[0]

    def caption(start: re.Match[str]) -> str:
        return f"({start[1]})=\n**{names[start[1]]}.**" if start[1] in names else start[0]

    return _CITATION.sub(citation, _CAPTION.sub(caption, text))


def uncited(text: str) -> list[str]:
    """The figures and tables that their own page never mentions."""
    cited = set(_CITATION.findall(text))
    return [label for label, _ in _CAPTION.findall(text) if label not in cited]
