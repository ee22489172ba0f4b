import re
import subprocess

import pytest

from tests.bank.solutions import EXAMS, FOLDER, write_key


@pytest.mark.parametrize("letter", EXAMS)
def test_the_kept_key_is_not_stale(letter, tmp_path):
    write_key(letter, tmp_path)
    name = f"exam-{letter}.tex"
    is_current = (FOLDER / name).read_text("utf-8") == (tmp_path / name).read_text("utf-8")
    assert is_current, "Run `python -m tests.bank.solutions`, and read the difference before you commit it."


@pytest.mark.parametrize("letter", EXAMS)
def test_the_kept_key_compiles_with_plain_pdflatex_inside_its_margins(letter, tmp_path, program):
    command = [
        program("pdflatex"),
        "-interaction=nonstopmode",
        "-halt-on-error",
        FOLDER / f"exam-{letter}.tex",
    ]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    assert not re.findall(r"Overfull \\hbox.*|Missing character.*", result.stdout)
