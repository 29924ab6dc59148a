"""What turns a page into a notebook that needs no other file of the book."""

import re
from pathlib import Path

from numbering import EQUATION_LABEL

from bondlib.explore import displayed

BLANK_ANSWER = "# Your answer"
_WORKING_LABEL = re.compile(r"^( *\$\$) \(work-[\w-]+\)$", re.M)


def with_own_equations(text: str, page: Path) -> str:
    """Put the page's TeX where its checks would read it from the file. Working is not numbered."""
    text = text.replace(f'displayed("{page.name}")', repr(displayed(page)))
    return _WORKING_LABEL.sub(r"\1", text)


def with_equation_numbers(text: str, names: dict[str, str]) -> str:
    """Jupyter would count each notebook's equations from one, and know no other chapter's."""
    text = EQUATION_LABEL.sub(lambda label: f"\\tag{{{names[label[1]]}}}\n$$", text)
    return re.sub(r"\{eq\}`([\w-]+)`", lambda cited: f"({names.get(cited[1], '?')})", text)
