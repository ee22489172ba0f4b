format: 1
title: Elastic moduli of spring wire
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Table 10-5
note: A band of diameters includes its upper end.
columns:
  material: {label: Wire, text: true}
  d: {label: Diameter $d$, unit: in, match: band}
  E: {label: $E$, unit: GPa}
  G: {label: $G$, unit: GPa}
rows:
  - [music wire, up to 0.032, 203.4, 82.7]
  - [music wire, 0.032 to 0.063, 200, 81.7]
  - [music wire, 0.063 to 0.125, 196.5, 81]
  - [music wire, over 0.125, 193, 80]
  - [hard-drawn, up to 0.032, 198.6, 80.7]
  - [hard-drawn, 0.032 to 0.063, 197.9, 80]
  - [hard-drawn, 0.063 to 0.125, 197.2, 79.3]
  - [hard-drawn, over 0.125, 196.5, 78.6]
  - [oil-tempered, any, 196.5, 77.2]
  - [chrome-vanadium, any, 203.4, 77.2]
  - [chrome-silicon, any, 203.4, 77.2]
  - [302 stainless, any, 193, 69]
