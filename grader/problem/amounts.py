"""Units, amounts and allowances as an author writes them in a file."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from grader.notation.units import NO_UNIT, Unit, UnitError, convert, describe_dimension, parse_unit
from grader.problem.located import Located

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_AMOUNT = re.compile(rf"([-+]?{_DECIMAL})(?:/({_DECIMAL}))?\s*(.*)", re.DOTALL)


@dataclass(frozen=True)
class Allowance:
    """How far a value may be off: a share of it, or a fixed amount in its unit."""

    relative: float = 0.0
    absolute: float = 0.0

    def around(self, value: float) -> float:
        return self.relative * abs(value) + self.absolute


def read_unit(text: Located) -> Unit:
    try:
        return NO_UNIT if text.strip() == "1" else parse_unit(str(text).strip())
    except UnitError as error:
        raise text.fault(str(error)) from None


def is_amount(text: str) -> bool:
    return bool(_AMOUNT.match(text.replace("−", "-")))


def read_amount(text: Located) -> tuple[float, Unit]:
    found = _AMOUNT.fullmatch(text.replace("−", "-").strip())
    if not found:
        raise text.fault(f"{text} is not a number with a unit", "Write it like 1.6 mm.")
    number, divisor, unit = found.groups()
    if re.match(r"[,.]?[0-9]", unit) and not unit.startswith("1/"):
        fix = "Write a decimal point and no digit groups, like 1250.5 N; `words:` takes it as text."
        raise text.fault(f"the number in {text} is ambiguous", fix)
    value = float(number) / float(divisor or 1) if float(divisor or 1) else math.inf
    if not math.isfinite(value):
        raise text.fault(f"{text} is too large")
    try:
        return value, parse_unit("1" + unit if unit.startswith("/") else unit)
    except UnitError as error:
        raise text.fault(str(error), "For text that starts with a digit, use `words:`.") from None


def read_in(text: Located, unit: Unit, *, difference: bool = False) -> float:
    """The amount in this unit. A difference, such as a grid's step, ignores the zero of a scale."""
    value, written = read_amount(text)
    if not written.text and not any(unit.dimension):
        return value
    try:
        zero = convert(0.0, written, unit) if difference else 0.0
        return value if written == unit else tidy(convert(value, written, unit) - zero)
    except UnitError:
        message = (
            f"{text} is {describe_dimension(written.dimension)}, not {describe_dimension(unit.dimension)}"
        )
        raise text.fault(message, f"Give it in {unit.text}." if unit.text else "") from None


def read_spacing(text: Located, unit: Unit) -> float:
    """The step of a grid, or one to round to."""
    spacing = read_in(text, unit, difference=True)
    if not spacing > 0 or not math.isfinite(1 / spacing):
        raise text.fault("the step must be above zero")
    return spacing


def read_allowance(text: Located, unit: Unit) -> Allowance:
    if text == "exact":
        return Allowance()
    is_share = text.rstrip().endswith("%")
    amount = read_amount(text)[0] / 100 if is_share else read_in(text, unit, difference=True)
    if amount < 0:
        raise text.fault(f"{text} cannot be negative")
    return Allowance(relative=amount) if is_share else Allowance(absolute=amount)


def tidy(value: float) -> float:
    """Drops the noise of binary arithmetic: 0.30000000000000004 becomes 0.3."""
    return float(f"{value:.12g}")
