"""Comparing one typed answer with its key, beside Pint and SymPy. No answer comes twice."""

import time
from itertools import cycle
from random import Random

import grader
from benchmarks.measuring import Finding

NUMBER_SPEEDUP, EXPRESSION_SPEEDUP, SLOWEST_MS = 5, 30, 50

# The key's unit, a student's, and how many of the second make one of the first.
_UNITS = (
    ("mm", "mm", 1),
    ("mm", "in", 1 / 25.4),
    ("m", "cm", 100),
    ("kN", "N", 1000),
    ("N", "lbf", 0.224809),
    ("MPa", "N/mm^2", 1),
    ("MPa", "psi", 145.038),
    ("N*m", "kN*mm", 1),
    ("kW", "hp", 1.34102),
    ("m/s", "ft/min", 196.85),
    ("N/mm", "kN/m", 1),
    ("kg/m^3", "g/cm^3", 0.001),
    ("mPa*s", "Pa*s", 0.001),
    ("W/(m*K)", "W/(m*K)", 1),
)
# A key, a student's form of it, and whether they are equal; {a} and {b} differ from pair to pair.
_FORMULAS = (
    ("{a}*F*L^3/({b}*E*I)", "(F/E)*(L^3/I)*{a}/{b}", True),
    ("{a}*F*L^3/({b}*E*I)", "{a}*F*L^2/({b}*E*I)", False),
    ("({a}*x + {b}*y)^2", "{a}^2*x^2 + 2*{a}*{b}*x*y + {b}^2*y^2", True),
    ("({a}*x - {b}*y)^2", "{a}^2*x^2 - {b}^2*y^2", False),
    ("1/({a}/x + {b}/y)", "x*y/({a}*y + {b}*x)", True),
    ("1/({a}/x + {b}/y)", "x/{a} + y/{b}", False),
    ("{a}*F*sin(2*t)/{b}", "2*{a}*F*sin(t)*cos(t)/{b}", True),
    ("{a}*F*cos(t) + {b}*x*sin(t)", "{a}*F*sin(t) + {b}*x*cos(t)", False),
    ("sqrt({a}*x^2 + {b}*y^2)", "x*sqrt({a} + {b}*(y/x)^2)", True),
    ("{a}*F*(1 - exp(-t/({b}*L)))", "{a}*F - {a}*F/exp(t/{b}/L)", True),
    ("{a}*pi*L*ln({b}*x/y)", "{a}*pi*L*(ln({b}*x) - ln(y))", True),
    ("pi*(x^4 - y^4)*{a}/{b}", "{a}*pi*(x^2 + y^2)*(x + y)*(x - y)/{b}", True),
    ("{a}*F/(pi*x^3)*(1 + {b}*x/L)", "{a}*F/(pi*x^3) + {b}*F/(pi*x^2*L)", False),
)
_SYMBOLS = ("F", "L", "E", "I", "x", "y", "t")


def numbers(bench):
    import pint

    quantity = pint.UnitRegistry().Quantity

    def by_pint(key, answer):
        expected = quantity(key)
        return abs(quantity(answer).m_as(expected.units) - expected.magnitude) <= 0.01 * expected.magnitude

    def by_grader(key, answer):
        return grader.compare(key, answer).verdict == "correct"

    lots, cases = Random(1), {}
    while len(cases) < bench.scale.answers + len(_UNITS):
        unit, typed_unit, factor = _UNITS[len(cases) % len(_UNITS)]
        key, is_right = 10 ** lots.uniform(0, 4), lots.random() < 0.7
        answer = key * factor * (lots.uniform(0.997, 1.003) if is_right else lots.uniform(1.05, 2))
        cases.setdefault(f"{answer:.{lots.randint(4, 6)}g} {typed_unit}", (f"{key:.5g} {unit}", is_right))
    pairs = [(key, answer, is_right) for answer, (key, is_right) in cases.items()]
    ours, theirs = (_times(judge, pairs, len(_UNITS)) for judge in (by_grader, by_pint))
    ratio = sum(theirs) / sum(ours)
    figures = f"{_mean(ours) * 1e6:.0f} µs; Pint {_mean(theirs) * 1e6:.0f} µs: {ratio:.1f} times faster"
    work, target = f"A number with a unit, mean of {len(ours):,}", f"{NUMBER_SPEEDUP} times faster"
    yield Finding(work, figures, target, ratio >= NUMBER_SPEEDUP)


def expressions(bench):
    import sympy
    from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations

    names = {name: sympy.Symbol(name, positive=True) for name in _SYMBOLS}
    rules = (*standard_transformations, convert_xor)

    def by_sympy(key, answer):
        return sympy.simplify(parse_expr(key, names, rules) - parse_expr(answer, names, rules)) == 0

    def by_grader(key, answer):
        return grader.compare_expressions(key, answer, _SYMBOLS, positive=True).verdict == "correct"

    factors = [(a, b) for a in range(2, 65) for b in range(2, 65) if a != b]
    drawn = Random(1).sample(factors, bench.scale.expression_pairs + len(_FORMULAS))
    pairs = [
        (key.format(a=a, b=b), answer.format(a=a, b=b), is_right)
        for (a, b), (key, answer, is_right) in zip(drawn, cycle(_FORMULAS), strict=False)
    ]
    ours, theirs = (_times(judge, pairs, len(_FORMULAS)) for judge in (by_grader, by_sympy))
    ratio, slowest = sum(theirs) / sum(ours), 1000 * max(ours)
    figures = f"{_mean(ours) * 1000:.2f} ms; SymPy {_mean(theirs) * 1000:.1f} ms: {ratio:.1f} times faster"
    target = f"{EXPRESSION_SPEEDUP} times faster"
    yield Finding(f"An expression, mean of {len(ours)}", figures, target, ratio >= EXPRESSION_SPEEDUP)
    figures = f"{slowest:.1f} ms; SymPy {1000 * max(theirs):.0f} ms"
    yield Finding("An expression, slowest", figures, f"at most {SLOWEST_MS} ms", slowest <= SLOWEST_MS)


def _times(judge, pairs, warming):
    """Seconds for each pair after the first few, which pay for imports. Every verdict must be right."""
    seconds = []
    for key, answer, is_right in pairs:
        began = time.perf_counter()
        verdict = judge(key, answer)
        seconds.append(time.perf_counter() - began)
        if verdict != is_right:
            raise RuntimeError(f"{judge.__name__} is wrong on {answer} against {key}.")
    return seconds[warming:]


def _mean(seconds):
    return sum(seconds) / len(seconds)
