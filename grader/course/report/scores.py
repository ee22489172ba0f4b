"""A class's marks as arrays: a row a student, a column a part."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.course.results import ExamProblem, Question, Results, add_points

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
Flags = NDArray[np.bool_]

# Those marked first are no fair sample: blank answers, for one, wait for nobody.
MOST_PENDING = 0.1


@dataclass(frozen=True)
class Part:
    problem: ExamProblem
    label: str
    questions: tuple[Question, ...]

    @property
    def name(self) -> str:
        return part_name(self.problem, self.label)

    @property
    def dropped(self) -> bool:
        return all(question.dropped for question in self.questions)

    @property
    def points(self) -> float:
        """For a dropped part, what it was worth."""
        return add_points(each.points for each in self.questions if self.dropped or not each.dropped)


def part_name(problem: ExamProblem, label: str) -> str:
    return f"{problem.number}({label})" if label else problem.number


class Scores:
    def __init__(self, results: Results) -> None:
        self.parts = [part for problem in results.problems for part in _parts(problem) if part.points]
        shape = (len(results.scripts), len(self.parts))
        self.earned: Floats = np.zeros(shape)
        self.worth: Floats = np.zeros(shape)  # zero where the part is not on the paper, or is dropped
        self.pending: Flags = np.zeros(shape, dtype=bool)
        self.blank: Flags = np.zeros(shape, dtype=bool)
        for column, part in enumerate(self.parts):
            self._fill(column, part, results)
        self.asked: Flags = self.worth > 0
        self.waiting: Flags = self.pending.sum(axis=0) > MOST_PENDING * self.asked.sum(axis=0)
        self.counted: Flags = self.asked & ~self.pending & ~self.waiting

    def _fill(self, column: int, part: Part, results: Results) -> None:
        names = [question.name for question in part.questions if question.points and not question.dropped]
        for row, script in enumerate(results.scripts):
            if names and (attempt := script.attempts.get(part.problem.id)):
                answers = [attempt.answers[name] for name in names]
                self.earned[row, column] = sum(answer.points for answer in answers)
                self.worth[row, column] = sum(answer.max_points for answer in answers)
                self.pending[row, column] = any(answer.pending for answer in answers)
                self.blank[row, column] = all(a.verdict == "blank" and not a.points for a in answers)

    def columns(self, problems: Iterable[ExamProblem]) -> Flags:
        ids = {problem.id for problem in problems}
        return np.array([part.problem.id in ids for part in self.parts], dtype=bool)

    def share(self, columns: Flags) -> Floats:
        """Each student's share of the decided points in these columns; NaN for one who has none there."""
        counted = self.counted[:, columns]
        earned = (self.earned[:, columns] * counted).sum(axis=1)
        worth = (self.worth[:, columns] * counted).sum(axis=1)
        shares: Floats = np.divide(earned, worth, out=np.full(len(worth), np.nan), where=worth > 0)
        return shares.round(12)


def _parts(problem: ExamProblem) -> list[Part]:
    labels = dict.fromkeys(question.part for question in problem.questions)
    return [Part(problem, label, tuple(q for q in problem.questions if q.part == label)) for label in labels]


def pools_of(results: Results) -> list[list[ExamProblem]]:
    """The problems of one pool share their number on the paper."""
    pools: dict[str, list[ExamProblem]] = {}
    for problem in results.problems:
        if problem.pooled:
            pools.setdefault(problem.number, []).append(problem)
    return list(pools.values())
