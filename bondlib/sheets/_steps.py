"""The working of one beam, as the rows of the calculation sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from itertools import groupby

from bondlib.sheets import _markup
from bondlib.sheets._markup import typeset
from bondlib.sheets.systems import System
from bondlib.working import Step


def working_table(beam_id: str, steps: Sequence[Step], units: System) -> str:
    """Each step with its formula, its numbers and its result, under the heading of its stage."""
    rows = []
    for stage, its_steps in groupby(_without_repeats(steps), key=lambda step: step.stage):
        rows.append(f'<tr class="stage"><th colspan="3">{escape(stage)}</th></tr>')
        rows += [_line(step, units) for step in its_steps]
    return _markup.table("working", [f"{beam_id}: step", "Formula and numbers", "Result"], rows)


def symbol_of(step: Step) -> str:
    """What later lines call a step."""
    return f'<span class="symbol">{typeset(step.symbol)}</span>'


def value_of(step: Step, units: System) -> str:
    """A step's result in N and mm, and beneath it in the reader's unit if that differs."""
    text = f'<span class="value">{escape(step.result)}</span>'
    familiar = {"mm": units.length, "MPa": units.stress, "N": units.force, "N mm": units.moment}
    unit = familiar.get(step.unit)
    if unit is None or unit.size == 1:
        return text
    return f"{text}<br><small>{step.value / unit.size:z.5g} {unit.name}</small>"


def _without_repeats(steps: Sequence[Step]) -> list[Step]:
    """A line that repeats an earlier one refers back to it, or goes if no later line needs it."""
    originals = _originals(steps)
    needed: set[str] = set()
    lines = []
    for step in reversed(steps):
        original = originals.get(step.symbol)
        if original is None:
            lines.append(step)
            needed.update(earlier.symbol for earlier in step.inputs.values())
        elif step.symbol in needed:
            source = f"The same working as under “{original.stage}”"
            lines.append(replace(step, expression="same", inputs={"same": original}, source=source))
    return lines[::-1]


def _originals(steps: Sequence[Step]) -> dict[str, Step]:
    """By the symbol of each line that repeats another, the first line with those numbers.

    Only a variant counts, as ``M_low`` is of ``M``, so that the best estimate is always in full.
    """
    firsts: dict[tuple[object, ...], list[Step]] = {}
    originals = {}
    for step in steps:
        numbers = tuple(earlier.value for earlier in step.inputs.values())
        alike = firsts.setdefault((step.name, step.expression, numbers, step.value), [])
        original = next((one for one in alike if step.symbol.startswith(f"{one.symbol}_")), None)
        if original is None:
            alike.append(step)
        else:
            originals[step.symbol] = original
    return originals


def _line(step: Step, units: System) -> str:
    formula = symbol_of(step)
    if step.formula:
        formula += f' = <span class="formula">{typeset(step.formula)}</span>'
    if step.inputs and not step.expression.isidentifier():
        formula += f'<br>= <span class="numbers">{escape(step.substituted)}</span>'
    name = typeset(step.name)
    if step.source:
        name += f"<br><small>{typeset(step.source)}</small>"
    return _markup.row([name, formula, value_of(step, units)])
