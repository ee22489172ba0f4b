"""The tables and charts that a paper's problems need, each whole, so that none gives away a row."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

from msgspec.structs import replace

from grader.documents import model as d
from grader.documents.fitting.sizes import LINE
from grader.documents.fitting.tables import alignment, natural_width
from grader.documents.pictures import draw_chart
from grader.documents.prose import prose_inlines
from grader.problem.model import Problem
from grader.problem.tables import Table

_LEAST_FOLDED_ROWS = 5  # in each of the columns side by side
_MOST_FOLDS = 3
_FOLD_GAP = 1.0


def appendix(problems: Iterable[Problem]) -> d.Blocks:
    """Empty when the problems read no table. It depends on no variant."""
    return _appendix_for(tuple(problems))


@lru_cache(maxsize=32)
def _appendix_for(problems: tuple[Problem, ...]) -> d.Blocks:
    read: dict[str, tuple[Table, dict[str, None]]] = {}
    for problem in problems:
        for table in problem.tables:
            columns = read.setdefault(table.id, (table, {}))[1]
            columns |= dict.fromkeys(problem.table_columns.get(table.id, ()))
    return _appendix(tuple((table, tuple(columns)) for table, columns in read.values()))


@lru_cache(maxsize=32)
def _appendix(read: tuple[tuple[Table, tuple[str, ...]], ...]) -> d.Blocks:
    tables = [table for table, _ in read if not table.chart]
    charts = [(table, column) for table, columns in read for column in _plotted(table, columns)]
    if not tables and not charts:
        return ()
    contents = " and ".join(["tables"] * bool(tables) + ["charts"] * bool(charts))
    return (
        d.Heading((f"Appendix: {contents}",), 1),
        *(_table(number, table) for number, table in enumerate(tables, 1)),
        *(_chart(number, table, column) for number, (table, column) in enumerate(charts, 1)),
    )


def _plotted(table: Table, read: tuple[str, ...]) -> list[str]:
    """The chart's columns that a solution reads; all of them where it reads the chart backwards."""
    if not table.chart:
        return []
    curves = [
        name for name, column in table.columns.items() if name not in table.chart and not column.is_text
    ]
    return [name for name in curves if name in read] or curves


def _source(table: Table) -> d.Inlines:
    return prose_inlines(_sentence(table.source and f"Source: {table.source}"), table.place)


def _caption(label: str, table: Table, *sentences: str) -> d.Inlines:
    """The note may hold a formula that students need, so it stands with the title and not in small print."""
    prose = " ".join(map(_sentence, filter(None, (*sentences, table.note))))
    return (d.Strong((label,)), " ", *prose_inlines(prose, table.place))


def _sentence(text: str) -> str:
    return text and text.rstrip().removesuffix(".") + "."


def _chart(number: int, table: Table, column: str) -> d.Block:
    title = f"{table.title}: {table.columns[column].label}" if _plotted(table, ())[1:] else table.title
    return d.Figure(draw_chart(table, column), _caption(f"Chart {number}.", table, title), _source(table))


def _table(number: int, table: Table) -> d.Block:
    header, rows = table.printed()
    across = [
        f"Across the top: {column.label}"
        for column in table.columns.values()
        if column.is_text and column.heading not in header
    ]
    printed = d.Table(
        tuple(prose_inlines(heading, table.place) for heading in header),
        tuple(tuple((cell,) for cell in row) for row in rows),
        _caption(f"Table {number}.", table, table.title, *across[:1]),
        _source(table),
    )
    return d.Together((_folded(printed),))


def _folded(table: d.Table) -> d.Table:
    """A long narrow table, continued beside itself."""
    room = int(LINE // (natural_width(table) + _FOLD_GAP))
    folds = min(room, _MOST_FOLDS, len(table.rows) // _LEAST_FOLDED_ROWS)
    if folds < 2 or len(table.rows) < 3 * _LEAST_FOLDED_ROWS:
        return table
    depth = math.ceil(len(table.rows) / folds)

    def beside(rows: Iterable[tuple[d.Inlines, ...]]) -> tuple[d.Inlines, ...]:
        return tuple(cell for row in rows for cell in ((), *row))[1:]

    return replace(
        table,
        header=beside([table.header] * folds),
        rows=tuple(beside(table.rows[start::depth]) for start in range(depth)),
        align="l".join([alignment(table)] * folds),
    )
