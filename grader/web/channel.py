"""A waitress connection that sends a short response in one piece."""

from __future__ import annotations

from waitress.channel import HTTPChannel

BATCH_BYTES = 65_536


class Channel(HTTPChannel):
    def writable(self) -> bool:
        # Waitress would spin here until the request's thread is done, and keep taking the GIL from it.
        gathering = self.requests and self.total_outbufs_len < BATCH_BYTES and not self.will_close
        return not gathering and super().writable()
