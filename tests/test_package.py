import re
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import version
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def test_the_models_load_nothing_but_numpy_and_scipy():
    script = "import sys, bondlib.models, bondlib.datasets; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "bondlib.models.hussein" in loaded
    assert not {"sympy", "matplotlib", "ipywidgets", "pandas", "IPython", "bokeh"} & set(loaded)


def test_the_installed_jupyter_book_is_the_pinned_first_generation():
    pins = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    assert f"jupyter-book=={version('jupyter-book')}" in pins
    assert version("jupyter-book") == "1.0.4.post1"


def test_the_readme_example_runs_and_prints_what_it_says(capsys):
    code = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^# (.*)", code, re.M)


@pytest.mark.slow
def test_a_wheel_holds_every_file_of_the_library(tmp_path):
    shutil.copytree(ROOT / "bondlib", tmp_path / "bondlib", ignore=lambda *_: ["__pycache__"])
    for name in ["pyproject.toml", "README.md", "LICENSE"]:
        shutil.copy(ROOT / name, tmp_path)
    files = {p.relative_to(tmp_path).as_posix() for p in tmp_path.glob("bondlib/**/*.*")}
    build = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=tmp_path, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("dist/*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert files <= set(archive.namelist())
