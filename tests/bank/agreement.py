"""Holds a bank problem's keys against a hand solution, and its marks against hand-worked answers."""

from collections import Counter
from math import isclose

import grader
from tests.bank.drawn import by_hand, values, variants


def assert_agrees(solver, drawn, givens, rel=1e-9, **options):
    """The solver sees the named givens only."""
    for key in map(values, drawn):
        for name, found in by_hand(solver, {each: key[each] for each in givens}, **options).items():
            agrees = key[name] == found if isinstance(found, str) else isclose(key[name], found, rel_tol=rel)
            assert agrees, f"{name} is {found} by hand, but the key has {key}"


def shares(problem, outcome):
    counts = Counter(outcome(values(variant)) for variant in variants(problem))
    return {each: count / counts.total() for each, count in counts.items()}


def marked(problem, answers, **pins):
    """The marks for these answers at the reference givens."""
    marks = grader.load_problem(problem).variant(pin=pins).mark(answers)
    return {name: marks[name] for name in answers}


def verdicts(problem, answers, **pins):
    return [mark.verdict for mark in marked(problem, answers, **pins).values()]
