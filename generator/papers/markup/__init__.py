"""Authors' Markdown and LaTeX math: what is allowed, how it is parsed, and its HTML."""
