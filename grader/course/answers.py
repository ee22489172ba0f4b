"""Reading an answer sheet: whose each row is, which paper they sat, and which submission counts."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.course.answer_rows import AnswerRows
from grader.course.headings import IDENTITY, find_columns, names_a_student
from grader.course.question_headings import QuestionHeadings
from grader.course.results import Question, Student
from grader.course.roster import StudentIndex, id_fault, names_differ, student_in
from grader.course.spreadsheets.cells import damage
from grader.course.spreadsheets.grids import Row
from grader.course.spreadsheets.table import Table, read_table, refuse
from grader.course.spreadsheets.timestamps import Timestamps
from grader.course.spreadsheets.writing import csv_bytes
from grader.errors import Fault, GraderError
from grader.notation.lists import listed

_Entry = tuple[Row, dict[str, str]]


@dataclass(frozen=True, slots=True)
class Submission:
    student: Student
    paper: str
    answers: Mapping[str, str]  # by column name, PROBLEM_ID:ANSWER


def answer_sheet(questions: Sequence[Question], answers: Mapping[str, Mapping[str, str]]) -> bytes:
    """The sheet that `read_answers` reads, from each student's answers by id."""
    columns = [question.column for question in questions]
    rows = ([student, *(given.get(column, "") for column in columns)] for student, given in answers.items())
    return csv_bytes([["student", *columns], *rows])


def read_answers(
    data: bytes,
    file: str,
    questions: Sequence[Question],
    roster: Sequence[Student] = (),
    versions: Sequence[str] = (),
    decimal_mark: str = ".",
) -> tuple[list[Submission], list[Fault]]:
    """One submission a student, and notes. With lettered `versions` there is no roster: the sheet is one."""
    headings = QuestionHeadings(questions)

    def roles(cells: Sequence[str]) -> dict[str, int]:
        # "Time (carts/ramp:t)" is a question, not a timestamp.
        return find_columns(["" if ":" in cell and headings.find(cell)[0] else cell for cell in cells])

    def known_headings(cells: Sequence[str]) -> int:
        columns = roles(cells)
        if not names_a_student(columns):
            return 0
        return len(columns) + sum(bool(headings.find(cell)[0]) for cell in cells)

    table = read_table(data, file, known_headings)
    if table.header is None:
        fix = "Head the column of ids “student”, as in the build's answers.csv."
        raise GraderError(
            "No heading says which column holds the students' ids.", table.place(table.rows[0]), fix
        )
    columns = roles(table.header.cells)
    rows = AnswerRows(table, columns, questions, decimal_mark)
    sheet = _Sheet(table, columns, roster, versions)
    entries: dict[str, tuple[Student, list[_Entry]]] = {}
    for row, answers in rows:
        if student := sheet.student(row):
            entries.setdefault(student.id, (student, []))[1].append((row, answers))
    submissions = []
    for student, own in entries.values():
        counted = sheet.counted(student, own, rows.row_an_answer)
        paper = sheet.version(student, counted) if versions else student.id
        submissions.append(Submission(student, paper, sheet.merged(student, counted)))
    refuse(sheet.faults)
    if not submissions:
        cause = Fault("The sheet has no row for any student of this build.", table.place())
        refuse([cause, *table.notes], most=6)
    return submissions, list(dict.fromkeys(table.notes))


class _Sheet:
    def __init__(
        self, table: Table, columns: Mapping[str, int], roster: Sequence[Student], versions: Sequence[str]
    ) -> None:
        self.faults: list[Fault] = []
        self._table, self._columns, self._versions = table, columns, versions
        self._index = StudentIndex(roster)
        self._times: Timestamps | None = None
        self._found: dict[tuple[str, ...], Student | None] = {}

    def student(self, row: Row) -> Student | None:
        written = student_in(row, self._columns)
        others = [row.cell(self._columns.get(role)) for role in IDENTITY if role != "name"]
        key = (written.id, written.name, *others)
        if key not in self._found or not written.id:
            self._found[key] = self._identify(written, [text for text in others if text], row)
        return self._found[key]

    def _identify(self, written: Student, other_ids: Sequence[str], row: Row) -> Student | None:
        index = self._index
        by_id = index.by_id(written.id) if written.id else []
        if self._versions and not by_id:
            if cause := id_fault(written):
                self._refuse(cause[0], row, cause[1])
                return None
            index.add(written)
            return written
        own = {text for student in by_id for text in student.details.values()}
        by_other = next(filter(None, (index.by_id(text) for text in other_ids[1:] if text not in own)), [])
        by_name = index.by_name(written.name or written.id)
        # A name does not outweigh an unknown id: the row may be a namesake's.
        found = by_id or by_other or ([] if other_ids and written.name else by_name)
        label = " ".join(dict.fromkeys(filter(None, (written.id, written.name))))
        if not found:
            message = f"{label} is not a student of this build" if label else "This row names no student"
            fix = "Mend the id, or build again with a roster that has it."
            if by_name:
                fix = f"If it is {_called(by_name[0])}, mend the id."
            elif written.id and (cause := id_fault(written)):
                fix = " ".join(cause)
            self._table.note(f"{message}; the row was not marked.", row, fix)
        elif len(found) > 1:
            self._refuse(
                f"{label} could be {' or '.join(s.id for s in found)}.", row, "Write the id in full."
            )
        elif (rival := by_other or by_name) and found[0] not in rival:
            message = f"The id is that of {_called(found[0])}, but the row names {_called(rival[0])}."
            self._refuse(message, row, "Mend whichever is wrong.")
        elif names_differ(written.name, found[0].name):
            message = f"The id is that of {_called(found[0])}, but the row names {written.name}."
            if self._versions:
                self._refuse(message, row, "Give each student an id of their own.")
                return None
            self._table.note(message, row, f"It was marked as {found[0].id}'s. If it is not, mend the id.")
            return found[0]
        else:
            if by_other and not by_id:
                self._table.note(
                    f"No student has the id {written.id}; the row is taken as {_called(found[0])}'s.", row
                )
            return found[0]
        return None

    def counted(self, student: Student, entries: list[_Entry], row_an_answer: bool) -> list[_Entry]:
        """Of repeated submissions with times, only the last; without times, all, which must then agree."""
        if "time" not in self._columns:
            if len(entries) > 1 and not row_an_answer:
                self._table.note(
                    f"{student.id} is on lines {_lines(entries)}; they are read as one.", entries[0][0]
                )
            return entries
        repeats: dict[str, list[_Entry]] = {}
        for entry in entries:
            repeats.setdefault(next(iter(entry[1])) if row_an_answer else "", []).append(entry)
        return [
            self._last(student, what, group) if len(group) > 1 else group[0]
            for what, group in repeats.items()
        ]

    def _last(self, student: Student, question: str, entries: list[_Entry]) -> _Entry:
        at = self._columns["time"]
        self._times = self._times or Timestamps(row.cell(at) for row in self._table.rows)
        submitted = " ".join(filter(None, (student.id, "submitted", question, f"on lines {_lines(entries)}")))
        try:
            last = entries[self._times.last([row.cell(at) for row, _ in entries])]
        except ValueError as cause:
            fix = "Write the times like 2025-03-04 14:30, or delete the rows that do not count."
            self._refuse(f"{submitted}, and {cause}.", entries[0][0], fix)
            return entries[-1]
        self._table.note(f"{submitted}; the last, on line {last[0].line}, counts.", last[0])
        return last

    def merged(self, student: Student, entries: list[_Entry]) -> dict[str, str]:
        answers: dict[str, str] = {}
        lines: dict[str, int] = {}
        for row, given in entries:
            for column, typed in given.items():
                if not typed:
                    continue
                if answers.setdefault(column, typed) != typed:
                    message = (
                        f"{student.id} is also on line {lines[column]}, with another answer to {column}: "
                        f"“{answers[column][:40]}” there and “{typed[:40]}” here."
                    )
                    self._refuse(message, row, "Mend the id, delete a row, or add a “timestamp” column.")
                    break
                lines[column] = row.line
                if became := damage(typed):
                    message = (
                        f"A spreadsheet turned {student.id}'s answer to {column} into {became}, {typed}."
                    )
                    self._table.note(
                        message, row, "It waits for review. Better, type it again with ' in front."
                    )
        return answers

    def version(self, student: Student, entries: list[_Entry]) -> str:
        row, at = entries[0][0], self._columns.get("version")
        written = {re.sub(r"^(VERSION|VARIANT|PAPER)\W*", "", row.cell(at).upper()) for row, _ in entries} - {
            ""
        }
        if not written and student.id in self._versions:
            return student.id
        if len(written) == 1 and written <= set(self._versions):
            return written.pop()
        fix = f"The versions are {listed(self._versions, 8)}."
        if at is None:
            message = "This exam has lettered versions, and no column says which one each student sat."
            self._refuse(message, self._table.header, f"Add a column headed “version”. {fix}")
        else:
            said = f"the version {listed(sorted(written))}" if written else "no version"
            self._refuse(f"{student.id} has {said}.", row, f"Write the one they sat. {fix}")
        return ""

    def _refuse(self, message: str, row: Row | None, fix: str) -> None:
        fault = Fault(message, self._table.place(row), fix)
        if fault not in self.faults[-1:]:
            self.faults.append(fault)


def _called(student: Student) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id


def _lines(entries: Sequence[_Entry]) -> str:
    return listed((str(row.line) for row, _ in entries), 6)
