"""Counts wrong codes and passwords in the database, so that every process sees them."""

from __future__ import annotations

import hashlib
import json
from datetime import timedelta

from django.utils import timezone

from grader.web.models import Failure, writing

WINDOW = timedelta(minutes=10)


class Allowance:
    """So many failures in a window, for whatever `names` have in common."""

    def __init__(self, most: int, *names: str) -> None:
        self._most = most
        self._key = hashlib.sha256(json.dumps(names).encode()).hexdigest()

    def is_spent(self) -> bool:
        recent = Failure.objects.filter(key=self._key, since__gt=timezone.now() - WINDOW)
        return recent.filter(count__gte=self._most).exists()

    def spend(self) -> None:
        now = timezone.now()
        with writing():
            Failure.objects.filter(since__lte=now - WINDOW).delete()
            failure, _ = Failure.objects.select_for_update().get_or_create(
                key=self._key, defaults={"since": now}
            )
            failure.count += 1
            failure.save(update_fields=["count"])
