"""The build's own rules, tried on a one-page book with the real configuration."""

import browsing
import pytest
from one_page_book import build


@pytest.mark.parametrize(
    ("code", "prose", "reason"),
    [
        ("assert 1 == 2", "", "AssertionError"),
        ("import warnings; warnings.warn('careful')", "", "stderr was found"),
        ("x = 1", "{eval}`y`", "NameError"),
        ("from bondlib.explore import *; errata_table('Hussein (2011)')", "", "erratum-h1"),
        ("from bondlib.explore import *; show_errata('H1', 'H1')", "", "erratum-h1"),
    ],
    ids=["failing cell", "warning", "failing number", "erratum not shown", "erratum shown twice"],
)
def test_a_fault_fails_the_build(tmp_path, code, prose, reason):
    done = build(tmp_path, code, prose)
    assert done.returncode != 0
    assert reason in done.stdout + done.stderr


def test_a_change_outside_the_page_reaches_the_site(tmp_path):
    for value in (1234567, 7654321):
        (tmp_path / "value.txt").write_text(str(value))
        done = build(tmp_path, "import pathlib; print(pathlib.Path('value.txt').read_text())")
        assert done.returncode == 0, done.stderr
        assert str(value) in (tmp_path / "_build/html/page.html").read_text("utf-8")


def test_a_visit_notices_a_script_error_and_a_missing_file(tmp_path, browser):
    (tmp_path / "bad.html").write_text('<img src="gone.png"><script>undefined.x</script>')
    with (
        browsing.served(tmp_path) as address,
        pytest.raises(AssertionError, match=r"(?=.*script error)(?=.*missing)"),
        browsing.visit(browser, address, "bad"),
    ):
        pass


@pytest.mark.parametrize(
    ("required", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)]
)
def test_without_chromium_the_tests_say_how_to_get_it(monkeypatch, required, outcome):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("BONDLIB_CHROMIUM", raising=False)
    monkeypatch.setenv("BONDLIB_REQUIRE_BROWSER", required)
    with pytest.raises(outcome, match="apt-get install chromium"), browsing.chromium():
        pass
