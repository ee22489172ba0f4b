import pytest

from grader.notation.lists import listed


@pytest.mark.parametrize(
    ("items", "options", "text"),
    [
        ("", {}, ""),
        ("a", {}, "a"),
        ("abc", {"last": "or"}, "a, b or c"),
        ("abc", {"most": 2}, "a, b and c"),  # "and 1 more" would be no shorter
        ("abcd", {"most": 2}, "a, b and 2 more"),
        ("a" * 1002, {"most": 1}, "a and 1,001 more"),
    ],
)
def test_a_list_reads_as_a_sentence(items, options, text):
    assert listed(items, **options) == text
