"""Reading a class list, and finding its students again in other sheets."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from grader.course.headings import IDENTITY, find_columns, names_a_student
from grader.course.results import Student
from grader.course.spreadsheets.cells import letters
from grader.course.spreadsheets.grids import Row
from grader.course.spreadsheets.table import Table, read_table, refuse
from grader.errors import Fault, GraderError, Place

MAX_ID_LENGTH = 120
MAX_NAME_LENGTH = 200

_DETAILS = ("email", "login", "sis_id", "canvas_id", "section")
_CANVAS_ROWS = {"pointspossible", "manualposting", "muted"}
_NOT_STUDENTS = {"studenttest", "teststudent", "total", "totals", "sum", "average", "mean", "overallaverage"}


def read_roster(data: bytes, file: str) -> tuple[list[Student], list[Fault]]:
    """The students in the file's order, and notes on whatever was guessed or left out."""
    table = read_table(data, file, _known_headings)
    columns = find_columns(table.header.cells) if table.header else _columns_without_header(table)
    if not any(role in columns for role in IDENTITY if role != "name"):
        table.note("No column holds ids, so names serve as ids.", table.header, "Head the ids “student”.")
    _note_second_list(table, columns)
    students: dict[str, tuple[Student, Row]] = {}
    faults = []
    for row in student_rows(table, columns):
        student = student_in(row, columns)
        if cause := id_fault(student):
            faults.append(Fault(cause[0], table.place(row), cause[1]))
        elif student.id not in students:
            students[student.id] = student, row
        else:
            first, first_row = students[student.id]
            twice = f"The id {student.id} is also on line {first_row.line}"
            if student.name == first.name and student.details.get("email") == first.details.get("email"):
                table.note(f"{twice}; the student gets one paper.", row)
            else:
                message = f"{twice}, for {first.name or 'another student'}."
                faults.append(Fault(message, table.place(row), "Give each student an id of their own."))
    refuse(faults)
    if not students:
        raise GraderError(
            "The roster has no students.", table.place(), "Put one on each row below the header."
        )
    return [student for student, _ in students.values()], table.notes


def _known_headings(cells: Sequence[str]) -> int:
    columns = find_columns(cells)
    return len(columns) if names_a_student(columns) else 0


def _note_second_list(table: Table, columns: Mapping[str, int]) -> None:
    """A list laid out for printing may go on in more columns, under the same headings."""
    headings = table.header.cells if table.header else []
    first = next((columns[role] for role in IDENTITY if role in columns), None)
    if headings and first is not None and headings.count(headings[first]) > 1:
        message = f"Only the first column headed “{headings[first]}” was read."
        table.note(message, table.header, "If more students stand beside these, move them below.")


def _columns_without_header(table: Table) -> dict[str, int]:
    if not all(re.fullmatch(r"[\w.@+/-]*[\d@][\w.@+/-]*", row.cell(0)[:200]) for row in table.rows):
        first = table.rows[0]
        raise GraderError(
            "No heading says which column holds the students' ids.",
            Place(table.file, first.line, source_line=", ".join(first.cells)),
            "Head the ids “student” and the names “name”.",
        )
    table.note("There is no header row, so the first column is read as ids and the second as names.")
    return {"id": 0, "name": 1}


def student_rows(table: Table, columns: Mapping[str, int]) -> Iterable[Row]:
    """The table's rows, without Canvas's own, its test student, and totals."""
    for row in table.rows:
        student = student_in(row, columns)
        labels = {letters(student.id), letters(student.name)}
        if labels & _CANVAS_ROWS or (not student.id and _CANVAS_ROWS & set(map(letters, row.cells))):
            continue
        if letters(student.id) in _NOT_STUDENTS or (labels & _NOT_STUDENTS and "canvas_id" in columns):
            table.note(f"“{student.name or student.id}” is not taken for a student.", row)
        else:
            yield row


def student_in(row: Row, columns: Mapping[str, int]) -> Student:
    """The id is the most trusted one that the row has, or "" if it has none."""
    cells = {role: " ".join(row.cell(column).split()) for role, column in columns.items()}
    name = cells.get("name") or f"{cells.get('first_name', '')} {cells.get('last_name', '')}".strip()
    ids = [cells[role] for role in IDENTITY if role in cells and role != "name"] or [name]
    # A column of numbers with a gap in it comes out of some programs as 123.0. But 12,000 is not 12.
    student_id = re.sub(r"^(?!\d{1,3}[.,]000$)(\d+)[.,]0+$", r"\1", next(filter(None, ids), ""))
    details = {role: cells[role] for role in _DETAILS if cells.get(role)}
    return Student(student_id, name, details)


def id_fault(student: Student) -> tuple[str, str] | None:
    """The cause and the fix, if a student cannot go by this id."""
    if not student.id:
        return f"{student.name or 'This row'} has no id.", "Fill it in, or delete the row."
    if re.fullmatch(r"\d[.,]\d+e\+\d+", student.id, re.IGNORECASE):
        fix = "Export the list again, or format the column as text before opening it."
        return f"A spreadsheet has cut the id {student.id} short.", fix
    if len(student.id) > MAX_ID_LENGTH or len(student.name) > MAX_NAME_LENGTH:
        return f"An id may have {MAX_ID_LENGTH} characters and a name {MAX_NAME_LENGTH}.", "Shorten it."
    return None


class StudentIndex:
    """Finds students by id, email or login, also when letter case has changed or leading zeros are gone."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._exact: dict[str, Student] = {}
        self._loose: dict[str, list[Student]] = {}
        self._other: dict[str, list[Student]] = {}
        self._names: dict[tuple[str, ...], list[Student]] = {}
        for student in students:
            self.add(student)

    def add(self, student: Student) -> None:
        self._exact[student.id] = student
        self._loose.setdefault(_loose(student.id), []).append(student)
        for alias in {_loose(text) for role, text in student.details.items() if role != "section"}:
            self._other.setdefault(alias, []).append(student)
        if student.name:
            self._names.setdefault(_words(student.name), []).append(student)

    def by_id(self, text: str) -> list[Student]:
        """Everyone whom the text may mean."""
        if text in self._exact:
            return [self._exact[text]]
        key = _loose(text)
        return self._loose.get(key) or self._other.get(key, [])

    def by_name(self, name: str) -> list[Student]:
        return self._names.get(_words(name), [])


def names_differ(one: str, other: str) -> bool:
    """Whether both are given and have no word in common."""
    words, other_words = set(_words(one)), set(_words(other))
    return bool(words and other_words) and words.isdisjoint(other_words) and letters(one) != letters(other)


def _loose(text: str) -> str:
    text = "".join(unicodedata.normalize("NFKC", text).casefold().split())
    if re.fullmatch(r"\d{1,3}([,.']\d{3})+", text):
        text = re.sub(r"\D", "", text)
    return (text.lstrip("0") or "0") if text.isdigit() else text


def _words(name: str) -> tuple[str, ...]:
    return tuple(sorted(filter(None, map(letters, re.split(r"[\s,]+", name)))))
