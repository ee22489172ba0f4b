"""Sets a sanitised SVG in plain TikZ, so that a .tex file needs no other file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from grader.documents.pictures.outlines import Transform, numbers, read_path, read_transform, short
from grader.documents.pictures.paint import (
    DEFAULTS,
    BeyondTikz,
    Style,
    inherit,
    length,
    millimetres,
    path_options,
)
from grader.documents.pictures.sanitise import SVG_NAMESPACE
from grader.documents.pictures.tikz_text import text_nodes

# Past this, TeX is slow and may run out of memory.
MAX_CHARACTERS = 200_000

_UNSEEN = {
    "defs",
    "symbol",
    "marker",
    "pattern",
    "clipPath",
    "mask",
    "linearGradient",
    "radialGradient",
    "filter",
}


def svg_to_tikz(svg: str, width_mm: float, height_mm: float) -> str | None:
    """A tikzpicture of that size, or None when the drawing uses more of SVG than is converted."""
    if len(svg) > MAX_CHARACTERS:
        return None
    root = fromstring(svg.replace(f' xmlns="{SVG_NAMESPACE}"', "", 1))
    left, top, width, _ = numbers(root.attrib["viewBox"])
    scale = width_mm / width
    root.tag = "g"
    try:
        body = "\n".join(_commands(root, DEFAULTS, Transform(scale, scale * 1j, -scale * complex(left, top))))
    except (BeyondTikz, ValueError, ArithmeticError):
        return None
    if len(body) > MAX_CHARACTERS:
        return None
    return (
        "\\begin{tikzpicture}[x=1mm,y=-1mm,miter limit=4,inner sep=0pt,outer sep=0pt,"
        "font=\\normalfont\\fontsize{10}{12}\\selectfont]\n"
        f"\\clip (0,0) rectangle ({short(width_mm)},{short(height_mm)});\n{body}\n\\end{{tikzpicture}}"
    )


def _commands(element: Element, outer: Style, to_page: Transform) -> Iterator[str]:
    if element.tag in _UNSEEN or element.get("display") == "none":
        return
    style = inherit(outer, element)
    if "transform" in element.attrib:
        to_page = to_page.after(read_transform(element.attrib["transform"]))
    if element.tag == "g":
        inherited = tuple(style.values())
        for child in element:
            if child.tag == "g":
                yield from _commands(child, style, to_page)
            else:
                yield from _remembered(_Shape((_content(child), inherited), child, style), to_page)
    elif element.tag == "text":
        yield from text_nodes(element, style, to_page)
    else:
        if style["stroke"] != "none" and not to_page.keeps_shape:
            raise BeyondTikz("a stretched line")
        route, options = _route(_outline(element), to_page), path_options(style, abs(to_page.x))
        if route and options:
            yield f"\\path[{','.join(options)}] {route};"


@dataclass(unsafe_hash=True, slots=True)
class _Shape:
    """Equal for two that are drawn alike, as most of a figure is from one student to the next."""

    likeness: tuple[object, ...]
    element: Element = field(compare=False)
    outer: Style = field(compare=False)


def _content(element: Element) -> tuple[object, ...]:
    return element.tag, element.text, element.tail, *element.items(), *map(_content, element)


@lru_cache(maxsize=1024)
def _remembered(shape: _Shape, to_page: Transform) -> tuple[str, ...]:
    return tuple(_commands(shape.element, shape.outer, to_page))


def _outline(shape: Element) -> str:
    """Any shape as path data."""

    def read(*names: str) -> list[float]:
        return [length(shape.get(name, "0")) for name in names]

    match shape.tag:
        case "path":
            return shape.get("d", "")
        case "line":
            return "M{} {}L{} {}".format(*read("x1", "y1", "x2", "y2"))
        case "polyline" | "polygon":
            points = shape.get("points", "").strip()
            return points and "M" + points + "Z" * (shape.tag == "polygon")
        case "circle" | "ellipse":
            x, y, a, b = read("cx", "cy", *(("r", "r") if shape.tag == "circle" else ("rx", "ry")))
            half = f"A{a} {b} 0 0 1"
            return f"M{x + a} {y}{half} {x - a} {y}{half} {x + a} {y}Z" if min(a, b) > 0 else ""
        case "rect":
            x, y, width, height, a, b = read("x", "y", "width", "height", "rx", "ry")
            a, b = min(a or b, width / 2), min(b or a, height / 2)
            if min(width, height) <= 0:
                return ""
            if not a:
                return f"M{x} {y}h{width}v{height}h{-width}Z"
            corner, across, down = f"a{a} {b} 0 0 1", width - 2 * a, height - 2 * b
            return (
                f"M{x + a} {y}h{across}{corner} {a} {b}v{down}{corner} {-a} {b}"
                f"h{-across}{corner} {-a} {-b}v{-down}{corner} {a} {-b}Z"
            )
    raise BeyondTikz(shape.tag)


def _route(data: str, to_page: Transform) -> str:
    steps = []
    for index, (command, points) in enumerate(read_path(data), 1):
        places = [f"({millimetres(p.real)},{millimetres(p.imag)})" for p in map(to_page, points)]
        form = {"M": " {}", "L": "--{}", "C": "..controls{}and{}..{}", "Z": "--cycle"}[command]
        steps.append(form.format(*places) + "\n" * (index % 8 == 0))
    return "".join(steps).strip()
