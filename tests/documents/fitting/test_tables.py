import pytest

from grader.documents.fitting.tables import alignment
from grader.documents.model import (
    Blank,
    Blanks,
    Choice,
    Choices,
    Code,
    Document,
    Labelled,
    Paragraph,
    Table,
    Together,
)
from tests.documents.printed import outside_margins, typeset, words


def table(header, rows):
    return Table(tuple((cell,) for cell in header), tuple(tuple((cell,) for cell in row) for row in rows))


def test_numbers_go_right_and_words_left():
    assert alignment(table("abc", [["steel", "−1.5", "3 to 6"], ["brass", "1.2×10⁸", "7"]])) == "lrl"


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_long_wide_and_wordy_things_fit_and_lose_nothing(engine, tmp_path, program):
    cells = [[f"r{row}c{column}" for column in range(16)] for row in range(60)]
    sentence = "Words that need to wrap somewhere. " * 8
    blocks = (
        Together((table([f"Heading{column}" for column in range(16)], cells),)),
        Labelled("(a)", (table(["Why", "How much", "And why"], [[sentence, "12", sentence]] * 3),)),
        Table((), (((Code("7" * 300),), (sentence,)),)),
        Paragraph(("https://example.org/" + "abcdefgh" * 30,)),
        Choices(tuple(Choice(letter, (sentence,)) for letter in "ab")),
        Blanks((Blank((sentence,), width_mm=300), Blank())),
    )
    pdf = typeset(Document("Tables", blocks), tmp_path, engine, program)
    assert not outside_margins(pdf, program)
    printed = words(pdf, program)
    assert {cell for row in cells for cell in row} <= {word.text for word in printed}
    pages_with_rows = {word.page for word in printed if word.text.endswith("c0")}
    assert len(pages_with_rows) > 1
    assert pages_with_rows <= {word.page for word in printed if word.text == "Heading0"}
