from math import ceil, floor, pi

import pytest

import grader
from tests.bank.drawn import Slip, by_hand, distinct, marks_lost, share_of_yes, typed, values, variants
from tests.bank.hand_gears import SOLVERS

SPUR, BEVEL, IDLER = "gears/spur-bending-power", "gears/bevel-design", "gears/idler-train"
GIVENS = {
    SPUR: ("N_P", "N_G", "P_d", "F", "Q_v", "grade", "H_B", "n", "R", "driver", "driven"),
    BEVEL: ("H", "n_1", "d_1", "i", "sigma_0", "C_d", "K_w"),
    IDLER: ("H", "n", "ratio", "idler_ratio", "sigma_all", "K_o", "K_v"),
}
BOXES = {
    SPUR: ("V", "K_v", "S_t", "H"),
    BEVEL: ("F_t", "b", "m", "z_1", "z_2", "F_d", "F_w", "safe"),
    IDLER: ("N_1", "N_2", "N_3", "P_req", "P_d", "F", "C"),
}


@pytest.mark.parametrize("problem", SOLVERS)
def test_the_key_agrees_with_a_hand_solution(problem):
    for key in map(values, variants(problem)):
        hand = by_hand(SOLVERS[problem], {name: key[name] for name in GIVENS[problem]})
        assert {name: key[name] for name in hand} == pytest.approx(hand, rel=1e-9), key


@pytest.mark.parametrize("problem", SOLVERS)
def test_a_thousand_papers_differ(problem):
    assert distinct(variants(problem), GIVENS[problem]) >= 1000


def test_the_wear_check_goes_both_ways_and_is_never_close():
    assert 0.25 <= share_of_yes(variants(BEVEL), "safe") <= 0.75
    assert all(abs(key["F_w"] / key["F_d"] - 1) > 0.05 for key in map(values, variants(BEVEL)))


@pytest.mark.parametrize(("problem", "name"), [(IDLER, "N_1"), (IDLER, "P_d"), (BEVEL, "m"), (BEVEL, "z_1")])
def test_no_one_size_is_usually_right(problem, name):
    sizes = [variant.values[name].value for variant in variants(problem)]
    assert max(map(sizes.count, set(sizes))) < 0.4 * len(sizes)


def test_spur_sets_have_usual_proportions_and_speeds():
    for key in map(values, variants(SPUR)):
        assert 3 <= key["F"] / (pi / key["P_d"]) <= 5
        assert key["V"] < 3940  # the limit of the coarsest quality drawn
    assert distinct(variants(SPUR), ["driver", "driven", "grade", "R"]) == 3 * 3 * 2 * 6


def test_every_face_width_in_the_range_gives_whole_teeth():
    for key in map(values, variants(BEVEL)):
        narrowest, widest = key["R"] / 4, key["R"] / 3
        for b in (narrowest, *range(ceil(narrowest), floor(widest) + 1), widest):
            design = by_hand(SOLVERS[BEVEL], key, Slip("b", b))
            assert isinstance(design["z_1"], int) and isinstance(design["z_2"], int), (key, b)
            assert design["z_1"] >= 15


def test_a_narrower_face_is_marked_as_the_students_own_design():
    for variant in variants(BEVEL)[:25]:
        key = values(variant)
        design = by_hand(SOLVERS[BEVEL], key, Slip("b", ceil(key["R"] / 4)))
        assert not marks_lost(variant, typed(variant, design, BOXES[BEVEL]))


@pytest.mark.parametrize(
    ("R", "K_R"), [(0.9, 0.85), (0.98, 0.9549), (0.99, 1), (0.995, 1.0775), (0.999, 1.25)]
)
def test_reliability_takes_the_table_at_its_rows_and_the_formula_between(R, K_R):
    variant = grader.load_problem(SPUR).variant(pin={"R": R})
    assert variant.values["K_R"].value == pytest.approx(K_R, abs=1e-4)


@pytest.mark.parametrize(
    ("problem", "slip", "wrong", "charged", "message"),
    [
        (SPUR, "K_o", 1, "H", "overload factor"),
        (SPUR, "K_R", 1, "H", "reliability factor"),
        (SPUR, "S_t", 77.3 * 300, "S_t", "constant term"),
        (BEVEL, "v", 2 * pi * 0.08 * 20, "F_t", "twice too large"),
        (BEVEL, "C_v", 1, "m", "velocity factor"),
        (BEVEL, "Q", 2 * 70 / 90, "F_w", "formative teeth"),
        (IDLER, "N_1", 16, "N_1", "rounded down"),
        (IDLER, "P_d", 32, "P_d", "smaller tooth"),
    ],
)
def test_a_usual_slip_is_named_and_charged_once(problem, slip, wrong, charged, message):
    variant = grader.load_problem(problem).variant()
    results = by_hand(SOLVERS[problem], values(variant), Slip(slip, wrong))
    lost = marks_lost(variant, typed(variant, results, BOXES[problem]))
    assert list(lost) == [charged]
    assert message in lost[charged].feedback
