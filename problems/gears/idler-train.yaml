format: 1
title: Spur train with an idler

given:
  H: {one_of: [1 hp, 1.5 hp, 2 hp, 3 hp, 5 hp, 7.5 hp, 10 hp], reference: 1 hp}
  n: {from: 1200 rpm, to: 3000 rpm, step: 200 rpm, reference: 2000 rpm}
  ratio: {one_of: [2, 3, 4, 5], reference: 4}
  idler_ratio: {one_of: [1, 1.5, 2], reference: 2}
  sigma_all: {from: 24000 psi, to: 40000 psi, step: 2000 psi, reference: 32000 psi}
  K_o: {one_of: [1, 1.25, 1.5, 1.75], reference: 1.25}
  K_v: {from: 1.2, to: 1.5, step: 0.05, reference: 1.3}
  phi: 20 deg

symbols: {ratio: i_3, idler_ratio: i_2, P_req: P}

text: |
  Pinion 1 drives gear 3 through idler 2, with the three centres on one line. The pinion takes in {{ H }}
  at {{ n }}. Gear 3 has $i_3 = {{ ratio }}$ times the teeth of the pinion, and the idler has
  $i_2 = {{ idler_ratio }}$ times the teeth of gear 3. All teeth are full depth, with a pressure angle
  of {{ phi }}.

  The face width is to be $F = 4\pi/P$, where $P$ is the diametral pitch, and the pinion's bending
  stress may reach {{ sigma_all }}. Take $K_o = {{ K_o }}$ and $K_v = {{ K_v }}$; every other AGMA factor is 1.

figures:
  - file: idler-train.svg
    alt: Three spur gears in a row. The small pinion 1 meshes with idler 2, which meshes with gear 3.

steps:
  - say: The pinion meshes with the idler, so that pair's ratio governs undercutting.
    eq: m_G = ratio*idler_ratio
    never_rounded: true
  - say: The fewest teeth that mesh at this ratio without interference.
    eq: N_min = 2/((1 + 2*m_G)*sin(phi)^2)*(m_G + sqrt(m_G^2 + (1 + 2*m_G)*sin(phi)^2))
  - say: Teeth come whole.
    round_up: N_min
    find: N_1
    mistakes:
      - {round_down: N_min, say: 'The tooth count was rounded down, which would undercut the pinion.'}
  - {eq: N_2 = m_G*N_1, count: true}
  - {eq: N_3 = ratio*N_1, count: true}
  - {look_up: J, table: spur-geometry-factor, at: {teeth: N_1, mate: N_2}}
  - say: Set the AGMA bending stress to the allowable. The load, speed, diameter and face all depend on the pitch.
    eq:
      - sigma_all = W_t*K_o*K_v*P_req/(F*J)
      - W_t = H/V
      - V = pi*d*n
      - d = N_1/P_req
      - F = 4*pi/P_req
    find: P_req
    unit: 1/in
  - say: A smaller pitch means a larger, stronger tooth.
    round_down: P_req
    table: preferred-pitches
    find: P_d
    unit: 1/in
    mistakes:
      - {round_up: P_req, say: 'The next pitch up has a smaller tooth, which would be overstressed.'}
  - {eq: F = 4*pi/P_d, unit: in}
  - say: Between the outer shafts lie the pinion's radius, the idler's diameter and the radius of gear 3.
    eq: C = (N_1/2 + N_2 + N_3/2)/P_d
    unit: in
    mistakes:
      - {eq: C = (N_1 + N_2 + N_3)/(2*P_d), say: The idler adds its whole diameter to the span., credit: 0.5}

parts:
  - ask: Find the least tooth counts of the three gears that avoid undercutting.
    answers: [N_1, N_2, N_3]
    points: 18
  - ask: Find the diametral pitch at which the pinion just reaches its allowable stress.
    answers: [{answer: J, optional: true}, {answer: P_req, points: 20}]
  - {ask: Pick the finest pitch in general use that is strong enough., answer: P_d, points: 6}
  - {ask: Find the face width at that pitch., answer: F, points: 6}
  - {ask: Find the distance between the input and output shafts., answer: C, points: 10}
