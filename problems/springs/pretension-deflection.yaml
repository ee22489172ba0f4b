format: 1
title: Stretch of a spring with initial tension

given:
  F_i: {from: 4 N, to: 30 N, step: 1 N, reference: 5 N}
  k: {one_of: [0.5 N/mm, 1.5 N/mm, 2 N/mm, 2.5 N/mm, 4 N/mm, 5 N/mm], reference: 2.5 N/mm}
  F: {from: 10 N, to: 80 N, step: 5 N, reference: 20 N}

steps:
  - use: spring-initial-tension
    find: y
    unit: mm
    mistakes:
      - {eq: F_i = k*y, say: 'The initial tension stretches nothing. It is the pull beyond it that does.'}

require:
  - 1.3*F_i <= F <= 6*F_i
  - abs(F/F_i - 2) >= 0.2
  - 2 mm <= y <= 50 mm
  # Every option can be worked in the head.
  - whole(F_i/k/(0.5 mm)) and whole(F/k/(0.5 mm))

parts:
  - ask: |
      An extension spring of rate {{ k }} is wound with {{ F_i }} of initial tension. How far does a pull of
      {{ F }} stretch it?
    answer: y
    choices: 4
    reference: 6 mm
