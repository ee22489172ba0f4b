"""The statements behind a save, in plain SQL: composing them through the ORM took most of its time."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from django.db import connection

from grader.web.models import Exam, Seat

_OF_SEAT = [field.attname for field in Seat._meta.fields if field.name != "paper"]
_OF_EXAM = [field.attname for field in Exam._meta.fields if field.name not in Exam.BULKY]
_COLUMNS = ", ".join([*(f"seat.{name}" for name in _OF_SEAT), *(f"exam.{name}" for name in _OF_EXAM)])
_READ = (
    f"SELECT {_COLUMNS} FROM web_seat seat JOIN web_exam exam ON exam.id = seat.exam_id WHERE seat.id = %s"
)


def read_seat(pk: int, *, lock: bool = False) -> Seat | None:
    """With its exam. Long texts are fetched when first used. A lock holds until the transaction ends."""
    # On SQLite, a transaction has the whole database to itself.
    ending = " FOR UPDATE OF seat" if lock and connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        cursor.execute(_READ + ending, [pk])
        row = cursor.fetchone()
    if row is None:
        return None
    seat = Seat.from_db(connection.alias, _OF_SEAT, _in_utc(row[: len(_OF_SEAT)]))
    seat.exam = Exam.from_db(connection.alias, _OF_EXAM, _in_utc(row[len(_OF_SEAT) :]))
    seat.answers, seat.practice = json.loads(str(seat.answers)), json.loads(str(seat.practice))
    return seat


def _in_utc(values: Sequence[Any]) -> list[Any]:
    """SQLite keeps no time zone."""
    return [v.replace(tzinfo=v.tzinfo or UTC) if isinstance(v, datetime) else v for v in values]


def append(seat: Seat, texts: Mapping[str, str], now: datetime) -> None:
    """Adds saves, by column name, to a locked seat and its history."""
    if not texts:
        return
    at = connection.ops.adapt_datetimefield_value(now)
    with connection.cursor() as cursor:
        for question, text in texts.items():
            seat.saves += 1
            seat.answers[question] = [seat.saves, text]
            cursor.execute(
                "INSERT INTO web_save (at, seat_id, number, question, text) VALUES (%s, %s, %s, %s, %s)",
                [at, seat.pk, seat.saves, question, text],
            )
        answers = connection.ops.adapt_json_value(seat.answers, None)
        cursor.execute(
            "UPDATE web_seat SET saves = %s, answers = %s WHERE id = %s", [seat.saves, answers, seat.pk]
        )


def submit(seat: Seat, now: datetime) -> None:
    seat.submitted, at = now, connection.ops.adapt_datetimefield_value(now)
    with connection.cursor() as cursor:
        cursor.execute("UPDATE web_seat SET submitted = %s WHERE id = %s", [at, seat.pk])
        cursor.execute(
            'INSERT INTO web_event (at, exam_id, seat_id, "by", text) VALUES (%s, %s, %s, %s, %s)',
            [at, seat.exam.pk, seat.pk, "", "Submitted."],
        )
