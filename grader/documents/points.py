"""Points as papers, keys and pages print them."""

from __future__ import annotations

from functools import lru_cache


def figure(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=256)
def points_text(points: float) -> str:
    return f"{figure(points)} point{'' if figure(points) == '1' else 's'}"


def points_note(points: float) -> str:
    return points_text(points) if points else ""
