format: 1
title: Yield strengths of carbon steels for keys
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Table A-20
columns:
  steel: {label: Steel, text: true}
  S_y: {label: Yield strength $S_y$, unit: MPa}
rows:
  - [hot-rolled 1018, 220]
  - [cold-drawn 1018, 370]
  - [hot-rolled 1020, 210]
  - [cold-drawn 1020, 390]
  - [hot-rolled 1030, 260]
  - [cold-drawn 1030, 440]
  - [hot-rolled 1035, 270]
  - [cold-drawn 1035, 460]
  - [hot-rolled 1040, 290]
  - [cold-drawn 1040, 490]
  - [hot-rolled 1045, 310]
  - [cold-drawn 1045, 530]
