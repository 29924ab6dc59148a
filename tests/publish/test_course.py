import re
import subprocess
import sys

import jupytext
import nbformat
import pytest
from browsing import PAGES, ROOT
from chapters import AUDIT, CHECK

from bondlib import datasets

TEXTS = {name: (ROOT / f"{name}.md").read_text("utf-8") for name in PAGES}
CHAPTERS = [name for name in PAGES if not re.match("book/(index|start|back|library)", name)]
TEXTBOOK = [*CHAPTERS, "book/start/bond"]


def test_every_chapter_has_an_explorer_three_graded_exercises_and_a_week():
    for name in CHAPTERS:
        grades = re.findall(r"\{exercise\} (\w+):", TEXTS[name])
        assert set(grades) == {"Derive", "Compute", "Judge"}, name
        assert len(grades) == TEXTS[name].count("{solution-start}"), name
        assert "Explorer(" in TEXTS[name], name
        assert f"../{name.removeprefix('book/')}.md" in TEXTS["book/back/teaching"], name
    assert len(CHAPTERS) >= 25


def test_student_notebooks_have_every_exercise_no_solution_and_keep_answers(tmp_path):
    command = [sys.executable, ROOT / "tools/student_notebooks.py", tmp_path]
    subprocess.run(command, check=True)
    for name in CHAPTERS:
        path = tmp_path / f"{name.removeprefix('book/')}.ipynb"
        text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
        exercises = TEXTS[name].count("{exercise}")
        assert text.count("{exercise}") == text.count("# Your answer") == exercises
        assert not re.findall(r'\{solution-|\{eq\}|displayed\("', text)
    path.write_text("answers")
    subprocess.run(command, check=True)
    assert path.read_text() == "answers"


@pytest.mark.parametrize("name", TEXTBOOK)
def test_a_chapter_has_a_textbooks_parts_in_order(name):
    headings = re.findall(r"^## (.*)", TEXTS[name], re.M)
    assert headings[-4:] == ["Summary", "Check yourself", "Exercises", "Further reading"]
    assert "Worked example" in headings
    assert AUDIT not in headings[:-5]
    assert 2 <= TEXTS[name].count(":class: self-check dropdown") <= 3
    assert "$$ (work-" in TEXTS[name]


def test_the_audit_stays_out_of_the_readers_way():
    errata, checks = [], []
    for name, text in TEXTS.items():
        if "{code-cell}" not in text:
            continue
        in_view = re.sub(rf"(?ms)^## {AUDIT}$.*?(?=^## )", "", text)
        for cell in jupytext.reads(in_view, "md:myst").cells:
            if cell.cell_type == "code":
                for call in re.findall(r"show_errata\((.*?)\)", cell.source, re.S):
                    errata += re.findall(r"\w+", call)
                if CHECK.search(cell.source) and not cell.metadata.get("tags"):
                    checks.append(name)
    assert 0 < len(errata) <= 15, errata
    assert len(checks) <= 10, checks


@pytest.mark.parametrize("name", [*CHAPTERS, "book/start/bond"])
def test_every_figure_before_the_exercises_has_a_number(name):
    lesson = TEXTS[name].partition("## Exercises")[0]
    drawn = len(re.findall(r"^(?:\w+ = )?(?:Explorer|Sketch|chart)\(", lesson, re.M))
    assert len(re.findall(r"^\(fig-", lesson, re.M)) >= drawn > 0


def test_the_formula_sheet_is_short_and_the_errata_are_ranked():
    assert 20 < TEXTS["book/back/formulas"].count("{formula}") <= 45
    for records in (ROOT / "bondlib/datasets/errata").glob("*.toml"):
        text = records.read_text("utf-8")
        assert len(re.findall(r"^rank = ", text, re.M)) == len(re.findall(r"^\[", text, re.M))
    assert datasets.erratum("A12").rank == "conclusion"
    assert datasets.erratum("H13").rank == "cosmetic"
