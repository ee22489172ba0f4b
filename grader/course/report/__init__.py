"""The class report: one HTML file on how the class and the questions did."""

from __future__ import annotations

from pathlib import Path

from grader.course.results import Results


def class_report(results: Results, course_templates: Path | None = None) -> str:
    """A whole page with no scripts and no links out. The same results give the same text."""
    from grader.course.report.page import render_page

    return render_page(results, course_templates)
