"""Fills the report's layout."""

from __future__ import annotations

from pathlib import Path

from grader.course.report import measures
from grader.course.report.scores import Scores
from grader.course.results import Results
from grader.documents.layouts import Layouts
from grader.errors import Place
from grader.problem.sandbox import render_template

LAYOUT = "class-report.html"


def render_page(results: Results, course_templates: Path | None) -> str:
    layouts = Layouts(course_templates)
    context = {
        "title": results.title,
        "totals": measures.distribution(results),
        "parts": measures.part_measures(Scores(results)),
    }
    place = Place(str(layouts.path(LAYOUT)))
    return render_template(layouts.source(LAYOUT), context, place=place, autoescape=True) + "\n"
