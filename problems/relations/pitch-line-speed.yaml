format: 1
say: The pitch circle rolls through one circumference in each turn.
eq: V = pi*d*n
source: Shigley, eq. 13-34
mistakes:
  - eq: V = 2*pi*d*n
    say: The pitch-line speed is twice too large. The circumference is $\pi$ times the diameter.
    credit: 0.5
