"""Finds the one value among the words around it: 'D = 16.3 mm', 'about 5 N', '16.3 mm (0.642 in)'."""

from __future__ import annotations

import re

from grader.notation.amounts import Amount, bare_amount
from grader.notation.latex import without_latex
from grader.notation.names import CONSTANTS, FUNCTIONS
from grader.notation.tokens import ONE_ANSWER
from grader.notation.typed import LETTER, ReadError, Typed, tidy
from grader.notation.unit_words import PREFIX_NAMES
from grader.notation.units import NO_UNIT, Unit, convert, convertible

__all__ = ["Amount", "read_amount"]

_MOST_RESTATEMENTS = 4
_ABOUT = r"(?:about|around|roughly|nearly|approximately|approx\.?|circa|ca\.)"
_BEFORE = re.compile(rf"(?i:{_ABOUT} ?|[~Ø⌀∅$€£] ?|'(?=[-+0-9]))*")
_AFTER = re.compile(rf"(?i:,? (?:{_ABOUT}|dia|diameter)| ?\({_ABOUT}\))?[.,;]?$")
_EQUALS = re.compile(rf"~?=~?|≈|(?:(?<={LETTER})|(?<={LETTER}[0-9])):| (?:is|equals) |(?<=\w) ?~")
_LABEL = re.compile(rf"\|?{LETTER}[^ ;]*(?: (?!or |and )\(?{LETTER}[^ ;]*){{0,6}}")
_IN_OTHER_UNITS = re.compile(r"\((?:= ?|≈ ?|or )?([-~.0-9][^()]*)\)\.?$")
_ENDS_IN_UNIT = re.compile(rf"({LETTER}+|[°%\"'])(?:\^?[234]|[²³⁴])? ?$")
_LOOSE_PREFIX = re.compile(rf"(?i:\b({'|'.join(PREFIX_NAMES)}))[ -](?!per\b)(?={LETTER})")
_SMALL_NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve"
_NUMBER_WORDS = {word: str(number) for number, word in enumerate(_SMALL_NUMBERS.split())}
_NUMBER_WORD = re.compile(rf"^(?ai:{'|'.join(_NUMBER_WORDS)})(?= |$)")


def read_amount(text: str, expected: Unit | None, decimal_mark: str) -> Amount:
    typed = without_latex(tidy(text))
    if not typed.text:
        raise ReadError("Nothing was typed.", 0)
    *earlier, last = _sides(typed)
    restated = [side for side in earlier if side.text and not _LABEL.fullmatch(side.text)]
    if aside := _aside(last.text):
        restated.append(last.part(*aside.span(1)))
        last = last.part(0, aside.start())
    amount = _read_side(last, expected, decimal_mark)
    for count, side in enumerate(restated):
        try:
            agrees = count < _MOST_RESTATEMENTS and _agree(amount, _read_side(side, expected, decimal_mark))
        except ReadError:
            agrees = False
        if not agrees:
            raise side.error(ONE_ANSWER, 0)
    return amount


def _aside(text: str) -> re.Match[str] | None:
    """The bracketed second value of '16.3 mm (0.642 in)'."""
    aside = _IN_OTHER_UNITS.search(text)
    if not aside or aside[1].startswith("1/") or not _ENDS_IN_UNIT.search(aside[1][-20:]):
        return None
    before = _ENDS_IN_UNIT.search(text[: aside.start()][-20:])
    return aside if before and before[1].lower() not in (*FUNCTIONS, *CONSTANTS, "x") else None


def _sides(typed: Typed) -> list[Typed]:
    aside = _aside(typed.text)
    signs = list(_EQUALS.finditer(typed.text, 0, aside.start() if aside else len(typed.text)))
    starts = [0, *(sign.end() for sign in signs)]
    ends = [*(sign.start() for sign in signs), len(typed.text)]
    if starts[-1] == ends[-1]:
        raise typed.error("a number is missing.", ends[-1])
    return [typed.part(start, end) for start, end in zip(starts, ends, strict=True)]


def _read_side(typed: Typed, expected: Unit | None, decimal_mark: str) -> Amount:
    before, after = _BEFORE.match(typed.text), _AFTER.search(typed.text)
    assert before and after
    if before.end() < after.start():
        typed = typed.part(before.end(), after.start())
    typed = typed.replace(_NUMBER_WORD, lambda match: _NUMBER_WORDS[match[0].lower()])
    return bare_amount(typed.replace(_LOOSE_PREFIX, lambda match: match[1]), expected, decimal_mark)


def _agree(answer: Amount, restated: Amount) -> bool:
    """Whether an earlier or bracketed value is the same one, to within rounding."""
    number = restated.number
    if restated.unit:
        if not convertible(restated.unit, answer.unit or NO_UNIT):
            return False
        number = convert(number, restated.unit, answer.unit or NO_UNIT)
    return abs(number - answer.number) <= 0.01 * abs(answer.number)
