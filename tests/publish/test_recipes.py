"""One set of recipes serves make, Windows, the workflow and the docs."""

import re
import subprocess
import sys

import pytest
import yaml
from browsing import ROOT

import tasks

WORKFLOW = yaml.safe_load((ROOT / ".github/workflows/publish.yml").read_text("utf-8"))


def commands(job):
    return [step["run"] for step in WORKFLOW["jobs"][job]["steps"] if "run" in step]


def test_every_recipe_that_is_named_anywhere_exists():
    files = [ROOT / "README.md", ROOT / ".ci/run", ROOT / ".github/workflows/publish.yml"]
    text = "".join(path.read_text("utf-8") for path in [*files, *ROOT.glob("book/*/*.md")])
    makefile = (ROOT / "Makefile").read_text("utf-8")
    targets = {*re.search(r"^PLAIN := (.*)", makefile, re.M)[1].split(), "page", "tidy", "lab"}
    assert set(re.findall(r"`make ([a-z][a-z-]+)", text)) <= targets
    assert targets | set(re.findall(r"tasks\.py ([a-z][a-z-]+)", text)) <= set(tasks.RECIPES)


def test_publishing_shares_the_recipe_and_needs_no_copy_of_pyodide():
    assert WORKFLOW["jobs"]["deploy"]["needs"] == "book"
    assert ".ci/run --to-publish" in commands("book")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["boko"], "invalid choice"), (["book", "x"], "does not take: x"), (["page"], "rust/lame")],
)
def test_a_wrong_call_says_what_is_wrong(arguments, message):
    command = [sys.executable, ROOT / "tasks.py", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode != 0
    assert message in done.stderr


def test_a_failing_step_stops_the_recipe_with_its_status():
    with pytest.raises(SystemExit) as stop:
        tasks.run("python", "-c", "raise SystemExit(3)")
    assert stop.value.code == 3


def test_packages_are_installed_again_only_when_their_list_changes(tmp_path, monkeypatch):
    for name in ("pyproject.toml", "constraints.txt", "pyvenv.cfg"):
        (tmp_path / name).touch()
    asked = []
    monkeypatch.setattr(tasks, "ROOT", tmp_path)
    monkeypatch.setattr(tasks, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(tasks, "run", lambda *command: asked.append(command[-1]))
    tasks.install("test")
    tasks.install("book")  # the tests' packages include the book's
    tasks.install("lab")
    (tmp_path / "constraints.txt").write_text("numpy==2.0.0", "utf-8")
    tasks.install("book")
    assert asked == [".[test]", ".[lab]", ".[book]"]
