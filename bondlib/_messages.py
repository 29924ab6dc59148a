"""How the command and the site's page word a refusal, so that both say the same."""

from __future__ import annotations

from bondlib.sheets import TableError

_MOST_PROBLEMS = 1000


def refusal(error: OSError | ValueError, file: str) -> list[str]:
    """The lines that say why the work stopped. The faults of a table start with its ``file``."""
    if isinstance(error, OSError):
        return [f"{error.filename or 'cannot write'}: {error.strerror or error}"]
    if not isinstance(error, TableError):
        return [str(error)]
    lines = [f"{file}: {problem}" for problem in error.problems[:_MOST_PROBLEMS]]
    unlisted = len(error.problems) - _MOST_PROBLEMS
    if unlisted > 0:
        lines.append(f"and {unlisted:,} more problems")
    return lines
