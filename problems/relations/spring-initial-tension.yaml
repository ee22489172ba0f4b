format: 1
say: The coils part only once the pull exceeds the initial tension.
eq: F = F_i + k*y
valid: F >= F_i
source: Shigley, section 10-11
mistakes:
  - {eq: F = k*y, say: The initial tension was left out. Only the pull beyond it stretches the spring.}
  - {eq: F = k*y - F_i, say: 'The initial tension was added to the pull, but it must be taken off.'}
