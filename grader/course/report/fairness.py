"""Whether the paper that a student happened to get made a difference to the score."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grader.course.report.chance import FALSE_ALARMS
from grader.course.report.scores import Floats, Integers, Scores, pools_of
from grader.course.results import ExamProblem, Results
from grader.notation.printing import format_number

SHUFFLES = 999
SMALLEST_GROUP = 5
GAP_THAT_MATTERS = 0.05
_MOST_VALUES = 8  # a number with more is split into thirds
_MOST_GROUPS = 26
_BATCH = 111

_Labels = Sequence[str | None]  # each student's group; None leaves the student out


@dataclass(frozen=True)
class Group:
    label: str
    students: int
    mean: float  # share of the points
    margin: float  # two standard errors


@dataclass(frozen=True)
class Comparison:
    kind: str  # "version", "pool" or "given"
    problems: tuple[ExamProblem, ...]  # whose score is compared; none for the whole paper
    subject: str  # the given's name, or the title of the one pool problem that is set against the others
    groups: tuple[Group, ...]
    chance: float  # that any comparison in the report is this uneven when papers make no difference

    @property
    def gap(self) -> float:
        return max(group.mean for group in self.groups) - min(group.mean for group in self.groups)

    @property
    def is_real(self) -> bool:
        return self.chance <= FALSE_ALARMS

    @property
    def matters(self) -> bool:
        return self.is_real and self.gap >= GAP_THAT_MATTERS


@dataclass(frozen=True)
class _Split:
    kind: str
    subject: str
    labels: _Labels
    order: Sequence[str] = ()


@dataclass(frozen=True)
class _Family:
    """One score, and the ways of splitting the class that may bear on it."""

    problems: tuple[ExamProblem, ...]
    shares: Floats
    rest: Floats | None  # the score elsewhere, which shows how able each student is
    splits: list[_Split]


def compare_variants(results: Results, scores: Scores) -> list[Comparison]:
    """The least likely first. Westfall and Young's permutation test allows for the number of comparisons."""
    random = np.random.default_rng(0)
    largest, found = np.full(SHUFFLES, -np.inf), []
    for family in _families(results, scores):
        rows = np.flatnonzero(~np.isnan(family.shares))
        shares = family.shares[rows]
        splits = [(split, *_numbered(split, rows)) for split in family.splits]
        splits = [each for each in splits if len(each[1]) > 1]
        if not splits or shares.std() < 1e-9:
            continue
        residuals = _residuals(shares, None if family.rest is None else family.rest[rows])
        members = [np.equal.outer(groups, np.arange(len(names))).astype(float) for _, names, groups in splits]
        observed = _unevenness(residuals[None, :], members)[0]
        for start in range(0, SHUFFLES, _BATCH):
            shuffled = random.permuted(np.tile(residuals, (_BATCH, 1)), axis=1)
            batch = largest[start : start + _BATCH]
            np.maximum(batch, _unevenness(shuffled, members).max(axis=1), out=batch)
        for (split, names, groups), size in zip(splits, observed, strict=True):
            summary = tuple(_group(name, shares[groups == at]) for at, name in enumerate(names))
            found.append((float(size), split, family.problems, summary))
    found.sort(key=lambda each: -each[0])
    return [
        Comparison(split.kind, problems, split.subject, groups, _share_reaching(largest, size))
        for size, split, problems, groups in found
    ]


def _share_reaching(largest: Floats, size: float) -> float:
    return (1 + int((largest >= size - 1e-9).sum())) / (1 + SHUFFLES)


def _group(label: str, shares: Floats) -> Group:
    return Group(label, len(shares), float(shares.mean()), float(2 * shares.std(ddof=1) / len(shares) ** 0.5))


def _residuals(shares: Floats, rest: Floats | None) -> Floats:
    """What the rest of the paper does not predict, scaled to a variance of one."""
    centred = shares - shares.mean()
    if rest is not None and not np.isnan(rest).all():
        ability = np.nan_to_num(rest - np.nanmean(rest))
        if ability.std() > 1e-9:
            centred = centred - ability * (ability @ centred) / (ability @ ability)
    scaled: Floats = centred / max(float(centred.std(ddof=1)), 1e-9)
    return scaled


def _unevenness(residuals: Floats, members: Sequence[Floats]) -> Floats:
    """A row a shuffle, a column a split: the sum of squares between its groups, as a normal score."""
    columns = []
    for member in members:
        sums, sizes = residuals @ member, member.sum(axis=0)
        between = (sums**2 / sizes).sum(axis=1) - sums.sum(axis=1) ** 2 / sizes.sum()
        freedom = len(sizes) - 1
        # Wilson and Hilferty's cube root.
        columns.append((np.cbrt(between / freedom) - 1 + 2 / (9 * freedom)) / (2 / (9 * freedom)) ** 0.5)
    return np.column_stack(columns)


def _numbered(split: _Split, rows: Integers) -> tuple[list[str], Integers]:
    """The groups that are large enough, and each student's place among them, or -1."""
    labels = [split.labels[row] for row in rows.tolist()]
    common = Counter(label for label in labels if label is not None).most_common(_MOST_GROUPS)
    kept = {label for label, count in common if count >= SMALLEST_GROUP}
    names = [label for label in split.order or sorted(kept) if label in kept]
    places: dict[str | None, int] = {name: at for at, name in enumerate(names)}
    return names, np.array([places.get(label, -1) for label in labels], dtype=np.intp)


def _families(results: Results, scores: Scores) -> Iterator[_Family]:
    def family(problems: Sequence[ExamProblem], splits: list[_Split]) -> _Family:
        columns = scores.columns(problems)
        return _Family(tuple(problems), scores.share(columns), scores.share(~columns), splits)

    papers = [script.paper for script in results.scripts]
    if results.lettered and len(papers) >= SMALLEST_GROUP * len(set(papers)) <= SMALLEST_GROUP * _MOST_GROUPS:
        # A version fixes every given and pick at once, so their effects cannot be told apart.
        by_version = [_Split("version", "", papers)]
        yield _Family((), scores.share(scores.columns(results.problems)), None, by_version)
        for problem in results.problems if len(results.problems) > 1 else ():
            yield _Family((problem,), scores.share(scores.columns([problem])), None, by_version)
        return
    for pool in pools_of(results):
        yield family(pool, _by_pick(results, pool))
    for problem in results.problems:
        yield family([problem], list(_by_given(results, problem)))


def _by_pick(results: Results, pool: Sequence[ExamProblem]) -> list[_Split]:
    titles = Counter(problem.title for problem in pool)
    names = {p.id: p.title if titles[p.title] == 1 else p.id for p in pool}
    picks = [[names[id] for id in names if id in script.attempts] for script in results.scripts]
    if all(len(pick) == 1 for pick in picks):
        return [_Split("pool", "", [pick[0] for pick in picks], list(names.values()))]
    return [
        _Split("pool", name, ["with it" if name in pick else "without it" for pick in picks])
        for name in names.values()
    ]


def _by_given(results: Results, problem: ExamProblem) -> Iterator[_Split]:
    attempts = [script.attempts.get(problem.id) for script in results.scripts]
    drawn = [attempt.givens if attempt else {} for attempt in attempts]
    for name in dict.fromkeys(name for givens in drawn for name in givens):
        values = [givens.get(name) for givens in drawn]
        labels = _value_labels([value for value in values if value is not None], problem.units.get(name, ""))
        order = list(dict.fromkeys(labels.values()))
        if len(order) > 1:
            yield _Split("given", name, [None if value is None else labels[value] for value in values], order)


def _value_labels(values: Sequence[float | str], unit: str) -> dict[float | str, str]:
    """Each value's group, in rising order."""
    counts = Counter(values)
    numbers = sorted(value for value in values if not isinstance(value, bool | str))
    if len(numbers) < len(values):
        words = {value: ("no", "yes")[value] if isinstance(value, bool) else str(value) for value in counts}
        common = sorted((value for value in counts if counts[value] >= SMALLEST_GROUP), key=str)
        return {value: words[value] for value in common} | {v: "others" for v in counts if v not in common}
    distinct = list(dict.fromkeys(numbers))
    if len(distinct) <= _MOST_VALUES and min(counts.values()) >= SMALLEST_GROUP:
        ranges = [[value] for value in distinct]
    else:
        # Each value goes whole into the third, or in a small class the half, that holds its middle student.
        pieces, below = (3 if len(numbers) >= 6 * SMALLEST_GROUP else 2), 0
        ranges = [[] for _ in range(pieces)]
        for value in distinct:
            ranges[int(pieces * (below + counts[value] / 2) / len(numbers))].append(value)
            below += counts[value]
    labels: dict[float | str, str] = {}
    for span in filter(None, ranges):
        ends = " to ".join(format_number(end, 8) for end in sorted({span[0], span[-1]}))
        labels |= dict.fromkeys(span, ends + (unit if unit in ("", "°", "%") else f"\xa0{unit}"))
    return labels
