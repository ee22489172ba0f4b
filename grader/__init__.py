"""Randomized engineering exams with derived keys and fair automatic marking."""
