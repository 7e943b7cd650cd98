"""What LaTeX and Typst share, so that their pages look alike."""
