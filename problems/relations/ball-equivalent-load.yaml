format: 1
eq: F_e = X*F_r + Y*F_a
say: The thrust counts, so both loads take their factors.
source: Shigley, section 11-6
# For a turning inner ring, so that the rotation factor V is 1, and for F_a/F_r above the table's e.
mistakes:
  - {eq: F_e = F_r, say: 'The thrust was left out, but $F_a/F_r$ is above $e$, so it counts.'}
  - {eq: F_e = F_r + F_a, say: The two loads were added without their factors $X$ and $Y$.}
  - {eq: F_e = sqrt(F_r^2 + F_a^2), say: 'The equivalent load is $X F_r + Y F_a$, not the resultant of the two loads.'}
  - {eq: F_e = F_r + Y*F_a, say: The radial load needs its factor $X$ too., credit: 0.5}
