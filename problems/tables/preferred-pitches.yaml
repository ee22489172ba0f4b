format: 1
title: Diametral pitches in general use
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Table 13-2
columns:
  P: {label: Diametral pitch $P$, unit: teeth/in}
rows:
  - [2]
  - [2.25]
  - [2.5]
  - [3]
  - [4]
  - [6]
  - [8]
  - [10]
  - [12]
  - [16]
  - [20]
  - [24]
  - [32]
  - [40]
  - [48]
  - [64]
  - [80]
  - [96]
  - [120]
  - [150]
  - [200]
