"""One problem's marks as plain data, and a person's scores laid over them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from grader.course.results import RUBRIC_KINDS, Answer, Attempt, ExamProblem, Override, Question, Script
from grader.course.spreadsheets.cells import damage
from grader.marking.variant import Variant
from grader.marking.verdicts import Verdict
from grader.problem.parts import Kind
from grader.problem.text import plain

_NUMBERS = (Kind.NUMBER, Kind.COUNT, Kind.DESIGN)
# A band takes many runs of the solution, and the marker has found it only for these.
_MISSED = (Verdict.INCORRECT, Verdict.PARTIAL, Verdict.CARRIED)


def mark_attempt(variant: Variant, problem: ExamProblem, answers: Mapping[str, str]) -> Attempt:
    typed = {question.name: answers.get(question.column, "") for question in problem.questions}
    damaged = {q.name: damage(typed[q.name]) for q in problem.questions if q.kind not in RUBRIC_KINDS}
    marks = variant.mark({name: text for name, text in typed.items() if not damaged.get(name)})
    marked = {}
    for question in problem.questions:
        name, mark = question.name, marks[question.name]
        right = variant.key.values[name] if question.kind in _NUMBERS else None
        verdict, feedback, reason = mark.verdict, mark.feedback, mark.reason
        if damaged.get(name):
            verdict = Verdict.REVIEW
            feedback = reason = f"A spreadsheet seems to have turned this answer into {damaged[name]}."
        marked[name] = Answer(
            typed=typed[name],
            verdict=verdict.value,
            marker_points=mark.points,
            worth=mark.max_points,
            feedback=feedback,
            read_as=mark.read_as,
            cause=mark.cause,
            value=mark.value,
            key=_rubric(variant, name) if question.kind in RUBRIC_KINDS else variant.key_answer(name),
            key_value=float(right) if isinstance(right, int | float) else None,
            accepted=variant.band(name).intervals if right is not None and verdict in _MISSED else (),
            dropped=question.dropped,
            reason=reason,
            picked=_picked(variant, question, mark.read_as.split(", ")) if mark.read_as else (),
        )
    givens = {name: shown.value for name, shown in variant.shown.items()}
    values = variant.key.values.items()
    worked = {
        name: float(value) for name, value in values if type(value) in (int, float) and name not in givens
    }
    return Attempt(marked, givens, worked)


def _picked(variant: Variant, question: Question, labels: list[str]) -> tuple[str, ...]:
    if question.kind == Kind.SELECT_ALL:
        return tuple(
            sorted(plain(each.text) for each in variant.options(question.name) if each.letter in labels)
        )
    if question.kind == Kind.CALLOUT:
        return tuple(sorted(name for name, number in variant.callouts.items() if str(number) in labels))
    return ()


def _rubric(variant: Variant, name: str) -> str:
    box = variant.problem.boxes[name]
    scale = variant.points_for(name) / (box.points or 1)
    return " ".join(f"{plain(variant.text(line.text))} ({line.points * scale:.3g})" for line in box.rubric)


def with_overrides(script: Script, overrides: Mapping[str, Override]) -> Script:
    """`overrides` goes by column name, PROBLEM_ID:ANSWER."""
    if not overrides:
        return script
    attempts = {}
    for problem_id, attempt in script.attempts.items():
        answers = {
            name: replace(answer, override=overrides.get(f"{problem_id}:{name}", answer.override))
            for name, answer in attempt.answers.items()
        }
        attempts[problem_id] = replace(attempt, answers=answers)
    return replace(script, attempts=attempts)
