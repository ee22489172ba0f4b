"""The document model written as LaTeX, Typst and HTML."""
