format: 1
title: Allowable static stress in extension springs, as a fraction of $S_{ut}$
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Table 10-7
columns:
  material: {label: Wire, text: true}
  body_torsion: {label: Body in torsion}
  hook_torsion: {label: Hook in torsion}
  hook_bending: {label: Hook in bending}
rows:
  - [music wire, 0.45, 0.40, 0.75]
  - [hard-drawn, 0.45, 0.40, 0.75]
  - [oil-tempered, 0.45, 0.40, 0.75]
  - [chrome-vanadium, 0.45, 0.40, 0.75]
  - [chrome-silicon, 0.45, 0.40, 0.75]
  - [302 stainless, 0.35, 0.30, 0.55]
