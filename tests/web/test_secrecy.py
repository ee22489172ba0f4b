"""Nobody sees what is not theirs, or not yet."""

import base64
import json
import re

import pytest

from tests.web.clock import in_minutes
from tests.web.quiz import CURRENT, ESSAY, HEAT, POWER, heater_answers, heater_givens
from tests.web.servers import ROOT
from tests.web.visitors import Visitor


def everything_sent(visitor):
    sent = "".join(f"{reply.headers}{reply.body.decode()}" for reply in visitor.replies)
    return sent + "".join(base64.b64decode(data).decode() for data in re.findall(r'base64,([^"]+)', sent))


def test_no_key_seed_or_verdict_reaches_a_student_before_release(exam):
    student = exam.student("1").start()
    page = student.load()
    right = heater_answers(page.text)
    student.read(HEAT, "1 J")
    student.save({CURRENT: right[CURRENT], POWER: "1 W", ESSAY: "It melts."})
    for action in ("check", "reveal", "refresh"):
        assert student.post(f"{student.path}practice", problem=1, action=action).status == 403
    student.save(submit=True)
    exam.score(ESSAY, student, "3.17", "A secret comment.")
    exam.post("act", action="end")
    assert "Your answers were submitted" in student.load().text
    student.save()
    student.read(HEAT, "1 J")
    student.get("/")

    record = exam.download("record.json").json
    seeds = [record["seed"], *(v["seed"] for paper in record["papers"] for v in paper["variants"].values())]
    of_the_key = ["secret", "incorrect", "correct", "3.17"]
    sent = everything_sent(student)
    assert not [word for word in (*seeds, *of_the_key, "verdict") if re.search(rf"\b{word}", sent)]
    assert not re.search(rf"\b{right[HEAT].split()[0][:3]}\d*\s?k?J", sent)

    exam.post("act", action="release")
    released = student.load()
    assert all(word in released.text for word in of_the_key)
    assert not any(seed in everything_sent(student) for seed in seeds)

    exam.post("act", action="withhold")
    assert "secret" not in student.load().text


def test_a_right_and_a_wrong_answer_get_replies_of_one_shape(exam):
    student = exam.student("1").start()
    ohms, volts, _ = heater_givens(student.load().text)
    replies = []
    for amperes in (f"{volts / ohms:.3f}", f"{3 * volts / ohms:.3f}"):
        echo, saved = student.read(CURRENT, f"{amperes} A").json, student.save({CURRENT: f"{amperes} A"})
        replies.append(re.sub(r"[\d.]+", "#", json.dumps([echo, saved])))
    assert replies[0] == replies[1]


def test_nobody_reads_a_paper_before_it_opens_or_off_the_clock(publish):
    exam = publish(opens=in_minutes(30), minutes=20)
    student = exam.student("1").start()
    assert "has not opened yet" in student.load().text
    assert student.save({CURRENT: "1 A"}) == {"stage": "early", "saved": []}
    assert student.read(CURRENT, "1 A").status == 403

    exam.post("settings", action="rules", opens=in_minutes(-1), minutes=20)
    assert "The clock starts when you do" in student.load().text
    assert student.read(CURRENT, "1 A").status == 403
    assert "heater of" not in everything_sent(student)
    assert "heater of" in student.start().load().text


def test_an_absent_student_gets_no_paper_and_no_key(exam):
    exam.post("act", action="end")
    exam.post("act", action="release")
    student = exam.student("1").start()
    assert "you did not start it" in student.load().text
    assert "heater of" not in everything_sent(student)


def test_marks_cannot_be_released_while_anyone_can_write(exam):
    early, late = exam.student("1").start(), exam.student("2").start()
    early.save(submit=True)
    assert "3 students can still write" in exam.post("act", action="release").text
    assert "secret" not in early.load().text
    assert late.save({CURRENT: "1 A"})["saved"]


def test_no_student_reaches_anothers_work(publish):
    exam = publish(mode="practice")
    owner, other = exam.student("1").start(), exam.student("2").start()
    owner.save({ESSAY: "My own words."})
    # The second student's cookie, as it is and with the first one's seat written into it.
    own_cookie = other.cookies["grader_student"]
    for cookie in (own_cookie, f"{owner.pk}.{own_cookie.partition('.')[2]}", ""):
        other.cookies["grader_student"] = cookie
        assert other.get(owner.path).path == "/"
        assert other.post_json(f"{owner.path}save", owner.request({ESSAY: "Spoilt."})).status == 403
        assert other.post_json(f"{owner.path}save", {"seen": 0}).status == 403
        assert other.post_json(f"{owner.path}read", {"question": "0", "text": "1"}).status == 403
        assert other.post(f"{owner.path}start").status == 403
        assert other.post(f"{owner.path}practice", problem=1, action="refresh").status == 403
    assert "My own words" not in everything_sent(other)
    assert owner.other_tab().answers == {ESSAY: "My own words."}


def instructors_routes():
    """Read from the source, so that a new page is covered unless it is declared open here."""
    routes = re.findall(r'path\("([^"]*)"', (ROOT / "grader/web/urls.py").read_text("utf-8"))
    is_open = re.compile(r"|instructor|sign-out|(s|static|welcome|paper)/.*")
    return [route for route in routes if not is_open.fullmatch(route)]


@pytest.mark.parametrize("who", ["nobody", "student", "student's cookie as an instructor's"])
def test_no_student_reaches_an_instructors_page(exam, server, who):
    student = exam.student("1").start()
    student.save(submit=True)
    visitor = Visitor(server, {} if who == "nobody" else student.cookies)
    if "cookie" in who:
        visitor.cookies["grader_instructor"] = student.cookies["grader_student"]
    assert len(instructors_routes()) >= 14
    for route in instructors_routes():
        pk = student.pk if route.startswith("students") else exam.pk
        path = "/" + route.replace("<int:pk>", str(pk)).replace("<int:number>", "1")
        path = path.replace("<str:name>", "record.json")
        assert visitor.get(path, follow=False).headers["Location"] in ("/instructor", None), path
        assert visitor.replies[-1].status in (302, 405), path
        assert visitor.post(path, action="release", name="intruder").status == 403, path


def test_what_people_type_stays_text(exam):
    markup = "</script></textarea><img src=x id=planted>"
    student = exam.student("2").start()
    student.save({ESSAY: markup, CURRENT: markup})
    pages = [student.load()]
    assert student.answers[ESSAY] == markup
    student.save(submit=True)
    exam.score(ESSAY, student, "1", markup)
    exam.post("act", action="end")
    exam.post("act", action="release")
    pages += [
        student.load(),
        exam.instructor.get(f"/students/{student.pk}/"),
        exam.download("class-report.html"),
    ]
    pages += map(exam.get, ("", "marking/1", "marking/4", "history", "results"))
    for page in pages:
        assert not page.html.select("#planted"), page.path
        assert "<b>Two" not in page.body.decode(), page.path
    assert markup in pages[1].text


def test_a_make_up_sitting_does_not_let_those_write_who_have_seen_their_key(exam):
    student = exam.student("1").start()
    student.save({CURRENT: "900 A"})
    exam.post("settings", action="rules", closes=in_minutes(-1))
    exam.post("act", action="release")
    assert "A secret law" in student.load().text
    exam.post("act", action="withhold")
    exam.post("settings", action="rules", closes=in_minutes(60))
    assert student.save({CURRENT: "2 A"}) == {"stage": "finished", "saved": []}
    assert exam.student("2").start().save({CURRENT: "2 A"})["saved"]


def test_practice_never_has_the_numbers_of_an_exam_with_the_same_seed(exam, instructor, course):
    source, roster = ("course.zip", course.zip.read_bytes()), ("roster.csv", course.roster.read_bytes())
    practice = instructor.publish("practice", source=source, roster=roster)
    assert "fuse, heater, secret-facts" in instructor.replies[-1].html.select_one(".notice.warning").text
    seeds = [
        {paper["variants"]["heater"]["seed"] for paper in each.download("record.json").json["papers"]}
        for each in (exam, practice)
    ]
    assert not seeds[0] & seeds[1]


def test_publishing_an_exam_tells_of_problems_that_were_open_for_practice(publish, instructor):
    publish(mode="practice")
    publish()
    assert "can see the worked solutions" in instructor.replies[-1].text
