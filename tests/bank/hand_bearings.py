"""The rolling-bearing problems worked in plain floats, from the textbook and apart from the engine."""

from math import exp, hypot, log

import numpy as np

# Bearing: dynamic and static rating, in lbf
SERIES_6300 = {
    "6302": (1930, 1200),
    "6303": (2320, 1460),
    "6304": (3000, 1930),
    "6305": (3800, 2550),
    "6306": (5000, 3400),
    "6307": (5700, 4000),
    "6308": (7350, 5300),
    "6309": (9150, 6700),
    "6310": (10600, 8150),
    "6311": (12900, 10000),
    "6312": (14000, 10800),
}
# Bearing: bore in mm, then dynamic and static rating in kN
SERIES_16000 = {
    "16100": (10, 4.6, 2.0),
    "16101": (12, 5.1, 2.4),
    "16002": (15, 5.6, 2.8),
    "16003": (17, 6.0, 3.3),
    "16004": (20, 6.3, 3.8),
    "16005": (25, 7.0, 4.6),
    "16006": (30, 9.2, 6.3),
    "16007": (35, 12.2, 8.8),
    "16008": (40, 12.6, 9.7),
}
# Shigley, Table 11-1
THRUST_SHARES = (0.014, 0.021, 0.028, 0.042, 0.056, 0.070, 0.084, 0.110, 0.17, 0.28, 0.42, 0.56)
LIMITS = (0.19, 0.21, 0.22, 0.24, 0.26, 0.27, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
THRUST_FACTORS = (2.30, 2.15, 1.99, 1.85, 1.71, 1.63, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)
# ISO 281:2007
RELIABILITY_FACTORS = {0.95: 0.64, 0.96: 0.55, 0.97: 0.47, 0.98: 0.37, 0.99: 0.25}


def equivalent_load(F_r, F_a, C_0, work):
    share = F_a / C_0
    nearest = min(range(len(THRUST_SHARES)), key=lambda row: abs(THRUST_SHARES[row] - share))
    e, Y = (
        work.table(name, float(np.interp(share, THRUST_SHARES, column)), column[nearest])
        for name, column in (("e", LIMITS), ("Y", THRUST_FACTORS))
    )
    return work.value("F_e", 0.56 * F_r + Y * F_a if F_a / F_r > e else F_r)


def ball_life(givens, work):
    dynamic, static = SERIES_6300[givens["bearing"]]
    C_10, C_0 = work.value("C_10", dynamic), work.value("C_0", static)
    F_e = equivalent_load(givens["F_r"], givens["F_a"], C_0, work)
    L_10 = work.value("L_10", (C_10 / F_e) ** 3 * 1e6)
    a_1 = work.value("a_1", 0.02 + 4.439 * log(1 / givens["R"]) ** (1 / 1.483))
    work.value("L_R", a_1 * L_10)


def ball_selection(givens, work, a1_applies_to="life"):
    F_r = work.value("F_r", givens["m"] * 9.81 / 2)
    fitting = next(name for name, row in SERIES_16000.items() if row[0] == givens["d"])
    _, dynamic, static = SERIES_16000[work.exact("bearing", fitting)]
    C_10, C_0 = 1e3 * work.value("C_10", dynamic), 1e3 * work.value("C_0", static)
    a_1 = work.value("a_1", RELIABILITY_FACTORS[givens["R"]])

    def life(load):
        return 1e6 * (a_1 * (C_10 / load) ** 3 if a1_applies_to == "life" else (a_1 * C_10 / load) ** 3)

    work.value("L_radial", life(F_r))
    work.value("L_combined", life(equivalent_load(F_r, 1e3 * givens["F_a"], C_0, work)))


def tapered_pair(givens, work):
    K, F_ae, C_10 = givens["K"], givens["F_ae"], givens["C_10"]
    F_rA = work.value("F_rA", hypot(givens["F_Ay"], givens["F_Az"]))
    F_rB = work.value("F_rB", hypot(givens["F_By"], givens["F_Bz"]))
    F_iA = work.value("F_iA", 0.47 * F_rA / K)
    F_iB = work.value("F_iB", 0.47 * F_rB / K)
    if F_iA <= F_iB + F_ae:
        at_A, at_B = max(F_rA, 0.4 * F_rA + K * (F_iB + F_ae)), F_rB
    else:
        at_A, at_B = F_rA, max(F_rB, 0.4 * F_rB + K * (F_iA - F_ae))
    F_eA, F_eB = work.value("F_eA", at_A), work.value("F_eB", at_B)
    work.value("L_A", 90e6 * (C_10 / F_eA) ** (10 / 3))
    x_B = work.value("x_B", givens["L_D"] / 90e6 * (F_eB / C_10) ** (10 / 3))
    # The question asks for four decimals, so nobody rounds this one to three figures.
    work.exact("R_B", exp(-((x_B / 4.5) ** 1.5)))


SOLVERS = {
    "bearings/ball-life": ball_life,
    "bearings/ball-selection": ball_selection,
    "bearings/tapered-pair": tapered_pair,
}
