"""Exams, rosters, the build record, answer sheets and results."""
