"""Decides whether two formulas are the same, by their values at seeded sample points."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import lru_cache
from types import MappingProxyType

from grader.notation.precise import COARSE, FINE, Calculator, NoValue, OutOfRange, Value, is_noise, is_steady
from grader.notation.tree import (
    Binary,
    Call,
    Measure,
    Name,
    Node,
    Number,
    map_children,
    names_in,
    ungrouped,
    walk,
)

_EXACT = 2.0**-200  # about 60 digits
_FLOAT_NOISE = 1e-12
_POINTS = 12
_POINTS_WITH_CORNERS = 32
_MOST_TRIES = 96
# The work allowed for one comparison, counted in additions. Long formulas get fewer points.
_BUDGET = 5000
_FEWEST_TRIES = 4
_COST_OF_FUNCTION = 14
_COST_OF_FACTORIAL = 150
# A formula can equal another on one side of a corner and differ on the other.
_CORNERS = frozenset(
    {"abs", "sqrt", "min", "max", "floor", "ceil", "sign", "asin", "acos", "atan", "atan2", "ln"}
)

Point = Mapping[str, float]


class Undefined(ValueError):
    """The answer has a value nowhere."""


class ExpectedUndefined(Undefined):
    """The expected formula has a value nowhere, so nothing can be compared with it."""


class _Outcome(Enum):
    SAME = auto()
    DIFFERENT = auto()
    NO_EXPECTED_VALUE = auto()
    OUT_OF_RANGE = auto()


def equivalent(
    expected: Node,
    answer: Node,
    *,
    positive: bool,
    fixed: Mapping[str, float] = MappingProxyType({}),
    rtol: float = 0.0,
) -> bool:
    """Whether the answer equals the expected formula wherever that has a real value.

    Names in `fixed` hold those SI values; the others are sampled, with both signs unless `positive`.
    """
    comparison = _Comparison(expected, answer, fixed, rtol)
    parts = comparison.parts
    names = sorted({part.name for part in parts if isinstance(part, Name)} - fixed.keys())
    wanted = 1 if not names else _POINTS_WITH_CORNERS if any(map(_has_corner, parts)) else _POINTS
    points = _points(names, positive, _reach(parts)) if names else iter([{}])
    outcomes = []
    for point in points:
        outcomes.append(comparison.at(point))
        if outcomes[-1] is _Outcome.DIFFERENT:
            comparison.require_a_value([point, *(points if not comparison.answer_is_real else ())])
            return False
        if outcomes.count(_Outcome.SAME) == wanted:
            break
        if comparison.work > _BUDGET and len(outcomes) >= _FEWEST_TRIES:
            break
    if _Outcome.SAME in outcomes:
        return True
    if _Outcome.OUT_OF_RANGE in outcomes:
        raise Undefined("The answer is too large or too small to work out.")
    raise ExpectedUndefined("The expected formula has no real value.")


class _Comparison:
    def __init__(self, expected: Node, answer: Node, fixed: Point, rtol: float) -> None:
        self.expected, self.answer, self.fixed, self.rtol = expected, answer, fixed, rtol
        expected_parts, answer_parts = list(walk(expected)), list(walk(answer))
        self.parts = expected_parts + answer_parts
        self.expected_cost, self.answer_cost = sum(map(_cost, expected_parts)), sum(map(_cost, answer_parts))
        # Fixed values and the sizes of units are floats, good to 16 digits at best.
        inexact = any(
            (isinstance(part, Name) and part.name in fixed)
            or (isinstance(part, Measure) and part.unit.symbol != "°")
            for part in self.parts
        )
        self.tolerance = rtol + _FLOAT_NOISE if inexact or rtol else _EXACT
        self.work = 0
        self.answer_is_real = False

    def value(self, node: Node, point: Point, calculator: Calculator = COARSE) -> Value:
        cost = self.answer_cost if node is self.answer else self.expected_cost
        self.work += cost if calculator is COARSE else 2 * cost
        number = calculator.mp.mpf
        values = {name: number(value) for name, value in point.items()}
        values.update({name: number(repr(float(value))) for name, value in self.fixed.items()})
        return calculator.value(node, values)

    def at(self, point: Point) -> _Outcome:
        try:
            key = self.value(self.expected, point)
        except NoValue:
            return _Outcome.NO_EXPECTED_VALUE
        if not COARSE.is_real(key):
            return _Outcome.NO_EXPECTED_VALUE
        try:
            gap = self.value(self.answer, point) - key
            same = abs(gap) <= abs(key) * self.tolerance or self._is_rounding(point, gap)
        except OutOfRange:
            return _Outcome.OUT_OF_RANGE
        except NoValue:
            same = False
        return _Outcome.SAME if same else _Outcome.DIFFERENT

    def _is_rounding(self, point: Point, gap: Value) -> bool:
        """Whether the gap comes from the marker's own rounding, or from the student's allowed rounding."""
        key = self.value(self.expected, point, FINE)
        if is_noise(gap, self.value(self.answer, point, FINE) - key):
            return True
        if self.tolerance == _EXACT:
            return False
        # Near a zero of a·x − b·y, or far along exp(k·t), rounding one constant moves the value by more.
        for nudged in _nudged(self.expected, self.fixed, Number(f"{1 + self.tolerance:.17f}")):
            try:
                if abs(gap) <= abs(self.value(nudged, point) - key):
                    return True
            except NoValue:
                continue
        return False

    def require_a_value(self, points: list[Point]) -> None:
        reason = "is not a real number"
        for tried, point in enumerate(points):
            if tried >= _FEWEST_TRIES and self.work > _BUDGET:
                break
            try:
                coarse, fine = self.value(self.answer, point), self.value(self.answer, point, FINE)
            except NoValue as error:
                reason = (
                    "is too large or too small to work out" if isinstance(error, OutOfRange) else str(error)
                )
                continue
            if is_noise(coarse, fine) or not coarse or (FINE.is_real(fine) and is_steady(coarse, fine)):
                return
            reason = "divides by zero" if FINE.is_real(fine) else "is not a real number"
        raise Undefined(f"The answer has no value: it {reason}.")


def _nudged(node: Node, fixed: Point, factor: Number) -> Iterator[Node]:
    """The formula with each of its constants in turn made slightly larger."""
    if set(names_in(node)) <= fixed.keys():
        yield Binary("*", node, factor)
        return
    parts: list[Node] = []
    map_children(node, lambda child: parts.append(child) or child)  # type: ignore[func-returns-value]
    for index, part in enumerate(parts):
        if isinstance(node, Binary) and node.operator == "^" and index == 1 and _is_whole(part):
            continue
        for changed in _nudged(part, fixed, factor):
            replacements = iter([*parts[:index], changed, *parts[index + 1 :]])
            yield map_children(node, lambda _, new=replacements: next(new))  # type: ignore[misc]


def _is_whole(node: Node) -> bool:
    return all(
        not isinstance(part, Name | Call) and (not isinstance(part, Number) or part.text.isdigit())
        for part in walk(node)
    ) and not isinstance(ungrouped(node), Binary)


def _cost(node: Node) -> int:
    if isinstance(node, Call):
        return _COST_OF_FACTORIAL if node.function == "factorial" else _COST_OF_FUNCTION
    if isinstance(node, Binary) and node.operator == "^":
        return 4 if _is_whole(node.right) else 2 * _COST_OF_FUNCTION
    return 4 if isinstance(node, Measure) else 1


def _has_corner(node: Node) -> bool:
    if isinstance(node, Binary):
        return node.operator == "^" and not _is_whole(node.right)
    return isinstance(node, Call) and node.function in _CORNERS


def _reach(parts: list[Node]) -> float:
    """How many powers of ten the samples must span to pass every number in the formulas."""
    sizes = [float(part.text) for part in parts if isinstance(part, Number)]
    sizes += [float(part.number.text) * part.unit.scale for part in parts if isinstance(part, Measure)]
    return min(12, 1 + max((abs(math.log10(size)) for size in sizes if 0 < size < math.inf), default=0))


def _points(names: list[str], positive: bool, reach: float) -> Iterator[Point]:
    for index in range(_MOST_TRIES):
        point = {}
        for place, name in enumerate(names):
            spread, coin = _draws(place)[index]
            # Moderate sizes alternate with sizes beyond every corner; the first wide points are the extremes.
            if index in (2, 3, 6, 7):
                power = (reach + abs(spread) / 2) * (1 if index < 4 else -1)
            else:
                power = spread * (reach + 1 if index % 4 > 1 else 0.8)
            point[name] = 10**power * (-1 if not positive and _is_negative(index, place, coin) else 1)
        yield point


def _is_negative(index: int, place: int, coin: bool) -> bool:
    """Every third point is all positive, where most formulas have values; the others mix the signs."""
    if index in (1, 3, 7):
        return True
    if index in (4, 5, 8, 10):
        return bool(place >> (index > 5) & 1) == (index in (4, 8))
    return index % 3 != 0 and index != 2 and coin


@lru_cache(maxsize=128)
def _draws(place: int) -> list[tuple[float, bool]]:
    generator = random.Random(place)
    return [(2 * generator.random() - 1, generator.random() < 0.5) for _ in range(_MOST_TRIES)]
