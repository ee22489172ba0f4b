"""Proves a problem or an exam sound before it is printed."""
