"""Writing Typst, and the embedded compiler with its fonts."""
