"""Checks on the mathematics that a page shows. They read the same TeX that the reader sees."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import plain
from bondlib.explore._statements import Side, statements, words_in

_DISPLAY = re.compile(r"^ *\$\$\n(.*?)\n *\$\$(?: \(([\w-]+)\))?$", re.S | re.M)
#: The size of a unit in N and mm. Any other unit is taken to be made of those two.
_UNITS = {"kN": 1e3, "kN m": 1e6, "GPa": 1e3, "m": 1e3, "µm": 1e-3, "%": 0.01, "°": np.pi / 180}
#: How far the rounding of earlier lines may move a line of pencil work.
_ROUNDING = 0.005


def displayed(page: str | Path) -> dict[str, str]:
    """The TeX of each labelled equation in a MyST Markdown file, by its label.

    Args:
        page: The path of the file.
    """
    found = _DISPLAY.findall(Path(page).read_text("utf-8"))
    return {label: tex for tex, label in found if label}


def prove(
    tex: str,
    *derived: Any,
    where: Mapping[str, Any] | None = None,
    near: Mapping[Any, float] | None = None,
    rtol: float = _ROUNDING,
) -> None:
    r"""Insist that an equation, as its author wrote it, equals what SymPy derived.

    Args:
        tex: One or more statements, parted by line breaks or by ``\quad``.
        derived: One result for each statement, or None to pass over it. An expression must equal
            every side after the first, which only names it. An ``Eq`` must match the statement as
            a whole, though its terms may change sides.
        where: What the TeX's other symbols stand for, by name, such as ``{"S": scale}``. A symbol
            of a result needs no entry if it has the same name.
        near: Ordinary values of SymPy's symbols, for an identity that holds only in a range or
            that SymPy cannot reduce. The sides must then agree to 25 digits at six points nearby.
        rtol: The relative error allowed to a side that follows ``\approx``.

    Raises:
        AssertionError: If the two differ, or cannot be shown to be equal.
        ValueError: If the TeX is ambiguous, or uses notation or a symbol that is not known.

    >>> import sympy
    >>> from bondlib.explore import prove
    >>> a, b = sympy.symbols("a b")
    >>> prove(r"y = (a - b)(a + b)", a**2 - b**2)
    """
    import sympy as sp

    from bondlib.explore._identity import difference
    from bondlib.explore._read_tex import meanings, read

    pairs = _paired(tex, derived)
    known, defined = _symbols([result for _, result in pairs], where or {})
    for sides, result in pairs:
        is_equation = isinstance(result, sp.Equality)
        expected = sp.sympify(result.lhs - result.rhs if is_equation else result).xreplace(defined)
        for side in sides[1:]:
            shown = read(side.tokens, meanings(known))
            forms = [shown]
            if is_equation:
                left = read(sides[0].tokens, meanings(known))
                forms = [left - shown, shown - left]
            allowed = rtol if side.is_rounded else None
            faults = (difference(form, expected, near or {}, allowed) for form in forms)
            first_fault = next(faults)
            if first_fault and all(faults):
                raise AssertionError(f"{sides[0]} = {side} is not {result}: {first_fault}")


def evaluate(tex: str, /, **values: ArrayLike) -> Any:
    r"""The value of a displayed formula, to set beside the library's.

    Each statement's last side is used, and several statements give a tuple. A statement may use
    the symbol that an earlier one defines.

    Args:
        tex: One or more statements, as for :func:`prove`.
        values: A number or an array for each symbol, by name.

    >>> from bondlib.explore import evaluate
    >>> evaluate(r"p = 2 \frac{c}{d_b} f_t", c=40, d_b=16, f_t=3)
    15.0
    """
    import sympy as sp

    from bondlib.explore._read_tex import meanings, plain_name, read

    inputs = {plain_name(name): sp.Dummy(real=True) for name in values}
    arrays = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values.values()))
    known = dict(inputs)
    results = []
    for sides in statements(tex):
        formula = read(_without_unit(sides[-1])[0], meanings(known))
        known.setdefault(plain_name("".join(sides[0].tokens)), formula)
        # NumPy works out every branch of a law, even where it does not apply.
        with np.errstate(invalid="ignore", divide="ignore"):
            value = sp.lambdify(list(inputs.values()), formula, ["scipy", "numpy"])(*arrays)
        if np.isnan(value).any():
            raise ValueError(f"{sides[0]} = {sides[-1]} is not defined at some of these values")
        results.append(plain(value))
    return results[0] if len(results) == 1 else tuple(results)


def check_working(tex: str, *computed: float | None) -> None:
    r"""Redo the arithmetic of a worked example, and compare its answers with computed ones.

    Each statement ends in a number, and perhaps a unit. Every side without symbols must give that
    number, to a unit in its last digit or to 0.5 %.

    Args:
        tex: One or more statements, as for :func:`prove`.
        computed: One value for each statement, in the unit shown. None checks the arithmetic alone.

    >>> from bondlib.explore import check_working
    >>> check_working(r"p = 2 f_t c/d_b = 2 \times 3.3 \times 60/16 = 24.8\ \text{MPa}", 24.75)
    """
    chains = statements(tex)
    _require_one_each(chains, computed)
    for sides, value in zip(chains, computed, strict=True):
        answer_tokens, unit = _without_unit(sides[-1])
        answer = _arithmetic(answer_tokens)
        if answer is None:
            raise ValueError(f"a line of working must end in a number; got {sides[-1]}")
        readings = [] if value is None else [("the computed value", [float(value)])]
        for side in sides[:-1]:
            tokens, own_unit = _without_unit(side)
            if (number := _arithmetic(tokens)) is not None:
                converted = number * (own_unit or 1) / (unit or 1)
                readings.append((str(side), [converted] if own_unit else [number, converted]))
        if not readings:
            raise ValueError(f"nothing checks {sides[-1]}: substitute numbers or give its value")
        allowed = max(_last_digit(answer_tokens, answer), _ROUNDING * abs(answer))
        for name, numbers in readings:
            if not any(abs(number - answer) <= allowed for number in numbers):
                raise AssertionError(f"{name} gives {numbers[0]:.6g}, not {sides[-1]}")


def _paired(tex: str, derived: tuple[Any, ...]) -> list[tuple[list[Side], Any]]:
    chains = statements(tex)
    _require_one_each(chains, derived)
    pairs = [pair for pair in zip(chains, derived, strict=True) if pair[1] is not None]
    if not pairs:
        raise ValueError("derived must hold at least one result")
    return pairs


def _require_one_each(chains: list[list[Side]], results: tuple[Any, ...]) -> None:
    if not chains or len(chains) != len(results):
        names = "; ".join(str(sides[0]) for sides in chains)
        raise ValueError(f"give one result for each statement ({names}); got {len(results)}")


def _symbols(results: list[Any], where: Mapping[str, Any]) -> tuple[dict[str, Any], dict[Any, Any]]:
    """What each name stands for; and the symbols of the results that ``where`` defines."""
    import sympy as sp
    from sympy.core.function import AppliedUndef

    from bondlib.explore._read_tex import plain_name

    everything = sp.Tuple(*results, *where.values())
    known = {plain_name(symbol.name): symbol for symbol in everything.atoms(sp.Symbol)}
    for function in everything.atoms(AppliedUndef):
        name = plain_name(function.func.__name__)
        if known.setdefault(name, function) != function and name not in map(plain_name, where):
            raise ValueError(f"{name} has several meanings; choose one in where=")
    defined: dict[Any, Any] = {}
    for name, value in where.items():
        meaning = sp.sympify(value).xreplace(defined)
        if isinstance(symbol := known.get(plain_name(name)), sp.Symbol):
            defined[symbol] = meaning
        known[plain_name(name)] = meaning
    return known, defined


def _without_unit(side: Side) -> tuple[list[str], float | None]:
    """A side's tokens up to its unit, and that unit's size if there is one."""
    tokens = side.tokens
    if tokens[-2:] == ["^", r"\circ"] and len(tokens) == 3:
        return tokens[:-2], _UNITS["°"]
    # A unit can only follow the cases of a law, whose conditions may hold words.
    first = tokens.index(r"\end{cases}") if r"\end{cases}" in tokens else 0
    for place, token in enumerate(tokens[first:], start=first):
        is_subscript = "_" in tokens[max(place - 2, 0) : place] and tokens[place - 1] in "_{"
        if token == r"\%":
            return tokens[:place], _UNITS["%"]
        if token.startswith(r"\text{") and place and not is_subscript:
            return tokens[:place], _UNITS.get(words_in(token) or "", 1.0)
    return tokens, None


def _arithmetic(tokens: list[str]) -> float | None:
    """The value of a side, or None if it holds a symbol."""
    from bondlib.explore._read_tex import read

    def no_symbols(name: str) -> Any:
        raise KeyError(name)

    if not tokens or tokens[0].startswith(r"\text{"):
        return None
    try:
        return float(read(tokens, no_symbols))
    except KeyError:
        return None


def _last_digit(tokens: list[str], answer: float) -> float:
    """What a unit in the last printed digit is worth, any power of ten included."""
    printed = next((token for token in tokens if token[0].isdigit()), "1")
    decimals = len(printed.partition(".")[2])
    scale = abs(answer) / float(printed) if float(printed) else 1.0
    # Earlier rounding can move the last digit by one, but not an answer of a single digit.
    units = 1.001 if len(printed.replace(".", "").lstrip("0")) > 1 else 0.501
    return units * scale * 10.0**-decimals
