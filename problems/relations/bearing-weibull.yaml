format: 1
eq: R = exp(-((x - x_0)/(theta - x_0))^b)
source: Shigley, section 11-4
valid: x >= x_0
mistakes:
  - eq: 1 - R = exp(-((x - x_0)/(theta - x_0))^b)
    say: The chance of failure, $1 - R$, was taken for the reliability.
    credit: 0.25
