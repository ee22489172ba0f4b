"""Recognises the mistakes that an author declared, and charges each once."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from grader.marking.follow_through import Trail
from grader.marking.marks import Finding
from grader.marking.routes import Route
from grader.marking.verdicts import Verdict
from grader.problem.model import Problem
from grader.problem.parts import Box
from grader.problem.run import Mistake
from grader.problem.text import plain

if TYPE_CHECKING:
    from grader.marking.variant import Variant


def mistaken_routes(
    variant: Variant, box: Box, trail: Trail, own: Route | None
) -> Iterator[tuple[Mistake, Route]]:
    """Where each mistake leads, from the key's values and from the student's own."""
    name, key = box.name, variant.key
    made = tuple([each for each in mistakes_before(key.problem, name) if each.say in trail.charged])
    for mistake, mistakes in _combinations(key.problem, name, made, isinstance(key.values[name], bool | str)):
        for base in (key, own):
            route = base and base.branch((name,), mistakes=mistakes)
            if base and route and route.values[name] != base.values[name]:
                yield mistake, route


@lru_cache(maxsize=1024)
def mistakes_before(problem: Problem, name: str) -> tuple[Mistake, ...]:
    """The declared mistakes that can show in this answer, the nearest first."""
    before = {name, *problem.ancestors[name]}
    return tuple(mistake for mistake in reversed(problem.mistakes) if before.intersection(mistake.outputs))


@lru_cache(maxsize=1024)
def _combinations(
    problem: Problem, name: str, made: tuple[Mistake, ...], is_choice: bool
) -> list[tuple[Mistake, list[Mistake]]]:
    """Each mistake alone, in every step that it applies to, and on top of those already made.

    Those already made come first, since they cost nothing more.
    """
    possible = mistakes_before(problem, name)
    found: dict[frozenset[Mistake], tuple[Mistake, list[Mistake]]] = {}
    for mistake in (*made, *(each for each in possible if each not in made)):
        # Any wrong yes or no would fit some mistake, so one is not inferred from that alone.
        if is_choice and name not in mistake.outputs and mistake not in made:
            continue
        twins = [each for each in possible if each.say == mistake.say]
        for mistakes in ([mistake], twins, [*made, *twins]):
            found.setdefault(frozenset(mistakes), (mistake, mistakes))
    return list(found.values())


def charge(variant: Variant, box: Box, trail: Trail, mistake: Mistake, route: Route) -> Finding:
    message = plain(variant.text(mistake.say, route))
    if mistake.credit == 1:
        trail.charged.add(mistake.say)
        return Finding(Verdict.CORRECT, 1, f"Accepted. {message}")
    if mistake.say in trail.charged:
        return carried(variant, box, f"This repeats an earlier slip ({message.rstrip('.')})")
    if box.points:
        trail.charged.add(mistake.say)
    verdict = Verdict.PARTIAL if mistake.credit else Verdict.INCORRECT
    return Finding(verdict, mistake.credit, message, plain(mistake.say))


def carried(variant: Variant, box: Box, how: str) -> Finding:
    credit = variant.carried_credit(box)
    outcome = "so the slip is not charged again" if credit == 1 else f"which earns {credit:.0%} of the points"
    return Finding(Verdict.CARRIED, credit, f"{how}, {outcome}.")
