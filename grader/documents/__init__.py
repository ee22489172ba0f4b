"""One document model, written as LaTeX, PDF and HTML."""
