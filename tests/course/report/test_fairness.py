import numpy as np
import pytest
from scipy import stats

from grader.course.report.fairness import compare_variants
from grader.course.report.scores import Scores
from grader.course.report.wording import comparison_summary
from tests.course.report.simulated import Simulation, from_table, problem

POOL = (problem(1), problem(2), problem(3, "easy", pooled=True), problem(3, "hard", pooled=True))


def compared(results):
    return compare_variants(results, Scores(results))


def uneven(simulation):
    found = [each for each in compared(simulation.results()) if each.matters]
    return [(each.kind, [problem.id for problem in each.problems], each.subject) for each in found]


def test_a_harder_range_of_one_given_is_found():
    simulation = Simulation(300, handicap=lambda id, givens, paper: 1.5 * (id == "p2" and givens["a"] > 20))
    assert uneven(simulation)[0] == ("given", ["p2"], "a")
    groups = compared(simulation.results())[0].groups
    assert groups[0].label.startswith("8 to ") and groups[2].label.endswith(" to 27\xa0mm")
    assert groups[2].mean < groups[0].mean - 0.15


def test_a_harder_pick_from_a_pool_is_found():
    simulation = Simulation(150, problems=POOL, handicap=lambda id, givens, paper: 1.5 * (id == "hard"))
    assert uneven(simulation) == [("pool", ["easy", "hard"], "")]


def test_a_harder_problem_is_found_where_two_of_three_are_picked():
    marks = [[4 + n % 5, 5 + n % 4, 1 + n % 2] for n in range(60)]
    rows = [[None if at == n % 3 else mark for at, mark in enumerate(row)] for n, row in enumerate(marks)]
    first = compared(from_table(rows, [10] * 3, [{"number": "1–2", "pooled": True}] * 3))[0]
    assert (first.subject, first.matters) == ("Title p2", True)
    # With it: (6 + 1.5 + 6.5 + 1.5) / 40. Without it: (6 + 6.5) / 20.
    assert [group.mean for group in first.groups] == pytest.approx([15.5 / 40, 12.5 / 20])
    assert comparison_summary(first).startswith("Students scored 39% with it and 6")


def test_a_harder_version_is_found_and_no_given_is_blamed():
    found = uneven(Simulation(120, versions="ABC", handicap=lambda id, givens, paper: 1.5 * (paper == "B")))
    assert ("version", [], "") in found
    assert {kind for kind, _, _ in found} == {"version"}


@pytest.mark.parametrize("seed", range(3))
def test_one_comparison_agrees_with_an_analysis_of_variance(seed):
    results = Simulation(150, seed, (problem(1),), versions="ABC").results()
    shares = [[script.total / 6 for script in results.scripts if script.paper == paper] for paper in "ABC"]
    (found,) = compared(results)
    assert found.chance == pytest.approx(stats.f_oneway(*shares).pvalue, abs=0.05)
    assert [group.mean for group in found.groups] == pytest.approx(np.mean(shares, axis=1))
    assert [group.margin for group in found.groups] == pytest.approx(2 * stats.sem(shares, axis=1))


@pytest.mark.parametrize("options", [{"problems": POOL}, {"versions": "ABCD"}])
def test_even_papers_raise_no_more_false_alarms_than_stated(options):
    chances = [compared(Simulation(40, seed, **options).results())[0].chance for seed in range(60)]
    # The chance is right at every level, and the larger levels are the ones that few classes can check.
    for level in (0.05, 0.25, 0.5):
        assert sum(chance <= level for chance in chances) <= stats.binom.ppf(0.99, 60, level)


def test_a_small_class_is_not_compared():
    assert compared(Simulation(9).results()) == []
