"""The classical measures of a test: spread, difficulty, discrimination, reliability and attainment."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from grader.course.report.chance import FALSE_ALARMS
from grader.course.report.scores import Floats, Part, Scores, pools_of
from grader.course.results import ExamProblem, Results

FEWEST_STUDENTS = 10  # for a correlation or a reliability
ATTAINED, NEARLY = 0.7, 0.5
_NO_SPREAD = 1e-9
_Z_95 = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Distribution:
    mean: float
    deviation: float | None
    lowest: float
    lower_quartile: float
    median: float
    upper_quartile: float
    highest: float
    counts: tuple[int, ...]  # in equal bins of the share of the paper's points
    median_share: float


@dataclass(frozen=True)
class Estimate:
    value: float
    low: float  # the 95% interval
    high: float


@dataclass(frozen=True)
class PartMeasures:
    part: Part
    students: int  # whose marks count here
    pending: int
    difficulty: float | None = None  # the mean share of its points
    full_marks: float | None = None
    blank: float | None = None
    discrimination: Estimate | None = None
    backwards: bool = False  # stronger students did worse, beyond chance


@dataclass(frozen=True)
class Reliability:
    alpha: Estimate
    error: float  # the standard error of measurement, in points
    items: int
    students: int


@dataclass(frozen=True)
class Attainment:
    tag: str
    description: str
    problems: tuple[str, ...]  # their numbers
    mean: float | None
    attained: int
    nearly: int
    below: int

    @property
    def students(self) -> int:
        return self.attained + self.nearly + self.below


def distribution(results: Results) -> Distribution | None:
    if not results.scripts:
        return None
    totals = np.array([script.total for script in results.scripts])
    shares = totals / np.array([script.max_points or 1 for script in results.scripts])
    bins = 20 if len(totals) >= 100 and results.max_points >= 40 else 10
    places = np.clip(np.floor(shares * bins + _NO_SPREAD).astype(int), 0, bins - 1)
    lowest, lower, median, upper, highest = np.quantile(totals, [0, 0.25, 0.5, 0.75, 1]).tolist()
    deviation = float(totals.std(ddof=1)) if len(totals) > 1 else None
    counts = tuple(np.bincount(places, minlength=bins).tolist())
    mean, median_share = float(totals.mean()), float(np.median(shares))
    return Distribution(mean, deviation, lowest, lower, median, upper, highest, counts, median_share)


def part_measures(scores: Scores) -> list[PartMeasures]:
    measures, columns = [], np.arange(len(scores.parts))
    for column, part in enumerate(scores.parts):
        counted, pending = scores.counted[:, column], int(scores.pending[:, column].sum())
        if not counted.any():
            measures.append(PartMeasures(part, 0, pending))
            continue
        own, rest = scores.share(columns == column)[counted], scores.share(columns != column)[counted]
        strict = _correlation(own, rest, NormalDist().inv_cdf(1 - FALSE_ALARMS / len(columns)))
        measures.append(
            PartMeasures(
                part,
                len(own),
                pending,
                difficulty=float(own.mean()),
                full_marks=float((own >= 1 - _NO_SPREAD).mean()),
                blank=float(scores.blank[counted, column].mean()),
                discrimination=_correlation(own, rest, _Z_95),
                backwards=strict is not None and strict.high < 0,
            )
        )
    return measures


def _correlation(own: Floats, rest: Floats, z: float) -> Estimate | None:
    """Pearson's r, with Fisher's interval."""
    own, rest = own[~np.isnan(rest)], rest[~np.isnan(rest)]
    if len(own) < FEWEST_STUDENTS or min(own.std(), rest.std()) < _NO_SPREAD:
        return None
    r = float(np.corrcoef(own, rest)[0, 1])
    centre, reach = math.atanh(r * (1 - 1e-15)), z / math.sqrt(len(own) - 3)
    return Estimate(r, math.tanh(centre - reach), math.tanh(centre + reach))


def reliability(results: Results, scores: Scores) -> Reliability | None:
    """Cronbach's alpha, with Bonett's interval. A pool is one item, since nobody has all of its parts."""
    used = scores.counted.any(axis=0)
    columns = np.arange(len(scores.parts))
    items = [columns == column for column, part in enumerate(scores.parts) if not part.problem.pooled]
    items += [scores.columns(pool) for pool in pools_of(results)]
    items = [item & used for item in items if (item & used).any()]
    complete = ~scores.pending[:, used].any(axis=1)
    count, students = len(items), int(complete.sum())
    if count < 2 or students < FEWEST_STUDENTS:
        return None
    table = np.column_stack([scores.earned[:, item].sum(axis=1) for item in items])[complete]
    variance = float(table.sum(axis=1).var(ddof=1))
    if variance < _NO_SPREAD:
        return None
    alpha = min(1.0, count / (count - 1) * (1 - float(table.var(axis=0, ddof=1).sum()) / variance))
    widen = math.exp(_Z_95 * math.sqrt(2 * count / ((count - 1) * (students - 2))))
    estimate = Estimate(alpha, 1 - (1 - alpha) * widen, 1 - (1 - alpha) / widen)
    return Reliability(estimate, math.sqrt(variance * (1 - max(alpha, 0))), count, students)


def outcome_attainment(results: Results, scores: Scores) -> list[Attainment]:
    tags = dict.fromkeys([*results.outcomes, *(tag for each in results.problems for tag in each.outcomes)])
    return [
        _attainment(
            tag, results.outcomes.get(tag, ""), [p for p in results.problems if tag in p.outcomes], scores
        )
        for tag in tags
    ]


def level_attainment(results: Results, scores: Scores) -> list[Attainment]:
    levels = dict.fromkeys(problem.level for problem in results.problems if problem.level)
    return [
        _attainment(level, "", [p for p in results.problems if p.level == level], scores) for level in levels
    ]


def _attainment(tag: str, description: str, problems: list[ExamProblem], scores: Scores) -> Attainment:
    shares = scores.share(scores.columns(problems))
    shares = shares[~np.isnan(shares)]
    attained, below = int((shares >= ATTAINED).sum()), int((shares < NEARLY).sum())
    numbers = tuple(dict.fromkeys(problem.number for problem in problems))
    mean = float(shares.mean()) if len(shares) else None
    return Attainment(tag, description, numbers, mean, attained, len(shares) - attained - below, below)
