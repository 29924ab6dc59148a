"""A clean build of the site, against the release's. Neither has the databases of tests."""

import shutil
import subprocess
import sys
from pathlib import Path
from time import perf_counter

import numbering
from released import ROOT, importing_from

import tasks


def seconds_to_build(folder):
    program, *arguments = tasks.BUILD
    command = [Path(sys.executable).with_name(program), *arguments]
    start = perf_counter()
    done = subprocess.run(command, cwd=folder, env=importing_from(folder), capture_output=True)
    assert done.returncode == 0, done.stderr[-3000:]
    return perf_counter() - start


def chapters_in(folder):
    return sum(prefix.isdigit() for prefix in numbering.prefixes(folder).values())


def test_clean_build(release, tmp_path, no_databases, monkeypatch):
    monkeypatch.delenv("BONDLIB_PYODIDE", raising=False)
    skipped = shutil.ignore_patterns(".*", "_build", "__pycache__")
    current = shutil.copytree(ROOT, tmp_path / "current", ignore=skipped)
    then = seconds_to_build(release)
    now = seconds_to_build(current)
    pages = [path.relative_to(release) for path in release.glob("_build/html/book/**/*.html")]
    assert pages
    assert [page for page in pages if not (current / page).exists()] == []
    print(
        f"\nThe book: {now:.0f} s for {chapters_in(current)} chapters, against the release's "
        f"{then:.0f} s for {chapters_in(release)}; {then / now:.2f} times faster"
    )
