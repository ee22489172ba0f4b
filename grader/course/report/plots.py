"""Inline SVG plots. Their widths are in per cent, so they fit any page and the type keeps its size."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

_BARS_HEIGHT, _BARS_TOP = 150, 36
_ROW = 16


def histogram(counts: Sequence[int], median: float) -> Markup:
    """Students by their share of the points, with the median share marked."""
    step, floor = 100 / len(counts), _BARS_TOP + _BARS_HEIGHT
    at = min(max(100 * median, 0), 100)
    anchor = "start" if at < 10 else "end" if at > 90 else "middle"
    shapes = [_line("marker", at, 16, at, floor), _text("", at, 11, f"median {median:.0%}", anchor)]
    spoken = []
    for place, count in enumerate(counts):
        if count:
            height = max(_BARS_HEIGHT * count / max(*counts, 4), 1)
            shapes.insert(0, _bar("fill", place * step + 0.25, step - 0.5, floor - height, height))
            shapes.append(_text("count", (place + 0.5) * step, floor - height - 5, str(count)))
            spoken.append(f"{place * step:.0f} to {(place + 1) * step:.0f}%: {count}")
    shapes.append(_line("axis", 0, floor, 100, floor))
    for tick in range(0, 101, 20):
        anchor = {0: "start", 100: "end"}.get(tick, "middle")
        shapes.append(_text("", tick, floor + 18, f"{tick}%", anchor))
    return _svg(floor + 24, f"Students by share of the points. {'; '.join(spoken)}.", shapes, "histogram")


def stacked_bar(shares: Sequence[tuple[str, float]], description: str) -> Markup:
    """Each share has the name of its style."""
    shapes, start = [_bar("track", 0, 100, 3, 10)], 0.0
    for style, share in shares:
        width = min(max(100 * share, 0), 100 - start)
        shapes.append(_bar(style, start, width, 3, 10))
        start += width
    return _svg(_ROW, description, shapes)


def interval(value: float, low: float, high: float, start: float, description: str) -> Markup:
    """A dot and its interval, on a scale from `start` to 1 with a tick at 0."""

    def place(number: float) -> float:
        return 100 * min(max((number - start) / (1 - start), 0), 1)

    middle = _ROW / 2
    shapes = [
        _line("rule", 0, middle, 100, middle),
        _line("axis", place(0), 2, place(0), _ROW - 2),
        _line("whisker", place(low), middle, place(high), middle),
        f'<circle class="dot" cx="{place(value):.1f}%" cy="{middle:g}" r="4"/>',
    ]
    return _svg(_ROW, description, shapes)


def _svg(height: int, description: str, shapes: Iterable[str], style: str = "strip") -> Markup:
    head = f'<svg class="{style}" width="100%" height="{height}" role="img">'
    return Markup(f"{head}<title>{escape(description)}</title>{''.join(shapes)}</svg>")


def _bar(style: str, left: float, width: float, top: float, height: float) -> str:
    return f'<rect class="{style}" x="{left:.2f}%" y="{top:.1f}" width="{width:.2f}%" height="{height:.1f}"/>'


def _line(style: str, x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<line class="{style}" x1="{x1:.1f}%" y1="{y1:g}" x2="{x2:.1f}%" y2="{y2:g}"/>'


def _text(style: str, x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text class="{style}" x="{x:.1f}%" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
