"""What the marker can conclude about one answer."""

from enum import StrEnum


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"  # right for the student's own earlier wrong answers
    PARTIAL = "partial"
    INCORRECT = "incorrect"
    INVALID = "invalid"  # unreadable
    BLANK = "blank"
    REVIEW = "review"  # waits for a person
