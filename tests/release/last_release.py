"""The files of the last release, taken from this clone's history."""

import io
import subprocess
import tarfile
from pathlib import Path

import pytest

RELEASE = "4a4d25c"
ROOT = Path(__file__).parents[2]


def unpack(folder, *paths):
    """Write the release's `paths`, or all of it, into `folder`."""
    command = ["git", "archive", RELEASE, *paths]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"needs a clone whose history holds the release, commit {RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder
