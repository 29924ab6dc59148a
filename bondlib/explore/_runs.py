"""A label's simple TeX as runs of plain text, which a canvas can draw."""

import re
import unicodedata

Run = tuple[str, bool, int]  # the text, whether it is italic, and how far it is lowered

_PIECE = re.compile(r"([_^]?)(\\mathrm\{[^{}]*\}|\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\\?.)")
_SIGNS = {"varepsilon": "ε", "varphi": "φ", "phi": "ϕ", "lambda": "λ", "times": "×", ",": " "}


def runs(label: str) -> list[Run]:
    """Words stand as they are. Between dollars, letters are italic and may have subscripts."""
    found: list[Run] = []
    for place, part in enumerate(label.split("$")):
        found += _mathematics(part, drop=0) if place % 2 else [(part, False, 0)]
    return [run for run in found if run[0]]


def _mathematics(tex: str, drop: int) -> list[Run]:
    found: list[Run] = []
    for script, piece in _PIECE.findall(tex):
        level = {"_": 1, "^": -1, "": drop}[script]
        if piece.startswith(r"\mathrm"):
            found.append((piece.partition("{")[2][:-1], False, level))
        elif piece.startswith("{"):
            found += _mathematics(piece[1:-1], level)
        else:
            letter = _letter(piece[1:]) if piece.startswith("\\") else piece.replace("-", "−")
            found.append((letter, letter.isalpha(), level))
    return found


def _letter(name: str) -> str:
    if name in _SIGNS:
        return _SIGNS[name]
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper()}")
    except KeyError:
        raise ValueError(
            f"a moving picture's label may hold Greek letters and subscripts; got \\{name}"
        ) from None
