import pytest

import grader
from tests.bank.agreement import assert_agrees, marked, shares, verdicts
from tests.bank.drawn import SEEDS, distinct, variants
from tests.bank.hand_bearings import SOLVERS, ball_selection

GIVENS = {
    "bearings/ball-life": ("bearing", "F_r", "F_a", "R"),
    "bearings/ball-selection": ("d", "m", "F_a", "R"),
    "bearings/tapered-pair": ("F_Ay", "F_Az", "F_By", "F_Bz", "F_ae", "C_10", "K", "L_D"),
}
BALL_PROBLEMS = ["bearings/ball-life", "bearings/ball-selection"]


@pytest.mark.parametrize("problem", SOLVERS)
def test_every_key_agrees_with_the_hand_solution(problem):
    assert_agrees(SOLVERS[problem], variants(problem), GIVENS[problem])


def test_the_keys_agree_with_the_reliability_factor_on_the_load():
    problem = grader.load_problem("bearings/ball-selection")
    drawn = (problem.variant(seed, {"a1_applies_to": "load"}) for seed in range(SEEDS))
    assert_agrees(ball_selection, drawn, GIVENS[problem.id], a1_applies_to="load")


@pytest.mark.parametrize("problem", SOLVERS)
def test_there_are_a_thousand_different_papers(problem):
    assert distinct(variants(problem), GIVENS[problem]) >= 1000


@pytest.mark.parametrize("problem", BALL_PROBLEMS)
def test_thrust_usually_counts_but_not_always(problem):
    assert 0.1 <= shares(problem, lambda key: key["F_e"] == key["F_r"])[True] <= 0.25


@pytest.mark.parametrize(
    ("problem", "to_radial_unit"), [("bearings/ball-life", 1), ("bearings/ball-selection", 1000)]
)
def test_whether_thrust_counts_is_no_close_call(problem, to_radial_unit):
    def is_clear(key):
        # Taking the nearest row moves e by 0.02 at most.
        return abs(to_radial_unit * key["F_a"] / key["F_r"] - key["e"]) > 0.025

    assert shares(problem, is_clear) == {True: 1}


def test_no_bearing_is_the_pick_a_quarter_of_the_time():
    assert max(shares("bearings/ball-selection", lambda key: key["bearing"]).values()) < 0.25


def test_either_tapered_bearing_may_be_the_squeezed_one():
    squeezed = shares("bearings/tapered-pair", lambda key: key["F_iA"] <= key["F_iB"] + key["F_ae"])
    assert min(squeezed[True], squeezed[False]) >= 0.25


def test_a_reliability_of_one_is_never_accepted():
    for variant in variants("bearings/tapered-pair")[:100]:
        assert variant.mark({"R_B": "1"})["R_B"].points == 0


def test_a_wrong_pick_carries_into_its_own_ratings():
    # 16007 has C_10 = 12.2 kN and C_0 = 8.8 kN, so Y = 1.4415 and F_e = 1716 N.
    answers = {"bearing": "16007", "L_radial": "9.85e9 rev", "L_combined": "2.30e8 rev"}
    assert verdicts("bearings/ball-selection", answers) == ["incorrect", "carried", "carried"]


@pytest.mark.parametrize(
    ("setting", "lives", "said"),
    [
        ("life", ("4.44e9 rev", "9.76e7 rev"), "applied to the load rating;"),
        ("load", ("1.085e10 rev", "2.38e8 rev"), "applied to the life;"),
    ],
)
def test_the_other_use_of_the_reliability_factor_is_named_and_charged_once(setting, lives, said):
    answers = dict(zip(("L_radial", "L_combined"), lives, strict=True))
    first, second = marked("bearings/ball-selection", answers, a1_applies_to=setting).values()
    assert (first.verdict, second.verdict) == ("partial", "carried")
    assert said in first.feedback


def test_the_roller_exponent_is_charged_once():
    # (3000/315.2)^(10/3) = 1827, and a_1 = 0.0621
    answers = {"F_e": "315 lbf", "L_10": "1.83e9 rev", "L_R": "1.135e8 rev"}
    assert verdicts("bearings/ball-life", answers) == ["correct", "partial", "carried"]


def test_adding_the_components_at_both_bearings_is_one_slip():
    # 0.47 (8.3 + 1)/1.07 and 0.47 (1.8 + 1)/1.07; then 0.4 (9.3) + 1.07 (1.23 + 12)
    answers = {"F_iA": "4.09 kN", "F_iB": "1.23 kN", "F_eA": "17.9 kN", "F_eB": "2.8 kN"}
    assert verdicts("bearings/tapered-pair", answers) == ["partial", "carried", "carried", "carried"]


def test_the_textbooks_shortcut_for_reliability_earns_every_point():
    # x = (1e11/9e7)(2.0591/18.4)^(10/3) = 0.7504, and 1 - (x/4.5)^1.5 = 0.9319 against exactly 0.9342
    (mark,) = marked("bearings/tapered-pair", {"R_B": "0.9319"}, L_D="1e11 rev").values()
    assert mark.points == mark.max_points
