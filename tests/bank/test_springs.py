from math import pi

import pytest

import grader
from tests.bank.drawn import Slip, by_hand, distinct, marks_lost, share_of_yes, typed, values, variants
from tests.bank.hand_springs import SOLVERS

HOOK, FATIGUE = "springs/extension-hook", "springs/compression-fatigue"
PRETENSION, HARDNESS = "springs/pretension-deflection", "materials/hardness-strength"
GIVENS = {
    HOOK: ("material", "d", "N_b", "F_i", "F", "y"),
    FATIGUE: ("material", "finish", "ends", "N_t", "L_s", "L_0", "L_a", "L_m", "F_max"),
    PRETENSION: ("F_i", "k", "F"),
    HARDNESS: ("H_B",),
}
BOXES = {
    HOOK: ("L_0", "k", "D", "D_o", "tau_i", "in_range", "sigma_A", "n_A"),
    FATIGUE: ("d", "k", "D", "C", "S_se", "tau_a", "tau_m", "n_f", "infinite_life"),
}
both_systems = pytest.mark.parametrize("units", ["SI", "US"])


@pytest.mark.parametrize(
    ("problem", "units"),
    [(PRETENSION, None), *((each, units) for each in (HOOK, FATIGUE, HARDNESS) for units in ("SI", "US"))],
)
def test_the_key_agrees_with_a_hand_solution(problem, units):
    options = {"units": units} if units else {}
    for variant in variants(problem, units):
        key = values(variant)
        hand = by_hand(SOLVERS[problem], {name: key[name] for name in GIVENS[problem]}, **options)
        assert {name: key[name] for name in hand} == pytest.approx(hand, rel=1e-9), key


@both_systems
@pytest.mark.parametrize(("problem", "question"), [(HOOK, "in_range"), (FATIGUE, "infinite_life")])
def test_papers_differ_and_the_verdict_goes_both_ways(problem, question, units):
    drawn = variants(problem, units)
    assert distinct(drawn, GIVENS[problem]) >= 1000
    assert 0.25 <= share_of_yes(drawn, question) <= 0.75
    assert distinct(drawn, ["material"]) >= 4


@both_systems
def test_no_verdict_is_a_close_call(units):
    for key in map(values, variants(HOOK, units)):
        assert min(abs(key["tau_i"] / key[limit] - 1) for limit in ("tau_lo", "tau_hi")) > 0.04
    for key in map(values, variants(FATIGUE, units)):
        assert abs(key["n_f"] - 1) > 0.05


@both_systems
def test_a_drawn_extension_spring_yields_neither_in_the_body_nor_at_a(units):
    for key in map(values, variants(HOOK, units)):
        C, stress_unit = key["C"], 1 if units == "SI" else 1000
        body = (4 * C + 2) / (4 * C - 3) * 8 * key["F"] * key["D"] / (pi * key["d"] ** 3) / stress_unit
        assert body < (0.35 if key["material"] == "302 stainless" else 0.45) * key["S_ut"]
        assert key["n_A"] > 1.2
        assert 4 <= C <= 12


@pytest.mark.parametrize(
    ("units", "stock"),
    [
        ("US", {0.071, 0.075, 0.08, 0.085, 0.09, 0.095, 0.1, 0.106, 0.112}),  # music wire gauges 28 to 36
        ("SI", {1.8, 2, 2.2, 2.5, 2.8}),
    ],
)
def test_compression_springs_are_of_stock_wire_and_never_close_solid(units, stock):
    drawn = variants(FATIGUE, units)
    for key in map(values, drawn):
        assert round(key["d"], 9) in stock
        assert key["L_0"] > key["L_a"] > key["L_m"] > key["L_s"]
        assert key["k"] * (key["L_0"] - key["L_s"]) >= 1.15 * key["F_max"]
    assert distinct(drawn, ["ends", "finish"]) == 8


def test_the_two_systems_describe_the_same_spring():
    problem = grader.load_problem(HOOK)
    metric = values(problem.variant())
    same = {"d": "1.6 mm", "F_i": "10 N", "F": "40 N", "y": "30 mm"}
    customary = values(problem.variant(pin={"units": "US", **same}))
    assert customary["D"] * 25.4 == pytest.approx(metric["D"], rel=0.003)
    assert customary["tau_hi"] * 6.894757 == pytest.approx(metric["tau_hi"], rel=0.003)
    assert customary["n_A"] == pytest.approx(metric["n_A"], rel=0.003)


def test_wire_on_the_edge_of_a_band_takes_the_lower_band():
    assert grader.load_problem(HOOK).variant(pin={"d": "0.063 in"}).values["G"].value == 81.7


def test_setting_one_given_leaves_the_other_lengths_alone():
    key = values(grader.load_problem(FATIGUE).variant(pin={"N_t": 12}))
    assert [key[name] for name in ("L_s", "L_0", "L_a", "L_m", "d")] == pytest.approx([1.2, 4, 3.5, 2.5, 0.1])


@pytest.mark.parametrize(
    ("problem", "slip", "wrong", "charged", "message"),
    [
        (HOOK, "k", 40 / 30, "k", "initial tension was left out"),
        (HOOK, "N_a", 13, "D", "no dead end coils"),
        (HOOK, "K_A", 1, "sigma_A", "curvature factor"),
        (HOOK, "S_ut", 2211, "n_A", "not yet the tensile strength"),
        (FATIGUE, "k", 60, "k", "from the free length"),
        (FATIGUE, "N_a", 14, "D", "only the active coils"),
        (FATIGUE, "G", 28.5, "D", "The wire twists"),
        (FATIGUE, "S_su", 287, "S_se", "in shear"),
        (FATIGUE, "F_min", 0, "tau_a", "least force is not zero"),
        (FATIGUE, "K_B", 1, "tau_a", "left out of the stress"),
    ],
)
def test_a_usual_slip_is_named_and_charged_once(problem, slip, wrong, charged, message):
    variant = grader.load_problem(problem).variant()
    results = by_hand(SOLVERS[problem], values(variant), Slip(slip, wrong))
    lost = marks_lost(variant, typed(variant, results, BOXES[problem]))
    assert list(lost) == [charged]
    assert message in lost[charged].feedback


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize(
    ("answer", "verdict"), [("175 kpsi", "correct"), ("1190 MPa", "correct"), ("165 kpsi", "incorrect")]
)
def test_either_hardness_rule_is_accepted(units, answer, verdict):
    variant = grader.load_problem(HARDNESS).variant(pin={"units": units})
    assert variant.mark({"S_ut": answer})["S_ut"].verdict == verdict
