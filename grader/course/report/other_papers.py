"""Sheets whose wrong answers are right for someone else's paper, and how often that happens by chance."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grader.course.report.chance import FALSE_ALARMS
from grader.course.report.fits import MATCH, Column, Fits, add_by_pair
from grader.course.report.scores import Flags, Floats, Integers
from grader.course.results import ExamProblem, Question, Results, Script

FEW_VERSIONS = 10  # below this, too few papers can be shuffled
_POSSIBLE = 0.2  # a small class with two problems can give no stronger evidence than this
_BLOCK = 500  # sheets at a time, to bound the memory
_TIE_BREAK = 2**16
_MOST_PROBLEMS = 5  # the evidence of more is not told apart
_FEWEST_IN_ONE_PROBLEM = 3
_MOST_TWINS = 0.05
_SAMPLED_PAPERS = 300


@dataclass(frozen=True)
class Likeness:
    script: Script
    other: Script  # one who sat the paper that it fits
    equally: int  # further papers that fit as well
    questions: tuple[tuple[ExamProblem, Question], ...]  # whose wrong answers fit
    wrong_numbers: int  # on the whole sheet
    chance: float  # see Likenesses


@dataclass(frozen=True)
class Likenesses:
    pairs: int = 0  # of a sheet and another paper; none when nothing could be compared
    # Fits across problems. The chance is that of an honest class showing as much.
    strong: tuple[Likeness, ...] = ()
    possible: tuple[Likeness, ...] = ()
    # Fits within one problem. The chance is that of one sheet, rightly worked from misread givens, fitting.
    weak: tuple[Likeness, ...] = ()
    weak_expected: float = 0.0  # at most, in an honest class
    problems: int = 0


def find_likenesses(results: Results) -> Likenesses:
    fits = Fits(results)
    if not fits.problems:
        return Likenesses()
    across = dict(_across_problems(fits, results.lettered and len(fits.papers) < FEW_VERSIONS))
    strong = tuple(each for each in across.values() if each.chance <= FALSE_ALARMS)
    possible = tuple(each for each in across.values() if each.chance > FALSE_ALARMS)
    weak, expected = _within_problems(fits, set(across))
    pairs = len(fits.scripts) * (len(fits.papers) - 1)
    return Likenesses(pairs, strong, possible, weak, expected, len(fits.problems))


def _across_problems(fits: Fits, few_versions: bool) -> Iterator[tuple[int, Likeness]]:
    sheets, papers = len(fits.scripts), len(fits.papers)
    # A problem counts for two unique fits at most: one misread given can make all its answers fit.
    cap = 2 * round(math.log2(papers))
    top = cap * min(len(fits.problems), _MOST_PROBLEMS)
    best, source, equals = (np.zeros(sheets, dtype=np.intp) for _ in range(3))
    reach = np.zeros((sheets, top + 1))
    for rows in (
        [np.arange(sheets)] if few_versions else np.array_split(np.arange(sheets), 1 + sheets // _BLOCK)
    ):
        weights = [fits.weights(columns, rows) for _, columns in fits.problems]
        capped = [(pairs, np.minimum(bits, cap)) for pairs, bits in weights]
        reach[rows] = (_among_sheets if few_versions else _among_papers)(fits, rows, capped, cap, top)
        ranks = [np.minimum(bits, cap) * _TIE_BREAK + bits for _, bits in weights]
        pairs, totals = add_by_pair(np.concatenate([pairs for pairs, _ in weights]), np.concatenate(ranks))
        np.maximum.at(best, pairs // papers, totals)
        leading = pairs[totals == best[pairs // papers]]
        source[leading // papers] = leading % papers
        np.add.at(equals, leading // papers, 1)
    for row, chance in _beyond_chance(np.minimum(best // _TIE_BREAK, top), np.minimum(reach, 1)):
        yield row, _likeness(fits, fits.problems, row, int(source[row]), int(equals[row]) - 1, chance)


def _beyond_chance(weights: Integers, reach: Floats) -> Iterator[tuple[int, float]]:
    """Simes's test: the sheets expected at a weight over those found there, where that is least.

    Those sheets are then set aside and the rest judged again, so that several do not hide one another.
    """
    remaining, chance = np.ones(len(weights), dtype=bool), 0.0
    while remaining.any():
        found = np.bincount(weights[remaining], minlength=reach.shape[1])[::-1].cumsum()[::-1]
        chances = reach[remaining].sum(axis=0)[found > 0] / found[found > 0]
        if (chance := max(chance, float(chances.min()))) > _POSSIBLE:
            return
        rows = np.flatnonzero(remaining & (weights >= chances.argmin()))
        remaining[rows] = False
        yield from ((row, chance) for row in rows.tolist())


def _among_papers(
    fits: Fits, rows: Integers, weights: Sequence[tuple[Integers, Integers]], cap: int, top: int
) -> Floats:
    """How many papers would reach each weight for each sheet, were each problem's variants dealt out anew."""
    papers = len(fits.papers)
    spreads = []
    for pairs, bits in weights:
        cells = (pairs // papers - rows[0]) * (cap + 1) + bits
        spreads.append(
            np.bincount(cells, minlength=len(rows) * (cap + 1)).reshape(-1, cap + 1) / (papers - 1)
        )
    return (papers - 1) * _tails(spreads, top)


def _among_sheets(
    fits: Fits, rows: Integers, weights: Sequence[tuple[Integers, Integers]], cap: int, top: int
) -> Floats:
    """The same, were each problem's wrong answers dealt out anew among those who erred on that version."""
    papers = len(fits.papers)
    spreads = []
    for (_, columns), (pairs, bits) in zip(fits.problems, weights, strict=True):
        erred = np.any([~np.isnan(column.wrong) for column in columns], axis=0)
        counts = np.zeros((papers, papers, cap + 1))
        np.add.at(counts, (fits.own[pairs // papers], pairs % papers, bits), 1)
        counts /= np.maximum(np.bincount(fits.own[erred], minlength=papers), 1)[:, None, None]
        spreads.append((counts[fits.own] * erred[:, None, None]).reshape(-1, cap + 1))
    tails: Floats = _tails(spreads, top).reshape(len(rows), papers, -1).sum(axis=1)
    return tails


def _tails(spreads: Sequence[Floats], top: int) -> Floats:
    """Row by row, the chance that independent weights add up to at least 0, 1, ... `top`.

    A spread's columns hold the chances of the weights 1, 2, ...; the rest of the time the weight is 0.
    """
    tails = np.zeros((len(spreads[0]), top + 1))
    tails[:, 0] = 1
    for spread in spreads:
        added = tails * np.maximum(1 - spread.sum(axis=1, keepdims=True), 0)
        for weight in np.flatnonzero(spread.any(axis=0)):
            added += spread[:, weight, None] * tails[:, np.maximum(np.arange(top + 1) - weight, 0)]
        tails = added
    return tails


def _within_problems(fits: Fits, listed: set[int]) -> tuple[tuple[Likeness, ...], float]:
    found, expected = [], 0.0
    for problem, columns in fits.problems:
        erred = ~np.isnan([column.wrong for column in columns]).T
        if not (rows := np.flatnonzero(erred.sum(axis=1) >= _FEWEST_IN_ONE_PROBLEM).tolist()):
            continue
        twins = _Twins(columns)
        for row in rows:
            if row in listed or (chance := twins.share(erred[row])) > _MOST_TWINS:
                continue
            expected += chance
            wrong = [column for column, is_wrong in zip(columns, erred[row], strict=True) if is_wrong]
            rarest = min(wrong, key=lambda column: column.count[row])
            papers = rarest.order[rarest.first[row] : rarest.first[row] + rarest.count[row]]
            for column in wrong:
                papers = column.fits(row, papers)
            if len(papers := papers[papers != fits.own[row]]):
                only = [(problem, columns)]
                found.append(_likeness(fits, only, row, int(papers[0]), len(papers) - 1, chance))
    return tuple(sorted(found, key=lambda each: (-len(each.questions), each.chance))), expected


class _Twins:
    """How often one paper's key fits another's in the same columns, judged on a sample of the papers."""

    def __init__(self, columns: Sequence[Column]) -> None:
        keys = np.column_stack([column.keys for column in columns])
        keys = keys[~np.isnan(keys).all(axis=1)]
        self._sampled = min(len(keys), _SAMPLED_PAPERS)
        owners: list[int] = []
        patterns: list[Flags] = []
        for paper, own in enumerate(keys[: self._sampled]):
            close = np.delete(np.abs(keys - own) <= MATCH * np.abs(own), paper, axis=0)
            distinct = {row.tobytes(): row for row in close[close.sum(axis=1) >= _FEWEST_IN_ONE_PROBLEM]}
            owners += [paper] * len(distinct)
            patterns += distinct.values()
        self._owners = np.array(owners, dtype=np.intp)
        self._patterns = np.array(patterns, dtype=bool).reshape(-1, len(columns))

    def share(self, columns: Flags) -> float:
        """One is added, since what the sample does not show can still happen."""
        with_twin = np.unique(self._owners[self._patterns[:, columns].all(axis=1)])
        return (len(with_twin) + 1) / (self._sampled + 1)


def _likeness(
    fits: Fits,
    problems: Sequence[tuple[ExamProblem, list[Column]]],
    row: int,
    paper: int,
    equally: int,
    chance: float,
) -> Likeness:
    questions = tuple(
        (problem, column.question)
        for problem, columns in problems
        for column in columns
        if len(column.fits(row, np.array([paper])))
    )
    wrong = sum(not math.isnan(column.wrong[row]) for _, columns in fits.problems for column in columns)
    return Likeness(fits.scripts[row], fits.papers[paper], equally, questions, wrong, chance)
