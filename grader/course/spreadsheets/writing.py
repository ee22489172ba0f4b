"""Writing CSV and XLSX so that text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from grader.course.spreadsheets.cells import FORMULA_STARTS

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SIGNED_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def points_text(points: float) -> str:
    return f"{points:.4f}".rstrip("0").rstrip(".")


def csv_bytes(rows: Iterable[Sequence[Cell]], *, for_excel: bool = False) -> bytes:
    """UTF-8. Excel needs a byte-order mark to know that, while other programs may trip over one."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig" if for_excel else "utf-8", "replace")


def _csv_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else points_text(cell)
    if cell.lstrip("' \n").startswith(FORMULA_STARTS) and not _SIGNED_NUMBER.fullmatch(cell):
        return "'" + cell
    return cell


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook whose sheets each have a header row, which stays in view with the first two columns."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "C2"
        for column, heading in enumerate(rows[0]):
            texts = [len(cell) for row in rows[1:200] if isinstance(cell := row[column], str)]
            width = max(8, *map(len, str(heading).split("\n")), *texts)
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(width, 40) + 2
        sheet.row_dimensions[1].height = 15 * max(str(heading).count("\n") + 1 for heading in rows[0]) + 3
        for number, row in enumerate(rows):
            cells: list[object] = []
            for value in row:
                if not isinstance(value, str):
                    cells.append(None if value is None else round(value, 4))
                    continue
                cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("", value))
                cell.data_type = "s"  # openpyxl would take a leading = for a formula
                if number == 0:
                    cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E8EDF3")
                    cell.alignment = Alignment(wrap_text=True, vertical="top")
                cells.append(cell)
            sheet.append(cells)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
