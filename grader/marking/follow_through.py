"""A student's earlier answers, and the routes through the problem that they open."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, islice
from typing import Any, NamedTuple

from msgspec import Struct

from grader.marking.answers import Answer
from grader.marking.routes import Route
from grader.notation.evaluate import SAME
from grader.notation.lists import listed
from grader.problem.model import Problem
from grader.problem.parts import Box
from grader.problem.run import Mistake

PLAUSIBLE_FACTOR = 1000
_MOST_SUBSETS = 512
_MOST_ROUTES = 48


class Earlier(Struct, frozen=True):
    value: Any
    shown: str
    is_wrong: bool


class Followed(Struct, frozen=True):
    route: Route
    used: dict[str, Earlier]
    is_wrong: bool  # whether any of those is

    def cancels_out(self, box: Box, key: Any) -> bool:
        """Whether the student's numbers leave nothing, as when a given is copied into a difference."""
        result = self.route.values[box.name]
        if isinstance(result, bool | str) or box.unit.offset or abs(result) >= abs(key) / PLAUSIBLE_FACTOR:
            return False
        for name, earlier in self.used.items():
            if earlier.is_wrong and isinstance(earlier.value, float):
                moved = self.route.branch((box.name,), {name: 1.01 * earlier.value})
                if moved and abs(moved.values[box.name]) > 10 * abs(result):
                    return True
        return False

    def describe(self) -> str:
        """Like "your k = 1.33 N/mm"."""
        named = [(name, each) for name, each in self.used.items() if each.is_wrong or not self.is_wrong]
        return "your " + listed([f"{name} = {earlier.shown}" for name, earlier in named])


class Trail:
    """What the marker remembers while it works down one student's answers."""

    def __init__(self, key: Route) -> None:
        self.key = key
        self.earlier: dict[str, Earlier] = {}
        self.refused: dict[str, str] = {}  # answers that carry nothing, as they were read
        self.unpaid: set[str] = set()  # far-off readings, in boxes that have no points to lose
        # Wrong numbers whose slip may lie in a value with no box, each with the route it should have taken.
        self.unexplained: dict[str, Route] = {}
        self.charged: set[object] = set()  # slips that have already cost marks


class Ways:
    """The routes from a student's earlier answers to the wanted values, each worked out when first asked for.

    A student may have gone on from some answers and not from others, so each subset is tried.
    """

    def __init__(self, trail: Trail, wanted: tuple[str, ...]) -> None:
        self._key = key = trail.key
        self._wanted = wanted
        upstream = reached(key.problem, wanted, frozenset())
        self._before = before = {name: each for name, each in trail.earlier.items() if name in upstream}
        self._found: dict[int, list[Followed]] = {}
        self._subsets = []
        if differing := {name for name, each in before.items() if each.value != key.values.get(name)}:
            wrong = tuple([name for name, each in before.items() if each.is_wrong])
            subsets = _subsets(key.problem, wanted, tuple(before), wrong)
            self._subsets = [each for each in subsets if not differing.isdisjoint(each.names)][:_MOST_ROUTES]
        self._first_fails = False

    def own(self) -> tuple[Followed | None, bool]:
        """The route with all of the answers, and whether there is one that cannot be worked out."""
        found = self._of_subset(0) if self._subsets else []
        return found[0] if found and not self._first_fails else None, self._first_fails

    def __iter__(self) -> Iterator[Followed]:
        for index in range(len(self._subsets)):
            yield from self._of_subset(index)

    def those(self, from_a_slip: bool) -> Iterator[Followed]:
        for index, subset in enumerate(self._subsets):
            if subset.is_wrong == from_a_slip:
                yield from self._of_subset(index)

    def _of_subset(self, index: int) -> list[Followed]:
        if index not in self._found:
            names, is_wrong, loose, other_ways = self._subsets[index]
            used = {name: self._before[name] for name in names}
            pins = {name: earlier.value for name, earlier in used.items()}
            routes = [self._key.branch(self._wanted, pins, loose=loose)]
            self._first_fails |= index == 0 and routes[0] is None
            for way in other_ways:
                routes.append(self._key.branch(self._wanted, pins, loose=loose, mistakes=(way,)))
            self._found[index] = [Followed(route, used, is_wrong) for route in routes if route]
        return self._found[index]


class _Subset(NamedTuple):
    """Earlier answers that a student may have gone on from."""

    names: tuple[str, ...]
    is_wrong: bool
    loose: tuple[str, ...]  # those that may have been rounded
    other_ways: tuple[Mistake, ...]  # of the steps that are still needed


@lru_cache(maxsize=1024)
def _subsets(
    problem: Problem, wanted: tuple[str, ...], answered: tuple[str, ...], wrong: tuple[str, ...]
) -> list[_Subset]:
    right = [name for name in answered if name not in wrong]
    # A right answer that is a free choice, or the other side of a close call, is never left out.
    own = [name for name in right if not problem.variables[name].may_be_rounded]
    sizes = dict.fromkeys([len(wrong), min(1, len(wrong)), *range(len(wrong) - 1, -1, -1)])
    slips = islice((subset for size in sizes for subset in combinations(wrong, size)), _MOST_SUBSETS)
    pinned = (frozenset((*subset, *others)) for subset in slips for others in (right, own))
    found = []
    for used in dict.fromkeys(each & reached(problem, wanted, each) for each in pinned):
        names = tuple(name for name in answered if name in used)
        loose = tuple(name for name in names if problem.variables[name].may_be_rounded)
        needed = reached(problem, wanted, used) - used
        ways = tuple(way for way in problem.other_ways if way.outputs[0] in needed)
        found.append(_Subset(names, not used.isdisjoint(wrong), loose, ways))
    return found


@lru_cache(maxsize=4096)
def reached(problem: Problem, wanted: tuple[str, ...], pinned: frozenset[str]) -> frozenset[str]:
    """The wanted values, and those that go into them other than by way of a pin."""
    waiting, seen = list(wanted), set()
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            waiting += () if name in pinned else problem.variables[name].inputs
    return frozenset(seen)


def can_carry(box: Box, answer: Answer, key: float, either_sign: bool) -> bool:
    """Whether a wrong number is an honest slip, rather than one that makes later steps trivial or absurd."""
    if answer.value is None:
        return False
    typed = answer.reading.number if answer.reading else answer.value
    value, right = box.unit.to_si(answer.value), box.unit.to_si(key)
    if typed == 0 or value == 0:
        return False
    is_one = any(abs(abs(number) - 1) <= SAME for number in (typed, answer.value))
    if is_one and not abs(key) / 2 <= abs(answer.value) <= 2 * abs(key):
        return False
    if box.plausible:
        return bool(box.plausible[0] <= answer.value <= box.plausible[1])
    if value < 0 <= right and not either_sign:
        return False
    # A slip of exactly a thousand is the commonest of all, so rounding must not push it out.
    limit = PLAUSIBLE_FACTOR * 1.02
    return right == 0 or 1 / limit <= abs(value / right) <= limit
