"""The spring and hardness problems worked in plain floats, from the textbook and apart from the engine.

SOLVERS holds them in their default units. Each also takes the other system, as `units`.
"""

from math import exp, inf, pi

INCH = 25.4

# Shigley, Table 10-5: greatest diameter in inches, then E and G in each system (GPa, Mpsi)
MODULI = {
    "music wire": [
        (0.032, {"SI": (203.4, 82.7), "US": (29.5, 12.0)}),
        (0.063, {"SI": (200, 81.7), "US": (29.0, 11.85)}),
        (0.125, {"SI": (196.5, 81.0), "US": (28.5, 11.75)}),
        (inf, {"SI": (193, 80.0), "US": (28.0, 11.6)}),
    ],
    "hard-drawn": [
        (0.032, {"SI": (198.6, 80.7), "US": (28.8, 11.7)}),
        (0.063, {"SI": (197.9, 80.0), "US": (28.7, 11.6)}),
        (0.125, {"SI": (197.2, 79.3), "US": (28.6, 11.5)}),
        (inf, {"SI": (196.5, 78.6), "US": (28.5, 11.4)}),
    ],
    "oil-tempered": [(inf, {"SI": (196.5, 77.2), "US": (28.5, 11.2)})],
    "chrome-vanadium": [(inf, {"SI": (203.4, 77.2), "US": (29.5, 11.2)})],
    "chrome-silicon": [(inf, {"SI": (203.4, 77.2), "US": (29.5, 11.2)})],
    "302 stainless": [(inf, {"SI": (193, 69.0), "US": (28.0, 10.0)})],
}
# Table 10-4: m, and A in each system. The stainless row is for wire up to 2.5 mm.
STRENGTH = {
    "music wire": (0.145, {"SI": 2211, "US": 201}),
    "oil-tempered": (0.187, {"SI": 1855, "US": 147}),
    "hard-drawn": (0.190, {"SI": 1783, "US": 140}),
    "chrome-vanadium": (0.168, {"SI": 2005, "US": 169}),
    "chrome-silicon": (0.108, {"SI": 1974, "US": 202}),
    "302 stainless": (0.146, {"SI": 1867, "US": 169}),
}
ZIMMERLI = {
    "unpeened": {"SI": (241, 379), "US": (35, 55)},
    "peened": {"SI": (398, 534), "US": (57.5, 77.5)},
}
END_COILS = {"plain": 0, "plain and ground": 1, "squared": 2, "squared and ground": 2}
# Force over length squared, in one unit of modulus (GPa, Mpsi) and in one unit of stress (MPa, kpsi)
MODULUS = {"SI": 1e3, "US": 1e6}
STRESS = {"SI": 1, "US": 1e3}


def moduli(material, d, units):
    inches = d / INCH if units == "SI" else d
    return next(values[units] for limit, values in MODULI[material] if inches <= limit)


def tensile_strength(material, d, units):
    m, A = STRENGTH[material]
    return A[units] / d**m


def coil_diameter(d, G, k, N_a, units):
    return (d**4 * G * MODULUS[units] / (8 * k * N_a)) ** (1 / 3)


def extension_hook(givens, work, units="SI"):
    material, d, N_b, F_i, F, y = (givens[name] for name in ("material", "d", "N_b", "F_i", "F", "y"))
    k = work.value("k", (F - F_i) / y)
    E, G = moduli(material, d, units)
    E, G = work.value("E", E), work.value("G", G)
    N_a = work.value("N_a", N_b + G / E)
    D = work.value("D", coil_diameter(d, G, k, N_a, units))
    work.value("D_o", D + d)
    C = work.value("C", D / d)
    work.value("L_0", (2 * C - 1 + N_b) * d)

    tau_i = work.value("tau_i", 8 * F_i * D / (pi * d**3) / STRESS[units])
    middle, half_width = (231, 6.9) if units == "SI" else (33.5, 1)
    middle, half_width = middle / exp(0.105 * C), half_width * (4 - (C - 3) / 6.5)
    tau_lo, tau_hi = work.value("tau_lo", middle - half_width), work.value("tau_hi", middle + half_width)
    work.exact("in_range", tau_lo <= tau_i <= tau_hi)

    K_A = work.value("K_A", (4 * C**2 - C - 1) / (4 * C * (C - 1)))
    sigma_A = work.value("sigma_A", F * (K_A * 16 * D / (pi * d**3) + 4 / (pi * d**2)) / STRESS[units])
    S_ut = work.value("S_ut", tensile_strength(material, d, units))
    work.value("n_A", (0.55 if material == "302 stainless" else 0.75) * S_ut / sigma_A)


def compression_fatigue(givens, work, units="US"):
    material, ends, N_t, F_max = (givens[name] for name in ("material", "ends", "N_t", "F_max"))
    L_s, L_0, L_a, L_m = (givens[name] for name in ("L_s", "L_0", "L_a", "L_m"))
    d = work.value("d", L_s / (N_t if ends.endswith("ground") else N_t + 1))
    k = work.value("k", F_max / (L_0 - L_m))
    G = work.value("G", moduli(material, d, units)[1])
    N_a = work.exact("N_a", N_t - END_COILS[ends])
    D = work.value("D", coil_diameter(d, G, k, N_a, units))
    C = work.value("C", D / d)

    S_ut = work.value("S_ut", tensile_strength(material, d, units))
    S_su = work.value("S_su", 0.67 * S_ut)
    S_sa, S_sm = ZIMMERLI[givens["finish"]][units]
    S_se = work.value("S_se", S_sa / (1 - S_sm / S_su))

    F_min = work.value("F_min", k * (L_0 - L_a))
    F_a, F_m = work.value("F_a", (F_max - F_min) / 2), work.value("F_m", (F_max + F_min) / 2)
    K_B = work.value("K_B", (4 * C + 2) / (4 * C - 3))
    stress_per_force = K_B * 8 * D / (pi * d**3) / STRESS[units]
    tau_a, tau_m = work.value("tau_a", F_a * stress_per_force), work.value("tau_m", F_m * stress_per_force)
    n_f = work.value("n_f", 1 / (tau_a / S_se + tau_m / S_su))
    work.exact("infinite_life", n_f >= 1)


def pretension_deflection(givens, work):
    work.value("y", (givens["F"] - givens["F_i"]) / givens["k"])


def hardness_strength(givens, work, units="US"):
    work.value("S_ut", (0.5 if units == "US" else 3.4) * givens["H_B"])


SOLVERS = {
    "springs/extension-hook": extension_hook,
    "springs/compression-fatigue": compression_fatigue,
    "springs/pretension-deflection": pretension_deflection,
    "materials/hardness-strength": hardness_strength,
}
