"""Writing LaTeX, and running pdflatex on it."""
