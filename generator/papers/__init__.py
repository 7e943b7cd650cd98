"""From the exam file to a document tree, and from there to LaTeX, Typst and HTML."""
