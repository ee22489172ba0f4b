format: 1
title: Ends of compression springs
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Table 10-1
note: Of $N_t$ coils in all, $N_a = N_t - N_e$ are active. The solid length is $L_s = d(N_t + N_x)$.
columns:
  ends: {label: Ends, text: true}
  N_e: {label: End coils $N_e$}
  N_x: {label: Extra wire thicknesses $N_x$}
rows:
  - [plain, 0, 1]
  - [plain and ground, 1, 0]
  - [squared, 2, 1]
  - [squared and ground, 2, 0]
