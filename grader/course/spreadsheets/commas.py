"""Whether 1,946 is nearly two, in a file that may have been saved with decimal commas."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.course.spreadsheets.grids import Row
from grader.course.spreadsheets.table import Table
from grader.notation.lists import listed

_DECIMAL = re.compile(r"[-+−]?(\d*)([.,])(\d+)(?![.,]?\d)([eE][-+]?\d+)?%?")


def decimal_commas(table: Table, cells: Iterable[tuple[Row, str]]) -> dict[str, str]:
    """The cells whose comma could group digits but is shown by the others to be decimal, each with a point.

    A spreadsheet rewrites only bare numbers, so a point in “1.5 mm” says nothing against their commas.
    """
    numbers = [(row, found) for row, cell in cells if (found := _DECIMAL.match(cell))]
    bare = [(row, found) for row, found in numbers if found[0] == found.string]
    for group in (numbers, bare):
        if any(found[2] == "." for _, found in group):
            continue
        unclear = {found.string: row for row, found in group if _could_be_grouped(found)}
        if not unclear:
            continue
        row, examples = next(iter(unclear.values())), listed((f"“{cell}”" for cell in unclear), 3)
        if not all(_could_be_grouped(found) for _, found in group):
            message = f"As elsewhere in the sheet, the comma was read as a decimal mark in {examples}."
            table.note(message, row, "Where a comma groups thousands, take it out.")
            return {cell: cell.replace(",", ".", 1) for cell in unclear}
        if table.separator == ";":
            message = f"A comma was taken to group thousands in {examples}."
            table.note(message, row, "Where it is a decimal comma, write a point, or save the sheet as XLSX.")
            break
    return {}


def _could_be_grouped(number: re.Match[str]) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,2}", number[1])) and len(number[3]) == 3 and not number[4]
