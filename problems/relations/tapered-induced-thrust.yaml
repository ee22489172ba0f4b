format: 1
eq: F_i = 0.47*F_r/K
say: The taper turns part of the radial load into thrust.
source: Shigley, section 11-9
mistakes:
  - {eq: F_i = 0.47*F_r*K, say: 'The radial load is divided by $K$, not multiplied by it.'}
