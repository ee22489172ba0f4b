format: 1
title: Fatigue at a shaft shoulder

given:
  steel: {row_of: shaft-steels, reference: AISI 1050 CD}
  finish: {one_of: [machined, ground], reference: machined}
  d: {one_of: [20 mm, 25 mm, 30 mm, 35 mm, 40 mm, 45 mm, 55 mm, 60 mm], reference: 30 mm}
  M: {from: 60 N*m, to: 2000 N*m, step: 10 N*m, reference: 180 N*m}
  T: {from: 60 N*m, to: 2000 N*m, step: 10 N*m, reference: 220 N*m}
  K_t: {from: 1.6, to: 2.4, step: 0.1, reference: 1.7}
  K_ts: {from: 1.3, to: 1.8, step: 0.1, reference: 1.5}
  q: {from: 0.7, to: 0.9, step: 0.05, reference: 0.8}
  q_s: {formula: q + 0.05}
  n_d: {one_of: [1.5, 1.75, 2], reference: 1.5}

symbols: {sigma_a: "\\sigma'_a", sigma_m: "\\sigma'_m", S_e0: "S'_e"}

text: |
  A rotating shaft of {{ steel }} steel has a {{ finish }} shoulder whose smaller diameter is {{ d }}. There it
  carries a bending moment of {{ M }}, fixed in direction, and a steady torque of {{ T }}. The fillet has
  $K_t = {{ K_t }}$ and $q = {{ q }}$ in bending, and $K_{ts} = {{ K_ts }}$ and $q_s = {{ q_s }}$ in torsion.

  Take $S'_e = 0.5\,S_{ut}$. With $d$ in millimetres, the size factor is $k_b = 1.24\,d^{-0.107}$ up to 51 mm and
  $1.51\,d^{-0.157}$ above. Apart from the surface factor, the other modifying factors are 1.

steps:
  - {look_up: [S_ut], table: shaft-steels, at: {steel: steel}}
  - {look_up: [a, b], table: surface-factors, at: {finish: finish}}
  - {eq: k_a = a*S_ut^b, empirical: {S_ut: MPa}}
  - find: k_b
    cases:
      - {if: d <= 51 mm, eq: k_b = 1.24*d^(-0.107), empirical: {d: mm}}
      - {eq: k_b = 1.51*d^(-0.157), empirical: {d: mm}}
  - {eq: S_e0 = 0.5*S_ut, unit: MPa}
  - say: The polished specimen's limit is reduced for finish and size.
    eq: S_e = k_a*k_b*S_e0
    unit: MPa
    mistakes:
      - {eq: S_e = k_a*k_b*S_ut, say: The tensile strength was used in place of half of it.}
      - {eq: S_e = k_a*S_e0, say: The size factor was left out., credit: 0.5}
  - say: The steel feels only part of each stress concentration.
    eq: K_f = 1 + q*(K_t - 1)
    mistakes:
      - {eq: K_f = K_t, say: The notch sensitivity was left out., credit: 0.5}
  - eq: K_fs = 1 + q_s*(K_ts - 1)
  - say: Each turn reverses the bending stress, so bending alone makes the alternating stress.
    eq: sigma_a = K_f*32*M/(pi*d^3)
    unit: MPa
    mistakes:
      - {eq: sigma_a = 32*M/(pi*d^3), say: The stress concentration was left out.}
  - say: The torque is steady, so it alone makes the mean stress.
    eq: sigma_m = sqrt(3)*K_fs*16*T/(pi*d^3)
    unit: MPa
    mistakes:
      - {eq: sigma_m = K_fs*16*T/(pi*d^3), say: This is the shear stress; its von Mises equivalent is √3 times as much., credit: 0.5}
  - say: The Goodman line joins the endurance limit to the tensile strength.
    eq: 1/n_f = sigma_a/S_e + sigma_m/S_ut
    mistakes:
      - {eq: n_f = S_e/sigma_a, say: The mean stress was left out.}
  - {check: n_f >= n_d, find: adequate, if_true: The shoulder meets the design factor., if_false: The shoulder falls short of the design factor.}

require:
  - 1.1 <= n_f <= 2.4
  - 0.6 <= T/M <= 2.5
  - abs(n_f/n_d - 1) >= 0.04

parts:
  - {ask: Find the endurance limit at the shoulder., answer: S_e, points: 5, reference: 237.2 MPa}
  - ask: Find the alternating and the mean von Mises stress.
    answers:
      - {answer: sigma_a, reference: 105.9 MPa}
      - {answer: sigma_m, reference: 102.4 MPa}
    points: 8
  - {ask: Find the factor of safety against fatigue by the Goodman criterion., answer: n_f, points: 5, reference: 1.680}
  - {ask: 'Does the shoulder meet a design factor of {{ n_d }}?', answer: adequate, points: 2, reference: yes}
