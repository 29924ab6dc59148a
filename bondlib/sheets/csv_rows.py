"""Many rows as the text of a CSV file, by RFC 4180.

The csv module gives the same text. But it weighs each character of each row's long notes, though
few of them differ, and so takes nearly twice the time.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from types import NoneType
from typing import Any

from bondlib.sheets.rows import batches

_FORMULA_STARTS = ("=", "+", "-", "@")
_REMEMBERED = 10_000  # texts


def csv_text(rows: Iterable[Sequence[Any]], delimiter: str, decimal: str) -> Iterator[str]:
    """The text, in pieces. Each row starts with an id, and all are of one length."""
    cells = _Cells(delimiter, decimal)
    for batch in batches(rows):
        ids, *others = zip(*batch, strict=True)
        lines = map(delimiter.join, zip(cells.ids(ids), *map(cells.column, others), strict=True))
        yield "\n".join([*lines, ""])


class _Cells:
    """Writes cells a column at a time. The delimiter must not be the decimal mark."""

    def __init__(self, delimiter: str, decimal: str) -> None:
        self._special = [delimiter, '"', "\n", "\r"]
        self._decimal = decimal
        self._quoted_once = lru_cache(maxsize=_REMEMBERED)(self._quoted)

    def ids(self, names: Sequence[str]) -> Iterable[str]:
        texts = ["'" + name if name.startswith(_FORMULA_STARTS) else name for name in names]
        return map(self._quoted, texts) if self._needs_quotes("".join(texts)) else texts

    def column(self, values: Sequence[Any]) -> Iterable[str]:
        kinds = set(map(type, values))
        if kinds == {str}:
            return map(self._quoted_once, values)
        if not kinds <= {float, NoneType}:
            return map(self._any, values)
        texts = ["" if value is None else repr(value) for value in values]
        if self._decimal == ".":
            return texts
        return [text.replace(".", self._decimal) for text in texts]

    def _any(self, value: Any) -> str:
        if isinstance(value, float):
            return str(value).replace(".", self._decimal)
        return "" if value is None else self._quoted(str(value))

    def _quoted(self, text: str) -> str:
        return '"' + text.replace('"', '""') + '"' if self._needs_quotes(text) else text

    def _needs_quotes(self, text: str) -> bool:
        return any(sign in text for sign in self._special)
