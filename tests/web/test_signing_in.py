from tests.web.quiz import CURRENT
from tests.web.visitors import PASSWORD, Instructor, Student, Visitor


def test_a_code_is_taken_however_it_is_typed(exam, server):
    page = Visitor(server).post("/", code=f" {exam.codes['3'].lower().replace('-', ' ')} ")
    assert "Çem Three" in page.text


def test_a_new_code_voids_the_old_one_and_keeps_the_work(exam, instructor, server):
    student = exam.student("1").start()
    student.save({CURRENT: "2 A"})
    code = instructor.post(f"/students/{student.pk}/", action="reissue").html.select_one("#code").text
    assert student.post_json(f"{student.path}save", student.request({CURRENT: "3 A"})).status == 403
    assert Visitor(server).get(f"/s/{student.code}").status == 403
    assert Student(server, code, exam.columns).other_tab().answers == {CURRENT: "2 A"}


def test_a_link_does_not_sign_a_student_out_unasked(exam):
    student = exam.student("1").start()
    assert "signed in as Ada One" in student.get(f"/s/{exam.codes['2']}").text
    assert student.save({CURRENT: "2 A"})["saved"]

    student.post("/", code=exam.codes["2"])
    assert student.post_json(f"{student.path}save", student.request({CURRENT: "3 A"})).status == 403


def test_a_student_signs_out(exam):
    student = exam.student("1").start()
    student.post("/sign-out")
    assert student.get(student.path).path == "/"


def test_the_first_instructors_link_works_once(server):
    again = Instructor(server).post(server.welcome, name="second", password=PASSWORD, again=PASSWORD)
    assert again.status == 404
    assert not server.store.sql("SELECT 1 FROM web_instructor WHERE name = 'second'")


def test_a_colleague_is_invited_signs_out_and_is_removed(instructor, server):
    link = (
        instructor.post("/instructors/", name="Marker").html.select_one("#link").text.removeprefix(server.url)
    )
    colleague = Instructor(server)
    assert colleague.post("/instructor", name="marker", password="").status == 403
    assert "too common" in colleague.post(link, password="password123", again="password123").text
    assert "differ" in colleague.post(link, password=PASSWORD, again="another").text
    assert colleague.post(link, name="teacher", password=PASSWORD, again=PASSWORD).path == "/exams/"
    assert "marker" in colleague.replies[-1].text
    assert Visitor(server).get(link).status == 404

    copied = Visitor(server, colleague.cookies)
    colleague.post("/sign-out", **{"as": "instructor"})
    assert copied.get("/exams/").path == "/instructor"

    assert colleague.post("/instructor", name="marker", password=PASSWORD).path == "/exams/"
    instructor.post("/instructors/", name="marker", remove="")
    assert colleague.get("/exams/").path == "/instructor"
    assert instructor.post("/instructors/", name="teacher", remove="").path == "/instructors/"
