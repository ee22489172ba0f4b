format: 1
title: Circuit with two sources

given:
  V_1: {one_of: [9 V, 12 V, 15 V, 18 V, 24 V], reference: 24 V}
  V_2: {one_of: [3 V, 5 V, 6 V, 9 V, 12 V], reference: 6 V}
  R_1: {one_of: [100 ohm, 150 ohm, 220 ohm, 330 ohm, 470 ohm, 680 ohm], reference: 220 ohm}
  R_2: {one_of: [100 ohm, 150 ohm, 220 ohm, 330 ohm, 470 ohm, 680 ohm], reference: 150 ohm}
  R_3: {one_of: [120 ohm, 180 ohm, 270 ohm, 390 ohm, 560 ohm, 820 ohm], reference: 390 ohm}

text: |
  Two ideal sources feed the network shown. A current is positive in the direction of its arrow.

figures:
  - file: two-sources.svg
    alt: >-
      Three branches join a top node to a bottom node. On the left, a {{ V_1 }} source in series with
      R1, {{ R_1 }}; on the right, a {{ V_2 }} source in series with R2, {{ R_2 }}; in the middle, R3, {{ R_3 }}.
      Both sources have their positive ends toward the top node. I1 and I2 flow from the sources to that
      node, and I3 flows down through R3.

steps:
  - say: Kirchhoff's voltage law holds round each mesh, and $R_3$ carries both currents.
    eq:
      - V_1 = R_1*I_1 + R_3*(I_1 + I_2)
      - V_2 = R_2*I_2 + R_3*(I_1 + I_2)
    find: [I_1, I_2]
    unit: mA
    signed: true
    mistakes:
      - eq: [V_1 = (R_1 + R_3)*I_1, V_2 = (R_2 + R_3)*I_2]
        say: Each mesh was solved as if the other carried no current.
  - say: Kirchhoff's current law holds at the top node.
    eq: I_3 = I_1 + I_2
    unit: mA
    mistakes:
      - {eq: I_3 = I_1 - I_2, say: 'Both arrows point into the node, so the currents add, each with its sign.'}
  - {eq: P_3 = I_3^2*R_3, unit: mW}
  - say: A source delivers power when its current leaves by the positive end.
    find: role
    cases: [{if: I_2 > 0 mA, value: delivers}, {value: absorbs}]

require:
  - V_1 > V_2
  - abs(I_2) >= 2 mA

parts:
  - ask: Find the currents $I_1$ and $I_2$.
    answers:
      - {answer: I_1, reference: 59.90 mA}
      - {answer: I_2, reference: -32.15 mA}
    points: 10
  - {ask: Find the power dissipated in $R_3$., answer: P_3, points: 4, reference: 300.3 mW}
  - ask: Does the source $V_2$ deliver power or absorb it?
    answer: role
    words: {delivers: [deliver, supplies], absorbs: [absorb]}
    points: 2
    reference: absorbs
