import pytest

import grader
from tests.bank.agreement import assert_agrees, marked, shares, verdicts
from tests.bank.drawn import distinct, values, variants
from tests.bank.hand_journals import CHARTS, OILS, SOLVERS, viscosity

GIVENS = {
    "journal/pressure-fed": ("d", "c", "l", "N", "W", "p_s", "grade", "T_avg"),
    "journal/clearance-pressure": ("l", "d", "t_d", "b", "t_b", "W", "N", "grade", "T", "clearance"),
    "journal/heat-balance": ("d", "l", "c", "N", "W", "grade", "T_oil", "T_amb"),
    "journal/oil-temperature": ("d", "fit", "N", "P", "mu", "T_amb"),
}
CHART_PROBLEMS = ["journal/pressure-fed", "journal/clearance-pressure", "journal/heat-balance"]
PETROFF = "journal/petroff-derivation"


@pytest.mark.parametrize("problem", SOLVERS)
def test_every_key_agrees_with_the_hand_solution(problem):
    # The hand solution takes the viscosity from the fit itself, and the key from the chart of it.
    assert_agrees(SOLVERS[problem], variants(problem), GIVENS[problem], rel=2e-4)


@pytest.mark.parametrize("problem", SOLVERS)
def test_there_are_a_thousand_different_papers(problem):
    assert distinct(variants(problem), GIVENS[problem]) >= 1000


@pytest.mark.parametrize("grade", OILS)
def test_the_viscosity_chart_is_within_a_thousandth_of_the_fit(grade):
    problem = grader.load_problem("journal/clearance-pressure")
    for celsius in range(30, 121):
        pins = {"grade": grade, "T": f"{celsius} degC", "S": 1}
        charted = problem.variant(pin=pins).values["mu"].value
        assert charted == pytest.approx(viscosity(grade, celsius), rel=1e-3)


@pytest.mark.parametrize("problem", CHART_PROBLEMS)
def test_a_misread_viscosity_stays_on_the_charts(problem):
    for key in map(values, variants(problem)):
        drawn = CHARTS[key["l"] / key["d"]]["S"]
        assert 2 * drawn[0] < key["S"] < drawn[-1] / 1.25


@pytest.mark.parametrize("problem", CHART_PROBLEMS)
def test_several_oils_are_drawn(problem):
    assert sum(share > 0.1 for share in shares(problem, lambda key: key["grade"]).values()) >= 4


def test_the_peak_pressure_goes_each_way():
    trends = shares("journal/clearance-pressure", lambda key: key["trend"])
    assert min(trends["increases"], trends["decreases"]) >= 0.25


def test_the_trend_is_no_close_call_and_agrees_with_the_chart():
    for variant in variants("journal/clearance-pressure")[:100]:
        key = values(variant)
        wrong = "decreases" if key["trend"] == "increases" else "increases"
        assert variant.mark({"trend": wrong})["trend"].verdict == "incorrect"
        assert key["p_max_loose"] > key["p_max"]


def test_a_wrong_sommerfeld_number_does_not_excuse_the_wrong_trend():
    answers = {"S": "0.5", "trend": "decreases"}
    assert marked("journal/clearance-pressure", answers)["trend"].verdict == "incorrect"


def test_the_average_temperature_never_passes_for_the_highest():
    for variant in variants("journal/pressure-fed")[:100]:
        average = f"{variant.values['T_avg'].value} °C"
        assert variant.mark({"T_max": average})["T_max"].verdict != "correct"


def test_the_oil_is_no_thicker_than_sae_60_at_its_running_temperature():
    for key in map(values, variants("journal/oil-temperature")):
        assert key["mu"] <= 1.01 * viscosity(60, key["T_oil"])


def test_later_parts_follow_a_students_own_readings():
    answers = {
        "mu": "10.5 mPa*s",
        "S": "0.2",
        "h0_c": "0.32",
        "h_0": "0.0064 mm",
        "rcf": "5.6",
        "f": "0.0056",
    }
    marks = marked("journal/pressure-fed", answers | {"T_max": "110.9 °C", "H_loss": "23.6 W"})
    assert sum(mark.points for mark in marks.values()) == 21


def test_a_misread_friction_chart_is_charged_once():
    # With f = 0.0085: a rise of 978e6 (8.5)(0.2382)(1.68^2)/((1 + 1.5 (0.656^2))(220)(20^4)) = 96.5
    answers = {"f": "0.0085", "T_max": "133.2 °C", "H_loss": "35.9 W"}
    assert verdicts("journal/pressure-fed", answers) == ["incorrect", "carried", "carried"]


def test_the_diametral_clearance_is_charged_once():
    answers = {"c_min": "0.05 mm", "c_max": "0.074 mm", "S": "0.517"}
    assert verdicts("journal/clearance-pressure", answers) == ["partial", "carried", "carried"]


def test_a_housing_as_hot_as_the_oil_is_charged_once():
    # (60 + 18)^2 (0.05)(0.05)/0.475, from 57.4 W generated
    answers = {"H_d": "32.0 W", "H_cool": "25.4 W"}
    assert verdicts("journal/heat-balance", answers) == ["partial", "carried"]


def test_petroffs_stages_are_right_with_the_clearance_ratio():
    answers = {
        "tau": "2 pi eta n/psi",
        "F": "2 pi^2 eta n d L/psi",
        "M_t": "pi^2 eta n d^2 L/psi",
        "mu": "2 pi^2 eta n/(P psi)",
    }
    assert verdicts(PETROFF, answers) == ["correct"] * 4


def test_a_film_as_thick_as_the_diametral_clearance_is_charged_once():
    answers = {
        "tau": "pi eta n d/c",
        "F": "pi^2 eta n d^2 L/c",
        "M_t": "pi^2 eta n d^3 L/(2 c)",
        "mu": "pi^2 eta n d/(P c)",
    }
    assert verdicts(PETROFF, answers) == ["partial", "carried", "carried", "carried"]
