"""How wide text and formulas are in Computer Modern: in ems, erring a little on the wide side."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

from grader.documents import maths as m
from grader.documents import model as d

EM_MM = 3.88  # 11 pt
LINE = 170 / EM_MM  # of the layouts in templates/
INDENT = 2.0  # of a Labelled block


def _by_character(groups: dict[float, str]) -> dict[str, float]:
    return {character: width for width, characters in groups.items() for character in characters}


# Rounded from the metrics of Latin Modern (GUST e-foundry); the italics include their overhang.
_ROMAN = _by_character({
    0.2: "\u2009\u202f", 0.28: "!',.:;[]`il|‘’′", 0.34: "fj- \u00a0", 0.4: 'I"()rst°⁰¹²³⁴⁵⁶⁷⁸⁹', 0.45: "cez",
    0.5: "?$*/0123456789\\ago{}–·", 0.53: "Jkqvxy", 0.56: "S^bdhnpu~⁻", 0.68: "ZLFEP", 0.75: "BCTwRAHNUVXY_",
    0.78: "D&+<=>@GKOQ−×±≤≥≈≠", 0.84: "#%m", 0.92: "M", 1.03: "W—…→⇒",
})  # fmt: skip
_ITALIC = _by_character({
    0.35: "ilι", 0.45: "tϵbcς", 0.5: "ejopqrszδθξε", 0.55: "Iadgkvyζηνρτϱ", 0.6: "fhnuxγκλμπσυϕϑ",
    0.7: "JαβχωφLSΛΦψ", 0.8: "ATZwΓΥΨBCEFGOPQRUVYΘ", 0.9: "DΔΞΣΩϖXm", 0.95: "HKNΠ", 1.1: "MW",
})  # fmt: skip
_SIGNS = (
    dict.fromkeys(m.RELATIONS, 1.34)
    | dict.fromkeys(m.SUMS | m.PRODUCTS, 1.23)
    | _by_character({0.45: ",;", 0.73: "·", 1.56: "→←↔⇒⇐⇔≪≫", 1.8: "∑∏∫∬∮", 2.2: "⟹⟶"})
)


@lru_cache(maxsize=8192)
def text_width(text: str) -> float:
    return sum(_ROMAN.get(character) or _unusual_width(character) for character in text)


def _unusual_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return _ROMAN.get(unicodedata.normalize("NFD", character)[0], 0.75)


@lru_cache(maxsize=8192)
def width(node: m.Maths, script: bool = False) -> float:
    """The width of a displayed formula. In a script, signs have no space around them."""
    # Tests of type are several times faster than `match`, and this runs for every node of every key.
    if type(node) is m.Row:
        return sum([width(item, script) for item in node.items])
    if type(node) is m.Digits or type(node) is m.Upright:
        return text_width(node.text)
    if type(node) is m.Symbol:
        return _ITALIC.get(node.text) or sum(_ITALIC.get(letter, 0.9) for letter in node.text)
    if type(node) is m.Operator:
        return (not script and _SIGNS.get(node.text)) or text_width(node.text)
    if type(node) is m.Space:
        return node.ems
    if type(node) is m.Script:
        scripts = max([width(part, True) for part in (node.sub, node.sup) if part is not None], default=0)
        return width(node.base, script) + 0.8 * scripts + 0.06
    if type(node) is m.Fenced:
        return width(node.body, script) + (1.9 if is_tall(node.body) else 0.8)
    if type(node) is m.Fraction:
        return max(width(node.numerator, script), width(node.denominator, script)) + 0.24
    if type(node) is m.Root:
        index = 0 if node.index is None else max(0, 0.7 * width(node.index, True) - 0.25)
        return width(node.radicand, script) + 1.05 + index
    if type(node) is m.Function:
        return text_width(node.name) + 0.34
    if type(node) is m.Accent:
        return width(node.base, script)
    if type(node) is m.Bold:
        return 1.17 * width(node.body, script)
    assert type(node) is m.Grid
    return sum(max(map(width, column)) + 1 for column in zip(*node.rows, strict=True))


@lru_cache(maxsize=2048)
def is_tall(node: m.Maths) -> bool:
    """Whether brackets around it must grow."""
    if type(node) is m.Row:
        return any(map(is_tall, node.items))
    if type(node) is m.Fenced or type(node) is m.Bold:
        return is_tall(node.body)
    if type(node) is m.Script or type(node) is m.Accent:
        return is_tall(node.base)
    return type(node) in (m.Fraction, m.Grid, m.Root)


@lru_cache(maxsize=4096)
def inlines_width(inlines: d.Inlines) -> float:
    return sum(map(_inline_width, inlines))


def _inline_width(inline: d.Inline) -> float:
    if isinstance(inline, str):
        return text_width(inline)
    match inline:
        case d.InlineMaths(maths):
            return width(maths)
        case d.Strong(inlines):
            return 1.17 * inlines_width(inlines)
        case d.Emphasis(inlines):
            return 1.05 * inlines_width(inlines)
        case d.Code(text):
            return 0.53 * len(text)
        case d.Tag(text):
            return text_width(text) + 0.7
