"""Everything that the report says about a class, as numbers."""

from __future__ import annotations

from dataclasses import dataclass

from grader.course.report import measures
from grader.course.report.fairness import Comparison, compare_variants
from grader.course.report.mistakes import CommonMistake, common_mistakes
from grader.course.report.other_papers import Likenesses, find_likenesses
from grader.course.report.scores import Scores
from grader.course.report.wrong_keys import Dispute, disputed_keys
from grader.course.results import Results


@dataclass(frozen=True)
class Analysis:
    results: Results
    totals: measures.Distribution | None
    parts: list[measures.PartMeasures]
    reliability: measures.Reliability | None
    outcomes: list[measures.Attainment]
    levels: list[measures.Attainment]
    mistakes: list[CommonMistake]
    disputes: list[Dispute]
    comparisons: list[Comparison]
    likenesses: Likenesses


def analyse(results: Results) -> Analysis:
    scores = Scores(results)
    return Analysis(
        results,
        measures.distribution(results),
        measures.part_measures(scores),
        measures.reliability(results, scores),
        measures.outcome_attainment(results, scores),
        measures.level_attainment(results, scores),
        common_mistakes(results),
        disputed_keys(results, scores),
        compare_variants(results, scores),
        find_likenesses(results),
    )
