"""Marks an answer that the steps work out: a number, a count, a size, a yes or no, or a pick."""

from __future__ import annotations

from typing import TYPE_CHECKING

from grader.marking.answers import Answer, other_readings
from grader.marking.bands import Band, describe_band, full_band, tolerance_band
from grader.marking.declared import carried, charge, mistaken_routes
from grader.marking.diagnosis import Slip, recognise, wrong_dimension
from grader.marking.follow_through import PLAUSIBLE_FACTOR, Earlier, Followed, Trail, can_carry
from grader.marking.hidden_slips import implied_values
from grader.marking.marks import Finding, listed
from grader.marking.routes import Route
from grader.marking.verdicts import Verdict
from grader.notation.printing import format_quantity
from grader.problem.parts import Box, Kind
from grader.problem.steps.sizes import Choose

if TYPE_CHECKING:
    from grader.marking.variant import Variant

# A reading in a box with no points counts as the student's own within this many of the chart's errors.
OWN_READING = 5
_LIMIT_ROUNDING = 0.005
_TOO_FEW_FIGURES = 0.5
_SLIP_MATCH = 0.012
_CORRECT = Finding(Verdict.CORRECT, 1, "Correct.")


def band_on(route: Route, box: Box) -> Band:
    if box.kind is not Kind.DESIGN:
        return full_band(route, box)
    steps = (step for outer in route.problem.steps for step in outer.taken(route.run))
    choice = next((step for step in steps if isinstance(step, Choose) and box.name in step.outputs), None)
    if choice is None:
        return full_band(route, box)
    low, high = choice.limits(route.values)
    # The limits come from values that the student may have rounded.
    slack = _LIMIT_ROUNDING * bool(route.sources(box.name))
    return Band(((low - slack * abs(low), high + slack * abs(high)),))


class WorkedMarker:
    """One answer's way to a verdict: the key, the student's own numbers, declared mistakes, common slips."""

    def __init__(self, variant: Variant, box: Box, answer: Answer, trail: Trail) -> None:
        self.variant, self.box, self.answer, self.trail = variant, box, answer, trail
        self.name, self.key = box.name, variant.key
        self._expected_route: Route | None = None  # set when earlier answers do not explain this one

    def mark(self) -> Finding:
        finding = _CORRECT if self._is_within_tolerance() else self._judge()
        self._remember(finding)
        return self._with_deductions(finding) if finding.credit else finding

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
            if self._is_in(tolerance_band(self.key, self.box), self.key) or self._is_in(
                self.variant.band(self.name), self.key
            ):
                return _CORRECT
        followed, failed = self.trail.routes((self.name,))
        own = followed[0].route if followed and not failed else None
        earned = [each for each in followed if not self._makes_it_trivial(each)]
        for self.answer in readings:
            if finding := self._follow(earned):
                return finding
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
        return Finding(Verdict.INCORRECT, 0, self._unexplained(followed[0] if own else None))

    def _is_in(self, band: Band, route: Route) -> bool:
        box, value, result = self.box, self.answer.value, route.values[self.name]
        if isinstance(value, bool | str):
            return value in band
        if value == 0 and result != 0 and route is not self.key and not box.unit.offset:
            return False
        if box.kind is Kind.DESIGN and isinstance(result, int) and value != round(value):
            return False
        if box.modulo:
            value -= box.modulo * round((value - result) / box.modulo)
        return value in band or abs(value - result) < self.answer.slack

    def _makes_it_trivial(self, followed: Followed) -> bool:
        """Whether the student's numbers cancel, as when a given is copied so that a difference is zero."""
        key, result = self.key.values[self.name], followed.route.values[self.name]
        if (
            isinstance(result, bool | str)
            or self.box.unit.offset
            or abs(result) >= abs(key) / PLAUSIBLE_FACTOR
        ):
            return False
        wrong = [
            name for name, each in followed.used.items() if each.is_wrong and isinstance(each.value, float)
        ]
        moved = (
            followed.route.branch((self.name,), {name: 1.01 * followed.used[name].value}) for name in wrong
        )
        return any(route and abs(route.values[self.name]) > 10 * abs(result) for route in moved)

    def _first_fit(self, routes: list[Route]) -> int | None:
        for band in (tolerance_band, band_on):
            for index, route in enumerate(routes):
                if self._is_in(band(route, self.box), route):
                    return index
        return None

    def _follow(self, followed: list[Followed]) -> Finding | None:
        # Routes from right answers alone come first: they need no allowance at all.
        for group in (
            [each for each in followed if not each.is_wrong],
            [each for each in followed if each.is_wrong],
        ):
            index = self._first_fit([each.route for each in group])
            if index is None:
                continue
            source = group[index].describe()
            if not group[index].is_wrong:
                return Finding(Verdict.CORRECT, 1, f"Correct for {source}.")
            if unpaid := self.trail.unpaid.intersection(group[index].used):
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
        candidates = [(mistake, route) for mistake, route in routes if self._is_in_reach(route)]
        index = self._first_fit([route for _, route in candidates])
        return None if index is None else charge(self.variant, self.box, self.trail, *candidates[index])

    def _is_in_reach(self, route: Route) -> bool:
        """Spares working out the band of a mistake whose result is nowhere near the answer."""
        key, result = self.key.values[self.name], route.values[self.name]
        if isinstance(result, bool | str) or not key or self.box.kind is Kind.DESIGN:
            return True
        widest = max(
            abs(edge - key) for interval in self.variant.band(self.name).intervals for edge in interval
        )
        return bool(
            abs(self.answer.value - result)
            <= 3 * widest * max(1, abs(result / key)) + 0.03 * abs(result) + (self.box.kind is Kind.COUNT)
        )

    def _hidden_slip(self, own: Route) -> Finding | None:
        if isinstance(self.answer.value, bool | str):
            return None
        for implied in implied_values(self.trail, self.name, own, self.variant.may_be_negative):
            if (
                implied.spans(self.name, self.answer.value)
                or self._first_fit([implied.routes[0]]) is not None
            ):
                shown = format_quantity(implied.value, self.key.problem.variables[implied.name].unit, 3)
                self.trail.earlier[implied.name] = Earlier(implied.value, shown, True)
                del self.trail.unexplained[implied.shown_by]
                how = f"This and your {implied.shown_by} both follow from {implied.name} = {shown}"
                return carried(self.variant, self.box, how)
        return None

    def _common_slip(self, own: Route | None) -> Finding | None:
        if isinstance(self.answer.value, bool | str):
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

    def _with_deductions(self, finding: Finding) -> Finding:
        reading, wanted = self.answer.reading, self.box.figures
        if self.answer.lacks_unit:
            share, reason, cause = self.variant.policy.missing_unit_credit, "it has no unit", "missing unit"
        elif reading and wanted and reading.figures is not None and reading.figures < wanted:
            share, reason, cause = (
                _TOO_FEW_FIGURES,
                f"at least {wanted} significant figures are asked for",
                "too few figures",
            )
        else:
            return finding
        if share == 1:
            return finding
        said = (
            f"The number is right, but {reason}."
            if finding.verdict is Verdict.CORRECT
            else f"{finding.reason} However, {reason}."
        )
        return Finding(
            Verdict.PARTIAL if share else Verdict.INCORRECT,
            finding.credit * share,
            said,
            finding.cause or cause,
        )

    def _remember(self, finding: Finding) -> None:
        box, answer, trail = self.box, self.answer, self.trail
        assert box.variable
        if box.variable.is_given:
            return
        key, is_wrong = self.key.values[self.name], finding.verdict is not Verdict.CORRECT
        if isinstance(answer.value, bool | str):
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


def expected_text(variant: Variant, box: Box) -> str:
    band, key = variant.band(box.name), variant.shown_value(box.name)
    if box.kind is Kind.DESIGN:
        return f"Any value from {describe_band(band, box)} is accepted."

    return f"The key has {key}" + (f" and accepts {describe_band(band, box)}." if band.is_range else ".")
