"""Reads a number and its unit as a student types them."""

from __future__ import annotations

import re
from functools import lru_cache

from msgspec import Struct

from grader.notation.numerals import significant_figures
from grader.notation.printing import format_number, with_unit
from grader.notation.typed import ReadError
from grader.notation.unit_choice import spoken_unit
from grader.notation.units import Unit, UnitError
from grader.notation.wording import Amount, read_amount

__all__ = ["ReadError", "Reading", "read_quantity"]

# Most answers are a plain decimal and a unit that the class has typed before.
_USUAL = re.compile(
    r"(-?([0-9]{1,15}(?:\.[0-9]{1,15})?)(?:[eE][-+]?[0-9]{1,2})?)"
    r"([ *]?(?![eExX])[A-Za-zµΩ°%](?:[-A-Za-z/*·µΩ°²³() ]|\^-?[1-4]){0,24})?"
)
_ARITHMETIC_FIGURES = 6
_spoken = lru_cache(maxsize=1024)(spoken_unit)


class Reading(Struct, frozen=True):
    number: float
    unit: Unit | None  # None when no unit was typed
    figures: int | None  # the most significant figures that the digits can mean; None for arithmetic
    shown: str  # "16.3 mm"
    spoken: str  # "16.3 millimetres"


def read_quantity(text: str, expected: Unit | None = None, decimal_mark: str = ".") -> Reading:
    """Raises ReadError unless the text holds exactly one value.

    `expected` only settles spellings with several meanings, such as lb, C and mpa. A unit of another
    dimension is still read.
    """
    number, unit, figures = _usual_amount(text, expected, decimal_mark) or _amount(
        text, expected, decimal_mark
    )
    number += 0.0  # no negative zero
    digits = format_number(number, min(figures or _ARITHMETIC_FIGURES, 15))
    if unit is None:
        return Reading(number, None, figures, digits, digits)
    return Reading(number, unit, figures, with_unit(digits, unit), f"{digits} {_spoken(unit, number != 1)}")


def _amount(text: str, expected: Unit | None, decimal_mark: str) -> Amount:
    try:
        return read_amount(text, expected, decimal_mark)
    except UnitError as error:
        raise ReadError(str(error)) from None


def _usual_amount(text: str, expected: Unit | None, decimal_mark: str) -> Amount | None:
    match = _USUAL.fullmatch(text) if decimal_mark == "." else None
    if not match:
        return None
    number, digits, after = match.groups()
    unit = _plain_unit(after, expected) if after else None
    if after and unit is None:
        return None
    return Amount(float(number), unit, significant_figures(digits))


@lru_cache(maxsize=2048)
def _plain_unit(text: str, expected: Unit | None) -> Unit | None:
    """The unit that this text is after any number, or None if it is more than a unit."""
    try:
        number, unit, figures = _amount("7.5" + text, expected, ".")
    except ReadError:
        return None
    return unit if (number, figures) == (7.5, 2) else None
