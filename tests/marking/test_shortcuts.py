"""Each quick way gives exactly what the long way does."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.marking import bands
from grader.marking.variant import make_variant
from grader.notation import tokens
from grader.notation.typed import ReadError, tidy
from grader.problem.library import Library
from grader.problem.run import Step
from grader.problem.steps.solve import Solve

BANK = Library()
PROBLEMS = ("springs/compression-fatigue", "bearings/ball-selection", "journal/clearance-pressure")


def bands_of(problem_id):
    variants = (make_variant(BANK, problem_id, seed) for seed in range(10))
    return [(each.key.values, [each.band(name) for name in each.problem.boxes]) for each in variants]


@pytest.mark.parametrize("problem_id", PROBLEMS)
def test_bands_are_those_of_whole_runs_of_every_step(problem_id, monkeypatch):
    quick = bands_of(problem_id)
    monkeypatch.setattr(Solve, "execute", Step.execute)
    monkeypatch.setattr(bands, "_steps_to_choices", lambda problem, name, new: problem.plan((name,), new))
    assert bands_of(problem_id) == quick


PIECES = ["x", "2", "10", "000", "1/2", " ", " - ", "+", "-", "*", "/", "^", "(", ")", ".", ",", "e", "max"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join))
def test_lone_signs_and_digits_are_cut_as_the_whole_lexer_cuts_them(text):
    def cut():
        try:
            return tokens.Lexer(tidy(text), frozenset("x"), False, ".").tokens()
        except ReadError as error:
            return str(error)

    quick = cut()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tokens, "_LONE_SIGN", re.compile("(?!)"))
        patch.setattr(tokens, "_LONE_DIGITS", re.compile("(?!)"))
        assert cut() == quick
