"""Made-up classes, marked by construction, in which a test can plant a fault."""

import math
import random
from dataclasses import dataclass, field

from grader.course.results import Answer, Attempt, ExamProblem, Question, Results, Script, Student

POINTS = 2
NAMES = ("x", "y", "z")
UNITS = {"a": "mm", "b": "N", "c": ""}


def solve(givens):
    a, b, c = (givens[name] for name in "abc")
    return {"x": a * b, "y": a * b / (c + 1), "z": b * a**2 + 7 * c}


def problem(number, id=None, **more):
    id = id or f"p{number}"
    questions = tuple(
        Question(id, name, label, "number", POINTS) for name, label in zip(NAMES, "abc", strict=True)
    )
    return ExamProblem(id, f"Title {id}", str(number), questions, **{"units": UNITS, **more})


def marked(value, key):
    if value is None:
        return Answer("", "blank", 0, POINTS, key=f"{key:.4g}", key_value=key)
    value, right = float(f"{value:.4g}"), abs(value - key) <= 0.01 * abs(key)
    return Answer(
        f"{value:g}",
        "correct" if right else "incorrect",
        POINTS * right,
        POINTS,
        value=value,
        key=f"{key:.4g}",
        key_value=key,
        accepted=(tuple(sorted((0.99 * key, 1.01 * key))),),
    )


@dataclass
class Simulation:
    """Honest students misread a given, share common slips, guess and leave blanks; the abler do so less."""

    students: int
    seed: int = 0
    problems: tuple = tuple(problem(number) for number in range(1, 5))
    choices: int = 20  # values of each given
    versions: str = ""
    key: object = None  # (problem id, givens, true values) -> the key's values
    handicap: object = None  # (problem id, givens, paper) -> log-odds taken from the student's skill
    copies: dict = field(default_factory=dict)  # student -> (source, problem ids)

    def givens(self, rng):
        return {
            name: start + rng.randrange(self.choices) for name, start in zip("abc", (8, 31, 2), strict=True)
        }

    def paper(self, rng):
        pool = [each.id for each in self.problems if each.pooled]
        picked = rng.choice(pool) if pool else None
        return {each.id: self.givens(rng) for each in self.problems if not each.pooled or each.id == picked}

    def work(self, rng, skill, givens):
        chance = 1 / (1 + math.exp(-skill))
        if rng.random() < 0.15 * (1 - chance):
            name = rng.choice("abc")
            return solve(givens | {name: self.givens(rng)[name]})
        return {
            name: value
            if rng.random() < chance
            else rng.choice(
                [None, value * 2, value * rng.lognormvariate(0, 0.4), value * rng.lognormvariate(0, 0.1)]
            )
            for name, value in solve(givens).items()
        }

    def results(self):
        rng = random.Random(self.seed)
        names = [
            self.versions[n % len(self.versions)] if self.versions else f"s{n}" for n in range(self.students)
        ]
        papers = {name: self.paper(rng) for name in dict.fromkeys(names)}
        scripts = []
        for number, name in enumerate(names):
            skill, attempts = rng.gauss(1, 1), {}
            source, copied = self.copies.get(number, (None, ()))
            for id, givens in papers[name].items():
                values = self.work(
                    rng, skill - (self.handicap(id, givens, name) if self.handicap else 0), givens
                )
                if id in copied:
                    values = solve(papers[names[source]][id])
                keys = self.key(id, givens, solve(givens)) if self.key else solve(givens)
                answers = {box: marked(values[box], keys[box]) for box in NAMES}
                attempts[id] = Attempt(answers, givens, {**keys, "w": math.hypot(givens["a"], givens["c"])})
            scripts.append(Script(Student(f"s{number}", f"Student {number}"), name, attempts))
        return Results("Made-up exam", self.problems, tuple(scripts), lettered=bool(self.versions))


def from_table(rows, worth, problems=None):
    """One problem a column. A cell is the points earned, an Answer, or None if not on the paper."""
    problems = problems or [{}] * len(worth)
    listed = []
    for at, (points, more) in enumerate(zip(worth, problems, strict=True)):
        more = {"number": str(at + 1), "kind": "number", "dropped": False} | more
        question = Question(f"p{at}", "x", "", more.pop("kind"), points, dropped=more.pop("dropped"))
        listed.append(ExamProblem(f"p{at}", f"Title p{at}", questions=(question,), **more))

    def answer(cell, question):
        if isinstance(cell, Answer):
            return cell
        verdict = "correct" if cell == question.points else "partial" if cell else "incorrect"
        return Answer("1", verdict, cell, question.points, dropped=question.dropped)

    scripts = [
        Script(
            Student(f"s{number}"),
            f"s{number}",
            {
                each.id: Attempt({"x": answer(cell, each.questions[0])}, {})
                for each, cell in zip(listed, row, strict=True)
                if cell is not None
            },
        )
        for number, row in enumerate(rows)
    ]
    return Results("Made-up quiz", tuple(listed), tuple(scripts))
