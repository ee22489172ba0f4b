"""Runs the site under waitress."""

from __future__ import annotations

import contextlib
import signal
import socket
import sys
from collections.abc import Callable
from urllib.parse import urlsplit

from django.core.handlers.wsgi import WSGIHandler
from django.db import connection
from waitress.server import create_server

from grader.errors import GraderError
from grader.web.config import UPLOAD_BYTES

THREADS = 8

_WINDOWS = sys.platform == "win32"
# Windows can watch 512 sockets, and many other systems let a process open 1,024 files.
_CONNECTIONS = 500 if _WINDOWS else 900
_SILENT_SECONDS = 20


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0]
        raise GraderError(
            f"Cannot listen on {host}, port {port}: {cause}.", fix="Choose another --port or --host."
        ) from None


def serve(listener: socket.socket, url: str, when_ready: Callable[[], None]) -> None:
    """Until it is interrupted or terminated."""
    from grader.web import urls  # noqa: F401 - the first request must not wait for the imports

    public = urlsplit(url)
    # HTTPS means that a proxy stands in front, and that it is the one to know the client's address.
    proxy = {"url_scheme": "https", "trusted_proxy": "*", "trusted_proxy_headers": {"x-forwarded-for"}}
    server = create_server(
        WSGIHandler(),
        sockets=[listener],
        threads=THREADS,
        ident="grader",
        url_prefix=public.path,
        backlog=2048,
        connection_limit=_CONNECTIONS,
        channel_timeout=_SILENT_SECONDS,
        cleanup_interval=5,
        asyncore_use_poll=not _WINDOWS,
        max_request_body_size=UPLOAD_BYTES,
        max_request_header_size=32_000,
        **(proxy if public.scheme == "https" else {}),  # type: ignore[arg-type]
    )
    connection.close()
    # A save gives up the GIL at each statement. Waiting the usual 5 ms for it, it would hold up all others.
    sys.setswitchinterval(0.0005)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with contextlib.suppress(KeyboardInterrupt):
        when_ready()
        server.run()
