"""Buttons that depend on the repository's address. The names here stand for no real one."""

import subprocess

import pytest
import repository
import small_book
from sphinx.errors import ConfigError

ADDRESS = "https://github.com/OWNER/NAME"


@pytest.fixture(autouse=True)
def no_address(monkeypatch):
    for name in ["BONDLIB_REPOSITORY", "GITHUB_REPOSITORY", "GITHUB_SERVER_URL", "GITHUB_REF_NAME"]:
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize(
    ("remote", "expected"),
    [
        ("git@github.com:OWNER/NAME.git", ADDRESS),
        ("https://user:secret@github.com/OWNER/NAME/", ADDRESS),
        ("../a/local/folder", None),
    ],
)
def test_the_remote_gives_the_address_without_its_password(tmp_path, remote, expected):
    for command in (["init", "--quiet"], ["remote", "add", "origin", remote]):
        subprocess.run(["git", *command], cwd=tmp_path, check=True)
    assert repository.address(tmp_path) == expected


def test_the_setting_comes_before_the_ci_environment(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_REPOSITORY", "OWNER/NAME")
    assert repository.address(tmp_path) == ADDRESS
    monkeypatch.setenv("BONDLIB_REPOSITORY", "nowhere")
    with pytest.raises(ConfigError, match="BONDLIB_REPOSITORY"):
        repository.address(tmp_path)


@pytest.mark.parametrize("is_known", [False, True])
def test_the_buttons_are_right_or_absent(tmp_path, monkeypatch, is_known):
    if is_known:
        monkeypatch.setenv("BONDLIB_REPOSITORY", ADDRESS)
    source = small_book.page("1 + 1", "$$\nx = 2\n$$ (eq-two)\n\nSee {eq}`eq-two`.")
    assert small_book.build(tmp_path, {"page": source}).returncode == 0
    page = (tmp_path / "_build/html/book/page.html").read_text("utf-8")
    assert ("mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/book/page.md" in page) == is_known
    assert (f"{ADDRESS}/blob/main/book/page.md" in page) == is_known
    assert ("mybinder" in page or "github.com" in page) == is_known
    assert "Version 0." in page
    download = (tmp_path / "_build/html/_sources/book/page.ipynb").read_text("utf-8")
    assert "See (1.1)." in download
