"""Cross-sections, and the columns and concrete members that are checked by them."""
