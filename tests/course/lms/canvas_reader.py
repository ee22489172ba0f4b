"""Reads a QTI 1.2 package by the rules of Canvas's importer and Classic Quizzes. Nothing here imports grader.

The rules are those of gems/plugins/qti_exporter, app/models/quizzes/quiz_question and the quiz page's script.
"""

import io
import re
import zipfile
from dataclasses import dataclass
from decimal import Decimal
from urllib.parse import unquote
from xml.etree import ElementTree

from bs4 import BeautifulSoup

from tests.course.lms.quiz_model import Control, Question, seen, sources

# Of the elements that Canvas's sanitizer keeps, those that a question has any use for.
KEPT = {"div", "p", "span", "br", "strong", "em", "code", "h4", "ul", "li", "img"}
KEPT |= {"table", "thead", "tbody", "tr", "th", "td"}


@dataclass
class Quiz:
    settings: dict[str, str]
    places: list[list[Question]]  # a student gets one question of each

    @property
    def points(self):
        return sum(place[0].controls[0].points for place in self.places)


def _parse(data):
    root = ElementTree.fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def read_canvas(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    resources = _parse(archive.read("imsmanifest.xml")).findall("resources/resource")
    listed = {file.get("href") for resource in resources for file in resource.findall("file")}
    assert listed == set(archive.namelist()) - {"imsmanifest.xml"}
    files = {
        each.get("href"): archive.read(each.get("href"))
        for each in resources
        if each.get("type") == "webcontent"
    }
    quizzes, idents = [], []
    for resource in resources:
        if resource.get("type") != "imsqti_xmlv1p2":
            continue
        assessment = _parse(archive.read(resource.find("file").get("href"))).find("assessment")
        meta = _parse(archive.read(f"{assessment.get('ident')}/assessment_meta.xml"))
        settings = {each.tag: each.text or "" for each in meta}
        _pictures(settings["description"], files)
        idents += [item.get("ident") for item in assessment.iter("item")]
        quizzes.append(Quiz(settings, [_place(child, files) for child in assessment.find("section")]))
    assert len(set(idents)) == len(idents), "an item would overwrite another"
    return quizzes


def _place(element, files):
    if element.tag == "item":
        return [_question(element, files)]
    assert element.findtext("selection_ordering/selection/selection_number") == "1"
    questions = [_question(item, files) for item in element.findall("item")]
    for question in questions:
        question.controls[0].points = float(element.findtext(".//points_per_item"))
    return questions


def _pictures(html, files):
    assert {tag.name for tag in BeautifulSoup(html, "html.parser").find_all()} <= KEPT
    return [files[unquote(source).removeprefix("$IMS-CC-FILEBASE$/")] for source in sources(html)]


def _question(item, files):
    metadata = {
        each.findtext("fieldlabel"): each.findtext("fieldentry") for each in item.iter("qtimetadatafield")
    }
    kind, points = metadata["question_type"], float(metadata["points_possible"])
    html = item.findtext("presentation/material/mattext")
    assert len(html.replace("\u00a0", "&nbsp;")) <= 16 * 1024, "Canvas would throw the text away"
    feedback = item.findtext("itemfeedback[@ident='general_fb']//mattext")
    conditions = item.findall("resprocessing/respcondition")
    if kind == "essay_question":
        control = Control("essay", points)
    elif kind == "numerical_question":
        control = _number(points, conditions)
        control.unit = (
            re.search(r"Enter here: .*?(?:, in (?:units of )?(.*?))? Type the number", seen(html))[1] or ""
        )
    else:
        control = _choice(kind, points, item, conditions)
    return Question(
        kind, item.get("title"), html, feedback, [control], _pictures(html, files), _pictures(feedback, files)
    )


def _number(points, conditions):
    """Every range is a right answer, whatever score it sets."""
    ranges = [
        (Decimal(each.findtext(".//vargte")), Decimal(each.findtext(".//varlte")))
        for each in conditions
        if each.find("conditionvar/other") is None
    ]

    def share(typed):
        number = Decimal(f"{float(typed):.4f}")
        return float(any(low <= number <= high for low, high in ranges))

    return Control("number", points, share)


def _choice(kind, points, item, conditions):
    labels = list(item.iter("response_label"))
    scoring = [each for each in conditions if float(each.findtext("setvar") or 0) > 0]
    path = "conditionvar/and/varequal" if kind == "multiple_answers_question" else "conditionvar/varequal"
    idents = {match.text for each in scoring for match in each.findall(path)}
    right = {at for at, label in enumerate(labels) if label.get("ident") in idents}
    options = [seen(label.findtext("material/mattext")) for label in labels]
    assert right
    if kind == "multiple_answers_question":
        return Control(
            "many",
            points,
            lambda picked: max(0, len(picked & right) - len(picked - right)) / len(right),
            options,
        )
    assert kind == "multiple_choice_question" or (kind, options) == ("true_false_question", ["True", "False"])
    return Control("one", points, lambda picked: float(picked in right), options)
