import itertools
import math

import numpy as np
import pytest
from scipy import stats

from grader.course.report.fits import Fits
from grader.course.report.other_papers import find_likenesses
from grader.course.results import Attempt, Results, Script, Student
from tests.course.report.simulated import NAMES, Simulation, marked, problem

ALL = ("p1", "p2", "p3", "p4")


def pairs(likenesses):
    return sorted((each.script.student.id, each.other.paper) for each in likenesses)


@pytest.mark.parametrize("students", [30, 1200])
def test_one_who_copies_two_problems_is_found_with_the_source(students):
    found = find_likenesses(Simulation(students, copies={students - 1: (4, ("p1", "p3"))}).results())
    assert pairs(found.strong) == [(f"s{students - 1}", "s4")]
    assert [question.problem for _, question in found.strong[0].questions] == ["p1"] * 3 + ["p3"] * 3


def test_those_who_copy_more_do_not_hide_one_who_copies_less():
    copies = {0: (9, ALL), 1: (9, ALL), 2: (3, ALL), 3: (2, ALL), 5: (6, ALL[:2])}
    found = find_likenesses(Simulation(40, copies=copies).results())
    assert pairs(found.strong) == [("s0", "s9"), ("s1", "s9"), ("s2", "s3"), ("s3", "s2"), ("s5", "s6")]


def test_answers_entered_one_row_too_low_are_all_found():
    copies = {number: (number - 1, ALL[:2]) for number in range(1, 40)}
    found = find_likenesses(Simulation(40, problems=(problem(1), problem(2)), copies=copies).results())
    assert pairs(found.strong) == sorted((f"s{number}", f"s{number - 1}") for number in copies)


def test_a_small_class_with_two_problems_gives_only_a_possibility():
    found = find_likenesses(Simulation(10, problems=(problem(1), problem(2)), copies={0: (1, ALL)}).results())
    assert (pairs(found.strong), pairs(found.possible)) == ([], [("s0", "s1")])
    assert found.possible[0].chance == pytest.approx(1 / 9)


def test_a_sheet_entered_under_the_wrong_version_is_found():
    found = find_likenesses(Simulation(60, versions="ABC", copies={0: (2, ALL)}).results())
    assert pairs(found.strong) == [("s0", "C")]


def test_a_fit_in_one_problem_is_never_more_than_weak():
    found = find_likenesses(Simulation(40, copies={0: (1, ("p2",))}).results())
    assert (pairs(found.strong), pairs(found.weak)) == ([], [("s0", "s1")])


def test_the_chance_is_that_of_dealing_the_variants_out_in_every_way():
    # Six papers with keys far apart. The first sheet holds the second paper's answers to three problems.
    problems = tuple(problem(number) for number in (1, 2, 3))

    def script(number):
        answers = {name: marked(2.0 ** (number or 1), 2.0**number) for name in NAMES}
        return Script(
            Student(f"s{number}"), f"s{number}", {each.id: Attempt(answers, {}) for each in problems}
        )

    (found,) = find_likenesses(Results("", problems, tuple(map(script, range(6))))).strong
    deals = list(itertools.product(itertools.permutations(range(5)), repeat=2))
    assert found.chance == pytest.approx(
        sum(second[0] == third[0] == 0 for second, third in deals) / len(deals)
    )


def test_sorting_finds_the_fits_that_trying_every_pair_does():
    results = Simulation(60, choices=6, key=lambda id, givens, right: right | {"y": -right["y"]}).results()
    fits = Fits(results)
    expected = {}
    for question, (row, script) in itertools.product(
        results.problems[0].questions, enumerate(results.scripts)
    ):
        if (answer := script.answer(question)).verdict == "incorrect":
            keys = [other.answer(question).key_value for other in results.scripts]
            near = [at for at, key in enumerate(keys) if abs(key / answer.value - 1) <= 0.006]
            for at in near if len(near) <= 15 else ():
                expected[row * 60 + at] = expected.get(row * 60 + at, 0) + round(math.log2(60 / len(near)))
    assert expected
    assert dict(zip(*fits.weights(fits.problems[0][1], np.arange(60)), strict=True)) == expected


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"choices": 3},
        {"choices": 7},
        {"versions": "AB", "choices": 3},
        {"versions": "ABCDEFGHIJKL", "choices": 4},
    ],
    ids=["own numbers", "many share values", "some share values", "two versions", "twelve versions"],
)
def test_honest_classes_raise_no_more_false_alarms_than_stated(options):
    found = [find_likenesses(Simulation(48, seed, **options).results()) for seed in range(60)]
    assert sum(bool(each.strong) for each in found) <= stats.binom.ppf(0.95, 60, 0.05)
    assert sum(bool(each.strong or each.possible) for each in found) <= stats.binom.ppf(0.95, 60, 0.2)
    expected = sum(each.weak_expected for each in found)
    assert sum(len(each.weak) for each in found) <= stats.poisson.ppf(0.99, expected)


def test_papers_that_are_all_alike_are_not_compared():
    assert find_likenesses(Simulation(20, choices=1).results()).pairs == 0
