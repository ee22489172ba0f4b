import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import grader


def test_the_documented_example_runs():
    page = (Path(__file__).parents[1] / "docs" / "python.md").read_text("utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert "assert" in example
    subprocess.run([sys.executable, "-c", example], check=True, cwd=Path(__file__).parents[1])


def test_values_have_plain_types_and_declared_units():
    values = grader.load_problem("gears/idler-train").variant().values
    assert (values["N_1"].value, type(values["N_1"].value)) == (17, int)
    assert (values["F"].value, values["F"].unit) == (approx(math.pi / 6), "in")
    assert grader.load_problem("springs/extension-hook").variant().values["in_range"].value is False
    assert grader.load_problem("bearings/ball-life").variant().values["bearing"].value == "6304"


def test_a_seed_gives_the_same_variant_as_a_number_or_as_text():
    problem = grader.load_problem("bearings/ball-life")
    assert problem.variant(7).values == problem.variant("7").values != problem.variant(8).values


@pytest.mark.parametrize(
    ("reference", "message"),
    [
        ("springs/extention-hook", "Did you mean springs/extension-hook?"),
        ("none.yaml", "no such file"),
        ("exams/a", "an exam"),
    ],
)
def test_a_wrong_reference_is_explained(reference, message):
    with pytest.raises(grader.GraderError, match=re.escape(message)):
        grader.load_problem(reference)


def test_the_readmes_problem_gives_the_key_in_its_picture(tmp_path):
    readme = (Path(__file__).parents[1] / "README.md").read_text("utf-8")
    (tmp_path / "spring.yaml").write_text(re.findall(r"```yaml\n(.*?)```", readme, re.DOTALL)[0], "utf-8")
    pictured = {"d": "1.4 mm", "N_a": 15, "F_i": "6 N", "F": "35 N", "y": "30 mm"}
    values = grader.load_problem(tmp_path / "spring.yaml").variant(pin=pictured).values
    assert values["D"].value == approx((1.4**4 * 81_700 / (8 * 15 * 29 / 30)) ** (1 / 3))
