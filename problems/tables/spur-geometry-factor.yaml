format: 1
title: Bending geometry factor $J$ of spur gears, 20° full depth
source: Budynas and Nisbett, *Shigley's Mechanical Engineering Design*, Fig. 14-6
note: The load acts at the highest point of single-tooth contact.
columns:
  teeth: {label: Teeth on the gear being rated, match: interpolate, scale: reciprocal}
  mate: {label: Teeth on its mate, match: interpolate, scale: reciprocal}
  J: {label: Geometry factor $J$, error: 0.01}
across: {column: mate, values: [17, 25, 35, 50, 85, 170, 1000], gives: J}
chart: {x: teeth, series: mate}
rows:
  - [12, 0.209, 0.209, 0.209, 0.209, 0.209, 0.209, 0.209]
  - [15, 0.250, 0.250, 0.250, 0.250, 0.250, 0.250, 0.250]
  - [17, 0.293, 0.296, 0.296, 0.296, 0.295, 0.295, 0.296]
  - [20, 0.313, 0.320, 0.326, 0.330, 0.338, 0.342, 0.346]
  - [24, 0.334, 0.341, 0.349, 0.355, 0.362, 0.368, 0.374]
  - [30, 0.358, 0.366, 0.375, 0.382, 0.389, 0.399, 0.404]
  - [35, 0.371, 0.379, 0.389, 0.397, 0.405, 0.416, 0.422]
  - [40, 0.380, 0.391, 0.401, 0.411, 0.418, 0.429, 0.437]
  - [45, 0.388, 0.399, 0.409, 0.418, 0.428, 0.439, 0.447]
  - [50, 0.395, 0.407, 0.416, 0.428, 0.436, 0.449, 0.458]
  - [60, 0.407, 0.417, 0.429, 0.441, 0.450, 0.463, 0.472]
  - [80, 0.418, 0.430, 0.442, 0.455, 0.466, 0.480, 0.491]
  - [125, 0.432, 0.445, 0.458, 0.472, 0.484, 0.500, 0.511]
  - [275, 0.446, 0.461, 0.472, 0.488, 0.501, 0.518, 0.530]
  - [inf, 0.455, 0.472, 0.486, 0.501, 0.514, 0.533, 0.546]
