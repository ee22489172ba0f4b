from grader.course.results import Answer, Attempt, ExamProblem, Question, Results, Script, Student
from grader.course.review import read_review

QUESTION = Question("tank", "n", "b", "number", 4)
SCRIPTS = tuple(
    Script(Student(who), who, {"tank": Attempt({"n": Answer("2", "incorrect", 0, 4)}, {})}) for who in "12"
)
RESULTS = Results("Quiz", (ExamProblem("tank", "Tank", "1", (QUESTION,)),), SCRIPTS)


def notes_on(out_of):
    sheet = f"student,question,score,out_of,reason\n1,n,4,{out_of},Appeal\n2,n,3,{out_of},Appeal\n"
    return [note.message for note in read_review(sheet.encode(), "review.csv", RESULTS)[1]]


def test_scores_out_of_another_parts_points_are_not_scaled_silently():
    assert notes_on(6) == ["tank:n is worth 4, so scores out of 6 were scaled to that."]
    assert notes_on(4) == notes_on("") == []
