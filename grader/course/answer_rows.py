"""The two shapes of an answer sheet, a row a student and a row an answer, read into one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from grader.course.question_headings import QuestionHeadings, is_unit, lacks_unit, with_unit
from grader.course.results import RUBRIC_KINDS, Question
from grader.course.roster import student_in, student_rows
from grader.course.spreadsheets.cells import Number, damage
from grader.course.spreadsheets.commas import decimal_commas
from grader.course.spreadsheets.grids import Row
from grader.course.spreadsheets.table import Table, refuse
from grader.errors import Fault, GraderError
from grader.notation.lists import listed
from grader.problem.parts import Kind

_NUMERIC_KINDS = (Kind.NUMBER, Kind.DESIGN)
_ONLY_FOR_ANSWER_ROWS = ("problem", "question", "answer", "unit")
_ONLY_FOR_REVIEW = ("score", "reason", "out_of")
_FORM_MARKING = ("{} [Score]", "{} [Feedback]", "Points - {}", "Feedback - {}")


class AnswerRows:
    """Yields each row with its answers by column name, as the student would have typed them."""

    def __init__(
        self, table: Table, columns: Mapping[str, int], questions: Sequence[Question], decimal_mark: str
    ) -> None:
        assert table.header
        self._table, self._header, self._columns = table, table.header, columns
        self._questions, self._headings = questions, QuestionHeadings(questions)
        self._decimal_mark = decimal_mark
        self._with_points: Mapping[str, str] = {}
        self.row_an_answer = "answer" in columns and bool({"question", "problem"} & columns.keys())

    def __iter__(self) -> Iterator[tuple[Row, dict[str, str]]]:
        return self._long() if self.row_an_answer else self._wide()

    def _wide(self) -> Iterator[tuple[Row, dict[str, str]]]:
        table, header = self._table, self._header
        used = {
            at for role, at in self._columns.items() if role not in _ONLY_FOR_ANSWER_ROWS + _ONLY_FOR_REVIEW
        }
        used |= self._form_marking_columns()
        asked: dict[int, tuple[Question, str]] = {}
        seen: dict[Question, str] = {}
        faults = []
        for at, heading in enumerate(header.cells):
            found, unit = self._headings.find(heading) if at not in used else ([], "")
            if len(found) > 1:
                faults.append(self._ambiguous(heading, found, header))
            elif found and found[0] in seen:
                message = f"The columns “{seen[found[0]]}” and “{heading}” both mean {found[0].column}."
                faults.append(Fault(message, table.place(header), "Rename or delete one of them."))
            elif found:
                asked[at], seen[found[0]] = (found[0], unit), heading
        refuse(faults)
        if not asked:
            raise GraderError(
                "No column is headed with a question of this exam.",
                table.place(header),
                f"Use the headings of the build's answers.csv, such as {self._questions[0].column}.",
            )
        self._note_unknown_columns(used | asked.keys())
        self._note_missing(seen, "has no column")
        rows = list(student_rows(table, self._columns))
        if rows and self._is_units_row(rows[0], asked):
            units = rows.pop(0)
            asked = {at: (question, _bare(units.cell(at)) or unit) for at, (question, unit) in asked.items()}
        numeric = [at for at, (question, _) in asked.items() if question.kind in _NUMERIC_KINDS]
        self._settle_commas((row, row.cell(at)) for row in rows for at in numeric)
        for row in rows:
            yield row, {q.column: self._typed(row.cell(at), q, unit) for at, (q, unit) in asked.items()}

    def _form_marking_columns(self) -> set[int]:
        """A form in quiz mode exports its own points and feedback beside each question."""
        cells = self._header.cells
        theirs = {shape.format(cell) for cell in cells if cell for shape in _FORM_MARKING}
        found = {at for at, cell in enumerate(cells) if cell in theirs}
        if found:
            self._table.note("The form's own columns of points and feedback were not read.", self._header)
        return found

    def _settle_commas(self, cells: Iterable[tuple[Row, str]]) -> None:
        if self._decimal_mark == "." and self._table.separator:
            self._with_points = decimal_commas(self._table, cells)

    def _long(self) -> Iterator[tuple[Row, dict[str, str]]]:
        table, columns = self._table, self._columns
        self._note_unknown_columns({at for role, at in columns.items() if role not in _ONLY_FOR_REVIEW})
        unknown: dict[str, list[Row]] = {}
        answers: list[tuple[Row, Question, str]] = []
        for row in student_rows(table, columns):
            problem, name = row.cell(columns.get("problem")), row.cell(columns.get("question"))
            heading = name if ":" in name else ":".join(filter(None, (problem, name)))
            found, unit = self._headings.find(heading)
            if len(found) > 1:
                raise GraderError([self._ambiguous(heading, found, row)])
            if not found:
                unknown.setdefault(heading, []).append(row)
                continue
            answers.append((row, found[0], row.cell(columns.get("unit")) or unit))
        at = columns["answer"]
        self._settle_commas((row, row.cell(at)) for row, q, _ in answers if q.kind in _NUMERIC_KINDS)
        for row, question, unit in answers:
            yield row, {question.column: self._typed(row.cell(at), question, unit)}
        for heading, rows in unknown.items():
            message = f"“{heading}” is not a question of this exam; its rows ({len(rows)}) were not marked."
            table.note(message, rows[0], self._headings.suggest(heading))
        self._note_missing((question for _, question, _ in answers), "has no row")

    def _typed(self, cell: str, question: Question, unit: str) -> str:
        text = cell.replace(".", self._decimal_mark) if isinstance(cell, Number) else cell
        if question.kind not in _NUMERIC_KINDS:
            return text
        text = self._with_points.get(text, text)
        if not (text and unit) or damage(text):
            return text
        return with_unit(text, unit) if lacks_unit(text, self._decimal_mark) else text

    def _is_units_row(self, row: Row, asked: Iterable[int]) -> bool:
        if student_in(row, self._columns).id.lower().strip("-–()[]:") not in ("", "unit", "units"):
            return False
        return all(is_unit(unit) for at in asked if (unit := _bare(row.cell(at))))

    def _ambiguous(self, heading: str, found: Sequence[Question], row: Row) -> Fault:
        meanings = " or ".join(question.column for question in found)
        return Fault(f"“{heading}” could mean {meanings}.", self._table.place(row), "Write the one you mean.")

    def _note_unknown_columns(self, known: set[int]) -> None:
        for at, heading in enumerate(self._header.cells):
            if at in known:
                continue
            if heading:
                message = f"The column “{heading}” is not a question of this exam and was not marked."
                self._table.note(message, self._header, self._headings.suggest(heading))
            elif any(row.cell(at) for row in self._table.rows):
                self._table.note(f"Column {at + 1} has no heading and was not marked.", self._header)

    def _note_missing(self, seen: Iterable[Question], lack: str) -> None:
        present = set(seen)
        counted = (q for q in self._questions if q.points and not q.dropped and q.kind not in RUBRIC_KINDS)
        if missing := [question.column for question in counted if question not in present]:
            self._table.note(f"The sheet {lack} for {listed(missing)}: blank for everyone.", self._header)


def _bare(unit: str) -> str:
    return unit[1:-1] if unit[:1] + unit[-1:] in ("()", "[]") else unit.strip("-–")
