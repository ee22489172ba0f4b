"""Which of several submissions came last, by the times that a form wrote beside them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.?\s?m\b\.?)?", re.IGNORECASE
)
_ZONE = re.compile(r"\s*(?:GMT|UTC)?\s*([-+])(\d\d?):?(\d\d)?\s*", re.IGNORECASE)
_SPREADSHEET_DAY_ZERO = datetime(1899, 12, 30)


class Timestamps:
    """A column of times. All of it is evidence for whether 03/04 is in March or in April."""

    def __init__(self, column: Iterable[str]) -> None:
        texts = set(column)
        readable = {order: sum(_read(text, order) is not None for text in texts) for order in (True, False)}
        self._day_first = [order for order, count in readable.items() if count == max(readable.values())]

    def last(self, texts: Sequence[str]) -> int:
        """The index of the latest; the later row wins a tie. If unclear, a ValueError says why."""
        found = set()
        for day_first in self._day_first:
            times = []
            for index, text in enumerate(texts):
                if (time := _read(text, day_first)) is None:
                    raise ValueError(f"“{text}” is not a date and time" if text else "one has no time")
                times.append((time, index))
            found.add(max(times)[1])
        if len(found) > 1:
            raise ValueError(f"it is unclear whether the day or the month comes first in “{texts[0]}”")
        return found.pop()


def _read(text: str, day_first: bool) -> datetime | None:
    try:
        if re.fullmatch(r"\d{5}([.,]\d+)?", text):
            return _SPREADSHEET_DAY_ZERO + timedelta(days=float(text.replace(",", ".")))
        if re.fullmatch(r"\d{10}|\d{13}", text):
            return datetime(1970, 1, 1) + timedelta(seconds=int(text) / 10 ** (len(text) - 10))
        if not (clock := _CLOCK.search(text)):
            return _date(text, day_first)
        hours = int(clock[1])
        if clock[4]:
            hours = hours % 12 + (12 if clock[4].lower() == "p" else 0)
        time = timedelta(hours=hours, minutes=int(clock[2]), seconds=float(clock[3] or 0))
        before, after = text[: clock.start()], text[clock.end() :]
        if zone := _ZONE.fullmatch(after):
            time -= timedelta(hours=int(zone[2]), minutes=int(zone[3] or 0)) * int(zone[1] + "1")
            after = ""
        date = (before + " " + after).strip()
        return (_date(date, day_first) if date else _SPREADSHEET_DAY_ZERO) + time
    except (ValueError, OverflowError):
        return None


def _date(text: str, day_first: bool) -> datetime:
    numbers = [int(digits) for digits in re.findall(r"\d{1,8}", text)]
    if named := [number for number, name in enumerate(_MONTHS, 1) if name in text.lower()]:
        month = named[0]
        day, year = numbers if numbers and numbers[0] <= 31 else numbers[::-1]
    elif numbers and numbers[0] > 31:
        year, month, day = numbers
    elif day_first or "." in text:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return datetime(year if year > 99 else 2000 + year, month, day)
