format: 1
title: Proof strength of steel bolts
source: ISO 898-1
columns:
  grade: {label: Property class, text: true}
  d: {label: Diameter $d$, unit: mm, match: band}
  S_p: {label: Proof strength $S_p$, unit: MPa}
rows:
  - [5.8, any, 380]
  - [8.8, up to 16, 580]
  - [8.8, over 16, 600]
  - [10.9, any, 830]
  - [12.9, any, 970]
