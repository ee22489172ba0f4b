"""Figures, charts and QR codes, each drawn once and printed alike in LaTeX, PDF and HTML."""

from grader.documents.pictures.picture import Picture

__all__ = ["Picture"]
