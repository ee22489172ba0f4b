"""Students and instructors as a server sees them: plain HTTP with cookies."""

import csv
import http.client
import io
import json
import re
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from bs4 import BeautifulSoup

PASSWORD = "a made-up pass phrase"


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes
    path: str

    @cached_property
    def html(self):
        return BeautifulSoup(self.body.decode(), "html.parser")

    @property
    def text(self):
        """What a person reads on the page."""
        return " ".join(self.html.body.get_text().split())

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.body.decode("utf-8-sig"), newline="")))


class Visitor:
    def __init__(self, server, cookies=(), headers=()):
        self.server, self.cookies, self.headers = server, dict(cookies), dict(headers)
        self.replies = []

    def send(self, method, path, body=None, headers=(), follow=True):
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        with closing(http.client.HTTPConnection("127.0.0.1", self.server.port, timeout=600)) as connection:
            connection.request(method, path, body, {"Cookie": cookies, **self.headers, **dict(headers)})
            response = connection.getresponse()
            reply = Reply(response.status, response.headers, response.read(), path)
        self.replies.append(reply)
        for line in reply.headers.get_all("Set-Cookie", ()):
            self.cookies |= {name: cookie.value for name, cookie in SimpleCookie(line).items()}
        if follow and reply.status == 302:
            return self.get(reply.headers["Location"].partition("#")[0])
        return reply

    def get(self, path, follow=True):
        return self.send("GET", path, follow=follow)

    def _post(self, path, body, kind, follow=True):
        if "csrftoken" not in self.cookies:
            self.get("/")
        return self.send(
            "POST", path, body, {"Content-Type": kind, "X-CSRFToken": self.cookies["csrftoken"]}, follow
        )

    def post(self, path, follow=True, **fields):
        """A field that is a (name, bytes) pair, or a list of them, is sent as files."""
        if not any(isinstance(value, tuple | list) for value in fields.values()):
            return self._post(path, urlencode(fields), "application/x-www-form-urlencoded", follow)
        body, boundary = b"", "boundary-5d1c0b7e"
        for field, values in fields.items():
            for value in values if isinstance(values, list) else [values]:
                is_file = isinstance(value, tuple)
                about = f'name="{field}"' + (f'; filename="{value[0]}"' if is_file else "")
                body += f"--{boundary}\r\nContent-Disposition: form-data; {about}\r\n\r\n".encode()
                body += (value[1] if is_file else str(value).encode()) + b"\r\n"
        body += f"--{boundary}--\r\n".encode()
        return self._post(path, body, f"multipart/form-data; boundary={boundary}", follow)

    def post_json(self, path, data):
        return self._post(path, json.dumps(data), "application/json")


class Student(Visitor):
    """One tab. `columns` are those of the student's paper."""

    def __init__(self, server, code, columns):
        super().__init__(server)
        self.code = code
        self.handles = {column: str(at) for at, column in enumerate(sorted(columns))}
        self.path = self.get(f"/s/{code}", follow=False).headers["Location"]
        self.pk = int(self.path.split("/")[2])
        self.seen, self.known = 0, {}

    def start(self):
        self.post(f"{self.path}start", follow=False)
        return self

    def load(self):
        page = self.get(self.path)
        if state := re.search(rb'<script id="state"[^>]*>(.*?)</script>', page.body):
            self.catch_up(json.loads(state[1]))
        return page

    def catch_up(self, reply):
        self.seen, self.known = reply.get("seen", self.seen), self.known | reply.get("answers", {})

    @property
    def answers(self):
        """What the server last said that it holds."""
        return {c: text for c, h in self.handles.items() if (text := self.known.get(h, (0, ""))[1])}

    def request(self, answers, submit=False):
        handles = {self.handles[column]: text for column, text in answers.items()}
        edits = {h: {"text": text, "base": self.known.get(h, [0])[0]} for h, text in handles.items()}
        return {"seen": self.seen, "edits": edits, "submit": submit}

    def save(self, answers=(), submit=False):
        reply = self.post_json(f"{self.path}save", self.request(dict(answers), submit))
        assert reply.status == 200, reply.body
        self.catch_up(reply.json)
        return reply.json

    def read(self, column, text):
        return self.post_json(f"{self.path}read", {"question": self.handles[column], "text": text})

    def practise(self, number, action):
        self.post(f"{self.path}practice", follow=False, problem=number, action=action)
        return self.load()

    def other_tab(self):
        tab = Student(self.server, self.code, self.handles)
        tab.load()
        return tab


class Instructor(Visitor):
    @classmethod
    def first(cls, server, name="teacher"):
        instructor = cls(server)
        page = instructor.post(server.welcome, name=name, password=PASSWORD, again=PASSWORD)
        assert page.path == "/exams/", page.text
        return instructor

    def publish(self, mode="exam", **fields):
        page = self.post("/exams/new", mode=mode, **fields)
        assert re.fullmatch(r"/exams/\d+/", page.path), page.text
        return Published(self, page.path)


class Published:
    def __init__(self, instructor, path):
        self.instructor, self.path, self.pk = instructor, path, int(path.split("/")[2])

    def get(self, page=""):
        return self.instructor.get(self.path + page)

    def post(self, page, **fields):
        return self.instructor.post(self.path + page, **fields)

    def download(self, name):
        reply = self.get(f"download/{name}")
        assert reply.headers["Content-Disposition"], reply.text
        return reply

    @cached_property
    def codes(self):
        return {row["student"]: row["code"] for row in self.download("codes.csv").rows}

    @cached_property
    def columns(self):
        return self.download("answers.csv").body.decode().splitlines()[0].split(",")[1:]

    def student(self, student_id):
        return Student(self.instructor.server, self.codes[student_id], self.columns)

    def gradebook(self):
        return {row["student"]: row for row in self.download("gradebook.csv").rows}

    def score_form(self, column, student):
        """The address and the fields of the form that scores this answer, as it is now."""
        path = f"marking/{self.columns.index(column) + 1}?student={student.pk}"
        return path, {box["name"]: box.get("value", "") for box in self.get(path).html.select(".score input")}

    def score(self, column, student, points, reason="", form=None):
        path, fields = form or self.score_form(column, student)
        return self.post(path, **fields | {f"s{student.pk}-points": points, f"s{student.pk}-reason": reason})
