"""Binder and source buttons, once the book knows where its repository is; and the version."""

import os
import re
import subprocess

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

import bondlib

SETTING = "BONDLIB_REPOSITORY"
# Only the path is kept, so that a password in a remote's address is never published.
_ADDRESS = re.compile(
    r"(?:(?:https?|ssh)://)?(?:[^@/]+@)?(?P<host>github\.com|gitlab\.com)[:/]"
    r"(?P<path>[\w.-]+(?:/[\w.-]+?)+?)(?:\.git)?/?"
)


def _git(folder: str, *arguments: str) -> str:
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, capture_output=True, check=False)
    except OSError:
        return ""
    return done.stdout.decode().strip()


def address(folder: str) -> str | None:
    """From the setting, the CI environment or the git remote, in that order."""
    setting, name = os.environ.get(SETTING), os.environ.get("GITHUB_REPOSITORY")
    from_ci = name and f"{os.environ.get('GITHUB_SERVER_URL', 'https://github.com')}/{name}"
    found = _ADDRESS.fullmatch(setting or from_ci or _git(folder, "remote", "get-url", "origin"))
    if setting and not found:
        raise ConfigError(f"{SETTING} must be a GitHub or GitLab repository; got {setting!r}")
    return f"https://{found['host']}/{found['path']}" if found else None


def commit(folder: str) -> str:
    """The commit that the book is built from, or HEAD where git cannot tell."""
    return _git(folder, "rev-parse", "--verify", "--quiet", "HEAD") or "HEAD"


def _configure(app: Sphinx, config: Config) -> None:
    config.version = config.release = bondlib.__version__
    options, folder = config.html_theme_options, str(app.srcdir)
    options["extra_footer"] = f"Version {bondlib.__version__}. {options.get('extra_footer', '')}"
    if url := address(folder):
        branch = os.environ.get("GITHUB_REF_NAME") or _git(folder, "branch", "--show-current")
        options.update(
            repository_url=url,
            repository_branch=branch or "main",
            use_repository_button=True,
            use_source_button=True,
        )
        launch = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
        options.setdefault("launch_buttons", {}).update(launch)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", _configure)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
