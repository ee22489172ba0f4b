"""Fitting equations, tables and answer boxes to the page, alike for every engine."""
