"""Chooses what a student's unit means, given the unit that was asked for."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.notation.unit_grammar import Term
from grader.notation.unit_words import JOINED, OTHER_CASE, Atom, Meaning, meanings
from grader.notation.units import Unit, build_unit, parse_unit, term_powers

MASS_OR_FORCE = frozenset({"lb", "oz", "ton"})
_US_FORCES = frozenset({"lbf", "klbf", "kip", "psi", "kpsi", "ksi", "ksf", "klf"})
_LOOSE_PREFIXES = frozenset("kKMGµu")
_MOST_READINGS = 40


class _Reading(NamedTuple):
    strain: float
    dimension: tuple[float, ...]
    powers: tuple[tuple[Atom, Fraction], ...]


@lru_cache(maxsize=2048)
def choose_unit(text: str, terms: tuple[Term, ...], expected: Unit | None, in_formula: bool = False) -> Unit:
    """The least strained reading that has the expected dimension, or else the least strained of all."""
    readings = _readings(terms, expected, in_formula)
    if len(terms) > 1 and terms[0].word in _LOOSE_PREFIXES and terms[0].power == 1 == terms[1].outer:
        prefixed = terms[1]._replace(word=terms[0].word + terms[1].word)  # "5 k Pa", "862 M rev"
        readings = _readings((prefixed, *terms[2:]), expected, in_formula) + readings
    wanted = tuple(map(float, expected.dimension)) if expected else None
    best = min(readings, key=lambda reading: (reading.dimension != wanted, reading.strain))
    return build_unit(text, best.powers)


def _readings(terms: tuple[Term, ...], expected: Unit | None, in_formula: bool) -> list[_Reading]:
    readings = [_Reading(0, (0.0,) * 7, ())]
    for term in terms:
        options = list(_term_readings(term, terms, expected, in_formula))
        longer = sorted(
            (
                _Reading(
                    so_far.strain + option.strain,
                    tuple(map(float.__add__, so_far.dimension, option.dimension)),
                    so_far.powers + option.powers,
                )
                for so_far in readings
                for option in options
            ),
            key=lambda reading: reading.strain,
        )
        by_dimension: dict[tuple[float, ...], _Reading] = {}
        for reading in longer:
            by_dimension.setdefault(reading.dimension, reading)
        readings = list(by_dimension.values())[:_MOST_READINGS]
    return readings


def _term_readings(
    term: Term, terms: tuple[Term, ...], expected: Unit | None, in_formula: bool
) -> Iterator[_Reading]:
    asked = {symbol for symbol, _ in expected.factors} if expected else set()
    if expected and expected.dimension == parse_unit("Pa*s").dimension:
        asked.add("mPa")
    options = meanings(term.word)
    stands_as_typed = (
        len(terms) == 1 and term.power * term.outer > 0 and any(o.strain < JOINED for o in options)
    )
    in_us_units = asked & _US_FORCES or any(other.word in ("ft", "in") for other in terms)
    for meaning in options:
        symbols = [atom.symbol for atom in meaning.atoms]
        if stands_as_typed and len(symbols) > 1 and "N" not in symbols:
            continue  # "ms" is never m·s, though "nm" may be N·m
        if term.word in ("k", "K") and symbols == ["kip"] and not in_us_units:
            continue  # elsewhere "5k" means 5000
        strain = _strain(meaning, asked, expected, in_formula)
        yield _reading(strain, term, meaning)
        if term.either_side:
            yield _reading(strain + 1, term._replace(outer=-term.outer), meaning)


def _strain(meaning: Meaning, asked: set[str], expected: Unit | None, in_formula: bool) -> float:
    strain: float = meaning.strain
    first = meaning.atoms[0]
    if strain >= OTHER_CASE and first.symbol in asked:
        strain -= 3
    if in_formula and any(atom.symbol in MASS_OR_FORCE for atom in meaning.atoms):
        strain += 1.5
    if expected and expected.angle and first.symbol == "turns":
        strain += 1.5
    return strain


def _reading(strain: float, term: Term, meaning: Meaning) -> _Reading:
    powers = term_powers(term, meaning.atoms)
    dimension = [0.0] * 7
    for atom, power in powers:
        for index, base in enumerate(atom.size.dimension):
            if base:
                dimension[index] += float(base) * float(power)
    return _Reading(strain, tuple(dimension), tuple(powers))


@lru_cache(maxsize=2048)
def spoken_unit(unit: Unit, plural: bool) -> str:
    """'newtons per square millimetre'"""

    def named(atom: Atom, power: Fraction, plural: bool) -> str:
        name = atom.plural if plural else atom.singular
        if power in (2, 3) and atom.size.dimension == parse_unit("m").dimension:
            return f"{'square' if power == 2 else 'cubic'} {name}"
        return name + {"1": "", "2": " squared", "3": " cubed"}.get(str(power), f" to the power {power}")

    powers = [(atom, power) for atom, (_, power) in zip(unit.atoms, unit.factors, strict=True)]
    above = [(atom, power) for atom, power in powers if power > 0]
    words = [
        named(atom, power, plural and index == len(above)) for index, (atom, power) in enumerate(above, 1)
    ]
    words += [f"per {named(atom, -power, False)}" for atom, power in powers if power < 0]
    return " ".join(words)
