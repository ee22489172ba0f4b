import json

import pytest
from typer.testing import CliRunner

from grader.cli import make_app
from tests.course.checks.small_problem import SOUND, changed, write

HIDDEN = changed({" runs on {{ U }}": ""})


def run(line):
    return CliRunner().invoke(make_app(), line.split(), catch_exceptions=False)


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, {"heater": SOUND, "exams/quiz": "title: Quiz\nproblems: [heater]"})
    return tmp_path


def test_with_no_argument_only_the_course_is_checked(course):
    result = run("check --variants 5 --json")
    assert result.exit_code == 0
    assert json.loads(result.stdout) == {
        "format": 1,
        "variants": 5,
        "checked": [{"id": "heater", "findings": []}, {"id": "exams/quiz", "findings": []}],
    }


def test_a_fault_exits_1_and_is_told_once(course):
    write(course, {"heater": HIDDEN})
    result = run("check --variants 5")
    assert result.exit_code == 1
    assert result.output.count("heater.yaml:3:3: fault [hidden-given]") == 1
    assert "(seed 1)" in result.output and "1 fault, 0 pieces of advice" in result.output


def test_a_course_is_named_by_its_folder(course, monkeypatch):
    write(course, {"heater": HIDDEN})
    monkeypatch.chdir(course.parent)
    assert "fault [hidden-given]" in run(f"check {course.name} --variants 5").output


def test_advice_exits_0(course):
    write(course, {"heater": changed(given="t: 1 s")})
    result = run("check problems/heater.yaml --variants 5")
    assert result.exit_code == 0 and "advice [unused-given t]" in result.output


def test_json_holds_the_place_and_the_seed(course):
    write(course, {"heater": HIDDEN})
    result = run("check heater missing.yaml --variants 5 --json")
    found = {each["id"]: each["findings"] for each in json.loads(result.stdout)["checked"]}
    wanted = {"level": "fault", "code": "hidden-given", "name": "U", "line": 3, "seed": "1", "set": {}}
    assert result.exit_code == 1
    assert found["heater"][0].items() >= wanted.items()
    assert found["missing.yaml"][0]["code"] == "invalid"


def test_an_exam_with_a_fault_is_not_printed(course):
    write(course, {"heater": HIDDEN})
    result = run("build exams/quiz --variants 2 --out quiz --format tex")
    assert result.exit_code == 1 and "hidden-given" in result.output
    assert not (course / "quiz").exists()


def test_advice_does_not_stop_a_build(course):
    write(course, {"heater": changed(given="t: 1 s")})
    assert run("build exams/quiz --variants 2 --out quiz --format none").exit_code == 0
