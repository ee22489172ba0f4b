"""grader init"""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.terminal import print_files, print_notes

_ABOUT = {
    "tie-rod.yaml": "a problem, with comments",
    "quiz.yaml": "an exam",
    "roster.csv": "a made-up class: put yours in its place",
}


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The course's folder, new or not.")],
    copy: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Copy in a bank problem or exam, with all that it reads, to edit."),
    ] = None,
) -> None:
    """Start a course, or copy a bank problem into one."""
    from grader.course.new_course import start_course

    started = start_course(folder, copy or ())
    print_notes(f"{path} is there already, and stays as it is." for path in started.kept)
    print_files(
        *((path, _ABOUT.get(path.name, "from the bank")) for path in started.written),
        (folder / "schemas", "completion and help in your editor"),
    )
    if started.is_new:
        steps = ["preview tie-rod", "check", "build exams/quiz --roster roster.csv --out quiz"]
        there = "" if folder.resolve() == Path.cwd() else f", in {folder}"
        typer.echo(f"\nNext{there}:\n" + "\n".join(f"  grader {step}" for step in steps))
