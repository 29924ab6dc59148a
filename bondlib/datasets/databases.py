"""Other people's databases of tests: where each comes from, and where it is kept.

Their repositories state no licence, so the files are not part of this library.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple, TypeAlias

from bondlib._checks import one_of

FilePath: TypeAlias = str | os.PathLike[str]

FOLDER_VARIABLE = "BONDLIB_DATA"
_GITHUB = "https://raw.githubusercontent.com"


class Database(NamedTuple):
    """One file at one commit, with its checksum and the name that a download gets."""

    url: str
    sha256: str
    file_name: str


DATABASES = {
    "corroded_beams": Database(
        url=f"{_GITHUB}/bma114/corroded-RC-beam-moment-capacity/"
        "62b90f61eabedb590d04d696bdade76efb4fcdc4/Data.csv",
        sha256="2ee0bbe42faefdc7f6cafc05f8d9ef40d6bd5bfc25604f90e56ba4daa9b1758c",
        file_name="corroded_beams.csv",
    ),
    "corroded_bars": Database(
        url=f"{_GITHUB}/bma114/corroded-steel-machine-learning/"
        "10d11b4ece802369b356d3f4d0cf59db93aa3a3f/Data.csv",
        sha256="5aa5e25195de21304b0ba7afc8e927875ade7cb263cc0c85f4c436fe135d154e",
        file_name="corroded_bars.csv",
    ),
    "bond_tests": Database(
        url=f"{_GITHUB}/ccakiroglu/bond/42ac3328a02f31647c77cdd1686a8296d6e971f2/Bond.xlsx",
        sha256="7231ef1d6e34b65b7ef52f810c171a0c0751465625f745dd0c08f59faffe3aec",
        file_name="bond_tests.xlsx",
    ),
    "corroded_shear": Database(
        url=f"{_GITHUB}/dcfeng-87/Time-dependent-shear-strength-beam/"
        "3e512e0d169ffc8ee26579dbc00140804189f58b/corr_beam.xlsx",
        sha256="96bf7386f4662a3b8d5673afd923fc43c530c71605943b6cbcc7a98552cce8bc",
        file_name="corroded_shear.xlsx",
    ),
}


def path_variable(name: str) -> str:
    """The environment variable that may name a local copy of a database."""
    return f"BONDLIB_{name.upper()}"


def _folder(given: FilePath | None = None) -> Path:
    import pooch

    return Path(given or os.environ.get(FOLDER_VARIABLE) or pooch.os_cache("bondlib"))


def fetch(database: Database, folder: FilePath | None = None) -> Path:
    """Download one file unless it is there already, and check it either way."""
    import pooch

    checksum = f"sha256:{database.sha256}"
    return Path(pooch.retrieve(database.url, checksum, database.file_name, _folder(folder)))


def download_databases(folder: FilePath | None = None) -> dict[str, Path]:
    """Fetch every database at its pinned commit, as ``bondlib download`` does.

    Args:
        folder: Where to keep them. By default the folder that the environment variable
            ``BONDLIB_DATA`` names, or else the user's cache. The readers look in that default.

    Returns:
        The path of each, by name.

    Raises:
        OSError: If one cannot be fetched. Those before it are kept.
        ValueError: If one is not the expected file. It is not kept.
    """
    return {name: fetch(database, folder) for name, database in DATABASES.items()}


def at_hand(name: str) -> bool:
    """Whether a database has been downloaded, or a local copy has been named.

    Args:
        name: ``"corroded_beams"``, ``"corroded_bars"``, ``"corroded_shear"`` or ``"bond_tests"``.
            A local copy is named by an environment variable, such as ``BONDLIB_CORRODED_BARS``.
    """
    one_of("name", name, DATABASES)
    is_named = bool(os.environ.get(path_variable(name)))
    return is_named or (_folder() / DATABASES[name].file_name).is_file()


def locate(name: str, path: FilePath | None = None) -> Path:
    """The file to read: the one given, or else the one named, or else the one downloaded."""
    variable = path_variable(name)
    if chosen := path or os.environ.get(variable):
        return Path(chosen)
    if not at_hand(name):
        raise FileNotFoundError(
            f"the database {name} is not at hand: run `bondlib download`, give the path of your "
            f"copy, or set {variable} to it"
        )
    return _folder() / DATABASES[name].file_name
