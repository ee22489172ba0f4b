"""The paper must show all that the solution needs, and no answer.

Both are tested the same way: change one value, and see whether the paper reads differently.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from grader.course.checks.findings import Code, Finding
from grader.course.checks.sample import Sample
from grader.course.checks.wording import (
    names_on_paper,
    names_used,
    paper_templates,
    table_prose,
    unconditional_fields,
)
from grader.documents.pictures import draw_figure
from grader.errors import GraderError
from grader.marking.options import is_right, offers_in
from grader.marking.variant import Variant
from grader.notation.evaluate import NO_VALUE, Values
from grader.problem.conditions import order
from grader.problem.drawing import givens_of, solve
from grader.problem.steps.lookup import LookUp
from grader.problem.text import Shown, plain, render_prose
from grader.problem.variables import Type, Variable

_MOST_ALTERNATIVES = 4
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)*)(?:\s*(?:×|e)\s*(?:10\^?)?([-−⁻]?[\d⁰¹²³⁴-⁹]+)|\s(million))?")
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


class _Paper:
    def __init__(self, variant: Variant) -> None:
        self.variant, self.problem = variant, variant.problem
        self.values = variant.key.values
        self.templates = paper_templates(variant)
        self.figures = [figure for figure in self.problem.figures if not figure.key_only]

    @cached_property
    def plainly_shown(self) -> set[str]:
        """The values that stand in the prose as a bare field, outside any condition. It saves most trials."""
        return {name for template in self.templates for name in unconditional_fields(template)}

    def telling(self, name: str, other: Any) -> str | None:
        """The piece of prose that would read differently if `name` had the other value."""
        changed = self._with(name, other)

        def shown(each: str) -> Shown:
            return changed if each == name else self.variant.shown_value(each)

        for template in (each for each in self.templates if name in names_used(each)):
            if render_prose(template, shown) != self.variant.text(template):
                return template
        return None

    def figures_tell(self, name: str, other: Any) -> bool:
        """A shape can show a word or a count, but nobody can read a length or a load off one."""
        needs_label = bool(self.problem.variables[name].unit.text)
        given = self.variant.shown
        for figure in self.figures:
            now, then = (
                draw_figure(figure, values, self.variant.callouts).svg() or ""
                for values in (given, given | {name: self._with(name, other)})
            )
            if _labels(now) != _labels(then) if needs_label else now != then:
                return True
        return False

    def _with(self, name: str, other: Any) -> Shown:
        variable = self.problem.variables[name]
        return Shown(other, variable.unit, variable.figures)

    @cached_property
    def words(self) -> str:
        """All that a student can read, but for the cells of tables."""
        variant = self.variant
        prose = (self.problem.title, *map(variant.text, self.templates), *table_prose(self.problem))
        drawings = (draw_figure(each, variant.shown, variant.callouts).svg() or "" for each in self.figures)
        return " ".join((*map(plain, prose), *map(_labels, drawings)))

    def states(self, name: str) -> bool:
        """Whether the author has typed the value out, in its own unit or as a percentage."""
        value, variable = self.values[name], self.problem.variables[name]
        if isinstance(value, str):
            return value.lower() in self.words.lower()
        if variable.typed and variable.typed[1] in self.words:
            return True
        spellings = (abs(value),) if variable.unit.text else (abs(value), abs(100 * value))
        return any(order(number, each) == 0 for number in _numbers(self.words) for each in spellings)

    def answers(self, values: Values) -> list[Any]:
        found: list[Any] = []
        for name, box in self.problem.boxes.items():
            found += [values[name]] if box.variable else [box.truth.holds(values)] if box.truth else []
            offers = offers_in(box, self.variant.layouts[name]) if box.offers else ()
            found += [is_right(offer, values) for offer in offers]
        return found

    def _offered(self, values: Values) -> list[bool]:
        boxes = self.problem.boxes.values()
        return [offer.when.holds(values) for box in boxes for offer in box.offers if offer.when]

    def key_depends_on(self, name: str, other: Any) -> bool:
        """Whether the key changes with this value, while all that the paper prints stays as it is."""
        problem, run = self.problem, self.variant.key.run
        printed = {each: self.values[each] for each in names_on_paper(problem) - problem.boxes.keys()}
        with suppress(GraderError, *NO_VALUE):
            changed = solve(problem, givens_of(problem, run), {**run.pins, **printed, name: other})
            if self._offered(changed.values) == self._offered(self.values):
                return not all(map(_same, self.answers(self.values), self.answers(changed.values)))
        return False


def hidden_givens(sample: Sample) -> Iterator[Finding]:
    problem = sample.problem
    papers = [_Paper(variant) for variant in sample.kinds]
    rows = {name: step for step in problem.givens.steps if isinstance(step, LookUp) for name in step.outputs}
    for name, variable in problem.variables.items():
        row = rows.get(name)
        if not variable.is_given or name in problem.settings or (row and row.table in problem.tables):
            continue
        options = problem.givens.options
        is_drawn = any(len(options.get(each, ())) > 1 for each in (name, *problem.ancestors[name]))
        # Students may know a constant, or what a row's name stands for. They cannot know its sizes.
        may_be_known = not is_drawn or bool(row and not variable.unit.text)
        for paper in papers:
            if not _is_hidden(paper, variable, sample):
                continue
            if not (_row_spells(paper, variable) if row else may_be_known and paper.states(name)):
                yield _hidden(paper.variant, variable, may_be_known)
                break
    yield from _hidden_pins(sample)


def _is_hidden(paper: _Paper, variable: Variable, sample: Sample) -> bool:
    name = variable.name
    return name not in paper.plainly_shown and any(
        not paper.telling(name, other)
        and paper.key_depends_on(name, other)
        and not paper.figures_tell(name, other)
        for other in _alternatives(variable, paper.values[name], sample)
    )


def _row_spells(paper: _Paper, variable: Variable) -> bool:
    """As M12 spells 12 mm, and H7/g6 the letter g and the grade IT6."""
    pieces = re.findall(r"[^\W\d]+|[\d.]+", str(paper.values[variable.inputs[0]]))
    value = str(paper.variant.shown_value(variable.name))
    return (re.findall(r"[\d.]+", value) or [value])[0] in pieces


def _hidden(variant: Variant, variable: Variable, may_be_known: bool) -> Finding:
    name = variable.name
    message = f"the solution needs {name} = {variant.shown_value(name)}, which the paper does not show"
    fix = f"Put {{{{ {name} }}}} in the text"
    if may_be_known:
        fix += ", unless students are to know it."
        return Finding(Code.UNSTATED_CONSTANT, message, variable.place, fix, name, variant.seed)
    fix += ", or make it a step if students are to find it." if variable.inputs else " or in a figure."
    return Finding(Code.HIDDEN_GIVEN, message, variable.place, fix, name, variant.seed)


def _hidden_pins(sample: Sample) -> Iterator[Finding]:
    """An exam may set a later value, such as a chart reading, only as far as honest work stays right."""
    problem = sample.problem
    for name in sample.held.keys() - problem.printed:
        if problem.variables[name].is_given:
            continue
        others = {each: value for each, value in sample.held.items() if each != name}
        for variant in sample.kinds:
            try:
                honest = solve(problem, givens_of(problem, variant.key.run), others).values
            except GraderError:
                honest = {}
            if any(each not in honest or honest[each] not in variant.band(each) for each in _banded(variant)):
                message = (
                    f"the exam sets {name} but the paper does not say so, and right work is marked wrong"
                )
                fix = f"Set the givens that lead to it, or put {{{{ {name} }}}} in the text."
                yield Finding(Code.HIDDEN_GIVEN, message, None, fix, name, variant.seed)
                break


def _banded(variant: Variant) -> list[str]:
    boxes = variant.problem.boxes.values()
    return [box.name for box in boxes if box.variable and box.variable.type is not Type.EXPRESSION]


def shown_answers(sample: Sample) -> Iterator[Finding]:
    problem = sample.problem
    for box in problem.boxes.values():
        if not (box.variable and box.points and box.name in problem.printed):
            continue
        for paper in map(_Paper, sample.kinds):
            others = _alternatives(box.variable, paper.values[box.name], sample)
            told = [paper.telling(box.name, other) for other in others]
            # A drawn word may rightly choose the wording that a student must recognise it by.
            spelt = (
                box.variable.type is not Type.WORD or not box.variable.is_given or _spells(paper, box.name)
            )
            if told and all(told) and spelt:
                place = getattr(told[0], "place", box.place)
                fix = "Take it out, or give a stand-in value with which to go on."
                message = f"the paper prints {box.name}, which it also asks for"
                yield Finding(Code.ANSWER_SHOWN, message, place, fix, box.name, paper.variant.seed)
                break


def _spells(paper: _Paper, name: str) -> bool:
    return any(re.search(rf"\{{\{{-?\s*{name}\s*(\|[^}}]*)?-?\}}\}}", each) for each in paper.templates)


def _alternatives(variable: Variable, value: Any, sample: Sample) -> list[Any]:
    """Other values that it could have had: its neighbours first, since they are likeliest to read alike."""
    if variable.type is Type.FLAG:
        return [not value]
    if variable.type is Type.EXPRESSION:
        return ["another expression"]
    drawn: Mapping[Any, None] = dict.fromkeys(each.key.values[variable.name] for each in sample.variants)
    options = sample.problem.givens.options.get(variable.name, ())
    if variable.type is Type.WORD:
        words = [*drawn] if len(drawn) > 1 else [*options] if len(options) > 1 else variable.words
        return [word for word in words if word != value] or ["another word"]
    near = sorted({*drawn, *options[:2]} - {value}, key=lambda other: abs(other - value))
    ends = [*near[: _MOST_ALTERNATIVES - 1], *near[_MOST_ALTERNATIVES - 1 :][-1:]]
    return ends or [value * 1.01 + (not value), value * 1.5 + (not value)]


def _same(left: Any, right: Any) -> bool:
    return order(left, right) == 0 if isinstance(left, float) else bool(left == right)


def _labels(svg: str) -> str:
    texts = re.findall(r"<(?:\w+:)?text\b[^>]*>(.*?)</(?:\w+:)?text>", svg, re.DOTALL)
    return " ".join(re.sub(r"<[^>]*>", "", text) for text in texts)


def _numbers(text: str) -> Iterator[float]:
    text = re.sub(r"(?<![×\d.])(?<!× )10(?=[\^⁰¹²³⁴-⁹⁻])", "1×10", text).replace("one million", "1 million")
    for digits, power, million in _NUMBER.findall(text):
        scale = "e6" if million else "e" + (power.translate(_PLAIN_DIGITS) or "0")
        for spelling in (digits.replace(",", ""), digits.replace(",", ".")):
            with suppress(ValueError):
                yield float(spelling + scale)
