"""Downloads, from a server of our own, and the search for a local copy."""

import hashlib
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from bondlib import datasets
from bondlib.cli import main
from bondlib.datasets import databases


@pytest.fixture
def served(tmp_path, monkeypatch, no_databases):
    """Every database points to a file here that holds its own name."""
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        for name, database in databases.DATABASES.items():
            (tmp_path / name).write_text(name)
            local = database._replace(
                url=f"http://127.0.0.1:{server.server_port}/{name}",
                sha256=hashlib.sha256(name.encode()).hexdigest(),
            )
            monkeypatch.setitem(databases.DATABASES, name, local)
        yield tmp_path
        server.shutdown()


def test_one_command_gets_them_all_and_the_readers_find_them(served, capsys):
    assert not any(map(datasets.at_hand, databases.DATABASES))
    assert main(["download"]) == 0
    printed = capsys.readouterr().out
    for name in databases.DATABASES:
        assert datasets.at_hand(name)
        assert databases.locate(name).read_text() == name
        assert f"{name}: {databases.locate(name)}" in printed


def test_a_changed_file_is_refused_and_the_others_are_kept(served, no_databases, capsys):
    (served / "corroded_bars").write_text("changed")
    assert main(["download"]) == 2
    assert "does not match" in capsys.readouterr().err
    assert [path.name for path in no_databases.iterdir()] == ["corroded_beams.csv"]


def test_a_failed_download_says_so(served, capsys):
    (served / "corroded_beams").unlink()
    assert main(["download", "--folder", str(served / "elsewhere")]) == 2
    assert "cannot download the databases: 404" in capsys.readouterr().err


def test_a_given_path_comes_before_a_named_one_and_that_before_a_download(served, monkeypatch):
    datasets.download_databases()
    monkeypatch.setenv("BONDLIB_BOND_TESTS", "named.xlsx")
    assert databases.locate("bond_tests").name == "named.xlsx"
    assert databases.locate("bond_tests", "given.xlsx").name == "given.xlsx"


def test_an_unknown_or_absent_database_is_explained(no_databases):
    with pytest.raises(ValueError, match="corroded_bars"):
        datasets.at_hand("bars")
    with pytest.raises(FileNotFoundError, match="BONDLIB_CORRODED_BARS"):
        databases.locate("corroded_bars")


@pytest.mark.database("corroded_bars", "bond_tests")
@pytest.mark.parametrize("name", ["corroded_bars", "bond_tests"])
def test_the_pinned_checksum_is_that_of_the_copy_that_was_scored(name):
    """The beams in bending and in shear are left out: their scores need only some of the rows."""
    digest = hashlib.sha256(databases.locate(name).read_bytes()).hexdigest()
    assert digest == databases.DATABASES[name].sha256
