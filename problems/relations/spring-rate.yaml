format: 1
say: The rate of a helical spring comes from the twist of its wire.
eq: k = d^4*G/(8*D^3*N_a)
valid: D > d
source: Shigley, eq. 10-9
mistakes:
  - eq: k = d^4*G/(64*D^3*N_a)
    say: This is the coil's radius. With the diameter, the constant in the rate is 8, not 64.
    credit: 0.5
