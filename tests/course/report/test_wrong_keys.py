import math
import random
from dataclasses import replace

import pytest

from grader.course.report.scores import Scores
from grader.course.report.wording import dispute_summary
from grader.course.report.wrong_keys import disputed_keys
from grader.course.results import Answer
from tests.course.report.simulated import Simulation, from_table, problem

TWO = (problem(1), problem(2))


def disputes(results):
    return disputed_keys(results, Scores(results))


def with_key(wrong, students=60, **options):
    def key(id, givens, right):
        return right | {"z": wrong(right["z"], **givens)} if id == "p2" else right

    return Simulation(students, problems=TWO, key=key, **options).results()


@pytest.mark.parametrize(
    ("wrong", "rule"),
    [
        (lambda z, a, b, c: z * 8, "the key ÷ 8"),
        (lambda z, a, b, c: z / math.tau, "the key × 2π"),
        (lambda z, a, b, c: -z, "the key, with the opposite sign"),
        (lambda z, a, b, c: z / a, "the key × a (a in mm)"),
        (lambda z, a, b, c: z * c**2 / 3, "the key ÷ c² × 3"),
        (lambda z, a, b, c: z * a / c, "the key ÷ a × c (a in mm)"),
        (lambda z, a, b, c: z * math.hypot(a, c) ** 0.5, "the key ÷ √w"),
        (lambda z, a, b, c: z - 2730, "the key + 2730"),
        (lambda z, a, b, c: z + 500 * c, "the key − 500 × c"),
    ],
)
def test_a_wrong_key_is_found_with_its_rule(wrong, rule):
    (found,) = disputes(with_key(wrong))
    assert (found.question.column, found.outnumber) == ("p2:z", True)
    assert dispute_summary(found).endswith(f"agree on something else: {rule}.")


def test_a_key_that_is_wrong_in_any_function_of_one_given():
    (found,) = disputes(with_key(lambda z, a, b, c: z * (3 + math.sin(c)), 120, choices=5))
    assert dispute_summary(found).endswith("those with the same c are off by the same factor.")


def test_a_key_that_is_wrong_in_no_simple_way():
    def wrong(z, a, b, c):
        return z * random.Random(f"{a} {b} {c}").uniform(3, 6)

    (alone,) = disputes(with_key(wrong))
    assert alone.urgent and dispute_summary(alone).endswith(
        "none matches the key. The others show no common method."
    )
    (shared,) = disputes(with_key(wrong, versions="ABCDEF"))
    assert shared.outnumber and shared.pattern.form == "shared"


def test_a_wrong_key_is_found_in_a_class_of_eight():
    (found,) = disputes(with_key(lambda z, a, b, c: z * 8, 8))
    assert found.urgent and found.pattern.constant == pytest.approx(1 / 8, rel=0.002)


def test_a_minority_of_strong_students_against_the_key():
    right, other = Answer("a", "correct", 1, 1), Answer("b", "incorrect", 0, 1, cause="It doubles.")
    kinds = [{}, {"kind": "one-of"}]
    (found,) = disputes(from_table([[n, other if n >= 28 else right] for n in range(40)], [40, 1], kinds))[
        -1:
    ]
    assert (found.stronger, found.outnumber, found.common) == (True, False, "Chose “It doubles”.")
    weak = from_table([[n, other if n < 12 else right] for n in range(40)], [40, 1], kinds)
    assert [each for each in disputes(weak) if each.problem.id == "p1"] == []


def test_a_missing_unit_or_a_carried_slip_is_no_quarrel_with_the_key():
    for answer in (Answer("4", "partial", 1, 2, cause="missing unit"), Answer("8 m", "carried", 2, 2)):
        assert disputes(from_table([[answer]] * 30, [2])) == []


def test_a_dropped_question_is_let_be():
    results = with_key(lambda z, a, b, c: z * 8)
    dropped = replace(TWO[1], questions=tuple(replace(each, dropped=True) for each in TWO[1].questions))
    assert disputes(replace(results, problems=(TWO[0], dropped))) == []


def test_right_keys_raise_no_more_false_alarms_than_stated():
    # A hard paper: the commonest slip is nearly as popular as the right answer.
    classes = (Simulation(30, seed, TWO, handicap=lambda *_: 2.2).results() for seed in range(40))
    assert sum(any(each.outnumber or each.stronger for each in disputes(one)) for one in classes) <= 2
