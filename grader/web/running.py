"""What an instructor does to a whole exam. Each action goes into the history."""

from __future__ import annotations

from django.utils import timezone

from grader.errors import GraderError
from grader.web.marks import class_results
from grader.web.models import Event, Exam, Seat, log, seats_of, writing
from grader.web.timing import Stage, is_closed, stage


def end(exam: Exam, by: str) -> str:
    """Nobody can start after this, and whoever is writing has submitted, extra time or not."""
    with writing():
        now = timezone.now()
        cut_off = [seat for seat in seats_of(exam) if seat.started and stage(seat, now) is not Stage.FINISHED]
        if not is_closed(exam, now):
            opens = exam.opens and min(exam.opens, now)
            Exam.objects.filter(pk=exam.pk).update(opens=opens, closes=now)
        for seat in cut_off:
            seat.submitted = now
        Seat.objects.bulk_update(cut_off, ["submitted"], 200)
        log(exam, "Ended the exam.", by)
        Event.objects.bulk_create(
            Event(exam=exam, seat=seat, by=by, text="Submitted by the exam’s end.") for seat in cut_off
        )
    return "Ended. What was saved counts as submitted."


def hindrance_to_release(exam: Exam) -> str:
    """A key must not be out while anyone can still write."""
    now = timezone.now()
    unfinished = sum(stage(seat, now) not in (Stage.FINISHED, Stage.ABSENT) for seat in seats_of(exam))
    if not unfinished:
        return ""
    return f"{unfinished} student{'s' * (unfinished != 1)} can still write. Wait, or end the exam first."


def release(exam: Exam, by: str) -> str:
    if exam.is_practice:
        raise GraderError("Practice is marked at once, so there is nothing to release.")
    if hindrance := hindrance_to_release(exam):
        raise GraderError(hindrance)
    class_results(exam)  # marks now what the whole class is about to ask for
    with writing():
        Exam.objects.filter(pk=exam.pk).update(released=True)
        log(exam, "Released the marks.", by)
    return "Released. Students see their marks and worked keys when they sign in."


def withhold(exam: Exam, by: str) -> str:
    with writing():
        Exam.objects.filter(pk=exam.pk).update(released=False)
        log(exam, "Hid the marks again.", by)
    return "The marks are hidden again."


def withdraw(exam: Exam, by: str) -> None:
    with writing():
        Exam.objects.filter(pk=exam.pk).update(withdrawn=True)
        Seat.objects.filter(exam=exam).update(code=None)
        log(exam, "Withdrew the exam.", by)
