"""A student's earlier answers, and the routes through the problem that they open."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations, islice
from typing import Any, NamedTuple

from grader.marking.answers import Answer
from grader.marking.marks import listed
from grader.marking.routes import Route
from grader.notation.evaluate import SAME
from grader.problem.parts import Box

PLAUSIBLE_FACTOR = 1000
_MOST_SUBSETS = 512
_MOST_ROUTES = 48


class Earlier(NamedTuple):
    value: Any
    shown: str
    is_wrong: bool


class Followed(NamedTuple):
    route: Route
    used: dict[str, Earlier]

    @property
    def is_wrong(self) -> bool:
        return any(earlier.is_wrong for earlier in self.used.values())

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


@dataclass
class Trail:
    """What the marker remembers while it works down one student's answers."""

    key: Route
    earlier: dict[str, Earlier] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)  # answers that carry nothing, as they were read
    unpaid: set[str] = field(default_factory=set)  # far-off readings, in boxes that have no points to lose
    # Wrong numbers whose slip may lie in a value with no box, each with the route that it should have taken.
    unexplained: dict[str, Route] = field(default_factory=dict)
    charged: set[object] = field(default_factory=set)  # slips that have already cost marks

    def routes(self, wanted: tuple[str, ...]) -> tuple[list[Followed], bool]:
        """The routes from the student's answers, the one with all of them first, and whether that one failed.

        A student may have gone on from some answers and not from others, so each subset is tried.
        """
        ancestors = self.key.problem.ancestors
        before = {
            name: each
            for name, each in self.earlier.items()
            if any(name in ancestors[w] or name == w for w in wanted)
        }
        found, failed = [], False
        for index, used in enumerate(islice(self._subsets(wanted, before), _MOST_ROUTES)):
            pins = {name: earlier.value for name, earlier in used.items()}
            loose = [name for name in used if self.key.problem.variables[name].may_be_rounded]
            if route := self.key.branch(wanted, pins, loose=loose):
                found.append(Followed(route, used))
            failed |= route is None and index == 0
            for way in self.key.problem.other_ways:
                is_on_the_way = way.outputs[0] in self.reached(wanted, set(used)) - set(used)
                if is_on_the_way and (route := self.key.branch(wanted, pins, loose=loose, mistakes=(way,))):
                    found.append(Followed(route, used))
        return found, failed

    def _subsets(
        self, wanted: tuple[str, ...], before: Mapping[str, Earlier]
    ) -> Iterator[dict[str, Earlier]]:
        wrong = [name for name, earlier in before.items() if earlier.is_wrong]
        right = [name for name in before if name not in wrong]
        # A right answer that is a free choice, or the other side of a close call, is never left out.
        own = [name for name in right if not self.key.problem.variables[name].may_be_rounded]
        sizes = dict.fromkeys([len(wrong), min(1, len(wrong)), *range(len(wrong) - 1, -1, -1)])
        subsets = (subset for size in sizes for subset in combinations(wrong, size))
        seen: set[frozenset[str]] = set()
        for subset in islice(subsets, _MOST_SUBSETS):
            for others in (right, own):
                pinned = {*subset, *others}
                names = frozenset(pinned & self.reached(wanted, pinned))
                used = {name: earlier for name, earlier in before.items() if name in names}
                if names not in seen and any(
                    each.value != self.key.values[name] for name, each in used.items()
                ):
                    seen.add(names)
                    yield used

    def reached(self, wanted: tuple[str, ...], pinned: set[str]) -> set[str]:
        """The values that go into the wanted ones other than by way of a pin."""
        variables = self.key.problem.variables
        waiting, seen = list(wanted), set()
        while waiting:
            if (name := waiting.pop()) not in seen:
                seen.add(name)
                waiting += () if name in pinned else variables[name].inputs
        return seen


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
