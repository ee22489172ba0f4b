format: 1
eq: F_i = 0.47*F_r/K
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, section 11-9
mistakes:
  - {eq: F_i = 0.47*F_r*K, say: 'The radial load is divided by $K$, not multiplied by it.'}
