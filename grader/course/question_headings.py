"""Which question a heading of an answer sheet means, and the unit that it may add."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence

from grader.course.results import Question
from grader.errors import did_you_mean
from grader.notation.quantities import ReadError, read_quantity

_UNIT_ENDINGS = (
    re.compile(r"(.+?) ?\[(?:in (?=\S))?(.+)\]"),
    re.compile(r"(.+?) ?\((?:in (?=\S))?(.+)\)"),
    re.compile(r"(.+?)(?: in |, | / )(.+)"),
)
# Each is more forgiving than the one before, which is tried first: D and d may both be questions.
_FORMS: tuple[Callable[[str], str], ...] = (
    lambda text: text,
    lambda text: re.sub(r"[\W_]", "", text),
    lambda text: re.sub(r"[\W_]", "", text).lower(),
)


class QuestionHeadings:
    """Knows `gears/idler-train:F`, `idler-train:F` and `F`, with or without a unit or a form's wording."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self._columns = {question.column: question for question in questions}
        self._spellings: list[dict[str, list[Question]]] = [{} for _ in _FORMS]
        self._seen: dict[str, tuple[list[Question], str]] = {}
        for question in questions:
            alone = sum(other.problem == question.problem for other in questions) == 1
            names = [question.column, question.column.rpartition("/")[2], question.name]
            for form, known in zip(_FORMS, self._spellings, strict=True):
                for name in {form(name) for name in names + [question.problem] * alone}:
                    known.setdefault(name, []).append(question)

    def find(self, heading: str) -> tuple[list[Question], str]:
        """Every question that the heading may mean, and its unit or ""."""
        if heading not in self._seen:
            meanings = self._meanings(" ".join(heading[:500].split()))
            self._seen[heading] = next(((found, unit) for found, unit in meanings if found), ([], ""))
        return self._seen[heading]

    def suggest(self, heading: str) -> str:
        return did_you_mean(heading, self._columns)

    def _meanings(self, heading: str) -> Iterator[tuple[list[Question], str]]:
        splits = [found for ending in _UNIT_ENDINGS if (found := ending.fullmatch(heading))]
        # "F (e)" must not lose its brackets and pass for F_e, so a unit is looked for first.
        for split in splits:
            if (named := self._named(split[1])) and is_unit(split[2]):
                yield named, split[2]
        yield self._named(heading), ""
        mentioned = [
            self._columns[word] for word in re.findall(r"[\w/.-]+:\w+", heading) if word in self._columns
        ]
        if mentioned:
            last = re.search(r"\[([^\[\]]+)\]$|\(([^()]+)\)$", heading)
            unit = (last[1] or last[2]).removeprefix("in ") if last else ""
            yield mentioned, unit if is_unit(unit) else ""

    def _named(self, text: str) -> list[Question]:
        text = unicodedata.normalize("NFKC", text)
        for form, known in zip(_FORMS, self._spellings, strict=True):
            if form(text) in known:
                return known[form(text)]
        return []


def is_unit(text: str) -> bool:
    try:
        return bool(text) and read_quantity(with_unit("1", text)).unit is not None
    except ReadError:
        return False


def with_unit(number: str, unit: str) -> str:
    return f"{number} {unit.removeprefix('1') if unit.startswith('1/') else unit}"


def lacks_unit(typed: str, decimal_mark: str) -> bool:
    try:
        return read_quantity(typed, decimal_mark=decimal_mark).unit is None
    except ReadError:
        return False
