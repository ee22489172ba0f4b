"""A route is one way through a problem: the key's, or the key's with some values replaced."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import Any

from grader.notation.evaluate import NO_VALUE, Function
from grader.problem.model import Problem
from grader.problem.run import Mistake, Nudge, Run, Step, StepFailure

_NOTHING: Mapping[Any, Any] = MappingProxyType({})


class Route:
    """`run` holds good values for the names in `wanted` and for all that goes into them."""

    def __init__(self, problem: Problem, run: Run, wanted: tuple[str, ...]) -> None:
        self.problem, self.run, self.wanted = problem, run, wanted
        self.values = run.values
        self._probes: dict[str, Run | None] = {}

    def branch(
        self,
        wanted: tuple[str, ...],
        pins: Mapping[str, Any] = _NOTHING,
        *,
        loose: Collection[str] = (),
        mistakes: Collection[Mistake] = (),
        held: Mapping[Step, Any] = _NOTHING,
        changed: Collection[str] = (),
    ) -> Route | None:
        """This route with more pins, mistakes or other choices. None if it cannot be worked out."""
        base = self.run
        changed = frozenset((*changed, *pins, *(name for each in mistakes for name in each.outputs)))
        made = {**base.mistakes, **{step: each for each in mistakes for step in each.of}}
        run = Run({**base.values, **pins}, {**base.pins, **pins}, False, {*base.loose, *loose}, made)
        run.held, run.choices = held, dict(base.choices)
        return Route(self.problem, run, wanted) if self._redo(run, wanted, changed) else None

    def nudged(self, wanted: tuple[str, ...], nudges: Mapping[str, Nudge], hold: bool = True) -> Run | None:
        """The run of an honest solver. With `hold`, every choice stays as it is on this route."""
        base = self.run
        held = base.choices if hold else _NOTHING
        run = Run(
            dict(base.values), base.pins, False, base.loose, base.mistakes, nudges, held, dict(base.choices)
        )
        return run if self._redo(run, wanted, frozenset(nudges)) else None

    def _redo(self, run: Run, wanted: tuple[str, ...], changed: frozenset[str]) -> bool:
        try:
            for step in self.problem.plan(wanted, changed):
                step.execute(run)
        except StepFailure:
            return False
        return True

    def sources(self, name: str) -> list[str]:
        """The values before `name` that an honest solver may round or read differently."""
        pins, loose = self.run.pins, self.run.loose
        return [
            source
            for source in self.problem.roundable[name]
            if source in self.values and (source not in pins or source in loose)
        ]

    def pushing(self, target: Function, sources: list[str]) -> tuple[dict[str, Nudge], dict[str, Nudge]]:
        """The nudges that drive a target lowest, and those that drive it highest."""
        lowest, highest = {}, {}
        try:
            here = target(self.values)
            for source in sources:
                if source not in self._probes:
                    self._probes[source] = self.nudged(self.wanted, {source: Nudge.PROBE})
                probe = self._probes[source]
                if probe and (change := target(probe.values) - here):
                    lowest[source], highest[source] = (
                        (Nudge.DOWN, Nudge.UP) if change > 0 else (Nudge.UP, Nudge.DOWN)
                    )
        except (KeyError, *NO_VALUE):
            pass  # The target belongs to a case that this route does not take.
        return lowest, highest
