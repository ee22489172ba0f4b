format: 1
title: Bending strength of through-hardened steel gears
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Fig. 14-2
note: At a Brinell hardness $H_B$, the allowable bending stress number is $S_t = a H_B + b$.
columns:
  grade: {label: AGMA grade}
  a: {label: $a$, unit: psi}
  b: {label: $b$, unit: psi}
rows:
  - [1, 77.3, 12800]
  - [2, 102, 16400]
