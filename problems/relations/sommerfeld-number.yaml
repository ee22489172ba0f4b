format: 1
eq: S = (r/c)^2*mu*N/P
say: The Sommerfeld number takes the radial clearance, and the speed in revolutions per second.
source: Shigley, section 12-3
mistakes:
  - {eq: S = (r/c)*mu*N/P, say: The clearance ratio $r/c$ must be squared.}
