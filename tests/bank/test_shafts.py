import pytest

from tests.bank.agreement import assert_agrees, marked, shares, verdicts
from tests.bank.drawn import distinct, values, variants
from tests.bank.hand_shafts import key_and_fit

PROBLEM = "shafts/key-and-fit"
GIVENS = ("d", "d_g", "phi", "w", "l", "S_y", "n", "fit")


def test_every_key_agrees_with_the_hand_solution():
    assert_agrees(key_and_fit, variants(PROBLEM), GIVENS)


def test_there_are_a_thousand_different_papers():
    assert distinct(variants(PROBLEM), GIVENS) >= 1000


def test_shafts_lie_on_both_sides_of_the_basic_size():
    below = shares(PROBLEM, lambda key: key["d_max"] < key["d"])
    assert min(below[True], below[False]) >= 0.25


def test_keys_are_standard_and_about_a_quarter_of_the_shaft():
    for key in map(values, variants(PROBLEM)):
        assert key["w"] in (6, 8, 10, 12, 14, 16, 18)
        assert 0.22 <= key["w"] / key["d"] <= 0.3


@pytest.mark.parametrize(
    ("size", "fit", "limits"),
    [
        ("30 mm", "H7/u6", ("30.048 mm", "30.061 mm")),
        ("50 mm", "H7/p6", ("50.026 mm", "50.042 mm")),
        ("50 mm", "H8/f7", ("49.950 mm", "49.975 mm")),
    ],
)
def test_a_size_on_the_edge_of_a_range_belongs_to_the_lower_one(size, fit, limits):
    answers = dict(zip(("d_min", "d_max"), limits, strict=True))
    assert verdicts(PROBLEM, answers, d=size, fit=fit) == ["correct", "correct"]


def test_the_torque_is_right_in_symbols_or_numbers():
    for torque in ("F cos(phi) d_g/2", "70.5 mm * F", "F cos(20°) * 0.075 m"):
        assert verdicts(PROBLEM, {"T_A": torque}) == ["correct"]


def test_a_students_own_torque_carries_into_the_forces():
    # With an arm of 60 mm: 0.577 (370/1.2)(12.5)(6)(10)/60, and 0.5 in place of 0.577
    answers = {"T_A": "F * 60 mm", "F_shear": "2224 N", "F_crush": "1927 N"}
    assert verdicts(PROBLEM, answers) == ["incorrect", "carried", "carried"]


def test_a_forgotten_factor_of_safety_is_charged_once():
    shear, crush = marked(PROBLEM, {"F_shear": "2272 N", "F_crush": "1969 N"}).values()
    assert (shear.verdict, crush.verdict) == ("partial", "carried")
    assert "factor of safety" in shear.feedback


def test_a_misread_deviation_is_charged_once():
    assert verdicts(PROBLEM, {"d_min": "25.022 mm", "d_max": "25.035 mm"}) == ["incorrect", "carried"]
