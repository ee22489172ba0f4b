"""Many variants of a bank problem, drawn once for all the tests that look at them."""

from functools import cache

import grader
from tests.bank.work import Work

SEEDS = 1200


@cache
def variants(problem_id, units=None):
    problem = grader.load_problem(problem_id)
    return [problem.variant(seed, {"units": units} if units else None) for seed in range(SEEDS)]


def values(variant):
    return {name: each.value for name, each in variant.values.items()}


def by_hand(solver, givens, work=None, **options):
    work = work or Work()
    solver(givens, work, **options)
    return work.results


def distinct(drawn, names):
    return len({tuple(variant.values[name].value for name in names) for variant in drawn})


def share_of_yes(drawn, name):
    return sum(variant.values[name].value for variant in drawn) / len(drawn)


def typed(variant, results, names):
    """The results as a student would put them in these boxes."""

    def text(name):
        value = results[name]
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value:.5g} {variant.values[name].unit}"

    return {name: text(name) for name in names}


def marks_lost(variant, answers):
    marks = variant.mark(answers)
    return {name: marks[name] for name in answers if marks[name].points < marks[name].max_points}


class Slip(Work):
    """A solver who gets one value wrong, and everything else right."""

    def __init__(self, name, wrong):
        super().__init__()
        self.name, self.wrong = name, wrong

    def value(self, name, value):
        return super().value(name, self.wrong if name == self.name else value)

    exact = value
