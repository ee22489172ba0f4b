"""grader preview"""

import webbrowser
from contextlib import suppress
from threading import Thread
from typing import Annotated

import typer


def command(
    problem: Annotated[str, typer.Argument(metavar="PROBLEM", help="A problem file, or its id.")],
    port: Annotated[
        int,
        typer.Option(metavar="N", min=0, max=65535, help="By default, any free port.", show_default=False),
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Show a problem's paper and key in the browser, redrawn at every save."""
    from grader.web.preview.server import PreviewServer

    with PreviewServer(problem, port) as server, suppress(KeyboardInterrupt):
        typer.echo(f"Previewing {problem} at {server.url}\nStop with Ctrl+C.")
        if not no_browser:
            # Opening some browsers does not return until they close.
            Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
        server.serve_forever()
