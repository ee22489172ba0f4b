"""Set mathematics as a tree of boxes, which each writer turns into its own notation."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Symbol:
    """An italic letter or run of letters. Greek is held as the Unicode letter."""

    text: str


@dataclass(frozen=True, slots=True)
class Digits:
    text: str


@dataclass(frozen=True, slots=True)
class Operator:
    """A sign such as + − × · = < ≤ ≈ ± ⇒ or a comma, spaced by its class."""

    text: str


@dataclass(frozen=True, slots=True)
class Upright:
    """Roman text: a unit, a word, a subscript such as 'max'. Any characters; spaces are kept."""

    text: str


@dataclass(frozen=True, slots=True)
class Function:
    """A function's name such as sin or max: roman, with a thin gap before a bare argument."""

    name: str


@dataclass(frozen=True, slots=True)
class Space:
    ems: float


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: Maths
    denominator: Maths


@dataclass(frozen=True, slots=True)
class Root:
    radicand: Maths
    index: Maths | None = None


@dataclass(frozen=True, slots=True)
class Script:
    base: Maths
    sub: Maths | None = None
    sup: Maths | None = None


@dataclass(frozen=True, slots=True)
class Fenced:
    """Brackets that grow with what they hold."""

    body: Maths
    left: str = "("
    right: str = ")"


@dataclass(frozen=True, slots=True)
class Accent:
    base: Maths
    mark: str  # dot, ddot, bar, hat, tilde or vec


@dataclass(frozen=True, slots=True)
class Bold:
    body: Maths


@dataclass(frozen=True, slots=True)
class Grid:
    """The cells of a matrix or of a list of cases, in rows of equal length."""

    rows: tuple[tuple[Maths, ...], ...]
    flush_left: bool = False


Maths = (
    Symbol
    | Digits
    | Operator
    | Upright
    | Function
    | Space
    | Row
    | Fraction
    | Root
    | Script
    | Fenced
    | Accent
    | Bold
    | Grid
)

# Takes no room, but counts as a term: a sign after it is spaced as one between two terms.
NOTHING = Upright("")

RELATIONS = frozenset("=<>≤≥≠≈≡∼≃≅∝≪≫≲≳→←↔⇒⇐⇔⟹⟶↑↓∈∉⊂⊆⊃⊥∥∣:")
SUMS = frozenset("+−±∓")
PRODUCTS = frozenset("×·÷∗∘∙⊗⊕∪∩∧∨")


def row(*items: Maths) -> Maths:
    """A flat row of the items, or the item itself when it is alone."""
    flat = tuple(part for item in items for part in (item.items if isinstance(item, Row) else (item,)))
    return flat[0] if len(flat) == 1 else Row(flat)
