"""The key and fit problem worked in plain floats, from the textbook and apart from the engine."""

from bisect import bisect_left
from math import cos, radians

# ISO 286-1, in micrometres. Each value holds up to and including its size, from 18 mm.
GRADE_SIZES = (30, 50, 80, 120)
GRADES = {6: (13, 16, 19, 22), 7: (21, 25, 30, 35), 8: (33, 39, 46, 54), 9: (52, 62, 74, 87)}
DEVIATION_SIZES = (24, 30, 40, 50, 65, 80, 100)
UPPER_DEVIATIONS = {
    "d": (-65, -65, -80, -80, -100, -100, -120),
    "e": (-40, -40, -50, -50, -60, -60, -72),
    "f": (-20, -20, -25, -25, -30, -30, -36),
    "g": (-7, -7, -9, -9, -10, -10, -12),
}
LOWER_DEVIATIONS = {
    "k": (2, 2, 2, 2, 2, 2, 3),
    "n": (15, 15, 17, 17, 20, 20, 23),
    "p": (22, 22, 26, 26, 32, 32, 37),
    "s": (35, 35, 43, 43, 53, 59, 71),
    "u": (41, 48, 60, 70, 87, 102, 124),
}


def tolerance(size, zone):
    """The width in mm of a zone such as H7 or s6."""
    return GRADES[int(zone[1:])][bisect_left(GRADE_SIZES, size)] / 1e3


def smallest_shaft(size, zone):
    letter, row = zone[0], bisect_left(DEVIATION_SIZES, size)
    if letter in LOWER_DEVIATIONS:
        return round(size + LOWER_DEVIATIONS[letter][row] / 1e3, 3)
    return round(size + UPPER_DEVIATIONS[letter][row] / 1e3 - tolerance(size, zone), 3)


def key_and_fit(givens, work):
    """T_A is an expression in the unknown force, so it is not among the results."""
    d, zone = givens["d"], givens["fit"].split("/")[1]
    arm = cos(radians(givens["phi"])) * givens["d_g"] / 2
    r = work.exact("r", d / 2)
    sigma_all = work.value("sigma_all", givens["S_y"] / givens["n"])
    sheared = givens["w"] * givens["l"]
    work.value("F_shear", 0.577 * sigma_all * sheared * r / arm)
    work.value("F_crush", sigma_all * sheared / 2 * r / arm)
    d_min = work.exact("d_min", smallest_shaft(d, zone))
    work.exact("d_max", round(d_min + tolerance(d, zone), 9))


SOLVERS = {"shafts/key-and-fit": key_and_fit}
