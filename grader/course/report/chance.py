"""How often chance alone would do as much."""

from __future__ import annotations

import math
from statistics import NormalDist

import numpy as np

from grader.course.report.scores import Floats

FALSE_ALARMS = 0.05  # the share of reports in which each search may raise one


def log_binomial_tail(successes: int, trials: int, probability: float) -> float:
    """The logarithm of the chance of at least this many successes."""
    if successes <= 0:
        return 0.0
    factorials = np.concatenate([[0.0], np.log(np.arange(1, trials + 1)).cumsum()])
    counts = np.arange(successes, trials + 1)
    ways = factorials[trials] - factorials[counts] - factorials[trials - counts]
    terms = ways + counts * math.log(probability) + (trials - counts) * math.log1p(-probability)
    return float(np.logaddexp.reduce(terms))


def rank_sum_tail(higher: Floats, lower: Floats) -> float:
    """Mann and Whitney's one-sided test, by the normal approximation corrected for ties and continuity."""
    _, places, ties = np.unique(np.concatenate([higher, lower]), return_inverse=True, return_counts=True)
    first, second, total = len(higher), len(lower), len(places)
    if not first or not second or len(ties) < 2:
        return 1.0
    ranks = (ties.cumsum() - (ties - 1) / 2)[places]
    excess = ranks[:first].sum() - first * (total + 1) / 2
    tied = float((ties.astype(float) ** 3 - ties).sum()) / (total * (total - 1))
    return NormalDist().cdf(-(excess - 0.5) / math.sqrt(first * second * (total + 1 - tied) / 12))
