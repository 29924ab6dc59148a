import re
import subprocess
import sys

import nbformat
from browsing import PAGES, ROOT, SITE

TEXTS = {name: (ROOT / f"{name}.md").read_text("utf-8") for name in PAGES}
CHAPTERS = [name for name in PAGES if not re.match("book/(index|start|back)", name)]


def test_every_chapter_has_a_slider_three_graded_exercises_and_a_week():
    for name in CHAPTERS:
        grades = re.findall(r"\{exercise\} (\w+):", TEXTS[name])
        assert set(grades) == {"Derive", "Compute", "Judge"}, name
        assert len(grades) == TEXTS[name].count("{solution-start}"), name
        assert "Slider(" in TEXTS[name], name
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
        assert "{solution-" not in text
    path.write_text("answers")
    subprocess.run(command, check=True)
    assert path.read_text() == "answers"


def test_the_formula_sheet_draws_on_the_chapters():
    sheet = (
        (SITE / "book/back/formulas.html").read_text("utf-8").partition("formula-sheet docutils")[2]
    )
    derived = [
        name for name in CHAPTERS if "equations(" in TEXTS[name].partition("## Exercises")[0]
    ]
    assert all(f"{name.removeprefix('book/')}.html#" in sheet for name in derived)
    assert sheet.count('class="math') >= len(derived) > 20
