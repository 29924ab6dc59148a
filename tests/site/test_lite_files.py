"""What the site gives JupyterLite and Colab, checked without running it."""

import json
import re
import shutil
import zipfile
from email import message_from_bytes
from urllib.parse import parse_qs, urlsplit

import browser_runtime
import colab
import in_browser
import lite
import pytest
from browser_runtime import DISTRIBUTION, PINNED, MissingRuntimeError
from browsing import ROOT, SITE
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from plain_notebooks import Chapter, UnconvertedError

RUNTIME = SITE / "runtime"
FILES = SITE / "lite" / "files"
IN_PYODIDE = {
    "extra": "",
    "os_name": "posix",
    "platform_system": "Emscripten",
    "sys_platform": "emscripten",
    "python_version": "3.14",
    "python_full_version": PINNED["info"]["python"],
}
# One fetches databases, which a browser cannot. The others are scripts, which JupyterLite has.
UNNEEDED = {"requests", "jupyterlab-widgets", "widgetsnbextension"}


def read(path):
    return json.loads(path.read_text("utf-8"))


def text_of(notebook, kind):
    return "\n".join("".join(c["source"]) for c in notebook["cells"] if c["cell_type"] == kind)


def notebooks_linked_from(page):
    html = (SITE / f"{page}.html").read_text("utf-8")
    links = re.findall(r'href="\.\./\.\./(lite/notebooks/index\.html[^"]+)"', html)
    return [parse_qs(urlsplit(link).query)["path"][0] for link in links]


def test_every_chapter_has_a_button_and_a_students_notebook_without_solutions():
    for_students = []
    for page in in_browser.chapters(SITE):
        (file,) = notebooks_linked_from(page)
        exercises = (SITE / f"_sources/{page}.md").read_text("utf-8").count("```{exercise}")
        assert text_of(read(FILES / file), "markdown").count("#### Solution") == exercises
        if exercises:
            for_students.append(f"students/{file}")
            notebook = read(FILES / "students" / file)
            assert text_of(notebook, "markdown").count("### Exercise ") == exercises
            assert text_of(notebook, "code").count("# Your answer") == exercises
            # Between the first exercise and the reading list there is no other code.
            answers = [cell["source"] == ["# Your answer"] for cell in notebook["cells"]]
            later = {"cells": notebook["cells"][answers.index(True) :]}
            assert set(text_of(later, "code").splitlines()) == {"# Your answer"}
    assert len(for_students) >= 25
    assert sorted(notebooks_linked_from("book/back/teaching")) == for_students


def test_the_prose_has_the_pages_numbers_citations_and_references():
    prose = text_of(read(FILES / "rust/lame.ipynb"), "markdown")
    assert "make it a ring. Wu (2014), in a doctoral study" in prose
    assert "The other 48 all failed" in prose
    assert "### Exercise 2.1 (Derive: the half ring)" in prose
    assert "[`tepfers_bounds`](/book/library/ring.html#bondlib.ring.tepfers_bounds)" in prose
    assert "- Chenglin Wu. A unified bond theory" in prose


def test_every_link_in_a_notebook_leads_to_a_place_in_the_book():
    prose = "\n".join(text_of(read(file), "markdown") for file in FILES.rglob("*.ipynb"))
    links = set(re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"(?s)\$.*?\$", "", prose)))
    assert len(links) > 50
    for link in map(urlsplit, links):
        assert link.path.startswith("/book/"), link
        html = (SITE / link.path[1:]).read_text("utf-8")
        assert not link.fragment or f'id="{link.fragment}"' in html, link


@pytest.mark.parametrize(("added", "named"), [("{kbd}`x`", "kbd"), ("{eval}`1`", "eval")])
def test_markup_that_a_notebook_would_show_wrongly_stops_the_build(tmp_path, added, named):
    page = "book/start/tour"
    for file in ["objects.inv", f"{page}.html", f"_sources/{page}.ipynb"]:
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SITE / file, tmp_path / file)
    notebook = read(tmp_path / file)
    notebook["cells"][0]["source"].append(f"\n\n{added}")
    (tmp_path / file).write_text(json.dumps(notebook), "utf-8")
    with pytest.raises(UnconvertedError, match=f"{page}.*{named}"):
        Chapter(tmp_path, page, links="/")


def test_by_default_each_package_comes_from_pyodides_distribution_or_from_the_site():
    runtime = {**read(RUNTIME / "runtime.json"), "pyodide": DISTRIBUTION}
    packages = lite.lock(RUNTIME, runtime)["packages"]
    for name, package in packages.items():
        if name in PINNED["packages"]:
            assert package["file_name"] == DISTRIBUTION + PINNED["packages"][name]["file_name"]
            assert set(package["depends"]) <= set(packages)
            continue
        with zipfile.ZipFile(RUNTIME / package["file_name"]) as wheel:
            (file,) = [file for file in wheel.namelist() if file.endswith(".dist-info/METADATA")]
            needs = message_from_bytes(wheel.read(file)).get_all("Requires-Dist", [])
        for need in map(Requirement, needs):
            needed = canonicalize_name(need.name)
            if needed not in UNNEEDED and (not need.marker or need.marker.evaluate(IN_PYODIDE)):
                assert packages[needed]["version"] in need.specifier, (name, need)
    assert f'"{DISTRIBUTION}pyodide.mjs"' in json.dumps(lite.settings(runtime, list(packages)))


@pytest.mark.pyodide
def test_the_pinned_packages_are_those_of_pyodides_own_lock_file():
    official = read(RUNTIME / "pyodide" / "pyodide-lock.json")
    assert PINNED["info"] == official["info"]
    assert PINNED["packages"] == {name: official["packages"][name] for name in PINNED["packages"]}


def test_a_wrong_copy_of_pyodide_is_refused_with_its_fault(tmp_path):
    with pytest.raises(MissingRuntimeError, match=r"there is no .*pyodide\.mjs"):
        browser_runtime.pyodide_files(tmp_path)
    for name in browser_runtime.CORE:
        (tmp_path / name).write_text('"0.27.0"', "utf-8")
    with pytest.raises(MissingRuntimeError, match="holds another version"):
        browser_runtime.pyodide_files(tmp_path)
    (tmp_path / "pyodide.mjs").write_text(f'"{browser_runtime.VERSION}"', "utf-8")
    for package in PINNED["packages"].values():
        (tmp_path / package["file_name"]).touch()
    with pytest.raises(MissingRuntimeError, match="differs from that release's file"):
        browser_runtime.pyodide_files(tmp_path)
    with pytest.raises(MissingRuntimeError, match=r"browser_packages\.py wheels"):
        browser_runtime.shipped_wheels(tmp_path)


def test_the_sites_wheel_is_the_whole_library():
    with zipfile.ZipFile(RUNTIME / read(RUNTIME / "runtime.json")["wheels"]["bondlib"]) as wheel:
        packed = {name for name in wheel.namelist() if name.startswith("bondlib/")}
    files = [file for file in (ROOT / "bondlib").rglob("*.*") if file.suffix in (".py", ".csv")]
    assert {file.relative_to(ROOT).as_posix() for file in files} <= packed


@pytest.mark.parametrize(
    ("host", "branch"), [("github.com", "colab"), ("github.com", ""), ("gitlab.com", "colab")]
)
def test_colab_is_offered_only_with_a_branch_on_github(tmp_path, monkeypatch, host, branch):
    monkeypatch.setenv("BONDLIB_REPOSITORY", f"https://{host}/OWNER/NAME")
    monkeypatch.setenv(colab.SETTING, branch)
    links = colab.write(SITE, ["book/start/tour"], tmp_path)
    if (host, branch) != ("github.com", "colab"):
        assert not links
        return
    assert links["book/start/tour"].endswith("/github/OWNER/NAME/blob/colab/start/tour.ipynb")
    notebook = read(tmp_path / "start/tour.ipynb")
    install = text_of(notebook, "code").splitlines()[0]
    wanted = Requirement(re.fullmatch(r'%pip install --quiet "(.*)"', install)[1])
    assert wanted.extras == {"notebook"}
    assert wanted.url.startswith("git+https://github.com/OWNER/NAME@")
    assert "](/" not in text_of(notebook, "markdown")
