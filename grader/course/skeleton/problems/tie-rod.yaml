# yaml-language-server: $schema=../schemas/problem.json
#
# A problem is its givens, the textbook's relations and the questions. Each student's numbers, the
# worked key and the marking all follow from them. Watch this one change as you edit it:
#
#   grader preview tie-rod
format: 1
title: Tie rod

# A given is drawn from a grid or a list, or is the same for everyone.
# `reference` is its value when there is no seed.
given:
  F: {from: 10 kN, to: 60 kN, step: 2 kN, reference: 30 kN}
  d: {one_of: [12 mm, 14 mm, 16 mm, 18 mm, 20 mm, 22 mm, 25 mm], reference: 16 mm}
  L: {from: 1.2 m, to: 4 m, step: 0.2 m, reference: 2 m}
  E: 207 GPa

# Double braces print a value with its unit. LaTeX goes between dollar signs.
text: |
  A round steel rod, {{ d }} in diameter and {{ L }} long, carries a pull of {{ F }}.
  Take $E = {{ E }}$.

# Write each relation as the book does: it is solved for its one new name. Units convert themselves.
steps:
  - eq: A = pi*d^2/4
    unit: mm^2
    # A usual slip gets its own feedback, and may earn a share of the points.
    mistakes:
      - {eq: A = pi*d^2, say: The diameter was used as a radius., credit: 0.5}
  - say: The pull spreads evenly over the section.
    eq: sigma = F/A
    unit: MPa
  - say: The rod is elastic, so Hooke's law holds.
    eq: sigma = E*delta/L
    unit: mm

# A draw that breaks a condition is thrown away.
require:
  - 60 MPa <= sigma <= 250 MPa

# Here `reference` is the answer that you worked by hand. `grader check` compares the steps with it.
parts:
  - {ask: Find the stress in the rod., answer: sigma, points: 4, reference: 149.2 MPa}
  - {ask: Find how far the rod stretches., answer: delta, points: 6, reference: 1.442 mm}
