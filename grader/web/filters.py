"""Filters that every web template has."""

from __future__ import annotations

from datetime import UTC, datetime, timedelta

from django import template
from django.utils.html import format_html

from grader.documents.questions import figure

register = template.Library()

_VERDICTS = {
    "correct": ("correct", "good"),
    "carried": ("carried", "good"),
    "partial": ("partly right", "fair"),
    "incorrect": ("incorrect", "bad"),
    "invalid": ("unreadable", "bad"),
    "blank": ("blank", "plain"),
    "review": ("for a person", "fair"),
}


@register.filter
def points(value: float) -> str:
    return figure(value)


@register.filter
def moment(value: datetime, detail: str = "") -> str:
    """In UTC, which the page's script turns into the reader's own time."""
    at = value.astimezone(UTC)
    shown = f"{at.day} {at:%b %Y, %H:%M}" + f":{at:%S}" * (detail == "seconds")
    stamp = at.isoformat(timespec="seconds")
    return format_html('<time datetime="{}" data-detail="{}">{} UTC</time>', stamp, detail, shown)


@register.filter
def duration(value: timedelta) -> str:
    minutes = figure(value.total_seconds() / 60)
    return f"{minutes} minute{'s' * (minutes != '1')}"


@register.filter
def verdict(value: str) -> str:
    word, tone = _VERDICTS[value]
    return format_html('<span class="tag {}">{}</span>', tone, word)
