import json

import pytest
from pytest import approx
from typer.testing import CliRunner

from grader.cli import make_app


def run(*arguments):
    return CliRunner().invoke(make_app(), list(arguments))


def test_solve_prints_the_working_with_boxed_results():
    result = run("solve", "springs/extension-hook")
    assert result.exit_code == 0
    assert "k = (F − F_i)/y = (40 N − 10 N)/(30 mm) = [ 1 N/mm ]" in result.output


def test_json_holds_the_values_after_every_pin():
    found = json.loads(
        run("solve", "springs/extension-hook", "--json", "--set", "y=2 cm", "--set", "F=50 N").output
    )
    assert found["values"]["k"] == {"value": approx(2), "unit": "N/mm"}
    assert found["answers"]["k"] == "2\xa0N/mm"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--set", "d"], 2, "d=1.8 mm"),
        (["--set", "dd=1 mm"], 1, "Did you mean"),
        (["--set", "d=1 N"], 1, "a length"),
    ],
)
def test_a_wrong_call_and_a_wrong_value_have_their_own_status(arguments, status, message):
    result = run("solve", "springs/extension-hook", *arguments)
    assert (result.exit_code, message in result.output) == (status, True)


def test_list_shows_the_bank_and_the_course_in_this_folder(tmp_path, monkeypatch):
    (tmp_path / "problems").mkdir()
    (tmp_path / "problems" / "mine.yaml").write_text("title: My own\n")
    (tmp_path / "problems" / "broken.yaml").write_text("title: [\n")
    monkeypatch.chdir(tmp_path)
    output = run("list").output
    assert all(text in output for text in ("exams/d", "gears/idler-train", "My own", "cannot be read"))
    assert "tables/" not in output
