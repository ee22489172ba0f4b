"""What both readers give back: a quiz as the LMS would hold it. Nothing here imports grader."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from bs4 import BeautifulSoup


def seen(html):
    """The text that a browser would show, with formulas still in LaTeX."""
    return " ".join(BeautifulSoup(html, "html.parser").get_text().replace("\u2060", "").split())


def sources(html):
    return [image["src"] for image in BeautifulSoup(html, "html.parser").find_all("img")]


@dataclass
class Control:
    """Somewhere to answer. `share` takes typed text, an option's place, or a set of places."""

    kind: str  # number, one, many or essay
    points: float
    share: Callable | None = None
    options: list[str] = field(default_factory=list)
    unit: str = ""
    remark: Callable | None = None  # the feedback on one answer


@dataclass
class Question:
    kind: str
    name: str
    html: str
    feedback: str
    controls: list[Control]
    pictures: list[bytes]  # those that the student sees while answering
    feedback_pictures: list[bytes]
    for_marker: str = ""

    @cached_property
    def text(self):
        return seen(self.html)
