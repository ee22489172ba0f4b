format: 1
title: What sets a spring's rate

given:
  strength: {one_of: [yield, tensile, fatigue], reference: yield}
  omitted: {one_of: [modulus, wire, coil, turns], reference: modulus}

parts:
  - ask: Which of these can be changed without changing the rate of a helical spring?
    answer: no_effect
    why: The rate is $k = d^4 G/(8 D^3 N_a)$. Strength limits the load, but has no part in the stiffness.
    options:
      - {text: 'The {{ strength }} strength of the wire', right: true}
      - {text: The diameter of the wire, when: omitted != "wire", why: The rate grows as $d^4$.}
      - {text: The mean diameter of the coil, when: omitted != "coil", why: The rate falls as $1/D^3$.}
      - {text: The number of active turns, when: omitted != "turns", why: The rate falls as $1/N_a$.}
      - {text: The shear modulus of the wire, when: omitted != "modulus", why: The rate is proportional to $G$.}
