"""From a student's variants to the document tree. All that a paper says is decided here."""
