"""Finds one rule behind wrong numbers that were worked from different givens."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from grader.course.report.chance import log_binomial_tail
from grader.course.report.scores import Flags, Floats, Integers

FEWEST_AGREEING = 3
_POWERS = (1.0, -1.0, 2.0, -2.0, 0.5, -0.5, 3.0, -3.0)
_COINCIDENCE = 0.01  # the most often that scattered answers may yield a rule of one family
_NARROWEST_SCATTER = 0.4  # unrelated wrong answers are taken to spread over at least ±20%
_CLEARLY_MORE = 1.2  # how many more students a less simple rule must explain
_SAMPLE = 200  # answers that a rule is chosen on; it is then counted on all
_MOST_PAIRED = 12
_NEGATIVE = 1e4  # added to a logarithm, to keep the two signs apart

Powers = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Pattern:
    """answer = key × constant × powers ("ratio"), or key + constant × powers ("difference").

    With "shared", the ratio is the same among those who have the same value of `shared`.
    """

    form: str
    fits: Flags
    constant: float = 1.0
    powers: Powers = ()
    shared: str = ""


@dataclass(frozen=True)
class WrongNumbers:
    values: Floats
    keys: Floats
    givens: Mapping[str, Floats]
    worked: Mapping[str, Floats]  # the key's other values
    drawn: Mapping[str, Sequence[Hashable]]  # whatever several students may have in common
    tolerance: float  # the share by which two who agree may each differ from the rule


def find_pattern(wrong: WrongNumbers) -> Pattern | None:
    """The simplest rule that explains the most answers, unless so wide a search finds as much by chance."""
    best = None
    for pattern in _candidates(wrong) if len(wrong.values) >= FEWEST_AGREEING else ():
        if pattern and (best is None or pattern.fits.sum() > _CLEARLY_MORE * best.fits.sum() + 1):
            best = pattern
            if _CLEARLY_MORE * best.fits.sum() + 1 >= len(wrong.values):
                break
    return best


def _candidates(wrong: WrongNumbers) -> Iterator[Pattern | None]:
    with np.errstate(all="ignore"):
        ratios, differences = _signed_log(wrong.values / wrong.keys), _signed_log(wrong.values - wrong.keys)
    # Any answer far below its key differs from it by about the key, which is no agreement.
    differences[np.abs(wrong.values) < np.abs(wrong.keys) / 3] = np.nan
    logs = {
        name: np.log(np.where(values > 0, values, np.nan))
        for name, values in {**wrong.givens, **wrong.worked}.items()
        if len(np.unique(values[values > 0])) > 1
    }
    paired = [name for name in wrong.givens if name in logs][:_MOST_PAIRED]
    singles: list[Powers] = [((name, power),) for power in _POWERS for name in logs]
    pairs: list[Powers] = [
        ((first, one), (second, other))
        for first, second in combinations(paired, 2)
        for one in (1.0, -1.0)
        for other in (1.0, -1.0)
    ]
    width = 2 * wrong.tolerance
    yield _best_rule("ratio", ratios, [()], logs, width)
    yield _best_rule("difference", differences, [()], logs, width)
    yield _best_rule("ratio", ratios, singles, logs, width)
    yield _best_rule("difference", differences, singles[: len(logs)], logs, width)
    yield _best_rule("ratio", ratios, pairs, logs, width)
    shared = [_shared(name, labels, ratios, width, len(wrong.drawn)) for name, labels in wrong.drawn.items()]
    yield max(filter(None, shared), key=lambda pattern: int(pattern.fits.sum()), default=None)


def _signed_log(values: Floats) -> Floats:
    logs = np.log(np.abs(values)) + _NEGATIVE * (values < 0)
    return np.where(np.isfinite(logs), logs, np.nan)


def _best_rule(
    form: str, target: Floats, rules: Sequence[Powers], logs: Mapping[str, Floats], width: float
) -> Pattern | None:
    def left_by(rule: Powers, rows: Integers | slice) -> Floats:
        return target[rows] - sum(power * logs[name][rows] for name, power in rule)

    if not rules:
        return None
    sample = np.linspace(0, len(target) - 1, min(len(target), _SAMPLE)).astype(np.intp)
    windows = [_fullest_window(left_by(rule, sample), width) for rule in rules]
    most = max(count for count, _ in windows)
    # Several rules can say the same thing; one that needs no constant is the likely original.
    near_best = [at for at, (count, _) in enumerate(windows) if count >= 0.95 * most]
    rule = rules[min(near_best, key=lambda at: abs(windows[at][1] + width / 2) > width)]
    left = left_by(rule, slice(None))
    count, start = _fullest_window(left, width)
    if count < FEWEST_AGREEING:
        return None
    fits = (left >= start) & (left <= start + width)
    centre = float(np.median(left[fits]))
    tail = log_binomial_tail(count - 1, len(left) - 1, _landing_chance(left, fits, centre, width))
    if tail + math.log(len(left) * len(rules)) > math.log(_COINCIDENCE):
        return None
    constant = -math.exp(centre - _NEGATIVE) if centre > _NEGATIVE / 2 else math.exp(min(centre, 700))
    return Pattern(form, fits, constant, rule)


def _fullest_window(values: Floats, width: float) -> tuple[int, float]:
    """How many values the fullest window holds, and where it starts."""
    ordered = np.sort(values[~np.isnan(values)])
    if not len(ordered):
        return 0, 0.0
    counts = ordered.searchsorted(ordered + width, side="right") - np.arange(len(ordered))
    return int(counts.max()), float(ordered[counts.argmax()])


def _landing_chance(values: Floats, fits: Flags, centre: float, width: float) -> float:
    """That an unrelated answer falls in the window, judged by the four windows around it."""
    around = int(((np.abs(values - centre) <= 2.5 * width) & ~fits).sum())
    return max(width / _NARROWEST_SCATTER, around / 4 / len(values))


def _shared(
    name: str, labels: Sequence[Hashable], ratios: Floats, width: float, tried: int
) -> Pattern | None:
    groups: dict[Hashable, list[int]] = {}
    for row, label in enumerate(labels):
        groups.setdefault(label, []).append(row)
    fits, followers, trials, choices = np.zeros(len(ratios), dtype=bool), 0, 0, math.log(tried)
    landing = 0.0
    for rows in (rows for rows in groups.values() if len(rows) > 1):
        own = ratios[rows]
        count, start = _fullest_window(own, width)
        inside = (own >= start) & (own <= start + width)
        landing += (len(rows) - 1) * _landing_chance(own, inside, start + width / 2, width)
        trials, choices = trials + len(rows) - 1, choices + math.log(len(rows))
        if count > 1:
            fits[rows], followers = inside, followers + count - 1
    if len(groups) < 2 or fits.sum() < FEWEST_AGREEING:
        return None
    is_coincidence = log_binomial_tail(followers, trials, landing / trials) + choices > math.log(_COINCIDENCE)
    return None if is_coincidence else Pattern("shared", fits, shared=name)
