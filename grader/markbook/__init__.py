"""What was handed in, what people decided, and the marks that follow. See `book.Markbook`."""
