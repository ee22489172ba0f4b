import json

import pytest
import yaml
from jsonschema import Draft7Validator

from grader.course.editor_schemas import editor_schemas
from grader.resources import BANK
from tests.course.checks.small_problem import SOUND, changed

SCHEMAS = json.loads(json.dumps(editor_schemas()))
KINDS = {"exams": "exam", "tables": "table", "relations": "relation"}
SETTINGS = "settings: {units: [SI, US]}\n"


def complaints(kind, text):
    data = json.loads(json.dumps(yaml.safe_load(text)))
    return [error.message for error in Draft7Validator(SCHEMAS[kind]).iter_errors(data)]


@pytest.mark.parametrize("kind", SCHEMAS)
def test_each_is_a_schema(kind):
    Draft7Validator.check_schema(SCHEMAS[kind])


def test_every_file_in_the_bank_is_accepted():
    paths = sorted(BANK.rglob("*.yaml"))
    found = {
        path: complaints(KINDS.get(path.parent.name, "problem"), path.read_text("utf-8")) for path in paths
    }
    assert len(paths) > 50
    assert {path: said for path, said in found.items() if said} == {}


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (
            "problem",
            changed(
                {"unit: W": "unit: {SI: W, US: hp}", "points: 3": "points: {SI: 3, US: 4}"}, more=SETTINGS
            ),
        ),
        ("problem", changed(step="- {look_up: [T, k], table: wire, at: {I: I}, signed: 'yes'}")),
        (
            "exam",
            "title: 2024\nseed: 7\npaper: A4\nmarking: {carried_credit: 50%}\n"
            "problems: [a, {pick: 1, from: [b]}]",
        ),
    ],
)
def test_shorthands_are_accepted(kind, text):
    assert complaints(kind, text) == []


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("problem", changed({"unit: W": "units: W"})),
        ("problem", changed({"unit: W": "units: W"}, more=SETTINGS)),
        ("problem", changed({"step: 5 V": "stp: 5 V"})),
        ("problem", changed({"unit: W": "root: biggest"})),
        ("problem", changed({"points: 3": "points: many"})),
        ("problem", SOUND.replace("title: Heater", "format: 2\ntitle: Heater")),
        ("exam", "title: Quiz\npaper: a3\nproblems: [a]"),
        ("table", "title: Wire\ncolumns: {I: {match: nearest}}\nrows: [1]"),
        ("relation", "say: It has no equation."),
    ],
)
def test_slips_are_flagged(kind, text):
    assert complaints(kind, text)
