"""Fresh environments, outside the checkout: a wheel, a git address, and Binder's recipe."""

import os
import shlex
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress

import pytest
import yaml
from browsing import ROOT
from playwright.sync_api import expect

import bondlib

# Compiling every module of every package takes longer than the tests that use a few of them.
INSTALL = ["install", "--no-compile"]
# Asked for beside our pins, so that pip refuses if the two disagree.
IN_BINDERS_IMAGE = "notebook==7.4.7"


def run(*command, cwd, **options):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def copy(tmp_path):
    skipped = shutil.ignore_patterns(".*", "_build", "build", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, tmp_path / "copy", ignore=skipped)


@pytest.fixture
def programs(tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", "fresh", cwd=tmp_path)
    return tmp_path / "fresh" / ("Scripts" if os.name == "nt" else "bin")


@pytest.fixture
def pip(programs):
    """Our own pip, set to work on the fresh environment, which saves installing another."""
    return [sys.executable, "-m", "pip", "--python", shutil.which("python", path=programs)]


def test_the_command_runs_from_a_wheel_and_from_git(tmp_path, copy, programs, pip):
    run(
        sys.executable,
        "-c",
        "from setuptools import build_meta as b; b.build_wheel('../dist')",
        cwd=copy,
    )
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (
        ["init"],
        ["add", "bondlib", "*.*", "LICENSE"],
        [*identity, "commit", "-m", "All"],
    ):
        run("git", *command, cwd=copy)
    for source in [next(tmp_path.glob("dist/*.whl")), f"git+{copy.as_uri()}"]:
        run(*pip, *INSTALL, "-c", copy / "constraints.txt", source, cwd=tmp_path)
        run(programs / "bondlib", "example", "-o", "beams.xlsx", cwd=tmp_path)
        out = run(programs / "bondlib", "assess", "beams.xlsx", "--report", "a.html", cwd=tmp_path)
        assert len(out.splitlines()) == 5
        (tmp_path / "beams.xlsx").unlink()
        run(*pip, "uninstall", "--yes", "bondlib", cwd=tmp_path)


@contextmanager
def jupyter_lab(programs, folder, environment):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
    # No news, update check or extension list: those would ask other hosts.
    options += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command = [programs / "jupyter-lab", *options, "--IdentityProvider.token=test"]
    with subprocess.Popen(
        command, cwd=folder, env=environment, stderr=subprocess.DEVNULL
    ) as server:
        try:
            for _ in range(120):
                with suppress(OSError), urllib.request.urlopen(f"http://127.0.0.1:{port}/api"):
                    break
                time.sleep(0.5)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()


@pytest.mark.skipif(os.name == "nt", reason="Binder is Linux, and postBuild is a shell script")
def test_binders_recipe_opens_a_chapter_with_a_live_slider(tmp_path, copy, programs, pip, browser):
    """The pip list and postBuild, that is. Neither conda nor Binder itself is run."""
    wanted = yaml.safe_load((copy / "environment.yml").read_text("utf-8"))["dependencies"][-1][
        "pip"
    ]
    run(*pip, *INSTALL, IN_BINDERS_IMAGE, *shlex.split(" ".join(wanted)), cwd=copy)
    environment = os.environ | {"PATH": f"{programs}:{os.environ['PATH']}", "HOME": str(tmp_path)}
    run("./postBuild", cwd=copy, env=environment)
    found = run(
        programs / "python", "-c", "import bondlib; print(bondlib.__file__)", cwd=copy / "book"
    )
    assert found.startswith(str(copy))

    with jupyter_lab(programs, copy, environment) as address, browser.new_context() as context:
        context.route(lambda url: not url.startswith(address), lambda route: route.abort())
        page = context.new_page()
        page.set_default_timeout(120_000)
        page.goto(f"{address}/lab/tree/book/index.md?token=test")
        page.locator(".jp-Notebook .jp-CodeCell").first.wait_for(state="attached")
        page.get_by_text("| Idle").wait_for()
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
        page.locator(".jp-WindowedPanel-outer").hover()
        handle, picture = page.locator(".noUi-handle").first, page.locator("img.widget-image").first
        handle.wait_for(state="attached")
        page.mouse.wheel(0, -5000)
        before = picture.get_attribute("src")
        handle.press("ArrowRight")
        expect(picture).not_to_have_attribute("src", before, timeout=60_000)


def test_the_citation_has_the_librarys_version():
    assert (
        yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["version"] == bondlib.__version__
    )
