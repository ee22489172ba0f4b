format: 1
title: Metric coarse threads
source: ISO 261 and ISO 898-1
columns:
  thread: {label: Thread, text: true}
  d: {label: Diameter $d$, unit: mm}
  p: {label: Pitch, unit: mm}
  A_t: {label: Tensile stress area $A_t$, unit: mm^2}
rows:
  - [M8, 8, 1.25, 36.6]
  - [M10, 10, 1.5, 58.0]
  - [M12, 12, 1.75, 84.3]
  - [M14, 14, 2, 115]
  - [M16, 16, 2, 157]
  - [M20, 20, 2.5, 245]
  - [M24, 24, 3, 353]
