import re
import shutil
import subprocess
import sys

import numbering
import pytest
from browsing import IS_THOROUGH, PAGES, ROOT
from pypdf import PdfReader


def outside_code(path):
    """Listings may hold TeX on purpose; they are in the monospaced font."""
    pieces = []

    def keep(text, _matrix, _text_matrix, font, _size):
        if font and "Mono" not in font["/BaseFont"]:
            pieces.append(text)

    for page in PdfReader(path).pages:
        page.extract_text(visitor_text=keep)
    return "".join(pieces)


@pytest.mark.skipif(not IS_THOROUGH, reason="takes minutes; run: make test-all")
@pytest.mark.skipif(not shutil.which("xelatex"), reason="needs tools/pdf_packages.txt")
def test_the_pdf_has_every_figure_with_no_raw_tex_and_nothing_cut_off():
    done = subprocess.run(
        [sys.executable, "tasks.py", "typeset"], cwd=ROOT, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    folder = ROOT / "_build/latex"
    texts = [(ROOT / f"{name}.md").read_text("utf-8") for name in PAGES]
    prose = outside_code(folder / "handbook.pdf")
    assert "Verdict" in prose
    assert not re.findall(r"\\(?:frac|begin|left|sqrt|sigma|tau)\b|\{eval\}", prose)
    # LaTeX counts the equations for itself, and must arrive at the site's numbers.
    labels = (folder / "handbook.aux").read_text("utf-8")
    printed = dict(re.findall(r"\\newlabel\{equation:[^}]*:(eq-[\w-]+)\}\{\{([^}]*)\}", labels))
    names = numbering.numbers(ROOT)
    assert printed == {label: name for label, name in names.items() if label.startswith("eq-")}
    packed = re.sub(r"\s", "", prose)
    captions = [name for label, name in names.items() if not label.startswith("eq-")]
    assert not [name for name in captions if f"{name.replace(' ', '')}." not in packed]
    drawn = sum(len(re.findall(r"^(?:Explorer|Sketch|chart)\(", text, re.M)) for text in texts)
    assert (folder / "handbook.tex").read_text("utf-8").count(r"\sphinxincludegraphics") >= drawn

    log = (folder / "handbook.log").read_text("utf-8", "replace")
    assert "Missing character" not in log
    # Less than this stays within the page's margin.
    assert max(map(float, re.findall(r"Overfull \\hbox \(([\d.]+)pt", log)), default=0) < 50
