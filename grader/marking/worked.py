"""Marks an answer that the steps work out: a number, a count, a size, a yes or no, or a pick."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, TypeVar

from grader.marking.answers import Answer, other_readings
from grader.marking.bands import Band, band_on, tolerance_band
from grader.marking.classmates import judged_once
from grader.marking.declared import carried, charge, mistaken_routes
from grader.marking.diagnosis import Slip, recognise, wrong_dimension
from grader.marking.follow_through import Earlier, Followed, Trail, Ways, can_carry
from grader.marking.hidden_slips import implied_values
from grader.marking.marks import Finding, Policy
from grader.marking.routes import Route
from grader.marking.verdicts import Verdict
from grader.notation.lists import listed
from grader.notation.printing import format_quantity
from grader.problem.parts import Box, Kind

if TYPE_CHECKING:
    from grader.marking.variant import Variant

Candidate = TypeVar("Candidate")

# A reading in a box with no points counts as the student's own within this many of the chart's errors.
OWN_READING = 5
_TOO_FEW_FIGURES = 0.5
_SLIP_MATCH = 0.012
_WORDS = (bool, str)
_CORRECT = Finding(Verdict.CORRECT, 1, "Correct.")


class WorkedMarker:
    """One answer's way to a verdict: the key, the student's own numbers, declared mistakes, common slips."""

    def __init__(self, variant: Variant, box: Box, answer: Answer, trail: Trail) -> None:
        self.variant, self.box, self.answer, self.trail = variant, box, answer, trail
        self.name, self.key = box.name, variant.key
        self._expected_route: Route | None = None  # set when earlier answers do not explain this one

    def mark(self) -> Finding:
        box, policy = self.box, self.variant.policy
        if self._is_within_tolerance():
            finding = _CORRECT
            self._remember_right()
        else:
            finding, self.answer = judged_once(
                box, self.answer, self.trail, policy, lambda: (self._judge(), self.answer)
            )
            self._remember(finding)
        return _with_deductions(finding, box, self.answer, policy) if finding.credit else finding

    def _is_within_tolerance(self) -> bool:
        """Settles most answers at a glance."""
        value, key = self.answer.value, self.key.values[self.name]
        return value == key or (
            isinstance(value, float) and abs(value - key) < self.box.tolerance.around(key)
        )

    def _judge(self) -> Finding:
        if self.answer.value is None:
            return _incorrect(wrong_dimension(self.box, self.answer))
        readings = [self.answer, *other_readings(self.box, self.answer)]
        for self.answer in readings:
            if self._is_in(self.variant.band(self.name), self.key):
                return _CORRECT
        ways = Ways(self.trail, (self.name,))
        for self.answer in readings:
            if finding := self._follow(ways):
                return finding
        followed, failed = ways.own()
        own = followed.route if followed else None
        self.answer = readings[0]
        finding = self._hidden_slip(own or self.key)
        if finding is None:
            self._expected_route = own or self.key
            finding = self._declared_mistake(own) or self._common_slip(own)
        if finding:
            return finding
        if failed:
            reason = (
                "This differs from the key, and could not be worked out "
                "from your earlier answers, so a person will mark it."
            )
            return Finding(Verdict.REVIEW, 0, reason)
        return Finding(Verdict.INCORRECT, 0, self._unexplained(followed))

    def _is_in(self, band: Band, route: Route) -> bool:
        box, value, result = self.box, self.answer.value, route.values[self.name]
        if isinstance(value, _WORDS):
            return value in band
        if value == 0 and result != 0 and route is not self.key and not box.unit.offset:
            return False
        if box.kind is Kind.DESIGN and isinstance(result, int) and value != round(value):
            return False
        if box.modulo:
            value -= box.modulo * round((value - result) / box.modulo)
        return value in band or abs(value - result) < self.answer.slack

    def _first_fit(
        self, candidates: Iterable[Candidate], route_of: Callable[[Candidate], Route]
    ) -> Candidate | None:
        """The first whose tolerance holds the answer, or else the first whose whole band does."""
        missed = []
        for candidate in candidates:
            route = route_of(candidate)
            if self._is_in(tolerance_band(route, self.box), route):
                return candidate
            missed.append((candidate, route))
        for candidate, route in missed:
            if self._is_in(band_on(route, self.box), route):
                return candidate
        return None

    def _follow(self, ways: Ways) -> Finding | None:
        key = self.key.values[self.name]
        # Routes from right answers alone come first: they need no allowance at all.
        for from_a_slip in (False, True):
            earned = (each for each in ways.those(from_a_slip) if not each.cancels_out(self.box, key))
            followed = self._first_fit(earned, attrgetter("route"))
            if followed is None:
                continue
            source = followed.describe()
            if not from_a_slip:
                return Finding(Verdict.CORRECT, 1, f"Correct for {source}.")
            if unpaid := self.trail.unpaid.intersection(followed.used):
                if self.box.points:
                    self.trail.unpaid -= unpaid
                reason = (
                    f"This follows from {source}, but "
                    f"{listed(sorted(unpaid))} is too far off; that costs marks here only."
                )
                return Finding(Verdict.INCORRECT, 0, reason, "misread chart")
            return carried(self.variant, self.box, f"This follows from {source}")
        return None

    def _declared_mistake(self, own: Route | None) -> Finding | None:
        routes = mistaken_routes(self.variant, self.box, self.trail, own)
        fitting = self._first_fit((each for each in routes if self._is_in_reach(each[1])), itemgetter(1))
        return charge(self.variant, self.box, self.trail, *fitting) if fitting else None

    def _is_in_reach(self, route: Route) -> bool:
        """Spares working out the band of a mistake whose result is nowhere near the answer."""
        key, result = self.key.values[self.name], route.values[self.name]
        if isinstance(result, _WORDS) or not key or self.box.kind is Kind.DESIGN:
            return True
        edges = (edge for interval in self.variant.band(self.name).intervals for edge in interval)
        widest = max(abs(edge - key) for edge in edges) * max(1, abs(result / key))
        reach = 3 * widest + 0.03 * abs(result) + (self.box.kind is Kind.COUNT)
        return bool(abs(self.answer.value - result) <= reach)

    def _hidden_slip(self, own: Route) -> Finding | None:
        if isinstance(self.answer.value, _WORDS):
            return None
        for implied in implied_values(self.trail, self.name, own, self.variant.may_be_negative):
            fitting = implied.spans(self.name, self.answer.value)
            if fitting or self._first_fit(implied.routes[:1], lambda route: route) is not None:
                shown = format_quantity(implied.value, self.key.problem.variables[implied.name].unit, 3)
                self.trail.earlier[implied.name] = Earlier(implied.value, shown, True)
                del self.trail.unexplained[implied.shown_by]
                how = f"This and your {implied.shown_by} both follow from {implied.name} = {shown}"
                return carried(self.variant, self.box, how)
        return None

    def _common_slip(self, own: Route | None) -> Finding | None:
        if isinstance(self.answer.value, _WORDS):
            return None
        key, band = self.key.values[self.name], self.variant.band(self.name)

        def is_near(ratio: float) -> bool:
            return abs(ratio - 1) <= _SLIP_MATCH or (
                self.box.kind is Kind.NUMBER and bool(key) and ratio * key in band
            )

        slips = [
            slip
            for route in (self.key, own)
            if route
            for slip in recognise(self.box, self.answer.value, route, is_near)
        ]
        for slip in slips:
            if slip.of and (slip.cause, slip.of) in self.trail.charged:
                return carried(
                    self.variant, self.box, f"This repeats an earlier slip with {slip.of} ({slip.cause})"
                )
        if not slips:
            return None
        if self.box.points:
            self.trail.charged.update((slip.cause, slip.of) for slip in slips)
        return _incorrect(slips[0])

    def _unexplained(self, own: Followed | None) -> str:
        reason = (
            "This is outside the limits." if self.box.kind is Kind.DESIGN else "This does not match the key."
        )
        if own and own.is_wrong:
            reason = f"This matches neither the key nor {own.describe()}."
        ancestors = self.key.problem.ancestors[self.name]
        if refused := [
            f"{name} = {shown}" for name, shown in self.trail.refused.items() if name in ancestors
        ]:
            reason += f" Your {listed(refused)} is too far from a possible value to be carried forward."
        return reason

    def _remember_right(self) -> None:
        variable, answer = self.box.variable, self.answer
        assert variable
        if not variable.is_numeric:
            self._remember(_CORRECT)
        elif not variable.is_given:
            self.trail.earlier[self.name] = Earlier(answer.value, answer.shown, False)

    def _remember(self, finding: Finding) -> None:
        box, answer, trail = self.box, self.answer, self.trail
        assert box.variable
        if box.variable.is_given:
            return
        key, is_wrong = self.key.values[self.name], finding.verdict is not Verdict.CORRECT
        if isinstance(answer.value, _WORDS):
            usable = isinstance(answer.value, bool) or answer.value in box.variable.words
        else:
            is_negative = answer.value is not None and answer.value < 0
            either_sign = is_negative and self.variant.may_be_negative(self.name)
            usable = finding.verdict in (Verdict.CORRECT, Verdict.CARRIED) or can_carry(
                box, answer, key, either_sign
            )
        if not usable:
            trail.refused[self.name] = answer.shown
            return
        trail.earlier[self.name] = Earlier(answer.value, answer.shown, is_wrong)
        if self._expected_route and is_wrong and box.kind is Kind.NUMBER and box.points:
            trail.unexplained[self.name] = self._expected_route
        error = self.key.problem.chart_readings.get(self.name)
        is_far = not error or abs(answer.value - key) > OWN_READING * error.around(key)
        if not box.points and is_wrong and finding.verdict is not Verdict.CARRIED and is_far:
            trail.unpaid.add(self.name)


def _incorrect(slip: Slip) -> Finding:
    return Finding(Verdict.INCORRECT, 0, slip.reason, slip.cause)


def _with_deductions(finding: Finding, box: Box, answer: Answer, policy: Policy) -> Finding:
    figures = answer.reading.figures if answer.reading else None
    if answer.lacks_unit:
        share, cause, reason = policy.missing_unit_credit, "missing unit", "it has no unit"
    elif box.figures and figures is not None and figures < box.figures:
        share, cause = _TOO_FEW_FIGURES, "too few figures"
        reason = f"at least {box.figures} significant figures are asked for"
    else:
        return finding
    if share == 1:
        return finding
    lead = "The number is right, but" if finding.verdict is Verdict.CORRECT else f"{finding.reason} However,"
    verdict = Verdict.PARTIAL if share else Verdict.INCORRECT
    return Finding(verdict, finding.credit * share, f"{lead} {reason}.", finding.cause or cause)
