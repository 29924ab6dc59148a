"""A displayed equation, cut into statements and each statement into its sides."""

import re
from dataclasses import dataclass, field

_TEXT = r"\\(?:text|mathrm|operatorname)\{[^{}]*\}"
_TOKEN = re.compile(
    rf"{_TEXT}|\\(?:begin|end)\{{\w+\}}|\\\\(?:\[[^\]]*\])?|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\S"
)
_THOUSANDS = re.compile(r"(?<=\d)(?:\{,\}|\\,)(?=\d{3}(?!\d))")
_LOOKS_ONLY = {
    *(r"\left", r"\right", r"\displaystyle", r"\,", r"\;", r"\:", r"\!", "\\ ", "~"),
    *(f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")),
    *(f"\\{end}{{{name}}}" for end in ("begin", "end") for name in ("aligned", "gathered")),
}
_SAME_AS = {r"\dfrac": r"\frac", r"\tfrac": r"\frac", r"\cdot": r"\times", r"\leq": r"\le"}
_SAME_AS |= {r"\geq": r"\ge", r"\qquad": r"\quad", r"\{": "(", r"\}": ")"}
_OPENING = {"(", "[", "{", r"\begin{cases}"}
_CLOSING = {")", "]", "}", r"\end{cases}"}
_RELATIONS = {"=", r"\approx"}
_CONTINUATIONS = {*_RELATIONS, "+", "-", r"\times"}
_PUNCTUATION = {".", ",", ";"}


@dataclass
class Side:
    """What stands between two equals signs."""

    tokens: list[str] = field(default_factory=list)
    is_rounded: bool = False  #: Whether an "approximately equals" comes before it.

    def __str__(self) -> str:
        return " ".join(self.tokens)


def tokens_of(tex: str) -> list[str]:
    """The pieces of TeX that carry meaning, without spacing and bracket sizes."""
    found = _TOKEN.findall(_THOUSANDS.sub("", tex).replace("\n", " "))
    found = [r"\\" if token.startswith(r"\\") else token for token in found]
    return [_SAME_AS.get(token, token) for token in found if token not in _LOOKS_ONLY]


def words_in(token: str) -> str | None:
    r"""The inside of a ``\text{...}`` token, or None for any other token."""
    return token.partition("{")[2][:-1].strip() if re.fullmatch(_TEXT, token) else None


def statements(tex: str) -> list[list[Side]]:
    """A line break or a wide space ends a statement, unless an operator follows it."""
    pieces: list[list[str]] = []
    for piece in _split(tokens_of(tex), at={r"\\", r"\quad"}):
        piece = _trimmed(piece)
        if pieces and piece and piece[0] in _CONTINUATIONS and not _starts_afresh(piece):
            pieces[-1] += piece
        elif piece:
            pieces.append(piece)
    chains = [_sides(piece) for piece in pieces]
    return [chain for chain in chains if len(chain) > 1]


def _starts_afresh(piece: list[str]) -> bool:
    """A line such as ``-p &= ...`` has its own left side."""
    return piece[0] == "-" and len(_split(piece, at=_RELATIONS)) > 1


def _trimmed(piece: list[str]) -> list[str]:
    while piece and piece[-1] in _PUNCTUATION:
        piece = piece[:-1]
    return piece


def _split(tokens: list[str], at: set[str]) -> list[list[str]]:
    """Cut before each separator that is outside all brackets. Relations are kept."""
    pieces: list[list[str]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token in _OPENING) - (token in _CLOSING)
        if depth == 0 and token in at:
            pieces.append([token] if token in _RELATIONS else [])
        elif depth or token != "&":
            pieces[-1].append(token)
    return pieces


def _sides(piece: list[str]) -> list[Side]:
    first, *others = _split(piece, at=_RELATIONS)
    sides = [Side(first)]
    for relation, *tokens in others:
        sides.append(Side(tokens, is_rounded=sides[-1].is_rounded or relation != "="))
    return sides
