"""What the headings of rosters and answer sheets mean, in the spellings that people and LMS exports use."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from grader.course.spreadsheets.cells import letters

# Within a role, an earlier spelling is preferred to a later one.
_SPELLINGS = {
    "id": """student id, student number, student no, student nr, student num, student id number, student code,
        id number, id no, sid, matriculation number, matric number, matric no, matric, registration number,
        registration no, reg no, roll number, roll no, usn, candidate number, candidate no, candidate id,
        candidate, enrolment number, enrollment number, enrollment no, org defined id, university id, uid,
        uin, user id, matrikelnummer, matrikelnr, matr nr, id nummer, studentnummer, matricule, matricula,
        matricola, numero etudiant, numero d'identification, numero de id, 学号, 學號, 学籍番号, 학번""",
    "sis_id": "sis user id, sis id",
    "bare_id": "id",
    "student": "student, students",
    "login": "sis login id, login id, login, username, net id, benutzername, anmeldename",
    "email": """email, email address, student email, mail, email adresse, adresse de courriel, courriel,
        correo, correo electronico, direccion de correo""",
    "name": """full name, student name, name, student full name, nom complet, nombre completo,
        姓名, 氏名, 이름, фио""",
    "first_name": """first name, given name, given names, forename, first, vorname, prenom, nombre, nome,
        voornaam, имя""",
    "last_name": """last name, surname, family name, last, nachname, nom de famille, nom, apellido, apellidos,
        cognome, sobrenome, achternaam, фамилия""",
    "section": "section, sections, group, groups, class",
    "version": "version, exam version, paper version, variant, variant code, version letter, paper",
    "time": """completion time, submitted at, submitted on, submitted, submission time, submission date,
        date submitted, timestamp, completed, end date, saved at, date time, time, date, zeitstempel,
        horodateur, marca temporal""",
    "problem": "problem, problem id",
    "question": "question, question id, item, column, box, part",
    "answer": "answer, response, student answer, typed, value",
    "unit": "unit, units",
    "score": "score, new score, override",
    "reason": "reason, comment",
    "out_of": "out of",
}
_ROLES = {
    letters(spelling): (role, rank)
    for role, spellings in _SPELLINGS.items()
    for rank, spelling in enumerate(spellings.split(","))
}
# The roles that can tell who a row is about, the most trusted first.
IDENTITY = ("id", "sis_id", "bare_id", "student", "login", "email", "canvas_id", "name")


def find_columns(header: Sequence[str]) -> dict[str, int]:
    """The column of each role that the header has."""
    found = sorted(
        (meaning[1], column, meaning[0]) for column, text in enumerate(header) if (meaning := _role(text))
    )
    columns: dict[str, int] = {}
    for _, column, role in found:
        columns.setdefault(role, column)
    plain = [letters(text) for text in header]
    if "bare_id" in columns:
        if "completiontime" in plain:
            del columns["bare_id"]  # Microsoft Forms numbers the responses under this heading.
        elif {"sis_id", "login"} & columns.keys() and ("sisloginid" in plain or "sis_id" in columns):
            columns["canvas_id"] = columns.pop("bare_id")
    if "first_name" in columns and "last_name" not in columns and "name" in columns:
        if plain[columns["name"]] == "name":
            columns["last_name"] = columns.pop("name")  # "Name, Vorname"
    elif "first_name" in columns and "last_name" not in columns:
        columns["name"] = columns.pop("first_name")
    has_name = {"name", "last_name"} & columns.keys()
    if "student" in columns and not has_name and {"id", "sis_id", "bare_id", "canvas_id"} & columns.keys():
        columns["name"] = columns.pop("student")
    return columns


def names_a_student(columns: dict[str, int]) -> bool:
    return any(role in columns for role in (*IDENTITY, "last_name"))


@lru_cache(maxsize=4096)
def _role(heading: str) -> tuple[str, int] | None:
    if len(heading) > 100:
        return None
    # A form asks "What is your student ID? (eight digits)".
    bare = re.sub(r"^(what is |please |enter |type |which |your )+|\(.*\)", "", heading.lower())
    return _ROLES.get(letters(bare.replace("#", " number"))) if bare.strip() else None
