"""Moves an exam through time without waiting."""

from datetime import UTC, datetime, timedelta


def in_minutes(minutes):
    """As a form's date field takes it, in UTC."""
    return (datetime.now(UTC) + timedelta(minutes=minutes)).strftime("%Y-%m-%d %H:%M:%S")


def started_ago(server, seat, minutes):
    server.store.sql("UPDATE web_seat SET started = ? WHERE id = ?", in_minutes(-minutes), seat)
