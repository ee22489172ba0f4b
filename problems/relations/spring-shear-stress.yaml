format: 1
say: The load twists the wire, and the stress is greatest at the inside of the coil.
eq: tau = K_B*8*F*D/(pi*d^3)
source: Shigley, eq. 10-7
