"""A class's marks: what was handed in, what people decided, and what follows from both. See `book.Markbook`."""
