"""Every address of the site. Each must keep working; / and /s/CODE are also printed on papers."""

from django.urls import path

from grader.web.views import assets, downloads, errors, exams, marking, seats, sign_in, student

urlpatterns = [
    path("", sign_in.student, name="sign-in"),
    path("s/<str:code>", sign_in.by_link),
    path("sign-out", sign_in.sign_out, name="sign-out"),
    path("static/<str:name>", assets.asset, name="static"),
    path("paper/<int:pk>/", student.paper, name="paper"),
    path("paper/<int:pk>/start", student.start, name="start"),
    path("paper/<int:pk>/save", student.save, name="save"),
    path("paper/<int:pk>/read", student.read_back, name="read"),
    path("paper/<int:pk>/practice", student.practise, name="practise"),
    path("welcome/<str:token>", sign_in.welcome, name="welcome"),
    path("instructor", sign_in.instructor, name="instructor-sign-in"),
    path("instructors/", sign_in.colleagues, name="colleagues"),
    path("exams/", exams.listing, name="exams"),
    path("exams/new", exams.publish, name="publish"),
    path("exams/<int:pk>/", exams.progress, name="exam"),
    path("exams/<int:pk>/settings", exams.settings, name="settings"),
    path("exams/<int:pk>/act", exams.act, name="act"),
    path("exams/<int:pk>/history", exams.history, name="history"),
    path("exams/<int:pk>/marking", marking.overview, name="marking"),
    path("exams/<int:pk>/marking/<int:number>", marking.question, name="question"),
    path("exams/<int:pk>/regrade", marking.regrade, name="regrade"),
    path("exams/<int:pk>/results", downloads.results, name="results"),
    path("exams/<int:pk>/download/<str:name>", downloads.download, name="download"),
    path("students/<int:pk>/", seats.details, name="seat"),
    path("students/<int:pk>/paper", seats.marked_paper, name="marked-paper"),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_fault
