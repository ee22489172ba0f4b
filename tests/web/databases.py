"""Server tests run on both databases, but for those that would only repeat the same reading of files."""

import pytest

on_one_database = pytest.mark.parametrize("database", ["sqlite"])
