"""Markdown tables, which Jupyter, the site and the printed book can all show."""

from collections.abc import Iterable, Sequence


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A pipe table whose columns of numbers are set to the right."""
    body = [[_typeset(cell) for cell in row] for row in rows]
    columns = list(zip(*body, strict=True)) or [()] * len(header)
    rule = ["--:" if all(map(_is_numeric, column)) else ":--" for column in columns]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *body])


def _typeset(cell: str) -> str:
    cell = cell.replace("|", r"\|").replace("\n", " ")
    return "−" + cell[1:] if cell.startswith("-") and _is_numeric(cell) else cell


def _is_numeric(cell: str) -> bool:
    return set(cell) <= set("0123456789.,+-−e%*() ")
