"""Each quick way gives exactly what the long way does."""

import pytest

from grader.marking import bands
from grader.marking.variant import make_variant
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
    monkeypatch.setattr(bands, "_up_to_last_choice", lambda problem, name, new: problem.plan((name,), new))
    assert bands_of(problem_id) == quick
