"""Writing documents as .tex, .pdf and .html files."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from grader.documents.model import Block, Document, Inline

if TYPE_CHECKING:
    from grader.documents.pictures import Picture

FORMATS = ("tex", "pdf", "html")
Engine = Literal["typst", "latex"]
Notation = Literal["mathml", "tex"]


class Printer:
    """Safe to share between threads. A process of its own makes a Printer of its own."""

    def __init__(self, course_templates: Path | None = None, engine: Engine = "typst") -> None:
        self.course_templates = course_templates
        self.engine = engine

    def write(self, document: Document, stem: Path, formats: Iterable[str]) -> list[Path]:
        """Writes STEM.tex, STEM.pdf and STEM.html as asked, and returns their paths."""
        raise NotImplementedError

    def latex(self, document: Document) -> str:
        raise NotImplementedError

    def pdf(self, document: Document) -> bytes:
        raise NotImplementedError

    def html(self, document: Document) -> str:
        """A whole page that needs no other file."""
        raise NotImplementedError

    def html_fragment(
        self,
        blocks: Iterable[Block],
        *,
        picture_url: Callable[[Picture], str] | None = None,
        maths: Notation = "mathml",
    ) -> str:
        """HTML with no scripts and no style attributes, to stand inside an element of class 'document'.

        Pictures are <img> elements, whose source is a data: URL unless `picture_url` names another.
        With maths="tex", formulas are written between \\( and \\), for MathJax.
        """
        raise NotImplementedError

    def html_inlines(self, inlines: Iterable[Inline], *, maths: Notation = "mathml") -> str:
        """As html_fragment, for a label or an option: no paragraph around it."""
        raise NotImplementedError

    def stylesheet(self) -> str:
        """The CSS for fragments. Every rule is under the class 'document'."""
        raise NotImplementedError


def merge_pdfs(paths: Sequence[Path], out: Path) -> None:
    """One file for the printer, in which each document starts on a fresh sheet when printed on both sides."""
    raise NotImplementedError
