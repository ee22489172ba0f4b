"""The working for a relation: as written, solved, with its numbers, and its result."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from grader.documents import maths as m
from grader.documents.formulas import MINUS, Form, Piece, quantity, symbol_of
from grader.documents.model import Inline, InlineMaths, Inlines, Paragraph
from grader.documents.working.decisions import condition_maths
from grader.documents.working.page import Page
from grader.notation.formula import Relation
from grader.notation.lists import listed
from grader.notation.printing import format_quantity
from grader.notation.tree import Binary, Name, Node, Number, names_in, substitute
from grader.notation.units import NO_DIMENSION, NO_UNIT, parse_unit, si_unit
from grader.problem.dimensions import dimension_of
from grader.problem.model import Problem
from grader.problem.rearrange import factors_of, quotient_of
from grader.problem.steps.solve import Derive, RelationStep, Roots, Solve, SolveJointly

_WHICH = {
    "smaller": "the smaller",
    "larger": "the larger",
    "positive": "the positive one",
    "negative": "the negative one",
}


def write_solve(page: Page, step: Solve) -> None:
    name = step.outputs[0]
    roots: Roots = page.run.notes.get(step) or Roots((), step.candidates[0])
    leaves = _leaves(page, step)
    is_as_written = step.relations == (Relation(Name(name), roots.form or Name(name)),)
    page.say(step, *_fixed_units(page.problem, step))
    leaves |= _per_second(page, step)
    if not is_as_written:
        _write_relations(page, step.relations)
    if roots.form is None:
        _write_search(page, step, leaves)
    elif len(step.relations) > 1:
        page.blocks.append(Paragraph(("Substituting and solving for ", InlineMaths(page.symbol(name)), ":")))
    _write_choice(page, step, roots)
    forms = (page.formula(roots.form).symbols, page.with_numbers(roots.form, leaves)) if roots.form else ()
    page.result(name, *forms)


def write_jointly(page: Page, step: SolveJointly) -> None:
    page.say(step, *_fixed_units(page.problem, step))
    _write_relations(page, step.relations)
    page.blocks.append(Paragraph(("With the numbers put in, these are solved together numerically:",)))
    leaves = _leaves(page, step) | {name: symbol_of(page.problem, name) for name in step.outputs}
    for equation in step.equations:
        page.equation(page.with_numbers(equation.left, leaves), page.with_numbers(equation.right, leaves))
    for name in step.outputs:
        page.result(name)


def write_derivation(page: Page, step: Derive) -> None:
    from grader.problem.algebra import simplified

    name = step.outputs[0]
    page.say(step)
    if step.relations != (Relation(Name(name), step.solved),):
        _write_relations(page, step.relations)
    written_out = substitute(step.solved, {each: simplified(page.values[each]) for each in step.expressions})
    sides = [page.formula(step.solved).symbols, page.formula(written_out).symbols]
    final = simplified(page.values[name])
    if any(page.problem.variables[each].is_numeric for each in names_in(final)):
        sides.append(page.with_numbers(written_out))
        last = _with_one_coefficient(page, final) or sides[-1]
    else:
        last = page.formula(final).symbols
    page.result(name, *sides, last=last)


def _with_one_coefficient(page: Page, node: Node) -> m.Maths | None:
    """(70.48 mm) F, where the known factors of a product make one number."""
    unknowns = set(page.problem.unknowns)
    sides = factors_of(node)
    known, rest = (
        [[f for f in side if unknowns.isdisjoint(names_in(f)) == wanted] for side in sides]
        for wanted in (True, False)
    )
    coefficient, variables = quotient_of(*known), page.problem.variables
    if not names_in(coefficient) or not any(rest):
        return None
    dimension = dimension_of(coefficient, lambda name: variables[name].unit.dimension) or NO_DIMENSION
    unit = page.unit_like(dimension, names_in(coefficient), si_unit(dimension))
    value = quantity(page.si_value(coefficient) / unit.scale, unit)
    product = Binary("*", Name("#"), quotient_of(*rest))
    return page.with_numbers(product, {"#": value})


def _write_relations(page: Page, relations: Sequence[Relation]) -> None:
    for relation in relations:
        page.equation(page.formula(relation.left).symbols, page.formula(relation.right).symbols)


@lru_cache(maxsize=1024)
def _fixed_units(problem: Problem, step: RelationStep) -> Inlines:
    fixed = step.frame.fixed
    named = [
        (name, "inches" if unit.symbol == "in" else unit.symbol)
        for name, unit in (fixed or {}).items()
        if unit.symbol and step.relations
    ]
    named.sort(key=lambda entry: entry[0] in step.outputs)
    inlines: list[Inline] = []
    for index, (name, unit) in enumerate(named):
        joint = "Here " if index == 0 else " and " if index == len(named) - 1 else ", "
        symbol = InlineMaths(symbol_of(problem, name).maths)
        inlines += [joint, symbol, f" is in {unit}" if index == 0 else f" in {unit}"]
    return (*inlines, ".") if inlines else ()


def _leaves(page: Page, step: RelationStep) -> dict[str, Piece]:
    """The values that go in otherwise than they are stored: bare in an empirical formula, or as kelvin."""
    frame, variables = step.frame, page.problem.variables
    leaves = {}
    if frame.fixed is not None:
        inputs = [name for name in step.results[0].inputs if variables[name].is_numeric]
        for name in frame.fixed.keys() & inputs:
            scale, offset = frame.scaling(name)
            figures = page.figures(name) if (scale, offset) == (1, 0) else 4
            leaves[name] = quantity(page.values[name] * scale + offset, NO_UNIT, figures)
    elif isinstance(step, Solve):
        leaves = page.on_absolute_scales(step.equation.left, step.equation.right)
    elif isinstance(step, SolveJointly):
        leaves = page.on_absolute_scales(
            *(side for each in step.equations for side in (each.left, each.right))
        )
    return leaves


@lru_cache(maxsize=1024)
def _speeds_in_rpm(problem: Problem, step: Solve) -> list[str]:
    """None where the relation counts in minutes."""
    result, variables = step.results[0], problem.variables
    speeds = [name for name in result.inputs if variables[name].unit.symbol == "rpm"]
    others = (variables[name].unit for name in (result.name, *result.inputs) if name not in speeds)
    is_slow = speeds and any(word in ("min", "h", "rpm") for unit in others for word, _ in unit.factors)
    return speeds if step.frame.fixed is None and not is_slow else []


def _per_second(page: Page, step: Solve) -> dict[str, Piece]:
    """Speeds in rpm as rev/s, with the conversion shown once."""
    leaves = {}
    for name in _speeds_in_rpm(page.problem, step):
        leaves[name] = quantity(page.values[name] / 60, parse_unit("rev/s"))
        if page.is_new(("rev/s", name)):
            page.equation(page.symbol(name), page.value(name).maths, leaves[name].maths)
    return leaves


def _write_search(page: Page, step: Solve, leaves: dict[str, Piece]) -> None:
    name, unit = step.outputs[0], step.results[0].unit
    symbol = InlineMaths(page.symbol(name))
    leaves = leaves | {name: symbol_of(page.problem, name)}
    page.blocks.append(
        Paragraph(
            ("Substituting, with the numbers put in:" if step.relations[1:] else "With the numbers put in:",)
        )
    )
    page.equation(
        page.with_numbers(step.equation.left, leaves), page.with_numbers(step.equation.right, leaves)
    )
    scale, offset = step.frame.scaling(name)
    if step.coefficients and not offset:
        where = (" with ", symbol, f" in {unit.symbol},") if unit.symbol else ()
        page.blocks.append(Paragraph(("Collecting terms,", *where)))
        page.equation(_polynomial(page, name, step.polynomial(page.values), scale), m.Digits("0"))
    else:
        page.blocks.append(Paragraph(("Solving numerically for ", symbol, ":")))


def _polynomial(page: Page, name: str, coefficients: list[float], scale: float) -> m.Maths:
    terms = [
        (each * scale**power, power)
        for power, each in reversed(list(enumerate(reversed(coefficients))))
        if each
    ]
    items: list[m.Maths] = []
    for coefficient, power in terms:
        size = coefficient / terms[0][0]
        number = quantity(abs(size))
        items += [m.Operator("+") if size > 0 else MINUS] if items else []
        if not power or abs(size) != 1:
            items.append(m.Fenced(number.maths) if power and number.form is Form.QUANTITY else number.maths)
        if power:
            items.append(
                page.formula(Binary("^", Name(name), Number(str(power))) if power > 1 else Name(name)).symbols
            )
    return m.row(*items)


def _write_choice(page: Page, step: Solve, roots: Roots) -> None:
    """Names the other roots, unless the only one passed over is the mirror image that nobody writes down."""
    unit, is_stated = step.results[0].unit, step.root or step.where or step.between
    if len(roots.values) < 2 or (roots.form and not is_stated):
        return
    values = listed([format_quantity(value, unit) for value in roots.values])
    which: list[Inline] = [_WHICH[step.root or "positive"]]
    if step.where and not step.root:
        which = ["the one with ", InlineMaths(condition_maths(page, step.where.condition))]
    elif step.between and not step.root:
        low, high = (format_quantity(limit, unit) for limit in step.limits(page.values) or ())
        which = [f"the one between {low} and {high}"]
    page.blocks.append(Paragraph((f"The roots are {values}; ", *which, " is taken.")))
