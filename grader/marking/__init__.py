"""Bands, verdicts, follow-through and diagnosis."""
