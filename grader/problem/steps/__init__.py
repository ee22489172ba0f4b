"""The kinds of step. Each file holds how one kind is compiled and how it runs."""
