# The step says in which unit d goes in, to suit its table of A and m. That table holds the valid range.
format: 1
say: Drawing strengthens wire, so thinner wire is stronger.
eq: S_ut = A/d^m
source: Shigley, eq. 10-14
mistakes:
  - {eq: S_ut = A, say: 'The constant $A$ is not yet the tensile strength: divide it by $d^m$.', credit: 0.5}
