import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.course.files import file_names, staged
from grader.errors import GraderError


def test_an_ordinary_id_is_its_own_file_name():
    ids = ["00123", "a.diaz@example.edu", "1CR20ME-004"]
    assert list(file_names(ids).values()) == ids


@given(
    st.lists(
        st.text(min_size=1) | st.sampled_from(["../x", "..", "NUL", "con.a", "a", "A", "a.", "-rf"]),
        unique=True,
    )
)
def test_any_ids_get_distinct_names_that_every_system_allows(ids):
    names = [name.lower() for name in file_names(ids, taken=["A"]).values()]
    assert len({*names, "a"}) == len(ids) + 1
    for name in names:
        assert re.fullmatch(r"[a-z0-9][\w.@+-]{0,70}", name, re.ASCII) and not name.endswith(".")
        assert name.split(".")[0] not in ("nul", "con")


def test_a_file_that_cannot_be_replaced_stops_every_move(tmp_path):
    (tmp_path / "a").write_text("old")
    (tmp_path / "b").mkdir()
    with pytest.raises(GraderError, match="cannot be replaced"), staged(tmp_path, "a") as stage:
        (stage / "a").write_text("new")
        (stage / "b").write_text("new")
    assert (tmp_path / "a").read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "b"]
