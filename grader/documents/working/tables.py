"""The working for a lookup: the table and row, the interpolation, or the reading marked on its chart."""

from __future__ import annotations

from grader.documents import maths as m
from grader.documents.formulas import MINUS, QUAD, THIN, quantity, unit_maths
from grader.documents.model import Emphasis, Figure, Inline, InlineMaths, Paragraph
from grader.documents.working.page import Page
from grader.notation.printing import format_quantity, with_unit
from grader.notation.tree import Name, names_in, ungrouped
from grader.notation.units import NO_UNIT, Unit
from grader.problem.finder import Read
from grader.problem.steps.lookup import Key, Looked, LookUp
from grader.problem.tables import Column


def write_lookup(page: Page, step: LookUp) -> None:
    looked: Looked = page.run.notes[step]
    table = step.table
    worked_keys = [
        key
        for key in step.keys
        if key.formula
        and key.inputs
        and not isinstance(ungrouped(key.formula.node), Name)
        and page.is_new(key.formula.node)
    ]
    citation: list[Inline] = [
        "From the chart " if table.chart else "From the table ",
        Emphasis(page.prose(table.title)),
        ", for ",
    ]
    for index, key in enumerate(step.keys):
        citation += [
            *([" and " if index == len(step.keys) - 1 else ", "] if index else []),
            *_place(page, key, looked),
        ]
    citation += [*_how(step, looked.reads[0]), ":"]
    if worked_keys:
        page.say(step)
        for key in worked_keys:
            assert key.formula
            value = quantity(looked.point[key.column.name], key.column.unit).maths
            page.equation(page.formula(key.formula.node).symbols, page.with_numbers(key.formula.node), value)
        page.blocks.append(Paragraph(tuple(citation)))
    else:
        page.say(step, *citation)
    _write_values(page, step, looked)
    if table.chart and page.charts:
        from grader.documents.pictures import draw_chart

        for name, column, read in zip(step.outputs, step.columns, looked.reads, strict=True):
            if name not in page.run.pins and not column.is_text:
                mark = (looked.point[table.chart.x], read.value)
                page.blocks.append(Figure(draw_chart(table, column.name, mark, small=True)))


def _place(page: Page, key: Key, looked: Looked) -> list[Inline]:
    column, value = key.column, looked.point[key.column.name]
    if key.formula is None:
        return [
            *_lowered(page.prose(column.label)),
            f" “{value}”" if not value[:1].isdigit() else f" {value}",
        ]
    node = ungrouped(key.formula.node)
    is_exact = isinstance(node, Name) and page.problem.variables[node.name].unit == column.unit
    shown = page.value(node.name) if is_exact and isinstance(node, Name) else quantity(value, column.unit)
    label: list[Inline] = [*_lowered(page.prose(column.label)), " ", InlineMaths(shown.maths)]
    if names_in(node):
        symbols = page.formula(node).in_line
        label = [InlineMaths(m.row(symbols, m.Operator("="), shown.maths))]
    if column.match == "band":
        band = looked.grid.rows[0].typed[column.name]
        label.append(" (any size)" if band == "any" else f" (row {with_unit(band, column.unit)})")
    return label


def _lowered(inlines: tuple[Inline, ...]) -> tuple[Inline, ...]:
    """A column's heading, as it reads inside a sentence."""
    first = inlines[0] if inlines else ""
    if isinstance(first, str) and first[1:2].islower():
        return (first[0].lower() + first[1:], *inlines[1:])
    return inlines


def _how(step: LookUp, read: Read) -> list[Inline]:
    if read.clamped:
        return [", which is beyond its end, so its end row applies"]
    if step.table.chart or not read.axis:
        return []
    (start, _), (end, _) = read.ends
    return [f", between the rows for {start:g} and {format_quantity(end, read.axis.unit, 6)}"]


def _write_values(page: Page, step: LookUp, looked: Looked) -> None:
    plain: list[m.Maths] = []
    later = []
    for name, column, read in zip(step.outputs, step.columns, looked.reads, strict=True):
        is_read_off = (
            step.table.chart
            or name in page.run.pins
            or not read.ends
            or read.ends[0][1].value == read.ends[1][1].value
        )
        if is_read_off and name not in page.problem.boxes and len(step.outputs) > 1:
            plain += [m.Operator(","), QUAD, page.symbol(name), m.Operator("="), page.value(name).maths]
        else:
            later.append((name, column, None if is_read_off else read))
    if plain:
        page.equation(plain[2], m.row(*plain[4:]))
    for name, column, between in later:
        sides = _interpolation(page, name, column, between, step.table.smooth) if between else ()
        page.result(name, *sides)


def _interpolation(page: Page, name: str, column: Column, read: Read, is_smooth: bool) -> tuple[m.Maths, ...]:
    """y0 + (x - x0)/(x1 - x0) (y1 - y0), after the same for each end that is itself interpolated."""
    assert read.axis
    for knot, end in read.ends:
        if end.ends:
            where = m.Script(m.row(page.symbol(name), m.Operator("|")), _number(knot, 6))
            page.equation(
                where,
                *_interpolation(page, name, column, end, is_smooth),
                quantity(end.value, column.unit).maths,
            )
    (x0, low), (x1, high) = read.ends
    y0, y1 = (_number(end.value, 6 if end.row else 4) for end in (low, high))
    start, stop, at = _number(x0, 6), _number(x1, 6), _number(read.at, 4)
    if is_smooth:
        return (m.row(m.Upright("on the curve from "), y0, m.Upright(" to "), y1),)
    share: m.Maths = m.Fraction(m.row(at, MINUS, start), m.row(stop, MINUS, start))
    if read.axis.scale == "log":
        share = m.Fraction(
            *(m.row(m.Function("ln"), m.Fenced(m.row(x, m.Operator("/"), start))) for x in (at, stop))
        )
    elif read.axis.scale == "reciprocal":
        share = m.Fraction(*(m.row(_inverse(start), MINUS, _inverse(x)) for x in (at, stop)))
    if column.scale == "log":
        total = m.row(y0, m.Script(m.Fenced(m.Fraction(y1, y0)), sup=share))
    elif column.scale == "reciprocal":
        rise = m.Fenced(m.row(_inverse(y1), MINUS, _inverse(y0)))
        total = m.Fraction(m.Digits("1"), m.row(_inverse(y0), m.Operator("+"), share, rise))
    else:
        total = m.row(y0, m.Operator("+"), share, m.Fenced(m.row(y1, MINUS, y0)))
    return (_in_unit(total, column.unit),)


def _number(value: float, figures: int) -> m.Maths:
    maths = quantity(value, NO_UNIT, figures).maths
    return m.Fenced(maths) if value < 0 else maths


def _inverse(number: m.Maths) -> m.Maths:
    return m.row(m.Digits("1"), m.Operator("/"), number)


def _in_unit(maths: m.Maths, unit: Unit) -> m.Maths:
    return m.row(m.Fenced(maths, "[", "]"), THIN, unit_maths(unit)) if unit.symbol else maths
