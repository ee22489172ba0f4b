"""The style sheets and scripts. They are few and small, so no other server is needed for them."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response, set_response_etag
from django.views.decorators.http import require_safe

from grader.web.sittings import printer

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


@cache
def _files() -> dict[str, bytes]:
    folders = (Path(folder, "web/static") for folder in reversed(settings.TEMPLATES[0]["DIRS"]))
    own = {
        file.name: file.read_bytes()
        for folder in folders
        for end in _TYPES
        for file in folder.glob(f"*{end}")
    }
    return {"document.css": printer.stylesheet().encode(), **own}


@require_safe
def asset(request: HttpRequest, name: str) -> HttpResponse:
    if name not in _files():
        raise Http404
    response = HttpResponse(_files()[name], f"{_TYPES[Path(name).suffix]}; charset=utf-8")
    response["Cache-Control"] = "max-age=300"
    set_response_etag(response)
    return get_conditional_response(request, response["ETag"], response=response) or response
