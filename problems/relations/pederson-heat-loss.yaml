format: 1
eq: q = (dT + 18)^2/K
empirical: {q: W/m^2, dT: delta_degC}
source: Pederson, as given in design data handbooks
valid: dT > 0 delta_degC
mistakes:
  - {eq: q = dT^2/K, say: The 18 in Pederson's equation was left out., credit: 0.25}
