"""Writing CSV and XLSX so that text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from grader.course.spreadsheets.cells import FORMULA_STARTS

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SIGNED_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


@lru_cache(maxsize=1024)
def points_text(points: float) -> str:
    return f"{points:.4f}".rstrip("0").rstrip(".")


def csv_bytes(rows: Iterable[Sequence[Cell]], *, for_excel: bool = False) -> bytes:
    """UTF-8. Excel needs a byte-order mark to know that, while other programs may trip over one."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if for_excel else "utf-8", "replace")


def _csv_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else points_text(cell)
    if cell.lstrip("' \n").startswith(FORMULA_STARTS) and not _SIGNED_NUMBER.fullmatch(cell):
        return "'" + cell
    return cell


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook whose sheets each have a header row, which stays in view with the first two columns."""
    from xlsxwriter import Workbook

    data = io.BytesIO()
    with Workbook(data, {"constant_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E8EDF3", "text_wrap": True, "valign": "top"})
        for title, (header, *rows) in sheets.items():
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 2)
            sheet.set_row(0, 15 * max(str(name).count("\n") + 1 for name in header) + 3)
            for column, name in enumerate(header):
                texts = [len(cell) for row in rows[:200] if isinstance(cell := row[column], str)]
                width = max(8, *map(len, str(name).split("\n")), *texts)
                sheet.set_column(column, column, min(width, 40) + 2)
                sheet.write_string(0, column, str(name), heading)
            for line, row in enumerate(rows, 1):
                for column, cell in enumerate(row):
                    if isinstance(cell, str):
                        sheet.write_string(line, column, _NOT_IN_XML.sub("", cell))
                    elif cell is not None:
                        sheet.write_number(line, column, round(cell, 4))
    return data.getvalue()
