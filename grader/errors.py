"""Faults in a user's files, told with their place and a likely fix."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """Where something stands in a file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None
    source_line: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)


@dataclass(frozen=True)
class Fault:
    message: str
    place: Place | None = None
    fix: str = ""

    def __str__(self) -> str:
        place = self.place
        lines = [f"{place}: {self.message}" if place else self.message]
        if place and place.source_line.strip():
            # A long line is cut to the stretch around the fault.
            start = max(0, (place.column or 1) - 81)
            lines.append("    " + place.source_line[start : start + 120].rstrip())
            if place.column:
                lines.append(" " * (3 + place.column - start) + "^")
        if self.fix:
            lines.append(f"  {self.fix}")
        return "\n".join(lines)


class GraderError(Exception):
    """One or more faults that the user can mend. Commands print it and exit with status 1."""

    def __init__(self, message: str | Iterable[Fault], place: Place | None = None, fix: str = "") -> None:
        faults = [Fault(message, place, fix)] if isinstance(message, str) else message
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(str(fault) for fault in self.faults)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A suggestion for a misspelt name, or '' when nothing is near."""
    by_letters = {_letters(name): name for name in known}
    near = difflib.get_close_matches(_letters(word), by_letters, n=1, cutoff=0.65)
    return f"Did you mean {by_letters[near[0]]}?" if near else ""


def _letters(name: str) -> str:
    return name.replace("_", "").lower()
