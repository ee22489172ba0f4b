"""A made-up quiz with every kind of answer, which a test can work out from the page alone."""

import re

from tests.course.sample_course import FUSE, HEATER, write_course

# Whatever belongs to the key carries the word "secret".
QUIZ = """\
title: Heater quiz
seed: secret-seed-8841
instructions: Give **units**.
problems: [heater, fuse, secret-facts]
"""
FACTS = """\
title: Wiring
unknowns: {x: A}
callouts: [secret_live, secret_earth]
figures:
  - {file: plug.svg, alt: A plug with two numbered pins}
given: {r: 3 ohm, n: {from: 2, to: 9, reference: 4}, ohms: 5 ohm}
text: A strip has {{ n }} sockets, and a lead of $r$ = {{ r }}. Take {{ ohms }} as the limit.
steps:
  - {say: The secret is to double it., eq: pins = 2*n, count: true}
  - {eq: drop = r*x, unit: V}
  - {check: r < ohms, find: fit}
parts:
  - {ask: How many pins does it take?, answer: pins}
  - {ask: Write the drop for a current $x$., answer: drop}
  - {ask: Is the lead fit for use?, answer: fit}
  - {ask: Copper conducts., answer: secret_claim, truth: true, why: A secret reason.}
  - ask: Which is a unit of current?
    answer: unit
    options: [{text: ampere, right: true}, {text: volt, why: A secret slip.}, ohm]
  - ask: Which are metals?
    answer: metals
    select: all
    options: [{text: tin, right: true}, {text: zinc, right: true}, glass]
  - {ask: Which pin is the upper one?, answer: pin, callout: secret_live}
  - {ask: Sketch the circuit., answer: drawing, sketch: true, rubric: [{text: A secret loop., points: 1}]}
"""
PLUG = """\
<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="20mm" viewBox="0 0 40 20">
<rect x="2" y="2" width="20" height="16" fill="none" stroke="black"/>
<text x="26" y="7" font-size="4">{{ callout.secret_live }}</text>
<text x="26" y="17" font-size="4">{{ callout.secret_earth }}</text>
</svg>
"""
PROBLEMS = {
    "heater": HEATER.replace("Ohm's law", "A secret law"),
    "fuse": FUSE.replace("Names a short", "Names a secret short"),
    "secret-facts": FACTS,
}
ROSTER = "student,name\n1,Ada One\n2,Bo <b>Two</b>\n3,Çem Three\n4,Di Four\n"
CURRENT, POWER, HEAT, ESSAY = "heater:I", "heater:P", "heater:W", "fuse:why"


def write_quiz(folder):
    """Returns the exam's path."""
    path = write_course(folder, QUIZ, **PROBLEMS)
    (folder / "problems/plug.svg").write_text(PLUG, "utf-8")
    return path


def heater_givens(text):
    """Ohms, volts and seconds."""
    return tuple(map(int, re.search(r"heater of (\d+)\s\S+ runs on (\d+)\sV for (\d+)\ss", text).groups()))


def heater_answers(text, slip=1):
    """With a `slip`, the current is out by that factor and the rest follows from it."""
    ohms, volts, seconds = heater_givens(text)
    amperes = slip * volts / ohms
    return {
        CURRENT: f"{amperes:.4g} A",
        POWER: f"{volts * amperes:.4g} W",
        HEAT: f"{volts * amperes * seconds:.0f} J",
    }
