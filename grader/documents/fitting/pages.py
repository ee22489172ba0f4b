"""Giving the room left at the foot of each page to the work spaces on it."""

from __future__ import annotations

from dataclasses import replace

from grader.documents import model as d
from grader.documents.fitting.heights import height_mm
from grader.documents.fitting.sizes import LINE

# The height of the text area, less a margin for what the estimates miss.
_PAGE_MM = {"a4": 250, "letter": 232}
_MOST_GROWTH = 2.5


def fill_pages(blocks: list[d.Block], paper_size: d.PaperSize) -> list[d.Block]:
    """Blocks that start at the top of a page, and that no page break will split."""
    room = _PAGE_MM[paper_size]
    filled: list[d.Block] = []
    page: list[d.Block] = []
    used = 0.0
    for block in blocks:
        height = height_mm([block], LINE)
        if height > room:
            return blocks
        if used + height > room:
            filled += (*_grown(page, room - used), d.PageBreak())
            page, used = [], 0
        page.append(block)
        used += height
    return filled + _grown(page, room - used)


def _grown(blocks: list[d.Block], spare: float) -> list[d.Block]:
    space = sum(map(_open_space, blocks))
    return [_scaled(block, min(_MOST_GROWTH, 1 + spare / space)) for block in blocks] if space else blocks


def _open_space(block: d.Block) -> float:
    if isinstance(block, d.Together | d.Labelled):
        return sum(map(_open_space, block.blocks))
    return block.height_mm if isinstance(block, d.WorkSpace) and block.style == "open" else 0


def _scaled(block: d.Block, growth: float) -> d.Block:
    if isinstance(block, d.Together | d.Labelled):
        return replace(block, blocks=tuple(_scaled(inner, growth) for inner in block.blocks))
    return d.WorkSpace(int(height * growth)) if (height := _open_space(block)) else block
