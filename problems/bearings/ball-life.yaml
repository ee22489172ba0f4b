format: 1
title: Life of a ball bearing under combined load

given:
  bearing: {row_of: bearings-6300, from: 6302, to: 6310, reference: 6304}
  F_r: {from: 200 lbf, to: 1200 lbf, step: 25 lbf, reference: 250 lbf}
  F_a: {from: 80 lbf, to: 600 lbf, step: 10 lbf, reference: 100 lbf}
  R: {one_of: [0.95, 0.96, 0.97, 0.98, 0.99, 0.995, 0.999], reference: 0.999}
  x_0: 0.02
  theta: 4.459
  b: 1.483
  L_c: 1e6 rev

text: |
  A {{ bearing }} deep-groove ball bearing runs with its inner ring turning. It carries {{ F_r }} radially
  and {{ F_a }} along the shaft, both steady. Its life follows a Weibull distribution with $x_0 = {{ x_0 }}$,
  $\theta = {{ theta }}$ and $b = {{ b }}$, in multiples of the $L_{10}$ life.

steps:
  - {look_up: [C_10, C_0], table: bearings-6300, at: {bearing: bearing}}
  - {look_up: [e, X, Y], table: ball-load-factors, at: {ratio: F_a/C_0}}
  - say: Thrust counts only when it is large beside the radial load.
    find: F_e
    unit: lbf
    cases:
      - {if: F_a/F_r > e, eq: F_e = X*F_r + Y*F_a}
      - {eq: F_e = F_r}
    mistakes:
      - {eq: F_e = F_r + F_a, say: The two loads were added without their factors.}
  - say: A ball bearing's life goes with the cube of the load ratio; the catalogue rates it at {{ L_c }}.
    eq: L_10 = (C_10/F_e)^3*L_c
    unit: rev
  - say: The Weibull distribution gives the life at reliability $R$ as a share of $L_{10}$.
    eq: a_1 = x_0 + (theta - x_0)*ln(1/R)^(1/b)
  - {eq: L_R = a_1*L_10, unit: rev}

require:
  - F_a/C_0 <= 0.5
  - 20e6 rev <= L_10 <= 5e9 rev

parts:
  - {ask: Find the equivalent radial load., answer: F_e, points: 16}
  - {ask: 'Find the $L_{10}$ life, in revolutions.', answer: L_10, points: 10}
  - {ask: 'Find the life at a reliability of {{ R.to("%") }}.', answer: L_R, points: 14}
