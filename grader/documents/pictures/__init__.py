"""Figures, charts and QR codes, each drawn once and printed alike in LaTeX, PDF and HTML."""

from grader.documents.pictures.charts import draw_chart
from grader.documents.pictures.figures import draw_figure
from grader.documents.pictures.picture import Picture
from grader.documents.pictures.qr import qr_code

__all__ = ["Picture", "draw_chart", "draw_figure", "qr_code"]
