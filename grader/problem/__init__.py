"""Problem files: loading, compiling, drawing and solving."""
