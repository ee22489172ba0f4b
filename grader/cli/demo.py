"""grader demo"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.terminal import print_files, print_notes, progress_bars

if TYPE_CHECKING:
    from grader.course.results import Results

_SIGNS = {
    "correct": ("+", "green"),
    "carried": ("c", "cyan"),
    "partial": ("p", "yellow"),
    "incorrect": ("x", "red"),
    "invalid": ("?", "magenta"),
    "blank": (".", "bright_black"),
    "review": ("r", "blue"),
}


def command(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("grader-demo"),
) -> None:
    """Build and mark an exam for a small made-up class."""
    from grader.course.demo import run_demo

    with progress_bars() as progress:
        graded = run_demo(out, progress)
    print_notes(graded.notes)
    _print_marks(graded.results)
    print_files(
        (out / "papers", "a different paper for each student"),
        (out / "keys", "their worked keys, as PDF and LaTeX"),
        (out / "answers.csv", "what the students wrote"),
        (out / "gradebook.csv", "also as XLSX, and for Canvas and Moodle"),
        (out / "feedback", "a report for each student"),
        (out / "class-report.html", "how the class and the questions did"),
    )


def _print_marks(results: "Results") -> None:
    from rich.console import Console
    from rich.padding import Padding
    from rich.table import Table
    from rich.text import Text

    console = Console(highlight=False, markup=False)
    console.width = min(console.width, 110)
    console.print(Text.assemble((results.title, "bold"), f": {len(results.scripts)} made-up students\n"))
    marks = Table(box=None, pad_edge=False, padding=(0, 2))
    for heading in ("Student", *(f"Problem {problem.number}" for problem in results.problems)):
        marks.add_column(heading)
    marks.add_column(f"Out of {results.max_points:g}", justify="right")
    reasons = Table(box=None, pad_edge=False, show_header=False)
    used = set()
    for script in results.scripts:
        cells = []
        first_name = script.student.name.split()[0]
        told = {"correct", "blank"}
        for attempt in script.attempts.values():
            asked = {name: answer for name, answer in attempt.answers.items() if answer.worth}
            cells.append(Text(" ").join(Text(*_SIGNS[answer.verdict]) for answer in asked.values()))
            for name, answer in asked.items():
                used.add(answer.verdict)
                if answer.verdict not in told:
                    told.add(answer.verdict)
                    reasons.add_row(
                        first_name, Text(*_SIGNS[answer.verdict]), f"{name} = {answer.typed}", answer.reason
                    )
                    first_name = ""
        marks.add_row(script.student.name, *cells, f"{script.total:.4g}")
    legend = Text("   ").join(
        Text.assemble(sign, f" {verdict}") for verdict, sign in _SIGNS.items() if verdict in used
    )
    for part in (marks, legend, reasons):
        console.print(Padding(part, (0, 0, 0, 2), expand=False))
        console.print()
