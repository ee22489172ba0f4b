"""Forged requests, the content policy, size limits and guessing."""

import pytest

from tests.web.databases import on_one_database
from tests.web.quiz import CURRENT, ESSAY
from tests.web.visitors import PASSWORD, Instructor, Student, Visitor


def test_a_request_from_another_site_changes_nothing(exam, instructor):
    student = exam.student("1").start()
    submit = '{"seen": 0, "submit": true}'
    for visitor, path, body in (
        (student, f"{student.path}save", submit),
        (instructor, f"{exam.path}act", "action=end"),
    ):
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        token = {"X-CSRFToken": visitor.cookies["csrftoken"]}
        for headers in ({}, {"X-CSRFToken": "x" * 32}, {**token, "Origin": "https://elsewhere.example"}):
            assert visitor.send("POST", path, body, form | headers).status == 403
        assert visitor.get(f"{path}?{body}".replace(" ", "")).status == 405
    assert student.save()["stage"] == "writing"


@on_one_database
def test_every_response_has_the_strict_policy_and_no_page_needs_more(exam, instructor):
    student = exam.student("1").start()
    student.load()
    student.save(submit=True)
    student.get("/nowhere")
    instructor.replies.clear()
    for page in ("", "settings", "marking", "marking/4", "results", "history", "regrade"):
        exam.get(page)
    instructor.get(f"/students/{student.pk}/paper")
    for reply in (*student.replies, *instructor.replies):
        policy = dict(
            rule.strip().split(" ", 1) for rule in reply.headers["Content-Security-Policy"].split(";")
        )
        assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'"
        assert policy["script-src"] == policy["style-src"] == policy["form-action"] == "'self'"
        assert reply.headers["Cache-Control"] == "no-store"
        assert reply.headers["X-Content-Type-Options"] == "nosniff"
        assert not reply.html.select("style, [style], script:not([src], [type='application/json'])")
        assert all(each["src"].startswith(("/static/", "data:")) for each in reply.html.select("[src]"))
    cookie = student.replies[0].headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=Lax" in cookie


@on_one_database
def test_the_server_answers_only_to_its_own_name(server):
    refused = Visitor(server, headers={"Host": "elsewhere.example"}).get("/")
    assert refused.status == 400
    assert "--url" in refused.text


@on_one_database
def test_only_the_sites_own_assets_are_served(server):
    visitor = Visitor(server)
    style = visitor.get("/static/site.css")
    assert visitor.send("GET", style.path, headers={"If-None-Match": style.headers["ETag"]}).status == 304
    assert {visitor.get(f"/static/{name}").status for name in ("..%2Fbase.html", "base.html", "%00")} == {404}


def test_size_limits(exam, instructor):
    student = exam.student("1").start()
    path = f"{student.path}save"
    assert student.save({ESSAY: "é" * 10_000})["saved"]
    assert student.post_json(path, student.request({ESSAY: "x" * 10_001})).status == 400
    assert student.post_json(path, {"seen": 0, "padding": "x" * 500_000}).status == 413
    assert student.post("/", code="x", file=("big.bin", b"x" * 500_001)).status == 413
    assert instructor.send("POST", "/exams/new", headers={"Content-Length": "50000001"}).status == 413
    assert "limit is 1000" in student.read(CURRENT, "1" * 5000).json["text"]

    instructor.server.store.sql("UPDATE web_seat SET saves = 20000 WHERE id = ?", student.pk)
    assert "20,000 saves" in student.post_json(path, student.request({CURRENT: "1 A"})).json["error"]
    assert student.other_tab().answers == {ESSAY: "é" * 10_000}


def test_malformed_requests_are_refused_without_a_fault(exam, instructor):
    student = exam.student("1").start()
    edits = [
        {"99": {"text": "", "base": 0}},
        {"0": {"text": 5, "base": 0}},
        {"0": {"text": "\ud800", "base": 0}},
        [],
    ]
    for body in ([], None, {}, {"seen": "0"}, *({"seen": 0, "edits": each} for each in edits)):
        assert student.post_json(f"{student.path}save", body).status == 400, body
        assert student.post_json(f"{student.path}read", body).status == 400, body
    student.save({ESSAY: "a\x00b"})
    assert student.answers == {ESSAY: "ab"}
    assert Visitor(student.server).post("/", code="\x00").status == 403
    assert Visitor(student.server).post("/instructor", name="\x00", password="\x00").status == 403
    for path in (
        f"/exams/{10**30}/",
        f"/students/{10**30}/",
        f"{exam.path}marking/99",
        f"{exam.path}download/x",
    ):
        assert instructor.get(path).status == 404, path
    assert exam.get("?find=%00&page=x").status == 200


def test_a_guesser_is_throttled_and_the_class_at_the_same_address_gets_in(exam, server):
    guesser = Visitor(server)
    statuses = [guesser.post("/", code=f"00{number:02}-AAAA-AAAA").status for number in range(33)]
    assert statuses == [403] * 30 + [429] * 3
    assert guesser.replies[-1].headers["Retry-After"] == "600"
    for code in exam.codes.values():
        assert Visitor(server).post("/", code=code).path.startswith("/paper/")


def test_guesses_at_one_code_stop_being_checked(exam, server):
    writing, guesser = exam.student("1").start(), Visitor(server)
    for number in range(10):
        assert guesser.get(f"/s/{writing.code[:-2]}0{number}").status == 403
    assert guesser.get(f"/s/{writing.code}").status == 429
    assert "grader_student" not in guesser.cookies
    assert writing.save({CURRENT: "1 A"})["saved"]
    assert writing.get(f"/s/{writing.code}").path == writing.path
    assert exam.student("2").load().status == 200

    server.store.sql("UPDATE web_failure SET since = '2020-01-01 00:00:00'")
    assert Student(server, writing.code, exam.columns).path == writing.path


def test_password_guessing_is_throttled(server):
    guesser = Instructor(server)
    assert guesser.post("/instructor", name="teacher", password="a wrong one").status == 403
    server.store.sql("UPDATE web_failure SET count = count + 8")
    assert Instructor(server).post("/instructor", name=" Teacher", password=PASSWORD).path == "/exams/"
    assert guesser.post("/instructor", name="teacher", password="a tenth").status == 403
    assert guesser.post("/instructor", name="teacher", password=PASSWORD).status == 429


def test_the_database_refuses_to_change_the_history(exam, server):
    student = exam.student("1").start()
    student.save({ESSAY: "It melts."}, submit=True)
    exam.score(ESSAY, student, "2")
    for table in ("web_save", "web_marking", "web_score", "web_event"):
        before = server.store.sql(f"SELECT * FROM {table} ORDER BY id")
        for statement in (f"DELETE FROM {table}", f"UPDATE {table} SET at = '2020-01-01 00:00:00'"):
            with pytest.raises(Exception, match="append-only"):
                server.store.sql(statement)
        assert server.store.sql(f"SELECT * FROM {table} ORDER BY id") == before
