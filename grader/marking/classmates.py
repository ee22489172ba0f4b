"""Findings that classmates share.

An answer with nothing rounded on the way to it, such as a limit or a count, turns on few givens and can be
wrong in few ways. In a large class the same case comes again and again, and is judged once.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import lru_cache

from grader.marking.answers import Answer
from grader.marking.declared import mistakes_before
from grader.marking.follow_through import Trail
from grader.marking.marks import Finding, Policy
from grader.problem.model import Problem
from grader.problem.parts import Box
from grader.problem.text import names_printed_by

Judged = tuple[Finding, Answer]  # with the reading of the answer that it is for

_MOST_REMEMBERED = 8192
_remembered: dict[Hashable, tuple[Judged, frozenset[object]]] = {}


def judged_once(
    box: Box, answer: Answer, trail: Trail, policy: Policy, judge: Callable[[], Judged]
) -> Judged:
    """What `judge` gives, and with the same slips charged on the trail."""
    key = trail.key
    names = _deciding_names(key.problem, box.name)
    if names is None or trail.unpaid:
        return judge()
    case = (
        box,
        answer,
        policy,
        tuple([key.values.get(name) for name in names]),
        tuple(key.run.pins),
        tuple([each for each in trail.earlier.items() if each[0] in names]),
        tuple([each for each in trail.refused.items() if each[0] in names]),
        frozenset(trail.charged),
    )
    if (known := _remembered.get(case)) is None:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        known = _remembered[case] = judge(), frozenset(trail.charged)
    trail.charged |= known[1]
    return known[0]


@lru_cache(maxsize=1024)
def _deciding_names(problem: Problem, name: str) -> tuple[str, ...] | None:
    """All the values that the finding can turn on or print. None where it is not to be shared.

    Only a value that may be rounded has a spread or can hide a slip, and those reach into the rest of the
    problem. So may a system's other ways.
    """
    if problem.roundable[name] or problem.variables[name].may_be_rounded or problem.other_ways:
        return None
    printed = {each for mistake in mistakes_before(problem, name) for each in names_printed_by(mistake.say)}
    return None if "callout" in printed else tuple(sorted({name, *problem.reach[name], *printed}))
